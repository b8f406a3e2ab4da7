"""Putting names to the food that groups eat."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from menusel.planning.course import Course
from menusel.planning.model.rows import Party
from menusel.selection.instance import Group, ceil_div
from menusel.selection.verify.consumption import Eaten

Parts = tuple[tuple[int, int], ...]
"""Options, each with the quarters of it on one plate."""


@dataclass(frozen=True)
class Helping:
    """Some heads of a party, who each get the same plate. Staff bring it if it is `handed`."""

    party: Party
    group: int
    heads: int
    parts: Parts
    handed: bool = False

    @property
    def amount(self) -> int:
        return sum(amount for _, amount in self.parts)


class Dealer:
    """Hands each group's food to its parties in list order, whole plates first."""

    def __init__(self, course: Course, held_back: Party | None = None) -> None:
        self._course = course
        self._waiting = [
            [(party, party.heads - (party is held_back)) for party in reversed(diners.parties)]
            for diners in course.diners
        ]

    def deal(self, eaten: Eaten) -> list[Helping]:
        shares: dict[int, dict[int, int]] = {}
        for (g, o), amount in sorted(eaten.items()):
            shares.setdefault(g, {})[o] = amount
        return [
            helping
            for g, share in shares.items()
            for parts, heads in _plates(share, self._course.instance.groups[g].portion)
            for helping in self._hand_out(g, parts, heads)
        ]

    def unserved(self) -> list[Helping]:
        return [
            Helping(party, g, heads, ())
            for g, parties in enumerate(self._waiting)
            for party, heads in reversed(parties)
            if heads
        ]

    def _hand_out(self, g: int, parts: Parts, heads: int) -> Iterator[Helping]:
        while heads:
            party, waiting = self._waiting[g].pop()
            if served := min(heads, waiting):
                yield Helping(party, g, served, parts)
            if waiting > served:
                self._waiting[g].append((party, waiting - served))
            heads -= served


def deal_evenly(
    members: Sequence[tuple[Party, int]],
    g: int,
    group: Group,
    handed: dict[int, int],
    taken: dict[int, int],
    helpings: int = 1,
) -> Iterator[Helping]:
    """Spreads each dish down the list, so that no table has one dish for being listed together.

    `group` has as many of the members as come. Any that the food does not reach get an empty plate.
    """
    plates: Counter[tuple[Parts, bool] | None] = Counter()
    for share, by_staff in ((handed, True), (taken, False)):
        for parts, heads in _varied_plates(share, group.portion, helpings):
            plates[parts, by_staff] += heads
    plates[(), False] = group.heads - plates.total()
    everyone = sum(heads for _, heads in members)
    plates[None] = everyone - group.heads
    plates, seen = +plates, 0
    dealt = dict.fromkeys(plates, 0)
    for party, heads in members:
        seen, before = seen + heads, dealt.copy()
        due = {plate: count * seen / everyone for plate, count in plates.items()}
        while heads:
            owed = {plate: amount - dealt[plate] for plate, amount in due.items()}
            plate = max(owed, key=owed.__getitem__)
            some = max(1, min(heads, int(owed[plate])))
            dealt[plate] += some
            heads -= some
        for plate, count in dealt.items():
            if plate and count > before[plate]:
                yield Helping(party, g, count - before[plate], *plate)


def _plates(share: dict[int, int], portion: int) -> Iterator[tuple[Parts, int]]:
    for o, amount in share.items():
        yield ((o, portion),), amount // portion
    scraps = [o for o, amount in share.items() for _ in range(amount % portion)]
    for first in range(0, len(scraps), portion):
        yield tuple(Counter(scraps[first : first + portion]).items()), 1


def _varied_plates(share: dict[int, int], portion: int, helpings: int) -> list[tuple[Parts, int]]:
    """Plates of several helpings, which are of different dishes as far as the share allows.

    The helpings are lined up by dish and dealt round the plates like cards.
    """
    singles = [(parts, n) for parts, n in _plates(share, portion // helpings) if n]
    if helpings == 1 or not singles:
        return singles
    ends = list(accumulate(count for _, count in singles))
    heads = ceil_div(ends[-1], helpings)
    # Plates differ only where some dish's run of helpings ends.
    edges = sorted({0, heads, *(end % heads for end in ends)})
    plates = []
    for first, after in pairwise(edges):
        plate: Counter[int] = Counter()
        for dealt in range(first, ends[-1], heads):
            plate.update(dict(singles[bisect_right(ends, dealt)][0]))
        plates.append((tuple(plate.items()), after - first))
    return plates
