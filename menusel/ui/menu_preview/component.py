"""The menu and its dishes, described for the scripts in this folder to draw."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from menusel.diet.answers.needs import DISH_LABELS
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish, Size
from menusel.planning.model.menu import MOST_SIZES, SAY_HOW_MANY
from menusel.reading.correcting import Change
from menusel.reading.draft import Draft, DraftRow
from menusel.reading.formats.document import Document
from menusel.reading.formats.page_pictures import page_picture
from menusel.reading.looks import box_of, drawn_runs, pages_of
from menusel.reading.preview import Preview, ReadAs
from menusel.ui.menu_preview.session import Session, session_of, take_acts

_FOLDER = Path(__file__).parent
_SCRIPTS = ("elements.js", "menu.js", "dishes.js", "component.js")


def show(draft: Draft, preview: Preview[Dish], faults: Mapping[int, Sequence[str]]) -> None:
    """`faults` are under the positions of the picked dishes."""
    session, document, entries = session_of(draft), preview.document or Document([]), draft.entries
    picked = [entry.place for entry in entries if entry.used]
    faults_at = {picked[position]: texts for position, texts in faults.items()}
    changes = session.corrector.changes
    data = {
        "done": session.done,
        "lines": _lines(document, preview.read_as),
        "page": _page(session, pages_of(document)),
        "change": _change(changes[-1]) if changes else None,
        "dishes": [_dish(entry, faults_at.get(entry.place, ())) for entry in entries],
        "labels": DISH_LABELS,
        "mostSizes": MOST_SIZES,
    }
    js = "\n".join((_FOLDER / name).read_text("utf-8") for name in _SCRIPTS)
    css = (_FOLDER / "component.css").read_text("utf-8")
    component = st.components.v2.component("menusel_menu_preview", js=js, css=css)
    component(key=session.key, data=data, on_acts_change=partial(take_acts, draft))


def _lines(document: Document, read_as: Mapping[int, ReadAs]) -> list[dict[str, Any]]:
    runs = drawn_runs(document)
    return [
        {
            "number": line.number,
            "text": line.text,
            "runs": runs[line.number],
            "apart": line.apart,
            "box": box_of(line),
            "use": read_as.get(line.number, ReadAs("not-dish")).use,
        }
        for line in document.lines
    ]


def _page(session: Session, pages: list[int]) -> dict[str, Any] | None:
    """The page that is in view. Where there is none, or it cannot be drawn, the text is shown."""
    if not pages:
        return None
    page = session.page if session.page in pages else pages[0]
    try:
        jpeg = b64encode(page_picture(session.corrector.draft.source.data, page)).decode()
    except InputError:
        return None
    return {"number": page, "all": pages, "picture": f"data:image/jpeg;base64,{jpeg}"}


def _change(change: Change) -> dict[str, Any]:
    correction = change.correction
    return {
        "message": change.message,
        "use": correction.use,
        "lines": [correction.number, *change.alike],
    }


def _dish(entry: DraftRow, faults: Sequence[str]) -> dict[str, Any]:
    dish: Dish = entry.row
    sizes = (Size(dish.unit, dish.serves, dish.price), *dish.other_sizes)
    return {
        "place": entry.place,
        "line": entry.number,
        "used": entry.used,
        "section": dish.section,
        "name": dish.name,
        "course": dish.course,
        "sizes": [{"unit": s.unit, "serves": s.serves, "price": s.price} for s in sizes],
        "labels": dish.labels,
        "description": dish.description,
        "besides": _besides(dish),
        # How many a unit feeds is asked once, after the preview.
        "faults": " ".join(text for text in faults if not text.endswith(SAY_HOW_MANY)),
    }


def _besides(dish: Dish) -> str:
    """What else was read of a dish, which is corrected later in the table."""
    said = {
        "Has": (*dish.contains, *dish.also_has),
        "May contain": dish.may_contain,
        "Can be made": dish.variants,
        "Supplement": (dish.supplement,),
        "Minimum": tuple(size.minimum_order for size in dish.sizes),
        "For": (dish.audience, *dish.meals),
    }
    filled = {title: ", ".join(filter(None, dict.fromkeys(texts))) for title, texts in said.items()}
    return " ".join(f"{title}: {text}." for title, text in filled.items() if text)
