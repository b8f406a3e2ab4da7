"""A sheet that was turned on its side after it was read, with its extras turned to match."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from menusel.reading.formats.extras import PLAIN, Extras, Place
from menusel.reading.formats.grid import Sheet

T = TypeVar("T")
_MOST_REMARKS = 100


def with_matching_extras(sheet: Sheet) -> Sheet:
    """A turned sheet has a row for each column, and then the rows that were not turned."""
    old = sheet.extras
    if not old.rows or sheet.rows is old.rows:
        return sheet
    moved = _moves(sheet)

    def move(found: Mapping[Place, T]) -> dict[Place, T]:
        return {moved[place]: value for place, value in found.items() if place in moved}

    new = Extras(
        rows=sheet.rows,
        columns=list(range(max(len(cells) for _, cells in sheet.rows))),
        origins={after: before for before, after in moved.items()},
        unreadable=move(old.unreadable),
        struck=move(old.struck),
        comments=move(old.comments),
        pictures=set(move(dict.fromkeys(old.pictures))),
        boxes=[*old.boxes, *(text for place, text in old.comments.items() if place not in moved)],
        margins=old.margins,
        of_document=old.of_document,
    )
    for (row, column), (new_row, new_column) in moved.items():
        if (look := old.look(row, column)) != PLAIN:
            new.row_looks.setdefault(new_row, []).append((new_column, new_column, look))
        if any(column in hidden for hidden in old.hidden_columns[:100]):
            new.hidden_rows.add(new_row)
    _spread_merges(sheet, moved)
    return replace(sheet, extras=new)


def _moves(sheet: Sheet) -> dict[Place, Place]:
    old, moved = sheet.extras, dict[Place, Place]()
    unturned = {id(cells): number for number, cells in sheet.rows}
    turned = [number for number, cells in old.rows if id(cells) not in unturned]
    remarks = [(n, cells) for n, cells in old.rows if id(cells) in unturned][:_MOST_REMARKS]
    for k, column in enumerate(old.columns):
        moved |= {(number, column): (k + sheet.rows[0][0], at) for at, number in enumerate(turned)}
        moved |= {(n, column): (unturned[id(c)], k) for n, c in remarks}
    return moved


def _spread_merges(sheet: Sheet, moved: dict[Place, Place]) -> None:
    """What was merged across several dishes speaks for each."""
    rows, columns = dict(sheet.rows), sheet.extras.columns
    for merge in sheet.extras.merges[:5000]:
        first = moved.get((merge.top, merge.left))
        if not first or not (first[0] > sheet.rows[0][0] and first[1] and first[0] in rows):
            continue
        text = "".join(rows[first[0]][first[1] : first[1] + 1])
        for number in range(merge.top, min(merge.bottom, merge.top + 50) + 1):
            for column in (k for k in columns if merge.left < k <= merge.right):
                row, at = moved.get((number, column), (0, 0))
                if row in rows and row != first[0]:
                    rows[row][at] = text
