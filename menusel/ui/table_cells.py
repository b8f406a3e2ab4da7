"""Between an event's rows and the cells that the table editor shows.

A column is named for a field. One such as "price 2" is that field of a dish's second size. One for
a guest's attendance carries its meal in its name, since the editor hands back nothing but names.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import msgspec
import pandas as pd
from msgspec.structs import replace

from menusel.planning.editing import needs_cells
from menusel.planning.meals.attendance import attendance_at, with_reply
from menusel.planning.model.errors import Table
from menusel.planning.model.event import Dish, Guest, Meal, OrderLine, Size
from menusel.reading.marks import reply

Columns = Mapping[str, Any]
_BLANK_ROWS: dict[Table, Guest | Dish | OrderLine] = {
    "guests": Guest(),
    "dishes": Dish(),
    "order": OrderLine(),
}
_DTYPES: dict[type, Any] = {list: object, bool: bool, str: "str"}
_AT = "at "


def meal_column(meal: Meal) -> str:
    return _AT + msgspec.json.encode(meal).decode()


@lru_cache(256)
def _meal_of(column: str) -> Meal:
    return msgspec.json.decode(column.removeprefix(_AT), type=Meal)


def as_frame(table: Table, rows: tuple[Any, ...], columns: Columns) -> pd.DataFrame:
    """Numbered from 1, as the messages about rows are."""
    index, series = pd.RangeIndex(1, len(rows) + 1), {}
    for name in (name for name in columns if name != "_index"):
        dtype = _DTYPES[type(shown(_BLANK_ROWS[table], name))]
        series[name] = pd.Series([shown(row, name) for row in rows], index, dtype=dtype)
    return pd.DataFrame(series)


def shown(row: Any, column: str) -> Any:
    if column.startswith(_AT):
        return attendance_at(_meal_of(column), row)
    if column in needs_cells.SORTS:
        return needs_cells.cell_text(row, column)
    name, _, size = column.partition(" ")
    value = getattr(_sizes(row, int(size))[int(size) - 2] if size else row, name)
    return list(value) if isinstance(value, tuple) else value


def edited_rows(table: Table, rows: tuple[Any, ...], edits: Mapping[str, Any]) -> tuple[Any, ...]:
    result, deleted = list(rows), set(edits["deleted_rows"])
    for position, cells in edits["edited_rows"].items():
        result[int(position)] = edited_row(rows[int(position)], cells)
    kept = (row for position, row in enumerate(result) if position not in deleted)
    return (*kept, *(edited_row(_BLANK_ROWS[table], cells) for cells in edits["added_rows"]))


def edited_row(row: Any, cells: Mapping[str, Any]) -> Any:
    """Only the fields behind these cells change."""
    blank = type(row)()
    for column, typed in cells.items():
        name, _, size = column.partition(" ")
        if column.startswith(_AT):
            row = with_reply(row, _meal_of(column), _cell("attending", typed, None))
        if not hasattr(blank, name):
            continue
        value = _cell(name, typed, getattr(blank, name))
        if name in needs_cells.SORTS:
            row = needs_cells.with_cell(row, name, value)
        elif size:
            row = _with_size(row, int(size), name, value)
        else:
            row = replace(row, **{name: value})
    return row


def changes_other_cells(rows: tuple[Any, ...], edits: Mapping[str, Any]) -> bool:
    """Whether an edit alters what another cell shows.

    A ticket decides a guest's meals, a yes to a meal decides that they are coming, and an allergy
    ends their "Not said".
    """
    for position, cells in edits["edited_rows"].items():
        row = rows[int(position)]
        at_a_meal = any(column.startswith(_AT) for column in cells)
        if "ticket" in cells or (at_a_meal and edited_row(row, cells).attending != row.attending):
            return True
        if isinstance(row, Guest) and row.has_not_said:
            on_screen = cells.get("diet", shown(row, "diet")) or ""
            if shown(edited_row(row, cells), "diet") != on_screen:
                return True
    return False


def _sizes(dish: Dish, number: int) -> list[Size]:
    """The sizes after the first, with empty ones as far as this one."""
    return [*dish.other_sizes, *[Size()] * (number - 1 - len(dish.other_sizes))]


def _with_size(dish: Dish, number: int, name: str, value: str) -> Dish:
    sizes = _sizes(dish, number)
    sizes[number - 2] = replace(sizes[number - 2], **{name: value})
    while sizes and sizes[-1] == Size():
        sizes.pop()
    return replace(dish, other_sizes=tuple(sizes))


def _cell(name: str, value: Any, default: Any) -> Any:
    if not value:
        return default
    if name == "attending":
        return reply(value) or "undecided"
    if isinstance(default, tuple):
        # Pasted tags are split at commas only.
        items = [value] if isinstance(value, str) else value
        return tuple(tag.strip() for item in items for tag in item.split(";") if tag.strip())
    return True if isinstance(default, bool) else str(value)
