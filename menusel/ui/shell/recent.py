"""The events that this browser has opened. The list lives in the browser, not on the server."""

import streamlit as st

from menusel.storage.store import Listing, Store, StoreError
from menusel.ui import state
from menusel.ui.shell import script

_KEY = "recent"


def remember(*, listing: bool) -> None:
    """Add the open event to the browser's list, and fetch that list if it is to be shown."""
    saved = state.tab().saved
    data = {"open": saved and saved.id, "listing": listing, "known": _known()}
    script("recent")(key=_KEY, data=data, on_ids_change=lambda: None)


def events() -> list[Listing]:
    try:
        return Store().listings(known) if (known := _known()) else []
    except StoreError:
        return []


def _known() -> list[str]:
    ids = st.session_state.get(_KEY, {}).get("ids")
    return ids if isinstance(ids, list) else []
