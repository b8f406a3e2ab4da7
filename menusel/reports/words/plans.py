"""A plan in sentences, for the page and the command line alike. All of it is plain text."""

from menusel.planning.course import Course
from menusel.planning.curve import Step
from menusel.planning.model.event import Service
from menusel.planning.plan import CoursePlan, Plan
from menusel.planning.serving.smallest import Bottleneck, Serving
from menusel.planning.survey import NO_NEEDS
from menusel.reports.words.guests import who
from menusel.reports.words.phrases import NOBODY_SERVED, counted, listed, money, number, servings
from menusel.selection.solution import Limit, Solution


def headline(plan: Plan) -> str:
    both = (found for part in plan.courses for found in (part.plated, part.buffet))
    unproven = any(found.order is not None and not found.proven for found in both)
    return _orders_in_brief(plan) + " These are the best found in the time allowed." * unproven


def _orders_in_brief(plan: Plan) -> str:
    if not plan.fed:
        return NOBODY_SERVED
    plated, buffet = plan.servings("plated"), plan.servings("buffet")
    if plated is None or buffet is None:
        return f"Plated: {_size_or_none(plan, 'plated')}. Buffet: {_size_or_none(plan, 'buffet')}."
    costs, currency = (plan.cost("plated"), plan.cost("buffet")), plan.survey.rows.currency
    if plan.survey.event.settings.minimise == "cost" and costs[0] and costs[1]:
        return (
            f"Plated: {money(costs[0], currency)} for {counted(plated, 'serving')}. Buffet: "
            f"{money(costs[1], currency)} for {number(buffet)}, which costs "
            f"{_times(costs[1] / costs[0])}."
        )
    times = _times(buffet / plated)
    return f"Plated: {counted(plated, 'serving')}. Buffet: {number(buffet)}, which is {times}."


def _times(ratio: float) -> str:
    return (
        "the same"
        if ratio == 1
        else f"{ratio:.{2 if abs(ratio - 1) >= 0.005 else 4}f} times as much"
    )


def _size_or_none(plan: Plan, service: Service) -> str:
    if (size := plan.servings(service)) is not None:
        return counted(size, "serving")
    conflict = any(part.solutions[service].conflict for part in plan.courses)
    return "no order meets the limits" if conflict else "no order was found in time"


