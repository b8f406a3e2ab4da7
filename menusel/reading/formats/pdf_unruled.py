"""The rows and columns of a chart that has no grid, told from its header, names and marks."""

import re
from itertools import pairwise
from typing import NamedTuple

from menusel.reading.formats.pdf_headers import Header, Piece
from menusel.reading.formats.pdf_marks import Area, Marks, enclosing

_MARK = re.compile(r"(?i)[^\W\d]{1,2}|\W{1,2}|yes|n/a|may( contain)?|traces?|contains")
_LARGEST_MARK = 30
_LEAST_PLACED = 0.6
"""With fewer of its marks plainly in a cell, it is not taken for a chart."""
# Each is a share of the text's size.
_WRAPPED = 1.35
_WIDEST_GAP = 5
_SLACK = 0.3


class Unruled(NamedTuple):
    """`unplaced` are the marks that are not plainly under one heading and beside one name."""

    cells: list[Area]
    marked_rows: int
    unplaced: list[Area]


def unruled_chart(header: Header, below: list[Piece], marks: Marks) -> Unruled | None:
    """`below` is the text between this header and the next."""
    size, columns = header.allergens[0].size, _columns(header)
    first = min(piece.foot.left for piece in header.allergens)
    below = _before_a_gap(below, header.area.bottom, size)
    if columns[0].right > first or sum(p.area.right < columns[0].left for p in below) > 1:
        columns.insert(0, Area(0, 0, 0, 0))
    edges = _edges(columns, size)
    names = _lines([piece.area for piece in below if piece.area.left < edges[1] - size])
    if not names:
        return None
    ticked = Area(edges[1], header.area.bottom, edges[-1], names[-1].bottom + size)
    shapes = [*marks.drawn, *(area for area, _ in (*marks.fills, *marks.typed))]
    found = [piece.area for piece in below if _MARK.fullmatch(piece.text)]
    found += [area for area in shapes if max(area.width, area.height) < _LARGEST_MARK]
    found = [area for area in found if ticked.holds(area.x, area.y)]
    rows = _rows(names, found, marks.rules, size, edges[1])

    def is_placed(mark: Area) -> bool:
        slack = _SLACK * size
        over = [c for c in columns if c.left - slack < mark.right and mark.left < c.right + slack]
        return len(over) == 1 and any(row.top <= mark.y <= row.bottom for row in rows)

    unplaced = [mark for mark in found if not is_placed(mark)]
    marked = sum(any(row.top <= mark.y <= row.bottom for mark in found) for row in rows)
    if marked < 2 or len(unplaced) > (1 - _LEAST_PLACED) * len(found):
        return None
    # Longer words in a cell are marks too.
    worded = (
        p.area for p in below if p.area.left > first - size and ticked.holds(p.area.x, p.area.y)
    )
    unplaced += [area for area in worded if area.y < rows[-1].bottom and not is_placed(area)]
    between = [(above.bottom + row.top) / 2 for above, row in pairwise(rows)]
    heights = [header.area.bottom, *between, rows[-1].bottom + _SLACK * size]
    edges[0] = min(header.area.left, *(row.left for row in rows)) - 1
    cells = [Area(a, b, c, d) for b, d in pairwise(heights) for a, c in pairwise(edges)]
    return Unruled(cells, marked, unplaced)


def _columns(header: Header) -> list[Area]:
    """Where each heading stands. The lines of one heading are stacked, or close beside it."""
    columns: list[Area] = []
    before = None
    for piece in sorted(header.pieces, key=lambda piece: piece.foot.left):
        is_part = before is not None and [] in (piece.subjects, before.subjects)
        reach = 0.5 * piece.size if is_part else -0.25 * piece.size
        if columns and piece.foot.left < columns[-1].right + reach:
            columns[-1] = enclosing([columns[-1], piece.foot])
            before = None
        else:
            columns.append(piece.foot)
            before = piece
    return columns


def _edges(columns: list[Area], size: float) -> list[float]:
    """Halfway between the headings, but the names have all the room that the first one leaves."""
    edges = [
        0,
        *((a.right + b.left) / 2 for a, b in pairwise(columns)),
        columns[-1].right + 2 * size,
    ]
    if len(columns) > 2:
        edges[1] = max(edges[1], columns[1].left - max(edges[2] - columns[1].right, 0))
    return edges


def _before_a_gap(pieces: list[Piece], bottom: float, size: float) -> list[Piece]:
    kept = []
    for piece in sorted(pieces, key=lambda piece: piece.area.top):
        if piece.area.top > bottom + _WIDEST_GAP * max(size, piece.size):
            break
        kept.append(piece)
        bottom = max(bottom, piece.area.bottom)
    return kept


def _lines(areas: list[Area]) -> list[Area]:
    lines: list[Area] = []
    for area in sorted(areas, key=lambda area: area.y):
        if lines and area.y < lines[-1].bottom:
            area = enclosing([lines.pop(), area])
        lines.append(area)
    return lines


def _rows(
    names: list[Area], found: list[Area], rules: list[Area], size: float, edge: float
) -> list[Area]:
    """The names, each with the lines that it wraps onto, as far as the chart goes."""
    marked = [line.y for line in _lines(found)]
    pitch = min((b - a for a, b in pairwise(marked)), default=0)
    parting = [
        r.y for r in rules if r.left < edge - size < r.right and names[0].y < r.y < names[-1].y
    ]
    is_ruled = len(set(map(round, parting))) >= max(len(marked) - 1, 1)
    rows = names[:1]
    for above, line in pairwise(names):
        step, both = line.y - above.y, enclosing([rows[-1], line])
        if is_ruled:
            wraps = not any(above.y < y < line.y for y in parting) and step < 2 * size
        else:
            wraps = step < min(_WRAPPED * line.height, 0.8 * pitch)
        is_past = not marked or line.top > marked[-1]
        if is_past and (line.right > edge or step > 1.5 * max(pitch, size)):
            break
        if wraps and sum(both.top <= y <= both.bottom for y in marked) < 2:
            rows[-1] = both
        else:
            rows.append(line)
    return rows
