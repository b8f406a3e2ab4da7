"""One meal as the staff see it: each guest's needs, and what is brought to them."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Literal

from menusel.diet.answers.text_checks import says_only_none
from menusel.diet.vocabulary.terms import ALLERGENS
from menusel.planning.course import Course
from menusel.planning.kinds import Kind
from menusel.planning.model.rows import Party
from menusel.planning.serving.dealing import Helping
from menusel.planning.serving.served import ServedMeal
from menusel.planning.serving.served_course import ServedCourse
from menusel.reports.handouts.short_names import short_names
from menusel.reports.words.phrases import number
from menusel.selection.instance import QUARTERS

SEPARATE = "SEPARATE MEAL"
SHORT = "NOT ENOUGH"
NONE = "None"
SPARE = "The plate of someone who has not come"


@dataclass(frozen=True, eq=False)
class Seat:
    """A row of the guest list, with its needs."""

    party: Party
    kind: Kind

    @property
    def table(self) -> str:
        return self.party.guest.table.strip()

    @property
    def allergies(self) -> tuple[str, ...]:
        return self.kind.understanding.allergies

    @property
    def other_needs(self) -> list[str]:
        if self.kind.has_not_said:
            return [self.kind.needs.lower()]
        return [tag for tag in self.kind.understanding.said if tag not in self.allergies]

    @property
    def portion(self) -> str:
        size = self.party.portion
        return f"portion {number(size / QUARTERS)}" * (size != QUARTERS)

    @property
    def has_needs(self) -> bool:
        return self.kind.has_needs

    @property
    def is_grave(self) -> bool:
        """Words that were not understood may hold an allergy."""
        return bool(self.allergies or self.kind.understanding.unread)

    @property
    def words(self) -> list[str]:
        return [words for words in (self.party.guest.diet, self.party.guest.allergies) if words]

    @property
    def telling_words(self) -> str:
        """Their own words, where those say more than their needs do."""
        known = set(re.findall(r"\w+", self.kind.needs.casefold()))
        return "; ".join(
            words
            for words in self.words
            if not says_only_none(words) and not set(re.findall(r"\w+", words.casefold())) <= known
        )

    @property
    def rank(self) -> tuple[object, ...]:
        """By table, 2 before 10, and at each table the allergies first."""
        table, needs = self.table.casefold(), self.kind.understanding.needs
        natural = re.sub(r"\d+", lambda digits: digits[0].zfill(9), table)
        return not table, natural, not self.is_grave, not needs.avoids & ALLERGENS, not needs.tags


@dataclass(frozen=True)
class Dishful:
    """What some heads of a seat get in one course. Each of `parts` is a dish and its servings."""

    seat: Seat
    course: Course
    heads: int
    state: Literal["plate", "separate", "short"]
    parts: tuple[tuple[str, float], ...] = ()

    def text(self, names: dict[str, str] | None = None) -> str:
        if self.state == "separate":
            return SEPARATE
        parts = [((names or {}).get(dish, dish), amount) for dish, amount in self.parts]
        food = " + ".join(f"{number(amount)} {dish}" for dish, amount in parts)
        if self.state == "short":
            return f"{SHORT}: only {food}" if food else SHORT
        if len(parts) == 1 or all(amount == 1 for _, amount in parts):
            return " + ".join(dish for dish, _ in parts)
        return food


@dataclass(frozen=True, eq=False)
class Sitting:
    """`title` is empty when the event has only this meal."""

    meal: ServedMeal
    title: str

    @property
    def is_plated(self) -> bool:
        return self.meal.way == "plated"

    @property
    def style(self) -> str:
        buffet = "Buffet, special diets first" if self.meal.first else "Buffet"
        return {"plated": "Plated", "first": buffet, "open": "Open buffet"}[self.meal.way]

    @cached_property
    def seats(self) -> list[Seat]:
        guests = self.meal.courses[0].course.survey.guests
        coming = (Seat(party, kind) for party, kind in guests if self.meal.name in party.meals)
        return sorted(coming, key=lambda seat: seat.rank)

    @property
    def tables(self) -> list[list[Seat]]:
        return [list(run) for _, run in groupby(self.seats, lambda seat: seat.table.casefold())]

    @cached_property
    def names(self) -> dict[str, str]:
        """Dishes that were not ordered count too, since a guest may have chosen one."""
        return short_names(item.name for part in self.meal.courses for item in part.course.items)

    @property
    def shortened(self) -> dict[str, str]:
        ordered = (line.item.name for served in self.meal.courses for line in served.lines)
        return {name: self.names[name] for name in ordered if self.names[name] != name}

    def given(self, party: Party, served: ServedCourse) -> list[Dishful]:
        """Nothing for those who help themselves."""
        return self._given[served].get(party, [])

    @property
    def plated_courses(self) -> list[ServedCourse]:
        """Those that are brought to each guest. The others are passed round."""
        return [served for served in self.meal.courses if served.way == "plated"]

    def instead(self, seat: Seat, served: ServedCourse) -> str:
        """Why some heads of a seat are brought nothing. Empty if they help themselves."""
        if all(each.kind is not seat.kind for each in (*served.course.diners, *served.separate)):
            return NONE
        return SPARE if served.way == "plated" and seat.party in self.meal.not_counted else ""

    def missed(self, party: Party, served: ServedCourse) -> list[str]:
        """What they chose, if they do not get it."""
        return self._missed.get((party, served), [])

    def brought(self, state: str) -> list[Dishful]:
        return [
            dishful
            for seat in self.seats
            for served in self.meal.courses
            for dishful in self.given(seat.party, served)
            if dishful.state == state
        ]

    def totals(self, seats: Iterable[Seat], served: ServedCourse) -> dict[str, int]:
        """Plates by short name, in the menu's order."""
        dishes = [item.name for item in served.course.items]
        given = sorted(
            (dishful for seat in seats for dishful in self.given(seat.party, served)),
            key=lambda d: (d.state, len(d.parts), [dishes.index(dish) for dish, _ in d.parts]),
        )
        heads: Counter[str] = Counter()
        for dishful in given:
            what = dishful.text(self.names) if dishful.state == "plate" else dishful.state
            heads[what] += dishful.heads
        return heads

    def suited(self, kind: Kind, served: ServedCourse) -> list[str]:
        """The dishes on the buffet that these guests can eat."""
        course = served.course
        options = (o for o, k in enumerate(course.positions) if k in kind.can_eat)
        return course.names(frozenset(o for o in options if served.order[o]))

    def limits(self, kind: Kind, served: ServedCourse) -> bool:
        return len(self.suited(kind, served)) < len({line.item.name for line in served.lines})

    @cached_property
    def _missed(self) -> dict[tuple[Party, ServedCourse], list[str]]:
        courses = self.meal.courses
        return {(each.party, served): each.chosen for served in courses for each in served.unmet}

    @cached_property
    def _given(self) -> dict[ServedCourse, dict[Party, list[Dishful]]]:
        seats = {seat.party: seat for seat in self.seats}
        return {served: _given(served, seats) for served in self.meal.courses}


def _given(served: ServedCourse, seats: dict[Party, Seat]) -> dict[Party, list[Dishful]]:
    course = served.course
    # Running out of an optional course on a buffet is nobody's emergency.
    short = set(served.short) if served.way == "plated" or not course.optional else set()
    given = {
        party: [Dishful(seats[party], course, party.heads, "separate")]
        for diners in served.separate
        for party in diners.parties
    }
    alike: Counter[tuple[Party, bool, tuple[tuple[str, float], ...]]] = Counter()
    for helping in served.helpings:
        if helping.handed or helping in short:
            alike[helping.party, helping in short, _parts(course, helping)] += helping.heads
    for (party, lacking, parts), heads in alike.items():
        dishful = Dishful(seats[party], course, heads, "short" if lacking else "plate", parts)
        given.setdefault(party, []).append(dishful)
    return given


def _parts(course: Course, helping: Helping) -> tuple[tuple[str, float], ...]:
    return tuple((course.items[o].name, course.servings(amount)) for o, amount in helping.parts)
