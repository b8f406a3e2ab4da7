"""The planner's own order in sentences: what it comes to, and whom it fails."""

from menusel.planning.course import Course
from menusel.planning.own_order.order_status import Outcome
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import Line
from menusel.reports.words.guests import who
from menusel.reports.words.phrases import counted, listed, money, number, percent
from menusel.reports.words.quantities import about, quantity, quantity_of
from menusel.reports.words.serving import who_is_short


def totals(outcome: Outcome) -> str:
    order, placed = outcome.served, outcome.status.placed
    currency, parts = order.survey.rows.currency, []
    agreed = placed.cost if placed and not outcome.differences else None
    apart = ", without the separate meals" * any(served.separate for served in order.courses)
    if agreed and order.cost and agreed != order.cost:
        parts.append(
            f"It cost {money(agreed, currency)} as placed{apart}, and comes to "
            f"{money(order.cost, currency)} on today's menu."
        )
    elif cost := agreed or order.cost:
        parts.append(f"It costs {money(cost, currency)}{apart}.")
    elif any(offer.price for served in order.courses for offer in served.course.offers):
        lines = (line for served in order.courses for line in served.lines)
        if unpriced := dict.fromkeys(line.item.name for line in lines if line.cost is None):
            parts.append(f"The cost is not known: there is no price for {listed(unpriced)}.")
    if not (left := round(sum(served.left_over for served in order.courses), 1)):
        return " ".join([*parts, "Nothing is left over."])
    worth = [served.left_over_cost for served in order.courses]
    lost = 0 if None in worth else sum(filter(None, worth))
    over = " over all the courses" * (len(order.courses) > 1)
    value = f", worth {money(lost, currency)}" * bool(lost)
    return " ".join([*parts, f"It has {about(left)} to spare{over}{value}."])


def course_heading(course: Course, served: ServedCourse | None) -> str:
    needed = about(course.servings(course.instance.demand))
    if not (served and served.lines):
        return f"{course.name}: guests need {needed}"
    return f"{course.name}: {quantity_of(course, served.lines)}. Guests need {needed}."


def size(course: Course, o: int, units: int, spare: float) -> tuple[str, str]:
    """How much of one size is ordered, and the rest that is known of it, or of one unit if none."""
    offer = course.offers[o]
    line = Line(course.items[o], offer, units or 1, 0)
    amount, facts = quantity(course, line), []
    if offer.serves != 1 and "serving" not in amount:
        facts.append(f"feeds {number(round(line.servings, 1))}")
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
    if served.risk and not served.works:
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
