"""The record of a placed order, and how it is matched to today's guests and meals."""

from collections import Counter
from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from menusel.planning.kinds import Kind
from menusel.planning.model.event import BookedPlate, Booking, OrderLine, Placed
from menusel.planning.model.menu import name_key
from menusel.planning.model.rows import Party
from menusel.planning.own_order.holding import lacking
from menusel.planning.serving.served import ServedOrder
from menusel.planning.survey import Survey

UNREAD = "“"
"""How a need begins that is in a guest's own words."""


def bookings_of(order: ServedOrder) -> dict[Party, Booking]:
    plates: dict[Party, Counter[BookedPlate]] = {}
    separate: dict[Party, list[tuple[str, str]]] = {}
    forgone: dict[Party, list[str]] = {}
    for served in order.courses:
        course = served.course
        for helping in served.helpings:
            if helping.amount == course.instance.groups[helping.group].portion:
                parts = tuple((course.items[o].name, course.servings(n)) for o, n in helping.parts)
                plate = BookedPlate(parts, meal=course.meal, handed=helping.handed)
                plates.setdefault(helping.party, Counter())[plate] += helping.heads
        for party in (party for diners in served.separate for party in diners.parties):
            separate.setdefault(party, []).append((course.meal, course.name))
        for party, _, chosen in lacking(served):
            forgone.setdefault(party, []).extend(chosen)
    return {
        party: Booking(
            party.guest.id,
            party.name,
            party.heads,
            party.guest.table.strip(),
            _needs(kind),
            tuple(meal for meal in order.survey.rows.meals if meal in party.meals),
            tuple(replace(plate, heads=n) for plate, n in plates.get(party, Counter()).items()),
            tuple(separate.get(party, ())),
            tuple(forgone.get(party, ())),
            wording=tuple(kind.understanding.wording.items()),
        )
        for party, kind in order.survey.guests
    }


def matched(survey: Survey, bookings: Iterable[Booking]) -> dict[Party, Booking]:
    """By id, or by name where the list was replaced whole and every id is new."""
    parties, by_id = survey.rows.parties, {booking.guest: booking for booking in bookings}
    found = {party: by_id.pop(party.guest.id) for party in parties if party.guest.id in by_id}
    by_name: dict[str, list[Booking]] = {}
    for booking in reversed(by_id.values()):
        by_name.setdefault(name_key(booking.name), []).append(booking)
    for party in parties:
        if party not in found and (namesakes := by_name.get(name_key(party.name))):
            found[party] = namesakes.pop()
    return found


def in_todays_meals(survey: Survey, placed: Placed) -> Placed:
    """A meal whose name has gone is taken to be the new one that has the most of its dishes."""
    now = {name_key(meal): meal for meal in survey.rows.meals}
    names = {old: now[name_key(old)] for old, _ in placed.ways if name_key(old) in now}
    for old in (old for old, _ in placed.ways if old not in names):
        if fresh := _meals_with(survey, (x for x in placed.order if x.meal == old), names.values()):
            names[old] = fresh[0]
    return placed if all(a == b for a, b in names.items()) else with_meals_named(placed, names)


def with_meals_named(placed: Placed, names: Mapping[str, str]) -> Placed:
    def named(meal: str) -> str:
        return names.get(meal, meal)

    bookings = (
        replace(
            booking,
            meals=tuple(map(named, booking.meals)),
            plates=tuple(replace(plate, meal=named(plate.meal)) for plate in booking.plates),
            separate=tuple((named(meal), course) for meal, course in booking.separate),
        )
        for booking in placed.bookings
    )
    return replace(
        placed,
        order=tuple(replace(line, meal=named(line.meal)) for line in placed.order),
        ways=tuple((named(meal), way) for meal, way in placed.ways),
        bookings=tuple(bookings),
        packages=tuple(replace(bought, meal=named(bought.meal)) for bought in placed.packages),
    )


def _meals_with(survey: Survey, lines: Iterable[OrderLine], taken: Iterable[str]) -> list[str]:
    keys, others = {name_key(line.dish) for line in lines}, set(taken)
    items = (i for i in survey.rows.menu if any(name_key(o.key) in keys for o in i.offers))
    found = Counter(meal for item in items for meal in item.meals if meal not in others)
    return [meal for meal, _ in found.most_common()]


def _needs(kind: Kind) -> tuple[str, ...]:
    understood = kind.understanding
    return (*understood.needs.tags, *(f"{UNREAD}{q.words}”" for q in understood.unread))
