"""Where an event's knowledge came from: facts, files and guests' own replies. It is stored."""

from typing import Literal

from menusel.diet.records import DishCard, Source
from menusel.planning.model.stored import Stored

RULING = "ruling"
"""The topic of the planner's own verdict on a dish."""
UNKNOWN = "unknown"
"""The value of a ruling that keeps a dish from some guests only because too little is known."""


class Fact(Stored, frozen=True):
    """Something that was said of the dish with the id `dish`, or of its `variant` in these words.

    `topic` is the key of the question without the dish's name, or RULING. On the ISO `date` the
    dish was `known` by this card, and those things had been `learned` against it.

    A fact for one `guest` has their id. A ruling for everyone with some `needs` has, under
    `guests`, those whom a ban has followed, or those of them for whom a yes was meant.
    """

    dish: int
    topic: str
    value: tuple[str, ...] = ()
    source: Source = "planner"
    date: str = ""
    known: DishCard | None = None
    learned: tuple[str, ...] = ()
    variant: str = ""
    needs: tuple[str, ...] = ()
    guest: int = 0
    guests: tuple[int, ...] = ()
    summary: str = ""


class Departed(Stored, frozen=True):
    """A name of a deleted row that some fact is about. A row of that name gets the facts back."""

    table: Literal["guests", "dishes"]
    id: int
    name: str


class FileReading(Stored, frozen=True):
    """How the planner had a file read, for the next one with the same column titles.

    `uses` has titles with their uses, and `lines` has a menu's lines with their corrected roles.
    """

    table: Literal["guests", "dishes"]
    titles: tuple[str, ...] = ()
    uses: tuple[tuple[str, str], ...] = ()
    sheets: tuple[str, ...] = ()
    encoding: str = ""
    lines: tuple[tuple[str, str], ...] = ()


class Invitation(Stored, frozen=True):
    """The form on which guests answer for themselves, which its `token` opens.

    Replies are kept outside the event until they are merged. `merged` has the id of each that has
    been, with its revision at the time.
    """

    token: str
    closed: bool = False
    merged: tuple[tuple[str, int], ...] = ()
