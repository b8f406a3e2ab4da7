"""A page's phrases as lines of styled runs, in reading order."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from menusel.reading.formats.document import Run, TextLine, line_of
from menusel.reading.formats.phrases import Phrase, Row, around, in_rows
from menusel.reading.formats.reading_order import blocks

# Each is a share of the text's size.
_SPACE = 0.12
_TAB = 1.0
_APART = 1.9

_CENTS_APART = re.compile(r"[$£€]?\d+\. \d\d")


def page_lines(phrases: list[Phrase]) -> Iterator[TextLine]:
    return _written(in_rows(phrases))


def runs_of(cells: list[Row]) -> list[Run]:
    """The runs of a row of cells, with a tab after each cell but the last."""
    runs: list[Run] = []
    for index, cell in enumerate(cells):
        before = None
        for phrase in cell:
            _append(runs, _between(before, phrase) if before else "", phrase)
            before = phrase
        if runs:
            text = runs[-1].text.rstrip("\t ") if cell else runs[-1].text
            runs[-1] = runs[-1]._replace(text=text if index == len(cells) - 1 else text + "\t")
    return runs


def _between(before: Phrase, phrase: Phrase) -> str:
    gap = (phrase.left - before.right) / max(before.size, phrase.size)
    if before.runs[-1].text.endswith("\t"):
        return "\t"
    if gap < _TAB and _CENTS_APART.fullmatch(f"{before.text} {phrase.text}"):
        return ""
    if not any(map(str.isalnum, before.text)):
        return " "
    if gap > _TAB or (before.has_price and not before.is_wordy and phrase.has_price):
        return "\t"
    return "" if abs(gap) < _SPACE and abs(phrase.base - before.base) < _SPACE else " "


def _append(runs: list[Run], gap: str, phrase: Phrase) -> None:
    first, *others = phrase.runs
    if runs and gap:
        runs[-1] = runs[-1]._replace(text=runs[-1].text.rstrip("\t ") + gap)
    last = runs[-1] if runs else None
    if last and last.text[-1:] != "\t" and (last.style, last.struck) == (first.style, first.struck):
        runs[-1] = last._replace(text=last.text + first.text, box=around([last.box, first.box]))
    else:
        runs.append(first)
    runs += others


def _under(header: Row, row: Row) -> list[Row] | None:
    """The phrases under each heading, if every phrase is under just one."""
    cells = [[phrase for phrase in row if phrase.overlaps(heading)] for heading in header]
    return cells if [phrase for cell in cells for phrase in cell] == row else None


def _written(rows: list[Row]) -> Iterator[TextLine]:
    for block in blocks([phrase for row in rows for phrase in row]):
        sizes: Row = []
        for section in _sections(_unstacked(_with_prices_placed(_without_rules(block)))):
            # A header of sizes also serves a later section, if that has as many prices in a row.
            if all(len(_prices(row)) < len(sizes) for row, _ in section):
                sizes = []
            for index, (row, apart) in enumerate(section):
                below = max(
                    (_prices(r) for r, _ in section[index + 1 : index + 5]), key=len, default=[]
                )
                if header := _header(row, below):
                    name, sizes = header
                    cells = [cell for cell in (name, *([size] for size in sizes)) if cell]
                else:
                    cells = _cells(row, sizes)
                yield line_of(runs_of(cells), apart=apart)


def _without_rules(rows: list[Row]) -> list[Row]:
    return [row for row in rows if any(phrase.text.strip("-–— ") for phrase in row)] or rows


def _with_prices_placed(rows: list[Row]) -> list[Row]:
    """A price that is set a little above or below its dish's name is moved to the name's row."""
    styles = Counter(row[0].style for row in rows if row[0].is_wordy and _prices(row))
    if not styles:
        return rows
    ((named, _),) = styles.most_common(1)
    placed = [list(row) for row in rows]
    for index, row in enumerate(placed):
        first, price = row[0], row[-1]
        is_level = first is not price and (
            first.style == named or abs(first.base - price.base) < _SPACE * first.size
        )
        if is_level or price.is_wordy or not price.has_price:
            continue
        names = [
            other
            for other in placed[max(index - 1, 0) : index + 2]
            if other
            and other is not row
            and other[0].style == named
            and not other[-1].has_price
            and other[-1].right < price.left
            and abs(other[0].base - price.base) < 1.1 * other[0].size
        ]
        if names:
            names[-1].append(row.pop())
    return [row for row in placed if row]


def _sections(rows: list[Row]) -> list[list[tuple[Row, bool]]]:
    """Each row with whether it stands apart. A section starts at a heading that does."""
    sections: list[list[tuple[Row, bool]]] = [[(rows[0], True)]]
    for above, row in pairwise(rows):
        apart = row[0].base - above[0].base >= _APART * row[0].size
        if apart and len(row) == 1 and not row[0].has_price:
            sections.append([])
        sections[-1].append((row, apart))
    return sections


def _prices(row: Row) -> Row:
    return [phrase for phrase in row[1:] if phrase.has_price and not phrase.is_wordy]


def _header(row: Row, prices: Row) -> tuple[Row, Row] | None:
    """A row's title and its sizes, if it stands over these columns of prices."""
    if len(prices) < 2 or any(phrase.has_price and not phrase.text.isdigit() for phrase in row):
        return None
    title = [phrase for phrase in row if phrase.left < prices[0].left - 5 * phrase.size]
    if title and _prices(row):
        return None
    sizes = [part for phrase in row[len(title) :] for part in _split_over(phrase, prices)]
    return (title, sizes) if len(sizes) > 1 else None


def _split_over(phrase: Phrase, prices: Row) -> Row:
    """Sizes may be set so close that they make one phrase. Each word goes to its nearest price."""
    if len(phrase.runs) > 1 or phrase.is_wordy or sum(map(phrase.overlaps, prices)) < 2:
        return [phrase]
    step = (phrase.right - phrase.left) / len(phrase.text)

    def nearest(word: re.Match[str]) -> Phrase:
        middle = phrase.left + step * sum(word.span()) / 2
        return min(prices, key=lambda price: abs((price.left + price.right) / 2 - middle))

    parts = [list(words) for _, words in groupby(re.finditer(r"\S+", phrase.text), nearest)]
    return [phrase.part(words[0].start(), words[-1].end()) for words in parts]


def _cells(row: Row, sizes: Row) -> list[Row]:
    """Under a header of sizes, a row of prices has an empty cell for each that it lacks."""
    name, *prices = row
    if len(sizes) > 1 and prices and all(p.has_price and not p.is_wordy for p in prices):
        cells = _under(sizes, prices)
        if cells and all(len(cell) < 2 for cell in cells):
            return [[name], *cells]
    return [row]


def _unstacked(rows: list[Row]) -> list[Row]:
    """Joins a header that takes several lines, as "Half pan" over "(serves 10)" does."""
    joined: list[Row] = []
    for row in rows:
        is_below = len(row) > 1 and all(phrase.text.startswith("(") for phrase in row)
        if is_below and len(joined) > 1 and len(joined[-1]) == 1:
            joined[-2:] = [[*joined[-1], *joined[-2]]]
        if is_below and joined and len(joined[-1]) >= len(row):
            pairs = zip(joined[-1][-len(row) :], row, strict=True)
            joined[-1][-len(row) :] = [_stacked(upper, lower) for upper, lower in pairs]
        else:
            joined.append(list(row))
    return joined


def _stacked(upper: Phrase, lower: Phrase) -> Phrase:
    runs = list(upper.runs)
    _append(runs, " ", lower)
    return replace(upper, runs=tuple(runs))
