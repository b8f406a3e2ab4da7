import csv
import io
import re
import zipfile

import pytest
from msgspec.structs import replace
from python_calamine import CalamineWorkbook

from menusel.planning import edits
from menusel.planning.event import Guest
from menusel.planning.plan import make_plan, with_plates
from menusel.reports.handouts import file_name, handouts
from tests.events import HOSTILE, example

WEDDING = edits.with_settings(replace(example("wedding"), date="5 June 2027"), set_aside=2)
PAGES = ("caterer-order.html", "service-list.html", "labels.html")


def files(event, service="plated"):
    found = handouts(with_plates(make_plan(event)), service)
    return {name: make() for handout in found for name, make in handout.files.items()}


def rows(data):
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


@pytest.mark.parametrize("service", ["plated", "buffet", "set_aside"])
def test_the_caterer_gets_the_order_and_the_counts_with_no_names(service):
    made = files(WEDDING, service)
    *lines, total = rows(made["caterer-order.csv"])
    assert sum(int(line["Servings"]) for line in lines) == int(total["Servings"])
    assert int(total["Servings"]) == with_plates(make_plan(WEDDING)).servings(service)
    assert sum(int(row["Guests"]) for row in rows(made["caterer-needs.csv"])) == 150
    for name in ("caterer-order.html", "caterer-order.csv", "caterer-needs.csv"):
        assert not any(guest.name in made[name].decode() for guest in WEDDING.guests)


def test_the_service_list_goes_by_table_with_allergies_first():
    listed = rows(files(WEDDING)["service-list.csv"])
    order = [(int(row["Table"]), not row["Allergies"]) for row in listed]
    assert order == sorted(order)
    assert sum(int(row["Heads"]) for row in listed) == 150
    assert all(row["Starter"] and row["Main"] and row["Dessert"] for row in listed)


def test_each_plate_set_aside_is_on_the_list_and_has_a_card():
    made = files(WEDDING, "set_aside")
    named = [row["Guest"] for row in rows(made["service-list.csv"]) if "set aside" in row["Main"]]
    assert len(named) == made["labels.html"].count(b"Set aside for") == 2
    assert all(name in made["labels.html"].decode() for name in named)


def test_pages_stand_alone_with_the_name_and_the_date():
    made = files(WEDDING)
    for page in (made[name].decode() for name in PAGES):
        assert "Made-up wedding" in page
        assert "5 June 2027" in page
        assert not re.search(r"src=|href=|url\(|provisional:|\bsafe\b", page, re.I)


def test_an_open_question_marks_every_file_and_an_unfed_guest_is_listed():
    made = files(replace(WEDDING, guests=(*WEDDING.guests, Guest("Zed", diet="will phone"))))
    book = CalamineWorkbook.from_filelike(io.BytesIO(made.pop("handouts.xlsx")))
    assert all(b"rovisional" in data for data in made.values())
    assert all(
        "PROVISIONAL" in book.get_sheet_by_name(n).to_python()[1][0] for n in book.sheet_names
    )
    assert rows(made["service-list.csv"])[-1]["Main"] == "SEPARATE MEAL"
    assert b"Separate meals" in made["service-list.html"]
    assert b"phone" not in made["caterer-order.html"]


@pytest.mark.parametrize("name", [HOSTILE, "+1", "-2", "@SUM(A1)", "{=A1}", "李明 مريم"])
def test_users_text_stays_text(name):
    pizza = example("pizza")
    dishes = (replace(pizza.dishes[0], name=name), pizza.dishes[1])
    made = files(
        replace(
            pizza, name=name, guests=(Guest(name, diet="vegetarian", table=name),), dishes=dishes
        )
    )
    assert not any(b"<img" in made[page] for page in PAGES)
    assert rows(made["service-list.csv"])[0]["Guest"] == "'" * (name[0] in "=+-@") + name
    archive = zipfile.ZipFile(workbook := io.BytesIO(made["handouts.xlsx"]))
    assert not any(
        re.search(b"<f[ >]|<hyperlink", archive.read(part)) for part in archive.namelist()
    )
    workbook.seek(0)
    assert (
        CalamineWorkbook.from_filelike(workbook).get_sheet_by_name("Service list").to_python()[4][1]
        == name
    )


@pytest.mark.parametrize(
    ("name", "stem"), [("../a/b:c", "a-b-c"), ("", "event"), ("शादी 2027", "शादी-2027")]
)
def test_file_names_are_safe_in_any_script(name, stem):
    assert file_name(name, "labels.html") == f"{stem}-labels.html"
