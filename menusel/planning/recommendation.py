"""The order that a planner would place: the wanted mix, served so that everyone eats."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from menusel.planning.bill import bill_for, most_for_food, total_of
from menusel.planning.course import Course, courses
from menusel.planning.plate.layout import way_of
from menusel.planning.serving.served import ServedMeal, ServedOrder, odds_of, serve_orders, way_for
from menusel.planning.survey import Survey
from menusel.planning.wants.pins import pinned_in, with_pins
from menusel.planning.wants.wanted import wanted_in
from menusel.selection.instance import Order
from menusel.selection.recommend.search import Brief, Budgeting, Pick, recommend, within_budget
from menusel.selection.solution import Solution


@dataclass(frozen=True, eq=False)
class Recommendation:
    """`order` leaves out a course whose limits allow none. With no budget, `budgeting` is None.

    `picks` is by the courses with the paper's arithmetic, as a plan has them.
    """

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
    survey: Survey, solved: Mapping[Course, tuple[Solution, Solution]] | None = None
) -> Recommendation:
    """`solved` has the paper's plated and buffet orders of each course, which are a head start."""
    briefs = {c: _brief(c, (solved or {}).get(c.paper)) for c in courses(survey) if c.helpings}
    picks, budgeting = {course: recommend(brief) for course, brief in briefs.items()}, None
    if (budget := survey.event.settings.budget) is not None:
        picks, budgeting = _within(survey, briefs, picks, round(budget * 100))
    by_paper = {course.paper: pick for course, pick in picks.items()}
    return Recommendation(serve_orders(survey, _orders(picks)), by_paper, budgeting)


def _orders(picks: Mapping[Course, Pick]) -> dict[Course, Order]:
    return {course: pick.order for course, pick in picks.items() if pick.order is not None}


def _within(
    survey: Survey, briefs: dict[Course, Brief], picks: dict[Course, Pick], budget: int
) -> tuple[dict[Course, Pick], Budgeting]:
    """The budget is for the total, so dishes get what charges and packages leave of it."""
    bill = bill_for(survey, orders := _orders(picks))
    if bill.food is None or bill.total is None:
        return picks, "unpriced"
    if bill.total <= budget:
        return picks, "within"
    fixed = bill.food - (total_of(course.cost(order) for course, order in orders.items()) or 0)
    found, _ = within_budget([*briefs.values()], most_for_food(budget, survey) - fixed)
    trimmed = dict(zip(briefs, found, strict=True))
    total = bill_for(survey, _orders(trimmed)).total
    if total is None or total > bill.total:
        return picks, "over"  # Less food would have lost a free delivery.
    return trimmed, "trimmed" if total <= budget else "over"


def _brief(course: Course, solved: tuple[Solution, Solution] | None) -> Brief:
    settings = course.survey.event.settings
    way = way_for(course, way_of(course.survey, course.meal))
    wishes = wanted_in(course, way).wishes
    wishes = replace(wishes, instance=with_pins(wishes.instance, pinned_in(course)))
    known = solved if wishes.instance == course.paper.instance else None
    spare = None if settings.spare is None else settings.spare / 100
    return Brief(
        wishes,
        known[0].order if known else None,
        known[1].order if known else None,
        plated=way == "plated",
        odds=odds_of(course) if way == "open" else None,
        # A serving to spare in a package is a head more to pay for.
        spare=0.0 if course.part.slot else spare,
        optional=course.optional,
        assumed=course.popularity.assumed,
        time_limit=settings.time_limit,
    )
