"""Charges, advice, sections and the caterer in made-up menus."""

import pytest

from menusel.planning.model.terms import PlateEntry
from tests.reading.menus import listing, read

DISHES = "Beef stew, serves 10 £50\nBean chilli, serves 10 £40\n\n"


def charges(preview):
    return [(charge.name, charge.amount, charge.free_from) for charge in preview.terms.charges]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("Delivery & set up $50", [("Delivery and set-up", "$50", "")]),
        (
            "15% service charge and 8.25% sales tax",
            [("Service charge", "15%", ""), ("Tax", "8.25%", "")],
        ),
        ("An 18% gratuity is added to all orders.", [("Gratuity", "18%", "")]),
        ("Set-up fee £2 per person", [("Set-up", "£2 a head", "")]),
        ("Free delivery on orders over £150.", [("Delivery", "", "£150")]),
        ("Drop-off £15, free on orders of £300 or more", [("Delivery", "£15", "£300")]),
        ("$20 delivery charge on orders under $300", [("Delivery", "$20", "$300")]),
        ("All prices exclude VAT", [("VAT", "", "")]),
        ("Prices do not include tax or gratuity", [("Tax", "", ""), ("Gratuity", "", "")]),
        ("Delivery £25 + VAT at 20%", [("Delivery", "£25", ""), ("VAT", "20%", "")]),
        ("Prices include VAT at 20%", []),
        ("Delivery is included", []),
        ("Free delivery", []),
        ("A 25% deposit is due. Cancellation fee £50. 10% discount for charities.", []),
        ("Optional set up £30", []),
        ("Coffee service $3 per person", []),
    ],
)
def test_charges(line, expected):
    preview = read(DISHES + line)
    assert charges(preview) == expected
    assert len(preview.rows) == 2
    assert (dict(preview.left_out)[4] == "a charge") == bool(expected)


def test_the_lowest_of_several_amounts_is_taken_with_a_note():
    preview = read(DISHES + "Delivery\nBeyond 5 miles: £20\nWithin 5 miles: £10")
    assert charges(preview) == [("Delivery", "£10", "")]
    assert "£10 or £20" in preview.notes[-1]


def test_a_dish_whose_price_excludes_tax_is_still_a_dish():
    preview = read("Ploughman's £40 + VAT\nBeef stew £50 + VAT")
    assert ([dish.price for dish in preview.rows], charges(preview)) == (
        ["£40", "£50"],
        [("VAT", "", "")],
    )


def test_a_table_has_charges_and_sections():
    table = """
        name,category,serves,price
        Diavola,Pizzas,3,12
        Crew meals,,1,9
        Delivery,,1,25
        VAT,,,0.2
        """
    preview = read(table, "menu.csv")
    assert charges(preview) == [("Delivery", "25", ""), ("VAT", "20%", "")]
    assert [(dish.section, dish.audience) for dish in preview.rows] == [
        ("Pizzas", ""),
        ("", "suppliers"),
    ]
    assert (preview.is_table, read(DISHES).is_table) == (True, False)


@pytest.mark.parametrize(
    ("menu", "entry"),
    [
        (
            "Canapés - £2 each, we recommend 4 per person\nCrab toast\nCheese tart",
            PlateEntry("Canapés", 4),
        ),
        (
            "Canapés\nCrab toast £2\nCheese tart £2\nWe suggest 5-6 pieces per guest.",
            PlateEntry("Canapés", 5),
        ),
        (
            "Pizzas (8 slices)\nAllow 2 slices a head\nDiavola £9\nFunghi £8",
            PlateEntry("Pizzas", pieces=2),
        ),
        ("Mains\nHam £9\nSides (choose 3)\nSlaw £3\nFries £3", PlateEntry("Sides", 3)),
    ],
)
def test_advice(menu, entry):
    assert read(menu).terms.advice == (entry,)


@pytest.mark.parametrize(
    "menu",
    [
        "Chicken wings £30 per tray, allow 3 per person\nBeef stew £50",
        "Mains (choose 2)\nHam £9\nCod £9",
    ],
)
def test_what_is_said_of_one_dish_or_of_a_choice_of_mains_is_no_advice(menu):
    assert read(menu).terms.advice == ()


def test_canapes_and_suppliers_meals_stand_apart_from_the_courses_around_them():
    preview = read("""
        Starters
        Pea soup £7
        Mains
        Roast lamb £24
        Puddings
        Lemon tart £8

        Supplier meals £18 per head

        Evening canapés - £2.75 each
        Crab toast
        Sausage rolls
        """)
    assert [dish.course for dish in preview.rows[3:]] == [
        "Mains",
        "Evening canapés",
        "Evening canapés",
    ]
    assert listing(preview)[3:5] == ["Supplier meals: /1/£18", "Crab toast: each/1/£2.75"]
    assert [dish.name for dish in preview.rows if dish.audience == "suppliers"] == [
        "Supplier meals"
    ]


def test_each_is_one_serving_unless_the_dish_is_for_sharing():
    assert listing(read("Naan £2.20 each\nCheese platter £45 each")) == [
        "Naan: each/1/£2.20",
        "Cheese platter: //£45",
    ]


def test_sauces_are_dishes_only_when_sold_for_a_crowd():
    menu = DISHES + "Sauces\nAioli $8 per pint\n\nExtra toppings\nBacon $1.50\nCheese $1"
    assert [(dish.name, dish.section) for dish in read(menu).rows[2:]] == [("Aioli", "Sauces")]


@pytest.mark.parametrize(
    ("title", "caterer", "section"),
    [
        ("SAFFRON HOUSE - CATERING MENU", "Saffron House", ""),
        ("Luigi's Pizzeria", "Luigi's Pizzeria", "Luigi's Pizzeria"),
        ("Elm Farm - Wedding Breakfast", "Elm Farm", ""),
        ("CANAPÉ RECEPTION", "", "CANAPÉ RECEPTION"),
    ],
)
def test_the_title_may_name_the_caterer_and_the_food(title, caterer, section):
    preview = read(f"{title}\n\n{DISHES}To: me@home.example\nWrite to orders@food.example.")
    assert (preview.terms.caterer, preview.terms.email) == (caterer, "orders@food.example")
    assert preview.rows[0].section == section
