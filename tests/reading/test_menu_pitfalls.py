"""Made-up menus whose layout invites a label, a warning or a price to go to the wrong dish."""

import pytest

import menusel
from tests.reading.documents import column, pdf, word
from tests.reading.menus import listing, read, suits


def courses_of(preview):
    return {dish.name: dish.course for dish in preview.rows}


NOT_TO_BE_CLEARED = {
    "codes above names": "Mains\nVG\nDal £9\nGF\nStew £9\nV\nPie £9",
    "a heading that is not known": "GLUTEN FREE\nStew £9\nRosa's Oven\nPie £9",
    "an unknown heading among bare names": "Gluten free\nBean stew\nHearth\nPie",
    "the next column": "Pie      Bean stew (GF)\nHam roll      Rice salad",
    "dishes run together": "Pie £9 (GF) Stew £8",
    "a dish in plain writing": "Stew (GF) Beans and kale in a broth £8\nPie with a lid, peas £9",
    "a code after “contains”": "Pie (GF) (Contains W, M) £9\nW = wheat, M = milk",
    "a code among words": "Pie (GF) (contains milk, W) £9\nW = wheat, M = milk",
    "a warning among the drinks": "Pie (GF) £9\nDrinks\nTea £2\nOur pies may contain wheat",
    "a warning about many": "Pie (GF) £9\nCod £9\nFried items share their oil with gluten",
    "a warning under a section": "Pie (GF) £9\nCod £9\n\nMay contain wheat\n\nDesserts\nTart £4",
    "a side for all": "Mains\nPie (GF)\n\nCod - peas\n\nSERVED WITH WHEAT ROLLS: WARM",
    "a bare list": "Leek Pie (GF)\nGluten, Milk\n\nRoast Cod\nFish, Celery",
}


@pytest.mark.parametrize("text", NOT_TO_BE_CLEARED.values(), ids=NOT_TO_BE_CLEARED)
def test_the_pie_is_read_and_is_not_offered_to_a_coeliac(text):
    preview = read(text)
    assert any("Pie" in dish.name for dish in preview.rows)
    assert not any("Pie" in name for name in suits(preview, "coeliac"))


def test_a_heading_labels_the_dishes_that_are_surely_under_it():
    assert suits(read("VEGAN\nDal £5\nStew £6\nRosa's Oven\nPie £9"), "vegan") == {"Dal", "Stew"}


def test_a_legend_of_pictures_is_no_warning():
    rows = read("Dal 🌱 £5\nTart 🥜 £4\n🌱 = vegan   🥜 = contains nuts").rows
    assert [dish.may_contain + dish.also_has for dish in rows] == [(), ("nuts",)]


READINGS = {
    "Lamb tray\nWas $65.00 Now $55.00": ["Lamb tray: //$55.00"],
    "Vatapa £12\nVAT £3\nStaffordshire oatcakes £5": [
        "Vatapa: //£12",
        "Staffordshire oatcakes: //£5",
    ],
    "Dal (VG, serves 8) £30": ["Dal: /8/£30"],
    "Pie (contains milk, serves 8) £30": ["Pie: /8/£30"],
    "Bean chilli for 6\nTrifle x 12 portions": ["Bean chilli: /6/", "Trifle: /12/"],
    "Wings 50 for $60\nRibs was $30 now $25": ["Wings: 50 pieces//$60", "Ribs: //$25"],
    "Half pans serve 9. Full pans serve 18.\nCod (full pan only) $99": ["Cod: full pan/18/$99"],
    "Mains\tHalf (6-8)\tFull (15)\nZiti\t$40\t$70\nCod\t\t$99\nHam\t$50\t": [
        "Ziti: half/6-8/$40 full/15/$70",
        "Cod: full/15/$99",
        "Ham: half/6-8/$50",
    ],
    "Tray sizes: small (8 people), large (20 people)\nCurries\nDal 40 / 90": [
        "Dal: small/8/40 large/20/90"
    ],
    "Leek soup $6\n*Seared tuna $19": ["Leek soup: //$6", "Seared tuna: //$19"],
    "Pies: Beef Pie £5; Leek Pie £4": ["Beef Pie: //£5", "Leek Pie: //£4"],
    "Ham, leek and potato pie with a shortcrust lid, greens £9": [
        "Ham, leek and potato pie with a shortcrust lid: //£9"
    ],
    "Coffee and walnut cake £4\nPears in red wine £5\nOrange juice £2\nTea and coffee £2": [
        "Coffee and walnut cake: //£4",
        "Pears in red wine: //£5",
    ],
    "Choose 1\nFish pie\nBean stew": ["Fish pie: //", "Bean stew: //"],
    "Monday, June 7\nFish pie\nTuesday, June 8\nBean stew": ["Fish pie: //", "Bean stew: //"],
    "Starters\nLeek soup\nMains\nFish pie\n£30 per person": ["Leek soup: //", "Fish pie: //"],
    "£30 a head\nStarters\nLeek soup\nMains\nFish pie": ["Leek soup: //", "Fish pie: //"],
    "Crab salad (30 person limit) $9": ["Crab salad (30 person limit): //$9"],
    "Soup of the day 6\nFish pie 12": ["Soup of the day: //6", "Fish pie: //12"],
    "Staff Curry\n£9.50Leek Pie\n£8.00PopularFish Stew\n£7.00": [
        "Staff Curry: //£9.50",
        "Leek Pie: //£8.00",
        "Fish Stew: //£7.00",
    ],
    "ROAST HAM\npeas, mash\nOR\nLEEK PIE\nkale, gravy": ["ROAST HAM: //", "LEEK PIE: //"],
    "Lunch will be cod and more.\nChilled Starters\nCrab salad": ["Crab salad: //"],
    "Mira & Jon\nStarters\nLeek soup\nMains\nFish pie": ["Leek soup: //", "Fish pie: //"],
}


