"""The event that this tab has open. Every change goes through `change`, and is saved there."""

from collections.abc import Callable

import streamlit as st
from msgspec.structs import replace

from menusel.planning.model.event import Event
from menusel.reading.assets import examples
from menusel.reports.words.phrases import UNTITLED
from menusel.storage.store import Store, StoreError
from menusel.ui.tab import Tab

_EVENT, _EXAMPLE = "event", "example"


def tab() -> Tab:
    if "tab" not in st.session_state:
        st.session_state["tab"] = Tab()
    current: Tab = st.session_state["tab"]
    return current


def event() -> Event:
    return tab().event


def latest() -> Callable[[], Event]:
    """For a download, which is made on its click and must hold what any tab has saved by then."""
    return tab().latest


def link() -> dict[str, str]:
    current = tab()
    if current.saved:
        return {_EVENT: current.saved.id}
    return {_EXAMPLE: current.example} if current.example else {}


def change(edit: Callable[[Event], Event]) -> None:
    tab().change(edit)


def save() -> None:
    tab().save()


def undo() -> None:
    tab().undo()


def start(event: Event) -> None:
    """Leave the open event, and begin another. A copy does not take over the guests' link."""
    event = replace(event, invitation=None)
    begun = _switch_to(Tab(event, origin=event if event == Event() else None))
    if begun.unsaved:
        begun.save()


def duplicate() -> None:
    start(replace(event(), name=f"{event().name or UNTITLED} (copy)"))


def open_example(folder: str) -> None:
    """It is stored only once it has been changed. Until then its link names the example."""
    if found := next((e.event() for e in examples() if e.folder == folder), None):
        _switch_to(Tab(found, origin=found, example=folder))
    else:
        _open_nothing("There is no example at this link.")


def open_saved(key: str) -> None:
    try:
        if saved := Store().load(key):
            _switch_to(Tab(saved.event, saved))
        else:
            _open_nothing("There is no event at this link. It may have been deleted.")
    except StoreError as error:
        _open_nothing(str(error))


def delete() -> None:
    """Raises `StoreError`, and leaves the event open, if it cannot be deleted."""
    if saved := tab().saved:
        Store().delete(saved.id)
    start(Event())


def follow_link() -> None:
    """Open the event in the address, take up another tab's changes, and keep the link shown."""
    current = tab()
    key, folder = st.query_params.get(_EVENT), st.query_params.get(_EXAMPLE)
    free = not (current.unsaved or current.link_is_new)
    if free and key and key != link().get(_EVENT):
        open_saved(key)
    elif free and folder and not key and folder != current.example:
        open_example(folder)
    elif current.refresh():
        st.toast("This event was changed in another tab. You now see those changes.")
    _show_link()


def _show_link() -> None:
    current, wanted = tab(), link()
    shown = {k: v for k, v in st.query_params.items() if k in (_EVENT, _EXAMPLE)}
    if shown != wanted and (wanted or current.link_is_new):
        others = {k: v for k, v in st.query_params.items() if k not in shown}
        st.query_params.from_dict(others | wanted)
    current.link_is_new = False


def _switch_to(new: Tab) -> Tab:
    new.link_is_new = True
    st.session_state["tab"] = new
    return new


def _open_nothing(why: str) -> None:
    """The address is left as it is, so that a link that cannot be read now is tried again."""
    st.session_state["tab"] = Tab(notice=why)
