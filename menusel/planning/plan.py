"""From an event to its orders.

Solutions are remembered by their instance, which holds numbers alone. So an edit that changes no
number costs no solve, and one that does can never be shown an old result.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from menusel.planning.course import Course, courses
from menusel.planning.model.errors import InputError, TableError
from menusel.planning.model.event import Event, Service, Settings
from menusel.planning.recommendation import Recommendation, recommend_for
from menusel.planning.serving.smallest import Serving, serve
from menusel.planning.survey import Survey, survey
from menusel.selection.instance import MODELS, Instance, Model
from menusel.selection.plates import aside
from menusel.selection.solution import Solution
from menusel.selection.solve import MethodError, refuse_unfit, solve

Progress = Callable[[float, str], object]
_DOING = {"optimistic": "the plated order", "pessimistic": "the buffet order"}

_solve = lru_cache(256)(solve)
_set_aside = lru_cache(256)(aside.set_aside)


@dataclass(frozen=True)
class Waste:
    """The fewest servings found plated and as a buffet, and the bounds on each."""

    plated: float
    buffet: float
    least_plated: float
    least_buffet: float

    @property
    def ratio(self) -> float:
        return self.buffet / self.plated

    @property
    def range(self) -> tuple[float, float] | None:
        """Where the true ratio lies, unless both sizes are proven."""
        if (self.plated, self.buffet) == (self.least_plated, self.least_buffet):
            return None
        return max(1.0, self.least_buffet / self.plated), self.buffet / max(1, self.least_plated)


@dataclass(frozen=True, eq=False)
class CoursePlan:
    """The paper's orders for a course, which here has the paper's arithmetic."""

    course: Course
    plated: Solution
    buffet: Solution
    waste: Waste | None
    set_aside: Solution | None = None

    @property
    def solutions(self) -> dict[Service, Solution]:
        both: dict[Service, Solution] = {"plated": self.plated, "buffet": self.buffet}
        return both if self.set_aside is None else both | {"set_aside": self.set_aside}

    def serving(self, service: Service) -> Serving | None:
        found = self.solutions[service]
        return (
            None if found.order is None else serve(self.course, service, found.order, found.plates)
        )


@dataclass(frozen=True, eq=False)
class Plan:
    survey: Survey
    courses: tuple[CoursePlan, ...]

    @cached_property
    def recommended(self) -> Recommendation:
        """Worked out when it is first asked for."""
        return recommend_for(self.survey, {p.course: (p.plated, p.buffet) for p in self.courses})

    @property
    def fed(self) -> list[CoursePlan]:
        """The courses that somebody can eat from."""
        return [part for part in self.courses if part.course.diners]

    @property
    def services(self) -> list[Service]:
        both: list[Service] = ["plated", "buffet"]
        return list(self.courses[0].solutions) if self.courses else both

    @property
    def feeds_everyone(self) -> bool:
        return bool(self.courses) and not any(
            part.course.unfed or any(found.order is None for found in part.solutions.values())
            for part in self.courses
        )


def checked_survey(event: Event) -> Survey:
    found = survey(event)
    if found.rows.problems:
        raise TableError(found.rows.problems)
    return found


def make_plan(event: Event, progress: Progress = lambda *_: None) -> Plan:
    """The plated and buffet orders. `with_plates` adds the slower one with plates set aside."""
    found, settings = checked_survey(event), event.settings
    all_courses = [course.paper for course in courses(found) if course.helpings]
    try:
        for course in all_courses:
            if course.diners:
                refuse_unfit(course.instance, settings.method)
    except MethodError as error:
        raise InputError(str(error)) from None
    parts = []
    for done, course in enumerate(all_courses):
        solutions = []
        for half, model in enumerate(MODELS):
            progress((done + half / 2) / len(all_courses), f"Finding {_DOING[model]}")
            solutions.append(_best(course.instance, model, settings))
        plated, buffet = solutions
        parts.append(CoursePlan(course, plated, buffet, _waste(course, settings)))
    return Plan(found, tuple(parts))


def with_plates(plan: Plan) -> Plan:
    settings = plan.survey.event.settings
    if settings.set_aside is None:
        return plan
    parts = (
        replace(
            part,
            set_aside=_set_aside(
                part.course.instance,
                settings.set_aside,
                part.plated,
                part.buffet,
                time_limit=settings.time_limit,
                ties=settings.ties,
            ),
        )
        for part in plan.courses
    )
    return replace(plan, courses=tuple(parts))


def _best(instance: Instance, model: Model, settings: Settings) -> Solution:
    method = settings.method if instance.groups else "auto"
    return _solve(
        instance, model, method=method, time_limit=settings.time_limit, ties=settings.ties
    )


def _waste(course: Course, settings: Settings) -> Waste | None:
    instance = course.for_comparison
    plated, buffet = (_best(instance, model, settings) for model in MODELS)
    if plated.order is None or buffet.order is None or not instance.groups:
        return None
    sizes = instance.size(plated.order), instance.size(buffet.order)
    return Waste(
        *(size / course.scale for size in (*sizes, plated.lower_bound, buffet.lower_bound))
    )
