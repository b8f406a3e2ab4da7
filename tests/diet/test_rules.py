"""The rules of docs/dietary-rules.md, on made-up dishes."""

import pytest

from menusel.diet.questions import (
    ALLERGEN_LIST,
    LISTS_ALLERGENS,
    answer,
    contents,
    has_food,
    reading,
)
from menusel.diet.records import DishCard, Statement
from menusel.diet.verdicts.rules import Rules
from tests.events import EU


def card(labels="", contains="", may="", name="Dish", **chart):
    cells = (tuple(filter(None, cell.split("; "))) for cell in (labels, contains, may))
    return DishCard(name, *cells, **chart)


def verdict(need, dish, answers=(EU,), **options):
    rules = Rules([dish], answers, **options)
    statement = need if isinstance(need, Statement) else Statement(diet=need)
    return rules.verdicts(rules.understand(statement))[0]


@pytest.mark.parametrize(
    ("need", "dish", "suits"),
    [
        # Diets need a label
        ("pescatarian", card("vegan"), "yes"),
        ("vegan", card("vegetarian"), "unknown"),
        ("vegetarian", card(contains="none"), "unknown"),
        ("halal", card("vegan"), "unknown"),
        ("kosher", card("halal"), "unknown"),
        ("halal or vegetarian", card("vegetarian"), "yes"),
        ("vegetarian", card(contains="anchovy"), "no"),
        # Free-from labels and contents
        ("no beef", card("vegetarian"), "yes"),
        ("no beef", card(contains="chicken"), "yes"),
        ("no beef", card(contains="milk"), "unknown"),
        ("no beef", card(contains="chicken; gelatine"), "no"),
        ("egg allergy", card(), "unknown"),
        ("egg allergy", card(contains="none"), "yes"),
        ("egg allergy", card(contains="milk; pesto"), "unknown"),
        ("egg allergy", card(contains="1; 7"), "unknown"),
        ("egg allergy", card(contains="milk..."), "unknown"),
        ("egg allergy", card(contains="milk (removable)"), "yes"),
        ("egg allergy", card(may="milk"), "unknown"),
        ("no mushrooms", card(contains="none"), "unknown"),
        ("pine nut allergy", card(contains="none"), "unknown"),
        ("no teff", card("teff-free"), "yes"),
        # A bird's egg is not the bird
        ("vegetarian", card("vegetarian", "chicken eggs"), "yes"),
        ("vegetarian", card("vegetarian", "egg (hen)"), "yes"),
        ("no egg", card("vegetarian", "duck egg"), "no"),
        ("no chicken", card(name="Chicken egg fried rice"), "no"),
        # Additives
        ("peanuts", card(contains="milk; E330; artificial colours; preservatives"), "yes"),
        ("sulphites", card(contains="milk; preservative (E 223)"), "no"),
        ("sulphites", card(contains="milk; preservative (E202)"), "yes"),
        ("sulphites", card(contains="milk; preservative"), "unknown"),
        ("soy", card(contains="milk; emulsifier"), "unknown"),
        ("soy", card(contains="emulsifier (soya lecithin)"), "no"),
        ("egg allergy", card(contains="E1105"), "no"),
        ("vegan", card("vegan", "E120"), "no"),
        ("peanuts", card(contains="milk; satay flavouring"), "unknown"),
        # Containing beats any label
        ("nut allergy", card("nut-free", may="almonds"), "no"),
        ("no milk", card("vegan", "cheese (removable)"), "no"),
        ("vegan", card("vegan", "milk"), "no"),
        ("vegetarian", card("vegan", "milk"), "yes"),
        ("coeliac", card("GF", may="all allergens"), "unknown"),
        # A diet label clears an avoidance, and of allergies only those to meat
        ("no milk", card("vegan"), "yes"),
        ("milk allergy", card("vegan"), "unknown"),
        (Statement(allergies="milk"), card("vegan"), "unknown"),
        ("milk allergy", card("dairy-free"), "yes"),
        (Statement(allergies="pork"), card("vegan"), "yes"),
        (Statement(allergies="fish"), card("vegan"), "unknown"),
        # Names count against a dish only
        ("tree nuts", card(contains="none", name="Walnut tart"), "unknown"),
        ("tree nuts", card(name="Walnut tart"), "no"),
        ("no milk", card(contains="none", name="Milkshake"), "unknown"),
        ("vegetarian", card("vegetarian", name="Beefburger"), "unknown"),
        ("coeliac", card(contains="milk", name="Lasagne"), "unknown"),
        ("coeliac", card("gluten-free", name="Lasagne"), "yes"),
        ("vegan", card(name="Vegan curry"), "yes"),
        ("vegan", card(name="Curry (vegan)"), "yes"),
        ("vegan", card("vegan", name="Vegan cheese toastie"), "yes"),
        ("vegan", card(name="Curry (vegan option available)"), "unknown"),
        ("coeliac", card(contains="milk", name="Pie (GF on request)"), "unknown"),
        ("egg allergy", card(contains="none", name="Eggplant stew"), "yes"),
        ("nuts", card(contains="none", name="Coconut and nutmeg rice"), "yes"),
        # Labels that are hedged or contradicted
        ("vegan", card("vegan*"), "unknown"),
        ("vegan", card("can be made vegan"), "unknown"),
        ("vegetarian", card("veg; non-veg"), "unknown"),
        # Wide for needs and contents, narrow for labels
        ("peanuts", card(contains="nuts"), "no"),
        ("peanuts", card("nut-free"), "unknown"),
        ("tree nuts", card("nut-free"), "yes"),
        ("tree nuts", card("walnut-free"), "unknown"),
        ("mussels", card("shellfish-free"), "unknown"),
        ("fish", card(contains="seafood"), "no"),
        ("wheat allergy", card("gluten-free"), "unknown"),
        ("coeliac", card("wheat-free"), "unknown"),
        ("wheat allergy", card(contains="gluten"), "no"),
        ("no milk", card("lactose-free"), "unknown"),
        ("lactose intolerant", card("dairy-free"), "yes"),
        # Codes and charts
        ("vegetarian", card("V"), "unknown"),
        ("nuts", card("N", "milk"), "unknown"),
        ("coeliac, no dairy", card("GF; DF"), "yes"),
        ("no egg", card(also_has=("Milk",), chart_free=("Eggs",)), "yes"),
        ("no sesame", card(also_has=("Milk",), chart_free=("Eggs",)), "unknown"),
        ("peanuts", card(chart_free=("Nuts",)), "unknown"),
        ("peanuts", card(also_has=("Nuts",), chart_free=("Peanuts",)), "yes"),
        # The planner's own tags
        (Statement(tags=("Sattvic",)), card("sattvic"), "yes"),
        (Statement(tags=("Sattvic",)), card("vegan"), "unknown"),
        ("something else entirely", card("vegan", "none"), "unknown"),
    ],
)
def test_verdicts(need, dish, suits):
    found = verdict(need, dish)
    assert found.suits == suits
    assert found.reason


