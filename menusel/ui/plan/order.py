"""The Plan page's answer: what to order, how much each dish is wanted, and how to serve it."""

import streamlit as st

from menusel.planning.course import Course
from menusel.planning.editing.preferences import with_popularity
from menusel.planning.model.menu import MenuItem
from menusel.planning.plan import Plan
from menusel.planning.serving.served import ServedMeal
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import Line, total_cost
from menusel.planning.wants.wanted import wanted_in
from menusel.reports.words import guests as guest_words
from menusel.reports.words import quantities
from menusel.reports.words import recommendation as words
from menusel.reports.words import serving as serving_words
from menusel.reports.words.phrases import PER_LABELS, counted, money
from menusel.ui import notices
from menusel.ui.check import adopting
from menusel.ui.plan import way as way_views
from menusel.ui.widgets import bound, plain

_POPULARITY = dict(
    enumerate(("0 Not wanted", "1 A little", "2 Some", "3 Usual", "4 Popular", "5 Favourite"))
)
_DISHES_IN_VIEW = 8
_SELECT_WIDTH = 145
_NOT_WANTED = "A dish that is not wanted is ordered only for those who have nothing else."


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
    meals, several = found.order.meals if plan.fed else (), len(plan.survey.rows.meals) > 1
    st.header(plain(words.headline(plan)), anchor=False)
    with st.container(gap="xsmall", key="answer"):
        if meals and not several:
            _sentence(plan, meals[0])
        if totals := words.totals(plan):
            st.markdown(plain(totals))
        _warnings(plan)
    notices.unfed(plan.survey)
    notices.provisional(plan.survey)
    if meals and not found.missing:
        adopting.offer(plan)
    for meal in meals:
        if several:
            st.subheader(plain(words.meal_heading(meal, plan.survey.rows.currency)), anchor=False)
            _sentence(plan, meal)
        _meal(plan, meal)
    unwanted = any(0 in part.course.appeal for part in plan.fed)
    notes = [*words.assumptions(plan), *[_NOT_WANTED] * unwanted, PER_LABELS]
    st.caption(plain(f"For {guest_words.attendance(plan.survey)} {' '.join(notes)}"))


def _sentence(plan: Plan, meal: ServedMeal) -> None:
    if plan.recommended.is_whole(meal):
        text = f"**{plain(serving_words.how_to_serve(meal))}**"
        (st.markdown if meal.works else st.warning)(text)


def _warnings(plan: Plan) -> None:
    found = plan.recommended
    if budget := words.budget(plan):
        (st.warning if found.budgeting in ("over", "unpriced") else st.markdown)(plain(budget))
    for problem in words.problems(plan):
        (st.error if found.missing else st.warning)(plain(problem))


def _meal(plan: Plan, meal: ServedMeal) -> None:
    panels = way_views.panels(len(meal.courses) + 1)
    first_open = next((each for each in plan.recommended.order.meals if each.way == "open"), None)
    for place, served in zip(panels, meal.courses, strict=False):
        with place.container(border=True, gap="xxsmall", height="stretch"):
            _course(served, titled=len(meal.courses) > 1)
    with panels[len(meal.courses)].container(border=True, height="stretch"):
        way_views.choice(meal)
        way_views.details(meal, with_odds=meal is first_open)


def _course(served: ServedCourse, *, titled: bool) -> None:
    course, ordered = served.course, quantities.by_dish(served)
    adjustable = not wanted_in(course).all_chosen and len(set(course.positions)) > 1
    with st.container(horizontal=True, vertical_alignment="center"):
        total = quantities.quantity_of(course, served.lines)
        st.caption(plain(f"{course.name}: {total}" if titled else "Order"), width="stretch")
        if adjustable:
            st.caption("Popularity", width=_SELECT_WIDTH)
    items = [item for item in dict.fromkeys(course.items) if item.orderable]
    others = [item for item in items if item not in ordered] if len(items) > _DISHES_IN_VIEW else []
    for item in items:
        if item in ordered or (adjustable and not others):
            _dish(course, item, ordered.get(item, []), adjustable=adjustable)
    for quantity, whose in quantities.separate_meals(served):
        st.markdown(f"**{quantity}.** {plain(whose)}")
    if others and adjustable:
        title, key = counted(len(others), "other dish"), f"others-{course.title}"
        if (section := st.expander(title, key=key, on_change="rerun")).open:
            with section, st.container(gap="xxsmall"):
                for item in others:
                    _dish(course, item, [], adjustable=True)


def _dish(course: Course, item: MenuItem, lines: list[Line], *, adjustable: bool) -> None:
    text = f":gray[{plain(item.name)}: none]"
    if lines:
        text = f"{plain(item.name)}: **{plain(quantities.quantity_of(course, lines))}**"
        if cost := total_cost(lines):
            text += f" :gray[({plain(money(cost, course.survey.rows.currency))})]"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(text, width="stretch")
        if adjustable:
            _popularity(course, item)


def _popularity(course: Course, item: MenuItem) -> None:
    value = course.appeal[course.items.index(item)]
    st.selectbox(
        plain(f"Popularity of {item.name}"),
        sorted({*map(float, _POPULARITY), value}),
        format_func=lambda x: _POPULARITY[int(x)] if x.is_integer() else f"{x:g}",
        label_visibility="collapsed",
        width=_SELECT_WIDTH,
        **bound(
            f"popularity-{course.title}-{item.name}",
            value,
            lambda event, new: with_popularity(event, item.name, new),
        ),
    )
