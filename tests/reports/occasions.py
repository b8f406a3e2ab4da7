"""Made-up events of a realistic size, and their handouts."""

import random
from itertools import product

from menusel.planning.model.event import Dish, Event, Guest, Reply, Size
from menusel.planning.model.identities import identified
from menusel.planning.plan import make_plan
from menusel.reports.handouts import FILES
from menusel.reports.handouts.contents import Contents
from tests.events import EU

FIRST = "Amara Bernard Catherine Dmitri Eleanor Farid Grace Hiroshi Imogen Joaquin Kofi Leila Marta"
LAST = (
    "Abbott Banerjee Castillo Dunmore Eriksson Fairweather Goldberg Haddad Iwu Jankowski Kim Lund"
)
NAMES = [" ".join(name) for name in product(FIRST.split(), LAST.split(), ("", "Jr"))]
NEEDS = {
    "vegetarian": 10,
    "vegan": 4,
    "halal": 4,
    "pescatarian": 2,
    "coeliac": 2,
    "dairy free": 2,
    "peanut allergy": 1,
    "nut allergy": 1,
    "egg allergy": 1,
    "vegan, soy allergy": 0.4,
    "kosher": 0.6,
    "": 72,
}
MEALS = ("Day 1 lunch", "Day 2 lunch", "Dinner")


def files(event, service="plated"):
    contents = Contents(make_plan(event), service)
    return {name: make(contents) for name, make in FILES.items()}


def _people(count):
    dice = random.Random(1)
    names = [name.strip() for name in dice.sample(NAMES, count)]
    return zip(names, dice.choices(list(NEEDS), list(NEEDS.values()), k=count), strict=True)


def _dish(name, labels, contains, **more):
    listed = tuple(labels.split()), tuple(contains.split())
    return Dish(name, labels=listed[0], contains=listed[1], **more)


def plated_wedding():
    """116 guests at twelve tables, with three courses and a choice of main."""
    menu = {
        "Starter": [
            ("Burrata with heirloom tomatoes and basil", "vegetarian", "milk"),
            ("Roasted red pepper soup", "vegan halal", "celery"),
        ],
        "Main": [
            ("Roast sirloin of beef with dauphinoise", "", "milk beef"),
            ("Pan-fried salmon with new potatoes", "pescatarian", "fish"),
            ("Wild mushroom and spinach risotto", "vegan halal", "celery"),
        ],
        "Dessert": [
            ("Chocolate and hazelnut torte", "vegetarian", "nuts milk egg"),
            ("Lemon sorbet with berries", "vegan halal", "none"),
        ],
    }
    dishes = (
        _dish(*d, course=course, serves="1", price="£9") for course in menu for d in menu[course]
    )
    guests = (
        Guest(
            name,
            diet=diet,
            table=str(k % 12 + 1),
            choices=("Risotto" if diet else ("Beef", "Salmon")[k % 5 % 2],),
        )
        for k, (name, diet) in enumerate(_people(116))
    )
    return identified(Event("Made-up wedding", "5 June", (*guests,), (*dishes,), (EU,)))


def conference():
    """300 named guests, at three buffets of half and full trays."""
    sizes = {"unit": "half tray", "serves": "9", "price": "$70"}
    sizes["other_sizes"] = (Size("full tray", "20", "$130"),)
    dishes = (
        _dish("Chickpea and spinach curry", "vegan halal", "soy", meals=MEALS, **sizes),
        _dish("Beef lasagne", "", "beef wheat milk egg", meals=MEALS[:2], **sizes),
        _dish("Chicken satay", "halal", "chicken peanuts", meals=MEALS[::2], **sizes),
        _dish("Aubergine parmigiana", "vegetarian", "milk wheat", meals=MEALS, **sizes),
        _dish("Baked cod", "pescatarian", "fish", meals=MEALS[1:], **sizes),
    )
    guests = (
        Guest(name, diet=diet, replies=(Reply("Dinner", "no" if k % 2 else "yes"),))
        for k, (name, diet) in enumerate(_people(300))
    )
    return identified(Event("Made-up conference", "2 May", (*guests,), dishes, (EU,)))
