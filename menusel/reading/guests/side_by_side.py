"""The row's own guest, or several where a second list stands to the right of the first."""

from collections import Counter

from menusel.reading.guests.person_columns import PersonColumns
from menusel.reading.guests.uses import COMPANIONS, NAMES, REPLIES, SAID
from menusel.reading.layout import Column, Layout, plain

_SHARED = (*SAID, *REPLIES, "table")


def own_seats(layout: Layout) -> list[PersonColumns]:
    """One seat, unless the same headers start again to the right for a second list."""
    columns = [column for column in layout.columns if column.role not in COMPANIONS]
    words = _repeatable_words(columns)
    headers = Counter(words.values())
    again = [c for c in columns if c.header and headers[words[c.index]] > 1]
    names = [column for column in again if column.role in NAMES]
    starts = [c.index for c in names if words[c.index] == words[names[0].index]]
    if len(starts) < 2:
        asked_again = {c.index for c in columns if c.role in SAID and headers[words[c.index]] > 1}
        starts = [c.index for c in columns if c.role == "name" and c.index + 1 in asked_again]
    if len(starts) < 2:
        return [PersonColumns(columns)]
    # What stands before the first name, such as a table's number, stands before each.
    repeated = [c.index for c in again if headers[words[c.index]] >= len(starts)]
    if not repeated:
        return [PersonColumns(columns)]
    starts = [start - max(0, starts[0] - repeated[0]) for start in starts]
    seats: list[PersonColumns] = []
    for start, end in zip(starts, [*starts[1:], columns[-1].index + 1], strict=True):
        block = [c for c in columns if start <= c.index < end]
        outside = [c for c in columns if c.index < starts[0] or c.index > repeated[-1]]
        shared = [
            column
            for column in outside
            if column not in block and (not seats or column.role in _SHARED)
        ]
        seats.append(PersonColumns(sorted(block + shared, key=lambda column: column.index)))
    return seats


def _repeatable_words(columns: list[Column]) -> dict[int, str]:
    """Without a heading such as "Table 2", if each such heading has its own names and needs."""
    below = {c.index: plain(c.header.rpartition(": ")[2]) for c in columns}
    for roles in (NAMES, SAID):
        found = [below[column.index] for column in columns if column.role in roles]
        if len(set(found)) == len(found):
            return {column.index: column.words for column in columns}
    return below
