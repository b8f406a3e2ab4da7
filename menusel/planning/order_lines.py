"""The planner's own order, from lines of text to units in each course, and back."""

from collections.abc import Sequence

from menusel.diet.dishes.labels import labels_in_name
from menusel.planning.course import Course, courses
from menusel.planning.model import cells
from menusel.planning.model.errors import Faults
from menusel.planning.model.event import OrderLine
from menusel.planning.model.menu import name_key
from menusel.planning.survey import Survey
from menusel.selection.instance import Order


def read_order(survey: Survey, lines: Sequence[OrderLine]) -> tuple[dict[Course, Order], Faults]:
    """A size that is listed twice is added up."""
    faults, units = Faults(), {course: [0] * len(course.offers) for course in courses(survey)}
    places: dict[str, list[tuple[Course, int]]] = {}
    for course in units:
        for o, offer in enumerate(course.offers):
            places.setdefault(name_key(offer.key), []).append((course, o))
    for row, line in enumerate(lines):
        if line.is_blank:
            continue
        quantity = faults.cell("order", row, lambda: cells.whole(line.quantity, "Quantity"), 0)  # noqa: B023
        offered = places.get(name_key(line.dish)) or places.get(_size_meant(survey, line.dish), [])
        found = [
            (c, o)
            for c, o in offered
            if name_key(line.meal) in ("", name_key(c.meal)) or not c.meal
        ]
        if len(found) == 1:
            units[found[0][0]][found[0][1]] += quantity
        else:
            faults.add("order", row, _why_not_found(survey, line, [c.meal for c, _ in offered]))
    return {course: tuple(order) for course, order in units.items()}, faults


def lines_of(course: Course, order: Order) -> list[OrderLine]:
    pairs = zip(course.offers, order, strict=True)
    return [OrderLine(offer.key, str(units), course.meal) for offer, units in pairs if units]


def _size_meant(survey: Survey, written: str) -> str:
    """The key of a size in other words. "Dal (tray)" is a Dal of one size and no other unit."""
    if size := survey.rows.dishes.size_named(written):
        return name_key(size[1].key)
    name, _, unit = written.removesuffix(")").rpartition(" (")
    if (position := survey.rows.position(name)) is None or labels_in_name(f"({unit})"):
        return ""
    only, *others = survey.rows.menu[position].offers
    return name_key(only.key) if not others and name_key(only.unit) in ("", name_key(unit)) else ""


def _why_not_found(survey: Survey, line: OrderLine, meals: list[str]) -> str:
    if not line.dish.strip():
        return "The dish is missing. Name it, or delete the row."
    if meals:
        return (
            f"“{line.dish}” is served at {' and '.join(meals)}. Give the meal that this row is for."
        )
    if (position := survey.rows.position(line.dish)) is None:
        return survey.rows.dishes.unknown_dish(line.dish)
    if name_key(line.dish) in (name_key(o.key) for o in survey.rows.menu[position].offers):
        return f"“{line.dish}” is not in the package that is planned. Choose one that has it."
    keys = " or ".join(f"“{offer.key}”" for offer in survey.rows.menu[position].offers)
    return f"“{line.dish}” comes in several sizes. Write {keys}."
