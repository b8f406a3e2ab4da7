"""The order that a planner would place: the wanted mix, served so that everyone eats."""

from collections.abc import Mapping
from dataclasses import dataclass

from menusel.planning.course import Course
from menusel.planning.serving.served import ServedMeal, ServedOrder, odds_of, serve_orders, way_of
from menusel.planning.survey import Survey
from menusel.planning.wants.wanted import wanted_in
from menusel.selection.recommend.search import Brief, Budgeting, Pick, recommend, within_budget
from menusel.selection.solution import Solution


@dataclass(frozen=True, eq=False)
class Recommendation:
    """`order` leaves out a course whose limits allow none. With no budget, `budgeting` is None."""

    order: ServedOrder
    picks: dict[Course, Pick]
    budgeting: Budgeting | None

    @property
    def missing(self) -> list[Course]:
        return [course for course, pick in self.picks.items() if pick.order is None]

    def is_whole(self, meal: ServedMeal) -> bool:
        """Nothing may be promised of a meal while one of its courses has no order."""
        return all(course.meal != meal.name for course in self.missing)

    @property
    def hurried(self) -> bool:
        return any(pick.hurried for pick in self.picks.values())


def recommend_for(
    survey: Survey, solved: Mapping[Course, tuple[Solution, Solution]]
) -> Recommendation:
    """`solved` has the paper's plated and buffet orders of each course."""
    briefs = [_brief(course, *solutions) for course, solutions in solved.items()]
    budgeting = None
    if (budget := survey.event.settings.budget) is None:
        found = list(map(recommend, briefs))
    else:
        found, budgeting = within_budget(briefs, round(budget * 100))
    picks = dict(zip(solved, found, strict=True))
    orders = {course: pick.order for course, pick in picks.items() if pick.order is not None}
    return Recommendation(serve_orders(survey, orders), picks, budgeting)


def _brief(course: Course, plated: Solution, buffet: Solution) -> Brief:
    settings, way = course.survey.event.settings, way_of(course.survey, course.meal)
    return Brief(
        wanted_in(course).wishes,
        plated.order,
        buffet.order,
        plated=way == "plated",
        odds=odds_of(settings) if way == "open" else None,
        spare=None if settings.spare is None else settings.spare / 100,
        time_limit=settings.time_limit,
    )
