"""The example events and the templates that ship with the app."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from menusel.diet import questions
from menusel.planning.model.errors import Table
from menusel.planning.model.event import Event
from menusel.planning.model.identities import identified
from menusel.reading.dishes.reading import DISHES
from menusel.reading.guests.reading import GUESTS
from menusel.reading.preview import Source

_PACKAGE = Path(__file__).resolve().parents[1]
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app" / "app.py").exists() else _PACKAGE.parent
"""Where app.py, pages and assets are: inside an installed package, or beside it in a checkout."""
ASSETS = APP_FOLDER / "assets"


@dataclass(frozen=True)
class Example:
    folder: str
    title: str
    about: str

    def event(self) -> Event:
        guests, dishes = (
            ASSETS / "examples" / self.folder / f for f in ("guests.csv", "dishes.csv")
        )
        event = Event(
            f"Made-up {self.title.lower()}",
            guests=tuple(GUESTS.read(Source(guests.read_bytes(), guests.name)).rows),
            dishes=tuple(DISHES.read(Source(dishes.read_bytes(), dishes.name)).rows),
            answers=(questions.answer(questions.ALLERGEN_LIST, ["eu"]),),
        )
        return identified(event)


def examples() -> list[Example]:
    listed = tomllib.loads((ASSETS / "examples" / "examples.toml").read_text(encoding="utf-8"))
    return [Example(folder, **fields) for folder, fields in listed.items()]


def template(table: Table) -> bytes:
    return (ASSETS / "templates" / f"{table}.csv").read_bytes()
