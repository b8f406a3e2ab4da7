"""Which of the plates that were booked in a course their guests can keep."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from menusel.planning.course import Course
from menusel.planning.model.event import BookedPlate, Booking, Way
from menusel.planning.model.menu import name_key
from menusel.planning.model.rows import Party
from menusel.planning.serving.dealing import Helping, Parts
from menusel.planning.serving.served_course import Kept, ServedCourse, Unmet
from menusel.planning.wants.wanted import Wanted, wanted_in
from menusel.selection.instance import QUARTERS, Order
from menusel.selection.recommend import amending
from menusel.selection.recommend.amending import Held
from menusel.selection.recommend.wishes import Wishes

_keepable = lru_cache(64)(amending.keepable)


@dataclass(frozen=True)
class Holdings:
    """`claims` are the plates that still suit their guests. `freed` is the rest, by dish."""

    wishes: Wishes
    claims: tuple[Kept, ...]
    freed: dict[int, int]

    @cached_property
    def held(self) -> tuple[Held, ...]:
        alike: Counter[tuple[int, Parts]] = Counter()
        for want, helping in self.claims:
            alike[want, helping.parts] += helping.heads
        return tuple(Held(want, heads, parts) for (want, parts), heads in alike.items())

    def kept(self, order: Order) -> tuple[Kept, ...]:
        """Of those who are alike, the last on the list are the first to be moved."""
        counts = _keepable(self.wishes, order, self.held)
        room = {(x.want, x.parts): heads for x, heads in zip(self.held, counts, strict=True)}
        kept = []
        for want, helping in self.claims:
            if heads := min(helping.heads, room[want, helping.parts]):
                room[want, helping.parts] -= heads
                kept.append(Kept(want, replace(helping, heads=heads)))
        return tuple(kept)


def holdings(
    course: Course, way: Way, booked: Mapping[Party, Booking], everyone: Iterable[Booking]
) -> Holdings:
    """`everyone` has the bookings of those who have since dropped out, too."""
    wanted, claims = wanted_in(course, way), list[Kept]()
    options = {name_key(item.name): d for item, d in zip(course.items, course.dish_of, strict=True)}

    @lru_cache(None)
    def parts_of(plate: BookedPlate) -> Parts:
        found = [(options.get(name_key(name), -1), amount) for name, amount in plate.parts]
        here = plate.meal == course.meal and all(d >= 0 for d, _ in found)
        return tuple((d, round(n * QUARTERS * course.scale)) for d, n in found) if here else ()

    freed: Counter[int] = Counter()
    for plate in (plate for booking in everyone for plate in booking.plates):
        freed.update({d: amount * plate.heads for d, amount in parts_of(plate)})
    for party, wants in _wants_by_party(wanted).items():
        if (booking := booked.get(party)) is None:
            continue
        g = wanted.wishes.wants[next(iter(wants))].group
        group, plates = course.instance.groups[g], []
        for plate in booking.plates:
            parts = parts_of(plate)
            parts = ((parts[0][0], group.portion),) if len(parts) == 1 else parts
            helping = Helping(party, g, plate.heads, parts, plate.handed)
            if helping.amount == group.portion and group.options >= {d for d, _ in parts}:
                plates.append(helping)
        settled = set(booking.forgone).issuperset if way == "plated" else lambda _: True
        for claim in _claims(course, wanted.wishes, wants, plates, settled):
            freed.subtract({d: amount * claim.helping.heads for d, amount in claim.helping.parts})
            # A plate is no longer kept once its course is optional and guests help themselves.
            if claim.helping.handed and (way == "plated" or not course.optional):
                claims.append(claim)
    claims.sort(key=lambda claim: (claim.helping.party.row is None, claim.helping.party.row))
    return Holdings(wanted.wishes, tuple(claims), dict(+freed))


def lacking(served: ServedCourse) -> list[Unmet]:
    """When plated, the choices that suit their guests and that they do not get."""
    course, given, found = served.course, dict[Party, list[Helping]](), []
    if served.way != "plated" or not course.survey.chosen_dishes:
        return []
    for helping in served.plates:
        given.setdefault(helping.party, []).append(helping)
    for party, wants in _wants_by_party(wanted_in(course, served.way)).items():
        for claim in _claims(course, served.wishes, wants, given.get(party, []), lambda _: False):
            wants[claim.want] -= claim.helping.heads
        for w, heads in (+wants).items():
            if (want := served.wishes.wants[w]).chosen:
                found.append(Unmet(party, heads, course.names(want.options)))
    return found


def _wants_by_party(wanted: Wanted) -> dict[Party, Counter[int]]:
    wants: dict[Party, Counter[int]] = {}
    for w, members in enumerate(wanted.members):
        for party, heads in members:
            wants.setdefault(party, Counter())[w] += heads
    return wants


def _claims(
    course: Course,
    wishes: Wishes,
    wants: Counter[int],
    plates: list[Helping],
    settled: Callable[[list[str]], bool],
) -> list[Kept]:
    """A party's plates go to the heads who chose them, and then to any who will take another."""
    waiting, claims = wants.copy(), []
    left = [plate.heads for plate in plates]
    for as_chosen in (True, False):
        for w in waiting:
            want = wishes.wants[w]
            for k, plate in enumerate(plates):
                if as_chosen:
                    fits = want.chosen and want.options >= {d for d, _ in plate.parts}
                else:
                    fits = not want.chosen or settled(course.names(want.options))
                if fits and (heads := min(waiting[w], left[k])):
                    waiting[w] -= heads
                    left[k] -= heads
                    claims.append(Kept(w, replace(plate, heads=heads)))
    return claims
