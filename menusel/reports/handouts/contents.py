"""The one order that all the handouts are written from, and what each must say of it."""

from datetime import date
from functools import cached_property

from menusel.diet.records import Summary
from menusel.planning.course import Course
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Handover
from menusel.planning.model.menu import MenuItem
from menusel.planning.plan import Plan, with_plates
from menusel.planning.serving.handover import order_for
from menusel.planning.serving.served import ServedMeal
from menusel.planning.settling.agenda import NotSaid, agenda, is_provisional
from menusel.reports.handouts.sittings import Sitting
from menusel.reports.words import whose_word
from menusel.reports.words.phrases import UNTITLED
from menusel.reports.words.plans import why_no_order
from menusel.reports.words.promises import have_not_said
from menusel.reports.words.serving import how_to_serve

ORDER_NAMES: dict[Handover, str] = {
    "placed": "Own order",
    "recommended": "Recommended order",
    "plated": "Smallest plated order",
    "buffet": "Smallest sure buffet",
    "set_aside": "Order with plates set aside",
}
_NO_SUCH_ORDER: dict[Handover, str] = {
    "placed": "This event has no order of its own. Make one in the app, or hand over another.",
    "set_aside": "Say how many plates to set aside, with --set-aside K.",
}


class Contents:
    """Raises InputError if the event has no such order, or lacks it for some course."""

    def __init__(self, plan: Plan, service: Handover) -> None:
        if (order := order_for(plan, service)) is None:
            raise InputError(_NO_SUCH_ORDER[service])
        if missing := [part.course for part in plan.courses if order.of(part.course) is None]:
            raise InputError(_why_missing(plan, service, missing[0]))
        self.order, self.survey, event = order, plan.survey, plan.survey.event
        self.name = event.name or UNTITLED
        self.when = event.date
        self.date = event.date or f"Printed {date.today().isoformat()}"
        placed = event.placed if service == "placed" else None
        self.which = f"Order placed {placed.date}".strip() if placed else ORDER_NAMES[service]
        self.provisional = is_provisional(self.survey)
        self.per = whose_word.of_event(self.survey)
        self.several_meals = len(order.meals) > 1

    @cached_property
    def sittings(self) -> list[Sitting]:
        """The meals that somebody comes to."""
        return [Sitting(meal, self.title_of(meal)) for meal in self.order.meals if meal.heads]

    @cached_property
    def faults(self) -> dict[ServedMeal, str]:
        """What is wrong with each meal that the check has not confirmed. It names nobody."""
        return {
            meal: f"{meal.name}: " * self.several_meals + how_to_serve(meal)
            for meal in self.order.meals
            if not meal.works
        }

    @property
    def feeds_everyone(self) -> bool:
        return not self.faults and not any(served.separate for served in self.order.courses)

    @cached_property
    def dishes(self) -> dict[MenuItem, Summary]:
        """Each dish once, however many sizes and meals it has."""
        return {item: self.survey.rules.summary(k) for item, k in self._positions.items()}

    @cached_property
    def sources(self) -> dict[MenuItem, str]:
        """Whose word each dish's label is."""
        return {item: whose_word.of_dish(self.survey, k) for item, k in self._positions.items()}

    @cached_property
    def _positions(self) -> dict[MenuItem, int]:
        return {
            item: position
            for served in self.order.courses
            for item, position, units in zip(
                served.course.items, served.course.positions, served.order, strict=True
            )
            if units
        }

    def why_provisional(self, meal: ServedMeal | None = None) -> str:
        """For one meal, or for the whole event. It names nobody."""
        not_said = self.survey.heads_not_said(meal.name if meal else None)
        reasons = [have_not_said(not_said)] if not_said else []
        if not reasons or not all(isinstance(x, NotSaid) for x in agenda(self.survey).open):
            reasons.append("questions are still open")
        return ", ".join(reasons)

    def title_of(self, meal: ServedMeal) -> str:
        return meal.name if self.several_meals else ""

    def column_for(self, course: Course) -> str:
        return course.title if self.several_meals else course.name


def _why_missing(plan: Plan, service: Handover, course: Course) -> str:
    parts = (with_plates(plan) if service == "set_aside" else plan).courses
    part = next(part for part in parts if part.course is course)
    found = next((each for s, each in part.solutions.items() if s == service), part.plated)
    return f"{course.title}: " * (len(parts) > 1) + why_no_order(course, found)
