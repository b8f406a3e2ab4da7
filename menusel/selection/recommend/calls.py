"""A buffet with special diets first: who is called first, and who has a named plate.

Those at risk when everyone competes go first, and those still at risk among the first get a plate.
A plate takes from a covered set no more than its guest could have, so it puts nobody at risk.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from menusel.selection.instance import Order
from menusel.selection.recommend.plating import after, plate_up
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.verify.consumption import Eaten, Servery

Plates = tuple[tuple[tuple[int, int], int], ...]
"""The items of an `Eaten`, in a form that can be remembered."""

_MOST_RELEASES = 12


@dataclass(frozen=True)
class Calls:
    """The wants whose guests go first unless they have a plate, and the quarters on plates."""

    first: frozenset[int]
    plates: Eaten


class Uncovered(NamedTuple):
    """Heads who need a plate, and would not if some dishes held `demand` quarters."""

    heads: int
    dishes: frozenset[int]
    demand: int


def arrange(tables: Sequence[tuple[Wishes, Order]], kept: Sequence[Plates] = ()) -> list[Calls]:
    """For the courses of one meal, which share one call. Each has food enough for everyone.

    `kept` has, for each course, whole plates that are already promised and leave enough.
    """
    crowds = [wishes for wishes, _ in tables]
    serveries = [Servery(wishes.eaters, wishes.stock(order)) for wishes, order in tables]
    plates = [dict(promised) for promised in kept or [()] * len(tables)]
    for k, (wishes, servery) in enumerate(zip(crowds, serveries, strict=True)):
        reserved = _reserved_plates(wishes, after(servery, plates[k]))
        plates[k] = dict(Counter(plates[k]) + Counter(reserved))
    early = _called(crowds, list(map(after, serveries, plates)))
    for k, (wishes, servery) in enumerate(zip(crowds, serveries, strict=True)):
        needed = _needed_plates(wishes, among(after(servery, plates[k]), early[k]))
        plates[k] = dict(Counter(plates[k]) + Counter(needed))
    return list(map(Calls, _called(crowds, list(map(after, serveries, plates))), plates))


def feeds_everyone(wishes: Wishes, order: Order, calls: Calls) -> bool:
    """The check on a guarantee: whatever the queue within each call, and whatever anyone picks."""
    groups, had = wishes.eaters, Counter[int]()
    for (w, d), amount in calls.plates.items():
        had[w] += amount
        if d not in groups[w].options:
            return False
    if any(amount % groups[w].portion or amount > groups[w].demand for w, amount in had.items()):
        return False
    rest = after(Servery(groups, wishes.stock(order)), calls.plates)
    return (
        min(rest.stock, default=0) >= 0
        and at_risk(rest) <= calls.first
        and among(rest, calls.first).feeds_all_at_worst()
    )


def uncovered(wishes: Wishes, order: Order) -> list[Uncovered]:
    """Those who are at risk even among the first, the most heads first."""
    servery = Servery(wishes.eaters, wishes.stock(order))
    servery = after(servery, _reserved_plates(wishes, servery))
    first, heads = among(servery, at_risk(servery)), Counter[frozenset[int]]()
    for w in sorted(at_risk(first)):
        heads[first.groups[w].options & first.stocked] += first.groups[w].heads

    def lack(dishes: frozenset[int]) -> int:
        return first.demand_on(dishes) - sum(first.stock[d] for d in dishes)

    found = []
    for dishes, count in heads.most_common():
        nearest = min([dishes, *(frozenset({d}) for d in sorted(dishes))], key=lack)
        found.append(Uncovered(count, nearest, first.demand_on(nearest)))
    return found


def at_risk(servery: Servery, asked: Collection[int] | None = None) -> frozenset[int]:
    """The groups with no covered set, of those `asked` about or of all."""
    groups, covered, exposed = servery.groups, list[frozenset[int]](), list[frozenset[int]]()
    found = set()
    for g in sorted(range(len(groups)) if asked is None else asked, key=lambda g: -groups[g].heads):
        options = groups[g].options & servery.stocked
        if not groups[g].heads or any(known <= options for known in covered):
            continue
        if any(options <= known for known in exposed):
            found.add(g)
        elif dishes := servery.covered_set(g):
            covered.append(dishes)
        else:
            exposed.append(options)
            found.add(g)
    return frozenset(found)


def among(servery: Servery, wants: Collection[int]) -> Servery:
    """The same food, with only some of the guests."""
    groups = [x if w in wants else replace(x, heads=0) for w, x in enumerate(servery.groups)]
    return Servery(groups, servery.stock)


def _called(crowds: Sequence[Wishes], serveries: Sequence[Servery]) -> list[frozenset[int]]:
    """In each course, the wants of every kind of guest that is at risk in any."""
    pairs = zip(crowds, serveries, strict=True)
    kinds = {wishes.wants[w].kind for wishes, servery in pairs for w in at_risk(servery)}
    return [
        frozenset(w for w, want in enumerate(wishes.wants) if want.kind in kinds)
        for wishes in crowds
    ]


def _reserved_plates(wishes: Wishes, servery: Servery) -> Eaten:
    """Without these, children could take the adults' food, and all the adults would go first."""
    if not wishes.reserved & servery.stocked or not at_risk(servery):
        return {}
    return {
        (w, d): amount - amount % servery.groups[w].portion
        for (w, d), amount in plate_up(wishes, servery.groups, servery.stock).items()
        if d in wishes.reserved and amount >= servery.groups[w].portion
    }


def _needed_plates(wishes: Wishes, first: Servery) -> Eaten:
    """Plates for those at risk, less any who are safe once the others have theirs."""
    exposed = at_risk(first)
    plates = plate_up(wishes, among(first, exposed).groups, first.stock) if exposed else {}
    released: list[int] = []
    for w in sorted(exposed, key=lambda w: (-first.groups[w].heads, w))[:_MOST_RELEASES]:
        fewer = {key: amount for key, amount in plates.items() if key[0] != w}
        if not at_risk(after(first, fewer), [*released, w]):
            plates = fewer
            released.append(w)
    return plates
