"""What has changed for the guests since the caterer was last told."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, NamedTuple

from menusel.diet.answers.manners import DISLIKES
from menusel.planning.kinds import Kind
from menusel.planning.model.event import Booking
from menusel.planning.model.rows import Party
from menusel.planning.own_order.bookings import UNREAD
from menusel.planning.survey import Survey

Reason = Literal["unsuited", "gone", "chosen", "room"]


class Allergy(NamedTuple):
    """It is new at these `meals`, unless it has only moved from `old_table`."""

    tag: str
    table: str
    meals: tuple[str, ...]
    old_table: str | None = None


class SeparateMeal(NamedTuple):
    """`own_words` are those of the guest's that were not understood."""

    needs: tuple[str, ...]
    own_words: tuple[str, ...]
    table: str
    courses: tuple[tuple[str, str], ...]


class News(NamedTuple):
    """What the caterer must hear even if no quantity changes, each with its heads."""

    allergies: Counter[Allergy]
    separate: Counter[SeparateMeal]
    cancelled: Counter[SeparateMeal]


class Move(NamedTuple):
    """A party's dishes at a meal that it no longer has, and those that it has instead."""

    party: Party
    meal: str
    was: list[str]
    now: list[str]
    reason: Reason


def news(
    survey: Survey,
    then: Mapping[Party, Booking],
    now: Mapping[Party, Booking],
    departed: Iterable[Booking],
) -> News:
    found = News(Counter(), Counter(), Counter())
    for party, kind in survey.guests:
        old, new = then.get(party), now[party]
        for tag in kind.understanding.needs.allergy_tags:
            said = kind.understanding.wording.get(tag, tag)
            # What was told as a dislike is news again once it is an allergy.
            told = old and tag in old.needs and dict(old.wording).get(tag, said) == said
            if not said.startswith(DISLIKES):
                found.allergies.update(_allergies(said, old if told else None, new))
        found.separate.update(_separate_beyond(new, old))
        found.cancelled.update(_separate_beyond(old, new) if old else ())
    for booking in departed:
        found.cancelled.update(_separate_beyond(booking, None))
    return found


def moves(
    survey: Survey, then: Mapping[Party, Booking], now: Mapping[Party, Booking]
) -> Iterator[Move]:
    for party, kind in survey.guests:
        old, new = then.get(party), now[party]
        if old is None or old.plates == new.plates:
            continue
        for meal in new.meals:
            had, has = _handed(old, meal), _handed(new, meal)
            lost, gained = list(had - has), list(has - had)
            if lost and (gained or new.heads >= old.heads):
                yield Move(party, meal, lost, gained, _reason(survey, party, kind, lost, gained))


def _allergies(tag: str, old: Booking | None, new: Booking) -> Counter[Allergy]:
    known = tuple(meal for meal in new.meals if old and meal in old.meals)
    found: Counter[Allergy] = Counter()
    if fresh := tuple(meal for meal in new.meals if meal not in known):
        found[Allergy(tag, new.table, fresh)] = new.heads
    if old and known:
        found[Allergy(tag, new.table, known)] = new.heads - old.heads
        if new.table not in ("", old.table):
            found[Allergy(tag, new.table, known, old.table)] = min(old.heads, new.heads)
    return +found


def _separate_beyond(booking: Booking, other: Booking | None) -> Counter[SeparateMeal]:
    """A separate meal is made for some needs, so with other needs it is another meal."""
    alike = other is not None and other.needs == booking.needs
    courses: dict[int, list[tuple[str, str]]] = {}
    for course in booking.separate:
        known = other.heads if other and alike and course in other.separate else 0
        courses.setdefault(booking.heads - known, []).append(course)
    found: Counter[SeparateMeal] = Counter()
    for heads, where in courses.items():
        said = dict(booking.wording)
        needs = tuple(said.get(need, need) for need in booking.needs if not need.startswith(UNREAD))
        words = tuple(need[1:-1] for need in booking.needs if need.startswith(UNREAD))
        found[SeparateMeal(needs, words, booking.table, tuple(where))] = heads
    return +found


def _handed(booking: Booking, meal: str) -> Counter[str]:
    heads: Counter[str] = Counter()
    for plate in booking.plates:
        if plate.handed and plate.meal == meal:
            heads.update({name: plate.heads for name, _ in plate.parts})
    return heads


def _reason(survey: Survey, party: Party, kind: Kind, lost: list[str], new: list[str]) -> Reason:
    positions = set(map(survey.rows.position, lost))
    chosen = frozenset[int]().union(*survey.choices.get(party.row, ()))
    if positions - {None} - kind.can_eat:
        return "unsuited"
    if None in positions:
        return "gone"
    return "chosen" if new and chosen.issuperset(map(survey.rows.position, new)) else "room"
