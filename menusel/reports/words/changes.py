"""Whether a placed order still holds, and the message that tells the caterer what has changed."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from menusel.planning.model.event import Event
from menusel.planning.model.menu import Offer
from menusel.planning.own_order.news import Allergy, Move, Reason, SeparateMeal
from menusel.planning.own_order.order_status import OrderStatus, Outcome, order_status
from menusel.planning.survey import survey
from menusel.reports.words.needs import for_the_kitchen
from menusel.reports.words.phrases import counted, listed, money, number
from menusel.reports.words.plate import course_title
from menusel.reports.words.promises import Promise, assuming
from menusel.reports.words.serving import counted_on

_REASONS: dict[Reason, str] = {
    "unsuited": "not known to suit them now",
    "gone": "no longer on the menu",
    "chosen": "a new choice",
    "room": "so that another guest can eat",
}


def placed_verdict(event: Event) -> str | None:
    """One line on the placed order of any event. None if no order is placed."""
    if event.placed is None:
        return None
    if (found := survey(event)).rows.problems or (own := order_status(found)) is None:
        return f"{placed_on(event.placed.date)}. It cannot be checked until the tables are mended."
    return f"{placed_on(event.placed.date)}. {verdict(own)}"


def placed_on(iso: str) -> str:
    return f"Your order was placed on {day(iso)}"


def day(iso: str) -> str:
    with suppress(ValueError):
        found = date.fromisoformat(iso)
        return f"{found.day} {found:%B %Y}"
    return iso


def verdict(own: OrderStatus) -> str:
    served, is_open = own.now.served, "open" in own.ways.values()
    not_said = own.survey.heads_not_said()
    if any(not meal.works and meal.way != "open" for meal in served.meals) or own.news.separate:
        text = "It does not feed everyone as things stand."
    elif not served.works:
        text = "The chance that someone goes without is now more than you allow."
    elif not own.holds:
        text = "There is enough food, but some guests would not get the dish that they chose."
    elif short := served.lacking:
        names = listed(dict.fromkeys(course_title(each.course).lower() for each in short))
        text = f"{Promise.HAS_COURSES.worded(not_said)}, but it is short of {names}."
    elif is_open:
        text = f"It {Promise.AS_LIKELY.worded(not_said)}."
    else:
        apart = any(course.separate for course in served.courses)
        text = f"{'With the separate meals it' if apart else 'It'} still "
        text += f"{Promise.FEEDS.worded(not_said)}."
        if capped := [meal for meal in served.meals if meal.not_counted]:
            most = listed(f"{counted_on(meal):,} come {_to(meal.name)}".strip() for meal in capped)
            text = f"{text[:-1]}, {'and ' if not_said else ''}if at most {most}."
    new = (x for x in own.news.allergies if x.old_table is None)
    if heads := sum(own.news.allergies[x] for x in new if not x.tag.endswith("intolerance")):
        return f"{text} Tell the caterer of {_some(heads, 'new allergy')}."
    if "fewer" in own.remedies and not to_tell(own.now):
        return f"{text} Fewer are coming, so you could order less."
    if any(map(to_tell, own.remedies.values())):
        return f"{text} There is a change to tell the caterer."
    return text


def message(outcome: Outcome) -> str:
    """A change in one line, as it is kept on record. Empty if there is nothing to tell."""
    return "; ".join(to_tell(outcome))


def to_tell(outcome: Outcome) -> list[str]:
    """Each thing that the caterer must hear, with no guest's name."""
    own = outcome.status
    meals = own.survey.rows.meals
    return [
        *_package_changes(outcome),
        *quantities(outcome),
        *(_allergy(found, heads, meals) for found, heads in own.news.allergies.items()),
        *(_separate(found, heads, "new", own) for found, heads in own.news.separate.items()),
        *(_separate(found, heads, "cancelled", own) for found, heads in own.news.cancelled.items()),
    ]


def quantities(outcome: Outcome) -> list[str]:
    """The changes to each meal, as "+2 Risotto, -1 Beef"."""
    changes: dict[str, list[str]] = {}
    for course, offer, units in outcome.differences:
        size = "" if offer.key not in course.names(frozenset(course.dish_of)) else _size(offer)
        changes.setdefault(course.meal, []).append(f"{units:+,} {offer.key}{size}")
    for line in outcome.status.gone:
        if line not in outcome.gone:
            changes.setdefault(line.meal, []).append(f"-{line.quantity} {line.dish}")
    return [f"{meal}: " * bool(meal) + ", ".join(some) for meal, some in changes.items()]


