"""Made-up caterers' sheets."""

import pytest

from menusel.planning.check import check_order
from menusel.planning.model.event import Event
from menusel.planning.survey import survey
from menusel.reading.assets import template
from menusel.reading.dishes.reading import DISHES
from menusel.reading.guests.reading import GUESTS
from menusel.reading.orders import ORDER
from menusel.reading.preview import Source
from tests.events import event, offered, table
from tests.reading.menus import listing, suits

SHEETS = {
    "a chart speaks for its own columns, and a blank row for none": (
        "Dish,Serves,Milk,Eggs\nA,1,x,\nB,1,,●\nC,1,,",
        {"egg allergy": "A", "no dairy": "B", "no sesame": ""},
    ),
    "marks for may contain": (
        "Dish,Serves,Milk,Eggs\nA,1,may,\nB,1,R,\nC,1,-,✓",
        {"milk allergy": "C"},
    ),
    "a blank among spelt-out answers": (
        "Dish,Serves,Contains milk,Contains egg\nA,1,No,\nB,1,No,No",
        {"egg allergy": "B"},
    ),
    "crosses alone under a diet": ("Dish,Serves,Vegan\nA,1,x\nB,1,", {"vegan": "A"}),
    "a cross beside ticks": (
        "Dish,Serves,Vegan,GF\nA,1,X,✓\nB,1,✓,X",
        {"vegan": "B", "coeliac": "A"},
    ),
    "a heading over free-from columns": (
        "Dish,Serves,Free from,\n,,Gluten,Milk\nA,1,✓,\nB,1,,✓",
        {"coeliac": "A", "no milk": "B"},
    ),
    "one grain is not all gluten": (
        "Dish,Serves,Gluten (wheat),Milk\nA,1,,x",
        {"coeliac": "", "wheat allergy": "A"},
    ),
    "a list of what it is free from": (
        'Dish,Serves,Free from\nA,1,"gluten, dairy"',
        {"GF/DF": "A"},
    ),
    "may contain, within the cell": (
        'Dish,Serves,Allergens\nA,1,"Milk. May contain nuts, egg"\nB,1,milk',
        {"no egg": "B", "coeliac": "AB"},
    ),
    "options are not labels": (
        'Dish,Serves,Dietary\nA,1,"can be made vegan, halal"\nB,1,"vegan, on request"\n'
        "C,1,vegan/halal",
        {"vegan": "C", "halal": "C"},
    ),
    "codes with a legend": (
        'Dish,Serves,Diet,Allergens\nA,1,V GF,7\nB,1,VG,1\n"Key: V = vegetarian, VG = vegan"\n"1 '
        'gluten, 7 milk"',
        {"vegan": "B", "vegetarian": "AB", "no milk": "B"},
    ),
    "codes with no legend": (
        'Dish,Serves,Diet,Allergens\nA,1,V,"1,7"',
        {"vegetarian": "", "no egg": ""},
    ),
    "a footnote on one dish": (
        "Dish,Serves,Allergens\nA*,1,milk\nB,1,milk\n* cooked in peanut oil",
        {"peanuts": "B"},
    ),
    "a warning for all": (
        "Dish,Serves,Allergens\nA,1,none\nAll dishes may contain sesame",
        {"sesame": ""},
    ),
    "a warning in a heading": (
        "Dish,Serves,Allergens\nWraps (may contain nuts):\nA,1,none\nBowls:\nB,1,none",
        {"nuts": "B"},
    ),
    "a description is evidence against": (
        "Dish,Description,Serves,Allergens\nA,with almonds,1,none\nB,with naan,1,none\n"
        "C,plain,1,none",
        {"nuts": "BC", "coeliac": "AC"},
    ),
}


@pytest.mark.parametrize(("sheet", "expected"), SHEETS.values(), ids=SHEETS)
def test_sheets(sheet, expected):
    guests = "name,diet\n" + "\n".join(f"G{k},{need}" for k, need in enumerate(expected))
    found = event(guests, sheet)
    rows = {dish.name for dish in found.dishes}
    offers = ("".join(sorted(x[0] for x in names & rows)) for names in offered(found).values())
    assert dict(zip(expected, offers, strict=True)) == expected


def test_a_quote_with_sections_ranges_prices_and_charges():
    sheet = """
        Quote 114;;;
        Menu item;Feeds;Unit price;Max
        STARTERS;;;
        Soup;8-10;1.045,50 €;no limit
        Mains:;;;
        Pie (serves 6);;Market price;3
        Delivery;;25;
        Total;;1.070,50;
    """
    rows = survey(event("name\nAda", sheet)).rows
    assert rows.problems == []
    assert [
        (i.name, i.course, o.serves, o.price, o.limits.at_most) for i in rows.menu for o in i.offers
    ] == [
        ("Soup", "STARTERS", 8, 104550, None),
        ("Pie", "Mains", 6, None, 3),
    ]


def test_a_half_typed_dish_is_kept_and_is_not_taken_for_a_heading():
    rows = table(DISHES, "name,serves,diet\nFried chicken,,\nPie,2,vegan").rows
    assert [dish.name for dish in rows] == ["Fried chicken", "Pie"]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("✓ = free from\nDish,Serves,Milk\nSoup,4,✓", "has it or is free of it"),
    ],
)
def test_what_could_be_misread_is_a_doubt(text, doubt):
    assert doubt in table(DISHES, text).doubts[0]


