"""How long a planner waits for a whole meal, in CPU seconds, from the event to its guarantee."""

import sys
import time
from collections.abc import Iterator
from random import Random
from statistics import mean, median
from typing import NamedTuple

from benchmarks.instances import crowd
from benchmarks.solving import Row
from menusel.planning.editing.edits import with_settings
from menusel.planning.model.event import Dish, Event, Guest, Size, Way
from menusel.planning.plan import make_plan
from menusel.reports.words.serving import WAY_NAMES

_SEEDS = 5
_CHOOSING = 0.8
_BUDGET = 0.85
"""The budget, as a share of what the recommended order would cost without one."""

# Each size has a unit, the servings in it, and the servings that it is charged as.
_RANGES = (
    (("small", "2", 2.6), ("medium", "8/3", 3.2), ("large", "4", 4.2)),
    (("portion", "1", 1.3), ("half tray", "10", 11), ("full tray", "24", 23)),
    (("box", "6", 6.6), ("platter", "12", 12), ("large platter", "20", 19)),
)


class _Case(NamedTuple):
    way: Way
    guests: int
    dishes: int
    courses: int
    target: float


_CASES = (
    _Case("first", 150, 40, 5, 1),
    _Case("first", 1000, 150, 5, 3),
    _Case("first", 150, 40, 1, 1),
    _Case("first", 1000, 150, 1, 3),
    _Case("plated", 150, 40, 5, 1),
    _Case("plated", 1000, 150, 5, 3),
    _Case("open", 150, 10, 1, 2),
    _Case("open", 150, 40, 1, 2),
    _Case("open", 150, 150, 1, 2),
    _Case("open", 150, 40, 5, 2),
    _Case("open", 1000, 40, 1, 5),
    _Case("open", 1000, 150, 1, 5),
    _Case("open", 1000, 150, 5, 5),
)


def meals() -> Iterator[Row]:
    yield (
        *("Way", "Guests", "Dishes", "Courses", "Match", "Paper's orders s", "Recommended s"),
        *("Both s", "Slowest s", "Target s"),
    )
    for case in _CASES:
        runs = [_timed(_meal(seed, case)) for seed in range(_SEEDS)]
        paper, recommended, matches = zip(*runs, strict=True)
        both = [first + second for first, second, _ in runs]
        yield (
            WAY_NAMES[case.way],
            f"{case.guests:,}",
            str(case.dishes),
            str(case.courses),
            f"{min(matches):.2f} to {max(matches):.2f}",
            *(f"{x:.2f}" for x in (median(paper), median(recommended), median(both), max(both))),
            f"{case.target:g}",
        )


def _meal(seed: int, case: _Case) -> Event:
    """A row for each guest, and every dish in three sizes and with a popularity."""
    r, instance = Random(seed), crowd(seed, case.guests, case.dishes)
    menu = []
    for o, option in enumerate(instance.options):
        each = (option.price or 0) / option.serves / 100
        first, *others = (
            Size(unit, serves, f"{round(2 * each * charged) / 2:.2f}")
            for unit, serves, charged in r.choice(_RANGES)
        )
        menu.append(
            Dish(
                f"Dish {o}",
                first.serves,
                price=first.price,
                unit=first.unit,
                other_sizes=tuple(others),
                course=f"Course {o % case.courses}",
                popularity=r.choice("112335"),
                id=o + 1,
            )
        )
    rows = []
    for group in instance.groups:
        names = tuple(menu[o].name for o in sorted(group.options))
        for _ in range(group.heads):
            chose = case.way == "plated" and r.random() < _CHOOSING
            rows.append(Guest(can_eat=names, choices=(r.choice(names),) if chose else ()))
    event = with_settings(Event(guests=tuple(rows), dishes=tuple(menu)), serving=case.way)
    # On a busy machine the usual limit would cut a search short, and flatter its time.
    event = with_settings(event, time_limit=60)
    if case.way == "open":
        return event
    unlimited = make_plan(event).recommended.order.cost or 0
    return with_settings(event, budget=round(_BUDGET * unlimited / 100))


def _timed(event: Event) -> tuple[float, float, float]:
    """Seconds for the paper's two orders and for the recommended one, and its mean match."""
    _forget()
    started = time.process_time()
    plan = make_plan(event)
    planned = time.process_time()
    order = plan.recommended.order
    if not (order.works and all(served.helpings for served in order.courses)):
        raise RuntimeError("The recommended order failed its check.")
    if plan.recommended.budgeting not in (None, "trimmed"):
        raise RuntimeError("The budget does not bind, or was not met.")
    match = mean(served.match for served in order.courses)
    return planned - started, time.process_time() - planned, match


def _forget() -> None:
    """Empties the project's caches, so that nothing is timed that was worked out before."""
    for name, module in list(sys.modules.items()):
        if name.startswith(("menusel.planning", "menusel.selection")):
            for value in vars(module).values():
                if hasattr(value, "cache_clear"):
                    value.cache_clear()
