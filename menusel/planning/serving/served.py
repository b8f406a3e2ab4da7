"""Any order for an event, recommended or typed, with each meal served in its own way."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from menusel.planning.bill import Bill, PackageOrder, bill_for, package_order, total_of
from menusel.planning.course import Course, courses
from menusel.planning.model.event import Way
from menusel.planning.model.rows import Party
from menusel.planning.plate.layout import way_of
from menusel.planning.serving.served_course import NO_CALLS, Kept, ServedCourse
from menusel.planning.survey import Survey
from menusel.planning.wants.turnout import not_counted
from menusel.selection.instance import Order
from menusel.selection.recommend import calls
from menusel.selection.recommend.open_buffet import Odds

_arrange = lru_cache(64)(calls.arrange)


class Risk(NamedTuple):
    """A chance, and the ends of its 95% interval."""

    chance: float
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class ServedMeal:
    """The courses of one meal. It has one call, so who goes first is the same for them all."""

    name: str
    way: Way
    courses: tuple[ServedCourse, ...]

    @property
    def survey(self) -> Survey:
        return self.courses[0].course.survey

    @property
    def heads(self) -> int:
        return self.courses[0].course.heads

    @property
    def needed(self) -> list[ServedCourse]:
        """The courses that any promise is about."""
        return [served for served in self.courses if not served.course.optional]

    @property
    def not_counted(self) -> dict[Party, int]:
        """The heads who are expected to stay away, where the promise rests on that."""
        if self.way == "open" or self.courses[0].course.is_paper:
            return {}
        return not_counted(self.survey, self.name)

    @cached_property
    def first(self) -> dict[Party, int]:
        """The heads of each party who are called first."""
        called: Counter[Party] = Counter()
        for served in self.courses:
            heads: Counter[Party] = Counter()
            for helping in served.first:
                heads[helping.party] += helping.heads
            called |= heads
        return dict(called)

    @cached_property
    def risk(self) -> Risk | None:
        """At an open buffet, that someone misses a needed course. Each has a queue of its own."""
        risks = [served.risk for served in self.needed if served.risk]
        if not risks:
            return None
        columns = zip(*((each.chance, *each.interval) for each in risks), strict=True)
        return Risk(*(1 - math.prod(1 - chance for chance in column) for column in columns))

    @property
    def works(self) -> bool:
        """Whether everyone is sure of the needed courses, or as likely to be as was asked."""
        if self.risk:
            return self.risk.low <= 1 - self.survey.event.settings.confidence / 100
        return all(served.works for served in self.needed)

    @property
    def lacking(self) -> list[ServedCourse]:
        """The courses that should have more. At an open buffet one may make up for another."""
        return [x for x in self.courses if not x.works and (x.course.optional or not self.works)]

    @cached_property
    def package(self) -> PackageOrder | None:
        return package_order(self.survey, self.name, {x.course: x.order for x in self.courses})

    @property
    def cost(self) -> int | None:
        """Of its food, without separate meals or charges."""
        return total_of([*(x.cost for x in self.courses), self.package.cost if self.package else 0])


@dataclass(frozen=True, eq=False)
class ServedOrder:
    """An order for a whole event."""

    survey: Survey
    meals: tuple[ServedMeal, ...]

    @property
    def courses(self) -> list[ServedCourse]:
        return [served for meal in self.meals for served in meal.courses]

    def of(self, course: Course) -> ServedCourse | None:
        """The same for a course and for its twin with the paper's arithmetic."""
        return next((x for x in self.courses if x.course.paper is course.paper), None)

    @property
    def works(self) -> bool:
        return all(meal.works for meal in self.meals)

    @property
    def lacking(self) -> list[ServedCourse]:
        return [served for meal in self.meals for served in meal.lacking]

    @cached_property
    def bill(self) -> Bill:
        return bill_for(self.survey, {served.course: served.order for served in self.courses})

    @property
    def cost(self) -> int | None:
        """The bill's total, in hundredths."""
        return self.bill.total


def way_for(course: Course, way: Way) -> Way:
    """Guests help themselves to an optional course, unless it is one to plate at a plated meal."""
    if course.optional and (way != "plated" or course.part.kind.passed):
        return "first"
    return way


def odds_of(course: Course) -> Odds:
    """The confidence is for the meal, so each needed course that can fail must be surer."""
    settings = course.survey.event.settings
    low, high = sorted(settings.turnout)
    at_meal = (other for other in courses(course.survey) if other.meal == course.meal)
    # With everyone coming and able to eat the same, enough for all is certain.
    risky = sum(
        not other.optional and len(other.instance.demands) > (low == 100) for other in at_meal
    )
    return Odds((settings.confidence / 100) ** (1 / max(1, risky)), (low / 100, high / 100))


def serve_orders(
    survey: Survey,
    orders: Mapping[Course, Order],
    way: Way | Mapping[str, Way] | None = None,
    kept: Mapping[Course, tuple[Kept, ...]] | None = None,
) -> ServedOrder:
    """With no `way`, each meal is served in its own. Plates that are `kept` are dealt first."""
    orders, meals = {c: order for c, order in orders.items() if c.helpings or any(order)}, []
    for name in dict.fromkeys(course.meal for course in orders):
        its_way = (way[name] if isinstance(way, Mapping) else way) or way_of(survey, name)
        parts = [
            ServedCourse(c, order, way_for(c, its_way), odds_of(c), kept=kept[c] if kept else ())
            for c, order in orders.items()
            if c.meal == name
        ]
        meals.append(
            ServedMeal(name, its_way, _with_calls(parts) if its_way == "first" else tuple(parts))
        )
    return ServedOrder(survey, tuple(meals))


def _with_calls(parts: list[ServedCourse]) -> tuple[ServedCourse, ...]:
    """An optional course causes no call. Nor does one with too little food, which none can mend."""
    able = [part for part in parts if not part.course.optional and part.can_feed]
    tables = tuple((part.wishes, part.order) for part in able)
    found = _arrange(tables, tuple(part.promised for part in able))
    called = dict(zip(able, found, strict=True))
    return tuple(replace(part, calls=called.get(part, NO_CALLS)) for part in parts)
