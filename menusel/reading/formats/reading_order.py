"""The order in which a person reads a page: down each column, and each panel, in turn.

The page is cut at its tallest gutter into what is above, left, right and below, and each part is
cut again. White space is no gutter if it parts names from their prices or their descriptions.
"""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from menusel.reading.formats.phrases import Phrase, Row, in_rows

_MOST_CUTS_DEEP = 12
_MOST_PLACES_TRIED = 120
_MOST_STRAY_ROWS = 6
_OVERHANG = 0.5
"""How far text may reach over a gutter, as a share of its size."""
_MOST = 0.7
"""The share of a side's rows that shows what the side is."""


class _Parted(NamedTuple):
    """A row's phrases on either side of a gutter."""

    left: Row
    right: Row


class _Gutter(NamedTuple):
    """It runs from row `start` to just before row `end`."""

    x: float
    start: int
    end: int


def blocks(phrases: list[Phrase], depth: int = 0) -> Iterator[list[Row]]:
    """The rows of each part of the page that has a single column, in reading order."""
    if not (rows := in_rows(phrases)):
        return
    if depth == _MOST_CUTS_DEEP or not (gutter := _tallest_gutter(rows)):
        yield rows
        return
    beside = [_parted(row, gutter.x) for row in rows[gutter.start : gutter.end]]
    left, right = zip(*beside, strict=True)
    for part in (rows[: gutter.start], left, right, rows[gutter.end :]):
        yield from blocks([phrase for row in part for phrase in row], depth + 1)


