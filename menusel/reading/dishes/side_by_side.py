"""Text that keeps a page's columns: two lists of dishes, or a price under each of some sizes."""

import re
from collections.abc import Iterator
from dataclasses import replace

from menusel.reading.dishes import courses
from menusel.reading.dishes.legends import read_legend
from menusel.reading.dishes.prices import take_quotes
from menusel.reading.dishes.warnings import warned_of
from menusel.reading.formats.document import TextLine

_PIECE = re.compile(r"\S+(?: {1,2}\S+)*")
_LABELLED = re.compile(r"\((?:[A-Z]{1,3}|v|vg|ve|gf|[Vv]egan)[,)/]")
_TAB_WIDTH = 1000
_Piece = tuple[int, str]
"""Where it starts on its line, and its text."""


def with_sizes_named(lines: list[TextLine]) -> list[TextLine]:
    """A dish that lacks one of a table's sizes has the others named, as only its blank tells."""
    named, sizes = [], list[str]()
    for line in lines:
        first, *cells = line.spaced.split("\t")
        quotes = [take_quotes(cell, any_unit=True)[1] for cell in cells[:9]]
        if len(cells) > 1 and all(len(q) == 1 and q[0].unit and not q[0].price for q in quotes):
            sizes = cells
        elif len(cells) == len(sizes) and not all(map(str.strip, cells)):
            pairs = zip(sizes, cells, strict=True)
            priced = [f"{size} {cell}" for size, cell in pairs if cell.strip()]
            named.append(replace(line, text="\t".join([first, *priced]).strip()))
            continue
        named.append(line)
    return named


def down_each_column(lines: list[TextLine]) -> list[TextLine]:
    """The lines are numbered afresh if any stood side by side."""
    rows, ordered, at = [_pieces(line) for line in lines], list[TextLine](), 0
    while at < len(lines):
        end = _end_of_columns(lines, rows, at)
        if end > at + 1 or _are_labelled([text for _, text in rows[at]]):
            ordered += _columns(lines[at:end], rows[at:end])
        else:
            ordered.append(lines[at])
        at = end
    if len(ordered) == len(lines):
        return lines
    number = 0
    for k, line in enumerate(ordered):
        ordered[k] = replace(line, number=(number := number + 1 + line.apart))
    return ordered


def _pieces(line: TextLine) -> list[_Piece]:
    """A price or a code stays with the words before it."""
    pieces: list[_Piece] = []
    found = list(_PIECE.finditer(line.spaced))
    for match in found if len(found) < 12 else []:
        if pieces and not re.search(r"[a-z]{3}|[A-Z]{4}", take_quotes(match[0], any_unit=True)[0]):
            pieces[-1] = pieces[-1][0], f"{pieces[-1][1]}\t{match[0]}"
        else:
            tabs = line.spaced.count("\t", 0, match.start())
            pieces.append((tabs * _TAB_WIDTH or match.start(), match[0]))
    return pieces or [(0, line.text)]


def _are_alike(texts: list[str]) -> bool:
    """A name and its description are not both headings, both priced or both labelled."""
    if len(texts) < 2 or any(re.match(r"[a-z]|(?i:add|extra)\b", text) for text in texts):
        return False
    return (
        all(courses.is_section(t) and (t[-1] in "sS" or courses.kind_of_heading(t)) for t in texts)
        or all(any(q.price for q in take_quotes(t, bare_prices=True)[1]) for t in texts)
        or _are_labelled(texts)
    )


def _are_labelled(texts: list[str]) -> bool:
    named = (text[0].isupper() and _LABELLED.search(text) for text in texts)
    return len(texts) > 1 and all(named) and not read_legend(texts)


def _end_of_columns(lines: list[TextLine], rows: list[list[_Piece]], start: int) -> int:
    """A heading, a legend or a warning that has a line to itself is about all the columns."""
    goes_on = any(len(row) > 1 for row in rows[start + 1 : start + 4])
    if not (goes_on and _are_alike([text for _, text in rows[start]])):
        return start + 1
    for at in range(start + 1, len(lines)):
        text = lines[at].text
        is_alone = len(rows[at]) == 1 and rows[at][0][0] < rows[start][1][0] / 2
        if read_legend([text]) or (
            is_alone and (courses.is_section(text) or (lines[at].apart and warned_of(text)))
        ):
            return at
    return len(lines)


def _columns(lines: list[TextLine], rows: list[list[_Piece]]) -> Iterator[TextLine]:
    starts = [start for start, _ in rows[0]]

    def place(row: list[_Piece], k: int) -> int:
        nearest = min(starts, key=lambda start: abs(start - row[k][0]))
        return k if len(row) == len(starts) else starts.index(nearest)

    for column in range(len(starts)):
        apart = True
        for line, row in zip(lines, rows, strict=True):
            text = "\t".join(row[k][1] for k in range(len(row)) if place(row, k) == column)
            if text:
                yield replace(line, text=text, spaced=text, cells=(), apart=apart or line.apart)
            apart = not text
