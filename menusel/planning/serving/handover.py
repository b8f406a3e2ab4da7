"""The order that is handed to the caterer and the staff, whichever of them it is."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property

from menusel.planning.course import Course
from menusel.planning.model.event import Event, Handover
from menusel.planning.own_order.order_status import own_order
from menusel.planning.plan import Plan, with_plates
from menusel.planning.serving.dealing import Helping
from menusel.planning.serving.served import ServedMeal, ServedOrder, odds_of, serve_orders
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import serve
from menusel.planning.wants.wanted import wanted_in
from menusel.selection.recommend.calls import Calls
from menusel.selection.solution import Plate
from menusel.selection.verify.consumption import Eaten


@dataclass(frozen=True, eq=False)
class _PapersBuffet(ServedCourse):
    """Its only helpings are its plates, for the guests whom the plan names for them."""

    set_aside: tuple[Plate, ...] = field(kw_only=True)

    @cached_property
    def helpings(self) -> list[Helping]:
        named = serve(self.course, "set_aside", self.order, self.set_aside).helpings()
        return [replace(helping, handed=True) for helping in named]


def on_offer(event: Event) -> list[Handover]:
    """The orders that an event has, with the likeliest to be wanted first."""
    lines = event.placed.order if event.placed else event.order
    has: dict[Handover, bool] = {
        "placed": not all(line.is_blank for line in lines),
        "recommended": True,
        "plated": True,
        "buffet": True,
        "set_aside": event.settings.set_aside is not None,
    }
    return [service for service, exists in has.items() if exists]


def chosen(event: Event, default: Handover | None = None) -> Handover:
    """The event's setting, if it has that order. With no plates, setting aside is the buffet."""
    offered, service = on_offer(event), event.settings.service
    if service is not None and service in offered:
        return service
    return "buffet" if service == "set_aside" else default or offered[0]


def order_for(plan: Plan, service: Handover) -> ServedOrder | None:
    """None if the event has no such order. It leaves out a course whose limits allow none."""
    if service not in on_offer(plan.survey.event):
        return None
    if service == "placed":
        return own_order(plan.survey)
    if service == "recommended":
        return plan.recommended.order
    parts = (with_plates(plan) if service == "set_aside" else plan).courses
    found = {part.course: part.solutions[service] for part in parts}
    orders = {course: each.order for course, each in found.items() if each.order is not None}
    if service == "plated":
        return serve_orders(plan.survey, orders, "plated")
    # The paper's buffets call nobody first, so the check must confirm them with no call.
    meals: dict[str, list[ServedCourse]] = {}
    for course, order in orders.items():
        plates = found[course].plates
        calls = Calls(frozenset(), _by_want(course, plates))
        served = _PapersBuffet(course, order, "first", odds_of(course), calls, set_aside=plates)
        meals.setdefault(course.meal, []).append(served)
    return ServedOrder(
        plan.survey, tuple(ServedMeal(name, "first", tuple(its)) for name, its in meals.items())
    )


def _by_want(course: Course, plates: tuple[Plate, ...]) -> Eaten:
    """For the check, which holds the wants of one group to be alike."""
    wants = wanted_in(course, "first").wishes.wants
    waiting, handed = [want.heads for want in wants], Counter[tuple[int, int]]()
    for g, o, heads in plates:
        for w in (w for w, want in enumerate(wants) if want.group == g):
            some = min(heads, waiting[w])
            handed[w, course.dish_of[o]] += some * course.instance.groups[g].portion
            waiting[w] -= some
            heads -= some
    return dict(+handed)
