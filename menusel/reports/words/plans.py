"""One of a course's smallest orders in sentences, for the page and the command line alike."""

from collections.abc import Sequence

from menusel.planning.course import Course
from menusel.planning.curve import Step
from menusel.planning.serving.smallest import Bottleneck, Line, Serving, lines_in
from menusel.reports.words.guests import who
from menusel.reports.words.phrases import counted, listed, money
from menusel.reports.words.quantities import about, amount_in, quantity_of
from menusel.selection.instance import Order
from menusel.selection.solution import Limit, Solution

_ROUNDING = 1e-6


def size(course: Course, order: Order) -> str:
    """An order in whole things, such as "29 pizzas"."""
    return quantity_of(course, lines_in(course, order, {}))


def sizes(orders: Sequence[tuple[Course, Order]]) -> list[str]:
    """Orders that are read side by side: in whole things if all are of one size, else in servings.

    Otherwise 2 large pizzas would seem less than 3 small ones.
    """
    things = [size(course, order) for course, order in orders]
    servings = [amount_in(course, course.size(order)) for course, order in orders]
    units = {x.serves for c, order in orders for x, n in zip(c.offers, order, strict=True) if n}
    return things if len(units) == 1 and set(things).isdisjoint(servings) else servings


def amount(servings: float) -> str:
    """Servings that are eaten or left, which may be none or a scrap."""
    return "nothing" if servings < _ROUNDING else about(servings)


def left_over(lines: list[Line]) -> str:
    return amount(sum(line.left_over for line in lines))


def proof(course: Course, found: Solution, currency: str) -> str:
    by_cost = course.instance.objective == "cost"
    if found.order is None:
        return why_no_order(course, found)
    if found.proven:
        return f"Proven to be the {'cheapest' if by_cost else 'smallest'} order that works."
    bound = (
        money(found.lower_bound, currency) if by_cost else about(course.weight(found.lower_bound))
    )
    gap = 1 - found.lower_bound / course.instance.weight(found.order)
    return (
        f"This order works, but time ran out before a better one was ruled out. None is under "
        f"{bound}, a gap of {max(gap, 0.001):.1%}."
    )


def why_no_order(course: Course, found: Solution) -> str:
    if found.conflict is None:
        return (
            "Time ran out before an order within the limits was found. Allow more time, or more "
            "dishes."
        )
    limits = listed((_limit(course, limit) for limit in found.conflict.limits), most=8)
    guests = listed(who(course.diners[g]) for g in found.conflict.groups)
    cause = f"{limits} cannot feed {guests}" if guests else f"{limits} cannot all hold"
    if found.conflict.rivals:
        rivals = sum(course.diners[g].heads for g in found.conflict.rivals)
        cause = f"{limits} cannot be sure to feed {guests}, when {rivals:,} more may take the same"
    return f"No order meets the limits: {cause}. Ease one of these limits."


def _limit(course: Course, limit: Limit) -> str:
    if limit.option is None:
        return f"at most {counted(course.instance.max_options or 0, 'different dish')}"
    offer = course.offers[limit.option]
    if limit.kind == "at_least":
        return f"at least {offer.limits.at_least} of {offer.key}"
    unreachable = offer.limits.minimum_order > (offer.limits.at_most or 0) > 0
    minimum = f" (below its minimum order of {offer.limits.minimum_order})" if unreachable else ""
    return f"at most {offer.limits.at_most} of {offer.key}{minimum}"


def cause(serving: Serving, bottleneck: Bottleneck) -> str:
    """Why a buffet holds so much of the dishes that some guests rely on."""
    course = serving.course
    guests = listed((who(diners) for diners in bottleneck.diners), most=3, more="more groups")
    names = course.names(bottleneck.options)
    verb = "relies" if sum(diners.heads for diners in bottleneck.diners) == 1 else "rely"
    rivals = counted(bottleneck.rivals, "guest")
    if bottleneck.demand != bottleneck.rivals:
        rivals += f", who eat {amount(bottleneck.demand)} between them,"
    held = quantity_of(course, [line for line in serving.lines if line.item.name in names])
    return (
        f"{guests} {verb} on {listed(names, most=4, last='or')}. In all, {rivals} could take "
        f"that, so the buffet holds {held}."
    )


def costs(serving: Serving) -> str | None:
    """What an order and its leftovers cost. None if it has no prices, or comes in a package."""
    course, currency = serving.course, serving.course.survey.rows.currency
    total = course.cost(serving.order)
    if total is None and any(offer.price for offer in course.offers):
        unpriced = dict.fromkeys(line.item.name for line in serving.lines if line.cost is None)
        return f"The cost is not known: there is no price for {listed(unpriced)}."
    if not total:
        return None
    a_head = money(total / course.instance.heads, currency)
    text = f"It costs {money(total, currency)}, or {a_head} a head."
    if not serving.left_over_cost:
        return text
    typically = "" if serving.service == "plated" else " in a typical queue"
    return f"{text} The leftovers cost {money(serving.left_over_cost, currency)}{typically}."


def plates(serving: Serving) -> list[str]:
    """Each named plate, with what is on it."""
    texts = []
    for helping in serving.helpings():
        dishes = listed(serving.course.names(frozenset(o for o, _ in helping.parts)))
        count = f" ({helping.heads:,} plates)" if helping.heads > 1 else ""
        texts.append(f"{helping.party.name}: {dishes}{count}")
    return texts


def advice(course: Course, steps: list[Step], step: Step) -> str:
    """What a step of the curve saves on the buffet with no plates, if there is one."""
    both = step, steps[0]
    if course.instance.objective == "cost":
        verb, (new, old) = "pay", (money(s.weight, course.survey.rows.currency) for s in both)
    else:
        verb, (new, old) = "order", sizes([(course, s.order) for s in both])
    start = f"Set aside {counted(step.plates, 'plate')} and {verb} {new}"
    return f"{start}." if steps[0].plates or new == old else f"{start} in place of {old}."
