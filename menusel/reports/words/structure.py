"""Where a course stands in the paper's theory, in plain text."""

from menusel.planning.plan import CoursePlan
from menusel.reports.words.comparison import ratio
from menusel.reports.words.phrases import counted, number
from menusel.reports.words.promises import assuming
from menusel.selection.structure import structure_of, wop_bound

_STRUCTURES = {
    "identical": "Its structure is identical: everyone can eat the same dishes.",
    "chained": "Its structure is chained: of any two guests, one can eat all that the other can.",
    "laminar": (
        "Its structure is laminar: any two guests' dishes are nested, or have nothing in common."
    ),
    "general": (
        "Its structure is general: some two guests share a dish, and each has one that the other "
        "lacks."
    ),
}


def structure(part: CoursePlan) -> str:
    not_said = part.course.survey.heads_not_said(part.course.meal)
    return assuming(_STRUCTURES[structure_of(part.course.instance)], not_said)


def against_bound(part: CoursePlan) -> str:
    instance, waste = part.course.for_comparison, part.waste
    if waste is None:
        return "It has no waste of pessimism, since an order is missing."
    text = f"The waste of pessimism is {ratio(waste)}."
    if (bound := wop_bound(instance)) is None:
        return (
            f"{text} The paper's bounds do not apply, as they need portions of 1 and no limits on "
            "dishes."
        )
    kind = structure_of(instance)
    if kind in ("identical", "chained"):
        return f"{text} For {kind} events it is proven to be at most {number(bound)}."
    limit = f"at most (n + 4)/4, which for {counted(instance.heads, 'guest')} is {number(bound)}"
    if kind == "laminar":
        return f"{text} For laminar events it is proven to be {limit}."
    return f"{text} The authors conjecture, and have not proven, that it is always {limit}."
