"""What the planner does in a menu's preview, carried out on its draft."""

from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import streamlit as st

from menusel.reading.correcting import Corrector
from menusel.reading.draft import Draft
from menusel.reading.suggested_labels import with_confirmed, with_labels, without_label
from menusel.ui.table_cells import edited_row

_NAME = "menu-preview"
_LABEL_EDITS = {"add label": with_labels, "drop label": without_label, "confirm": with_confirmed}


@dataclass
class Session:
    """`done` is the number of the last act carried out, and `page` the one that is in view."""

    corrector: Corrector
    key: str = field(default_factory=lambda: f"menu-{uuid4().hex}")
    done: int = 0
    page: int = 0


def session_of(draft: Draft) -> Session:
    session: Session | None = st.session_state.get(_NAME)
    if session is None or session.corrector.draft is not draft:
        session = st.session_state[_NAME] = Session(Corrector(draft))
    return session


def take_acts(draft: Draft) -> None:
    """The browser sends each act until it is told that it is done, so quick clicks all count."""
    session = session_of(draft)
    for act in st.session_state.get(session.key, {}).get("acts") or ():
        if act["number"] > session.done:
            session.done = act["number"]
            _carry_out(session, act)


def _carry_out(session: Session, act: dict[str, Any]) -> None:
    corrector = session.corrector
    match act["what"]:
        case "click":
            corrector.click(act["line"])
        case "call it":
            corrector.call_it(act["use"])
        case "only this":
            corrector.keep_to_one_line()
        case "undo":
            corrector.undo()
        case "page":
            session.page = act["page"]
        case "pick":
            corrector.draft.pick(map(tuple, act["places"]), used=act["used"])
        case _:
            _edit_dish(corrector.draft, act)


def _edit_dish(draft: Draft, act: dict[str, Any]) -> None:
    """A dish that an earlier click has taken away is not edited."""
    for entry in draft.entries:
        if list(entry.place) != act["place"]:
            continue
        if act["what"] == "type":
            draft.correct(entry.place, edited_row(entry.row, {act["column"]: act["text"]}))
        else:
            draft.correct(entry.place, _LABEL_EDITS[act["what"]](entry.row, act["text"]))
