"""How a meal is served, for the recommended order and for the planner's own."""

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from menusel.planning.editing.preferences import with_way
from menusel.planning.serving.served import ServedMeal
from menusel.reports.words import serving as serving_words
from menusel.ui.widgets import bound, bullets, plain, setting


def panels(count: int) -> list[DeltaGenerator]:
    """Two to a row, for a meal's courses and then its way of serving."""
    return [place for k in range(0, count, 2) for place in st.columns(min(2, count - k))]


def choice(meal: ServedMeal) -> None:
    st.segmented_control(
        "How to serve it",
        serving_words.WAY_NAMES,
        format_func=serving_words.WAY_NAMES.__getitem__,
        required=True,
        wrap=True,
        **bound(f"way-{meal.name}", meal.way, lambda event, way: with_way(event, meal.name, way)),
    )


def details(meal: ServedMeal, *, with_odds: bool) -> None:
    if call := serving_words.announcement(meal):
        st.markdown(f"Read out: {plain(call)}")
    if lines := serving_words.details(meal):
        st.markdown("Keep back:\n" * (meal.way == "first") + bullets(lines, 6))
    if meal.way == "plated":
        _who_has_what(meal)
    if with_odds:
        _odds()
    for caveat in serving_words.caveats(meal):
        st.caption(plain(caveat))


def _who_has_what(meal: ServedMeal) -> None:
    section = st.expander("Who has which dish", key=f"who-{meal.name}", on_change="rerun")
    if section.open:
        rows = [
            (h.party.name, h.party.guest.table, serving_words.on_plate(served.course, h), h.heads)
            for served in meal.courses
            for h in served.plates
        ]
        frame = pd.DataFrame(rows, columns=["Guest", "Table", "Dish", "Plates"])
        section.dataframe(frame.loc[:, (frame != "").any()], hide_index=True)


def _odds() -> None:
    """It is the same for every open buffet of an event."""
    st.number_input(
        "How sure, in %, that nobody misses a course",
        50.0,
        99.9,
        step=1.0,
        format="%g",
        **setting("confidence"),
    )