def test_until_the_list_is_known_contents_speak_for_what_both_cover():
    dish, us = card(contains="none"), [answer(ALLERGEN_LIST, ["us"])]
    assert verdict("sesame", dish, ()).suits == "yes"
    assert verdict("coeliac", dish, ()).questions == (ALLERGEN_LIST,)
    assert verdict("mustard", dish, us).suits == "unknown"


def outcomes(need, dishes, answers=(EU,)):
    rules = Rules(dishes, answers)
    return [found.suits for found in rules.verdicts(rules.understand(Statement(diet=need)))]


def test_a_free_from_label_that_is_withheld_is_a_question():
    dishes = [card("GF", "milk", name="Dal"), card(contains="celery", name="Stew")]
    assert outcomes("coeliac", dishes) == outcomes("wheat allergy", dishes) == ["yes", "unknown"]
    assert outcomes("no egg", dishes) == ["yes", "yes"]
    assert not Rules(dishes, [EU]).summary(1).complete
    cleared = answer(has_food("gluten", "Stew"), ["no"], "Stew")
    assert outcomes("coeliac", dishes, [EU, cleared]) == ["yes", "yes"]


def test_a_vegan_dish_need_not_also_be_labelled_dairy_free():
    assert outcomes("milk allergy", [card("DF", "egg"), card("vegan", "soy")]) == ["yes", "yes"]


def test_contents_that_name_no_allergen_clear_none_until_the_planner_says_so():
    dishes = [card(contains="pork"), card(contains="fish; rice")]
    assert verdict("coeliac", dishes[0]).questions == (LISTS_ALLERGENS,)
    assert outcomes("coeliac", dishes) == ["unknown", "unknown"]
    assert outcomes("no beef", dishes)[0] == "yes"
    assert outcomes("coeliac", [*dishes, card(contains="milk")]) == ["yes"] * 3
    for said, outcome in (("yes", "yes"), ("no", "unknown")):
        found = verdict("coeliac", dishes[0], [EU, answer(LISTS_ALLERGENS, [said])])
        assert found.suits == outcome
        assert LISTS_ALLERGENS not in found.questions


