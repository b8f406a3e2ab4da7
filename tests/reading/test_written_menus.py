"""Made-up menus, as they are pasted from web pages and e-mails."""

import random

import pytest

from menusel.planning.model.errors import InputError
from tests.reading.menus import listing, read, suits

LAYOUTS = {
    "on one line": "{name} - {about} £{price}",
    "with leaders": "{name} ........ £{price}\n{about}",
    "price last": "{name}\n{about}\n£{price}",
    "price between": "{name}\n£{price}\n{about}\nAdd to cart",
    "price first": "£{price}\n{name}\n{about}",
    "price after the description": "{name}\n{about} £{price}\n",
    "bullets": "• {name}: {about}, £{price}",
    "Markdown": "**{name}** £{price}\n*{about}*\n",
    "double spaced": "{name} – £{price}\n\n{about}\n",
    "no currency": "{name}  {price}\n{about}",
}
MAINS = [
    ("Beef Wellington", "Puff pastry, mushrooms, red wine jus", "24"),
    ("Miso Aubergine", "Sticky rice, sesame, spring onion", "15.50"),
    ("Half Chicken", "Served with fries and aioli", "18"),
]
PUDDINGS = [("Lemon Tart", "Raspberries, cream", "7"), ("Eton Mess", "Meringue, berries", "8")]


@pytest.mark.parametrize("shouted", [False, True])
@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout_gives_the_same_dishes(layout, shouted):
    def written(dishes):
        cased = str.upper if shouted else str
        return [layout.format(name=cased(n), about=a, price=p) for n, a, p in dishes]

    rows = read("\n".join(["Mains", *written(MAINS), "Desserts", *written(PUDDINGS)])).rows
    assert [(d.name.title(), d.description, d.price.lstrip("£")) for d in rows] == MAINS + PUDDINGS
    assert [dish.course for dish in rows] == ["Mains"] * 3 + ["Desserts"] * 2


SIZES = {
    "Ziti Half $45 / Full $80\nHalf pan feeds 8-10, full pan feeds 20": (
        "Ziti: half pan/8-10/$45 full pan/20/$80"
    ),
    "Ziti $90/$45": "Ziti: large//$90 small//$45",
    "Ziti\nSmall (serves 5) $20\nLarge (serves 10) $35": "Ziti: small/5/$20 large/10/$35",
    "Pizzas\tSmall\tLarge\nCheese\t10\t16": "Cheese: small//10 large//16",
    "Cookies $24/dozen": "Cookies: dozen/12/$24",
    "Samosas, 24 pieces (serves 8) £30": "Samosas: 24 pieces/8/£30",
    "Pizza (8 slices) £12": "Pizza: 8 slices//£12",
    "Pizza - 8 slices at 3 a head - £12": "Pizza: /8 slices at 3 a head/£12",
    "Paella £8.50 per head": "Paella: /1/£8.50",
    "Paella, serves 10, £8.50 per head": "Paella: /10/£85.00",
    "Paella, serves 8-10, £8.50 per head": "Paella: /8-10/",
    "Paella tray £80, serves 10 (£8 per head)": "Paella tray: /10/£80",
    "Steak pie (£3 supplement)": "Steak pie: //",
    "Linsensuppe 6,50 €": "Linsensuppe: //6,50 €",
}


@pytest.mark.parametrize(("text", "expected"), SIZES.items())
def test_sizes(text, expected):
    assert listing(read(text)) == [expected]


def test_a_price_in_a_heading_is_for_its_section_alone():
    text = "Sandwiches $9 per person\nHam & Swiss\nEgg Salad\n\nSweets\nLemon Bars $30 per dozen"
    assert listing(read(text)) == [
        "Ham & Swiss: /1/$9",
        "Egg Salad: /1/$9",
        "Lemon Bars: dozen/12/$30",
    ]


def test_two_dishes_on_a_line_are_two_dishes():
    assert listing(read("Leek soup £5     Fish pie £9")) == ["Leek soup: //£5", "Fish pie: //£9"]


