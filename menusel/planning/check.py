"""Whether an order that the planner already has will feed everyone."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from menusel.planning.course import Course, Diners
from menusel.planning.model.errors import TableError
from menusel.planning.model.event import Event, Handover, OrderLine
from menusel.planning.order_lines import lines_of, read_order
from menusel.planning.plan import Plan, checked_survey
from menusel.planning.serving.handover import order_for
from menusel.planning.survey import Survey
from menusel.selection.instance import Model, Order
from menusel.selection.verify.audit import Audit, audit, repair

_audit = lru_cache(64)(audit)
_repair = lru_cache(64)(repair)


class Addition(NamedTuple):
    lines: list[OrderLine]
    proven: bool


@dataclass(frozen=True, eq=False)
class CourseCheck:
    """The verdicts speak of the guests who have a dish in this course; the others are unfed."""

    course: Course
    order: Order
    audit: Audit

    @property
    def at_risk(self) -> list[Diners]:
        pairs = zip(self.course.diners, self.audit.risks, strict=True)
        return [diners for diners, risk in pairs if risk.at_risk]

    def works(self, model: Model) -> bool:
        if model == "optimistic":
            return self.audit.at_best == self.course.instance.demand
        return not self.at_risk

    @property
    def broken_limits(self) -> list[str]:
        pairs = zip(self.course.offers, self.order, strict=True)
        return [offer.key for offer, units in pairs if not offer.limits.allows(units)]


@dataclass(frozen=True, eq=False)
class Check:
    survey: Survey
    courses: tuple[CourseCheck, ...]

    def works(self, model: Model) -> bool:
        """For the needed courses."""
        return all(part.works(model) for part in self.courses if not part.course.optional)

    @property
    def feeds_everyone(self) -> bool:
        return self.works("pessimistic") and not any(part.course.unfed for part in self.courses)

    def addition(self, model: Model) -> Addition | None:
        """The fewest servings that mend the order, if the limits on the dishes allow any."""
        lines, proven, limit = [], True, self.survey.event.settings.time_limit
        for part in self.courses:
            if not (part.works(model) or part.course.optional):
                mended = _repair(part.course.instance, model, part.order, limit)
                if mended.order is None:
                    return None
                more = tuple(new - old for new, old in zip(mended.order, part.order, strict=True))
                lines += lines_of(part.course, more)
                proven &= mended.proven
        return Addition(lines, proven)


def check_order(event: Event) -> Check:
    found = checked_survey(event)
    orders, problems = read_order(found, event.order)
    if problems:
        raise TableError(problems)
    return check_orders(found, orders)


def check_orders(survey: Survey, orders: Mapping[Course, Order]) -> Check:
    limit = survey.event.settings.time_limit
    exact = {c.paper: order for c, order in orders.items() if c.helpings or any(order)}
    parts = (CourseCheck(c, order, _audit(c.instance, order, limit)) for c, order in exact.items())
    return Check(survey, tuple(parts))


def order_of(plan: Plan, which: Handover) -> tuple[OrderLine, ...]:
    """The lines of one of a plan's orders, for the courses that have it."""
    courses = found.courses if (found := order_for(plan, which)) else []
    return tuple(line for served in courses for line in lines_of(served.course, served.order))


def added_to(check: Check, lines: list[OrderLine]) -> tuple[OrderLine, ...]:
    checked = (line for part in check.courses for line in lines_of(part.course, part.order))
    orders, _ = read_order(check.survey, [*checked, *lines])
    return tuple(line for course, order in orders.items() for line in lines_of(course, order))
