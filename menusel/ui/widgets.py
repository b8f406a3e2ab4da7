"""Small pieces that many pages share."""

import mimetypes
import re
from collections.abc import Callable, Iterable
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from menusel.planning.editing import edits
from menusel.planning.model.event import Event
from menusel.reports.handouts import MEDIA_TYPES, file_name
from menusel.ui import state

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Addresses, :shortcodes: and arrows are found after escapes are undone, so these are broken up.
_PATTERN_STARTS = re.compile(r"(:(?=\S)|@|www(?=\.)|<(?=[-=])|-(?=[->])|[>~](?==))", re.I)


def plain(text: str) -> str:
    """Text that Markdown will show as it is."""
    broken = _PATTERN_STARTS.sub("\\1\u2060", " ".join(text.split()))
    return _PUNCTUATION.sub(r"\\\g<0>", broken)


def bullets(lines: Iterable[str], most: int = 12) -> str:
    shown = [f"- {plain(line)}" for line in lines]
    more = [f"- and {len(shown) - most:,} more"] * (len(shown) > most)
    return "\n".join(shown[:most] + more)


def chart(figure: go.Figure, key: str) -> None:
    st.plotly_chart(figure, key=key, config={"displayModeBar": False})


def bound(key: str, value: object, apply: Callable[[Event, Any], Event]) -> dict[str, Any]:
    """Arguments that make a widget show a value of the event, and save a change to it."""
    if st.session_state.get(key, ...) != value:
        st.session_state[key] = value
    return {
        "key": key,
        "on_change": lambda: state.change(lambda e: apply(e, st.session_state[key])),
    }


def setting(name: str) -> dict[str, Any]:
    value = getattr(state.event().settings, name)
    return bound(f"setting-{name}", value, lambda e, new: edits.with_settings(e, **{name: new}))


def download(label: str, name: str, make: Callable[[Event], bytes], key: str) -> None:
    """A button for the file `name`, which `make` builds on the click from the event as it is then.

    `make` runs outside the page, so it cannot use Streamlit.
    """
    latest = state.latest()
    st.download_button(
        label,
        lambda: make(latest()),
        file_name(state.event().name, name),
        MEDIA_TYPES.get(name.rpartition(".")[2]) or mimetypes.guess_type(name)[0],
        key=key,
        on_click="ignore",
        icon=":material/download:",
    )


def edit_button(label: str, edit: Callable[[Event], Event], **options: Any) -> None:
    st.button(label, on_click=state.change, args=(edit,), **options)
