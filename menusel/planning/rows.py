"""The tables' rows as numbers, with every fault that stands in the way."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from rapidfuzz import fuzz, process

from menusel.planning import cells
from menusel.planning.errors import Problem, Table
from menusel.planning.event import Dish, Event, Guest, OrderLine
from menusel.selection.instance import QUARTERS, Option

MOST_HEADS = 1_000_000
MOST_DISHES = 500
ONLY_COURSE = "Main"
WALK_INS = "Walk-ins"

_T = TypeVar("_T")


@dataclass(frozen=True, slots=True)
class Party:
    """A row of guests who are coming. Walk-ins have no `row`."""

    row: int | None
    name: str
    heads: int
    portion: int
    can_eat: frozenset[int] | None
    guest: Guest


@dataclass(frozen=True)
class MenuItem:
    row: int
    name: str
    course: str
    option: Option
    dish: Dish
    serves_a_range: bool = False


def name_key(name: str) -> str:
    return " ".join(name.replace(",", " ").replace(";", " ").casefold().split())


@dataclass
class Rows:
    """A row with a fault is kept with stand-in numbers, so that the rest can still be shown."""

    menu: list[MenuItem] = field(default_factory=list)
    parties: list[Party] = field(default_factory=list)
    left_out: dict[str, int] = field(default_factory=lambda: {"no": 0, "undecided": 0})
    currency: str = ""
    problems: list[Problem] = field(default_factory=list)
    positions: dict[str, int] = field(default_factory=dict)

    def fault(self, table: Table, row: int | None, text: str) -> None:
        self.problems.append(Problem(table, row, text))

    def cell(self, table: Table, row: int, read: Callable[[], _T], otherwise: _T) -> _T:
        try:
            return read()
        except cells.CellError as error:
            self.fault(table, row, str(error))
            return otherwise

    def unknown_dish(self, name: str) -> str:
        near = process.extractOne(
            name, [item.name for item in self.menu], scorer=fuzz.ratio, score_cutoff=70
        )
        remedy = f"Did you mean “{near[0]}”?" if near else "Correct it, or add that dish."
        return f"“{name}” is not one of the dishes. {remedy}"


def read_rows(event: Event) -> Rows:
    rows = Rows()
    for row, dish in enumerate(event.dishes):
        if dish != Dish():
            _add_dish(rows, row, dish)
    _check_menu(rows, event)
    choices: dict[tuple[str, ...], tuple[frozenset[int] | None, list[str]]] = {(): (None, [])}
    for row, guest in enumerate(event.guests):
        if guest != Guest():
            if guest.can_eat not in choices:
                choices[guest.can_eat] = _dishes_named(rows, guest.can_eat)
            _add_guest(rows, row, guest, event, *choices[guest.can_eat])
    _check_guests(rows)
    if (walk_ins := event.settings.walk_ins).count > 0:
        guest = Guest(WALK_INS, tags=walk_ins.tags)
        rows.parties.append(Party(None, WALK_INS, walk_ins.count, QUARTERS, None, guest))
    return rows


def read_order(rows: Rows, lines: Sequence[OrderLine]) -> tuple[list[int], list[Problem]]:
    """Units of each dish on the menu. A dish that is listed twice is added up."""
    faults, units = Rows(), [0] * len(rows.menu)
    for row, line in enumerate(lines):
        if line == OrderLine():
            continue
        quantity = faults.cell("order", row, lambda: cells.whole(line.quantity, "Quantity"), 0)  # noqa: B023
        if not line.dish.strip():
            faults.fault("order", row, "The dish is missing. Name it, or delete the row.")
        elif (position := rows.positions.get(name_key(line.dish))) is None:
            faults.fault("order", row, rows.unknown_dish(line.dish))
        else:
            units[position] += quantity
    return units, faults.problems


def _add_dish(rows: Rows, row: int, dish: Dish) -> None:
    def limit(text: str, column: str) -> int | None:
        return (
            rows.cell("dishes", row, lambda: cells.whole(text, column), None)
            if text.strip()
            else None
        )

    name = dish.name.strip()
    if not name_key(name):
        rows.fault("dishes", row, "The name is missing. Name the dish, or delete the row.")
        return
    if name_key(name) in rows.positions:
        rows.fault("dishes", row, f"“{name}” is listed twice. Rename one, or delete it.")
        return
    serves, ranged = rows.cell("dishes", row, lambda: cells.serving_size(dish.serves), (1, False))
    price, currency = rows.cell("dishes", row, lambda: cells.price(dish.price), cells.price(""))
    if currency and rows.currency and currency[-1] != rows.currency[-1]:
        rows.fault("dishes", row, f"Price is in {currency}, not {rows.currency}. Use one currency.")
    rows.currency = rows.currency or currency
    at_least, at_most = limit(dish.at_least, "At least") or 0, limit(dish.at_most, "At most")
    option = Option(
        serves, price, at_least, at_most, limit(dish.minimum_order, "Minimum order") or 1
    )
    if at_most is not None and option.raised(0) > at_most:
        text = f"{option.raised(0)} units must be ordered, but At most is {at_most}. Change one."
        rows.fault("dishes", row, text)
    same = (item.course for item in rows.menu if name_key(item.course) == name_key(dish.course))
    course = next(same, dish.course.strip() or ONLY_COURSE)
    rows.positions[name_key(name)] = len(rows.menu)
    rows.menu.append(MenuItem(row, name, course, option, dish, ranged))


def _check_menu(rows: Rows, event: Event) -> None:
    if not rows.menu and not rows.problems:
        rows.fault(
            "dishes", None, "There are no dishes. Add at least one, with how many it serves."
        )
    if len(rows.menu) > MOST_DISHES:
        rows.fault("dishes", None, f"There are over {MOST_DISHES} dishes. Delete some.")
    several_courses = len({item.course for item in rows.menu}) > 1
    for item in rows.menu:
        if several_courses and not item.dish.course.strip():
            rows.fault(
                "dishes", item.row, f"“{item.name}” has no course, though others do. Give it one."
            )
        if event.settings.minimise == "cost" and item.option.price is None:
            text = (
                f"“{item.name}” has no price. Give it one, or minimise servings in place of cost."
            )
            rows.fault("dishes", item.row, text)


def _dishes_named(rows: Rows, names: tuple[str, ...]) -> tuple[frozenset[int], list[str]]:
    """A name with commas arrives in pieces, so the longest run that names a dish is taken."""
    found, unknown, at = set(), [], 0
    while at < len(names):
        ends = range(min(len(names), at + 6), at, -1)
        runs = ((end, rows.positions.get(name_key(" ".join(names[at:end])))) for end in ends)
        end, position = next(((e, p) for e, p in runs if p is not None), (at + 1, None))
        if position is None:
            unknown.append(names[at])
        else:
            found.add(position)
        at = end
    return frozenset(found), unknown


def _add_guest(
    rows: Rows,
    row: int,
    guest: Guest,
    event: Event,
    can_eat: frozenset[int] | None,
    unknown: list[str],
) -> None:
    coming = guest.attending == "yes" or (
        guest.attending == "undecided" and event.settings.include_undecided
    )
    # A fault in a row that is left out stops nothing.
    faults = rows if coming else Rows()
    heads = faults.cell(
        "guests", row, lambda: cells.whole(guest.count.strip() or "1", "Count", least=1), 1
    )
    if not coming:
        rows.left_out[guest.attending] += heads
        return
    portion = rows.cell("guests", row, lambda: cells.portion(guest.portion), QUARTERS)
    if rows.menu:
        for name in unknown:
            rows.fault("guests", row, f"Under Can eat, {rows.unknown_dish(name)}")
    name = guest.name.strip() or f"Guest {row + 1}"
    rows.parties.append(Party(row, name, heads, portion, can_eat, guest))


def _check_guests(rows: Rows) -> None:
    if not rows.parties:
        declined = "Every guest has declined or is undecided. Add one, or change an RSVP."
        none = "There are no guests. Add at least one."
        rows.fault("guests", None, declined if any(rows.left_out.values()) else none)
    if sum(party.heads for party in rows.parties) > MOST_HEADS:
        rows.fault("guests", None, f"There are over {MOST_HEADS:,} heads. Check the counts.")