def test_an_answer_still_holds_for_words_that_are_now_read_unaided():
    dish = card(contains="milk; colouring")
    assert verdict("no egg", dish, [EU, answer(contents("colouring", []), ["egg"])]).suits == "no"
    assert verdict("None", dish, [EU, answer(reading("none"), ["no milk"])]).suits == "no"


@pytest.mark.parametrize(
    ("dish", "contains", "may_contain"),
    [
        (card(contains="wheat; gluten"), ("gluten (wheat)",), ()),
        (card(contains="gluten"), ("gluten",), ()),
        (card(contains="nuts; almonds; milk; lactose"), ("milk", "nuts"), ()),
        (card(contains="almonds; lactose", may="nuts; milk"), ("milk", "tree nuts"), ("peanuts",)),
        (card(may="nuts", name="Walnut tart"), ("tree nuts",), ("peanuts",)),
        (card(may="milk", description="tomato, ham, brie, no egg"), ("milk", "pork"), ()),
    ],
)
def test_a_label_for_print_names_each_allergen_once(dish, contains, may_contain):
    summary = Rules([dish], [EU]).summary(0)
    assert (summary.contains, summary.may_contain) == (contains, may_contain)


def test_the_halal_switch_admits_vegetarian_dishes_without_alcohol():
    assert verdict("halal", card("vegan"), vegetarian_is_halal=True).suits == "yes"
    assert verdict("halal", card("vegan", "wine"), vegetarian_is_halal=True).suits == "no"


@pytest.mark.parametrize(
    ("need", "dish", "values", "suits"),
    [
        ("no mushrooms", card(), ["no"], "yes"),
        ("no mushrooms", card(), ["yes"], "no"),
        ("halal", card(), ["yes"], "yes"),
        ("peanuts", card("nut-free"), ["yes"], "yes"),
        ("peanuts", card("nut-free"), ["no"], "unknown"),
        ("vegan", card("V"), ["vegan"], "yes"),
        ("nuts", card("N", "milk"), ["contains nuts"], "no"),
        ("tree nuts", card(contains="none", name="Walnut tart"), ["no"], "yes"),
        ("tree nuts", card(contains="none", name="Walnut tart"), ["yes"], "no"),
        ("no egg", card(contains="pesto"), ["milk", "tree nuts"], "yes"),
        ("no egg", card(contains="TBC"), ["egg"], "no"),
        ("vegan", card("vegan?"), ["yes"], "yes"),
    ],
)
def test_one_answer_settles_an_unknown(need, dish, values, suits):
    (question,) = verdict(need, dish).questions
    given = answer(question, values, *question.dishes)
    assert verdict(need, dish, [EU, given]).suits == suits


def test_a_conflict_is_asked_about_and_either_side_can_win():
    dish = card("vegan", "milk")
    (question,) = Rules([dish]).dishes[0].questions
    for said, suits in (("yes", "no"), ("no", "yes")):
        assert verdict("vegan", dish, [answer(question, [said])]).suits == suits
        assert Rules([dish], [answer(question, [said])]).dishes[0].questions == []


@pytest.mark.parametrize(
    ("diet", "food", "suits"),
    [
        ("vegetarian", "seafood", "no"),
        ("vegetarian", "red meat", "no"),
        ("vegan", "shellfish", "no"),
        ("pescatarian", "seafood", "yes"),
        ("halal", "red meat", "yes"),
    ],
)
def test_an_answer_about_a_group_of_foods_outweighs_a_diet_label(diet, food, suits):
    dish = card(diet)
    answers = [EU, answer(has_food(food, "Dish"), ["yes"], "Dish")]
    assert verdict(diet, dish, answers).suits == suits
    assert (diet in Rules([dish], answers).summary(0).diets) == (suits == "yes")


def test_an_answer_never_outweighs_the_contents():
    (question,) = verdict("no egg", card()).questions
    assert verdict("no egg", card(contains="egg"), [answer(question, ["no"], "Dish")]).suits == "no"


def test_a_label_for_print_drops_what_is_contradicted_and_admits_what_is_unknown():
    summary = Rules([card("vegan; gluten-free", may="milk")], [EU]).summary(0)
    assert (summary.diets, summary.free_of) == (("vegetarian",), ("gluten",))
    assert (summary.may_contain, summary.complete) == (("milk",), False)
