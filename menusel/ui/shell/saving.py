"""What the planner is told when a change could not be saved."""

import streamlit as st

from menusel.files import event_file
from menusel.reports.handouts import file_name
from menusel.ui import state
from menusel.ui.widgets import plain


def download_button(key: str) -> None:
    event, latest = state.event(), state.latest()
    st.download_button(
        "Download event",
        lambda: event_file.readable(latest()),
        file_name(event.name, "menusel.json"),
        "application/json",
        key=key,
        on_click="ignore",
        icon=":material/download:",
    )


def show_trouble() -> None:
    tab = state.tab()
    if tab.bad_link:
        st.error(plain(tab.bad_link))
    if tab.conflict and tab.saved:
        st.error(
            "**Not saved.** This event was changed or deleted in another tab. What you see here is "
            "this tab's version."
        )
        with st.container(horizontal=True):
            st.button("Keep this version as a copy", on_click=state.duplicate, type="primary")
            st.button("Drop it and show the other", on_click=state.open_saved, args=(tab.saved.id,))
    elif tab.failure:
        st.error(f"**Not saved.** Download the event so that nothing is lost. {plain(tab.failure)}")
        with st.container(horizontal=True):
            download_button("rescue")
            st.button("Try saving again", on_click=state.save)
