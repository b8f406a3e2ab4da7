"""The handouts as Chromium prints them, and the page that offers them."""

import io
from functools import cache

import pdfplumber
import pytest
from msgspec.structs import replace

from menusel.planning.model.event import OrderLine, Placed
from tests.events import example, sample
from tests.reports.occasions import conference, files, plated_wedding

PAGES = ("caterer-order.html", "service-list.html", "menu.html", "labels.html")
EVENTS = {"wedding": plated_wedding, "conference": conference, "office": lambda: sample("office")}
FOOTER_POINTS = 36


@cache
def made(name):
    return files(EVENTS[name](), "recommended")


@pytest.fixture
def printed(browser):
    """The text of each sheet, above its footer."""
    page = browser.new_page()

    def sheets(html, paper):
        page.set_content(html.decode())
        with pdfplumber.open(io.BytesIO(page.pdf(format=paper))) as pdf:
            return [
                p.crop((0, 0, p.width, p.height - FOOTER_POINTS)).extract_text() for p in pdf.pages
            ]

    yield sheets
    page.close()


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize(
    ("name", "most"),
    [("wedding", (1, 3, 1, 1)), ("conference", (2, 3, 3, 1)), ("office", (1, 1, 1, 1))],
)
def test_handouts_are_short_and_no_sheet_holds_only_a_footer(printed, name, most, paper):
    for file, limit in zip(PAGES, most, strict=True):
        sheets = printed(made(name)[file], paper)
        assert len(sheets) <= limit, file
        assert all(len(sheet.splitlines()) > 3 for sheet in sheets), file


def test_each_buffet_of_300_is_one_sheet_that_names_every_allergy(printed):
    sheets = printed(made("conference")["service-list.html"], "Letter")
    assert [sheet.count("Call out") for sheet in sheets] == [1, 1, 1]
    allergic = [g.name for g in conference().guests if "allergy" in g.diet or g.diet == "coeliac"]
    assert len(allergic) > 10
    assert all(word in sheets[0] for name in allergic for word in name.split())


def test_on_a_phone_the_page_says_which_order_it_is_for(planner, store):
    pizza = example("pizza")
    placed = Placed("1 May", tuple(OrderLine(dish.name, "9") for dish in pizza.dishes))
    saved = store.create(replace(pizza, placed=placed))
    planner.page.set_viewport_size({"width": 390, "height": 844})
    planner.visit(f"handouts?event={saved.id}")
    assert b"Order placed 1 May" in planner.download("get-caterer-order-html")[1]
    planner.choose("Which order are they for?", "Recommended order")
    planner.sees("not for the order that you have placed")
    assert b"Recommended order" in planner.download("get-caterer-order-html")[1]
    assert planner.main.evaluate("page => page.scrollWidth <= page.clientWidth")
