"""Bad input, told in a way that says where it is and what to do."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Table = Literal["guests", "dishes", "order"]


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


class TableError(InputError):
    """Faults in an event's tables, kept apart so that a caller can point to each one's source."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))
