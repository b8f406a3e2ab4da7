"""Seeded, made-up instances, and cases read from a folder."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from random import Random

from menusel.files.loading import Loader
from menusel.planning.course import courses
from menusel.planning.plan import checked_survey
from menusel.selection.instance import Group, Instance, Option

SIZES = (1, 1, 1, 2, 4, 6, 8, 10, 12, 20)
COARSE_SIZES = (6, 10, 14, 15, 21, 35)

# The share of guests with each need, and the share of dishes that suit it.
_DIETS = [(0.72, 1.0), (0.05, 0.7), (0.12, 0.5), (0.05, 0.25), (0.05, 0.4), (0.01, 0.2)]
_AVOIDANCES = [
    *[(0.07, 0.5), (0.07, 0.55), (0.05, 0.6), (0.04, 0.55), (0.04, 0.7)],
    *[(0.03, 0.6), (0.03, 0.75), (0.03, 0.8), (0.02, 0.35)],
]


def _instance(
    r: Random, sets: list[frozenset[int]], dishes: int, sizes: tuple[int, ...]
) -> Instance:
    serves = [r.choice(sizes) for _ in range(dishes)]
    options = tuple(Option(size, size * r.randint(500, 1500)) for size in serves)
    return Instance(options, tuple(Group(s, heads) for s, heads in Counter(sets).items()))


def crowd(seed: int, guests: int, dishes: int, sizes: tuple[int, ...] = SIZES) -> Instance:
    """Most guests eat anything. The rest have a diet, things to avoid, or both."""
    r = Random(seed)

    def some(share: float) -> frozenset[int]:
        return frozenset(o for o in range(dishes) if r.random() < share)

    # Pescatarian, vegetarian and vegan are nested; the two religious diets are not.
    nested = [frozenset(range(round(dishes * share))) for _, share in _DIETS[:4]]
    diets = nested + [some(share) for _, share in _DIETS[4:]]
    avoidances = [(chance, some(share)) for chance, share in _AVOIDANCES]
    sets: list[frozenset[int]] = []
    while len(sets) < guests:
        (diet,) = r.choices(diets, [chance for chance, _ in _DIETS])
        if options := diet.intersection(*(s for chance, s in avoidances if r.random() < chance)):
            sets.append(options)
    return _instance(r, sets, dishes, sizes)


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