@pytest.mark.parametrize(("text", "expected"), READINGS.items())
def test_dishes_and_sizes(text, expected):
    assert listing(read(text)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Starter: Leek soup\nMain: Fish pie\nMain: Dal\nDessert: Lemon tart",
        "Entrées\nLeek soup\nMains\nFish pie\nDal\nTo follow\nLemon tart",
        "T O  B E G I N\nLeek soup\nTHE MAIN EVENT\nFish pie\nDal\nTHE END:\nLemon tart",
        "Starters       Mains\nLeek soup      Fish pie\n               Dal\nDesserts\nLemon tart",
        "Dish,Serves,Price\nSTARTERS,,\nLeek soup,4,9\nPIZZAS,,\nFish pie,4,9\nCURRIES,,\nDal,4,9\n"
        "DESSERTS,,\nLemon tart,4,9",
        "Category,Dish,Serves\nStarters,Leek soup,4\nPies,Fish pie,4\nCurries,Dal,4\n"
        "Desserts,Lemon tart,4",
    ],
)
def test_three_courses_however_they_are_headed(text):
    found = courses_of(read(text))
    assert all(found.values())
    assert len(found) == 4
    assert found["Fish pie"] == found["Dal"]
    assert len(set(found.values())) == 3


def test_a_side_under_a_dish_describes_it():
    rows = read("Roast Cod £9\nSide: egg salad\nLamb Stew £9\nSide: rice").rows
    assert [(d.name, d.description) for d in rows] == [
        ("Roast Cod", "Side: egg salad"),
        ("Lamb Stew", "Side: rice"),
    ]


def test_each_column_of_text_keeps_its_descriptions():
    rows = read("""
        Leek Soup (VG) £6      Fish Pie £15
        with chives            with peas
                               contains mustard
    """).rows
    assert [(d.name, d.labels, "mustard" in d.description) for d in rows] == [
        ("Leek Soup", ("VG",), False),
        ("Fish Pie", (), True),
    ]


def test_a_short_heading_stands_over_both_columns_of_a_grid():
    def draw(canvas):
        for top, title, left, right in [
            (760, "Vegan", "Bean stew £8", "Lentil bake £8"),
            (660, "Grill", "Lamb chop £9", "Halloumi £9"),
        ]:
            canvas.setFontSize(16)
            canvas.drawString(40, top, title)
            canvas.setFontSize(10)
            column(canvas, 40, [left, "with greens"], top - 25)
            column(canvas, 320, [right, "with greens"], top - 25)

    assert suits(read(pdf(draw)), "vegan") == {"Bean stew", "Lentil bake"}


def test_raised_codes_and_cents_in_a_pdf():
    def draw(canvas):
        for x, text, raised in [(40, "Bean stew", "VG"), (200, "$12", "50")]:
            canvas.setFontSize(10)
            canvas.drawString(x, 700, text)
            canvas.setFontSize(7)
            canvas.drawString(x + canvas.stringWidth(text, fontSize=10), 704, raised)

    (dish,) = read(pdf(draw)).rows
    assert (dish.name, dish.labels, dish.price) == ("Bean stew", ("VG",), "$12.50")


