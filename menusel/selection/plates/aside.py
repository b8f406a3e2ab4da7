"""The middle way between plated and buffet: the smallest order for a number of plates set aside."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from menusel.selection.instance import Instance, Order, TieRule
from menusel.selection.plates.first_order import layouts
from menusel.selection.plates.search import first_order, smallest
from menusel.selection.sizes import cheapest_sizes, from_ordered_sizes
from menusel.selection.solution import Found, Plate, Solution
from menusel.selection.solver.deadline import Deadline
from menusel.selection.ties import break_tie
from menusel.selection.verify.consumption import is_valid

CURVE_SECONDS = 4.0


@dataclass(frozen=True)
class Point:
    """With at most `plates` set aside, this order is valid."""

    plates: int
    order: Order
    proven: bool


def set_aside(
    instance: Instance,
    most: int,
    plated: Solution,
    buffet: Solution,
    *,
    time_limit: float = 10.0,
    ties: TieRule | None = None,
) -> Solution:
    """The smallest order when at most `most` guests get a plate and the rest serve themselves.

    It is never worse than one already found with no more plates, and it relies on every plate.
    """
    if plated.conflict or not most:
        return plated if most else buffet
    started, deadline = time.perf_counter(), Deadline(time_limit)
    found = first_order(instance, most, Found(buffet.order, plated.lower_bound))
    found = _pooled(instance, most, smallest(instance, most, found, deadline))
    order, plates = found.order, found.plates
    if order is not None:
        plates = _needed_plates(instance, order, plates)
        if ties:
            grace = deadline.extended(time_limit / 10)
            tied = break_tie(instance, "pessimistic", order, ties, grace, plates)
            order, plates = (
                tied,
                plates if tied == order else _needed_plates(instance, tied, plates),
            )
        order = cheapest_sizes(instance, order)
        plates = from_ordered_sizes(instance, order, plates)
    conflict = buffet.conflict if found.impossible else None
    seconds = time.perf_counter() - started
    return Solution(
        order, found.bound, found.is_proven(instance), "search", seconds, plates, conflict
    )


def curve(
    instance: Instance, plated: Solution, buffet: Solution, *, time_limit: float = CURVE_SECONDS
) -> list[Point]:
    """Orders for ever more plates, up to where the plated order's weight is reached.

    Quick orders draw the whole curve, and the time that is left goes to its unproven points. A
    point that is no lower than the last is drawn only if it is proven.
    """
    deadline = Deadline(time_limit)
    points = {0: Found(buffet.order, buffet.lower_bound)}
    if plated.order is not None:
        points |= _quick_points(instance, Found(buffet.order, plated.lower_bound), deadline)
    for patience in (2, 1):
        unproven = [k for k, found in points.items() if k and not found.is_proven(instance)]
        for done, most in enumerate(unproven):
            start = _pooled(instance, most, points[most])
            share = deadline.share(patience * (len(unproven) - done))
            points[most] = _pooled(instance, most, smallest(instance, most, start, share))
    for found in {found.order: found for found in reversed(points.values())}.values():
        # An order may need fewer plates than it was allowed, and then stands for that number too.
        if found.order is not None:
            needed = replace(found, plates=_needed_plates(instance, found.order, found.plates))
            points.setdefault(_heads(needed), _pooled(instance, _heads(needed), needed))
    drawn: list[Point] = []
    for most in sorted(points):
        found = _pooled(instance, most, points[most]) if most else points[0]
        lower = not drawn or found.weight(instance) < instance.weight(drawn[-1].order)
        if found.order is not None and (lower or found.is_proven(instance)):
            drawn.append(Point(most, found.order, found.is_proven(instance)))
    return drawn


def _quick_points(instance: Instance, best: Found, deadline: Deadline) -> dict[int, Found]:
    """Once time has run out, only the numbers of plates that allow a lighter layout are tried."""
    points, tried = {}, 0
    for most in _plate_counts(instance.heads):
        if best.is_proven(instance):
            break
        allowed = sum(layout.plates <= most for layout in layouts(instance))
        if deadline.left or allowed > tried:
            best = points[most] = first_order(instance, most, best)
            tried = allowed
    return points


def _plate_counts(heads: int) -> Iterator[int]:
    most = 0
    while most < heads:
        most = min(heads, most + max(1, most // 3))
        yield most


@lru_cache(64)
def _results(instance: Instance) -> dict[int, Found]:
    """The best that is known of an instance, by the plates that were allowed."""
    return {}


def _pooled(instance: Instance, most: int, found: Found) -> Found:
    """Record a result, and add what others tell: orders with fewer plates, and bounds with more.

    Only a search that was cut short can gain, so a proven order does not depend on what ran before.
    """
    results = _results(instance)
    for allowed, other in list(results.items()):
        if _heads(other) <= most and other.weight(instance) < found.weight(instance):
            found = replace(found, order=other.order, plates=other.plates)
        if allowed >= most and other.bound > found.bound:
            found = replace(found, bound=other.bound)
    results[most] = found
    return found


def _heads(found: Found) -> int:
    return sum(plate.heads for plate in found.plates)


def _needed_plates(
    instance: Instance, order: Order, plates: tuple[Plate, ...]
) -> tuple[Plate, ...]:
    """Send back to the buffet every guest whose plate the order does not rely on."""
    kept = sorted(plates, key=lambda plate: -len(instance.groups[plate.group].options))
    for k, plate in enumerate(kept):
        fewest, enough = 0, plate.heads
        while fewest < enough:
            trial = fewest and (fewest + enough) // 2
            kept[k] = plate._replace(heads=trial)
            if is_valid(instance, "pessimistic", order, kept):
                enough = trial
            else:
                fewest = trial + 1
        kept[k] = plate._replace(heads=enough)
    return tuple(sorted(plate for plate in kept if plate.heads))
