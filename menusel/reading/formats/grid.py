"""Any table file, as sheets of text cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from menusel.planning.model.errors import InputError
from menusel.reading.formats import limits, workbooks
from menusel.reading.formats.canvas import Canvas, tidy
from menusel.reading.formats.decoding import decode
from menusel.reading.formats.extras import ERRORS, NO_VALUE, Extras

Cells = list[str]
Row = tuple[int, Cells]
"""A row that is not empty, with its number as a spreadsheet would show it."""

RECALCULATE = "Open the file in a spreadsheet, correct any error, and save it again."

_SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 60
_END = "\x07"
_NOT_TABLES = re.compile(
    rb"%PDF|\x89PNG|\xff\xd8\xff|\{\\rtf|\s*[\[{]\s*[\x22{]|\s*<(!doctype|html|\?xml|table)", re.I
)
_UNREADABLE = ERRORS | {NO_VALUE}


@dataclass(frozen=True)
class Sheet:
    """`hidden_sheets` are those of its workbook. They are never the table, but may speak of it."""

    name: str
    rows: list[Row]
    notes: list[str]
    extras: Extras = field(default_factory=Extras)
    hidden_sheets: tuple["Sheet", ...] = ()


def read_sheets(
    data: bytes, name: str, recognised: Callable[[Cells], int], encoding: str | None = None
) -> list[Sheet]:
    """`recognised` counts the known headers in a row, which tells one separator from another."""
    if len(data) > limits.MOST_BYTES:
        most = limits.MOST_BYTES // limits.MEGABYTE
        raise InputError(f"{name} is over {most} MB. Delete the columns that are not needed.")
    if _NOT_TABLES.match(data):
        raise InputError(
            f"{name} is a web page, a document, a picture or data of another kind. If it opens in "
            "a spreadsheet, save it from there as CSV or XLSX."
        )
    if workbooks.is_workbook(data):
        return _visible(workbooks.read(data, name))
    text, guessed = decode(data, name, encoding)
    guess = f"The text was read as {guessed}. If names look wrong, save the file as CSV UTF-8."
    rows = _kept(_separated(text, name, recognised), name)
    width = max((len(cells) for _, cells in rows), default=0)
    if width * len(rows) > limits.MOST_CELLS:
        raise limits.too_spread(name)
    return [_sheet("", rows, [guess] * bool(guessed), Extras(list(range(width))))]


def _visible(canvases: list[Canvas]) -> list[Sheet]:
    sheets = [(c, _sheet(c.title, c.grid(), [], c.extras)) for c in canvases]
    hidden = tuple(sheet for canvas, sheet in sheets if canvas.hidden and sheet.rows)
    shown = [replace(sheet, hidden_sheets=hidden) for canvas, sheet in sheets if not canvas.hidden]
    if not any(sheet.rows for sheet in shown):
        for canvas, sheet in sheets:
            if canvas.hidden and sheet.rows:
                raise InputError(f"{canvas.where} is hidden, and the rest is empty. Unhide it.")
            if sheet.extras.unreadable:
                raise InputError(f"{canvas.where} has only formulas with no value. {RECALCULATE}")
    return shown


def _sheet(title: str, rows: list[Row], notes: list[str], extras: Extras) -> Sheet:
    """Errors are taken out of the text, where "#N/A" would pass for "not applicable"."""
    for number, cells in rows:
        if not _UNREADABLE.isdisjoint(cells):
            for k, cell in enumerate(cells):
                if cell in _UNREADABLE:
                    extras.unreadable[number, extras.columns[k]], cells[k] = cell, ""
    extras.rows = [row for row in rows if any(row[1])]
    return Sheet(title, extras.rows, notes, extras)


def _kept(rows: Iterable[Cells], name: str) -> list[Row]:
    kept = []
    for number, raw in enumerate(rows, 1):
        cells = [cell.strip() if cell.isascii() else tidy(cell) for cell in raw]
        if not any(cells):
            continue
        while len(cells) > limits.MOST_COLUMNS and not cells[-1]:
            cells.pop()
        if max(map(len, cells)) > limits.LONGEST_CELL:
            raise limits.too_long(name, number)
        if len(cells) > limits.MOST_COLUMNS:
            raise limits.too_wide(f"{name}, row {number}")
        kept.append((number, cells))
        if len(kept) > limits.MOST_ROWS + limits.SPARE_ROWS:
            raise limits.too_many_rows(name)
    return kept


def _separated(text: str, name: str, recognised: Callable[[Cells], int]) -> Iterator[Cells]:
    if stated := re.match(r'"?sep=([^"\r\n])"?[,;\t]*(\r\n|\r|\n)', text, re.I):
        text, separator = text[stated.end() :], stated[1]
    else:
        start = text[:200_000]
        separator = max(_SEPARATORS, key=lambda candidate: _fit(start, candidate, recognised))
    number = 0
    try:
        # A quotation mark that is never closed swallows the rest, and so this last line too.
        for cells in _reader(f"{text}\n{_END}", separator):
            number += 1
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                break
            yield cells
    except csv.Error:
        raise limits.too_long(name, number + 1) from None
    raise InputError(f"{name}, row {number}: a quotation mark is never closed. Close or delete it.")


def _reader(text: str, separator: str) -> Iterator[Cells]:
    padded = separator != " "
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=padded)


def _fit(text: str, separator: str, recognised: Callable[[Cells], int]) -> tuple[int, int]:
    try:
        rows = list(islice(filter(any, _reader(text, separator)), _SAMPLE_ROWS))
    except csv.Error:
        return -1, 0
    widths = Counter(len(row) for row in rows if len(row) > 1)
    known = max(
        (recognised(row[: limits.MOST_COLUMNS]) for row in rows[: limits.HEADER_WITHIN]), default=0
    )
    return known if known > 1 else 0, max(widths.values(), default=0)