def test_the_templates_work_together():
    tables = {
        kind.table: tuple(table(kind, template(kind.table)).rows)
        for kind in (GUESTS, DISHES, ORDER)
    }
    assert check_order(Event(**tables)).works("optimistic")


def test_a_blank_under_a_column_headed_by_a_symbol_is_no_label():
    text = "Dish,Serves,🌱,Milk\nA,1,,x\nB,1,yes,\nC,1,🌱,\nD,1,-,"
    preview = DISHES.read(Source(text.encode(), "menu.csv", roles={"🌱": "tick: label"}))
    assert [dish.name for dish in preview.rows if "🌱" in dish.labels] == ["B", "C"]


SIZED = {
    "Item,Small,Large\nPizza,10,16\nCalzone,,18": [
        "Pizza: small//10 large//16",
        "Calzone: large//18",
    ],
    "Dish,Half serves,Half price,Full serves,Full price\nZiti,8,45,16,80": [
        "Ziti: half/8/45 full/16/80"
    ],
    "Half tray serves 8\nDish,Half tray\nZiti,$45": ["Ziti: half tray/8/$45"],
    "Dish,Size,Price\nZiti,half pan,40\n,full pan,75": ["Ziti: half pan//40 full pan//75"],
    "Dish,Serves\nPie (half tray),8\nPie (full tray),16\nDal (half tray),8": [
        "Pie: half tray/8/ full tray/16/",
        "Dal (half tray): /8/",
    ],
    "Dish,Serves,Price\nZiti,8/16,$45/$90\nPizza,8/3,12\nFlan,8 slices,9\nDal,lots,": [
        "Ziti: /8/$45 /16/$90",
        "Pizza: /8/3/12",
        "Flan: 8 slices//9",
        "Dal: /lots/",
    ],
    "Dish,Serves,Price per head\nPie,10,£9\nDal,,£8\nStew,8-10,£7": [
        "Pie: /10/£90.00",
        "Dal: /1/£8",
        "Stew: /8-10/",
    ],
    "Chart\n,Pie,Dal\nServes,6,4\nMilk,X,\nCelery,,": ["Pie: /6/", "Dal: /4/"],
    "Dish,Price\nSoup,4": ["Soup: //4"],
}


@pytest.mark.parametrize(("sheet", "expected"), SIZED.items())
def test_sizes(sheet, expected):
    preview = table(DISHES, sheet)
    assert (listing(preview), preview.doubts) == (expected, [])


def test_a_dish_at_several_meals_is_one_dish():
    sheet = "Meal,Dish,Popularity,Audience\nLunch,Pie,4,\n,Dal,,\nDinner,Dal,,\n,Nuggets,,Children"
    assert [(d.name, d.meals, d.popularity, d.audience) for d in table(DISHES, sheet).rows] == [
        ("Pie", ("Lunch",), "4", ""),
        ("Dal", ("Lunch", "Dinner"), "", ""),
        ("Nuggets", ("Dinner",), "", "children"),
    ]


def test_a_meal_column_of_courses_is_the_course():
    rows = table(DISHES, "Meal,Dish\nStarter,Soup\nMain,Pie").rows
    assert [(dish.course, dish.meals) for dish in rows] == [("Starter", ()), ("Main", ())]


def test_a_table_s_courses_are_not_guessed_from_names():
    preview = table(DISHES, "Dish,Serves\nLasagne,6\nApple crumble,8")
    assert [dish.course for dish in preview.rows] == ["", ""]


def test_sizes_that_disagree_clear_nothing():
    sheet = "Dish,Unit,Diet,Allergens\nA,small,vegan,none\nA,large,halal,egg"
    assert suits(table(DISHES, sheet), "vegan") == suits(table(DISHES, sheet), "no egg") == set()


@pytest.mark.parametrize("header", ["Contains", "Ingredients"])
def test_only_a_list_of_allergens_clears_them(header):
    sheet = f"Dish,{header}\nBap,pork\nTikka,lamb"
    guessed = table(DISHES, sheet)
    assert suits(guessed, "coeliac") == set()
    assert "set that column to “contains”" in guessed.notes[0]
    assert [(dish.contains, dish.description) for dish in guessed.rows] == [
        ((), "pork"),
        ((), "lamb"),
    ]
    chosen = table(DISHES, sheet, roles={header: "contains"})
    assert [dish.contains for dish in chosen.rows] == [("pork",), ("lamb",)]


def test_foods_in_a_cross_contact_header_count():
    sheet = 'Dish,"Same fryer as egg, fish",Milk,Egg\nWedges,X,X,\nSlaw,,X,'
    assert suits(table(DISHES, sheet), "egg allergy") == {"Slaw"}


def test_a_second_header_is_read_by_its_own_columns():
    preview = table(DISHES, "Dish,Serves,Diet\nA,1,\nServes,Dish,Allergens\n2,B,milk")
    assert (listing(preview), preview.doubts) == (["A: /1/", "B: /2/"], [])
    assert preview.rows[1].contains == ("milk",)


def test_a_popularity_on_another_scale_is_passed_over_and_named():
    preview = table(DISHES, "name,serves,popularity\nDal,4,high\nStew,4,80")
    assert [dish.popularity for dish in preview.rows] == ["", ""]
    assert "popularity" in " ".join(preview.notes)


def test_a_total_under_popularity_does_not_lose_the_column():
    text = "name,serves,popularity\nDal,4,5\nStew,4,4\nPie,4,1\nHash,4,0\nTotal,16,10"
    assert [dish.popularity for dish in table(DISHES, text).rows] == ["5", "4", "1", "0"]