def test_a_lone_price_takes_the_size_of_its_column():
    def draw(canvas):
        column(canvas, 40, ["Pans\tHalf pan\tFull pan", "\t(serves 9)\t(serves 18)"])
        column(canvas, 40, ["Baked ziti\t$40\t$70", "Roast cod\t\t$99"], 720)

    table = [
        ["Pans", "Half pan (serves 9)", "Full pan (serves 18)"],
        ["Baked ziti\nWith ricotta", "$40", "$70"],
        ["Roast cod", "", "$99"],
    ]
    for data in (pdf(draw), word(table)):
        assert listing(read(data)) == [
            "Baked ziti: half pan/9/$40 full pan/18/$70",
            "Roast cod: full pan/18/$99",
        ]


def test_a_title_over_a_turned_chart_is_no_dish():
    chart = [["", "Pie", "Dal"], ["Gluten", "X", ""], ["Milk", "X", ""], ["Celery", "", "X"]]
    for data in (word("Allergens", chart), "\n".join(["Allergens", *map(",".join, chart)])):
        assert [dish.name for dish in read(data).rows] == ["Pie", "Dal"]


NEVER_REFUSED = {
    "Pie £5\nPie £6\nStew £7": "listed more than once",
    "Pie £5\nStew £7\nTart $8": "could not be used",
    "Pie £1/£2/£3/£4/£5/£6/£7\nStew £7": "only the first 6",
    "Pie\nTray £20\nTray £30\nStew £7": "could not be told apart",
    "Pie, serves 0 £5\nStew £7": "could not be used",
}


@pytest.mark.parametrize(("text", "note"), NEVER_REFUSED.items())
def test_a_misreading_is_a_note_and_the_rest_is_planned(text, note, tmp_path):
    (tmp_path / "menu.txt").write_text(text, encoding="utf-8")
    found = menusel.plan([{"name": "Ada", "diet": "none"}], tmp_path / "menu.txt", serves=4)
    assert "Stew" in found["guests"][0]["can_eat"]
    assert any(note in said for said in found["notes"])


def test_a_dish_that_is_named_for_a_diet_labels_no_other():
    preview = read("Pizzas\nDiavola $15\nSpecial $17\nVegetarian $16")
    assert [dish.name for dish in preview.rows] == ["Diavola", "Special", "Vegetarian"]
    assert suits(preview, "vegetarian") == {"Vegetarian"}


def test_a_legend_may_have_one_entry_a_line():
    text = (
        "Trout pate\n(1, 4)\n€13\nBeet salad\n(7, 8)\n€11\n\n1. Gluten\n4. Fish\n7. Milk\n8. Nuts"
    )
    rows = read(text).rows
    assert [(d.name, d.also_has) for d in rows] == [
        ("Trout pate", ("gluten", "fish")),
        ("Beet salad", ("milk", "nuts")),
    ]


def test_gluten_friendly_is_not_gluten_free():
    assert suits(read("Slaw (GF) $4\nRibs $22\n\n(GF) Gluten Friendly"), "coeliac") == set()


def test_a_surcharge_is_no_size():
    text = "Ham wrap\n$12.50 per person · GF +$1.50\nTuna wrap\n$13 (add cheese +$2)"
    assert listing(read(text)) == ["Ham wrap: /1/$12.50", "Tuna wrap: //$13"]


def test_a_grid_of_a_weeks_meals_gives_each_food_once():
    days = {"Monday": "Fish pie", "Tuesday": "Lamb stew", "Wednesday": "Fish pie"}
    early = "Toast, butter, jam or honey. tea with milk or lemon\tBuns, tea with milk"
    rows = [f"{day}\t{early}\t{supper}, peas, carrots and fruit" for day, supper in days.items()]
    preview = read("\n".join(["Day\tBreakfast\tBreak\tSupper", *rows]))
    names = [dish.name for dish in preview.rows]
    assert [sum(name.startswith(s) for name in names) for s in ("Fish pie", "Lamb stew")] == [1, 1]
    assert not preview.doubts


def test_commas_in_prose_do_not_make_a_chart_without_names():
    menu = """
        Our food
        It is described below, though it may change.
        Bean pot: vegan, contains celery, mustard, soya, garlic, onion, thyme
        Flapjack: vegetarian, contains milk, peanuts, sesame, oats, honey, sugar
        Fish cake: contains fish, egg, milk, wheat, mustard, parsley
        Leek tart: vegetarian, contains egg, milk, wheat, leeks, thyme
    """
    names = [dish.name for dish in read(menu).rows]
    assert names[-4:] == ["Bean pot", "Flapjack", "Fish cake", "Leek tart"]


def test_a_row_of_tabs_that_ends_in_drinks_hides_no_food():
    loaves = ["Moon Twist", "Purple Heart", "Miller's Knot", "Harvest Plait"]
    menu = "All\nBreads\nDrinks\n" + "\n".join(f"{name} - $6.49" for name in loaves)
    assert [dish.name for dish in read(menu).rows] == loaves
