"""Reading a menu, whether it is a table, a chart on its side, text, a PDF or a Word document."""

import re
from dataclasses import replace

from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish
from menusel.planning.model.menu import MOST_SIZES
from menusel.reading.annotations.heeding import written_out
from menusel.reading.dishes import columns, joining, rows
from menusel.reading.dishes.menu_with_chart import has_chart, read_charted
from menusel.reading.dishes.side_by_side import down_each_column, with_sizes_named
from menusel.reading.dishes.transpose import upright
from menusel.reading.dishes.with_terms import read_with_terms
from menusel.reading.formats import document as limits
from menusel.reading.formats import pdf, web_page, word
from menusel.reading.formats.decoding import decode
from menusel.reading.formats.document import Document, TextLine, numbered
from menusel.reading.formats.grid import Sheet, read_sheets
from menusel.reading.formats.limits import HEADER_WITHIN, MEGABYTE
from menusel.reading.preview import Format, Preview, Source
from menusel.reading.tables import read_grid

_TABLE_FILE = re.compile(r"(?i)\.(csv|tsv|xls[xmb]?|ods)$")
_NOT_TEXT = re.compile(rb"PK\x03\x04|\xd0\xcf\x11\xe0|\{\\rtf|\s*[\[{]\s*[\x22{]|\s*<[!?a-zA-Z]")
_PICTURE = re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8|RIFF....WEBP|....ftyp(heic|avif)", re.S)


def _read(kind: Format[Dish], source: Source) -> Preview[Dish]:
    if document := document_of(source):
        return _read_document(kind, source, document)
    if _PICTURE.match(source.data):
        raise InputError(
            f"{source.name} is a picture, which cannot be read. Ask the caterer for the menu as "
            "text, or type the dishes in."
        )
    is_table_file = bool(_TABLE_FILE.search(source.name) or _NOT_TEXT.match(source.data))
    try:
        sheets = read_sheets(source.data, source.name, kind.recognised, source.encoding)
    except InputError:
        # Text need not keep a table's rules, unless it begins like one.
        start = source.data[:200].decode(errors="ignore").partition("\n")[0]
        if is_table_file or kind.recognised(re.split("[,;\t]", start)) > 1:
            raise
        return _read_text(source)
    sheets = [upright(sheet) for sheet in sheets]
    filled = [sheet for sheet in sheets if sheet.rows]
    if len(filled) != 1 or _is_table(filled[0], is_table_file=is_table_file):
        return replace(read_grid(kind, source, sheets), is_table=True)
    if not is_table_file:
        return _read_text(source)
    lines = numbered(map(TextLine, _first_column(filled[0])), source.name)
    return _from_lines(lines, source.name, filled[0].notes)


def _first_column(sheet: Sheet) -> list[str]:
    if sheet.extras.columns:
        return written_out(sheet)
    texts = {number: cells[0] for number, cells in sheet.rows}
    return [texts.get(number, "") for number in range(1, max(texts) + 1)]


def _is_table(sheet: Sheet, *, is_table_file: bool) -> bool:
    """Commas in a menu's descriptions do not make columns."""
    table = [cells for _, cells in sheet.rows]
    if is_table_file:
        has_header = any(map(columns.recognised, table[:HEADER_WITHIN]))
        first_only = not any(any(cells[1:]) for cells in table)
        return not first_only or (has_header and table[0][0].casefold() != "menu")
    for at, cells in enumerate(table[:HEADER_WITHIN]):
        if columns.is_header(cells) and (
            columns.recognised(cells) > 2
            or sum(len(row) >= len(cells) for row in table[at:]) > len(table[at:]) / 2
        ):
            return True
    counted = sum(
        len(cells) > 1 and cells[1].isdigit() and not cells[0][-1:].isdigit() for cells in table
    )
    return counted >= 0.8 * len(table)


def _read_text(source: Source) -> Preview[Dish]:
    _check_size(source)
    text, guessed = decode(source.data, source.name, source.encoding)
    guess = f"The text was read as {guessed}. If names look wrong, save the file as UTF-8."
    lines = numbered(map(TextLine, text.splitlines()), source.name)
    return _from_lines(lines, source.name, [guess] * bool(guessed))


def _check_size(source: Source) -> None:
    if len(source.data) > limits.MOST_BYTES:
        raise InputError(
            f"{source.name} is over {limits.MOST_BYTES // MEGABYTE} MB. Paste just the part that "
            "you would order from."
        )


def _from_lines(lines: list[TextLine], name: str, notes: list[str]) -> Preview[Dish]:
    prices = sum(len(re.findall(r"[$£€] ?\d", line.text)) for line in lines)
    joining.check_count(prices // MOST_SIZES, name)
    ordered = down_each_column(with_sizes_named(lines))
    if len(ordered) > len(lines):
        notes = [*notes, "The text has columns, so its lines are numbered down each in turn."]
    preview = read_with_terms(ordered, name)
    if not preview.rows:
        raise InputError(
            f"No dishes were found in {name}. Put each on a line of its own, as in “Lentil curry "
            "(vegan) £48, serves 8”."
        )
    joining.join_repeats(preview, copies_too=True)
    preview.notes[:0] = notes
    return preview


def document_of(source: Source) -> Document | None:
    """None for plain text and for spreadsheets."""
    _check_size(source)
    if pdf.is_pdf(source.data):
        return pdf.read_pdf(source.data, source.name)
    if word.is_word(source.data):
        return word.read_word(source.data, source.name)
    if web_page.is_web_page(source.data, source.name):
        return web_page.read_web_page(source.data, source.name, source.encoding)
    return None


def _read_document(kind: Format[Dish], source: Source, document: Document) -> Preview[Dish]:
    lines, notes = document.lines, document.notes
    if not has_chart(lines):
        return _from_lines(lines, source.name, notes)
    return read_charted(kind, source, lines, notes)


DISHES = Format(
    "dishes",
    columns.ROLES,
    columns.recognised,
    columns.assign_roles,
    rows.read_rows,
    r"dish|menu|food|cater",
    _read,
)
