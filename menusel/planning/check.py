"""Whether an order that the planner already has will feed everyone."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from menusel.planning.course import Course, Diners, courses
from menusel.planning.errors import TableError
from menusel.planning.event import Event, OrderLine, Service
from menusel.planning.plan import Plan, checked_survey
from menusel.planning.rows import name_key, read_order
from menusel.planning.survey import Survey
from menusel.selection.audit import Audit, audit, repair
from menusel.selection.instance import Model, Order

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
        pairs = zip(self.course.items, self.order, strict=True)
        return [item.name for item, units in pairs if not item.option.allows(units)]


@dataclass(frozen=True, eq=False)
class Check:
    survey: Survey
    courses: tuple[CourseCheck, ...]

    def works(self, model: Model) -> bool:
        return all(part.works(model) for part in self.courses)

    @property
    def feeds_everyone(self) -> bool:
        return self.works("pessimistic") and not any(part.course.unfed for part in self.courses)

    def addition(self, model: Model) -> Addition | None:
        """The fewest servings that mend the order, if the limits on the dishes allow any."""
        lines, proven, limit = [], True, self.survey.event.settings.time_limit
        for part in self.courses:
            if not part.works(model):
                mended = _repair(part.course.instance, model, part.order, limit)
                if mended.order is None:
                    return None
                more = tuple(new - old for new, old in zip(mended.order, part.order, strict=True))
                lines += _lines(part.course, more)
                proven &= mended.proven
        return Addition(lines, proven)


def check_order(event: Event) -> Check:
    found = checked_survey(event)
    units, problems = read_order(found.rows, event.order)
    if problems:
        raise TableError(problems)
    parts = []
    for course in courses(found):
        order = tuple(units[found.rows.positions[name_key(item.name)]] for item in course.items)
        parts.append(
            CourseCheck(course, order, _audit(course.instance, order, event.settings.time_limit))
        )
    return Check(found, tuple(parts))


def order_of(plan: Plan, service: Service) -> tuple[OrderLine, ...]:
    orders = ((part.course, part.solutions[service].order) for part in plan.courses)
    return tuple(line for course, order in orders if order for line in _lines(course, order))


def added_to(check: Check, lines: list[OrderLine]) -> tuple[OrderLine, ...]:
    rows = check.survey.rows
    units, _ = read_order(rows, [*check.survey.event.order, *lines])
    return tuple(OrderLine(i.name, str(n)) for i, n in zip(rows.menu, units, strict=True) if n)


def _lines(course: Course, order: Order) -> list[OrderLine]:
    pairs = zip(course.items, order, strict=True)
    return [OrderLine(item.name, str(units)) for item, units in pairs if units]
