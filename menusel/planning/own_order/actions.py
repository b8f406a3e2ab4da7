"""What the planner does with an order of their own. Each returns a new event."""

from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from menusel.planning.editing import edits
from menusel.planning.editing.renames import keys_followed
from menusel.planning.facts import bought
from menusel.planning.model.errors import TableError
from menusel.planning.model.event import BoughtPackage, Event, Message, OrderLine, Placed
from menusel.planning.model.identities import identified
from menusel.planning.order_lines import lines_of, read_order
from menusel.planning.own_order.order_status import Outcome, order_status
from menusel.planning.plate.layout import plate_at
from menusel.planning.survey import survey


def made_own(event: Event, lines: Iterable[OrderLine]) -> Event:
    """The package that the lines are of is fixed, so that a change of guests cannot switch it."""
    event = edits.with_settings(replace(event, order=tuple(lines)), service="placed")
    has_packages = bool(bought.as_bought(event).terms.packages)
    found = survey(event) if has_packages and event.order else None
    for meal in found.rows.meals if found and not found.rows.problems else ():
        package = plate_at(survey(event), meal).package
        event = edits.with_meal(event, meal, package=package.name if package else "")
    return event


def editable_lines(event: Event) -> tuple[OrderLine, ...]:
    """The planner's own lines. Those of a placed order come under today's names for its meals."""
    if event.placed and event.order == event.placed.order:
        found = order_status(survey(event))
        return found.placed.order if found and found.placed else event.order
    return event.order


def with_quantity(event: Event, meal: str, key: str, units: int) -> Event:
    """Lines that cannot be read stay, to be mended."""
    lines = editable_lines(event)
    orders, problems = read_order(survey(event), lines)
    changed = []
    for course, order in orders.items():
        pairs = zip(course.offers, order, strict=True)
        new = (units if (course.meal, offer.key) == (meal, key) else old for offer, old in pairs)
        changed += lines_of(course, tuple(new))
    unread = {problem.row for problem in problems}
    return made_own(event, (*changed, *(x for row, x in enumerate(lines) if row in unread)))


def with_line(event: Event, old: OrderLine, new: OrderLine | None) -> Event:
    lines = (new if line == old else line for line in editable_lines(event))
    return made_own(event, filter(None, lines))


def placed_on(event: Event, date: str) -> Event:
    """An order that is empty, cannot be read or is placed already is left as it is."""
    found = survey(event := identified(event))
    try:
        own = None if event.placed or found.rows.problems else order_status(found)
    except TableError:
        own = None
    return event if own is None else _recorded(event, Placed(date), own.now)


def with_date(event: Event, date: str) -> Event:
    return replace(event, placed=event.placed and replace(event.placed, date=date))


def told(event: Event, outcome: Outcome, message: Message | None = None) -> Event:
    """Nothing is recorded if the event has changed since the planner was shown this outcome."""
    shown = outcome.served.survey.event
    if event.placed is None or replace(event, name=shown.name, date=shown.date) != shown:
        return event
    messages = (*event.placed.messages, *filter(None, [message]))
    return _recorded(event, replace(event.placed, messages=messages), outcome)


def without_change(event: Event) -> Event:
    return replace(event, order=event.placed.order if event.placed else event.order)


def taken_back(event: Event) -> Event:
    """A line for a size that the menu has since withdrawn stays, to be mended."""
    event = replace(event, order=editable_lines(event))
    return keys_followed(event, replace(event, placed=None))


def _recorded(event: Event, placed: Placed, outcome: Outcome) -> Event:
    placed = replace(
        placed,
        order=outcome.lines,
        bookings=tuple(outcome.bookings.values()),
        ways=tuple(outcome.status.ways.items()),
        cost=None if outcome.gone else outcome.served.cost,
        sizes=bought.sizes_in(event, outcome.lines),
        packages=tuple(_packages(event, outcome)),
    )
    before = replace(event, order=outcome.lines)
    after = keys_followed(before, replace(before, placed=placed))
    return made_own(after, after.order)


def _packages(event: Event, outcome: Outcome) -> Iterator[BoughtPackage]:
    offered = {package.name.strip(): package for package in bought.as_bought(event).terms.packages}
    for order in outcome.served.bill.packages:
        yield BoughtPackage(offered[order.package.name], order.heads, order.meal)
