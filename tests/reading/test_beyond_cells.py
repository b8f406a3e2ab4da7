"""What a workbook says outside its cells' text, alike in each format."""

import pytest

from menusel.reading.annotations.heeding import written_out
from menusel.reading.dishes.reading import DISHES
from menusel.reading.formats.grid import read_sheets
from menusel.reading.guests.reading import GUESTS
from tests.events import event, offered, table
from tests.reading import books
from tests.reading.books import ERROR, UNCALCULATED, Cell, Page

MENU = "name,serves,diet,allergens\nSatay,1,vegan,peanuts\nRice,1,vegan,none\n"
BOTH, RICE = {"Satay", "Rice"}, {"Rice"}
DINERS = "name,diet,allergies\nAda,,peanuts\nBo,vegan,\nCy,,milk\n"
NEEDS = ["Name", "Allergies"]
CHART = ["Dish", "Serves", "Diet", "Milk", "Peanuts", "Soya"]
LISTS = ["Dish", "Serves", "Diet", "Allergens"]
RED, GREY = Cell(fill="red"), Cell(fill="gray25")


@pytest.fixture(params=[books.xlsx, books.xls, books.ods], ids=lambda save: save.__name__)
def save(request):
    return request.param


def guests(data):
    return offered(event(data, MENU))


def dishes(data):
    """Who may eat each dish."""
    found = offered(event(DINERS, data))
    names = [dish.name for dish in table(DISHES, data).rows]
    return {name: " ".join(who for who in found if name in found[who]) for name in names}


def told(kind, data):
    return " ".join(table(kind, data).notes)


def chart(*marks, under=(), **more):
    """The marks are those of the stew, from the column of diets on."""
    rows = [CHART, ["Stew", "4", *marks], ["Pilaf", "4", "vegan", "", "", "x"], *under]
    return Page(rows, **more)


PLAIN_CHART = ("vegan", "", "", "x")
NO_ADA = {"Stew": "Bo Cy", "Pilaf": "Ada Bo Cy"}
FOR_ALL = {"Stew": "Ada Bo Cy", "Pilaf": "Ada Bo Cy"}


def test_a_need_merged_down_speaks_for_each_row(save):
    data = save(Page([NEEDS, ["A", Cell("peanuts", down=2)], ["B"], ["C"]]))
    assert guests(data) == {"A": RICE, "B": RICE, "C": BOTH}


@pytest.mark.parametrize(("total", "heads"), [("3", 3), ("5", 5), ("2", 3)])
def test_a_count_merged_down_is_the_sum_for_its_rows(save, total, heads):
    data = save(Page([["Name", "Party size"], ["A", Cell(total, down=3)], ["B"], ["C"]]))
    assert sum(int(guest.count or 1) for guest in table(GUESTS, data).rows) == heads


def test_a_name_merged_down_is_one_guest_with_every_need(save):
    data = save(Page([NEEDS, [Cell("Ada", down=2), "milk"], ["", "peanuts"], ["Bo"]]))
    assert len(table(GUESTS, data).rows) == 2
    assert guests(data) == {"Ada": RICE, "Bo": BOTH}


def test_a_dish_merged_down_has_all_its_allergens(save):
    rows = [LISTS, [Cell("Stew", down=2), Cell("4", down=2), "", "milk"], ["", "", "", "peanuts"]]
    assert dishes(save(Page(rows))) == {"Stew": ""}


def test_a_mark_merged_across_a_chart_is_under_each_allergen(save):
    data = save(chart("vegan", Cell("traces", across=2), "", "x"))
    assert table(DISHES, data).rows[0].may_contain == ("Milk", "Peanuts")


