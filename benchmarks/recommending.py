"""How long the recommended order takes, in CPU seconds, with its calls, plates and check."""

import time
from collections.abc import Iterator
from random import Random
from statistics import median

from msgspec.structs import replace

from benchmarks.instances import crowd
from benchmarks.solving import Row
from menusel.planning.editing.edits import with_settings
from menusel.planning.model.event import Dish, Event, Guest, Way
from menusel.planning.plan import make_plan
from menusel.reports.data import plan_data
from menusel.reports.words.serving import WAY_NAMES

_SEEDS = 5
_CHOOSING = 0.8
_TARGETS: list[tuple[Way, int, int, float]] = [
    ("first", 150, 8, 0.3),
    ("first", 1000, 14, 1),
    ("first", 10_000, 25, 3),
    ("plated", 150, 8, 0.3),
    ("plated", 1000, 14, 1),
    ("plated", 10_000, 25, 3),
    ("open", 150, 8, 2),
    ("open", 1000, 14, 5),
]


def recommending() -> Iterator[Row]:
    yield "Way", "Guests", "Dishes", "Servings a head", "Match", "Median s", "Slowest s", "Target s"
    for way, guests, dishes, target in _TARGETS:
        runs = [_timed(_event(seed, guests, dishes, way)) for seed in range(_SEEDS)]
        seconds, sizes, matches = zip(*runs, strict=True)
        yield (
            WAY_NAMES[way],
            f"{guests:,}",
            str(dishes),
            f"{min(sizes) / guests:.2f} to {max(sizes) / guests:.2f}",
            f"{min(matches):.2f} to {max(matches):.2f}",
            *(f"{x:.2f}" for x in (median(seconds), max(seconds))),
            f"{target:g}",
        )
    changes = [_after_a_change(_event(seed, 150, 8, "first")) for seed in range(_SEEDS)]
    times = f"{median(changes):.2f}", f"{max(changes):.2f}"
    yield "A change of popularity", "150", "8", "", "", *times, "1"


def _event(seed: int, guests: int, dishes: int, way: Way) -> Event:
    """A row for each guest. At a plated meal, most have chosen a dish."""
    r, instance = Random(seed), crowd(seed, guests, dishes)
    menu = tuple(
        Dish(f"Dish {o}", str(option.serves), popularity=r.choice("112335"), id=o + 1)
        for o, option in enumerate(instance.options)
    )
    rows = []
    for group in instance.groups:
        names = tuple(menu[o].name for o in sorted(group.options))
        for _ in range(group.heads):
            chose = way == "plated" and r.random() < _CHOOSING
            rows.append(Guest(can_eat=names, choices=(r.choice(names),) * chose))
    return with_settings(Event(guests=tuple(rows), dishes=menu), serving=way)


def _timed(event: Event) -> tuple[float, float, float]:
    """The paper's two orders are found first, and are not counted."""
    plan, started = make_plan(event), time.process_time()
    (served,) = plan.recommended.order.courses
    if not (served.works and served.helpings):
        raise RuntimeError("The recommended order failed its check.")
    return time.process_time() - started, served.servings, served.match


def _after_a_change(event: Event) -> float:
    """From the edit to the whole plan."""
    plan_data(make_plan(event))
    started = time.process_time()
    liked = replace(event.dishes[0], popularity="4")
    plan_data(make_plan(replace(event, dishes=(liked, *event.dishes[1:]))))
    return time.process_time() - started
