import csv
import html
import io
import re
import zipfile

import pytest
from msgspec.structs import replace
from python_calamine import CalamineWorkbook

from menusel.cli import main
from menusel.planning.editing import edits
from menusel.planning.model.event import Guest, OrderLine, Placed
from menusel.planning.plan import make_plan, with_plates
from menusel.planning.serving import handover
from menusel.reading.orders import ORDER
from menusel.reports.handouts import file_name
from menusel.reports.handouts.contents import Contents
from menusel.reports.handouts.short_names import short_names
from menusel.storage import event_file
from tests.events import HOSTILE, event, example, sample, servings, table
from tests.reports.occasions import MEALS, conference, files, plated_wedding

WEDDING = edits.with_settings(replace(sample("wedding"), date="5 June 2027"), set_aside=2)
PAGES = ("caterer-order.html", "service-list.html", "menu.html", "labels.html")
LUNCH = event(
    "name,diet,count\nAda,vegan,1\nBo,,1\nOthers,,4",
    "dish,diet,allergens,serves,price\nDal,vegan,none,1,£5\nHam pie,,wheat,1,£8",
)


def rows(data):
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def text(page):
    body = page.decode().partition("<body>")[2]
    return " ".join(
        html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"</(td|th|p)>", " ", body))).split()
    )


def ordering(base=LUNCH, **units):
    lines = (OrderLine(dish.replace("_", " "), str(n)) for dish, n in units.items())
    return replace(base, order=tuple(lines))


@pytest.mark.parametrize("service", ["plated", "buffet", "set_aside"])
def test_the_caterer_gets_the_order_and_the_counts_with_no_names(service):
    made = files(WEDDING, service)
    *lines, total = rows(made["caterer-order.csv"])
    assert sum(int(line["Servings"]) for line in lines) == int(total["Servings"])
    assert int(total["Servings"]) == servings(with_plates(make_plan(WEDDING)), service)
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
    assert "Zed to be confirmed “will phone” SEPARATE MEAL" in text(made["service-list.html"])
    assert "Needs: in their own words, “will phone”" in text(made["caterer-order.html"])
    assert b"Zed" not in made["caterer-order.html"]


@pytest.mark.parametrize("service", ["buffet", "set_aside"])
@pytest.mark.parametrize("folder", ["wedding", "office", "conference"])
def test_the_papers_buffets_keep_exactly_their_plates_and_call_nobody(folder, service):
    plan = with_plates(make_plan(edits.with_settings(example(folder), set_aside=3)))
    order = handover.order_for(plan, service)
    assert order.works
    for part, served in zip(plan.courses, order.courses, strict=True):
        serving = part.serving(service)
        assert (served.order, served.first) == (serving.order, [])
        assert [(h.party, h.heads, h.parts) for h in served.plates] == [
            (h.party, h.heads, h.parts) for h in serving.helpings()
        ]
        assert sum(served.calls.plates.values()) == sum(serving.on_plates.values())


def test_a_plated_list_has_short_names_and_totals_for_each_table():
    made = files(plated_wedding(), "recommended")
    page, listed = text(made["service-list.html"]), rows(made["service-list.csv"])
    assert "Burrata is Burrata with heirloom tomatoes and basil." in page
    assert page.count("heirloom") == 1
    for number, totals in re.findall(r"Table (\d+) \d+ guests Starter:(.*?)Dessert:", page):
        mains = [row["Main"] for row in listed if row["Table"] == number]
        beef = sum("beef" in dish for dish in mains)
        assert (f" {beef} Sirloin of beef" in totals) == bool(beef)
    assert page.count("Starter:") == 13
    assert b'<span class="allergy">coeliac</span>' in made["service-list.html"]


@pytest.mark.parametrize(
    "names",
    [
        {"Wild mushroom risotto with sage": "Mushroom risotto", "Lemon tart": "Lemon tart"},
        {"Mushroom and chicken pie": "Chicken pie"},
        {"Kids chicken goujons and chips": "Kids chicken goujons"},
        {"Sticky toffee pudding (vegan)": "Vegan toffee pudding"},
        {name: name for name in ("Roast chicken with gravy", "Roast chicken with lemon")},
        {name: name for name in ("Wild mushroom risotto", "Vegan wild mushroom risotto")},
        {"Caesar salad with chicken": "Caesar salad with chicken"},
    ],
)
def test_a_short_name_keeps_the_meat_and_the_diet_and_fits_no_other_dish(names):
    assert {n: short.lower() for n, short in short_names(names).items()} == {
        name: short.lower() for name, short in names.items()
    }


def test_a_buffet_has_the_call_and_names_who_goes_first():
    made = files(ordering(Dal=1, Ham_pie=5), "placed")
    page = text(made["service-list.html"])
    assert "Please come up first if you told us: vegan." in page
    assert page.endswith("vegan Ada Dal")
    assert "Bo" not in page
    first = [row["Guest"] for row in rows(made["service-list.csv"]) if row["Goes first"]]
    assert first == ["Ada"]


