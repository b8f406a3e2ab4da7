"""Reading workbooks: their values, and work that follows their filled cells."""

import io
import tracemalloc
import zipfile
from datetime import date

import docx
import openpyxl
import pytest
import xlsxwriter
import xlwt

from menusel.planning.model.errors import InputError
from menusel.reading.formats import limits
from menusel.reading.formats.grid import read_sheets
from menusel.reading.guests.reading import GUESTS
from tests.events import table
from tests.reading import books
from tests.reading.books import Cell, Page

HEAD = [["name", "diet"], ["A", "vegan"]]
READ = [(1, HEAD[0]), (2, HEAD[1])]
X = "<table:table-cell><text:p>x</text:p></table:table-cell>"


def sheets(data):
    return read_sheets(data, "book", GUESTS.recognised)


def edited(data, part, old, new):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(output, "w", 8) as copy:
        assert old.encode() in source.read(part)
        for name in source.namelist():
            content = source.read(name)
            copy.writestr(
                name, content.replace(old.encode(), new.encode()) if name == part else content
            )
    return output.getvalue()


def xlsx_with(rows="", after=""):
    end = "</sheetData>"
    return edited(books.xlsx(Page(HEAD)), "xl/worksheets/sheet1.xml", end, rows + end + after)


def ods_with(rows, copies=1):
    end, pages = "</table:table>", (Page(HEAD, f"S{k}") for k in range(copies))
    return edited(books.ods(*pages), "content.xml", end, rows + end)


def repeated(cell, down=1, across=1):
    cell = cell.replace("-cell", f'-cell table:number-columns-repeated="{across}"', 1)
    return f'<table:table-row table:number-rows-repeated="{down}">{cell}</table:table-row>'


def far_xls():
    book, output = xlwt.Workbook(), io.BytesIO()
    for k in range(20):
        sheet = book.add_sheet(f"S{k}")
        for r, c, cell in (*Page(HEAD).cells(), (65_535, 255, Cell("x"))):
            sheet.write(r, c, cell.text)
    book.save(output)
    return output.getvalue()


EMPTY = "<table:table-cell/>"
SPARSE = {
    "a far cell in XLSX": lambda: xlsx_with(
        '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
    ),
    "far cells in XLS": far_xls,
    "a far cell in ODS": lambda: ods_with(repeated(EMPTY, 10**6) + repeated(EMPTY + X, 1, 16_000)),
    "empty repeats in ODS": lambda: ods_with(repeated(EMPTY, 10**9, 10**9), 20),
    "a merge of all XLSX": lambda: xlsx_with("", '<mergeCell ref="B2:XFD1048576"/>'),
    "a merge of all ODS": lambda: books.ods(
        Page([HEAD[0], ["A", Cell("vegan", down=10**6, across=16_000)]])
    ),
    "formatted empty rows": lambda: xlsx_with(
        "".join(f'<row r="{k}"><c r="A{k}" s="0"/></row>' for k in range(3, 50_000))
    ),
    "unused shared text": lambda: edited(
        books.xlsx(Page(HEAD)),
        "xl/sharedStrings.xml",
        "</sst>",
        "<si><t>ab</t></si>" * 10**6 + "</sst>",
    ),
}


@pytest.mark.parametrize("make", SPARSE.values(), ids=SPARSE)
def test_a_sparse_workbook_is_read_in_little_memory(make):
    data = make()
    tracemalloc.start()
    try:
        rows = sheets(data)[0].rows
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert [(number, cells[:2]) for number, cells in rows[:2]] == READ
    assert len(rows) <= 3
    assert peak < 20 * limits.MEGABYTE


def test_a_row_after_much_formatting_is_not_passed_over():
    rows = [f'<row r="{k}"><c r="A{k}" s="0"/></row>' for k in range(3, 40_000)]
    rows[20_000] = '<row r="20003"><c t="inlineStr" r="A20003"><is><t>B</t></is></c></row>'
    assert sheets(xlsx_with("".join(rows)))[0].rows == [*READ, (20_003, ["B", ""])]


def test_repeats_that_hold_something_are_laid_out():
    assert sheets(ods_with(repeated(X, 2, 2)))[0].rows == [*READ, (3, ["x", "x"]), (4, ["x", "x"])]


def word_document():
    output = io.BytesIO()
    docx.Document().save(output)
    return output.getvalue()


REFUSED = {
    "sheet “S0” has over 100,000 rows": lambda: ods_with(repeated(X, 10**9)),
    "row 3: there are over 500 columns": lambda: ods_with(repeated(X, 1, 10**9)),
    "repeats or merges over": lambda: ods_with(repeated(X, 90_000, 400)),
    "over 500 sheets": lambda: ods_with("", limits.MOST_SHEETS + 1),
    "characters": lambda: ods_with(repeated(X.replace(">x<", f">{'x' * 9000}<"), 9000)),
    "row 2: a cell has over": lambda: books.xlsx(Page([["name"], ["x" * 10_001]])),
    "only formulas with no value": lambda: books.xlsx(Page([[books.UNCALCULATED]])),
    "is hidden": lambda: books.ods(Page(HEAD, hidden=True)),
    "word-processor document.*paste": word_document,
    "cannot be opened": lambda: edited(
        xlsx_with(), "xl/workbook.xml", "<workbook ", '<!DOCTYPE w [<!ENTITY a "b">]><workbook '
    ),
}


@pytest.mark.parametrize(("message", "make"), REFUSED.items(), ids=REFUSED)
def test_what_is_past_a_limit_is_refused_with_the_cause(message, make):
    with pytest.raises(InputError, match=f"book.*{message}"):
        sheets(make())


def test_markup_that_fills_no_cell_has_a_bound(monkeypatch):
    monkeypatch.setattr(limits.Budget, "_FREE_STEPS", 5000)
    assert sheets(xlsx_with())[0].rows == READ
    with pytest.raises(InputError, match="far more formatting"):
        sheets(xlsx_with(f"<row>{'<c/>' * 5000}</row>"))


def test_values_read_as_they_are_shown():
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.active.append([4.0, 0.1 + 0.2, True, date(2027, 5, 1), " a\xa0b ", "a_x000D_\nb"])
    book.save(output)
    assert sheets(output.getvalue())[0].rows == [
        (1, ["4", "0.3", "True", "2027-05-01", "a b", "a\r\nb"])
    ]


def test_a_formula_with_a_stored_value_is_read():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["name", "count", "diet"])
        sheet.write(1, 0, "A")
        sheet.write_formula(1, 1, "=1+1", None, 2)
        sheet.write_formula(1, 2, "=Z1", None, "vegan")
    guest = table(GUESTS, output.getvalue()).rows[0]
    assert (guest.count, guest.diet) == ("2", "vegan")


def test_tags_after_the_cells_are_not_taken_for_theirs():
    control = '<anchor xmlns:x="x"><x:col>1</x:col><x:row>1</x:row><x:f>A1</x:f></anchor>'
    (sheet,) = sheets(xlsx_with("", control))
    assert (sheet.rows, sheet.extras.unreadable) == (READ, {})
