"""Text that keeps a page's columns: two lists of dishes, or a price under each of some sizes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from statistics import fmean, median
from typing import NamedTuple

from menusel.diet.dishes.labels import foods_mentioned, read_label
from menusel.reading.dishes import courses
from menusel.reading.dishes.legends import read_legend
from menusel.reading.dishes.line_parts import Role
from menusel.reading.dishes.offers.marked import marked
from menusel.reading.dishes.prices import take_quotes
from menusel.reading.dishes.warnings import warned_of
from menusel.reading.dishes.words import finder
from menusel.reading.formats.document import AFTER_A_BREAK, Document, Run, Style, TextLine
from menusel.reading.formats.extras import Extras

_PIECE = re.compile(r"\S+(?: {1,2}\S+)*")
_LABELLED = re.compile(r"\((?:[A-Z]{1,3}|v|vg|ve|gf|[Vv]egan)[,)/]")
_WORD = r"[a-z]{3}|[A-Z]{4}"
_TAB_WIDTH = 1000
_MOST_PIECES = 12
_ROWS_COMPARED = 8
_LONGER_BY = 1.5
"""Descriptions are at least so many times as long as their names."""


class _Piece(NamedTuple):
    """`start` is its place on its line."""

    start: int
    text: str
    style: Style


def down_each_column(document: Document) -> Document:
    """The lines are numbered afresh if any stood side by side."""
    lines = _with_sizes_named(document.lines)
    rows, ordered, at = [_pieces(line) for line in lines], list[TextLine](), 0
    while at < len(lines):
        end = _end_of_columns(lines, rows, at)
        if end > at + 1 or _are_labelled([piece.text for piece in rows[at]]):
            ordered += _columns(lines[at:end], rows[at:end])
        else:
            ordered.append(lines[at])
        at = end
    if len(ordered) == len(lines):
        return replace(document, lines=lines)
    said = {number: text for (number, _), text in document.extras.comments.items()}
    number, comments = 0, {(0, 0): said[0]} if 0 in said else {}
    for k, line in enumerate(ordered):
        ordered[k] = replace(line, number=(number := number + 1 + line.apart))
        for (old, column), text in document.extras.comments.items() if line.number in said else ():
            if old == line.number:
                comments[number, column] = text
    return replace(document, lines=ordered, extras=replace(document.extras, comments=comments))


def foods_in_cells(document: Document) -> Document:
    """Each cell that names a food as a dish, once. This is for a grid such as a week's meals."""
    cells = (cell.strip() for x in document.lines if "\t" in x.text for cell in x.text.split("\t"))
    foods = (cell for cell in dict.fromkeys(cells) if foods_mentioned(cell))
    lines = (marked(TextLine(text, number=k), role=Role.NAME) for k, text in enumerate(foods, 1))
    note = "No list of dishes was found, so each cell that names a food was taken for one."
    return replace(document, lines=list(lines), notes=[*document.notes, note], extras=Extras())


def _with_sizes_named(lines: list[TextLine]) -> list[TextLine]:
    """A dish that lacks one of a table's sizes has the others named, as only its blank tells."""
    named, sizes = [], list[str]()
    for line in lines:
        first, *cells = line.spaced.split("\t")
        quotes = (take_quotes(cell, any_unit=True)[1] for cell in cells[:9])
        if len(cells) > 1 and all(len(q) == 1 and q[0].unit and not q[0].price for q in quotes):
            sizes = cells
        elif len(cells) == len(sizes) and not all(re.search(r"\d", cell) for cell in cells):
            pairs = zip(sizes, cells, strict=True)
            priced = [f"{s} {c}" if re.search(r"\d", c) else c for s, c in pairs if len(c) > 1]
            named.append(replace(line, text="\t".join([first, *priced]).strip()))
            continue
        named.append(line)
    return named


def _pieces(line: TextLine) -> list[_Piece]:
    """A price or a code stays with the words before it."""
    pieces: list[_Piece] = []
    found = list(_PIECE.finditer(line.spaced))
    for match in found if len(found) < _MOST_PIECES else []:
        words, quotes = take_quotes(match[0], any_unit=True)
        if pieces and not re.search(r"[A-Za-z][a-z]{2}|[A-Z]{4}" if quotes else _WORD, words):
            pieces[-1] = pieces[-1]._replace(text=f"{pieces[-1].text}\t{match[0]}")
        else:
            tabs = line.spaced.count("\t", 0, match.start())
            styles = (run.style for run in line.runs if match[0][:12] in run.text)
            style = next(styles, line.runs[0].style if line.runs else Style())
            pieces.append(_Piece(tabs * _TAB_WIDTH or match.start(), match[0], style))
    return pieces or [_Piece(0, line.text, line.runs[0].style if line.runs else Style())]


