"""Packages in made-up menus."""

import pytest

from tests.reading.menus import listing, read, suits

BARBECUE = """
    Ember & Oak Catering

    THE SMOKEHOUSE PACKAGE - $19 per person (25 person minimum)
    Choose 2 meats and 1 side. Includes rolls, butter & pickles.

    MEATS
    Brisket (GF) +$3 per person
    Pulled pork
    Jackfruit (vegan)

    SIDES
    Slaw (vegetarian)
    Green beans (vegan)

    DESSERTS
    Cobbler - $45 per pan, feeds 20
    """


def slots(package):
    return [(slot.choose, ", ".join(slot.dishes)) for slot in package.slots]


def test_a_package_is_no_dish_and_its_price_goes_on_none():
    preview = read(BARBECUE)
    (package,) = preview.terms.packages
    assert (package.name, package.price, package.minimum) == ("THE SMOKEHOUSE PACKAGE", "$19", "25")
    assert package.includes == "rolls, butter & pickles"
    assert slots(package) == [(2, "Brisket, Pulled pork, Jackfruit"), (1, "Slaw, Green beans")]
    assert listing(preview)[::5] == ["Brisket: //", "Cobbler: pan/20/$45"]
    assert [dish.supplement for dish in preview.rows[:2]] == ["$3", ""]
    assert preview.left_out[1:3] == [(3, "a package"), (4, "a package")]
    assert preview.lines[7] == "Brisket (GF) +$3 per person"


def test_neither_what_is_included_nor_the_word_meats_counts_against_a_vegan_dish():
    assert suits(read(BARBECUE), "vegan") == {"Jackfruit", "Green beans"}


@pytest.mark.parametrize(
    "terms",
    [
        "Choose 2 meats and 1 side, all cooked in peanut oil.",
        "Choose 2 meats and 1 side. Includes a sauce that contains peanuts.",
        "Choose 2 meats and 1 side (may contain peanuts)",
    ],
)
def test_a_warning_among_a_package_s_terms_is_heeded(terms):
    menu = BARBECUE.replace("Choose 2 meats and 1 side. Includes rolls, butter & pickles.", terms)
    preview = read(menu)
    assert preview.terms.packages
    assert all("peanut" in " ".join(dish.may_contain + dish.also_has) for dish in preview.rows[:5])


def test_packages_share_the_lists_below_them_and_their_minimum():
    bronze, gold = read("""
        Bronze - 1 meat, 2 sides - $14.99
        Gold - 2 meats, 2 sides, 1 dessert - $21.99
        25 guest minimum

        Meats: fried chicken, meatloaf, pork chops
        Sides: collards, yams, rice and gravy

        Desserts
        Pecan pie
        Banana pudding
        """).terms.packages
    meats, sides = "Fried chicken, Meatloaf, Pork chops", "Collards, Yams, Rice and gravy"
    assert (bronze.name, bronze.minimum, slots(bronze)) == (
        "Bronze",
        "25",
        [(1, meats), (2, sides)],
    )
    assert slots(gold) == [(2, meats), (2, sides), (1, "Pecan pie, Banana pudding")]


def test_packages_with_lists_of_their_own_name_a_repeated_dish_as_the_menu_keeps_it():
    preview = read("""
        Menu One £40 per person
        Please choose one dish from each course
        Mains
        Roast chicken
        Squash Wellington (vegan)
        Desserts
        Lemon tart

        Menu Two £50 per person
        Mains (select one)
        Rack of lamb (£5 supplement per portion)
        Squash wellington (vegan)
        """)
    one, two = preview.terms.packages
    assert slots(one) == [(1, "Roast chicken, Squash Wellington"), (1, "Lemon tart")]
    assert slots(two) == [(1, "Rack of lamb, Squash Wellington")]
    assert preview.rows[-1].supplement == "£5 a portion"


COURSES = "Starters\nPea soup\nCrab salad\nMains\nRoast lamb\nDesserts\nLemon tart\n"


@pytest.mark.parametrize(
    "menu",
    [
        f"Set menu £42 per head\n{COURSES}",
        f"{COURSES}\n£42 per person",
        f"3 courses £42\n{COURSES}",
    ],
)
def test_a_set_menu_is_a_package_with_nothing_to_choose(menu):
    preview = read(menu)
    (package,) = preview.terms.packages
    assert package.price == "£42"
    assert slots(package) == [
        (None, "Pea soup, Crab salad"),
        (None, "Roast lamb"),
        (None, "Lemon tart"),
    ]
    assert not any(dish.price or dish.serves for dish in preview.rows)


def test_two_courses_of_three_are_with_the_starter_or_with_the_dessert():
    packages = read(f"2 courses £28 | 3 courses £35\n{COURSES}").terms.packages
    assert [(p.price, [slot.name for slot in p.slots]) for p in packages] == [
        ("£28", ["Starters", "Mains"]),
        ("£28", ["Mains", "Desserts"]),
        ("£35", ["Starters", "Mains", "Desserts"]),
    ]


def test_a_package_s_toppings_are_dishes_and_a_list_on_one_line_is_split():
    (package,) = read("""
        Taco Bar - $16 per person
        Choose two proteins: carnitas, chicken tinga or grilled vegetables (vegan)
        Pick 1 topping:
        Salsa (vegan)
        Queso fresco
        """).terms.packages
    assert slots(package) == [
        (2, "Carnitas, Chicken tinga, Grilled vegetables"),
        (1, "Salsa, Queso fresco"),
    ]


