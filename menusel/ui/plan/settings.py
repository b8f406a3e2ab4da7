"""The Plan page's settings, which come last."""

import streamlit as st
from msgspec.structs import replace

from menusel.diet.answers.needs import GUEST_TAGS
from menusel.planning.editing import edits
from menusel.planning.model.event import Event
from menusel.selection.solve import METHOD_NAMES
from menusel.ui import state
from menusel.ui.widgets import bound, setting

_TIES = {
    "spread": "An even spread over the dishes",
    "cheapest": "The cheapest",
    "fewest": "The fewest dishes",
}
_LONGEST_SOLVE = 300.0


def objective() -> None:
    goals = {"servings": "Fewest servings", "cost": "Lowest cost"}
    st.radio(
        "Aim for", goals, format_func=goals.__getitem__, horizontal=True, **setting("minimise")
    )


def show() -> None:
    settings = state.event().settings
    with st.expander(
        "Settings: spare, variety, walk-ins and time",
        icon=":material/tune:",
        key="settings",
    ):
        objective()
        _spare()
        left, right = st.columns(2)
        left.selectbox(
            "Among the smallest orders, prefer",
            _TIES,
            format_func=_TIES.__getitem__,
            **setting("ties"),
        )
        right.number_input(
            "Most different dishes in a course",
            min_value=1,
            value=None,
            placeholder="No limit",
            **setting("max_dishes"),
        )
        if settings.ties == "cheapest" and not all(dish.price for dish in state.event().dishes):
            st.caption("A course in which some dish has no price gets an even spread.")
        _walk_ins()
        left, right = st.columns(2)
        longest = max(_LONGEST_SOLVE, settings.time_limit)
        left.number_input(
            "Seconds allowed for each order",
            min(0.1, settings.time_limit),
            longest,
            step=1.0,
            format="%g",
            **setting("time_limit"),
        )
        about = "Every method finds the same minimum. “auto” takes the fastest."
        right.selectbox(
            "Method",
            dict.fromkeys([*METHOD_NAMES, settings.method]),
            help=about,
            **setting("method"),
        )
        st.caption("Prices, courses and limits on each dish are in the table on the Dishes page.")


def _spare() -> None:
    st.number_input(
        "Most to spare, in % of what guests eat",
        0.0,
        100.0,
        value=None,
        step=1.0,
        placeholder="5, or one unit more at a small event",
        format="%g",
        help="How much larger than the smallest order it may be, to get the mix that people want",
        **setting("spare"),
    )
    if not state.event().settings.whole_pieces:
        about = "This order was placed counting two half portions as one plate"
        st.toggle(
            "Count a part of a plate or a slice as a whole one",
            help=about,
            **setting("whole_pieces"),
        )


def _walk_ins() -> None:
    def changed(event: Event, **changes: object) -> Event:
        return edits.with_settings(event, walk_ins=replace(event.settings.walk_ins, **changes))

    walk_ins = state.event().settings.walk_ins
    left, right = st.columns(2)
    count = bound("walk-ins", walk_ins.count, lambda event, new: changed(event, count=new))
    left.number_input("Walk-ins", 0, 100_000, help="Extra heads who are on no list", **count)
    tags = bound(
        "walk-in-tags", list(walk_ins.tags), lambda event, new: changed(event, tags=tuple(new))
    )
    right.multiselect(
        "Their needs", dict.fromkeys([*GUEST_TAGS, *walk_ins.tags]), placeholder="None", **tags
    )