def proof(course: Course, found: Solution, currency: str) -> str:
    by_cost = course.instance.objective == "cost"
    if found.order is None:
        return why_no_order(course, found)
    if found.proven:
        return f"Proven to be the {'cheapest' if by_cost else 'smallest'} order that works."
    bound = (
        money(found.lower_bound, currency)
        if by_cost
        else servings(course.weight(found.lower_bound))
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


def waste(plan: Plan) -> str | None:
    if (found := plan.waste) is None:
        return None
    if found.range:
        low, high = found.range
        return (
            f"The waste of pessimism is between {low:.2f} and {high:.2f}. Allow more time to "
            "narrow it."
        )
    if found.buffet == found.plated:
        return "The waste of pessimism is 1: letting guests serve themselves takes no extra food."
    return (
        f"The waste of pessimism is {found.ratio:.2f}: to be sure that everyone eats at a buffet "
        f"takes {counted(found.buffet - found.plated, 'serving')} more than plating, "
        f"{number(found.buffet)} against {number(found.plated)}."
    )


def both_and_waste(plan: Plan) -> str:
    """The two orders and the waste of pessimism, with no figure given twice."""
    found, text = plan.waste, headline(plan)
    text += f" The {len(plan.courses)} courses are added together." * (len(plan.courses) > 1)
    sizes = plan.servings("plated"), plan.servings("buffet")
    by_size = plan.survey.event.settings.minimise == "servings"
    if found and by_size and not found.range and sizes == (found.plated, found.buffet):
        return f"{text} The ratio, {found.ratio:.2f}, is the waste of pessimism."
    return " ".join(filter(None, (text, waste(plan), walk_ins(plan))))


def walk_ins(plan: Plan) -> str | None:
    count, base = plan.survey.event.settings.walk_ins.count, plan.waste
    plated, buffet = plan.servings("plated"), plan.servings("buffet")
    if not count or base is None or plated is None or buffet is None:
        return None
    text = f"The waste of pessimism leaves out the {counted(count, 'walk-in')}."
    if plan.survey.event.settings.minimise == "cost":
        return text
    return (
        f"{text} They add {counted(plated - base.plated, 'serving')} plated, and "
        f"{number(buffet - base.buffet)} at a buffet."
    )


def causes(part: CoursePlan, most: int = 4) -> list[str]:
    """Who makes the buffet larger than the plated order."""
    buffet = part.serving("buffet")
    if buffet is None or part.waste is None or part.waste.buffet == part.waste.plated:
        return []
    found = buffet.bottlenecks()
    hard = [b for b in found if any(d.kind.needs != NO_NEEDS for d in b.diners)] or found
    texts = [cause(part.course, bottleneck) for bottleneck in hard[:most]]
    more = len(hard) - most
    verb = "adds" if more == 1 else "add"
    return texts + [f"{counted(more, 'more group')} {verb} to it in the same way."] * (more > 0)


def cause(course: Course, bottleneck: Bottleneck) -> str:
    guests = listed((who(diners) for diners in bottleneck.diners), most=3, more="more groups")
    dishes = listed(course.names(bottleneck.options), most=4, last="or")
    verb = "relies" if sum(diners.heads for diners in bottleneck.diners) == 1 else "rely"
    rivals = counted(bottleneck.rivals, "guest")
    if bottleneck.demand != bottleneck.rivals:
        rivals += f", who eat {servings(bottleneck.demand)} between them,"
    return (
        f"{guests} {verb} on {dishes}. In all, {rivals} could take that, so the buffet holds "
        f"{counted(bottleneck.servings, 'serving')} of it."
    )


def totals(serving: Serving, currency: str) -> str:
    size, cost = serving.course.size(serving.order), serving.course.cost(serving.order)
    text = f"{counted(size, 'serving')}, {number(serving.left_over)} left over"
    return text + (f", {money(cost, currency)}" if cost else "")


def order_summary(plan: Plan, service: Service) -> str:
    """What an order costs, and whether it is proven best, over all its courses."""
    served = [serving for part in plan.courses if (serving := part.serving(service))]
    if len(served) < len(plan.courses) or not plan.fed:
        return ""
    first = plan.courses[0]
    proven = all(part.solutions[service].proven for part in plan.courses)
    claim = proof(first.course, first.solutions[service], "") if proven else ""
    return f"{_costs(plan, service, served)} {claim}".strip()


def _costs(plan: Plan, service: Service, served: list[Serving]) -> str:
    rows = plan.survey.rows
    if (total := plan.cost(service)) is None:
        unpriced = [line.item.name for s in served for line in s.lines if line.cost is None]
        priced = any(offer.price is not None for item in rows.menu for offer in item.offers)
        return f"The cost is not known: there is no price for {listed(unpriced)}." * priced
    heads = sum(kind.heads for kind in {d.kind for s in served for d in s.course.diners})
    typically = "" if service == "plated" else " in a typical queue"
    wasted = sum(serving.left_over_cost or 0 for serving in served)
    return (
        f"It costs {money(total, rows.currency)}, or {money(total / heads, rows.currency)} a head. "
        f"The leftovers cost {money(wasted, rows.currency)}{typically}."
    )


def plates(serving: Serving) -> list[str]:
    return [
        f"{h.party.name}: {serving.course.items[h.parts[0][0]].name}"
        + (f" ({h.heads:,} plates)" if h.heads > 1 else "")
        for h in serving.helpings()
    ]


def advice(plan: Plan, steps: list[Step], step: Step) -> str:
    each = " in each course" if len(plan.courses) > 1 else ""
    start = f"Set aside {'up to ' * bool(each)}{counted(step.plates, 'plate')}{each} and"
    if plan.survey.event.settings.minimise == "cost":
        new, old = (money(s.weight, plan.survey.rows.currency) for s in (step, steps[0]))
        offer = f"pay {new}"
    else:
        offer, old = f"order {counted(step.servings, 'serving')}", number(steps[0].servings)
    return f"{start} {offer}." if steps[0].plates else f"{start} {offer} in place of {old}."
