"""Reading a menu: a table, a chart on its side, or a document such as text, a page or a PDF."""

import re
from dataclasses import replace

from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish
from menusel.planning.model.menu import MOST_SIZES
from menusel.reading.annotations.heeding import written_out
from menusel.reading.annotations.written_lines import heed_written
from menusel.reading.dishes import certainty, columns, joining, rows
from menusel.reading.dishes.chart_finding import note_on_unread_chart, without_headers
from menusel.reading.dishes.menu_with_chart import has_chart, read_charted
from menusel.reading.dishes.repairs import repair
from menusel.reading.dishes.side_by_side import down_each_column, foods_in_cells
from menusel.reading.dishes.transpose import upright
from menusel.reading.dishes.with_terms import read_with_terms
from menusel.reading.formats import pdf, pictures, web_page, word
from menusel.reading.formats.decoding import decode
from menusel.reading.formats.document import MOST_BYTES, Document, TextLine, numbered
from menusel.reading.formats.grid import Sheet, read_sheets
from menusel.reading.formats.limits import HEADER_WITHIN, MEGABYTE
from menusel.reading.preview import Format, Preview, Source
from menusel.reading.tables import read_grid

_TABLE_FILE = re.compile(r"(?i)\.(csv|tsv|xls[xmb]?|ods)$")
_NOT_TEXT = re.compile(rb"PK\x03\x04|\xd0\xcf\x11\xe0|\{\\rtf|\s*[\[{]\s*[\x22{]|\s*<[!?]")
_MOST_WORDS_IN_A_HEADER = 10


def _read(kind: Format[Dish], source: Source) -> Preview[Dish]:
    if document := document_of(source):
        return _read_document(kind, source, document)
    is_table_file = bool(_TABLE_FILE.search(source.name) or _NOT_TEXT.match(source.data))
    try:
        sheets = read_sheets(source.data, source.name, kind.recognised, source.encoding)
    except InputError:
        # Text need not keep a table's rules, unless it begins like one.
        start = source.data[:200].decode(errors="ignore").partition("\n")[0]
        if is_table_file or kind.recognised(re.split("[,;\t]", start)) > 1:
            raise
        return _read_document(kind, source, _plain_text(source))
    sheets = [upright(sheet) for sheet in sheets]
    filled = [sheet for sheet in sheets if sheet.rows]
    if len(filled) != 1 or _is_table(filled[0], is_table_file=is_table_file):
        table = replace(read_grid(kind, source, sheets), is_table=True)
        # Commas in prose can pass for columns, and then leave most rows without a name.
        if is_table_file or 2 * sum(not dish.name for dish in table.rows) <= len(table.rows):
            return table
    document = _first_column(filled[0], source.name) if is_table_file else _plain_text(source)
    return _read_document(kind, source, document)


def document_of(source: Source) -> Document | None:
    """None for plain text and for spreadsheets."""
    if len(source.data) > MOST_BYTES:
        raise InputError(
            f"{source.name} is over {MOST_BYTES // MEGABYTE} MB. Paste just the part that you "
            "would order from."
        )
    if pdf.is_pdf(source.data):
        return pdf.read_pdf(source.data, source.name)
    if pictures.is_picture(source.data):
        return pictures.read_picture(source.data, source.name)
    if word.is_word(source.data):
        return word.read_word(source.data, source.name)
    if web_page.is_web_page(source.data, source.name):
        return web_page.read_web_page(source.data, source.name, source.encoding)
    return None


def _plain_text(source: Source) -> Document:
    text, guessed = decode(source.data, source.name, source.encoding)
    guess = f"The text was read as {guessed}. If names look wrong, save the file as UTF-8."
    lines = numbered(map(TextLine, text.splitlines()), source.name)
    return Document(lines, [guess] if guessed else [])


def _first_column(sheet: Sheet, name: str) -> Document:
    cells = {number: cells[0] for number, cells in sheet.rows}
    plain = [cells.get(number, "") for number in range(1, max(cells) + 1)]
    texts = written_out(sheet) if sheet.extras.columns else plain
    return Document(numbered(map(TextLine, texts), name), sheet.notes)


def _is_table(sheet: Sheet, *, is_table_file: bool) -> bool:
    """Commas in a menu's descriptions do not make columns."""
    table = [cells for _, cells in sheet.rows]
    if is_table_file:
        has_header = any(map(columns.recognised, table[:HEADER_WITHIN]))
        first_only = not any(any(cells[1:]) for cells in table)
        return not first_only or (has_header and table[0][0].casefold() != "menu")
    for at, cells in enumerate(table[:HEADER_WITHIN]):
        is_short = max(len(cell.split()) for cell in cells) <= _MOST_WORDS_IN_A_HEADER
        says_more = not at or columns.recognised(cells) > 2 or any(map(columns.heads_data, cells))
        if (
            is_short
            and says_more
            and columns.is_header(cells)
            and (
                columns.recognised(cells) > 2
                or sum(len(row) >= len(cells) for row in table[at:]) > len(table[at:]) / 2
            )
        ):
            return True
    counted = sum(
        len(cells) > 1 and cells[1].isdigit() and not cells[0][-1:].isdigit() for cells in table
    )
    return counted >= 0.8 * len(table)


def _read_document(kind: Format[Dish], source: Source, document: Document) -> Preview[Dish]:
    if not document.lines:
        raise InputError(f"{source.name} has no text. Copy the menu again, and paste it.")
    preview = read_charted(kind, source, document) if has_chart(document) else None
    if not (preview and preview.rows):
        preview = _read_written(source, down_each_column(document))
    if not preview.rows and (cells := foods_in_cells(document)).lines:
        preview = _read_written(source, cells)
    if document.is_recognised:
        preview.rows = list(map(certainty.unconfirmed, preview.rows))
    repair(preview)
    return preview


def _read_written(source: Source, document: Document) -> Preview[Dish]:
    prices = sum(len(re.findall(r"[$£€] ?\d", line.text)) for line in document.lines)
    joining.check_count(prices // MOST_SIZES, source.name)
    preview = read_with_terms(without_headers(document.lines), source.name, source.corrections)
    preview.document = document
    heed_written(preview, document)
    joining.join_sizes_in_names(preview)
    joining.join_repeats(preview, copies_too=True)
    preview.notes[:0] = [*document.notes, *note_on_unread_chart(document)]
    if not preview.rows:
        preview.doubts.append(
            "No dishes were found. Put each on a line of its own, as in “Lentil curry (vegan) £48, "
            "serves 8”."
        )
    return preview


DISHES = Format(
    "dishes",
    columns.ROLES,
    columns.recognised,
    columns.assign_roles,
    rows.read_rows,
    r"dish|menu|food|cater",
    _read,
)
