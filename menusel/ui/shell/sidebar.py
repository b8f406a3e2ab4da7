"""The open event's name, and what can be done with the event as a whole."""

import streamlit as st
from msgspec.structs import replace

from menusel.reports.words.phrases import UNTITLED
from menusel.storage.store import StoreError
from menusel.ui import navigation, state
from menusel.ui.shell import saving
from menusel.ui.widgets import bound, plain


def show() -> None:
    tab = state.tab()
    with st.sidebar:
        name = bound("name", tab.event.name, lambda event, new: replace(event, name=new))
        st.text_input("Event name", placeholder=UNTITLED, max_chars=200, **name)
        date = bound("date", tab.event.date, lambda event, new: replace(event, date=new))
        st.text_input("Date", placeholder="For the handouts", max_chars=60, **date)
        if tab.unsaved or tab.conflict:
            st.caption(":red[:material/error: Not saved]")
        elif tab.saved:
            st.caption(":material/check: Saved. This page's link reopens it.")
        elif tab.example:
            st.caption("An example. Change anything, and it is saved as your own.")
        else:
            st.caption("Changes are saved as you make them.")
            return
        with st.container(horizontal=True):
            can_undo = bool(tab.saved and tab.saved.can_undo) and not tab.unsaved
            st.button("Undo", on_click=state.undo, disabled=not can_undo, icon=":material/undo:")
            with st.popover("More"):
                saving.download_button("download")
                st.button("Duplicate", on_click=state.duplicate, icon=":material/content_copy:")
                deleting = bool(tab.saved) and st.button("Delete…", icon=":material/delete:")
    if deleting:
        _confirm_delete()


@st.dialog("Delete this event for good?")
def _confirm_delete() -> None:
    name = plain(state.event().name or UNTITLED)
    st.markdown(
        f"“{name}” will be deleted, with its guests, its dishes and its earlier versions. This "
        "cannot be undone. Downloads and backups are not touched."
    )
    if st.button("Delete for good", type="primary"):
        try:
            state.delete()
        except StoreError as error:
            st.error(f"**Not deleted.** {plain(str(error))}")
        else:
            navigation.go_to("start")
