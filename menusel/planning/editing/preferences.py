"""What the planner changes on seeing the recommended order. Each returns a new event."""

from collections.abc import Callable, Collection, Iterable
from functools import partial
from typing import Any

from msgspec.structs import replace

from menusel.planning.course import Course
from menusel.planning.editing import edits
from menusel.planning.meals.attendance import meal_named, stored_meal
from menusel.planning.model.event import Event, OrderLine, Way
from menusel.planning.model.menu import name_key
from menusel.planning.model.terms import PlateEntry
from menusel.planning.plate.layout import plate_at
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.survey import survey
from menusel.planning.wants.pins import Pins, fewer_helpings, stepped
from menusel.selection.instance import QUARTERS


def with_plate(event: Event, meal: str, course: str, **changes: Any) -> Event:
    """Changes what each guest has of a course. `changes` are fields of a PlateEntry."""
    place = name_key(meal), name_key(course)
    same = [e for e in event.plate if (name_key(e.meal), name_key(e.course)) == place]
    entry = replace(same[-1] if same else PlateEntry(course, meal=meal), **changes)
    kept = [other for other in event.plate if other not in same]
    if entry != PlateEntry(entry.course, meal=entry.meal):
        kept.append(entry)
    return replace(event, plate=tuple(kept))


def with_helpings(event: Event, helpings: float, course: Course) -> Event:
    """To the nearest quarter. Quantities that were fixed for the old helpings are let go."""
    quarters = round(helpings * QUARTERS) / QUARTERS
    return with_plate(without_pins(event, course), course.meal, course.name, helpings=quarters)


def with_pieces(event: Event, pieces: int, course: Course) -> Event:
    return with_plate(without_pins(event, course), course.meal, course.name, pieces=pieces)


def with_needed(event: Event, is_needed: bool, course: Course) -> Event:
    return with_plate(event, course.meal, course.name, optional=not is_needed)


def with_courses(event: Event, at_meal: Iterable[Course], names: Collection[str]) -> Event:
    """Leaves out the courses of a meal that are not named, and puts back those that are."""
    for course in at_meal:
        if course.name not in names and course.helpings:
            event = with_plate(event, course.meal, course.name, helpings=0.0)
        elif course.name in names and not course.helpings:
            event = _with_course_back(event, course)
    return event


def _with_course_back(event: Event, course: Course) -> Event:
    """With its usual helpings, or with one if it usually has none."""
    usual = with_plate(event, course.meal, course.name, helpings=None)
    parts = plate_at(survey(usual), course.meal).parts
    if any(part.name == course.name and part.helpings for part in parts):
        return usual
    return with_plate(event, course.meal, course.name, helpings=1.0)


def step_of(served: ServedCourse, dish: int, *, up: bool) -> Callable[[Event], Event] | None:
    """The edit that orders more or less of a dish. None if limits or a guest's need forbid it."""
    course = served.course
    if up and course.optional and course.part.source == "planner" and course.helpings < 1:
        return partial(with_helpings, helpings=course.helpings + 1 / QUARTERS, course=course)
    if (units := stepped(served, dish, up=up)) is not None:
        return partial(_with_pinned, course=served.course, units=units)
    if not up and (helpings := fewer_helpings(served, dish)):
        return partial(with_helpings, helpings=helpings, course=served.course)
    return None


def _with_pinned(event: Event, course: Course, units: Pins) -> Event:
    lines = [OrderLine(course.offers[o].key, str(n), course.meal) for o, n in units.items()]
    replaced = {(name_key(line.dish), line.meal) for line in lines}
    kept = (line for line in event.pinned if (name_key(line.dish), line.meal) not in replaced)
    return replace(event, pinned=(*kept, *lines))


def without_pins(event: Event, course: Course) -> Event:
    keys = {(name_key(offer.key), course.meal) for offer in course.offers}
    kept = (line for line in event.pinned if (name_key(line.dish), line.meal) not in keys)
    return replace(event, pinned=tuple(kept))


def with_package(event: Event, meal: str, package: str) -> Event:
    """With no name, the dishes are bought on their own."""
    return edits.with_meal(event, meal, package=package)


def with_swap(event: Event, course: Course, old: str, new: str) -> Event:
    """Puts another dish in a package's slot, in the planner's own order too."""
    assert course.part.slot
    menu = course.survey.rows.menu
    in_slot = {menu[k].name for k in course.part.slot.positions}
    picked = dict.fromkeys(item.name for item in course.items if item.name in in_slot)
    others = (name for name in stored_meal(event, course.meal).picks if name not in in_slot)
    picks = (*others, *(new if name == old else name for name in picked))
    keys = {item.name: item.offers[-1].key for item in menu if item.name in (old, new)}
    order = (
        replace(line, dish=keys[new])
        if (line.dish, line.meal) == (keys[old], course.meal)
        else line
        for line in event.order
    )
    event = replace(without_pins(event, course), order=tuple(order))
    return edits.with_meal(event, course.meal, picks=picks)


def with_turnout(event: Event, low: int, high: int) -> Event:
    """A range of percentages. If the ends cross, the one that was not changed gives way."""
    if low > high:
        low = high = high if low == min(event.settings.turnout) else low
    return edits.with_settings(event, turnout=(low, high), turnout_only_if_open=False)


def with_way(event: Event, meal: str, way: Way) -> Event:
    """The only meal of an event is served as its settings say."""
    if len(survey(event).rows.meals) > 1 or meal_named(event, meal).serving:
        return edits.with_meal(event, meal, serving=way)
    return edits.with_settings(event, serving=way)
