"""Any order for an event, recommended or typed, with each meal served in its own way."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from menusel.planning.course import Course
from menusel.planning.meals.attendance import meal_named
from menusel.planning.model.event import Settings, Way
from menusel.planning.model.rows import Party
from menusel.planning.serving.served_course import NO_CALLS, Kept, ServedCourse
from menusel.planning.survey import Survey
from menusel.selection.instance import Order
from menusel.selection.recommend import calls
from menusel.selection.recommend.open_buffet import Odds

_arrange = lru_cache(64)(calls.arrange)


@dataclass(frozen=True, eq=False)
class ServedMeal:
    """The courses of one meal. It has one call, so who goes first is the same for them all."""

    name: str
    way: Way
    courses: tuple[ServedCourse, ...]

    @property
    def heads(self) -> int:
        return self.courses[0].course.heads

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

    @property
    def works(self) -> bool:
        return all(served.works for served in self.courses)

    @property
    def cost(self) -> int | None:
        return _total([served.cost for served in self.courses])


@dataclass(frozen=True, eq=False)
class ServedOrder:
    """An order for a whole event. Costs are hundredths, and leave out separate meals."""

    survey: Survey
    meals: tuple[ServedMeal, ...]

    @property
    def courses(self) -> list[ServedCourse]:
        return [served for meal in self.meals for served in meal.courses]

    def of(self, course: Course) -> ServedCourse | None:
        return next((served for served in self.courses if served.course is course), None)

    @property
    def works(self) -> bool:
        return all(meal.works for meal in self.meals)

    @property
    def servings(self) -> float:
        return sum(served.servings for served in self.courses)

    @property
    def cost(self) -> int | None:
        return _total([meal.cost for meal in self.meals])


def way_of(survey: Survey, meal: str) -> Way:
    """As the planner said, and otherwise plated if guests have chosen dishes for this meal."""
    chosen = any(meal in survey.rows.menu[k].meals for k in survey.chosen_dishes)
    said = meal_named(survey.event, meal).serving or survey.event.settings.serving
    return said or ("plated" if chosen else "first")


def odds_of(settings: Settings) -> Odds:
    low, high = sorted(settings.turnout)
    return Odds(settings.confidence / 100, (low / 100, high / 100))


def serve_orders(
    survey: Survey,
    orders: Mapping[Course, Order],
    way: Way | Mapping[str, Way] | None = None,
    kept: Mapping[Course, tuple[Kept, ...]] | None = None,
) -> ServedOrder:
    """With no `way`, each meal is served in its own. Plates that are `kept` are dealt first."""
    odds, meals = odds_of(survey.event.settings), []
    for name in dict.fromkeys(course.meal for course in orders):
        its_way = (way[name] if isinstance(way, Mapping) else way) or way_of(survey, name)
        parts = [
            ServedCourse(c, order, its_way, odds, kept=kept[c] if kept else ())
            for c, order in orders.items()
            if c.meal == name
        ]
        meals.append(
            ServedMeal(name, its_way, _with_calls(parts) if its_way == "first" else tuple(parts))
        )
    return ServedOrder(survey, tuple(meals))


def _with_calls(parts: list[ServedCourse]) -> tuple[ServedCourse, ...]:
    """No call can mend a course that has too little food, so it gets none."""
    able = [part for part in parts if part.can_feed]
    tables = tuple((part.wishes, part.order) for part in able)
    found = _arrange(tables, tuple(part.promised for part in able))
    called = dict(zip(able, found, strict=True))
    return tuple(replace(part, calls=called.get(part, NO_CALLS)) for part in parts)


def _total(costs: list[int | None]) -> int | None:
    return None if None in costs else sum(cost or 0 for cost in costs)
