"""Where the planner's own order comes from: a plan, a file or pasted rows."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from msgspec.structs import replace
from streamlit.column_config import SelectboxColumn, TextColumn

from menusel.planning.check import order_of
from menusel.planning.model.errors import InputError, Problem, TableError
from menusel.planning.model.event import Event, Handover, OrderLine
from menusel.planning.model.menu import size_keys
from menusel.planning.own_order import actions
from menusel.planning.own_order.order_status import OrderStatus, order_status
from menusel.planning.plan import make_plan
from menusel.planning.serving.handover import on_offer
from menusel.planning.survey import Survey
from menusel.reading.orders import ORDER
from menusel.ui import importer, state
from menusel.ui.table_cells import Columns
from menusel.ui.widgets import edit_button, plain

_STARTS: dict[Handover, str] = {
    "recommended": "The recommended order",
    "plated": "The smallest plated order",
    "buffet": "The smallest sure buffet",
    "set_aside": "The order with plates set aside",
}
_MOST_FAULTS = 10


def readable(survey: Survey) -> OrderStatus | None:
    """The planner's order, if they have one. Lines that cannot be read are shown, to be mended."""
    with st.container():
        try:
            return order_status(survey)
        except TableError as error:
            for problem in error.problems[:_MOST_FAULTS]:
                _mend(survey, problem)
            if len(error.problems) > _MOST_FAULTS:
                st.caption(
                    f"{len(error.problems) - _MOST_FAULTS:,} more will be shown after these."
                )
            return None


def show(*, first: bool) -> None:
    with st.container():
        st.markdown(
            "Start from one of these, bring in an order, or set the quantities below."
            if first
            else "**Start again from**"
        )
        with st.container(horizontal=True):
            for which in filter(_STARTS.__contains__, on_offer(state.event())):
                best = first and which == "recommended"
                start = partial(_from_plan, which=which)
                edit_button(_STARTS[which], start, type="primary" if best else "secondary")
        importer.show(ORDER, _columns)


def _from_plan(event: Event, which: Handover) -> Event:
    try:
        lines = order_of(make_plan(event), which)
    except InputError:
        lines = ()
    if not lines:
        st.toast("There is no such order yet. The Plan page says why.")
    return actions.made_own(event, lines) if lines else event


def _mend(survey: Survey, problem: Problem) -> None:
    row = problem.row or 0
    line, key = survey.event.order[row], f"mend-{row}-{problem.text}"
    places = {
        f"{meal}: " * bool(meal) + offer.key: replace(line, dish=offer.key, meal=meal)
        for item in survey.rows.menu
        for meal in item.meals
        for offer in item.offers
    }

    def mending(new: Callable[[str], OrderLine]) -> Callable[[], None]:
        def mend() -> None:
            if said := st.session_state.pop(key, None):
                state.change(lambda event: actions.with_line(event, line, new(said)))

        return mend

    st.error(plain(f"Row {row + 1} ({line.quantity} × {line.dish}): {problem.text}"))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if problem.text.startswith("Quantity"):
            change = mending(lambda quantity: replace(line, quantity=quantity))
            st.text_input("How many", key=key, on_change=change, width=120)
        else:
            change = mending(places.__getitem__)
            st.selectbox("Which dish", places, None, key=key, on_change=change, width=320)
        edit_button("Delete the row", partial(actions.with_line, old=line, new=None), key=f"x{key}")


def _columns(event: Event) -> Columns:
    sold = (key for d in event.dishes if d.name for key in size_keys(d.name.strip(), d.sizes))
    names = [name for name in dict.fromkeys((*sold, *(x.dish for x in event.order))) if name]
    columns = {
        "dish": SelectboxColumn("Dish", options=names, width=220),
        "quantity": TextColumn("How many", alignment="right", width=85),
    }
    if any(line.meal for line in event.order) or any(dish.meals for dish in event.dishes):
        columns["meal"] = TextColumn("Meal")
    return columns
