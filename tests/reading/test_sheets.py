"""The same table, however it was saved."""

import csv
import io
import zipfile
from contextlib import suppress

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.reading.assets import ASSETS
from menusel.reading.dishes.reading import DISHES
from menusel.reading.formats import limits
from menusel.reading.guests.reading import GUESTS
from menusel.reading.loading import Loader
from menusel.reading.orders import ORDER
from menusel.reading.summary import summarise
from menusel.storage import event_file
from tests.events import SAMPLES, table
from tests.reading import books


def text(rows, encoding="utf-8", **dialect):
    output = io.StringIO()
    csv.writer(output, **dialect).writerows(rows)
    return output.getvalue().encode(encoding)


def xlsx(rows=None, finish=lambda sheet: None, **sheets):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"strings_to_numbers": True}) as book:
        for name, content in (sheets or {"Sheet": rows}).items():
            sheet = book.add_worksheet(name)
            for k, row in enumerate(content):
                sheet.write_row(k, 0, row)
        finish(sheet)
    return output.getvalue()


def xls(rows):
    return books.xls(books.Page(rows))


def ods(rows):
    return books.ods(books.Page(rows))


SAVED = {
    **{
        encoding: lambda rows, encoding=encoding: text(rows, encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman")
    },
    "semicolons": lambda rows: text(rows, delimiter=";"),
    "tabs and old Mac line ends": lambda rows: text(rows, delimiter="\t", lineterminator="\r"),
    "a sep line": lambda rows: b"sep=|\r\n" + text(rows, delimiter="|"),
    "all quoted": lambda rows: text(rows, quoting=csv.QUOTE_ALL),
    "a padded header in capitals": lambda rows: text(
        [[f" {c.upper()} " for c in rows[0]], *rows[1:]]
    ),
    "a title and empty rows": lambda rows: text(
        [["Final, v2"], [], rows[0], [""] * 9, *rows[1:], []]
    ),
    "columns reversed": lambda rows: text(row[::-1] for row in rows),
    "a margin": lambda rows: xlsx([[], *(["", *row] for row in rows)]),
    "beside another sheet": lambda rows: xlsx(Notes=[["Ring the florist"]], Data=rows),
    "xlsx": xlsx,
    "xls": xls,
    "ods": ods,
}


def example_rows(kind):
    content = (SAMPLES / "wedding" / f"{kind.table}.csv").read_text(encoding="utf-8")
    return list(csv.reader(io.StringIO(content)))


@pytest.mark.parametrize("kind", [GUESTS, DISHES], ids=lambda kind: kind.table)
@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_a_resaved_example_reads_the_same(save, kind):
    preview = table(kind, save(example_rows(kind)))
    assert preview.doubts == []
    assert (
        preview.rows == table(kind, (SAMPLES / "wedding" / f"{kind.table}.csv").read_bytes()).rows
    )


@pytest.mark.parametrize(
    ("name", "encoding"), [("Иван Петров", "cp1251"), ("Łukasz Wróbel-Częstochowski", "cp1250")]
)
def test_a_guessed_code_page_is_noted(name, encoding):
    preview = table(GUESTS, text([["name"], [name]], encoding))
    assert preview.rows[0].name == name
    assert encoding in preview.notes[0]


def test_a_code_page_that_cannot_be_told_can_be_given():
    assert table(GUESTS, text([["name"], ["Zoë"]], "cp850"), encoding="cp850").rows[0].name == "Zoë"


def test_one_stray_byte_does_not_spoil_a_utf_8_file():
    rows = table(GUESTS, "name\nZoë Núñez\n".encode() + b"Ren\xe9").rows
    assert [guest.name for guest in rows] == ["Zoë Núñez", "René"]


def test_rival_sheets_are_a_doubt_and_can_both_be_read(tmp_path):
    data = xlsx(Bride=[["name"], ["A"]], Groom=[["name"], ["B"]])
    assert "could both be" in table(GUESTS, data).doubts[0]
    (tmp_path / "g.xlsx").write_bytes(data)
    event = Loader(sheets={"guests": ["Bride", "groom"]}).event(
        tmp_path / "g.xlsx", ASSETS / "templates/dishes.csv"
    )
    assert [guest.name for guest in event.guests] == ["A", "B"]


def bomb():
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(limits.MOST_UNPACKED_BYTES + 1))
    return output.getvalue()


REFUSED = {
    "is empty": lambda: b"\n ,,\n",
    "row 2: a quotation mark is never closed": lambda: b'name,diet\nA,"vegan\nB,nuts',
    "a picture": lambda: b"%PDF-1.7",
    "not a table": lambda: bytes(range(256)),
    "cannot be opened as a workbook": lambda: xlsx([["name"]])[:300],
    "over 20 MB": lambda: bytes(limits.MOST_BYTES + 1),
    "unpacks to over": bomb,
    "spans over": lambda: b"a," * 499 + b"a\n" + b"A\n" * 50_000,
    "row 2: a cell has over": lambda: b"name\n" + b"a" * (limits.LONGEST_CELL + 1),
    "over 500 columns": lambda: b"a," * 600,
    "over 100,000 rows": lambda: b"name\n" + b"A\n" * (limits.MOST_ROWS + 1),
}


@pytest.mark.parametrize(("message", "data"), REFUSED.items(), ids=REFUSED)
def test_what_cannot_be_read_is_refused_with_the_cause(message, data):
    with pytest.raises(InputError, match=rf"guests\.csv.*{message}"):
        table(GUESTS, data())


def test_a_table_at_the_limits_is_read_and_one_past_them_is_not():
    assert len(table(GUESTS, b"name\n" + b"A\n" * limits.MOST_ROWS).rows) == limits.MOST_ROWS
    menu = "name,serves\n" + "".join(f"D{k},1\n" for k in range(500))
    assert len(table(DISHES, menu).rows) == 500
    with pytest.raises(InputError, match="over 500 dishes"):
        table(DISHES, menu + "One more,1")


CELLS = st.sampled_from(
    [
        "",
        "",
        "name",
        "diet",
        "serves",
        "Guests",
        "RSVP",
        "children",
        "plus one",
        "Vegan",
        "Milk",
        "price",
        "age",
        "dish",
        "quantity",
        "allergens",
        "x",
        "✓",
        "yes",
        "0",
        "2",
        "²",
        "-",
        "Total",
        "Mains:",
        "V = vegan",
        "* nuts",
        '"',
    ]
) | st.text(max_size=6)
GRIDS = st.lists(st.lists(CELLS, max_size=6), max_size=7).map(
    lambda rows: "\n".join(map(",".join, rows)).encode()
)
WORKBOOKS = [save([["name", "serves"], ["Soup", "2"]]) for save in (xlsx, xls, ods)]


@st.composite
def damaged(draw):
    data = bytearray(draw(st.sampled_from(WORKBOOKS)))
    for _ in range(draw(st.integers(1, 5))):
        data[draw(st.integers(0, len(data) - 1))] = draw(st.integers(0, 255))
    return bytes(data)


@pytest.mark.parametrize("kind", [GUESTS, DISHES, ORDER], ids=lambda kind: kind.table)
@given(st.binary(max_size=200) | GRIDS | damaged())
def test_any_bytes_give_rows_a_doubt_or_the_readers_own_error(kind, data):
    with suppress(InputError):
        preview = table(kind, data)
        assert preview.rows or preview.doubts
        assert summarise(kind.table, preview, Event()).counts


@given(st.binary(max_size=100))
def test_any_bytes_are_refused_as_an_event_file_with_its_own_error(data):
    with pytest.raises(InputError):
        event_file.decode(data, "event.json")
