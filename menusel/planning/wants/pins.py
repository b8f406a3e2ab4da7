"""Quantities that the planner has fixed in the recommended order, and the steps between them."""

from collections.abc import Mapping
from dataclasses import replace

from menusel.planning.course import Course
from menusel.planning.model import cells
from menusel.planning.model.menu import name_key
from menusel.planning.serving.served_course import ServedCourse
from menusel.selection.instance import QUARTERS, Instance
from menusel.selection.sizes import cheapest_mix, price_list
from menusel.selection.verify.consumption import Servery

Pins = dict[int, int]
"""Units by option, for every size of each dish that is fixed."""

_LEAST_STEP = 0.04
"""A step is no less than this share of the course, so that naan does not go up one at a time."""


def pinned_in(course: Course) -> Pins:
    keys = {name_key(offer.key): o for o, offer in enumerate(course.offers)}
    pins: Pins = {}
    for line in course.survey.event.pinned:
        if line.meal == course.meal and (o := keys.get(name_key(line.dish))) is not None:
            try:
                units = cells.whole(line.quantity, "Quantity")
            except cells.CellError:
                continue
            pins = dict.fromkeys(course.instance.sizes_of[o], 0) | pins | {o: units}
    return pins


def with_pins(instance: Instance, pins: Mapping[int, int]) -> Instance:
    """Where the fixed quantities could not feed everyone, each is only the least to order."""
    pins = {o: units for o, units in pins.items() if instance.options[o].allows(units)}
    if not pins:
        return instance
    exact = _fixed(instance, pins, exactly=True)
    return exact if _can_feed(exact) else _fixed(instance, pins, exactly=False)


def addable(served: ServedCourse) -> dict[str, int]:
    """The dishes that the order lacks and someone could eat, by name, with their first options."""
    course, stock = served.course, served.wishes.stock(served.order)
    if course.part.slot:
        return {}
    dishes = (d for d in sorted(served.wishes.on_sale) if not stock[d])
    return {course.items[d].name: d for d in dishes if course.items[d].parent is None}


def stepped(served: ServedCourse, dish: int, *, up: bool) -> Pins | None:
    """The units of one dish, a step up or down. None if limits or some guest's need forbid it."""
    instance, pins, order = served.wishes.instance, pinned_in(served.course), served.order
    sizes = instance.sizes_of[dish]
    serves = [instance.options[o].serves for o in sizes]
    now = sum(order[o] * each for o, each in zip(sizes, serves, strict=True))
    step = max(min(serves), round(_LEAST_STEP * instance.demand / QUARTERS))
    reach = (
        now + step + max(instance.options[o].raised(1) * instance.options[o].serves for o in sizes)
    )
    totals = price_list(instance, sizes, reach)[0].tolist()
    if up:
        wanted = [total for total in totals if total >= now + step][:1]
    else:
        fewer = [total for total in totals if total < now]
        # A full step if that can be, and otherwise the least that still feeds everyone.
        far = [total for total in fewer if total <= now - step][-1:]
        wanted = far + [total for total in fewer if total > now - step]
    for total in wanted:
        units = cheapest_mix(instance, sizes, total)
        if units is not None and (up or _can_feed(_fixed(instance, pins | units, exactly=True))):
            return units
    return None


def fewer_helpings(served: ServedCourse, dish: int) -> float | None:
    """For an optional course in which no other dish can make up for less of this one.

    Returns the helpings that those who rely on the dish could have with one unit less of it.
    """
    course, instance = served.course, served.wishes.instance
    sizes = instance.sizes_of[dish]
    relying = sum(group.demand for group in instance.groups if group.options <= set(sizes))
    if not course.optional or not relying:
        return None
    left = served.wishes.stock(served.order)[dish] - QUARTERS * min(
        instance.options[o].serves for o in sizes
    )
    quarters = min(course.part.helpings - 1, course.part.helpings * left // relying)
    return quarters / QUARTERS if quarters > 0 else None


def _fixed(instance: Instance, pins: Mapping[int, int], *, exactly: bool) -> Instance:
    options = list(instance.options)
    for o, units in pins.items():
        options[o] = replace(
            options[o], at_least=units, at_most=units if exactly else options[o].at_most
        )
    return replace(instance, options=tuple(options))


def _can_feed(instance: Instance) -> bool:
    return Servery(instance.groups, instance.stock(instance.caps)).feeds_all_at_best()