def test_a_package_may_build_on_another():
    _, larger = read("""
        Buffet A £9 pp
        Egg sandwiches
        Sausage rolls
        Coleslaw

        Buffet B £13 pp
        Everything in Buffet A plus:
        Chicken goujons
        """).terms.packages
    assert slots(larger) == [
        (None, "Egg sandwiches, Sausage rolls, Coleslaw"),
        (None, "Chicken goujons"),
    ]


@pytest.mark.parametrize(
    ("menu", "first"),
    [
        ("Boxed lunch $12 per person: sandwich, chips, cookie", "Boxed lunch: /1/$12"),
        ("Taco Bar $14 per person\nBeef, chicken, tortillas and salsa", "Taco Bar: /1/$14"),
        ("Sandwiches - $9 per person\nHam salad\nEgg and cress\nTuna mayo", "Ham salad: /1/$9"),
        (
            "Rib plate $16 per person, choice of two sides\nSides\nSlaw $4\nFries $4",
            "Rib plate: /1/$16",
        ),
    ],
)
def test_other_prices_a_head_stay_on_their_dishes(menu, first):
    preview = read(menu)
    assert (preview.terms.packages, listing(preview)[0]) == ((), first)


def test_a_package_with_no_list_stays_a_dish_with_a_note():
    preview = read("Gold Package $30 per person\nChoose 2 meats and 2 sides")
    assert listing(preview) == ["Gold Package: /1/$30"]
    assert "may be a package" in preview.notes[-1]


@pytest.mark.parametrize("verb", ["Comes with", "Includes"])
def test_what_a_package_comes_with_is_no_part_of_the_dish_above(verb):
    preview = read(f"""
        Taco Package $16 per person
        3 tacos per person. Pick 2 proteins:
        Carnitas
        Chicken tinga
        Grilled vegetables (vegan)
        {verb} rice, beans (contain lard) and cheese.""")
    (package,) = preview.terms.packages
    assert package.includes == "rice, beans (contain lard) and cheese"
    assert slots(package) == [(2, "Carnitas, Chicken tinga, Grilled vegetables")]
    assert suits(preview, "vegan") == {"Grilled vegetables"}


def test_what_all_the_roasts_are_served_with_is_asked_of_each():
    preview = read("""
        Carvery Buffet £25 per head
        Choose two roasts
        Topside of beef (GF)
        Leg of lamb (GF)
        Nut roast (vegan)
        Served with Yorkshire puddings and gravy
        Choose one pudding
        Sorbet (vegan, GF)
        Trifle
        Room hire £150""")
    assert suits(preview, "vegan") == suits(preview, "coeliac") == {"Sorbet"}
    assert any("“Room hire £150” is not in the bill" in note for note in preview.notes)


def test_a_set_menu_keeps_its_unlabelled_dishes_and_its_suppliers_meals():
    preview = read("""
        Three courses £58 per person

        Starters
        Leek soup (vegan, GF)
        Ham hock terrine, piccalilli, toast
        Mains
        Squash risotto (vegan, GF)
        Fillet of beef (GF)

        Children's menu £20 per child
        Fish fingers and chips

        Supplier meals £22 each
        Vegetable chilli (vegan)""")
    audiences = {dish.name: dish.audience for dish in preview.rows}
    assert (audiences["Ham hock terrine"], audiences["Vegetable chilli"]) == ("", "suppliers")
    assert "Leek soup" in suits(preview, "vegan")


@pytest.mark.parametrize(("line", "serves"), [("individually wrapped £12", "1"), ("£5.50", "")])
def test_a_single_sandwich_does_not_feed_as_many_as_the_platters_around_it(line, serves):
    preview = read(f"""
        Sandwich platters (each serves 6)
        Meat platter £27
        Fish platter £29
        Vegetarian platter £24
        Gluten free sandwich, {line}""")
    assert [dish.serves for dish in preview.rows] == ["6", "6", "6", serves]


def test_a_caterers_name_that_sounds_like_food_is_no_dish_and_pence_are_a_price():
    preview = read("Stack Burger Van\n\nBurgers\nCheeseburger £9.50\nBacon roll 95p each")
    assert [(dish.name, dish.price) for dish in preview.rows] == [
        ("Cheeseburger", "£9.50"),
        ("Bacon roll", "£0.95"),
    ]


def test_a_typed_price_list_shows_its_title_and_headings_by_its_layout():
    preview = read("""
        Harbour Fish Bar - party orders

        Cod and chips £9.50
        All trays serve 10.

        CURRIES
        Fish curry £70

        BREADS
        Coconut roti £1.50 each

        SAMBOLS
        Pol sambol £12""")
    assert {dish.name: dish.section for dish in preview.rows} == {
        "Cod and chips": "",
        "Fish curry": "CURRIES",
        "Coconut roti": "BREADS",
        "Pol sambol": "SAMBOLS",
    }


def test_a_cheap_piece_is_not_the_size_of_the_trays():
    preview = read("Spice Catering\nAll trays serve 10.\n\nDhal £35\nCoconut roti £1.50 each")
    assert [dish.serves for dish in preview.rows] == ["10", "1"]


def test_a_plural_with_a_size_or_a_price_heads_the_list_under_it():
    preview = read("""
        Riad Kitchen

        Tagines (serves 10)
        Lamb and apricot £95
        Chicken and lemon £80
        Seven vegetable £60

        Briouats £2.50 each
        Beef
        Prawn
        Spinach and cheese""")
    sizes = [(dish.serves, dish.price) for dish in preview.rows]
    assert sizes == [("10", "£95"), ("10", "£80"), ("10", "£60"), *[("1", "£2.50")] * 3]