def effect(outcome: Outcome) -> str:
    """Of a change that is enough."""
    not_said = outcome.status.survey.heads_not_said()
    if "open" in outcome.status.ways.values():
        text = assuming("With this change, it is as sure as you asked.", not_said)
    else:
        text = f"With this change, {Promise.EATS.worded(not_said)}."
    before, after = outcome.status.now.served.cost, outcome.served.cost
    if before is not None and after is not None and before != after and not outcome.status.gone:
        amount = money(abs(after - before), outcome.served.survey.rows.currency)
        text += f" It costs {amount} {'more' if after > before else 'less'}."
    return text + " Time ran out before a smaller one was ruled out." * outcome.hurried


def why_not_mended(outcome: Outcome) -> str:
    if outcome.hurried:
        return "Time ran out before a change was found that is enough. Allow more time under Plan."
    return (
        "No change that is enough was found within the limits on the dishes. Raise a limit, or add "
        "a dish."
    )


def gone(own: OrderStatus) -> str | None:
    lines = [f"{x.quantity} × {x.dish}" + f" for {x.meal}" * bool(x.meal) for x in own.gone]
    if not lines:
        return None
    return (
        f"The order has {listed(lines)}, which the menu no longer lists. That food is not counted, "
        "since nothing is known of who can eat it."
    )


def move(found: Move) -> str:
    party, was = found.party, listed(found.was)
    who = party.name if party.heads == 1 else f"One or more of “{party.name}”"
    at, why = f"{found.meal}: " * bool(found.meal), _REASONS[found.reason]
    if found.now:
        return f"{at}{who} has {listed(found.now)} in place of {was} ({why})."
    return f"{at}{who} no longer has a plate of {was} ({why})."


def _package_changes(outcome: Outcome) -> Iterator[str]:
    own = outcome.status
    before = {order.meal: order.heads for order in own.now.served.bill.packages}
    before |= {bought.meal: bought.heads for bought in (own.placed.packages if own.placed else ())}
    for order in outcome.served.bill.packages:
        if (was := before.get(order.meal, 0)) != order.heads:
            text = f"{order.package.name} for {counted(order.heads, 'head')}"
            text += f", in place of {was:,}" if was else ""
            yield f"{order.meal}: {text}" if order.meal else text


def _to(meal: str) -> str:
    return f"to {meal}" if meal else ""


def _size(offer: Offer) -> str:
    """So that a tray is not taken for a plate."""
    if offer.serves == 1:
        return ""
    return f" ({offer.unit or f'serves {number(round(float(offer.serves), 1))}'})"


def _allergy(found: Allergy, heads: int, meals: list[str]) -> str:
    noun = found.tag if found.tag.endswith(("allergy", "intolerance")) else f"{found.tag} guest"
    at = f" for {listed(found.meals, len(meals))}" * (len(found.meals) < len(meals))
    if found.old_table is None:
        return f"{_some(heads, f'new {noun}')}{_table('at', found.table)}{at}"
    moved = f"moved{_table('from', found.old_table)} to" if found.old_table else "seated at"
    return f"{_some(heads, noun)}{_table(moved, found.table)}{at}"


def _separate(found: SeparateMeal, heads: int, which: str, own: OrderStatus) -> str:
    needs = for_the_kitchen(own.survey, found.needs, found.own_words)
    everywhere = {(c.meal, c.name) for c in own.orders if c.helpings} == set(found.courses)
    where = "" if everywhere else f" for {listed(_courses(found), len(found.courses))}"
    return f"{_some(heads, f'{which} separate meal')}{where}{_table('at', found.table)}: {needs}"


def _courses(found: SeparateMeal) -> Iterator[str]:
    return (name if meal in ("", name) else f"{meal} ({name})" for meal, name in found.courses)


def _table(before: str, table: str) -> str:
    return f" {before} {'table ' * ('table' not in table.casefold())}{table}" * bool(table)


def _some(heads: int, noun: str) -> str:
    return f"one {noun}" if heads == 1 else counted(heads, noun)
