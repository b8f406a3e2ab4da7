"""Merged cells. Each row under a merge comes here with a copy of its text."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import product

from menusel.reading import marks
from menusel.reading.annotations.table import (
    AGAINST,
    CHART,
    CLAIMS,
    NAMES,
    NEEDS,
    TICKS,
    AnnotatedTable,
)
from menusel.reading.formats.extras import Extras, MergedCells
from menusel.reading.layout import Column

_HEADS = ("count", "adults", "children", "extra guests", "count with a need")
_SEVERAL = re.compile(r"\b(and|family|party|group|team|table|guests|the \w+s)\b|[&+]", re.I)
_MOST_SPREAD, _FARTHEST_SPREAD = 2000, 30
_Block = tuple[int, ...]


def spread_annotations(extras: Extras) -> None:
    """A picture, a comment or a colour on a merged cell is on each of the cells that it covers."""
    for top, left, bottom, right in extras.merges[:_MOST_SPREAD]:
        rows = range(top, min(bottom + 1, top + _FARTHEST_SPREAD))
        columns = range(left, min(right + 1, left + _FARTHEST_SPREAD))
        if extras.pictures and not extras.pictures.isdisjoint(product(rows, columns)):
            extras.pictures.update(product(rows, columns))
        if comment := extras.comments.get((top, left)):
            for place in product(rows, columns):
                extras.comments.setdefault(place, comment)
        if (look := extras.look(top, left)).fill:
            for row in rows:
                extras.row_looks.setdefault(row, []).append((left, columns.stop - 1, look))


def heed_merges(table: AnnotatedTable) -> None:
    if not table.extras.merges:
        return
    numbers = list(table.rows)
    heads: dict[_Block, list[Column]] = defaultdict(list)
    names: dict[_Block, None] = {}
    for merge in dict.fromkeys(table.extras.merges):
        column = table.columns.get(merge.left)
        if not (column and merge.top in table.rows and table.rows[merge.top][column.index]):
            continue
        block = tuple(
            numbers[bisect_left(numbers, merge.top) : bisect_right(numbers, merge.bottom)]
        )
        if merge.right > merge.left:
            _spread_across(table, merge, column, block)
        if len(block) > 1 and column.role in NAMES:
            names[block] = None
        elif len(block) > 1 and column.role in _HEADS:
            heads[block].append(column)
    joined = {block for block in names if _join_rows(table, block, counted=heads.get(block, []))}
    for block, columns in heads.items():
        if block not in joined:
            _share_heads(table, block, columns)


def _spread_across(table: AnnotatedTable, merge: MergedCells, first: Column, block: _Block) -> None:
    """Words spread to each column where they rule food out. A heading is left alone."""
    cells = table.rows[merge.top]
    text = cells[first.index]
    if not table.name(cells) or (first.role in NAMES and set(cells) <= {"", text}):
        return
    for k in range(merge.left + 1, min(merge.right, max(table.used, default=0)) + 1):
        if (column := table.used.get(k)) is None:
            continue
        if first.role in NAMES:
            # A cell that a name covers was never filled in, so it is not a blank.
            for number in block if column.role in CHART else ():
                table.unsettle(table.rows[number], column)
            continue
        like = column.role == first.role and column.role in CLAIMS and marks.is_mark(text)
        if like or column.role in TICKS or (column.role in NEEDS and first.role != column.role):
            for number in block:
                table.put(table.rows[number], column, text)


def _join_rows(table: AnnotatedTable, block: _Block, counted: list[Column]) -> bool:
    """A name merged down is one guest or dish, unless its rows are its members or its sizes."""
    rows = [table.rows[number] for number in block]
    names = set(map(table.name, rows))
    if len(names) > 1 or (table.of_guests and _SEVERAL.search(names.pop())):
        return False
    if any(rows[0][column.index] not in ("0", "1") for column in counted):
        return False
    said = {c.index: list(dict.fromkeys(r[c.index] for r in rows)) for c in table.used.values()}
    apart = any(
        sum(map(bool, said[c.index])) > 1
        or (c.role in _HEADS and c not in counted and rows[1][c.index])
        for c in table.used.values()
        if c.role not in (*AGAINST, *CLAIMS, "meal choice")
    )
    if apart and not table.of_dishes:
        return False
    for column in table.used.values():
        if column.role in AGAINST or not apart:
            text = _joined(said[column.index], column)
            for cells in rows if apart else rows[:1]:
                table.put(cells, column, text)
    for number in () if apart else block[1:]:
        table.drop(number, "joined to the row above, as the name is merged over both")
    return not apart


def _joined(texts: list[str], column: Column) -> str:
    filled = list(filter(None, texts))
    if column.role in CLAIMS and len(filled) > 1:
        # The parts of a dish may differ, and a label on one is not a label on the whole.
        return "no" if column.role == "eats it" else ""
    said = [text for text in filled if not marks.is_no(text)] or filled[:1]
    if column.role in CHART and (ticks := list(filter(marks.is_marked, said))):
        return ticks[0]
    return "; ".join(said[:50])


def _share_heads(table: AnnotatedTable, block: _Block, columns: list[Column]) -> None:
    """A number merged down is the sum for its rows."""
    first, *others = (table.rows[number] for number in block)
    whole = [c for c in columns if c.role in ("count", "adults") and first[c.index].isdecimal()]
    for column in columns:
        if marks.is_mark(first[column.index]) or re.search(r"\d", first[column.index]):
            for cells in others:
                table.put(cells, column, "")
    note = "A number merged down from row {} was read as the sum for its rows."
    table.tell(note, str(block[0]))
    if not whole or len(first[whole[0].index]) > 9:
        return
    total, young = int(first[whole[0].index]), [c for c in columns if c.role == "children"]
    if young and first[young[0].index].isdecimal():
        # Nothing says which rows are the children, so all are fed as adults.
        total += int(first[young[0].index][:9]) * (whole[0].role == "adults")
        table.put(first, young[0], "")
    for cells in others:
        table.put(cells, whole[0], "1" if total else "0")
    table.put(first, whole[0], str(max(total - len(others), 1) if total else 0))
    if 0 < total < len(block):
        table.tell(
            "The number merged down from row {} is less than its rows. Each row was counted.",
            str(block[0]),
        )
