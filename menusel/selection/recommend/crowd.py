"""What some guests need of an order, learnt from the orders that fail them.

By Hall's theorem, an order feeds everyone when each set of dishes holds enough for those who can
eat nothing else. Few of those sets ever bind, so a flow finds the ones that an order breaks.
"""

from collections import Counter
from collections.abc import Iterable, Sequence

from menusel.selection.instance import Group
from menusel.selection.structure import minimal_sets
from menusel.selection.verify.consumption import Servery

Dishes = frozenset[int]

_FIRST_SETS = 30
_SETS_A_ROUND = 30


class Crowd:
    """`needs` has what each set of dishes must hold, for the sets that are known to matter."""

    def __init__(self, groups: Iterable[Group]) -> None:
        demands: Counter[Dishes] = Counter()
        for group in groups:
            demands[group.options] += group.demand
        sets = sorted(demands, key=lambda dishes: (len(dishes), sorted(dishes)))
        self._groups = [Group(dishes, 1, demands[dishes]) for dishes in sets]
        first = [*minimal_sets(sets)[:_FIRST_SETS], Dishes().union(*sets)]
        self.needs = {dishes: self._need(dishes) for dishes in first}
        self._enough: set[tuple[int, ...]] = set()

    def learn_from(self, stock: Sequence[int]) -> list[Dishes]:
        """Sets of dishes of which this stock has too little. There are none if everyone eats."""
        if tuple(stock) in self._enough:
            return []
        hunger, leads_to = [group.demand for group in self._groups], dict[int, Dishes]()
        eaten = Servery(self._groups, stock).best_service()
        for (g, _), amount in eaten.items():
            hunger[g] -= amount
        if not any(hunger):
            self._enough.add(tuple(stock))
            return []
        for g, d in eaten:
            leads_to[d] = leads_to.get(d, Dishes()) | self._groups[g].options
        found: dict[Dishes, int] = {}
        for group in [x for x, short in zip(self._groups, hunger, strict=True) if short]:
            reached, dishes = Dishes(), group.options
            while fresh := dishes - reached:
                reached, dishes = dishes, dishes.union(*(leads_to.get(d, ()) for d in fresh))
            if dishes not in found:
                found[dishes] = self._need(dishes)
            if len(found) == _SETS_A_ROUND:
                break
        self.needs |= found
        return list(found)

    def _need(self, dishes: Dishes) -> int:
        return sum(group.demand for group in self._groups if group.options <= dishes)
