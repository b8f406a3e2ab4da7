"""The grid of dishes against needs, and what can be done in it."""

import random

import pytest
from msgspec.structs import replace

from menusel.diet.verdicts.suggestions import likely_diets
from menusel.planning.editing import edits
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish, Event, Guest
from menusel.planning.model.identities import identified
from menusel.planning.settling import ticks
from menusel.planning.settling.suitability import grid
from menusel.planning.survey import survey
from tests.events import EU, offered

GUESTS = (
    Guest("Cal", allergies="coeliac"),
    Guest("Vi", "2", diet="vegan"),
    Guest("Veg", "8", diet="vegetarian"),
    Guest("Mo", allergies="milk"),
    Guest("Rest", "20"),
)
DISHES = (Dish("Pepperoni pizza", "3"), Dish("Margherita", "3"), Dish("Dal", "4"))
PARTY = identified(Event(guests=GUESTS, dishes=DISHES, answers=(EU,)))


def table(event):
    return grid(survey(event))


def cell(event, dish, tag):
    return table(event).cell(dish, tag)


def test_the_needs_of_most_guests_and_the_dishes_that_could_feed_most_come_first():
    found = table(PARTY)
    assert [need.tag for need in found.heads] == ["vegetarian", "vegan", "coeliac", "milk allergy"]
    assert [item.name for item, _ in found.rows][-1] == "Pepperoni pizza"


def test_a_dish_that_cannot_be_ordered_has_no_row():
    event = replace(PARTY, dishes=(*DISHES, Dish("Sold out", "1", at_most="0")))
    assert {item.name for item, _ in table(event).rows} == {dish.name for dish in DISHES}


@pytest.mark.parametrize(("tag", "who"), [("vegan", "Vi"), ("coeliac", "Cal")])
def test_a_tick_serves_and_a_cross_does_not_under_a_diet_and_an_allergy_alike(tag, who):
    dal = cell(PARTY, "Dal", tag)
    assert offered(PARTY)[who] == set()
    assert offered(ticks.ticked(PARTY, dal))[who] == {"Dal"}
    crossed = ticks.crossed(ticks.ticked(PARTY, dal), dal)
    assert (offered(crossed)[who], cell(crossed, "Dal", tag).verdict.suits) == (set(), "no")
    assert ticks.taken_back(crossed, dal) == PARTY


def test_a_tick_cannot_outweigh_the_caterer():
    pepperoni = cell(PARTY, "Pepperoni pizza", "vegetarian")
    assert not pepperoni.tickable
    with pytest.raises(InputError, match="pork"):
        ticks.ticked(PARTY, pepperoni)


def test_ruling_out_the_rest_takes_no_dish_from_others_and_prints_nothing_on_a_label():
    event = replace(PARTY, dishes=(Dish("Dal", "4", labels=("vegan",)),))
    after = ticks.ruled_out(event, table(event).open_cells)
    assert offered(after) == offered(event)
    assert offered(after)["Vi"] == {"Dal"}
    assert survey(after).rules.summary(0).contains == ()
    assert not survey(after).questions
    milk = cell(after, "Dal", "milk allergy")
    assert (milk.verdict.suits, milk.own) == ("no", True)
    assert offered(ticks.ticked(after, milk))["Mo"] == {"Dal"}
    assert cell(ticks.taken_back(after, milk), "Dal", "milk allergy").open


def test_ruling_out_stops_short_of_more_rulings_than_an_event_can_hold():
    with pytest.raises(InputError, match="over 2,000 rulings"):
        ticks.ruled_out(PARTY, [cell(PARTY, "Dal", "coeliac")] * 2001)


def test_a_suggestion_is_not_served_and_is_never_of_an_allergen():
    suggested = {(c.dish, c.need.tag) for c in table(PARTY).cells if c.suggested}
    assert suggested == {("Margherita", "vegetarian"), ("Dal", "vegetarian"), ("Dal", "vegan")}
    assert offered(PARTY)["Veg"] == set()


def test_a_ruling_in_favour_is_shown_in_its_cell():
    found = survey(PARTY)
    kind = next(kind for kind in found.kinds if kind.identity == ("vegetarian",))
    event = edits.with_overrule(PARTY, kind, found.rows.menu[0], suits=True)
    assert cell(event, "Pepperoni pizza", "vegetarian").allowed == survey(event).overrules


NEEDS = """vegan; vegetarian; halal or vegetarian; kosher; coeliac; nut allergy; peanut allergy;
no milk; milk allergy; no pork; no meat; no mushrooms; shellfish allergy; low FODMAP; no teff"""
NAMES = "Dal; Margherita; Salmon; Pad thai; Beef pie; Walnut tart; Soup; Kids pasta; Paella"


@pytest.mark.parametrize("seed", range(25))
def test_the_grid_holds_every_question_on_dishes_and_agrees_with_who_is_served(seed):
    draw = random.Random(seed)
    needs, labels = " ".join(NEEDS.split()).split("; "), ["vegan", "gluten-free", "halal"]
    guests = (Guest(f"G{k}", tags=tuple(draw.sample(needs, 2))) for k in range(6))
    dishes = (
        Dish(name, "1", tuple(draw.sample(labels, draw.randrange(2))))
        for name in draw.sample(NAMES.split("; "), 5)
    )
    event = Event(guests=tuple(guests), dishes=tuple(dishes), answers=(EU,))
    order = [item.name for item, _ in table(event).rows]
    for _ in range(8):
        if waiting := [c for c in table(event).open_cells if c.tickable]:
            event = draw.choice([ticks.ticked, ticks.crossed])(event, draw.choice(waiting))
    after = ticks.ruled_out(event, table(event).open_cells)
    assert offered(after) == offered(event)
    assert not [question for question in survey(after).questions if question.kind == "dishes"]
    assert [item.name for item, _ in table(after).rows] == order
    for kind in survey(after).kinds:
        served = {survey(after).rows.menu[k].name for k in kind.can_eat}
        theirs = (c for c in table(after).cells if c.need.tag in kind.identity)
        assert all(c.verdict.suits == "yes" for c in theirs if c.dish in served)


@pytest.mark.parametrize(
    ("name", "description", "strictest"),
    [
        ("Margherita", "tomato, mozzarella", "vegetarian"),
        ("Wild mushroom risotto", "", "vegetarian"),
        ("Apple crumble", "", "vegetarian"),
        ("Chickpea curry", "", "vegan"),
        ("Falafel wrap", "with yoghurt", "vegetarian"),
        ("Dal makhani", "", "vegetarian"),
        ("Pan-fried salmon", "new potatoes", "pescatarian"),
        ("Crab cakes", "", "pescatarian"),
        ("Salmon", "wrapped in bacon", None),
        ("Margherita", "with nduja", None),
        ("Burger and chips", "", None),
        ("Curry", "", None),
        ("Lasagne", "", None),
        ("Mushroom and zampone pie", "", None),
        ("Fish and chips", "cooked in dripping", None),
    ],
)
def test_diets_are_suggested_only_where_the_words_point_to_them(name, description, strictest):
    diets = ["vegan", "vegetarian", "pescatarian", None]
    assert likely_diets(name, description) == set(diets[diets.index(strictest) : -1])