LABELS = {
    "Dal (VG) £5\nPie (V) £5\nV = vegetarian, VG = vegan": ("vegan", {"Dal"}),
    "v - vegan | gf - gluten free\ndal  v gf  5\npie  gf  6": ("vegan", {"dal"}),
    "Dal 🌱 £5\nPie £5\n🌱 vegan": ("vegan", {"Dal"}),
    "Dal\n£5\nLentils, rice\nVegan\n\nPie\n£6\nLeeks, thyme": ("vegan", {"Dal"}),
    "VEGAN\nDal £5\nGRILL\nSkewers £6": ("vegan", {"Dal"}),
    "Dal £5\nPie £5\nAll our food is halal.": ("halal", {"Dal", "Pie"}),
    "Dal £5\nPie £5\nAll our food is halal. Except the pie.": ("halal", set()),
    "Dal (V) £5\nPie £5": ("vegetarian", set()),
    "Dal £5\nAllergens: celery\nPie (contains milk) £5": ("no egg", {"Dal"}),
    "Dal* (nut-free) £5\nPie (nut-free) £5\n* cooked beside walnuts": ("no walnuts", {"Pie"}),
    "Dal (GF) £5\nStew, gravy (GF), dumplings £5": ("coeliac", {"Dal"}),
    "Dal (GF) £5\nGluten free\nPie £5\nStew £5": ("coeliac", {"Dal"}),
}


@pytest.mark.parametrize(("text", "expected"), LABELS.items())
def test_labels(text, expected):
    need, dishes = expected
    assert suits(read(text), need) == dishes


@pytest.mark.parametrize(
    ("text", "courses"),
    [
        ("Pizzas\nDiavola £9\nPasta\nPenne £8\nDolci\nTiramisu £5", ["Main", "Main", "Dolci"]),
        ("Beef lasagne\nChickpea curry\nApple crumble", ["", "", ""]),
        ("Crab salad\n***\nRoast lamb\n***\nLemon tart", ["Starter", "Main", "Dessert"]),
        ("Fish cakes £9\nSteak and kidney pudding £9", ["", ""]),
    ],
)
def test_courses(text, courses):
    assert [dish.course for dish in read(text).rows] == courses


def test_meals_and_children():
    rows = read("Lunch\nDal £5\nDinner\nDal £5\nPie £9\nKids menu\nFish fingers £4").rows
    assert [(dish.name, dish.meals, dish.audience) for dish in rows] == [
        ("Dal", ("Lunch", "Dinner"), ""),
        ("Pie", ("Dinner",), ""),
        ("Fish fingers", ("Dinner",), "children"),
    ]


