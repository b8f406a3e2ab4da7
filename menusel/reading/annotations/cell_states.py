"""Cells that cannot be read, that are struck through, or that are hidden."""

from collections import defaultdict

from menusel.reading import marks
from menusel.reading.annotations.table import (
    AGAINST,
    CHART,
    CLAIMS,
    NAMES,
    NEEDS,
    TICKS,
    UNSURE,
    AnnotatedTable,
    is_dietary,
    listed,
)
from menusel.reading.formats.extras import NO_VALUE, Place, Struck
from menusel.reading.formats.grid import RECALCULATE, Cells
from menusel.reading.layout import UNUSED, Column, is_total
from menusel.reading.preview import rows_text

_UNREAD = "unreadable cell"
_STANDS_IN = {
    **dict.fromkeys((*NEEDS, "tick for a need", "eats it"), _UNREAD),
    **dict.fromkeys((*CHART, "contains"), UNSURE),
}
_SAFELY_BLANK = ("labels", "free from", "tick: label", "tick: free of it")
_IMMATERIAL = ("table", "email", "reference", "popularity", "plus-one choice")


def heed_unreadable(table: AnnotatedTable) -> None:
    """An error or a missing value is never taken for an empty cell."""
    unreadable = table.extras.unreadable
    if not unreadable:
        return
    header = header_rows(table)
    headed = {
        k for k, title in zip(table.extras.columns, table.layout.header, strict=False) if title
    }
    has_names = bool(table.layout.having(*NAMES))
    stopping: dict[tuple[str, str], list[Place]] = defaultdict(list)
    for place, error in sorted(unreadable.items()):
        what = "a formula with no stored value" if error == NO_VALUE else f"the error {error}"
        cells, column = table.rows.get(place[0]), table.columns.get(place[1])
        if place[0] in header and not (column and (column.header or column.chosen)):
            stopping[what, column.title if column else ""] += [place] * bool(column)
        elif place[0] < header.stop or any(map(is_total, cells or ())):
            continue
        elif column is None:
            # Its column was laid out afresh, as when each answer has a row.
            stopping[what, ""] += [place] * (place[1] in headed)
        elif column.role in (UNUSED, *_IMMATERIAL):
            if not (column.values or column.chosen):
                table.tell("Only formulas with no value are under {}.", f"“{column.title}”")
        elif cells is None and has_names and column.role not in NAMES:
            # A formula filled down past the last row.
            continue
        elif cells is not None and column.role in (*_STANDS_IN, *_SAFELY_BLANK):
            table.put(cells, column, _STANDS_IN.get(column.role, ""))
            table.tell(f"There is {what} in {{}}, read as unknown. {RECALCULATE}", place)
        else:
            stopping[what, column.title].append(place)
    _stop_at(table, stopping)


def _stop_at(table: AnnotatedTable, stopping: dict[tuple[str, str], list[Place]]) -> None:
    for (what, title), places in stopping.items():
        if places:
            instead = f" Or else set that column, “{title}”, to “{UNUSED}”." * bool(title)
            where = listed(list(map(table.extras.address, places[:1000])))
            table.doubt(f"There is {what} in {where}. {RECALCULATE}{instead}")


def header_rows(table: AnnotatedTable) -> range:
    layout = table.layout
    first = layout.above[-1][0] + 1 if layout.above else 1
    end = layout.body[0][0] if layout.body else table.sheet.rows[-1][0] + 1
    own = [number for number, _ in table.sheet.rows[:40] if first <= number < end]
    return range(own[0], own[-1] + 1) if own and layout.header else range(first, first)


def heed_struck(table: AnnotatedTable) -> None:
    """What is struck through no longer lets food in, but it still rules food out."""
    struck = table.extras.struck
    if not struck:
        return
    _heed_struck_headers(table)
    found = list(table.cells_at(struck))
    gone = set()
    for (row, _), cells, column, parts in found:
        if column.role in NAMES and cells[column.index]:
            table.put(cells, column, parts.kept)
            if table.of_guests and parts.kept and is_dietary(parts.gone):
                table.hold_against([row], parts.gone.strip("()"))
            if not table.name(cells):
                gone.add(row)
                table.drop(row, "struck through")
    for place, cells, column, parts in found:
        if place[0] in gone or not parts.gone or column.role == UNUSED:
            continue
        if column.role in AGAINST and not _says_none(parts.gone):
            table.put(cells, column, _with_struck(parts, column))
            table.tell("Text struck through in {} still counts. Delete it if it is wrong.", place)
        else:
            _without_struck(table, cells, column, parts)
            table.tell("Text struck through in {} was not read.", place)


def _heed_struck_headers(table: AnnotatedTable) -> None:
    header = header_rows(table)
    for (row, k), parts in table.extras.struck.items():
        column = table.used.get(k)
        if row in header and column and column.role in CLAIMS and not (parts.kept or column.chosen):
            column.role = UNUSED
            table.tell("The header in {} is struck through, so its column is not used.", (row, k))


def _says_none(text: str) -> bool:
    return marks.is_no(text) or text.casefold() in ("n/a", "nil", "not", "free", "-free")


def _with_struck(parts: Struck, column: Column) -> str:
    if column.role in TICKS and not marks.is_no(parts.kept):
        return parts.kept
    return parts.gone if marks.is_no(parts.kept) else f"{parts.kept}; {parts.gone}"


def _without_struck(table: AnnotatedTable, cells: Cells, column: Column, parts: Struck) -> None:
    # A "none" that is withdrawn, with nothing in its place, leaves the matter open.
    table.put(cells, column, parts.kept or _STANDS_IN.get(column.role, ""))


def heed_hidden(table: AnnotatedTable) -> None:
    """A filter hides rows that still count, so everything hidden is read."""
    extras = table.extras
    if extras.hidden_rows and (rows := sorted(extras.hidden_rows & table.rows.keys())):
        table.note(f"Hidden rows were read too ({rows_text(rows)}). Delete any that do not count.")
    for k, column in table.used.items():
        if any(k in hidden for hidden in extras.hidden_columns):
            table.tell("Hidden columns were read too: {}.", f"“{column.title}”")
