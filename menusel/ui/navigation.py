"""The pages and their addresses. The addresses are public, and must not change."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import Page

from menusel.reading.assets import APP_FOLDER
from menusel.ui import state

_PAGES = {
    "start": ("Start", "home"),
    "guests": ("Guests", "group"),
    "dishes": ("Dishes", "restaurant"),
    "plan": ("Plan", "checklist"),
    "check": ("Your order", "fact_check"),
    "handouts": ("Handouts", "print"),
    "how-it-works": ("How it works", "school"),
}


def _script(address: str) -> Path:
    return APP_FOLDER / "pages" / f"{address.replace('-', '_')}.py"


def pages() -> list[Page]:
    return [
        st.Page(
            _script(address),
            title=title,
            icon=f":material/{icon}:",
            url_path=address,
            default=address == "start",
        )
        for address, (title, icon) in _PAGES.items()
    ]


def link(address: str, label: str) -> None:
    st.page_link(
        _script(address), label=label, icon=":material/arrow_forward:", query_params=state.link()
    )


def go_to(address: str) -> None:
    st.switch_page(_script(address), query_params=state.link())
