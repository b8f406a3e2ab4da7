"""The paper's comparison for the terminal, one course at a time."""

from collections.abc import Iterator

from menusel.planning.model.event import Service
from menusel.planning.plan import CoursePlan, Plan
from menusel.reports.figures.order_table import lines_by_dish
from menusel.reports.words import comparison as comparison_words
from menusel.reports.words import plans as plan_words
from menusel.reports.words import reasons
from menusel.reports.words.phrases import SERVICE_NAMES
from menusel.reports.words.quantities import quantity_of

Block = tuple[str, list[str]]
"""A line, and those that are indented under it."""


def comparison_blocks(plan: Plan) -> Iterator[Block]:
    for part in plan.fed:
        title = "The smallest orders"
        yield f"== {title}: {part.course.title} ==" if len(plan.courses) > 1 else title, []
        for service in part.solutions:
            yield _order(part, service)
        if waste := comparison_words.waste(part):
            yield waste, reasons.why(part)


def _order(part: CoursePlan, service: Service) -> Block:
    course, name = part.course, SERVICE_NAMES[service]
    proof = plan_words.proof(course, part.solutions[service], course.survey.rows.currency)
    if (serving := part.serving(service)) is None:
        return f"{name}: {proof}", []
    details = [
        f"{dish}: {quantity_of(course, lines)}"
        for dish, lines in lines_by_dish(serving.lines).items()
    ]
    if serving.plates:
        details += [f"Plate for {plate}" for plate in plan_words.plates(serving)]
    details += filter(None, (plan_words.costs(serving), proof))
    size, left = plan_words.size(course, serving.order), plan_words.left_over(serving.lines)
    return f"{name}: {size}, with {left} left over.", details
