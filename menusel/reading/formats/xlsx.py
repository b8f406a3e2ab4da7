"""Reading an XLSX workbook."""

import re
from collections.abc import Iterator

from menusel.reading.formats import xlsx_parts
from menusel.reading.formats.canvas import (
    LAST_COLUMN,
    Canvas,
    date_text,
    number_text,
    paint,
    price_text,
)
from menusel.reading.formats.extras import ERRORS, NO_VALUE, PLAIN, MergedCells, Run, parts_of
from menusel.reading.formats.xlsx_parts import Pieces, RichText, SharedStrings, Styles, column_index
from menusel.reading.formats.zipped_xml import Archive, Attributes, LocalNames

_ON = ("1", "true")
_MARGINS = {f"{page}{end}" for page in ("odd", "even", "first") for end in ("Header", "Footer")}
_PRINT_CODES = re.compile(r'&("[^"]*"|K\w\w[\w+-]\w{3}|\d+|[A-Z])')


def margin_text(coded: str) -> str:
    """A printed header or footer, without its codes for fonts and page numbers."""
    return _PRINT_CODES.sub(" ", coded)


class _Book:
    def __init__(self, archive: Archive) -> None:
        path = dict(xlsx_parts.links(archive, "").values()).get("officeDocument", "xl/workbook.xml")
        self.root, self.links = archive.tree(path), xlsx_parts.links(archive, path)
        parts = {"styles": "xl/styles.xml", "sharedStrings": "xl/sharedStrings.xml", "theme": ""}
        parts |= self.links.values()
        self.styles = Styles(archive.tree(parts["styles"]), archive.tree(parts["theme"]))
        self.strings = SharedStrings(archive, parts["sharedStrings"])
        self.from_1904 = any(p.get("date1904") in _ON for p in self.root.iter("workbookPr"))
        # A program that cannot calculate stores a 0, and asks for the sums to be done on opening.
        self.uncalculated = any(p.get("fullCalcOnLoad") in _ON for p in self.root.iter("calcPr"))


def read(archive: Archive) -> Iterator[Canvas]:
    book = _Book(archive)
    if book.root.tag != "workbook":
        raise ValueError("not a workbook")
    for entry in book.root.iterfind("sheets/sheet"):
        kind, path = book.links[link] if (link := entry.get("id")) else ("macros", "")
        if kind == "worksheet":
            hidden = entry.get("state", "visible") != "visible"
            canvas = Canvas(entry.attrib["name"], archive.budget, hidden=hidden)
            sheet, pieces = _Sheet(book, canvas), _without_empty_rows(archive.pieces(path))
            for _ in archive.parse(pieces, sheet.start, sheet.end, sheet.heard.append):
                canvas.check_length(sheet.row, sheet.heard)
            xlsx_parts.read_attachments(archive, path, canvas.extras)
            yield canvas


def _without_empty_rows(pieces: Iterator[bytes]) -> Iterator[bytes]:
    """Formatting often runs a million rows past a table. Any other tag sends a piece on whole."""
    for piece in pieces:
        first, last = piece.find(b"<row r="), piece.rfind(b"<row r=")
        rows = piece[first:last]
        if b"</c>" not in rows and rows.count(b"<") == sum(
            map(rows.count, (b"<c ", b"<row r=", b"</row>"))
        ):
            piece = piece[:first] + piece[last:]
        yield piece


class _Sheet:
    """Handles a sheet's tags. The commonest are tested for first."""

    def __init__(self, book: _Book, canvas: Canvas) -> None:
        self._book, self._canvas, self._extras = book, canvas, canvas.extras
        self._local, self._rich, self._looks = LocalNames(), RichText(), book.styles.looks
        self.heard = self._rich.heard
        self.row, self._column, self._hidden = 0, -1, False
        self._cells: dict[int, str] = {}
        self._runs: list[Run] = []
        self._cell: Attributes = {}
        self._formula = self._styled_around = False

    def start(self, name: str, given: Attributes) -> None:
        tag = self._local[name]
        if tag == "c":
            self._cell, self._formula = given, False
            at = given.get("r")
            self._column = column = (
                column_index(at.rstrip("0123456789")) if at else self._column + 1
            )
            if self._looks:
                look = self._looks.get(given.get("s", "0"), PLAIN)
                if look is not PLAIN or self._styled_around:
                    paint(self._runs, column, column, look)
        elif tag == "v" or tag in _MARGINS:
            self.heard.clear()
        elif tag == "row":
            self._start_row(given)
        elif tag == "f":
            self._formula, self._cells[self._column] = True, NO_VALUE
        elif tag == "col" and "min" in given:
            look = self._looks.get(given.get("style", ""), PLAIN)
            columns = range(int(given["min"]) - 1, int(given["max"]))
            self._canvas.style_columns(columns, look, hidden=given.get("hidden") in _ON)
        elif tag == "mergeCell" and ":" in given["ref"]:
            first, last = map(xlsx_parts.place_of, given["ref"].split(":"))
            self._canvas.budget.steps(2)
            self._extras.merges.append(MergedCells(*first, *last))
        else:
            self._rich.start(tag, given)

    def _start_row(self, given: Attributes) -> None:
        self.row, self._column = int(given.get("r") or self.row + 1), -1
        self._hidden = given.get("hidden") in _ON or given.get("ht") == "0"
        look = self._looks.get(given.get("s", ""))
        self._cells, self._runs = {}, [(0, LAST_COLUMN, look)] if look else []
        self._styled_around = bool(look or self._extras.column_looks)

    def end(self, name: str) -> None:
        tag = self._local[name]
        if tag == "c":
            return
        if tag == "v":
            self._take_value("".join(self.heard))
        elif tag == "row":
            if self._cells:
                self._canvas.add_row(self.row, self._cells, self._runs, hidden=self._hidden)
            self._cells = {}
        elif tag == "t":
            self._rich.end_piece()
        elif tag == "is":
            self._put(*self._rich.take())
        elif tag in _MARGINS:
            self._extras.margins.append(margin_text("".join(self.heard)))

    def _take_value(self, value: str) -> None:
        kind, book = self._cell.get("t", "n"), self._book
        if kind == "s" and value:
            index, strings = int(value), book.strings
            if index >= len(strings.texts):
                strings.reach(index)
            self._put(strings.texts[index], strings.runs.get(index))
        elif kind == "b":
            self._put(str(value in _ON))
        elif kind == "e":
            self._put(value if value in ERRORS else "#ERROR!")
        elif kind != "n":
            self._put(xlsx_parts.unescaped(value))
        elif not value.strip() or (self._formula and value == "0" and book.uncalculated):
            return
        elif self._cell.get("s", "0") in book.styles.dates:
            self._put(date_text(float(value), from_1904=book.from_1904))
        elif code := book.styles.prices.get(self._cell.get("s", "0")):
            self._put(price_text(float(value), code))
        else:
            self._put(value if value.isdecimal() else number_text(float(value)))

    def _put(self, text: str, pieces: Pieces | None = None) -> None:
        if not text or text.isspace():
            self._cells.pop(self._column, None)
            return
        self._cells[self._column] = text
        if pieces:
            self._canvas.budget.steps(len(pieces))
            whole = self._looks.get(self._cell.get("s", "0"), PLAIN).struck
            parts = parts_of([(piece, whole if own is None else own) for piece, own in pieces])
            if parts.gone or whole:
                self._extras.struck[self.row, self._column] = parts
