"""One course of any order, served in a given way: who gets what, and whether everyone eats."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from menusel.planning.course import Course, Diners
from menusel.planning.model.event import Way
from menusel.planning.model.rows import Party
from menusel.planning.serving.dealing import Helping, deal_evenly
from menusel.planning.serving.smallest import Line, left_over_cost, lines_in
from menusel.planning.wants.wanted import Members, wanted_in
from menusel.selection.instance import Order
from menusel.selection.recommend import calls, open_buffet
from menusel.selection.recommend.calls import Calls, Plates
from menusel.selection.recommend.open_buffet import Odds
from menusel.selection.recommend.plating import after, plate_up
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.verify.chance import Trouble
from menusel.selection.verify.consumption import Eaten, Servery
from menusel.selection.verify.queues import typical_service

NO_CALLS = Calls(frozenset(), {})
_risk = lru_cache(64)(open_buffet.risk)


class Unmet(NamedTuple):
    """Some heads of a party who do not get a dish that they chose."""

    party: Party
    heads: int
    chosen: list[str]


class Kept(NamedTuple):
    """A plate that stays with its guests, who are in this want."""

    want: int
    helping: Helping


@dataclass(frozen=True, eq=False)
class ServedCourse:
    """One course of an order. In a helping, a dish is known by the first of its sizes."""

    course: Course
    order: Order
    way: Way
    odds: Odds
    calls: Calls = NO_CALLS
    kept: tuple[Kept, ...] = ()

    @cached_property
    def helpings(self) -> list[Helping]:
        """Who has what: exactly when plated, and at a buffet one way that it could go.

        A guest who is left short has too little in theirs. One who stays away has none.
        """
        promised, found = dict(self.promised), [each.helping for each in self.kept]
        groups = after(self._coming, promised).groups
        shares = _by_want(dict(Counter(self._handed) - Counter(promised))), _by_want(self._taken)
        for w, members in enumerate(_waiting(wanted_in(self.course, self.way).members, self.kept)):
            handed, taken = (share.get(w, {}) for share in shares)
            want = self.wishes.wants[w]
            found += deal_evenly(members, want.group, groups[w], handed, taken, want.helpings)
        return sorted(found, key=lambda h: (h.party.row is None, h.party.row))

    @cached_property
    def promised(self) -> Plates:
        """What is on the plates that are kept."""
        eaten: Counter[tuple[int, int]] = Counter()
        for w, helping in self.kept:
            eaten.update({(w, d): amount * helping.heads for d, amount in helping.parts})
        return tuple(sorted(eaten.items()))

    @property
    def plates(self) -> list[Helping]:
        """What staff hand to named guests: to everyone when plated, and to a few at a buffet."""
        return [helping for helping in self.helpings if helping.handed]

    @cached_property
    def first(self) -> list[Helping]:
        """Those who are called first, and have no plate in this course."""
        groups = {self.wishes.wants[w].group for w in self.calls.first}
        return [h for h in self.helpings if h.group in groups and not h.handed] if groups else []

    @cached_property
    def short(self) -> list[Helping]:
        """Who would lack some or all of their portion, however well the order were shared out."""
        if self.can_feed or self._coming is not self._servery:
            return []
        groups = self.course.instance.groups
        return [h for h in self.helpings if h.amount < groups[h.group].portion]

    @property
    def separate(self) -> tuple[Diners, ...]:
        """Those whom no dish suits, and who each need a meal of their own."""
        return self.course.unfed

    @cached_property
    def risk(self) -> Trouble | None:
        """For an open buffet only."""
        return self.chance_of_missing if self.way == "open" else None

    @cached_property
    def confirmed(self) -> bool:
        """Whether the independent check finds that all who have a dish are sure to eat."""
        if self.way == "plated":
            return self.can_feed and calls.feeds_everyone(
                self.wishes, self.order, Calls(frozenset(), self._handed)
            )
        return calls.feeds_everyone(self.wishes, self.order, self.calls)

    @property
    def works(self) -> bool:
        """Sure to feed them, or at an open buffet not shown to be less sure than its share.

        Of an optional course it is only asked that there is enough to go round.
        """
        if self.course.optional:
            return self.can_feed
        if self.risk is None:
            return self.confirmed
        return self.risk.interval[0] <= 1 - self.odds.confidence

    @cached_property
    def unmet(self) -> list[Unmet]:
        """When plated, the choices that do not suit their guests, or that the order lacks."""
        missed: Counter[Party] = Counter()
        waiting: dict[Party, list[frozenset[int]]] = {}
        for helping in self.helpings if self.way == "plated" else ():
            party, dishes = helping.party, {o for o, _ in helping.parts}
            if len(chosen := self.course.chosen_by(party)) == party.heads:
                # With a choice for each head, one that is honoured cannot count again.
                left = waiting.setdefault(party, chosen)
                honoured = [each for each in left if dishes and each >= dishes][: helping.heads]
                for each in honoured:
                    left.remove(each)
                missed[party] += helping.heads - len(honoured)
            elif chosen and not (dishes and frozenset[int]().union(*chosen) >= dishes):
                missed[party] += helping.heads
        return [
            Unmet(party, heads, self.course.names(frozenset().union(*self.course.chosen_by(party))))
            for party, heads in (+missed).items()
        ]

    @cached_property
    def splits_plates(self) -> bool:
        """Whether a helping on some named plate is made up from two dishes."""
        groups, diners = self.course.instance.groups, self.course.diners
        return any(
            amount % (groups[plate.group].portion // diners[plate.group].helpings)
            for plate in self.plates
            for _, amount in plate.parts
        )

    @cached_property
    def is_varied(self) -> bool:
        """Whether it is plated with several helpings, and no plate has two of one dish."""
        groups, diners = self.course.instance.groups, self.course.diners
        return (self.way == "plated" and self.course.helpings > 1) and all(
            amount == groups[plate.group].portion // diners[plate.group].helpings
            for plate in self.plates
            for _, amount in plate.parts
        )

    @property
    def match(self) -> float:
        return self.wishes.match(self.order, self.odds.usual_turnout if self.way == "open" else 1)

    @cached_property
    def lines(self) -> list[Line]:
        return lines_in(self.course, self.order, dict(Counter(self._handed) + Counter(self._taken)))

    @property
    def servings(self) -> float:
        return self.course.size(self.order)

    @property
    def cost(self) -> int | None:
        return self.course.cost(self.order)

    @property
    def left_over(self) -> float:
        return sum(line.left_over for line in self.lines)

    @property
    def left_over_cost(self) -> int | None:
        return left_over_cost(self.lines)

    @property
    def chance_of_missing(self) -> Trouble | None:
        """The risk if it stood on an open buffet, which an optional course is not ordered for."""
        if not self.course.diners:
            return None
        return _risk(wanted_in(self.course, "open").wishes, self.order, self.odds)

    @property
    def wishes(self) -> Wishes:
        return wanted_in(self.course, self.way).wishes

    @cached_property
    def _servery(self) -> Servery:
        return Servery(self.wishes.eaters, self.wishes.stock(self.order))

    @cached_property
    def _coming(self) -> Servery:
        """The guests on a usual day."""
        if self.way != "open" or (share := self.odds.usual_turnout) == 1:
            return self._servery
        groups, owed = [], 0.0
        for group in self._servery.groups:
            owed += share * group.heads
            groups.append(replace(group, heads=min(group.heads, max(0, round(owed)))))
            owed -= groups[-1].heads
        return Servery(groups, self._servery.stock)

    @cached_property
    def can_feed(self) -> bool:
        return self._servery.feeds_all_at_best()

    @cached_property
    def _handed(self) -> Eaten:
        if self.way == "plated":
            return _plated(self.wishes, self.order, self.promised)
        return self.calls.plates or dict(self.promised)

    @cached_property
    def _taken(self) -> Eaten:
        """What guests help themselves to, the first call before the second."""
        if self.way == "plated":
            return {}
        rest = after(self._coming, self._handed)
        early = typical_service(calls.among(rest, self.calls.first))
        eaten = dict(Counter(early) + Counter(typical_service(after(rest, early))))
        return max(eaten, rest.best_service(), key=lambda service: sum(service.values()))


@lru_cache(64)
def _plated(wishes: Wishes, order: Order, promised: Plates) -> Eaten:
    rest = after(Servery(wishes.eaters, wishes.stock(order)), dict(promised))
    return dict(Counter(dict(promised)) + Counter(plate_up(wishes, rest.groups, rest.stock)))


def _waiting(members: Sequence[Members], kept: Sequence[Kept]) -> Sequence[Members]:
    """For each want, those who have kept no plate."""
    if not kept:
        return members
    left = [Counter[Party]() for _ in members]
    for w, some in enumerate(members):
        for party, heads in some:
            left[w][party] += heads
    for w, helping in kept:
        left[w][helping.party] -= helping.heads
    return [tuple((+heads).items()) for heads in left]


def _by_want(eaten: Eaten) -> dict[int, dict[int, int]]:
    shares: dict[int, dict[int, int]] = {}
    for (w, d), amount in sorted(eaten.items()):
        shares.setdefault(w, {})[d] = amount
    return shares
