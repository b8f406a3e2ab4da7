"""Where an event's knowledge came from: facts, files and guests' own replies. It is stored."""

from typing import Literal

from menusel.planning.model.stored import Stored


class Fact(Stored, frozen=True):
    """Something that is known of the dish with the id `dish`, and whose word it is.

    `known` is what was known of the dish on that ISO `date`. A fact about some guests only has
    their `needs`, and the ids of the `guests` whom it has covered.
    """

    dish: int
    topic: str
    value: tuple[str, ...] = ()
    source: Literal["menu", "planner", "caterer"] = "planner"
    date: str = ""
    known: str = ""
    needs: tuple[str, ...] = ()
    guests: tuple[int, ...] = ()


class FileReading(Stored, frozen=True):
    """How the planner had a file read, for the next one with the same column titles.

    `uses` has titles with their uses, and `lines` has a menu's lines with their corrected roles.
    """

    table: Literal["guests", "dishes"]
    titles: tuple[str, ...] = ()
    uses: tuple[tuple[str, str], ...] = ()
    sheet: str = ""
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
