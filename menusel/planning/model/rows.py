"""The tables' rows as numbers, with every fault that stands in the way."""

import math
from dataclasses import dataclass, field
from functools import cached_property

from menusel.diet.answers.text_checks import needs_in_name
from menusel.diet.records import Statement
from menusel.language.word_lists import WORDS
from menusel.planning.meals.attendance import attendance_at, meal_named
from menusel.planning.model import cells
from menusel.planning.model.bounds import MOST_HEADS, excesses
from menusel.planning.model.errors import Faults
from menusel.planning.model.event import Attendance, Event, Guest
from menusel.planning.model.menu import FOR_CHILDREN, Menu, MenuItem, name_key
from menusel.planning.model.menu_reading import read_menu
from menusel.selection.instance import QUARTERS

WALK_INS = "Walk-ins"
LEFT_OUT = ("no", "undecided", "no meal")
"""Why a guest is not planned for."""

_MOST_SUGGESTED_HELPINGS = 12
_MOST_AMOUNT = 2**31 - 2
"""The flow that checks every order counts in 32 bits."""


@dataclass(frozen=True, slots=True)
class Party:
    """A row of guests who are coming, and the meals that they come to. Walk-ins have no `row`."""

    row: int | None
    name: str
    heads: int
    portion: int
    can_eat: frozenset[int] | None
    guest: Guest
    meals: frozenset[str]

    @property
    def statement(self) -> Statement:
        return _statement_of(self.guest)

    @property
    def is_child(self) -> bool:
        chose = any(FOR_CHILDREN.search(words.rpartition(": ")[2]) for words in self.guest.choices)
        return self.guest.child or self.portion <= QUARTERS // 2 or chose

    @property
    def is_supplier(self) -> bool:
        return any(map(WORDS["suppliers"].found_in, (*self.guest.choices, self.guest.ticket)))


@dataclass
class Rows:
    """A row with a fault is kept with stand-in numbers, so that the rest can still be shown."""

    dishes: Menu
    problems: Faults
    parties: list[Party] = field(default_factory=list)
    left_out: dict[str, int] = field(default_factory=lambda: dict.fromkeys(LEFT_OUT, 0))

    @property
    def menu(self) -> list[MenuItem]:
        return self.dishes.items

    @property
    def currency(self) -> str:
        return self.dishes.currency

    @cached_property
    def meals(self) -> list[str]:
        """In the menu's order. A dish that comes again later does not bring that meal forward."""
        firsts = (item.meals[0] for item in self.menu)
        return list(dict.fromkeys([*firsts, *(m for item in self.menu for m in item.meals)])) or [
            ""
        ]

    def position(self, dish: str) -> int | None:
        return self.dishes.positions.get(name_key(dish))


def has_not_said(guest: Guest) -> bool:
    """Whether nothing is known of their needs. Any need or dish in their row outweighs the mark."""
    return guest.has_not_said and not guest.can_eat and _statement_of(guest) == Statement()


def _statement_of(guest: Guest) -> Statement:
    """A row named "Vegans" is vegan, unless its dishes are listed."""
    named = "" if guest.can_eat else needs_in_name(guest.name)
    repeated = named.casefold() in f"{guest.diet} {guest.allergies}".casefold()
    return Statement(guest.tags, guest.diet, guest.allergies, "" if repeated else named)


def name_in_row(guest: Guest, row: int) -> str:
    return guest.name.strip() or f"Guest {row + 1}"


def read_rows(event: Event) -> Rows:
    if faults := Faults(excesses(event)):
        return Rows(Menu(), faults)
    rows = Rows(read_menu(event, faults), faults)
    reader = _GuestReader(event, rows)
    for row, guest in enumerate(event.guests):
        if not guest.is_blank:
            reader.add(row, guest)
    _check_guests(rows)
    if (walk_ins := event.settings.walk_ins).count > 0:
        guest, meals = Guest(WALK_INS, tags=walk_ins.tags), frozenset(rows.meals)
        rows.parties.append(Party(None, WALK_INS, walk_ins.count, QUARTERS, None, guest, meals))
    _check_amounts(event, rows)
    return rows


