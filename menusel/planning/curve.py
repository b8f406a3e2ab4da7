"""What each further plate set aside saves in one course."""

from dataclasses import dataclass
from functools import lru_cache

from menusel.planning.plan import CoursePlan
from menusel.selection.instance import Order
from menusel.selection.plates import aside

_WORTHWHILE = 0.9
_curve = lru_cache(64)(aside.curve)


@dataclass(frozen=True)
class Step:
    """The order with at most `plates` set aside. `weight` is what is being minimised."""

    plates: int
    order: Order
    weight: float
    proven: bool


def plated_weight(part: CoursePlan) -> float | None:
    """The floor of the curve, since no number of plates does better than plating them all."""
    return _weight(part, part.plated.order)


def plates_could_help(part: CoursePlan) -> bool:
    return plated_weight(part) not in (None, _weight(part, part.buffet.order))


def plate_curve(part: CoursePlan) -> list[Step]:
    course, steps = part.course, []
    for point in _curve(course.instance, part.plated, part.buffet):
        weight = course.instance.weight(point.order)
        proven = point.proven or weight <= part.plated.lower_bound
        steps.append(Step(point.plates, point.order, course.weight(weight), proven))
    return steps


def suggestion(steps: list[Step]) -> Step | None:
    """The fewest plates that win nine tenths of the saving, or that make a buffet possible."""
    if not steps:
        return None
    goal = steps[0].weight - _WORTHWHILE * (steps[0].weight - steps[-1].weight)
    step = next(step for step in steps if step.weight <= goal)
    return step if step.plates else None


def _weight(part: CoursePlan, order: Order | None) -> float | None:
    return None if order is None else part.course.weight(part.course.instance.weight(order))
