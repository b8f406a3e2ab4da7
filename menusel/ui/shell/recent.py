"""The events that this browser has opened. The list lives in the browser, not on the server."""

import streamlit as st

from menusel.files.store import Listing, Store, StoreError
from menusel.ui import state

_KEY = "recent"
_SCRIPT = """
export default function ({ data, setStateValue }) {
  let ids = []
  try {
    ids = JSON.parse(localStorage.getItem("menusel.recent")) ?? []
    if (data.open) {
      ids = [data.open, ...ids.filter((id) => id !== data.open)].slice(0, 100)
      localStorage.setItem("menusel.recent", JSON.stringify(ids))
    }
  } catch {
    // Storage can be switched off, and links still work without it.
  }
  if (data.listing && JSON.stringify(ids) !== JSON.stringify(data.known)) setStateValue("ids", ids)
}
"""


def remember(*, listing: bool) -> None:
    """Add the open event to the browser's list, and fetch that list if it is to be shown."""
    saved = state.tab().saved
    data = {"open": saved and saved.id, "listing": listing, "known": _known()}
    component = st.components.v2.component("menusel_recent", js=_SCRIPT)
    component(key=_KEY, data=data, on_ids_change=lambda: None)


def events() -> list[Listing]:
    try:
        return Store().listings(known) if (known := _known()) else []
    except StoreError:
        return []


def _known() -> list[str]:
    ids = st.session_state.get(_KEY, {}).get("ids")
    return ids if isinstance(ids, list) else []
