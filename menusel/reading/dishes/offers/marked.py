"""A line with what has been learnt of it before its dishes are read."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from menusel.planning.model.event import Dish
from menusel.reading.corrections import Correction
from menusel.reading.dishes.line_parts import Role
from menusel.reading.formats.document import TextLine

TAKEN = "…"
"""The text of a line from which all has been taken."""


END = TextLine("", apart=True)
"""Stands below the last line."""


class Filling(NamedTuple):
    name: str
    price: str


@dataclass(frozen=True)
class MarkedLine(TextLine):
    """`role` is the line's role where that is certain, and `correction` the planner's.

    The other fields were taken out of it.
    """

    role: Role | None = None
    correction: Correction | None = None
    supplement: str = ""
    fillings: tuple[Filling, ...] = ()


def marked(line: TextLine, **changes: Any) -> MarkedLine:
    return MarkedLine(**(vars(line) | changes))


def role_of(line: TextLine) -> Role | None:
    return line.role if isinstance(line, MarkedLine) else None


def correction_of(line: TextLine) -> Correction | None:
    return line.correction if isinstance(line, MarkedLine) else None


def fillings_in(lines: Iterable[TextLine]) -> tuple[Filling, ...]:
    """Those of the first line that has any."""
    return next((x.fillings for x in lines if isinstance(x, MarkedLine) and x.fillings), ())


@dataclass(frozen=True)
class Listed:
    """A dish and its place: its line's `number`, and that of its `heading`, or 0.

    `lines` are its own lines in a written menu, and `fillings` those that are priced for it.
    """

    dish: Dish
    number: int
    heading: int
    lines: tuple[TextLine, ...] = ()
    fillings: tuple[Filling, ...] = ()