class _GuestReader:
    def __init__(self, event: Event, rows: Rows) -> None:
        self._rows, self._meals = rows, [meal_named(event, name) for name in rows.meals]
        self._planned_for = ("yes", "undecided") if event.settings.include_undecided else ("yes",)
        self._listed: dict[tuple[str, ...], tuple[frozenset[int] | None, list[str]]] = {
            (): (None, [])
        }
        self._attended: dict[object, tuple[frozenset[str], Attendance]] = {}

    def add(self, row: int, guest: Guest) -> None:
        rows, (meals, otherwise) = self._rows, self._attendance(guest)
        # A fault in a row that is left out stops nothing.
        faults = rows.problems if meals else Faults()
        heads = faults.cell(
            "guests", row, lambda: cells.whole(guest.count.strip() or "1", "Count", least=1), 1
        )
        if not meals:
            rows.left_out[otherwise] += heads
            return
        if guest.choices and all(map(WORDS["no_meal"].is_all_of, guest.choices)):
            rows.left_out["no meal"] += heads
            return
        portion = faults.cell("guests", row, lambda: cells.portion(guest.portion), QUARTERS)
        if guest.can_eat not in self._listed:
            self._listed[guest.can_eat] = _dishes_named(rows.dishes, guest.can_eat)
        can_eat, unknown = self._listed[guest.can_eat]
        for name in unknown if rows.menu else ():
            faults.add("guests", row, f"Under Can eat, {rows.dishes.unknown_dish(name)}")
        name = name_in_row(guest, row)
        rows.parties.append(Party(row, name, heads, portion, can_eat, guest, meals))

    def _attendance(self, guest: Guest) -> tuple[frozenset[str], Attendance]:
        """The meals to plan for them, and why they are left out if there are none."""
        if guest.attending not in self._planned_for:
            return frozenset(), guest.attending
        if (alike := (guest.replies, guest.ticket)) not in self._attended:
            said = [attendance_at(meal, guest) for meal in self._meals]
            pairs = zip(self._rows.meals, said, strict=True)
            meals = frozenset(name for name, reply in pairs if reply in self._planned_for)
            self._attended[alike] = meals, "undecided" if "undecided" in said else "no"
        return self._attended[alike]


def _dishes_named(menu: Menu, names: tuple[str, ...]) -> tuple[frozenset[int], list[str]]:
    """A name with commas arrives in pieces, so the longest run that names a dish is taken."""
    found, unknown, at = set(), [], 0
    while at < len(names):
        ends = range(min(len(names), at + 6), at, -1)
        runs = ((end, _dish_named(menu, " ".join(names[at:end]))) for end in ends)
        end, position = next(((e, p) for e, p in runs if p is not None), (at + 1, None))
        if position is None:
            unknown.append(names[at])
        else:
            found.add(position)
        at = end
    return frozenset(found), unknown


def _dish_named(menu: Menu, name: str) -> int | None:
    """Whoever can eat one size of a dish can eat the others."""
    size = menu.size_named(name)
    return menu.positions.get(name_key(name), size[0] if size else None)


def _check_guests(rows: Rows) -> None:
    if not rows.parties:
        declined = "Every guest has declined or is undecided. Add one, or change an RSVP."
        none = "There are no guests. Add at least one."
        rows.problems.add("guests", None, declined if any(rows.left_out.values()) else none)
    if sum(party.heads for party in rows.parties) > MOST_HEADS:
        rows.problems.add("guests", None, f"There are over {MOST_HEADS:,} heads. Check the counts.")


def _check_amounts(event: Event, rows: Rows) -> None:
    pieces = math.lcm(*(offer.serves.denominator for item in rows.menu for offer in item.offers))
    demand = sum(party.heads * max(party.portion, QUARTERS) for party in rows.parties)
    helpings = [entry.helpings or 0 for entry in (*event.terms.advice, *event.plate)]
    if helpings or event.settings.suggest_plate or event.terms.packages:
        # Quarters of helpings of quarters of portions are counted in sixteenths.
        pieces *= QUARTERS * math.ceil(max(_MOST_SUGGESTED_HELPINGS, *helpings, 0))
    if pieces > 1 and pieces * demand > _MOST_AMOUNT:
        text = "There are too many guests to count pieces for. Round the sizes to whole people."
        rows.problems.add("dishes", None, text)
