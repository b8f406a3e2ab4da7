"""What a file would bring in, for the planner to see before anything is replaced."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, Literal, NamedTuple, TypeVar

from menusel.diet.records import Answer
from menusel.planning.model.errors import Table
from menusel.planning.model.terms import Terms
from menusel.reading.corrections import Correction
from menusel.reading.formats.document import Document
from menusel.reading.formats.grid import Cells, Row, Sheet
from menusel.reading.layout import Column, Layout, find_layout

RowT = TypeVar("RowT")


class ReadAs(NamedTuple):
    """What one line of a written menu was read as. `dish` is the number of its name's line."""

    use: Literal["dish", "description", "price", "heading", "terms", "not-dish"]
    dish: int = 0


@dataclass
class Preview(Generic[RowT]):
    """`numbers` gives each row's place in the file. `doubts` are too grave to read past.

    `lines` is the file's own text by row number.
    A menu has `terms`, and `is_table` unless it is written out as text or as a document. Then it
    has its `document`, and `read_as` by line number.
    """

    source: str
    sheet: str = ""
    sheets: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    rows: list[RowT] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    left_out: list[tuple[int, str]] = field(default_factory=list)
    answers: list[Answer] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    lines: dict[int, str] = field(default_factory=dict)
    terms: Terms = field(default_factory=Terms)
    is_table: bool = False
    document: Document | None = None
    read_as: dict[int, ReadAs] = field(default_factory=dict)

    def add(self, number: int, row: RowT) -> None:
        self.rows.append(row)
        self.numbers.append(number)


@dataclass(frozen=True)
class Source:
    """A file, and what the planner has said of how to read it. `roles` maps titles to uses."""

    data: bytes
    name: str
    sheet: str | None = None
    roles: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    corrections: tuple[Correction, ...] = ()


@dataclass(frozen=True)
class Format(Generic[RowT]):
    """How to read one kind of table."""

    table: Table
    roles: tuple[str, ...]
    recognised: Callable[[Cells], int]
    assign_roles: Callable[[Layout, Preview[RowT]], None]
    read_rows: Callable[[Layout, Preview[RowT], Sequence[Sheet]], None]
    sheet_names: str
    reader: Callable[["Format[RowT]", Source], Preview[RowT]]
    lay_out: Callable[[list[Row], Callable[[Cells], int]], Layout] = field(default=find_layout)

    def read(self, source: Source) -> Preview[RowT]:
        """Raises InputError if the file holds nothing to read. Lesser trouble is in the doubts."""
        return self.reader(self, source)


def cell_of(cells: Cells, columns: Sequence[Column]) -> str:
    """The first of these columns that is filled in."""
    for column in columns:
        if cells[column.index]:
            return cells[column.index]
    return ""


def rows_text(numbers: Sequence[int]) -> str:
    shown = ", ".join(map(str, numbers[:5]))
    more = f" and {len(numbers) - 5:,} more" if len(numbers) > 5 else ""
    return f"row{'s' * (len(numbers) > 1)} {shown}{more}"
