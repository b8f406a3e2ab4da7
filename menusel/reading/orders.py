"""An order to check: dishes and their quantities."""

import re
from collections.abc import Sequence

from menusel.planning.model.event import OrderLine
from menusel.reading.formats.grid import Cells, Sheet
from menusel.reading.layout import UNUSED, Column, Layout, is_total, plain
from menusel.reading.preview import Format, Preview, cell_of
from menusel.reading.tables import read_table

_HEADERS = {
    "dish": re.compile(r"(dish|item|product|menu item|food)( name)?|name"),
    "quantity": re.compile(r"quantity|qty|units?|amount|count|number|order(ed)?|how many"),
    "meal": re.compile(r"meal|sitting"),
    "unit": re.compile(r"size|unit size|sold (as|by)"),
}
ROLES = (UNUSED, *_HEADERS)
_NEEDED = ("dish", "quantity")


def _role(header: str) -> str | None:
    words = re.sub(r" units$", "", plain(header))
    return next((role for role, pattern in _HEADERS.items() if pattern.fullmatch(words)), None)


def recognised(cells: Cells) -> int:
    return sum(_role(cell) is not None for cell in cells)


def _names_units(column: Column, layout: Layout) -> bool:
    """A column headed "Unit" holds either quantities or sizes, such as "half tray"."""
    if column.values:
        return column.share(lambda value: re.search(r"[^\W\d]", value)) > 0.5
    return any(c is not column and _role(c.header) == "quantity" for c in layout.columns)


def assign_roles(layout: Layout, preview: Preview[OrderLine]) -> None:
    for column, by_place in zip(
        layout.columns, [*_NEEDED, *[None] * len(layout.columns)], strict=False
    ):
        role = _role(column.header) if layout.header else by_place
        if (
            role == "quantity"
            and column.words in ("unit", "units")
            and _names_units(column, layout)
        ):
            role = "unit"
        if role and not column.chosen and not layout.having(role):
            column.role = role
    for role in _NEEDED:
        if not layout.having(role):
            preview.doubts.append(f"No column gives the {role}. Head one “{role}”, or choose it.")


def read_rows(layout: Layout, preview: Preview[OrderLine], _: Sequence[Sheet]) -> None:
    columns = [layout.having(role) for role in ("dish", "unit", "quantity", "meal")]
    for number, cells in layout.body:
        dish, unit, quantity, meal = (cell_of(cells, having) for having in columns)
        if layout.repeats_header(cells) or any(map(is_total, (cells[0], dish))):
            preview.left_out.append((number, "a header or a total"))
        elif dish or quantity:
            sized = dish and unit and not dish.casefold().endswith(f"({unit.casefold()})")
            preview.add(number, OrderLine(f"{dish} ({unit})" if sized else dish, quantity, meal))
        else:
            preview.left_out.append((number, "no dish and no quantity"))


ORDER = Format("order", ROLES, recognised, assign_roles, read_rows, r"order", read_table)
