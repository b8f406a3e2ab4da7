"""What can come off a placed order when fewer guests are coming."""

from menusel.planning.serving.served_course import ServedCourse
from menusel.selection.instance import Order

_ROUNDING = 1e-6


def without_surplus(served: ServedCourse, heads: int) -> Order:
    """The order less its untouched units, up to what so many heads would have eaten.

    So whatever the planner had meant to spare is still there.
    """
    course, units = served.course, list(served.order)
    room = heads * course.helpings
    for line in sorted(served.lines, key=lambda line: -line.left_over):
        o = course.offers.index(line.offer)
        spare = int((min(room, line.left_over) + _ROUNDING) / line.offer.serves)
        kept = course.instance.options[o].raised(units[o] - spare)
        if spare and kept < units[o]:
            room -= float((units[o] - kept) * line.offer.serves)
            units[o] = kept
    return tuple(units)
