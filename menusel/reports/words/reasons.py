"""Why a course's buffet is larger than its plated order, or why it is not."""

from itertools import combinations

from menusel.planning.plan import CoursePlan, Waste
from menusel.reports.words import plans
from menusel.reports.words.phrases import counted, listed
from menusel.reports.words.promises import assuming
from menusel.selection.structure import Options


def why(part: CoursePlan, most: int = 4) -> list[str]:
    """The reason for the waste of pessimism, naming at most `most` groups of guests."""
    if part.waste is None:
        return []
    if part.waste.buffet > part.waste.plated:
        return _why_larger(part, most)
    not_said = part.course.survey.heads_not_said(part.course.meal)
    return [] if part.waste.range else [assuming(_why_the_same(part, part.waste), not_said)]


def _why_larger(part: CoursePlan, most: int) -> list[str]:
    if (buffet := part.serving("buffet")) is None:
        return []
    found = buffet.bottlenecks()
    hard = [b for b in found if any(d.kind.has_needs for d in b.diners)] or found
    texts = [plans.cause(buffet, bottleneck) for bottleneck in hard[:most]]
    if more := len(hard[most:]):
        verb = "adds" if more == 1 else "add"
        texts.append(f"{counted(more, 'more group')} {verb} to it in the same way.")
    return texts


def _why_the_same(part: CoursePlan, waste: Waste) -> str:
    course, instance = part.course, part.course.for_comparison
    everyone = "everyone on the list" if instance.heads < course.instance.heads else "everyone"
    if course.unfed:
        everyone += " who has this course"
    choices = set(instance.demands)
    if len(choices) == 1:
        return f"{everyone.capitalize()} can eat the same dishes, so anyone may take anything."
    if _apart(choices):
        return "Guests either can eat the same dishes or share none, so nobody takes another's."
    # With walk-ins or by cost, the buffet that is shown need not be a smallest one.
    if (order := part.buffet.order) is not None and course.size(order) == waste.buffet:
        ordered = frozenset(o for o, units in enumerate(order) if units)
        if all(ordered <= options for options in choices):
            names = course.names(ordered)
            verb = "suits" if len(names) == 1 else "suit"
            return f"The smallest buffet is only {listed(names, 4)}, which {verb} {everyone}."
        if _apart({options & ordered for options in choices}):
            return "In the smallest buffet each group has dishes that no other group can eat."
    if (spare := waste.plated - course.servings(instance.demand)) > 0:
        cause = "The dishes' sizes and limits" if instance.limited else "The dishes' sizes"
        return (
            f"{cause} leave {plans.amount(spare)} over even when plated, and that is all the "
            "margin that a buffet needs."
        )
    # A valid buffet with nothing to spare always falls into such parts.
    return "The dishes can be chosen so that guests who share one can all eat the same."


def _apart(choices: set[Options]) -> bool:
    return all(one.isdisjoint(other) for one, other in combinations(choices, 2))
