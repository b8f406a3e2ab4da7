"""The next question, and under it those that can wait."""

from collections.abc import Callable, Collection, Sequence
from pathlib import Path

import streamlit as st

from menusel.planning.settling.agenda import Asked, agenda
from menusel.planning.survey import Survey
from menusel.reports.words import asking as words
from menusel.reports.words.phrases import counted
from menusel.ui.asking import card

_MOST_DEFERRED = 12


def show(
    found: Survey,
    is_asked_elsewhere: Callable[[Asked], bool],
    ordered: Collection[str] | None = None,
) -> None:
    """`ordered` has the keys in the recommended order, where that has been worked out."""
    listed = agenda(found)
    pressing, optional, deferred = (
        [asked for asked in some if not is_asked_elsewhere(asked)]
        for some in (
            listed.still_to_ask(listed.open),
            listed.still_to_ask(listed.optional),
            listed.deferred,
        )
    )
    st.html(Path(__file__).with_name("card.css"))
    if provisional := words.provisional(found):
        with st.container(border=bool(pressing), gap="xxsmall", key="asking-next"):
            st.markdown(f":orange[:material/help: {provisional}]")
            if pressing:
                card.show(found, pressing[0], "next", ordered)
    if deferred:
        title = f"{counted(len(deferred), 'question')} left for the caterer, or for later"
        _folded(found, title, "deferred", deferred[:_MOST_DEFERRED], ordered)
    if optional and not pressing:
        title = f"{counted(len(optional), 'optional question')}, for more choice"
        _folded(found, title, "optional", optional[:1], ordered)


def _folded(
    found: Survey, title: str, place: str, some: Sequence[Asked], ordered: Collection[str] | None
) -> None:
    """It stays open as its title's count changes."""
    key = f"questions-{place}"
    was_open = st.session_state.get(key, False)
    section = st.expander(title, was_open, type="compact", key=key, on_change="rerun")
    for number, asked in enumerate(some if section.open else ()):
        with section.container(border=True, gap="xxsmall", key=f"asking-{place}-{number}"):
            card.show(found, asked, f"{place}-{number}", ordered)
