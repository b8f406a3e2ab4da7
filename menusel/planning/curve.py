"""What each further plate set aside saves, over all the courses together."""

from dataclasses import dataclass
from functools import lru_cache

from menusel.planning.plan import Plan
from menusel.selection.plates import aside

_WORTHWHILE = 0.9
_course_curve = lru_cache(64)(aside.curve)


@dataclass(frozen=True)
class Step:
    """With at most `plates` set aside in each course. `weight` is what is being minimised."""

    plates: int
    servings: float
    weight: float
    proven: bool


def plate_curve(plan: Plan) -> list[Step]:
    share = aside.CURVE_SECONDS / len(plan.courses)
    curves = [
        _course_curve(part.course.instance, part.plated, part.buffet, time_limit=share)
        for part in plan.courses
    ]
    if not all(curves):
        return []
    first = max(curve[0].plates for curve in curves)
    steps = []
    for plates in sorted({p.plates for curve in curves for p in curve if p.plates >= first}):
        servings = weight = 0.0
        proven = True
        for part, curve in zip(plan.courses, curves, strict=True):
            instance = part.course.instance
            point = [p for p in curve if p.plates <= plates][-1]
            servings += part.course.size(point.order)
            weight += part.course.weight(instance.weight(point.order))
            at_floor = instance.weight(point.order) <= part.plated.lower_bound
            proven &= at_floor or (point.proven and point.plates == plates)
        steps.append(Step(plates, servings, weight, proven))
    return steps


def suggestion(steps: list[Step]) -> Step | None:
    """The fewest plates that win nine tenths of the saving, or that make a buffet possible."""
    if not steps:
        return None
    goal = steps[0].weight - _WORTHWHILE * (steps[0].weight - steps[-1].weight)
    step = next(step for step in steps if step.weight <= goal)
    return step if step.plates else None
