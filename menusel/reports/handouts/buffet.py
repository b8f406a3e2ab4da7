"""A buffet on one sheet: guests are gathered by their needs, and most are not named."""

from dataclasses import dataclass

from menusel.planning.kinds import Kind
from menusel.reports.handouts.sittings import Dishful, Seat, Sitting

_MOST_NAMED_FIRST, _MOST_NAMED_LATER = 50, 12


@dataclass(frozen=True)
class Alike:
    """Guests with the same needs. `dishes` has those that suit them, unless all do."""

    seats: list[Seat]
    heads: int
    named: list[Seat]
    dishes: list[str] | None


def called_first(sitting: Sitting) -> list[Alike]:
    first = sitting.meal.first
    heads = {seat: first[seat.party] for seat in sitting.seats if seat.party in first}
    return _gathered(sitting, heads, _MOST_NAMED_FIRST)


def others_with_needs(sitting: Sitting) -> list[Alike]:
    """Those who help themselves to some course along with everyone else."""
    heads = {}
    for seat in sitting.seats:
        given = (sitting.given(seat.party, served) for served in sitting.meal.courses)
        brought = min(sum(dishful.heads for dishful in some) for some in given)
        left = seat.party.heads - brought - sitting.meal.first.get(seat.party, 0)
        if left > 0 and seat.has_needs:
            heads[seat] = left
    return _gathered(sitting, heads, _MOST_NAMED_LATER)


def not_said(sitting: Sitting) -> list[Seat]:
    """Those whom the staff should ask, unless they are too many to name."""
    seats = [seat for seat in sitting.seats if seat.kind.has_not_said]
    return seats if len(seats) <= _MOST_NAMED_FIRST else []


def to_tick(sitting: Sitting, state: str) -> dict[Seat, list[Dishful]]:
    """A line for each guest, whatever the number of courses, with the allergies first."""
    lines: dict[Seat, list[Dishful]] = {}
    for dishful in sorted(sitting.brought(state), key=lambda each: not each.seat.is_grave):
        lines.setdefault(dishful.seat, []).append(dishful)
    return lines


def _gathered(sitting: Sitting, heads: dict[Seat, int], most_named: int) -> list[Alike]:
    """Everyone with an allergy is named, however many there are."""
    kinds: dict[Kind, list[Seat]] = {}
    for seat in heads:
        kinds.setdefault(seat.kind, []).append(seat)
    found = []
    for kind, seats in kinds.items():
        courses = sitting.meal.courses
        dishes = [sitting.names[d] for served in courses for d in sitting.suited(kind, served)]
        limited = any(sitting.limits(kind, served) for served in courses)
        named = seats[0].is_grave or kind.label != kind.needs or len(seats) <= most_named
        count = sum(heads[seat] for seat in seats)
        found.append(Alike(seats, count, seats if named else [], dishes if limited else None))
    return sorted(found, key=lambda alike: (not alike.seats[0].is_grave, -alike.heads))