@pytest.mark.parametrize(("cell", "cause"), [(ERROR, "#N/A"), (UNCALCULATED, "no stored value")])
class TestUnreadable:
    def test_an_allergy_goes_to_review(self, save, cell, cause):
        data = save(Page([NEEDS, ["A", cell], ["B", "peanuts"]]))
        assert guests(data) == {"A": set(), "B": RICE}
        assert all(part in told(GUESTS, data) for part in ("“List”", "B2", cause))

    def test_an_allergen_is_unknown(self, save, cell, cause):
        assert dishes(save(chart("vegan", "", cell, "x"))) == NO_ADA
        listed = save(Page([LISTS, ["Stew", "4", "", cell], ["Pilaf", "4", "vegan", "none"]]))
        assert dishes(listed) == {"Stew": "", "Pilaf": "Ada Bo Cy"}

    def test_a_count_stops_the_reading_while_its_column_is_used(self, save, cell, cause):
        data = save(Page([["Name", "Count"], ["A", cell], ["B", "2"]]))
        assert cause in table(GUESTS, data, roles={"Count": "count"}).doubts[0]
        assert table(GUESTS, data, roles={"Count": "not used"}).doubts == []

    def test_a_header_stops_the_reading(self, save, cell, cause):
        data = save(Page([["Name", "Diet", cell], ["A", "", "quinoa"]]))
        assert "C1" in table(GUESTS, data).doubts[0]

    def test_it_does_not_matter_where_nothing_is_read(self, save, cell, cause):
        rows = [[*NEEDS, "Phone"], ["A", "peanuts", cell], ["B", "", "555"], ["", cell]]
        data = save(Page(rows), Page([["Flowers", cell]], "Budget"))
        assert guests(data) == {"A": RICE, "B": BOTH}
        assert cause not in told(GUESTS, data)


def test_an_error_saved_in_a_csv_file_is_not_taken_for_none():
    assert guests("name,allergies\nA,#N/A\nB,N/A") == {"A": set(), "B": BOTH}


def test_a_struck_name_is_left_out_with_the_reason(save):
    preview = table(GUESTS, save(Page([NEEDS, [Cell("A", struck=True)], ["~Bo~ Bea"]])))
    assert [guest.name for guest in preview.rows] == ["Bea"]
    assert preview.left_out == [(2, "struck through")]


@pytest.mark.parametrize("cell", [Cell("peanuts", struck=True), "~peanuts~ egg", "~none~ peanuts"])
def test_striking_never_loses_an_allergy(save, cell):
    assert guests(save(Page([NEEDS, ["A", cell]]))) == {"A": RICE}


@pytest.mark.parametrize("cell", [Cell("vegan", struck=True), "~vegan~ vegetarian"])
def test_a_struck_label_is_withdrawn(save, cell):
    assert dishes(save(chart(cell, "", "", "x")))["Stew"] == "Ada Cy"


def test_hidden_rows_and_columns_are_read_and_named(save):
    data = save(Page([NEEDS, ["A", "peanuts"], ["B"]], hidden_rows=[1], hidden_columns=[1]))
    assert guests(data) == {"A": RICE, "B": BOTH}
    assert "Hidden rows were read too (row 2)" in told(GUESTS, data)
    assert "Hidden columns were read too: “Allergies”" in told(GUESTS, data)


KEYS = {
    "in words": {"under": [[], ["Red = contains"]]},
    "as a sample": {"under": [[], [RED, "Contains"]]},
    "in its own colour": {"under": [[], [Cell("May contain", fill="red")]]},
    "in a text box": {"boxes": ["Shaded cells indicate that the allergen is present"]},
    "missing": {},
}


@pytest.mark.parametrize("key", KEYS.values(), ids=KEYS)
def test_a_coloured_cell_in_a_chart_is_a_mark(save, key):
    assert dishes(save(chart("vegan", "", RED, "x", **key))) == NO_ADA


def test_a_key_is_heeded_when_a_whole_column_has_its_colour(save):
    rows = [["Red: contains"], CHART, *([name, "4", "vegan", "", RED, "x"] for name in NO_ADA)]
    assert set(dishes(save(Page(rows))).values()) == {"Bo Cy"}


