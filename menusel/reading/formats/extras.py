"""What a table holds besides its cells' text, in one form for workbooks and documents."""

from dataclasses import dataclass, field
from typing import NamedTuple

Place = tuple[int, int]
"""A row's number, from 1, and a column's index, from 0."""

NO_VALUE = "\0formula"
"""Stands for a formula whose value was never worked out."""

ERRORS = frozenset(
    "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL! #SPILL! #CALC! #ERROR! #NV #BEZUG!".split()
)


class Look(NamedTuple):
    """Colours are RRGGBB, and empty where they are the usual ones."""

    fill: str = ""
    ink: str = ""
    struck: bool = False


PLAIN = Look()
Run = tuple[int, int, Look]
"""The first and last of some columns that look alike."""


class MergedCells(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


class Struck(NamedTuple):
    """The two parts of a cell's text."""

    kept: str
    gone: str


@dataclass
class Extras:
    """Places are the workbook's own. `columns` gives its column for each of the grid's.

    `rows` are those that the places refer to, and `origins` the places before a sheet was turned.
    In a document, pictures stand inside their cells, where a workbook's only float over them.
    `unplaced` has the rows with something on them that may be a mark and is in no one cell.
    """

    columns: list[int] = field(default_factory=list)
    rows: list[tuple[int, list[str]]] = field(default_factory=list, repr=False)
    origins: dict[Place, Place] = field(default_factory=dict)
    merges: list[MergedCells] = field(default_factory=list)
    unreadable: dict[Place, str] = field(default_factory=dict)
    struck: dict[Place, Struck] = field(default_factory=dict)
    comments: dict[Place, str] = field(default_factory=dict)
    pictures: set[Place] = field(default_factory=set)
    boxes: list[str] = field(default_factory=list)
    margins: list[str] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    row_looks: dict[int, list[Run]] = field(default_factory=dict)
    column_looks: dict[int, Look] = field(default_factory=dict)
    unplaced: set[int] = field(default_factory=set)
    of_document: bool = False

    def look(self, row: int, column: int) -> Look:
        for first, last, look in reversed(self.row_looks.get(row, ())):
            if first <= column <= last:
                return look
        return self.column_looks.get(column, PLAIN)

    def looks(self, row: int) -> list[Look]:
        """For each of the grid's columns."""
        return [self.look(row, column) for column in self.columns]

    def address(self, place: Place) -> str:
        """As a spreadsheet shows it, such as B2. A document's cell is known by its line."""
        row, column = self.origins.get(place, place)
        if self.of_document:
            return f"line {row}"
        letters, column = "", column + 1
        while column:
            column, letter = divmod(column - 1, 26)
            letters = chr(65 + letter) + letters
        return f"{letters}{row}"


def look_of(fill: str, ink: str, *, struck: bool) -> Look:
    fill, ink = fill[-6:].upper(), ink[-6:].upper()
    return Look("" if fill == "FFFFFF" else fill, "" if ink == "000000" else ink, struck)


def parts_of(pieces: list[tuple[str, bool]]) -> Struck:
    """From pieces of text, each struck through or not."""
    kept, gone = (
        " ".join("".join(text if struck == wanted else " " for text, struck in pieces).split())
        for wanted in (False, True)
    )
    return Struck(kept.strip(" ,;/"), gone.strip(" ,;/"))
