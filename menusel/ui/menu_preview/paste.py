"""The clipboard's HTML, which a text box would throw away."""

from pathlib import Path

import streamlit as st

from menusel.reading.clipboard import MOST_HTML, Copied

_KEY = "clipboard"


def listen(box: str) -> None:
    """Watches for pastes into the text box with this key. It belongs in that box's form."""
    source = Path(__file__).with_suffix(".js").read_text("utf-8")
    component = st.components.v2.component("menusel_paste", js=source)
    component(key=_KEY, data={"box": box, "most": MOST_HTML}, on_copied_change=lambda: None)


def copied() -> Copied:
    return Copied(*st.session_state.get(_KEY, {}).get("copied") or ())
