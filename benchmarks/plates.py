"""Plates set aside: single orders at their time limits, and the curve."""

import time
from collections.abc import Iterator
from itertools import count, islice

from benchmarks import instances
from benchmarks.solving import Row, times
from menusel.selection.instance import MODELS, Instance
from menusel.selection.plates.aside import curve, set_aside
from menusel.selection.solution import Solution
from menusel.selection.solve import solve

_Event = tuple[Instance, Solution, Solution]
_WASTEFUL = 1.1


def _events(guests: int, first_seed: int = 1) -> Iterator[_Event]:
    """Those whose buffet wastes enough for plates to matter. Every other menu is all trays."""
    for seed in count(first_seed):
        case = instances.crowd(seed, guests, 25, instances.TRAYS if seed % 2 else instances.SIZES)
        plated, buffet = (solve(case, model) for model in MODELS)
        if buffet.lower_bound > _WASTEFUL * plated.lower_bound:
            yield case, plated, buffet


def orders() -> Iterator[Row]:
    yield "Guests", "Plates", "Limit s", "Median s", "Slowest s", "Proven", "Within 2%", "Worst gap"
    for guests, limit, runs, allowances in (
        (150, 2, 5, (2, 5, 10)),
        (1000, 5, 4, (5, 20, 50)),
        (10_000, 5, 2, (20,)),
    ):
        events = list(islice(_events(guests), runs))
        for most in allowances:
            found = [set_aside(case, most, *both, time_limit=limit) for case, *both in events]
            sizes = (
                case.size(f.order or ()) for (case, _, _), f in zip(events, found, strict=True)
            )
            gaps = [1 - f.lower_bound / size for f, size in zip(found, sizes, strict=True)]
            yield (
                f"{guests:,}",
                str(most),
                str(limit),
                *times([f.seconds for f in found]),
                f"{sum(f.proven for f in found)} of {runs}",
                f"{sum(gap <= 0.02 for gap in gaps)} of {runs}",
                f"{max(gaps):.1%}",
            )


def curves() -> Iterator[Row]:
    yield "Guests", "Median s", "Slowest s", "Points proven", "Worst end above plated"
    for guests, runs in ((150, 3), (1000, 2), (10_000, 1)):
        seconds, points, ends = [], [], []
        # Other events than above, since what is known of an event is remembered.
        for case, plated, buffet in islice(_events(guests, first_seed=101), runs):
            started = time.perf_counter()
            points += curve(case, plated, buffet)
            seconds.append(time.perf_counter() - started)
            ends.append(case.size(points[-1].order) / plated.lower_bound - 1)
        proven = f"{sum(point.proven for point in points)} of {len(points)}"
        yield f"{guests:,}", *times(seconds), proven, f"{max(ends):.1%}"
