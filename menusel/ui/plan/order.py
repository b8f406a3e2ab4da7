"""The top of the Plan page: the answer, and then each meal as a quote."""

import streamlit as st

from menusel.planning.plan import Plan
from menusel.planning.serving.served import ServedMeal
from menusel.reports.words import guests as guest_words
from menusel.reports.words import quote as quote_words
from menusel.reports.words import recommendation as words
from menusel.reports.words import serving as serving_words
from menusel.reports.words import whose_word
from menusel.ui import notices
from menusel.ui.check import adopting
from menusel.ui.plan import plate, quote
from menusel.ui.plan import way as way_views
from menusel.ui.widgets import plain


def show(plan: Plan) -> None:
    """With an order placed, the recommended one is put away, lest it be ordered as well."""
    if plan.survey.event.placed is None:
        return _recommended(plan)
    adopting.placed_notice()
    title = "For comparison: what would be recommended today"
    if (section := st.expander(title, key="afresh", on_change="rerun")).open:
        with section:
            _recommended(plan)


def _recommended(plan: Plan) -> None:
    with st.container(), st.spinner("Finding the order that people want", show_time=True):
        found = plan.recommended
    served = {meal.name: meal for meal in found.order.meals} if plan.fed else {}
    names = plan.survey.rows.meals
    st.header(plain(words.headline(plan)), anchor=False)
    with st.container(gap="xsmall", key="answer"):
        if served and len(names) == 1:
            _promise(plan, served[names[0]])
        _warnings(plan)
        notices.unfed(plan.survey)
        ordered = [line.offer.key for each in found.order.courses for line in each.lines]
        notices.provisional(plan.survey, ordered)
    for name in names:
        with st.container(gap="small"):
            if len(names) > 1:
                _heading(plan, name, served.get(name))
            plate.show(plan.survey, name, with_turnout=name == names[0])
            if name in served:
                _meal(plan, served[name], with_bill=len(names) == 1)
    if served and len(names) > 1:
        with st.container(border=True, gap=None, key="quote-bill"):
            quote.bill(plan)
        adopting.offer(plan)
    notes = [guest_words.attendance(plan.survey), *words.assumptions(plan)]
    notes.append(whose_word.in_a_sentence(plan.survey))
    st.caption(plain(f"For {' '.join(notes)}"))


def _heading(plan: Plan, name: str, meal: ServedMeal | None) -> None:
    title = words.meal_heading(meal, plan.survey.rows.currency) if meal else name
    st.subheader(plain(title), anchor=False)
    if meal:
        _promise(plan, meal)


def _promise(plan: Plan, meal: ServedMeal) -> None:
    if plan.recommended.is_whole(meal):
        text = f"**{plain(serving_words.how_to_serve(meal))}**"
        (st.markdown if meal.works else st.warning)(text)


def _warnings(plan: Plan) -> None:
    found = plan.recommended
    if unpriced := quote_words.why_no_total(found.order):
        st.markdown(plain(unpriced))
    if budget := words.budget(plan):
        (st.warning if found.budgeting in ("over", "unpriced") else st.markdown)(plain(budget))
    for problem in words.problems(plan):
        (st.error if found.missing else st.warning)(plain(problem))


def _meal(plan: Plan, meal: ServedMeal, *, with_bill: bool) -> None:
    left, right = st.columns([2, 1], gap="medium")
    with left, st.container(border=True, gap=None, key=f"quote-{meal.name}"):
        quote.meal(meal)
        if with_bill:
            quote.bill(plan)
    first_open = next((each for each in plan.recommended.order.meals if each.way == "open"), None)
    with right:
        if with_bill:
            adopting.offer(plan)
        way_views.choice(meal)
        way_views.details(meal, with_odds=meal is first_open)
