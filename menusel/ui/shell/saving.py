"""What the planner is told when a change could not be saved."""

import streamlit as st

from menusel.storage import event_file
from menusel.ui import state
from menusel.ui.widgets import download, plain

_RETRY_SECONDS = 2


def download_button(key: str) -> None:
    download("Download event", "menusel.json", event_file.readable, key)


def show_trouble() -> None:
    tab = state.tab()
    if tab.notice:
        st.error(plain(tab.notice))
        tab.notice = None
    if tab.conflict and tab.saved:
        st.error(
            "**Not saved.** This event was changed or deleted in another tab. What you see here is "
            "this tab's version."
        )
        with st.container(horizontal=True):
            st.button("Keep this version as a copy", on_click=state.duplicate, type="primary")
            st.button("Drop it and show the other", on_click=state.open_saved, args=(tab.saved.id,))
    elif tab.failure:
        st.error(
            f"**Not saved.** {plain(tab.failure)} menusel keeps trying while this tab is open. "
            "Download the event before you close it, so that nothing is lost."
        )
        download_button("rescue")
        _keep_trying()


@st.fragment(run_every=_RETRY_SECONDS)
def _keep_trying() -> None:
    tab = state.tab()
    if tab.failure:
        tab.save()
    if not tab.failure:
        st.rerun()
