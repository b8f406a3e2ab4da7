"""The planner's own order in sentences: what it comes to, and whom it fails."""

import math

from menusel.planning.bill import total_of
from menusel.planning.course import Course
from menusel.planning.own_order.order_status import Outcome
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import Line
from menusel.reports.words import quote
from menusel.reports.words.guests import who
from menusel.reports.words.phrases import counted, listed, money, percent
from menusel.reports.words.plate import course_title
from menusel.reports.words.quantities import about, amount_in, quantity, quantity_of
from menusel.reports.words.serving import who_is_short


def totals(outcome: Outcome) -> str:
    order, placed = outcome.served, outcome.status.placed
    currency, parts = order.survey.rows.currency, []
    agreed = placed.cost if placed and not outcome.differences else None
    before = f", {missing}" if (missing := quote.left_out_of(order.bill)) else ""
    if agreed and order.cost and agreed != order.cost:
        parts.append(
            f"It cost {money(agreed, currency)} as placed{before}, and comes to "
            f"{money(order.cost, currency)} on today's menu."
        )
    elif cost := agreed or order.cost:
        parts.append(f"It costs {money(cost, currency)}{before}.")
    elif why := quote.why_no_total(order):
        parts.append(why)
    lost = total_of(served.left_over_cost for served in order.courses)
    if not any(round(served.left_over, 1) for served in order.courses):
        parts.append("Nothing is left over.")
    elif len(order.courses) == 1:
        worth = f", worth {money(lost, currency)}" if lost else ""
        left = amount_in(order.courses[0].course, order.courses[0].left_over)
        parts.append(f"It has {left} to spare{worth}.")
    elif lost:
        parts.append(f"What it has to spare is worth {money(lost, currency)}.")
    return " ".join(parts)


def course_heading(course: Course, served: ServedCourse | None) -> str:
    demand = served.wishes.instance.demand if served else course.instance.demand
    title, needed = course_title(course), amount_in(course, course.servings(demand))
    if not course.helpings:
        return f"{title}: not on the plate"
    if not (served and served.lines):
        return f"{title}: guests need {needed}"
    return f"{title}: {quantity_of(course, served.lines)}. Guests need {needed}."


def size(course: Course, o: int, units: int, spare: float) -> tuple[str, str]:
    """How much of one size is ordered, and the rest that is known of it, or of one unit if none."""
    offer = course.offers[o]
    line = Line(course.items[o], offer, units or 1, 0)
    amount, facts = quantity(course, line), []
    is_told = offer.serves == 1 or "serving" in amount or course.part.by_the_piece
    if line.servings >= 1 and not is_told:
        facts.append(f"feeds {math.floor(line.servings):,}")
    if line.cost:
        facts.append(money(line.cost, course.survey.rows.currency))
    if round(spare, 1):
        facts.append(f"{about(spare)} to spare")
    if units:
        return amount, ", ".join(facts)
    return "", ", ".join([f"none yet; each is {amount.removeprefix('1 × ')}", *facts])


def failings(outcome: Outcome) -> list[str]:
    """Who could go hungry or miss their choice, in every course."""
    titled, where = len(outcome.served.courses) > 1, dict[str, list[str]]()
    for served in outcome.served.courses:
        for text in failings_in(outcome, served):
            where.setdefault(text, []).append(served.course.title)
    return [f"{listed(titles, len(titles))}: " * titled + text for text, titles in where.items()]


def failings_in(outcome: Outcome, served: ServedCourse) -> list[str]:
    if short := who_is_short(served):
        return [short]
    if served.risk and served in outcome.served.lacking:
        return [_likeliest_hungry(served)]
    names: dict[str, list[str]] = {}
    for party, heads, chosen in outcome.unmet[served]:
        name = party.name if party.heads == 1 else f"{heads:,} of “{party.name}”"
        names.setdefault(listed(chosen, last="or"), []).append(name)
    return [f"There is no {dish} for {listed(some)}, who chose it." for dish, some in names.items()]


def limits_broken(served: ServedCourse) -> list[str]:
    course, found = served.course, []
    for offer, units in zip(course.offers, served.order, strict=True):
        if (most := offer.limits.at_most) is not None and units > most:
            found.append(f"{offer.key} is limited to {most:,}.")
        elif not offer.limits.allows(units):
            found.append(
                f"The least that can be ordered of {offer.key} is {offer.limits.raised(1):,}."
            )
    most = course.instance.max_options
    if most and (dishes := course.instance.variety(served.order)) > most:
        found.append(f"It has {counted(dishes, 'dish')}, and your limit is {most:,}.")
    return found


def _likeliest_hungry(served: ServedCourse) -> str:
    assert served.risk
    bad: dict[str, int] = {}
    for want, queues in zip(served.wishes.wants, served.risk.bad_by_group, strict=True):
        name = who(served.course.diners[want.group])
        bad[name] = max(queues, bad.get(name, 0))
    worst = sorted((name for name in bad if bad[name]), key=lambda name: -bad[name])
    return (
        f"Someone goes without in about {percent(served.risk.chance)} of queues, most often among "
        f"{listed(worst[:3])}."
    )
