"""What a dish's name and description say for it and against it. The dishes are made up."""

import pytest

from menusel.diet.dishes.labels import foods_in_name, labels_in_name
from menusel.diet.records import DishCard, Statement
from menusel.diet.verdicts.rules import Rules
from tests.diet.test_rules import verdict


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("Gluten-Free Margherita Pizza", ["gluten-free"]),
        ("Halal Chicken", ["halal"]),
        ("Halal chicken with rice", ["halal"]),
        ("Vegan Lasagne", ["vegan"]),
        ("GF Brownie", ["gf"]),
        ("Our classic vegan & gluten free chilli", ["vegan", "gluten free"]),
        ("Plant-based sausage roll", ["plant-based"]),
        ("Vegan cheese pizza", ["vegan"]),
        ("Gluten-free bread", ["gluten-free"]),
        ("Flapjack - dairy free", ["dairy free"]),
        ("Flapjack GF", ["gf"]),
        ("Veg biryani (GF)", ["GF", "veg"]),
    ],
)
def test_a_name_carries_its_labels(name, labels):
    assert labels_in_name(name) == labels


NO_LABEL = """
Burger with vegan mayo|Chicken on a gluten-free bun|Vegan cheese and ham toastie
|GF base margherita|Vegan cheese omelette|Gluten-free pasta with meatballs
|Gluten-free soup with sourdough|GF soup and bread|Vegan burger with bacon
|Halal chicken in white wine
|Vegan or beef chilli|Vegan option lasagne|Vegan lasagne (on request)
|Pizza - GF +£2|Non-vegetarian thali|Almost vegan pie
|Kosher-style deli|Kosher salt pretzel|Vegan-friendly stew|Veg and noodles|Roast lamb, veg
|Chicken free range|Guilt-free brownie|Burger with bun GF|Vegan burger*|Veggie sausage (not vegan)
"""


@pytest.mark.parametrize("name", NO_LABEL.replace("\n", "").split("|"))
def test_a_label_on_condition_of_one_part_or_spoken_against_is_not_carried(name):
    assert labels_in_name(name) == []


@pytest.mark.parametrize(
    ("text", "foods"),
    [
        ("no cheese", ""),
        ("without nuts or egg", ""),
        ("vegan cheese", ""),
        ("dairy-free cream", ""),
        ("GF pasta", ""),
        ("egg and dairy free", ""),
        ("coconut milk", "coconut"),
        ("no cheese, ham", "pork"),
        ("ham and gluten-free bread", "pork"),
        ("dairy-free pesto", "tree nuts"),
        ("lactose-free cheese", "milk"),
        ("vegan with bacon", "pork"),
        ("with or without cheese", "milk"),
        ("can be made without nuts", "nuts"),
        ("not nut free", "nuts"),
        ("chicken free range", "chicken"),
        ("guanciale, pecorino", "pork, milk"),
        ("branzino with beurre blanc", "fish, milk"),
        ("butter lettuce, beefsteak tomato", "lettuce, tomato"),
        ("poached duck egg", "egg"),
    ],
)
def test_only_real_foods_are_evidence(text, foods):
    term = foods_in_name(text)
    assert ", ".join(food.name for food in (*term.has, *term.hints)) == foods


MARINARA = DishCard("Marinara (vegan)", description="tomato, garlic, oregano, no cheese")
FUNGHI = DishCard("Gluten-Free Funghi", description="GF base, tomato, mushrooms, mozzarella")


@pytest.mark.parametrize(
    ("need", "dish", "suits"),
    [
        ("vegan", MARINARA, "yes"),
        ("coeliac", FUNGHI, "yes"),
        ("vegan", FUNGHI, "no"),
        ("milk allergy", MARINARA, "unknown"),
        ("coeliac", DishCard("Funghi", description="GF base, gluten free"), "unknown"),
        ("coeliac", DishCard("GF flapjack", description="gluten-free oats"), "yes"),
    ],
)
def test_a_description_counts_only_against_and_raises_no_needless_question(need, dish, suits):
    assert verdict(need, dish).suits == suits
    assert Rules([dish]).dishes[0].questions == []


@pytest.mark.parametrize(
    ("need", "dish"),
    [
        ("vegan", DishCard("Vegan mac and cheese")),
        ("vegan", DishCard("Vegan burger", description="topped with cheddar")),
        ("vegan", DishCard("Curry (vegan)", description="Can be made vegan")),
        ("coeliac", DishCard("GF pizza", description="Not suitable for coeliacs")),
        ("coeliac", DishCard("GF pizza", description="Not coeliac safe")),
        ("coeliac", DishCard("Soup (GF)", description="Served with sourdough")),
    ],
)
def test_a_label_that_is_spoken_against_is_asked_about(need, dish):
    assert verdict(need, dish).suits != "yes"
    assert Rules([dish]).dishes[0].questions


def test_one_dish_named_for_a_diet_does_not_rule_out_the_others():
    rules = Rules([DishCard("Vegan lasagne"), DishCard("Margherita", description="mozzarella")])
    verdicts = rules.verdicts(rules.understand(Statement(diet="vegetarian")))
    assert [found.suits for found in verdicts] == ["yes", "unknown"]
