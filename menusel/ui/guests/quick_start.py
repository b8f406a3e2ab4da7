"""Starting from numbers alone, while there are no guests."""

from contextlib import suppress

import streamlit as st

from menusel.diet.answers.needs import GUEST_TAGS
from menusel.planning.editing import edits, quick_start
from menusel.planning.editing.quick_start import COMMON_NEEDS
from menusel.planning.model import cells
from menusel.planning.model.errors import InputError
from menusel.reports.words.phrases import listed
from menusel.ui import state
from menusel.ui.widgets import plain

_HEADS, _OTHERS = "quick-heads", "quick-others"


def show() -> None:
    with st.container():
        if not state.event().guests and "guests" not in state.tab().imports:
            with st.container(border=True):
                _boxes()


def _boxes() -> None:
    st.markdown("**Start from numbers.** Count each person once, under one need.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input("**People in all**", 1, cells.MOST, None, key=_HEADS, width=96)
        for need in _needs():
            label = plain(need[0].upper() + need[1:])
            st.number_input(label, 0, cells.MOST, None, key=f"quick-need-{need}", width=96)
        st.multiselect(
            "Other needs",
            [tag for tag in GUEST_TAGS if tag not in COMMON_NEEDS],
            key=_OTHERS,
            placeholder="Pick, or type “vegan and coeliac”",
            accept_new_options=True,
            width=260,
        )
    # Never disabled, and above the sum: a click on it is often what enters the last number.
    with st.container(horizontal=True, vertical_alignment="center"):
        clicked = st.button("Use these numbers", type="primary", on_click=_use)
        heads, needs = _numbers()
        if heads or clicked:
            _sum(heads, needs)


def _needs() -> list[str]:
    others = (need.strip() for need in st.session_state.get(_OTHERS, ()))
    return list(dict.fromkeys(filter(None, (*COMMON_NEEDS, *others))))


def _numbers() -> tuple[int | None, dict[str, int]]:
    counts = {need: st.session_state.get(f"quick-need-{need}") for need in _needs()}
    return st.session_state[_HEADS], {need: count for need, count in counts.items() if count}


def _sum(heads: int | None, needs: dict[str, int]) -> None:
    try:
        rest = quick_start.heads_with_no_needs(heads, needs)
    except InputError as error:
        st.error(plain(str(error)))
        return
    parts = [*(f"{count:,} {need}" for need, count in needs.items()), f"{rest:,} with no needs"]
    st.markdown(plain(f"{heads:,} in all: {listed(parts, len(parts))}."))


def _use() -> None:
    with suppress(InputError):  # It is shown beside the button.
        guests = quick_start.guests_from(*_numbers())
        state.change(lambda event: edits.with_rows(event, "guests", guests, add=True))
