"""The frame round every page."""

from collections.abc import Callable
from pathlib import Path

import streamlit as st

FOLDER = Path(__file__).parent


def script(name: str) -> Callable[..., object]:
    """One of the scripts in this folder, as a component that shows nothing."""
    source = (FOLDER / f"{name}.js").read_text(encoding="utf-8")
    return st.components.v2.component(f"menusel_{name}", js=source)
