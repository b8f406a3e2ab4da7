"""Handouts for Excel, in which users' text stays text."""

import csv
import io
from collections.abc import Callable

import xlsxwriter

from menusel.reports.handouts import tables
from menusel.reports.handouts.contents import Contents
from menusel.reports.handouts.tables import Cell, HandoutTable
from menusel.reports.words import whose_word
from menusel.reports.words.promises import have_not_said

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_WIDEST = 45


def as_csv(make: Callable[[Contents], HandoutTable], contents: Contents) -> bytes:
    """With a byte-order mark, without which Excel misreads UTF-8."""
    text, table = io.StringIO(), make(contents)
    not_said = contents.survey.heads_not_said()
    notes = {
        "Status": "provisional" * contents.provisional,
        "Warning": " ".join(contents.faults.values()),
        "Not said": have_not_said(not_said) if not_said else "",
    }
    notes = {title: note for title, note in notes.items() if note}
    rows = [(*table.columns, *notes), *((*row, *notes.values()) for row in table.rows)]
    # Text is quoted so that it stays in one cell where Excel splits at semicolons.
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(map(_inert, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _inert(cell: Cell) -> Cell:
    return (
        f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_STARTS) else cell
    )


def as_workbook(contents: Contents) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        for always in (tables.order, tables.needs, tables.guests, tables.labels):
            _add_sheet(book, contents, always(contents))
        for table in (tables.plates(contents), tables.separate_meals(contents)):
            if table.rows:
                _add_sheet(book, contents, table)
    return output.getvalue()


def _add_sheet(book: xlsxwriter.Workbook, contents: Contents, table: HandoutTable) -> None:
    sheet = book.add_worksheet(table.title)
    header = book.add_format({"bold": True, "bottom": 1})
    wrapped = book.add_format({"text_wrap": True, "valign": "top"})
    money = book.add_format({"num_format": "#,##0.00", "valign": "top"})
    status = f" PROVISIONAL: {contents.why_provisional()}." if contents.provisional else ""
    sheet.write_string(0, 0, contents.name, book.add_format({"bold": True, "font_size": 14}))
    source = whose_word.in_a_sentence(contents.survey)
    sheet.write_string(1, 0, f"{contents.date}. {contents.which}.{status} {source}")
    if contents.faults:
        sheet.write_string(
            2, 0, " ".join(contents.faults.values()), book.add_format({"bold": True})
        )
    for k, title in enumerate(table.columns):
        sheet.write_string(3, k, title, header)
        longest = max(len(str(cell or "")) for cell in (title, *(row[k] for row in table.rows)))
        sheet.set_column(k, k, min(_WIDEST, longest + 4))
    for r, row in enumerate(table.rows, 4):
        for k, cell in enumerate(row):
            # `write` would guess, and turn "=1+1" or "{=A1}" into a formula.
            if isinstance(cell, str):
                sheet.write_string(r, k, cell, wrapped)
            elif cell is not None:
                sheet.write_number(r, k, cell, money if isinstance(cell, float) else wrapped)
    sheet.freeze_panes(4, 0)
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(3)
