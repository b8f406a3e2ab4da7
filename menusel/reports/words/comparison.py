"""A course's plated size, buffet size and waste of pessimism, in plain text."""

from dataclasses import dataclass

from menusel.planning.model.event import Service
from menusel.planning.plan import CoursePlan, Waste
from menusel.planning.serving.served_course import ServedCourse
from menusel.reports.words import plans
from menusel.reports.words.phrases import SERVICE_NAMES, counted, money
from menusel.reports.words.quantities import amount_in

_ORDERS: dict[Service, tuple[str, str, str]] = {
    "plated": ("plated order", "optimistic", "Staff decide who has what."),
    "buffet": ("buffet", "pessimistic", "Guests help themselves."),
}
"""For each order: its noun, the paper's term, and what it assumes."""


@dataclass(frozen=True)
class Figure:
    """One of the three large figures. `term` is the paper's name for it."""

    key: str
    title: str
    term: str
    value: str
    note: str


def figures(part: CoursePlan) -> list[Figure]:
    found = {s: order for s in _ORDERS if (order := part.solutions[s].order) is not None}
    sizes = plans.sizes([(part.course, order) for order in found.values()])
    values = dict(zip(found, sizes, strict=True))
    return [*(_order_figure(part, s, values.get(s, "")) for s in _ORDERS), _waste_figure(part)]


def _order_figure(part: CoursePlan, service: Service, value: str) -> Figure:
    course, found = part.course, part.solutions[service]
    noun, term, note = _ORDERS[service]
    if found.order is None:
        why = "None meets the limits." if found.conflict else "None was found in time."
        return Figure(service, noun.capitalize(), term, "No order", why)
    measures = [plans.size(course, found.order), amount_in(course, course.size(found.order))]
    by_cost = course.instance.objective == "cost"
    if by_cost and (cost := course.cost(found.order)):
        measures.append(money(cost, course.survey.rows.currency))
    note = ". ".join([*(measure for measure in dict.fromkeys(measures) if measure != value), note])
    best = "Cheapest" if by_cost else "Smallest"
    title = f"{best} {noun}" if found.proven else f"Best {noun} found"
    return Figure(service, title, term, value, note)


def _waste_figure(part: CoursePlan) -> Figure:
    value, note = "Not known", "It takes both orders."
    if found := part.waste:
        value, note = f"{ratio(found)}×", " ".join(filter(None, (_extra(found), _basis(part))))
    return Figure("waste", "Buffet against plated", "waste of pessimism", value, note)


def ratio(found: Waste) -> str:
    """The waste of pessimism or its range, with enough decimals to tell it from 1."""
    decimals = 4 if 0 < abs(found.ratio - 1) < 0.005 and not found.range else 2
    return " to ".join(f"{each:.{decimals}f}" for each in found.range or [found.ratio])


def waste(part: CoursePlan) -> str | None:
    if (found := part.waste) is None:
        return None
    sentences = f"The waste of pessimism is {ratio(found)}.", _extra(found), _basis(part)
    return " ".join(filter(None, sentences))


def _extra(found: Waste) -> str:
    if found.range:
        return "Allow more time to narrow it."
    if found.buffet == found.plated:
        return "A buffet takes no extra food."
    share = found.ratio - 1
    if share >= 1:
        return f"A buffet takes {plans.amount(found.buffet - found.plated)} more."
    return f"A buffet takes {'under 1%' if share < 0.01 else f'{share:.0%}'} more food."


def _basis(part: CoursePlan) -> str | None:
    """What the ratio is taken from, where that is not the two orders that are shown."""
    course = part.course
    walk_ins = course.instance.heads - course.for_comparison.heads
    without = f"leaves out the {counted(walk_ins, 'walk-in')}"
    if course.instance.objective == "cost":
        smallest = "This compares the smallest orders, not the cheapest"
        return f"{smallest}, and {without}." if walk_ins else f"{smallest}."
    return f"This {without}." if walk_ins else None


def missing(part: CoursePlan) -> list[str]:
    """Why each order that is missing is so. Orders with the same reason share a line."""
    names: dict[str, list[str]] = {}
    for service, found in part.solutions.items():
        if found.order is None:
            why = plans.why_no_order(part.course, found)
            names.setdefault(why, []).append(SERVICE_NAMES[service])
    return [f"{', '.join(services)}: {why}" for why, services in names.items()]


def unproven(part: CoursePlan) -> list[str]:
    """How far from the best each unproven order could be."""
    currency = part.course.survey.rows.currency
    return [
        f"{SERVICE_NAMES[service]}: {plans.proof(part.course, found, currency)}"
        for service, found in part.solutions.items()
        if found.order is not None and not found.proven
    ]


def turnout(part: CoursePlan, recommended: ServedCourse | None) -> str | None:
    """Why the recommended order can be smaller than the smallest."""
    if recommended is None or part.plated.order is None:
        return None
    everyone_comes = min(part.course.survey.event.settings.turnout) == 100
    if everyone_comes or recommended.servings >= part.course.size(part.plated.order):
        return None
    return (
        "The recommended order is for those who are expected to come. The others are for a full "
        "turnout."
    )
