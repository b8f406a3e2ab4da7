"""What a workbook keeps in its formats: prices, warnings and repeats."""

import io
import zipfile

import pytest
import xlsxwriter

from menusel.planning.model.errors import InputError
from tests.reading.menus import read


def workbook(code="General", footer=""):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Dish", "Serves", "Price"])
        sheet.write_row(1, 0, ["Dal", 8])
        sheet.write(1, 2, 9.5, book.add_format({"num_format": code}))
        sheet.set_footer(footer)
    return out.getvalue()


@pytest.mark.parametrize(
    ("code", "price"),
    [
        ('"£"0.00" per person"', "£76.00"),
        ("[$€-407]#,##0.00", "€9.50"),
        ('_("$"* #,##0.00_);_("$"* (#,##0.00)', "$9.50"),
        ("[$-409]0.00", "9.5"),
    ],
)
def test_a_number_format_may_hold_the_currency_and_the_rate(code, price):
    assert read(workbook(code)).rows[0].price == price


def test_a_footer_in_a_theme_colour_is_read():
    preview = read(workbook(footer="&C&K05+000Peanuts are used in all dishes"))
    assert preview.rows[0].may_contain == ("peanuts",)


def test_a_size_that_most_dishes_lack_is_still_a_size():
    menu = "Dish,Mini (6 guests),Party (30 guests)\nDal,20,n/a\nPie,30,120\nFlan,10,-"
    assert [len(dish.sizes) for dish in read(menu, "menu.csv").rows] == [1, 2, 1]


def test_an_ods_repeat_below_one_is_refused_as_damage():
    out = io.BytesIO()
    row = '<table-cell number-columns-repeated="-1"/><table-cell><p>Dal</p></table-cell>'
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("content.xml", f"<table><table-row>{row * 2}</table-row></table>")
    with pytest.raises(InputError, match="damaged"):
        read(out.getvalue(), "menu.ods")
