"""Reading an XLS workbook, with xlrd."""

import io
import struct
from collections.abc import Iterator
from typing import Any

import xlrd
from xlrd.biffh import XL_FORMULA_OPCODES, XL_WORKSHEET, unpack_unicode

from menusel.reading.formats import limits
from menusel.reading.formats.canvas import (
    LAST_COLUMN,
    Canvas,
    date_text,
    number_text,
    paint,
    price_text,
    shows_price,
)
from menusel.reading.formats.extras import (
    NO_VALUE,
    PLAIN,
    Look,
    MergedCells,
    Run,
    look_of,
    parts_of,
)
from menusel.reading.formats.xlsx import margin_text

_LAST_BUILT_IN = 163
"""The built-in formats show the currency of whoever opens the file."""
_END, _MARGINS, _CALCULATED_BY = 0x0A, (0x14, 0x15), 0x1C1
_ANCHOR = b"\x10\xf0\x12\x00\x00\x00"
_COMMENT = 0x19
_BATCH = 1000


def read(data: bytes, budget: limits.Budget) -> Iterator[Canvas]:
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    looks = [_look(book, style) for style in book.xf_list]
    calculated, next_record = _was_calculated(book), book.get_record_parts
    for k, title in enumerate(book.sheet_names()):
        canvas = Canvas(title, budget, hidden=bool(book._sheet_visibility[k]))
        # As xlrd's own get_sheet does, but with a sheet that keeps only its filled cells.
        book._position, book.get_record_parts = book._sh_abs_posn[k], next_record
        book.getbof(XL_WORKSHEET)
        _Sheet(book, k, canvas, looks, calculated=calculated).fill_in()
        yield canvas


def _was_calculated(book: Any) -> bool:
    """A spreadsheet signs its sums. A program that cannot calculate stores empty results."""
    book._position, code = book.base, 0
    while code not in (_END, _CALCULATED_BY):
        code = book.get_record_parts()[0]
    return code == _CALCULATED_BY


def _look(book: Any, style: Any) -> Look:
    font, back = book.font_list[style.font_index], style.background
    fill, ink = (
        bytes(book.colour_map.get(index) or ()).hex()
        for index in (back.pattern_colour_index, font.colour_index)
    )
    fill = (fill or "808080" * (back.fill_pattern > 1)) if back.fill_pattern else ""
    look = look_of(fill, ink, struck=bool(font.struck_out))
    return look if any(look) else PLAIN


class _Sheet(xlrd.sheet.Sheet):  # type: ignore[misc]
    """xlrd's sheet lays out every cell, and drops text boxes and the fact of a formula."""

    def __init__(
        self, book: Any, number: int, canvas: Canvas, looks: list[Look], *, calculated: bool
    ) -> None:
        super().__init__(book, book._position, canvas.title, number)
        self._canvas, self._looks, self._calculated = canvas, looks, calculated
        self._next_record, book.get_record_parts = book.get_record_parts, self._record
        self._code = self._steps = self._shape = 0
        self._runs: dict[int, list[Run]] = {}
        self._rows: dict[int, dict[int, str]] = {}
        self._corner: tuple[int, int] | None = None

    def fill_in(self) -> None:
        self.read(self.book)
        canvas, extras = self._canvas, self._canvas.extras
        extras.merges += [
            MergedCells(r + 1, c, below, past - 1) for r, below, c, past in self.merged_cells
        ]
        extras.comments |= {(r + 1, c): note.text for (r, c), note in self.cell_note_map.items()}
        for column, info in self.colinfo_map.items():
            look = self._look(info.xf_index)
            canvas.style_columns(range(column, column + 1), look, hidden=bool(info.hidden))
        for (row, column), fonts in self.rich_text_runlist_map.items():
            self._strike_parts(row, column, fonts)
        while self._rows:
            row, cells = self._rows.popitem()
            info, runs = self.rowinfo_map.get(row), self._runs.get(row, [])
            if info and info.has_default_xf_index and self._look(info.xf_index) is not PLAIN:
                runs.insert(0, (0, LAST_COLUMN, self._look(info.xf_index)))
            elif not extras.column_looks:
                runs = [run for run in runs if run[2] is not PLAIN]
            canvas.add_row(row + 1, cells, runs, hidden=bool(info and info.hidden))

    def _look(self, style: int) -> Look:
        return self._looks[style] if 0 <= style < len(self._looks) else PLAIN

    def _strike_parts(self, row: int, column: int, fonts: list[tuple[int, int]]) -> None:
        self._canvas.budget.steps(len(fonts) + len(self._runs[row]))
        text = self._rows.get(row, {}).get(column, "")
        whole = any(
            first <= column <= last and look.struck for first, last, look in self._runs[row]
        )
        starts = [(0, whole), *((at, bool(self.book.font_list[f].struck_out)) for at, f in fonts)]
        ends = [*(at for at, _ in fonts), len(text)]
        parts = parts_of([(text[at:end], own) for (at, own), end in zip(starts, ends, strict=True)])
        if parts.gone or whole:
            self._canvas.extras.struck[row + 1, column] = parts

    def _record(self) -> tuple[int, int, bytes]:
        self._code, length, data = self._next_record()
        self._steps += 1
        if self._steps > _BATCH:
            self._canvas.budget.steps(self._steps)
            self._steps = 0
        if self._code in _MARGINS and length > 3 and self.biff_version >= 80:
            self._canvas.extras.margins.append(margin_text(unpack_unicode(data, 0)))
        return self._code, length, data

    def put_cell_ragged(self, row: int, column: int, kind: Any, value: Any, style: int) -> None:
        if kind == xlrd.XL_CELL_EMPTY:
            return
        paint(self._runs.setdefault(row, []), column, column, self._look(style))
        if (text := self._text(kind, value, style)) and not text.isspace():
            self._rows.setdefault(row, {})[column] = text
            # Its record is paid for now, as the canvas only takes the rows at the end.
            self._steps -= 1
        else:
            self._steps += 1

    def _text(self, kind: Any, value: Any, style: int) -> str:
        if not value and self._code in XL_FORMULA_OPCODES and not self._calculated:
            return "False" if kind == xlrd.XL_CELL_BOOLEAN else NO_VALUE
        if isinstance(value, str):
            return value
        if kind == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(value, "#ERROR!"))
        if kind == xlrd.XL_CELL_BOOLEAN:
            return str(bool(value))
        if self._xf_index_to_xl_type_map.get(style) == xlrd.XL_CELL_DATE:
            return date_text(value, from_1904=bool(self.book.datemode))
        formats = self.book.xf_list[style : style + 1]
        shown = self.book.format_map.get(formats[0].format_key) if formats else None
        if shown and shown.format_key > _LAST_BUILT_IN and shows_price(shown.format_str or ""):
            return price_text(value, shown.format_str)
        return number_text(value)

    def handle_msodrawingetc(self, _code: int, _length: int, data: bytes) -> None:
        if (at := data.rfind(_ANCHOR)) >= 0 and len(data) >= at + 14:
            column, row = struct.unpack_from("<2xH2xH", data, at + len(_ANCHOR))
            self._corner = row + 1, column

    def handle_obj(self, data: bytes) -> Any:
        shape = super().handle_obj(data)
        self._shape = shape.type if shape else 0
        if self._corner and self._shape != _COMMENT:
            self._canvas.extras.pictures.add(self._corner)
        return shape

    def handle_txo(self, data: bytes) -> Any:
        words = super().handle_txo(data)
        if words and words.text.strip() and self._shape != _COMMENT:
            self._canvas.extras.boxes.append(words.text)
        return words