def test_an_email_keeps_its_dishes_and_its_warning():
    preview = read("""
        Hi Sam,

        Thanks for asking. Here is what we can do:
        - Italian wedding soup - £55 per tray, feeds 10
        - Tarka dal (vegan) - £50 per tray, feeds 12
        Add paneer +£8

        Please note that we use sesame in our kitchen.
        Delivery £15

        Best,
        Priya
    """)
    assert listing(preview) == ["Italian wedding soup: tray/10/£55", "Tarka dal: tray/12/£50"]
    assert [dish.may_contain for dish in preview.rows] == [("sesame",)] * 2
    assert "Tarka dal" in suits(preview, "vegan")
    assert any("milk" in note for note in preview.notes)
    assert [number for number, _ in preview.left_out] == [1, 3, 8, 9, 11, 12]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"Dal 5\n" * 5000, "over 4,000 lines"),
        (b"word " * 500, "line 1: there are over 2,000 characters"),
        (b"\x89PNG\r\n", "cannot be opened as a picture"),
    ],
)
def test_refusals(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_text_with_no_dish_is_shown_with_a_doubt():
    preview = read("Thanks for your e-mail!")
    assert "No dishes were found" in preview.doubts[0]
    assert [line.text for line in preview.document.lines] == ["Thanks for your e-mail!"]


NOT_GLUTEN_FREE = [
    "{name} (GF on request) £9",
    "{name} (GF) on request £9",
    "{name} £9\nGF available",
    "{name} £9\nCan be made gluten free",
    "{name} £9\nCan be made (GF)",
    "{name} £9\nGluten free base +£2",
    "{name} £9 (gluten free +£2)",
    "{name} £9\nMake it GF £2",
    "{name} (GFO) £9",
    "{name} GF* £9\n* on request",
    "{name} (GF)* £9",
    "{name} (not GF) £9",
    "{name} (GF without the bun) £9",
    "{name} (GF, without the bun) £9",
    "{name} £9\nWith naan or rice (GF)",
    "{name} (GF) £9\nMay contain wheat",
    "{name} (GF) £9\nContains barley",
    "{name} (GF, may contain gluten) £9",
    "{name} (GF) £9\nPlease ask for extra spelt crumbs, which are in it anyway",
    "{name}† (GF) £9\n† fried with wheat",
    "{name} (GF) £9\nOur kitchen handles wheat",
    "{name} (GF) £9\nWe cannot guarantee that anything is gluten free",
    "{name} (GF) £9\nNot suitable for coeliacs",
    "{name} (GF) £9\nGF = gluten free on request",
    "{name} (GF, W) £9\nW = contains wheat",
    "{name} £9\nAllergens: wheat, milk",
]
AROUND = [
    *("", "", "MAINS", "Add to cart", "Vegan", "Leek Soup (GF) £5", "• Lamb Stew (GF) £12"),
    *("Bean Salad (VG, GF)\nTomato, onion, parsley\n£7", "Call 020 7946 0000", "---"),
    "V = vegetarian, VG = vegan",
]


@pytest.mark.parametrize("seed", range(6))
def test_no_dish_is_cleared_that_the_text_speaks_against(seed):
    rng, found = random.Random(seed), 0
    for form in NOT_GLUTEN_FREE:
        before, after = (rng.choices(AROUND, k=rng.randrange(4)) for _ in range(2))
        name = rng.choice(["Chicken Special", "CHICKEN SPECIAL", "- Chicken special"])
        preview = read(text := "\n".join([*before, form.format(name=name), *after]))
        found += any("special" in dish.name.lower() for dish in preview.rows)
        assert not any("special" in dish.lower() for dish in suits(preview, "coeliac")), text
    assert found > 0.9 * len(NOT_GLUTEN_FREE)


@pytest.mark.parametrize("seed", range(4))
def test_every_line_is_used_or_left_out_whatever_the_text(seed):
    rng, whole = random.Random(seed), 0
    texts = [*NOT_GLUTEN_FREE, *AROUND, *SIZES, *LABELS]
    lines = "\n".join(texts).format(name="Fish Pie").splitlines()
    pieces = [*" ".join(lines).split(), *'()[]*†"\t|:;#_½²٣ßİ']
    for _ in range(100):
        written = [
            rng.choice(lines) if rng.random() < 0.5 else " ".join(rng.choices(pieces, k=4))
            for _ in range(rng.randrange(1, 12))
        ]
        try:
            preview = read("\n".join(written).encode())
        except InputError:
            continue
        whole += not preview.columns
        kept = "".join(preview.lines[n] for n in {*preview.numbers, *dict(preview.left_out)})
        for line in written * (not preview.columns):
            assert all(word.strip(",;|") in kept for word in line.split()), written
    assert whole > 50


def test_a_list_of_what_friends_are_bringing():
    preview = read("""
        Saturday at ours
        Sam - lasagne
        Priya: chana masala (vegan)
        Jo and Max are bringing a lemon tart!
        Tom - something with halloumi
        Green salad
    """)
    assert [(dish.name, dish.description) for dish in preview.rows] == [
        ("Lasagne", "From Sam"),
        ("Chana masala", "From Priya"),
        ("Lemon tart", "From Jo and Max"),
        ("Something with halloumi", "From Tom"),
        ("Green salad", ""),
    ]
    assert suits(preview, "vegan") == {"Chana masala"}


def test_sandwiches_with_peoples_names_are_not_such_a_list():
    text = "Reuben: corned beef, sauerkraut\nRachel: turkey, slaw\nElvis: banana, bacon"
    assert [dish.name for dish in read(text).rows] == ["Reuben", "Rachel", "Elvis"]
