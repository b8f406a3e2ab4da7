"""Rows that lean on other rows: dittos, one person over several rows, and later replies."""

import re
from collections import defaultdict

from menusel.reading import marks
from menusel.reading.formats.grid import Cells, Row
from menusel.reading.guests.ledger import JOINED, Ledger
from menusel.reading.guests.mentions import has_needs
from menusel.reading.guests.person_columns import PersonColumns
from menusel.reading.guests.uses import NAMES, TO_REVIEW
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import UNUSED, Column, Layout, plain

_ADDED_UP = ("diet", "allergies", "notes", TO_REVIEW, "plus-one needs")
_MOST_NAMES = 10


def fill_dittos(layout: Layout, ledger: Ledger) -> None:
    for column in layout.columns:
        if column.role == UNUSED:
            continue
        dittos = {value for value in column.values if len(value) < 18 and marks.is_ditto(value)}
        above = ""
        for number, cells in layout.body if dittos else ():
            if cells[column.index] in dittos and above:
                cells[column.index] = above
                ledger.remark(number, "a ditto was read as the cell above it.")
            above = cells[column.index]


def joined(layout: Layout, seat: PersonColumns, ledger: Ledger) -> list[Row]:
    """One row for each person. A name alone never joins rows, since two people can share one."""
    rows = _with_continuations(layout, seat, ledger)
    dated = (c for c in layout.having(UNUSED) if WORDING["time"].found_in(c.words) and c.values)
    when = next(dated, None)
    bought = any(
        WORDING["purchase"].found_in(c.words) or c.role == "ticket" for c in layout.columns
    )
    role = "reference" if seat.having("reference") else "email" if when and not bought else ""
    keys = seat.having(role)
    if not keys or len(set(map(str.casefold, keys[0].values))) == keys[0].values.total():
        return rows
    people: dict[object, list[Row]] = defaultdict(list)
    for number, cells in rows:
        key = cells[keys[0].index].casefold()
        known = key and (role == "reference" or "@" in key)
        people[(key, plain(seat.name(cells))) if known else number].append((number, cells))
    kept, names = [], []
    for group in people.values():
        # Rows sent at one moment from one address are several people on one form.
        at_once = role == "email" and when and len({c[when.index] for _, c in group}) < len(group)
        if len(group) == 1 or at_once:
            kept += group
            continue
        in_order = group[::-1] if when and _newest_first(group, when) else group
        kept.append((group[0][0], _join(layout, [cells for _, cells in in_order])))
        names.append(seat.name(group[0][1]) or group[0][1][keys[0].index])
        for number, _ in group[1:]:
            ledger.leave_out(number, JOINED)
    if names:
        more = f" and {len(names) - _MOST_NAMES:,} more" * (len(names) > _MOST_NAMES)
        ledger.preview.notes.append(
            f"On several rows with the same “{keys[0].title}”, and counted once with the latest "
            f"reply and every need: {', '.join(names[:_MOST_NAMES])}{more}."
        )
    return sorted(kept, key=lambda row: row[0])


def _with_continuations(layout: Layout, seat: PersonColumns, ledger: Ledger) -> list[Row]:
    """A row of needs alone goes on from the one above, if every guest has more than a name."""
    names, needs = seat.having(*NAMES), seat.having(*_ADDED_UP)
    named = max((column.values.total() for column in names), default=0)
    if not named or named >= len(layout.body):
        return layout.body
    others = [column for column in layout.columns if column not in names + needs]
    evident = any(column.values.total() >= named for column in others)
    rows: list[Row] = []
    for number, cells in layout.body:
        only_needs = not any(cells[column.index] for column in names + others)
        if not (only_needs and rows and seat.name(rows[-1][1] if evident else _last(rows, seat))):
            rows.append((number, cells))
        elif evident:
            rows[-1] = rows[-1][0], _join(layout, [rows[-1][1], cells])
            ledger.leave_out(number, JOINED)
        else:
            _lend_needs(layout, rows, (number, cells), seat, ledger)
    return rows


def _last(rows: list[Row], seat: PersonColumns) -> Cells:
    return next((cells for _, cells in rows[:-9:-1] if seat.name(cells)), rows[-1][1])


def _lend_needs(
    layout: Layout, rows: list[Row], row: Row, seat: PersonColumns, ledger: Ledger
) -> None:
    """It may be a guest with no name, or more about the last one. Both readings are fed."""
    above, (number, cells) = _last(rows, seat), row
    for column in seat.having(*_ADDED_UP):
        if has_needs(above[column.index]) and has_needs(cells[column.index]):
            above[column.index] = _added(column, [above, cells])
            ledger.remark(number, "the needs were also given to the guest above, to be safe.")
    rows.append(row)


def _join(layout: Layout, rows: list[Cells]) -> Cells:
    cells = list(rows[-1])
    for column in layout.columns:
        filled = [row[column.index] for row in rows if row[column.index]]
        if column.role in _ADDED_UP:
            cells[column.index] = _added(column, rows)
        elif column.role == "tick for a need":
            cells[column.index] = next((text for text in filled if not marks.is_no(text)), "")
        elif column.role == "eats it":
            cells[column.index] = min(filled, key=marks.is_yes, default="")
        elif column.role == "meals attended" and column.words in ("meal", "session", "event"):
            cells[column.index] = "; ".join(filled)
        elif (filled and column.role not in ("cancelled", "plus-one name", "extra guests")) or (
            filled and column.role != "cancelled" and not _is_reply(layout, rows[-1])
        ):
            cells[column.index] = filled[-1]
    return cells


def _is_reply(layout: Layout, cells: Cells) -> bool:
    """A whole new reply that names no plus-one withdraws an earlier one."""
    return any(cells[column.index] for column in layout.having("attending"))


def _added(column: Column, rows: list[Cells]) -> str:
    filled = list(dict.fromkeys(row[column.index] for row in rows if row[column.index]))
    return "; ".join([text for text in filled if has_needs(text)] or filled[-1:])


def _newest_first(group: list[Row], when: Column) -> bool:
    """Only if the dates say so whether the day or the month comes first."""
    first, last = (_moments(cells[when.index]) for _, cells in (group[0], group[-1]))
    orders = first.keys() & last.keys()
    return bool(orders) and all(first[order] > last[order] for order in orders)


def _moments(text: str) -> dict[str, list[int]]:
    if not (date := re.match(r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})", text)):
        return {}
    a, b, c = map(int, date.groups())
    time = [int(part) for part in re.findall(r"\d{1,9}", text[date.end() :])[:3]]
    if time and (half := re.search(r"(?i)([ap])m\b", text)):
        time[0] = time[0] % 12 + 12 * (half[1].lower() == "p")
    dates = {"ymd": [a, b, c]} if a > 31 else {"dmy": [c, b, a], "mdy": [c, a, b]}
    return {order: day + time for order, day in dates.items() if day[1] <= 12}