def test_an_order_that_falls_short_says_so_on_every_file_and_promises_nothing():
    made = files(ordering(Ham_pie=6), "placed")
    book = CalamineWorkbook.from_filelike(io.BytesIO(made.pop("handouts.xlsx")))
    for data in (
        *made.values(),
        *(str(book.get_sheet_by_name(n).to_python()).encode() for n in book.sheet_names),
    ):
        assert b"leaves 1 guest short" in data
        assert b"sure to eat" not in data
    assert rows(made["service-list.csv"])[0]["Main"] == "NOT ENOUGH"


def test_an_open_buffet_is_never_called_sure():
    made = files(edits.with_settings(LUNCH, serving="open"), "recommended")
    for page in (text(made["caterer-order.html"]), text(made["service-list.html"])):
        assert "no guarantee" in page
        assert "sure to eat" not in page


def test_a_separate_meal_is_a_line_of_an_order_that_still_reads_back():
    lunch = replace(LUNCH, guests=(*LUNCH.guests, Guest("Zed", diet="kosher")))
    made = files(lunch)
    assert "1 separate meal Needs: kosher" in text(made["caterer-order.html"])
    assert rows(made["caterer-order.csv"])[-2]["In words"] == "1 separate meal: kosher"
    read_back = table(ORDER, made["caterer-order.csv"]).rows
    assert sum(int(line.quantity) for line in read_back) == 6
    assert {line.dish for line in read_back} == {"Dal", "Ham pie"}


def test_several_meals_have_their_own_lines_and_totals_and_one_label_for_a_dish():
    made = files(conference(), "recommended")
    *lines, total = rows(made["caterer-order.csv"])
    page = text(made["caterer-order.html"])
    for meal in MEALS:
        cost = sum(float(line["Cost ($)"] or 0) for line in lines if line["Meal"] == meal)
        assert f"Total for {meal} ${cost:,.2f}" in page
    assert f"all meals, before the separate meals ${float(total['Cost ($)']):,.2f}" in page
    assert re.search(r"\d full trays Beef lasagne", page)
    assert sum(row["Dinner"] == "Not coming" for row in rows(made["service-list.csv"])) == 150
    labels = text(made["labels.html"])
    assert labels.count("Beef lasagne") == 1
    assert "Beef lasagne Contains: beef, egg, gluten (wheat), milk" in labels


def test_one_meal_shows_nothing_of_meals():
    made = files(
        replace(
            LUNCH, dishes=tuple(replace(d, meals=("Tiffin",), course="Main") for d in LUNCH.dishes)
        )
    )
    assert not any(
        b"Tiffin" in data or b"Meal" in data for data in made.values() if data[:2] != b"PK"
    )


def test_the_menu_claims_only_what_is_known():
    dishes = "dish,diet,allergens,serves\nDal,vegan,none,1\nStew,,,1\nPie,,wheat,1"
    lunch = ordering(event("name\nAda", dishes), Dal=1, Stew=1)
    menu = text(files(lunch, "placed")["menu.html"])
    assert menu.endswith(
        "Dal Vegan No allergens declared Stew Allergens are not stated in full. Please ask."
    )


def test_the_app_hands_over_the_planners_own_order_unless_told_otherwise():
    own = ordering(Dal=6)
    placed = replace(own, placed=Placed("1 May", (OrderLine("Dal", "7"),)))
    assert [handover.chosen(e) for e in (LUNCH, own, placed)] == ["recommended", "placed", "placed"]
    assert handover.chosen(edits.with_settings(own, service="buffet")) == "buffet"
    assert handover.chosen(edits.with_settings(LUNCH, service="placed")) == "recommended"
    contents = Contents(make_plan(placed), "placed")
    assert (contents.which, contents.order.courses[0].servings) == ("Order placed 1 May", 7)


@pytest.mark.parametrize(
    ("stored", "flags", "status", "says"),
    [
        (ordering(Dal=9), [], 0, "Smallest plated order"),
        (edits.with_settings(ordering(Dal=9), service="placed"), [], 0, "9 servings Dal"),
        (LUNCH, ["--service", "recommended"], 0, "Recommended order"),
        (ordering(Dal=2), ["--service", "placed"], 3, "4 guests short"),
        (LUNCH, ["--service", "placed"], 2, "no order of its own"),
        (ordering(Soup=2), ["--service", "placed"], 2, "“Soup” is not one of the dishes"),
    ],
)
def test_the_command_hands_over_the_order_that_is_asked_for(
    tmp_path, capsys, stored, flags, status, says
):
    (path := tmp_path / "e.json").write_bytes(event_file.readable(stored))
    assert main(["handouts", str(path), *flags, "--out", str(tmp_path)]) == status
    page = tmp_path / "caterer-order.html"
    assert says in (capsys.readouterr().err if status == 2 else text(page.read_bytes()))


@pytest.mark.parametrize("service", ["plated", "buffet"])
@pytest.mark.parametrize("name", [HOSTILE, "+1", "-2", "@SUM(A1)", "{=A1}", "李明 مريم"])
def test_users_text_stays_text(name, service):
    pizza = example("pizza")
    dishes = (replace(pizza.dishes[0], name=name, description=name, unit=name), pizza.dishes[1])
    guests = (Guest(name, allergies=name, table=name), Guest("Ada", table=name))
    made = files(replace(pizza, name=name, date=name, guests=guests, dishes=dishes), service)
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
