"""What a row held before the planner changed it by hand."""

from typing import Any

import msgspec

from menusel.planning.model.event import Dish, Guest, HandEdit


def last_read(row: Guest | Dish, field: str) -> Any:
    """What the last file said."""
    value = getattr(row, field)
    was = next((edit.was for edit in row.edited if edit.field == field), None)
    if was is None or isinstance(value, str):
        return value if was is None else was
    try:
        return msgspec.json.decode(was, type=type(row).__annotations__[field])
    except msgspec.DecodeError:
        return value


def is_edited(row: Guest | Dish, field: str) -> bool:
    return any(edit.field == field for edit in row.edited)


def is_typed(row: Guest | Dish) -> bool:
    """Whether the planner added it by hand, so that no file would have it."""
    return HandEdit("name") in row.edited


def field_text(row: Guest | Dish, field: str) -> str:
    """A field in the form that a hand edit records."""
    value = getattr(row, field)
    return value if isinstance(value, str) else msgspec.json.encode(value).decode()
