"""Merging one field of a row, given what it held before the planner changed it by hand."""

from dataclasses import dataclass
from typing import Generic

from msgspec.structs import replace

from menusel.planning.editing.hand_edits import field_text, last_read
from menusel.planning.model.event import Dish, Guest, HandEdit
from menusel.planning.model.identities import Row


@dataclass(frozen=True)
class Change(Generic[Row]):
    """`warnings` are new allergies or allergens. `kept` are needs that newer words leave out.

    `unsaid` are needs whose cell is now blank, which alone is no change.
    """

    row: Row
    details: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    kept: tuple[str, ...] = ()
    unsaid: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.details or self.warnings or self.kept)


def merged_list(old: Guest | Dish, new: Guest | Dish, field: str) -> tuple[str, ...]:
    """The file's additions and removals, made to the list as the planner has it."""
    before, now = last_read(old, field), getattr(new, field)
    kept = (term for term in getattr(old, field) if term in now or term not in before)
    return tuple(dict.fromkeys((*kept, *(term for term in now if term not in before))))


def with_edits_against(row: Row, new: Row, fields: list[str]) -> Row:
    """The planner's edits to these fields now stand against the newer file."""
    edits = (
        HandEdit(e.field, field_text(new, e.field)) if e.field in fields else e for e in row.edited
    )
    return replace(row, edited=tuple(e for e in edits if e.was != field_text(row, e.field)))


def told(label: str, before: str, after: str) -> list[str]:
    if before.casefold().split() == after.casefold().split():
        return []
    return [f"{label}: {after or 'none'}" + f" (was {before})" * bool(before)]
