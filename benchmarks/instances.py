"""Seeded, made-up instances, and cases read from a folder."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random

from menusel.planning.course import courses
from menusel.planning.plan import checked_survey
from menusel.reading.loading import Loader
from menusel.selection.instance import Group, Instance, Option

SIZES = (1, 1, 1, 2, 4, 6, 8, 10, 12, 20)
TRAYS = (8, 10, 12, 20, 24, 30)
COARSE_SIZES = (6, 10, 14, 15, 21, 35)

# A dish has one base, drawn by these weights, and each other ingredient with its chance.
_BASES = {"vegetables": 38, "chicken": 20, "beef": 14, "pork": 12, "fish": 11, "shellfish": 5}
_ALLERGENS = {"gluten": 0.5, "milk": 0.45, "egg": 0.25, "soy": 0.15, "nuts": 0.12, "sesame": 0.1}
_DISLIKED = "onion garlic mushroom chilli tomato coriander pepper olive aubergine celery".split()
_MEAT = {"chicken", "beef", "pork"}

# What each diet rules out, with the share of guests who keep it. A guest keeps one.
_DIETS: list[tuple[set[str], float]] = [
    (set(), 0.76),
    (_MEAT, 0.04),
    (_MEAT | {"fish", "shellfish"}, 0.10),
    (_MEAT | {"fish", "shellfish", "milk", "egg"}, 0.04),
    ({"pork"}, 0.04),
    ({"pork", "shellfish"}, 0.01),
    ({"beef"}, 0.01),
]
# The chance that a guest avoids each food as well. Dislikes have a long tail.
_AVOIDED = {"gluten": 0.05, "milk": 0.05, "nuts": 0.025, "shellfish": 0.02, "egg": 0.01}
_AVOIDED |= {"sesame": 0.005, "soy": 0.005}
_AVOIDED |= {food: 0.03 / rank for rank, food in enumerate(_DISLIKED, 1)}


def _instance(
    r: Random, sets: list[frozenset[int]], dishes: int, sizes: tuple[int, ...]
) -> Instance:
    serves = [r.choice(sizes) for _ in range(dishes)]
    options = tuple(Option(size, size * r.randint(500, 1500)) for size in serves)
    return Instance(options, tuple(Group(s, heads) for s, heads in Counter(sets).items()))


def crowd(seed: int, guests: int, dishes: int, sizes: tuple[int, ...] = SIZES) -> Instance:
    """Dishes made of ingredients, and guests with diets, allergies and a tail of dislikes.

    A guest who could eat nothing is drawn again.
    """
    r = Random(seed)

    def some(chances: dict[str, float]) -> set[str]:
        return {food for food, chance in chances.items() if r.random() < chance}

    bases = r.choices(list(_BASES), list(_BASES.values()), k=dishes)
    recipes = [{base} | some(_ALLERGENS | dict.fromkeys(_DISLIKED, 0.2)) for base in bases]
    sets: list[frozenset[int]] = []
    while len(sets) < guests:
        ((diet, _),) = r.choices(_DIETS, [share for _, share in _DIETS])
        avoided = diet | some(_AVOIDED)
        if options := frozenset(o for o in range(dishes) if recipes[o].isdisjoint(avoided)):
            sets.append(options)
    return _instance(r, sets, dishes, sizes)


def in_sizes(instance: Instance) -> Instance:
    """Each dish as a half tray for 10, and as a full tray for 24 that costs as much as 20."""
    options = tuple(
        Option(serves, (option.price or 0) // option.serves * charged, dish=o)
        for o, option in enumerate(instance.options)
        for serves, charged in ((10, 10), (24, 20))
    )
    groups = (
        replace(group, options=frozenset(2 * o + size for o in group.options for size in (0, 1)))
        for group in instance.groups
    )
    return replace(instance, options=options, groups=tuple(groups))


def in_pieces(instance: Instance) -> Instance:
    """Each dish as 6, 8 or 12 slices, at three a head."""
    options = (replace(o, serves=(6, 8, 12)[k % 3]) for k, o in enumerate(instance.options))
    groups = (replace(group, portion=3 * group.portion) for group in instance.groups)
    return replace(instance, options=tuple(options), groups=tuple(groups))


def unstructured(seed: int, guests: int, dishes: int) -> Instance:
    """Each guest can eat a random third or so of the dishes."""
    r = Random(seed)
    counts = (r.randint(max(1, dishes // 6), dishes // 2) for _ in range(guests))
    sets = [frozenset(r.sample(range(dishes), count)) for count in counts]
    return _instance(r, sets, dishes, (2, 3, 4, 6, 8))


def laminar(seed: int, guests: int, dishes: int) -> Instance:
    """A random forest, with serving sizes that seldom come out even."""
    r = Random(seed)
    pending, nodes = [range(dishes // 3), range(dishes // 3, dishes)], []
    while pending:
        nodes.append(frozenset(span := pending.pop()))
        if len(span) > 2:
            cut = r.randint(1, len(span) - 2)
            pending += [span[:cut], span[cut + r.randint(0, 1) :]]
    return _instance(r, r.choices(nodes, k=guests), dishes, COARSE_SIZES)


def from_folder(folder: Path) -> Iterator[tuple[str, Instance]]:
    """Each subfolder that has a guests.csv and a dishes.csv."""
    for guests in sorted(folder.glob("*/guests.csv")):
        event = Loader().event(guests, guests.with_name("dishes.csv"))
        for course in courses(checked_survey(event)):
            yield guests.parent.name, course.instance
