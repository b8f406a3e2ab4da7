"""Models of an order from which some plates are set aside. Callers add the covered sets."""

from collections import Counter
from collections.abc import Collection, Iterable

import pulp

from menusel.selection.instance import QUARTERS, Instance
from menusel.selection.solution import Found, Plate
from menusel.selection.solver import highs
from menusel.selection.solver.deadline import Deadline
from menusel.selection.solver.programme import OrderProgramme
from menusel.selection.structure import Options


class PlateProgramme(OrderProgramme):
    """`left` is the buffet's stock by option, and `plated` the quarters on plates by set."""

    def __init__(self, instance: Instance, deadline: Deadline) -> None:
        super().__init__(instance, deadline)
        self.left = [self.amount() for _ in self.units]
        self.plated = {s: self.amount(demand) for s, demand in instance.demands.items()}

    def taken(self, sizes: Iterable[int]) -> pulp.LpAffineExpression:
        """Quarters of these options that do not reach the buffet."""
        return pulp.lpSum(self.stock(o) - self.left[o] for o in sizes)


class LoosePlates(PlateProgramme):
    """A relaxation in which a plate may be of any dish, so that its size is not groups × dishes."""

    def __init__(self, instance: Instance, most: int, deadline: Deadline) -> None:
        super().__init__(instance, deadline)
        portions: Counter[Options] = Counter()
        for group in instance.groups:
            portions[group.options] = max(portions[group.options], group.portion)
        self.require(pulp.lpSum(self.plated[s] / portions[s] for s in portions) <= most)
        self.require(self.taken(range(len(self.units))) == pulp.lpSum(self.plated.values()))
        for sizes in instance.dishes:
            self.require(self.taken(sizes) >= 0)


class WholePlates(PlateProgramme):
    """At most `most` whole plates of one dish each, for guests of these groups."""

    def __init__(
        self, instance: Instance, most: int, groups: Collection[int], deadline: Deadline
    ) -> None:
        super().__init__(instance, deadline)
        self.plates: dict[tuple[int, int], pulp.LpVariable] = {}
        self.heads = {g: self.whole(min(instance.groups[g].heads, most)) for g in groups}
        by_set: dict[Options, list[pulp.LpAffineExpression]] = {s: [] for s in self.plated}
        by_dish: dict[int, list[pulp.LpAffineExpression]] = {s[0]: [] for s in instance.dishes}
        for g, heads in self.heads.items():
            group = instance.groups[g]
            own = {o: self.whole(heads.upBound) for o in by_dish if o in group.options}
            self.require(pulp.lpSum(own.values()) == heads)
            by_set[group.options].append(group.portion * heads)
            for o, plates in own.items():
                self.plates[g, o] = plates
                by_dish[o].append(group.portion * plates)
        self.require(pulp.lpSum(self.heads.values()) <= most)
        for options, amounts in by_set.items():
            self.require(self.plated[options] == pulp.lpSum(amounts))
        for o, amounts in by_dish.items():
            self.require(self.taken(instance.sizes_of[o]) == pulp.lpSum(amounts))
        self._open_whole_units()

    def found(self, outcome: highs.SolverResult) -> Found:
        if outcome.values is None:
            return Found()
        plates = (Plate(g, o, outcome.whole(heads)) for (g, o), heads in self.plates.items())
        return Found(self.order(outcome), plates=tuple(p for p in plates if p.heads))

    def _open_whole_units(self) -> None:
        """A cut: a unit that serves ten does no more for two guests than one that serves two."""
        for options in dict.fromkeys(self.instance.groups[g].options for g in self.heads):
            demand = self.instance.demands[options]
            shares = (
                min(QUARTERS * self.instance.options[o].serves, demand) * self.units[o]
                for o in sorted(options)
            )
            self.require(pulp.lpSum(shares) >= demand)