def test_a_colour_for_safe_cells_leaves_the_others_unknown(save):
    green = Cell(fill="green")
    page = chart("vegan", green, "", "x", under=[[], ["Green = safe"]])
    assert dishes(save(page)) == {"Stew": "Bo Cy", "Pilaf": ""}


def test_a_colour_may_stand_for_a_food(save):
    page = chart(*PLAIN_CHART, under=[[], ["Yellow = contains peanuts"]])
    page.rows[1][0] = Cell("Stew", fill="yellow")
    assert dishes(save(page)) == NO_ADA


@pytest.mark.parametrize(
    ("name", "key"),
    [
        (Cell("A", fill="yellow"), ["Yellow = peanut allergy"]),
        (Cell("A", fill="yellow"), [Cell(fill="yellow"), "peanut allergy"]),
        (Cell("A", ink="red"), ["Names in red have a peanut allergy"]),
    ],
)
def test_a_colour_may_stand_for_a_need(save, name, key):
    assert guests(save(Page([NEEDS, [name], ["B"], [], key]))) == {"A": RICE, "B": BOTH}


@pytest.mark.parametrize("key", ["Red = not coming", "Bold = nut allergy"])
def test_a_key_that_cannot_be_applied_must_be_acknowledged(save, key):
    data = save(Page([[key], NEEDS, [Cell("A", fill="red")], ["B"]]))
    assert key in table(GUESTS, data).doubts[0]
    assert table(GUESTS, data, roles={"Name": "name"}).doubts == []


def test_decoration_changes_nothing(save):
    rows = [
        [Cell("Allergen chart", fill="gray25", across=6)],
        [Cell(title, fill="red") for title in CHART],
        [Cell(cell, fill="gray25") for cell in ("Stew", "4", *PLAIN_CHART)],
        ["Pilaf", "4", "vegan", Cell(fill="yellow"), "", "x"],
    ]
    assert dishes(save(Page(rows, boxes=["Fish & Co"]))) == FOR_ALL
    people = [NEEDS, [Cell("Amber Green", fill="green"), GREY], [], ["Mr Brown - vegan"]]
    assert list(guests(save(Page(people))).values()) == [BOTH, BOTH]


def test_a_comment_on_a_guest_is_read_if_it_may_be_a_need(save):
    rows = [
        NEEDS,
        ["A", Cell(comment="Jo Smith:\npeanuts")],
        [Cell("B", comment="allergic to peanuts")],
        [Cell("C", comment="arrives late")],
    ]
    assert guests(save(Page(rows))) == {"A": RICE, "B": RICE, "C": BOTH}
    assert "A4 “arrives late”" in told(GUESTS, save(Page(rows)))


@pytest.mark.parametrize(
    ("marks", "who"),
    [
        (("vegan", "", Cell(comment="in the sauce"), "x"), "Bo Cy"),
        ((Cell("vegan", comment="fried in peanut oil"), "", "", "x"), "Bo Cy"),
        ((Cell("vegan", comment="only on request"), "", "", "x"), "Ada Cy"),
    ],
)
def test_a_comment_on_a_dish_counts_against_it(save, marks, who):
    assert dishes(save(chart(*marks))) == {"Stew": who, "Pilaf": "Ada Bo Cy"}


def test_a_text_box_warns_of_the_dishes_that_it_names_or_else_of_all(save):
    assert dishes(save(chart(*PLAIN_CHART, boxes=["The stew now has peanuts"]))) == NO_ADA
    found = dishes(save(chart(*PLAIN_CHART, boxes=["We fry in peanut oil"])))
    assert set(found.values()) == {"Bo Cy"}


def test_a_text_box_reaches_the_guest_that_it_names_or_is_a_doubt(save):
    rows = [NEEDS, ["Ada"], ["Bo"]]
    assert guests(save(Page(rows, boxes=["Ada: peanut allergy"]))) == {"Ada": RICE, "Bo": BOTH}
    unnamed = save(Page(rows, boxes=["The best man is allergic to peanuts"]))
    assert "text box" in table(GUESTS, unnamed).doubts[0]


