"""Confirming one suggested label on several dishes, which takes three deliberate clicks."""

from collections.abc import Sequence

import streamlit as st

from menusel.reading.draft import Draft, DraftRow
from menusel.reading.suggested_labels import suggestions, with_confirmed
from menusel.ui.menu_preview.session import take_acts
from menusel.ui.widgets import plain


def show(draft: Draft) -> None:
    suggested = suggestions(draft)
    if not suggested:
        return
    st.markdown(
        "A label with a “?” is only a suggestion, and clears the dish for nobody. Click one to "
        "confirm it, or leave it, and you will be asked if it matters."
    )
    shared = {label: entries for label, entries in suggested.items() if len(entries) > 1}
    if shared:
        with st.expander("Confirm a label on several dishes"):
            for label, entries in shared.items():
                _confirm_all(draft, label, entries)


def _confirm_all(draft: Draft, label: str, entries: Sequence[DraftRow]) -> None:
    """The tick is for just these dishes, so it is cleared when they change."""
    names, meant = [entry.row.name for entry in entries], plain(label.rstrip("? "))
    key = f"confirm-{hash((id(draft), label, *names))}"

    def confirm() -> None:
        take_acts(draft)
        shown = {(entry.place, entry.row.name) for entry in entries}
        for entry in draft.entries:
            if (entry.place, entry.row.name) in shown:
                draft.correct(entry.place, with_confirmed(entry.row, label))

    st.markdown(f"**{plain(label)}** {plain(', '.join(names))}")
    with st.container(horizontal=True, vertical_alignment="center"):
        checked = st.checkbox(f"I have checked that each is {meant} as it comes", key=key)
        st.button(
            f"Confirm {meant} on {len(names):,} dishes",
            key=f"{key}-all",
            disabled=not checked,
            on_click=confirm,
        )
