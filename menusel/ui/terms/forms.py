"""Saving a form whose entries may be refused."""

from collections.abc import Callable

import streamlit as st

from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.ui import state
from menusel.ui.widgets import plain


def save(form: str, edit: Callable[[Event], Event]) -> None:
    """What was typed stays in the form if it is refused. Otherwise the form starts afresh."""
    try:
        edit(state.event())
    except InputError as error:
        st.session_state[f"{form}-error"] = str(error)
        return
    state.change(edit)
    st.session_state[f"{form}-turn"] = st.session_state.get(f"{form}-turn", 0) + 1


def key_of(form: str, shown: object) -> str:
    """A start for its widgets' keys, which changes when it is saved or what it shows does."""
    return f"{form}-{st.session_state.get(f'{form}-turn', 0)}-{hash(shown)}"


def show_error(form: str) -> None:
    if error := st.session_state.pop(f"{form}-error", None):
        st.warning(plain(error))