SECOND_SHEETS = {
    "a list": [["Dish", "May contain"], ["Stew", "peanuts"]],
    "a chart": [["Item", "Milk", "Peanuts"], ["Stew", "", "x"], ["Pilaf", "no", "no"]],
    "a chart on its side": [["", "Stew", "Pilaf"], ["Milk"], ["Peanuts", "x"]],
    "a sentence": [["Stew is finished with peanuts"]],
}


@pytest.mark.parametrize("rows", SECOND_SHEETS.values(), ids=SECOND_SHEETS)
def test_allergens_on_a_second_sheet_reach_their_dishes(save, rows):
    assert dishes(save(chart(*PLAIN_CHART), Page(rows, "More"))) == NO_ADA


@pytest.mark.parametrize("hidden", [False, True])
def test_allergies_on_a_second_sheet_reach_their_guests(save, hidden):
    first = Page([["Name", "RSVP"], ["Ada", "yes"], ["Bo", "yes"]], "Guests")
    data = save(first, Page([NEEDS, ["Ada", "peanuts"]], "More", hidden=hidden))
    assert guests(data) == {"Ada": RICE, "Bo": BOTH}
    assert "“More”" in told(GUESTS, data)


def test_allergies_under_another_name_are_a_doubt_until_a_sheet_is_chosen(save):
    first = Page([["Name", "RSVP"], ["Ada Lee", "yes"]], "Guests")
    data = save(first, Page([NEEDS, ["Mrs Lee", "peanuts"]], "More"))
    assert "allergies are on “More”" in table(GUESTS, data).doubts[0]
    assert table(GUESTS, data, sheet="Guests").doubts == []


def test_guests_and_dishes_can_share_a_workbook(save):
    people = Page([["Name", "Meal choice", "Allergies"], ["Ada", "Stew", "peanuts"]], "Guests")
    seats = Page([["Name", "Main"], ["Ada", "Soya"]], "Seats")
    data = save(people, seats, chart(*PLAIN_CHART, name="Menu"))
    assert offered(event(data, data)) == {"Ada": {"Stew", "Pilaf"}}


@pytest.mark.parametrize("cell", [RED, ERROR, Cell(comment="in the sauce")])
def test_a_chart_on_its_side_keeps_what_lies_beyond_its_cells(save, cell):
    rows = [
        ["Prices include delivery"],
        ["", "Stew", "Pilaf"],
        ["Serves", "4", "4"],
        ["Vegan", "yes", "yes"],
        ["Milk"],
        ["Peanuts", cell],
        ["Soya", Cell("x", across=2)],
    ]
    assert dishes(save(Page(rows))) == NO_ADA
    assert "B6" in told(DISHES, save(Page(rows))) or cell.comment
    assert [dish.also_has for dish in table(DISHES, save(Page(rows))).rows] == [("Soya",)] * 2


def test_a_doubt_in_an_empty_row_of_a_chart_does_not_clear_the_rest(save):
    assert dishes(save(chart("", "", ERROR, "")))["Stew"] == ""


def test_a_sheet_of_lines_is_written_out_with_what_lies_beyond_them(save):
    rows = [[Cell("Stew", comment="has peanuts")], [Cell("Pie", struck=True)], ["Dal ~(vegan)~"]]
    (sheet,) = read_sheets(save(Page(rows, boxes=["We use milk"])), "menu", DISHES.recognised)
    assert written_out(sheet) == ["Stew (may contain peanuts)", "", "Dal", "", "Note: We use milk"]


def test_a_list_with_no_columns_keeps_its_comments_and_strikes(save):
    rows = [[Cell("Ada", comment="peanut allergy")], [Cell("Bo", struck=True)], ["Cy"]]
    assert sorted(guests(save(Page(rows))).values(), key=len) == [RICE, BOTH]


def test_a_row_with_only_struck_text_is_left_out(save):
    data = save(chart(*PLAIN_CHART, under=[["", "", Cell("vegan", struck=True)]]))
    assert dishes(data) == FOR_ALL
