"""Variants and fillings in made-up menus."""

import pytest

from menusel.planning.model.variants import variant_rows
from tests.reading.menus import listing, read, suits


def variants(menu, name="menu"):
    rows = read(menu, name).rows
    assert all(len(variant_rows(dish)) == len(dish.variants) for dish in rows)
    return {dish.name: dish.variants for dish in rows if dish.variants}


@pytest.mark.parametrize(
    ("line", "made"),
    [
        ("Risotto (v) - can be made vegan  £12", ("vegan",)),
        ("Risotto (can be made dairy free) £12", ("dairy-free",)),
        ("Risotto £12, GF on request", ("gluten-free",)),
        ("Risotto £12\nVegan option available", ("vegan",)),
        ("Risotto (V, GFO) £12", ("gluten-free",)),
        ("Risotto (VGO) £12\n\nVGO = vegan option", ("vegan",)),
        ("Risotto (VGO) £12", ("vegetarian",)),
        ("Risotto £12 · GF +£1.50", ("gluten-free +£1.50",)),
        ("Risotto £12 (vegan cheese 50p extra)", ("vegan cheese +£0.50",)),
        ("Risotto £12 (vegan version £14)", ("vegan +£2.00",)),
        (
            "Risotto (vegan, dairy-free and gluten-free available) £12",
            ("vegan", "dairy-free", "gluten-free"),
        ),
    ],
)
def test_a_variant_keeps_its_parent_s_price_and_never_clears_it(line, made):
    preview = read(line)
    assert (listing(preview), variants(line)) == (["Risotto: //£12"], {"Risotto": made})
    assert "Risotto" not in suits(preview, "vegan")
    assert not any(suits(preview, need) for need in ("coeliac", "milk allergy"))


def test_a_run_of_offers_at_the_foot_of_a_list_is_for_all_of_it():
    menu = """
        Pizzas
        Margherita £10
        Diavola £12
        Gluten-free base +£2.50
        Vegan cheese +£1.50
        Pasta
        Penne Marinara, half pan £40, full pan £70
        Baked Ziti, half pan £45, full pan £85
        Gluten free pasta available, add £10 per half pan, £20 per full pan
        Sides
        Coleslaw £4"""
    pizza, pasta = ("gluten-free base +£2.50", "vegan cheese +£1.50"), ("gluten-free pasta +£20",)
    assert variants(menu) == {
        **dict.fromkeys(("Margherita", "Diavola"), pizza),
        **dict.fromkeys(("Penne Marinara", "Baked Ziti"), pasta),
    }


@pytest.mark.parametrize(
    "menu",
    [
        "Fish pie (no gluten-free option) £9",
        "Fish pie (cannot be made dairy free) £9",
        "Fish pie £9\nVegetarian options\nBean stew £8",
        "Fish pie £9 (vegetarian option: bean stew)",
        "Fish pie £9, add vegan sausage",
        "Fish pie £9\nBean stew £8\nMost dishes can be made gluten free.",
        "Fish pie £9\nBean stew £8\nVegan options available",
    ],
)
def test_what_is_denied_or_vague_or_another_dish_is_no_variant(menu):
    assert variants(menu) == {}


PIZZAS = """
    Small 10" (6 slices) / Large 14" (8 slices)
    CLASSICS
    Margherita (vegetarian) $11 / $16
    Diavola - salami $12 / $18
    Party square, large $30

    SALADS
    Greek salad, small $7

    """


@pytest.mark.parametrize(
    ("line", "made", "names"),
    [
        (
            "Gluten-free base available on any small pizza, add $3",
            "gluten-free base +$3 on small",
            ["Margherita", "Diavola"],
        ),
        ("GF crust $2", "gluten-free crust +$2", ["Margherita", "Diavola", "Party square"]),
        (
            "All pizzas can be made dairy free except the Diavola",
            "dairy-free",
            ["Margherita", "Party square"],
        ),
    ],
)
def test_a_general_line_goes_to_each_dish_that_it_fits(line, made, names):
    assert variants(PIZZAS + line) == dict.fromkeys(names, (made,))
    assert not suits(read(PIZZAS + line), "coeliac")


def test_each_filling_has_its_own_price_foods_and_labels():
    preview = read(
        "Curries\tVegetable\tChicken\tPrawn\nMadras (vegan)\t$13\t$15\t$18\nKorma\t$13\t\t$18"
    )
    assert listing(preview) == [
        "Madras (vegetable): //$13",
        "Madras (chicken): //$15",
        "Madras (prawn): //$18",
        "Korma (vegetable): //$13",
        "Korma (prawn): //$18",
    ]
    assert {dish.variant_of for dish in preview.rows} == {"Madras", "Korma"}
    assert suits(preview, "vegetarian") == {"Madras (vegetable)"}


def test_a_dish_with_a_price_of_its_own_stays_beside_its_fillings():
    rows = read("Green salad (vegan) $10, with chicken $13, with halloumi $12").rows
    assert [(dish.price, dish.variant_of, dish.labels) for dish in rows] == [
        ("$10", "", ("vegan",)),
        ("$13", "Green salad", ()),
        ("$12", "Green salad", ()),
    ]


def test_a_table_has_columns_for_variants_and_supplements():
    table = """
        name,serves,price,variants,GF option?,supplement
        Club sandwich,1,6,vegan; dairy-free bread +1,no,
        Steak roll,1,8,spicy,+£1.50,£2 per portion
        """
    assert variants(table, "menu.csv") == {
        "Club sandwich": ("vegan", "dairy-free bread +1"),
        "Steak roll": ("gluten-free +£1.50",),
    }
    preview = read(table, "menu.csv")
    assert [dish.supplement for dish in preview.rows] == ["", "£2 a portion"]
    assert "spicy" in preview.rows[1].description
    assert not suits(preview, "coeliac")
