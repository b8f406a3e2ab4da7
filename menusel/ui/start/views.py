"""Ways to begin: a new event, an example, a recent event or an event file."""

import streamlit as st

from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.reading.assets import examples
from menusel.reports.words.phrases import UNTITLED
from menusel.storage import event_file
from menusel.ui import navigation, state
from menusel.ui.shell import recent
from menusel.ui.widgets import plain

_MOST_RECENT = 20


def _would_lose_work() -> bool:
    return state.tab().unsaved and not st.session_state.get("leave-unsaved")


def new_event() -> None:
    if state.tab().unsaved:
        st.checkbox("Leave the open event, although it is not saved", key="leave-unsaved")
    if st.button(
        "Plan a new event", type="primary", icon=":material/add:", disabled=_would_lose_work()
    ):
        state.start(Event())
        navigation.go_to("guests")


def example_events() -> None:
    listed = examples()
    for place, example in zip(st.columns(len(listed), border=True), listed, strict=True):
        place.markdown(f"**{example.title}**")
        place.caption(example.about)
        place.space("stretch")
        if place.button(
            "Open", key=f"example-{example.folder}", width="stretch", disabled=_would_lose_work()
        ):
            state.open_example(example.folder)
            navigation.go_to("plan")


def recent_events() -> None:
    if listings := recent.events()[:_MOST_RECENT]:
        st.subheader("Your recent events", anchor=False)
    for listing in listings:
        with st.container(horizontal=True, vertical_alignment="center"):
            name = plain(listing.name or UNTITLED)
            if st.button(
                name,
                key=f"recent-{listing.id}",
                icon=":material/event:",
                disabled=_would_lose_work(),
            ):
                state.open_saved(listing.id)
                navigation.go_to("plan")
            st.caption(f"Saved {listing.saved.astimezone():%d %b %Y, %H:%M}")


def event_from_file() -> None:
    with st.expander("Open an event file", icon=":material/upload:"):
        file = st.file_uploader("A file from “Download event”", disabled=_would_lose_work())
        if file is not None:
            try:
                state.start(event_file.decode(file.getvalue(), file.name))
            except InputError as error:
                st.error(plain(str(error)))
            else:
                navigation.go_to("plan")
