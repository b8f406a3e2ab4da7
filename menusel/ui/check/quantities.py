"""The quantities of the planner's own order, by meal and course, and how each meal is served."""

from collections.abc import Iterable

import streamlit as st

from menusel.planning.course import Course, courses
from menusel.planning.model import cells
from menusel.planning.order_lines import read_order
from menusel.planning.own_order import actions
from menusel.planning.own_order.order_status import Outcome
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.survey import Survey
from menusel.reports.words import own_order as words
from menusel.reports.words import quote, whose_word
from menusel.reports.words import recommendation as order_words
from menusel.reports.words import serving as serving_words
from menusel.reports.words.plate import goes_without
from menusel.selection.instance import Order
from menusel.ui.plan import plate as plate_views
from menusel.ui.plan import way as way_views
from menusel.ui.widgets import bound, plain

_SIZES_IN_VIEW = 12
_INPUT_WIDTH = 132
"""The least at which the box has its plus and minus."""


def show(survey: Survey, outcome: Outcome | None) -> None:
    orders, _ = read_order(survey, survey.event.order)
    _meals(survey, orders, outcome, editable=True)


def show_placed(outcome: Outcome) -> None:
    """As it will be once the caterer has been told. A change by hand starts from what is placed."""
    own, survey = outcome.status, outcome.served.survey
    if editable := st.session_state.get("by-hand", False):
        outcome = own.remedies.get("by_hand", own.now)
    st.subheader("The order" + ", with this change" * bool(outcome.differences), anchor=False)
    st.markdown(plain(words.totals(outcome)))
    st.toggle("Change the quantities by hand", key="by-hand")
    _meals(survey, {x.course: x.order for x in outcome.served.courses}, outcome, editable=editable)


def _meals(
    survey: Survey, orders: dict[Course, Order], outcome: Outcome | None, *, editable: bool
) -> None:
    meals = {meal.name: meal for meal in outcome.served.meals} if outcome else {}
    first_open = next((meal for meal in meals.values() if meal.way == "open"), None)
    for name in survey.rows.meals:
        meal, its_courses = (
            meals.get(name),
            [c for c in courses(survey) if c.meal == name and (c.helpings or any(orders[c]))],
        )
        with st.container():
            if len(survey.rows.meals) > 1:
                heading = order_words.meal_heading(meal, survey.rows.currency) if meal else name
                st.subheader(plain(heading), anchor=False)
            for line in quote.package_lines(meal) if meal else ():
                st.markdown(plain(str(line)))
            panels = way_views.panels(len(its_courses) + 1)
        for place, course in zip(panels, its_courses, strict=False):
            with place.container(border=True, gap="xsmall", height="stretch"):
                _course(course, orders[course], outcome, editable=editable)
        if meal:
            with panels[-1].container(border=True, height="stretch"):
                if survey.event.placed:
                    how = serving_words.how_to_serve(meal)
                    st.markdown(f"**{serving_words.WAY_NAMES[meal.way]}.** {plain(how)}")
                else:
                    way_views.choice(meal)
                way_views.details(meal, with_odds=meal is first_open)
    bill = quote.bill_lines(outcome.served) if outcome else []
    st.markdown(plain(". ".join(map(str, bill))) if len(bill) > 1 else "")
    if outcome and (
        survey.event.placed or first_open or any(m.not_counted for m in meals.values())
    ):
        plate_views.turnout(survey)
    st.caption(whose_word.in_a_sentence(survey))


def _course(course: Course, order: Order, outcome: Outcome | None, *, editable: bool) -> None:
    served = outcome.served.of(course) if outcome else None
    st.caption(plain(words.course_heading(course, served)))
    spare = {line.offer: line.left_over for line in served.lines} if served else {}

    def rows(options: Iterable[int]) -> None:
        for o in options:
            _size(course, o, order[o], spare.get(course.offers[o], 0), editable=editable)

    key, ordered = f"own-others-{course.title}", [o for o, units in enumerate(order) if units]
    if not editable or len(order) <= _SIZES_IN_VIEW:
        rows(range(len(order)) if editable else ordered)
    else:
        # While the rest of a long menu is open, no row moves from under the pointer.
        if not st.session_state.get(key):
            st.session_state[f"{key}-above"] = ordered
        above = st.session_state.get(f"{key}-above", ordered)
        rows(o for o in above if o < len(order))
        title = "Other dishes and sizes" if above else "Dishes"
        if (section := st.expander(title, key=key, on_change="rerun")).open:
            with section:
                rows(o for o in range(len(order)) if o not in above)
    if outcome and served:
        _remarks(outcome, served)


def _size(course: Course, o: int, units: int, spare: float, *, editable: bool) -> None:
    offer, name = course.offers[o], plain(course.items[o].name)
    amount, facts = map(plain, words.size(course, o, units, spare))
    text = f"{name}: **{amount}**" if amount else name
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(text + f"  \n:gray[:small[{facts}]]" * bool(facts), width="stretch")
        if editable:
            st.number_input(
                plain(offer.key + f" for {course.meal}" * bool(course.meal)),
                0,
                max(units, cells.MOST),
                label_visibility="collapsed",
                width=_INPUT_WIDTH,
                **bound(
                    f"units-{course.meal}-{offer.key}",
                    units,
                    lambda event, new: actions.with_quantity(
                        event, course.meal, offer.key, new or 0
                    ),
                ),
            )


def _remarks(outcome: Outcome, served: ServedCourse) -> None:
    for line in quote.separate_meals(served):
        st.markdown(f"**{line.quantity}.** {plain(line.name)}")
    if without := goes_without(served.course):
        st.caption(plain(without))
    for text in words.failings_in(outcome, served):
        st.markdown(f":{'orange' if served.course.optional else 'red'}[{plain(text)}]")
    for text in words.limits_broken(served):
        st.markdown(f":orange[{plain(text)}]")