def _tallest_gutter(rows: list[Row]) -> _Gutter | None:
    edges = sorted({phrase.left // 2 * 2 for row in rows for phrase in row})[1:]
    places = edges[:: len(edges) // _MOST_PLACES_TRIED + 1]
    gutters = [gutter for x in places for gutter in _clear_stretches(rows, x)]
    gutters.sort(key=lambda gutter: (gutter.start - gutter.end, -_width(rows, gutter)))
    for gutter in gutters:
        trimmed = _trimmed(rows, gutter)
        if trimmed and _are_columns(
            [_parted(r, gutter.x) for r in rows[trimmed.start : trimmed.end]]
        ):
            return trimmed
    return None


def _parted(row: Row, x: float) -> _Parted:
    left = [phrase for phrase in row if phrase.left + phrase.right < 2 * x]
    return _Parted(left, [phrase for phrase in row if phrase.left + phrase.right >= 2 * x])


def _clear_stretches(rows: list[Row], x: float) -> Iterator[_Gutter]:
    """Each stretch of rows at x that nothing crosses, and that has text on both sides."""
    parted = [_parted(row, x) for row in rows]
    beyond = [p for row in parted if not _crosses(row.right, x) for p in row.right]
    starts = sorted(phrase.left for phrase in beyond if phrase.is_wordy)
    if not starts:
        return
    margin = starts[len(starts) // 8]
    worded = sorted(phrase.base for phrase in beyond if phrase.is_wordy)
    hanging = [_hangs_over(row, margin) or _is_lone_price(row, worded) for row in parted]
    crossed = [hangs or _crosses(row, x) for row, hangs in zip(rows, hanging, strict=True)]
    for index, (row, below) in enumerate(pairwise(parted)):
        # A header of sizes stays with the prices under it.
        if hanging[index + 1] and row.right and row.right[0].overlaps(below.right[0]):
            crossed[index] = True
    for index in _headings_over_both(parted, crossed):
        crossed[index] = True
    for is_crossed, group in groupby(range(len(rows)), crossed.__getitem__):
        stretch = list(group)
        if not is_crossed and all(any(parted[k][side] for k in stretch) for side in (0, 1)):
            yield _Gutter(x, stretch[0], stretch[-1] + 1)


def _crosses(row: Row, x: float) -> bool:
    return any(p.left + _OVERHANG * p.size < x < p.right - _OVERHANG * p.size for p in row)


def _hangs_over(row: _Parted, margin: float) -> bool:
    """Whether a price or a code of the left side lies over the gutter, short of the next words."""
    if not row.left or not row.right or not row.left[0].is_wordy:
        return False
    first, *others = row.right
    if first.is_wordy or first.right > margin:
        return False
    leads_a_name = bool(others) and others[0].left - first.right < 2.5 * first.size
    return first.has_price or not leads_a_name


def _is_lone_price(row: _Parted, worded: list[float]) -> bool:
    """Whether a price on the right has a name level with it on the left, and none near on its side.

    `worded` has the baselines of the right side's words, in order.
    """
    if not row.left or not row.right or any(phrase.is_wordy for phrase in row.right):
        return False
    price = row.right[0]
    near = bisect(worded, price.base + 2 * price.size) - bisect(worded, price.base - 4 * price.size)
    return price.has_price and row.left[0].is_wordy and not near


def _headings_over_both(parted: list[_Parted], crossed: list[bool]) -> Iterator[int]:
    """The rows of short headings that lie on one side, but head the other too."""
    clear = [row for row, is_crossed in zip(parted, crossed, strict=True) if not is_crossed]
    for side in (0, 1):
        if facing := [phrase for row in clear for phrase in row[1 - side]]:
            usual = median(phrase.size for phrase in facing)
            for index, row in enumerate(parted):
                nearest = row.right[:1] if side else row.left[-1:]
                if any(p.size > 1.15 * usual and p.is_wordy and _heads(p, facing) for p in nearest):
                    yield index


def _heads(heading: Phrase, facing: list[Phrase]) -> bool:
    """Whether the facing column leaves room for the heading, and has none like it."""
    top, bottom = heading.base - 1.2 * heading.size, heading.base + 0.3 * heading.size
    return not any(
        abs(phrase.size - heading.size) < 0.08 * heading.size
        or top < phrase.base < bottom + phrase.size
        for phrase in facing
    )


def _width(rows: list[Row], gutter: _Gutter) -> float:
    parted = [_parted(row, gutter.x) for row in rows[gutter.start : gutter.end]]
    starts = min(row.right[0].left for row in parted if row.right)
    return starts - max(row.left[-1].right for row in parted if row.left)


def _trimmed(rows: list[Row], gutter: _Gutter) -> _Gutter | None:
    """Without the short lines at its ends that belong to the wide text above or below it.

    Each end is moved to the widest space between that text and the rows that have two columns.
    """
    x, start, end = gutter
    worded = [
        [k for k in range(start, end) if any(p.is_wordy for p in _parted(rows[k], x)[side])]
        for side in (0, 1)
    ]
    if not all(worded):
        return None
    first, last = max(side[0] for side in worded), min(side[-1] for side in worded)
    if first > last + 1:
        return None

    def space_above(index: int) -> float:
        return min(p.base - p.size for p in rows[index]) - max(p.base for p in rows[index - 1])

    if start:
        start = max(range(start, min(first, last) + 1)[:_MOST_STRAY_ROWS], key=space_above)
    if end < len(rows):
        end = max(range(end, max(first, last), -1)[:_MOST_STRAY_ROWS], key=space_above)
    return _Gutter(x, start, end)


def _are_columns(rows: list[_Parted]) -> bool:
    left, right = [row.left for row in rows if row.left], [row.right for row in rows if row.right]
    worded = min(sum(any(p.is_wordy for p in row) for row in side) for side in (left, right))
    are_priced = _is_priced(left) and _is_priced(right)
    if worded < 2:
        return are_priced and len(rows) == 1 and right[0][0].is_wordy
    return not _strands_prices(rows) and (are_priced or not _describes(rows))


def _is_priced(rows: list[Row]) -> bool:
    return sum(any(phrase.has_price for phrase in row) for row in rows) > len(rows) / 8


def _strands_prices(rows: list[_Parted]) -> bool:
    """Whether most prices on the right belong to a name on the left, and not to one above."""
    stranded, priced, above = 0, 0, list[Phrase]()
    for left, right in rows:
        if any(phrase.has_price for phrase in right):
            priced += 1
            is_under = any(map(right[0].overlaps, above))
            is_in_a_grid = len(left) > 1 and not left[-1].is_wordy
            if (
                left
                and left[0].is_wordy
                and not right[0].is_wordy
                and (is_in_a_grid or not is_under)
            ):
                stranded += 1
        if right:
            above = [phrase for phrase in right if phrase.is_wordy]
    return 0 < priced <= 2 * stranded


def _describes(rows: list[_Parted]) -> bool:
    """Whether the right side goes on with the lines of the left, as descriptions do."""
    names = [row for row in rows if row.left]
    pairs = [
        row
        for row in names
        if row.right and abs(row.left[0].base - row.right[0].base) < 0.25 * row.left[0].size
    ]
    if len(pairs) < _MOST * len(names):
        return False
    enough = _MOST * len(pairs)
    ((style, _),) = Counter(row.left[0].style for row in pairs).most_common(1)
    return (
        sum(row.right[-1].has_price for row in pairs) >= enough
        or sum(row.right[0].style == style for row in pairs) <= len(pairs) / 8
        or sum(_is_prose(row.right[0]) and not _is_prose(row.left[0]) for row in pairs) >= enough
    )


def _is_prose(phrase: Phrase) -> bool:
    return phrase.text[:1].islower() or "," in phrase.text