def _are_alike(pieces: Sequence[_Piece]) -> bool:
    """A name and its description are not both headings, both priced or both labelled."""
    texts = [piece.text for piece in pieces]
    if len(texts) < 2 or any(re.match(r"[a-z]|(?i:add|extra)\b", text) for text in texts):
        return False
    return (
        all(courses.is_section(t) and (t[-1] in "sS" or courses.kind_of_heading(t)) for t in texts)
        or (all(map(courses.is_section, texts)) and any(read_label(t).diets for t in texts))
        or all(any(q.price for q in take_quotes(t, bare_prices=True)[1]) for t in texts)
        or _are_labelled(texts)
    )


def _are_labelled(texts: list[str]) -> bool:
    named = (text[0].isupper() and _LABELLED.search(text) for text in texts)
    return len(texts) > 1 and all(named) and not read_legend(texts)


def _are_lists(rows: Sequence[Sequence[_Piece]]) -> bool:
    """Whether unpriced columns are set and worded alike, as names and descriptions are not."""
    width, style = len(rows[0]), rows[0][0].style

    def may_be_names(row: Sequence[_Piece]) -> bool:
        return len(row) == width and all(
            piece.style == style
            and piece.text[0].isupper()
            and not (
                take_quotes(piece.text)[1] or finder("lines", "continuations").match(piece.text)
            )
            for piece in row
        )

    full = list(takewhile(may_be_names, rows)) if width > 1 else []
    if len(full) < 2:
        return False
    columns = [[row[k].text for row in full] for k in range(width)]
    lengths = [median(len(text.split()) + 1 for text in column) for column in columns]
    commas = [fmean("," in text for text in column) for column in columns]
    return max(lengths[1:]) < _LONGER_BY * lengths[0] and max(commas[1:]) - commas[0] < 0.5


def _end_of_columns(lines: list[TextLine], rows: list[list[_Piece]], start: int) -> int:
    """A heading, a legend or a warning that has a line to itself is about all the columns."""
    goes_on = any(len(row) > 1 for row in rows[start + 1 : start + 4])
    is_priced_alike = goes_on and _are_alike(rows[start])
    if not (is_priced_alike or _are_lists(rows[start : start + _ROWS_COMPARED])):
        return start + 1
    for at in range(start + 1, len(lines)):
        line, row = lines[at], rows[at]
        is_alone = len(row) == 1 and row[0].start < rows[start][1].start / 2
        has_ended = (
            len(rows[at - 1]) == 1 or line.apart or bool(lines[start].cells) > bool(line.cells)
        )
        if read_legend([line.text]) or (
            is_alone
            and (
                courses.is_section(line.text)
                or (line.apart and warned_of(line.text))
                or (has_ended and (line.runs or not is_priced_alike))
            )
        ):
            return at
    return len(lines)


def _columns(lines: list[TextLine], rows: list[list[_Piece]]) -> Iterator[TextLine]:
    starts = [piece.start for piece in rows[0]]

    def place(row: list[_Piece], k: int) -> int:
        nearest = min(starts, key=lambda start: abs(start - row[k].start))
        return k if len(row) == len(starts) else starts.index(nearest)

    for column in range(len(starts)):
        apart, depth = True, AFTER_A_BREAK if column else lines[0].depth
        for line, row in zip(lines, rows, strict=True):
            own = [row[k] for k in range(len(row)) if place(row, k) == column]
            if text := "\t".join(piece.text for piece in own):
                runs = _runs_of(text, line.runs, own[0].style)
                yield TextLine(text, (), runs, apart or line.apart, line.number, text, depth)
                depth = lines[-1].depth
            apart = not text


def _runs_of(text: str, runs: Sequence[Run], style: Style) -> tuple[Run, ...]:
    """The runs that lie within a part of a line, or else one for all that part."""
    inside = tuple(run for run in runs if run.text.strip() and run.text.strip() in text)
    is_whole = "".join(text.split()) == "".join("".join(run.text for run in inside).split())
    return inside if is_whole or not runs else (Run(text, style, runs[0].box),)
