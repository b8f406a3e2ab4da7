"""Bad input, told in a way that says where it is and what to do."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, TypeVar

from menusel.planning.model.cells import CellError

Table = Literal["guests", "dishes", "order"]
_T = TypeVar("_T")


class InputError(ValueError):
    """Input that cannot be used. The message names the place, the cause and the remedy."""


@dataclass(frozen=True)
class Problem:
    """A fault in a table. `row` counts from 0, and is None for the table as a whole."""

    table: Table
    row: int | None
    text: str

    def __str__(self) -> str:
        row = "" if self.row is None else f", row {self.row + 1}"
        return f"{self.table.capitalize()}{row}: {self.text}"


class Faults(list[Problem]):
    """The problems met while reading on."""

    def add(self, table: Table, row: int | None, text: str) -> None:
        self.append(Problem(table, row, text))

    def cell(self, table: Table, row: int, read: Callable[[], _T], otherwise: _T) -> _T:
        try:
            return read()
        except CellError as error:
            self.add(table, row, str(error))
            return otherwise


class TableError(InputError):
    """Faults in an event's tables, kept apart so that a caller can point to each one's source."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))
