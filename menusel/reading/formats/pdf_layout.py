"""The words of a PDF's page, put into lines in the order in which a person would read them."""

import re
from collections.abc import Iterator
from statistics import median
from typing import Any, NamedTuple

from menusel.reading.formats.document import Run, Style, TextLine, table_row

_PRICE = re.compile(r"[$£€] ?\d|\d[.,]\d\d\b|(^|\s)\d{1,3}$")
_MARK = re.compile(r"(?i)[xy✓✔✗✘●•]|yes")
WORDY = re.compile(r"(?i)\b(?!half|full|tray|small|large|medium|each|serves|person)[^\W\d]{4}")


class _Phrase(NamedTuple):
    """Words that stand together on a line."""

    text: str
    left: float
    right: float
    base: float
    size: float
    bold: bool


_Row = list[_Phrase]


def page_lines(page: dict[str, Any]) -> Iterator[TextLine]:
    words = [_Phrase(_legible(text), *rest) for text, *rest in page["words"]]
    usual, rows = median([word.size for word in words] or [0]), _rows(words)
    for top, table in sorted(page["tables"]):
        above = [row for row in rows if row[0].base - row[0].size <= top]
        yield from _lines(_in_reading_order(above), usual)
        yield from (table_row(map(_legible, cells)) for cells in table)
        rows = rows[len(above) :]
    start, end, chart = _unruled_chart(rows)
    yield from _lines(_in_reading_order(rows[:start]), usual)
    yield from chart
    yield from _lines(_in_reading_order(rows[end:]), usual)


def _unruled_chart(rows: list[_Row]) -> tuple[int, int, list[TextLine]]:
    """Where it starts and ends, and its rows. Each mark must stand clearly under one heading."""
    marked = [k for k, row in enumerate(rows) if any(_MARK.fullmatch(p.text) for p in row[1:])]
    if len(marked) < 2 or not marked[0] or len(header := rows[marked[0] - 1]) < 3:
        return 0, 0, []
    chart = []
    for row in rows[marked[0] - 1 : marked[-1] + 1]:
        cells = [""] * len(header)
        for phrase in row:
            over = [k for k, heading in enumerate(header) if _overlap(heading, phrase)]
            if len(over) != 1:
                return 0, 0, []
            cells[over[0]] += f" {phrase.text}"
        chart.append(table_row(cells))
    return marked[0] - 1, marked[-1] + 1, chart


def _legible(text: str) -> str:
    return re.sub(r"\(cid:\d+\)", "•", text)


def _rows(words: list[_Phrase]) -> list[_Row]:
    rows: list[_Row] = []
    for word in sorted(words, key=lambda word: word.base):
        if not rows or word.base - rows[-1][0].base > 0.45 * max(word.size, rows[-1][0].size):
            rows.append([])
        rows[-1].append(word)
    return [_phrases(row) for row in rows]


def _phrases(words: _Row) -> _Row:
    row: _Row = []
    for word in sorted(words, key=lambda word: word.left):
        if row and word.left - row[-1].right < word.size:
            # In "M A I N  D I S H", only the wider space parts two words.
            is_wide = len(word.text) == 1 and word.left - row[-1].right > word.size / 2
            text = row[-1].text + " " * (1 + is_wide) + word.text
            row[-1] = row[-1]._replace(text=text, right=word.right)
        else:
            row.append(word)
    return row


def _in_reading_order(rows: list[_Row], depth: int = 0) -> list[_Row]:
    """Down each column in turn. A line that spans the columns ends them, and starts them anew."""
    if depth > 2 or (gutter := _gutter(rows)) is None:
        return rows
    ordered: list[_Row] = []
    band: list[_Row] = []
    over_both = _headings_over_both(rows, gutter)
    for row in (*rows, []):
        if row and not _spans(row, gutter) and row not in over_both:
            band.append(row)
            continue
        for side in _sides(band, gutter):
            ordered += _in_reading_order(side, depth + 1)
        ordered += [row] * bool(row)
        band = []
    return ordered


def _headings_over_both(rows: list[_Row], x: float) -> list[_Row]:
    """A short heading stays on the left, but the right column leaves room for it and has none."""
    left, right = _sides([row for row in rows if not _spans(row, x)], x)
    largest = max(row[0].size for row in right)
    return [
        row
        for row in left
        if row[0].size > 1.1 * largest
        and all(abs(other[0].base - row[0].base) > row[0].size for other in right)
    ]


def _spans(row: _Row, x: float) -> bool:
    return any(phrase.left < x < phrase.right for phrase in row)


def _sides(rows: list[_Row], x: float) -> tuple[list[_Row], list[_Row]]:
    left = ([phrase for phrase in row if phrase.left < x] for row in rows)
    right = ([phrase for phrase in row if phrase.left >= x] for row in rows)
    return list(filter(None, left)), list(filter(None, right))


def _gutter(rows: list[_Row]) -> float | None:
    """Prices or descriptions that stand beside their dishes' names are not a second column."""
    starts = {p.left // 4 * 4 - 1 for row in rows for p in row[1:] if WORDY.search(p.text)}
    best, found = 0, None
    for x in sorted(starts)[:200]:
        clear = [row for row in rows if not _spans(row, x)]
        sides = left, right = _sides(clear, x)
        priced = [any(_PRICE.search(p.text) for row in side for p in row) for side in sides]
        headed = right and any(p.bold or p.text.isupper() for row in right for p in row)
        if all(priced) or (not any(priced) and headed):
            wordy = min(sum(bool(WORDY.search(r[0].text)) for r in s) for s in (left, right))
            if wordy > 1 and (score := 2 * wordy - (len(rows) - len(clear))) > best:
                best, found = score, x
    return found


def _unstacked(rows: list[_Row]) -> list[_Row]:
    """A table's header may take several lines, as "Half pan" over "(serves 10)" does."""
    joined: list[_Row] = []
    for row in rows:
        is_below = len(row) > 1 and all(phrase.text.startswith("(") for phrase in row)
        if is_below and joined and len(joined[-1]) == 1 and len(joined) > 1:
            joined[-2:] = [[*joined[-1], *joined[-2]]]
        if is_below and joined and len(joined[-1]) >= len(row):
            pairs = zip(joined[-1][-len(row) :], row, strict=True)
            joined[-1][-len(row) :] = [a._replace(text=f"{a.text} {b.text}") for a, b in pairs]
        else:
            joined.append(list(row))
    return joined


def _under(header: _Row, row: _Row) -> list[str]:
    """With an empty cell under each heading that has no price."""
    cells = [[p.text for p in row[1:] if _overlap(p, heading)] for heading in header[1:]]
    prices = [phrase.text for phrase in row[1:] if _PRICE.search(phrase.text)]
    if prices and len(prices) == len(row) - 1 and [text for c in cells for text in c] == prices:
        return [row[0].text, *map(" ".join, cells)]
    return [phrase.text for phrase in row]


def _overlap(a: _Phrase, b: _Phrase) -> bool:
    return a.left < b.right and b.left < a.right


def _lines(rows: list[_Row], usual_size: float) -> Iterator[TextLine]:
    above, header = None, list[_Phrase]()
    for row in _unstacked(rows):
        first = row[0]
        apart = above is None or not 0 < first.base - above < 1.9 * first.size
        if len(row) > 2 and not any(_PRICE.search(phrase.text) for phrase in row):
            header = row
        text = "\t".join(_under(header, row))
        yield TextLine(
            text,
            runs=tuple(Run(p.text, Style("", round(p.size), p.bold)) for p in row),
            apart=apart,
        )
        above = first.base
