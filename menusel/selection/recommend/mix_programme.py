"""A small programme over the units of an order alone, which learns who must be fed as it goes.

By Hall's theorem, an order feeds everyone when each set of dishes holds enough for those who can
eat nothing else. Few of those sets ever bind, so a flow finds the ones that an order breaks.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property

import pulp

from menusel.selection.instance import QUARTERS, Group, Order
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solver import highs
from menusel.selection.solver.deadline import Deadline
from menusel.selection.solver.programme import OrderProgramme
from menusel.selection.verify.consumption import Servery, Stock

Dishes = frozenset[int]

_FIRST_SETS = 30
_SETS_A_ROUND = 30
_MOST_ROUNDS = 40
_MOST_NODES = 300
_TIE = 0.002


class MixProgramme(OrderProgramme):
    """An order within its limits, with the measures by which it may be judged."""

    def __init__(self, wishes: Wishes, caps: Order, deadline: Deadline) -> None:
        super().__init__(wishes.instance, deadline, caps)
        options, self._wishes = wishes.instance.options, wishes
        self.size = pulp.lpDot([option.serves for option in options], self.units)
        self.cost = pulp.lpDot([option.price or 0 for option in options], self.units)
        self.held = {d: pulp.lpSum(map(self.stock, sizes)) for d, sizes in wishes.sizes.items()}

    @property
    def matched(self) -> pulp.LpAffineExpression:
        """Quarters of the wanted mix that the order holds."""
        return pulp.lpSum(self._parts.values())

    @property
    def liked(self) -> pulp.LpAffineExpression:
        """The same, but a tie goes to the cheaper dish, and then to the earlier on the menu."""
        options = self.instance.options
        ranked = sorted(self._parts, key=lambda d: (options[d].price or 0) / options[d].serves)
        return pulp.lpSum(
            (1 - _TIE * rank / len(ranked)) * self._parts[d] for rank, d in enumerate(ranked)
        )

    @cached_property
    def _parts(self) -> dict[int, pulp.LpVariable]:
        parts = {}
        for d, wanted in self._wishes.wanted.items():
            parts[d] = part = self.amount(wanted)
            self.require(part <= self.held[d])
            if len(self._wishes.sizes[d]) == 1:
                # The unit that overshoots matches only in part. Saying so spares much branching.
                unit = QUARTERS * self.instance.options[d].serves
                whole, rest = divmod(wanted, unit)
                if rest > highs.TOLERANCE:
                    self.require(part <= whole * unit + rest * (self.units[d] - whole))
        return parts


Measure = Callable[[MixProgramme], pulp.LpAffineExpression]
Rule = Callable[[MixProgramme], pulp.LpConstraint]


class MixSearch:
    """Finds orders that feed some groups. With `whole`, nobody's plate holds two dishes."""

    def __init__(
        self,
        wishes: Wishes,
        groups: Sequence[Group],
        caps: Order,
        deadline: Deadline,
        *,
        whole: bool,
    ) -> None:
        self.wishes, self.caps, self._deadline = wishes, caps, deadline
        portions = sorted({group.portion for group in groups})
        units = (QUARTERS * option.serves for option in wishes.instance.options)
        comes_out_whole = len(portions) == 1 and not any(unit % portions[0] for unit in units)
        self.by_plates = whole and not comes_out_whole
        self._crowds = (
            {p: _Crowd([replace(g, portion=1) for g in groups if g.portion == p]) for p in portions}
            if self.by_plates
            else {1: _Crowd(groups)}
        )

    def least(self, measure: Measure, rules: Iterable[Rule] = (), gap: float = 0) -> Order | None:
        """The order with the least of a measure, or within `gap` of it. None if none was found."""
        model = MixProgramme(self.wishes, self.caps, self._deadline)
        for rule in rules:
            model.require(rule(model))
        model.aim(measure(model))
        shares = self._shares(model)
        fresh = {portion: list(crowd.needs) for portion, crowd in self._crowds.items()}
        for _ in range(_MOST_ROUNDS):
            for portion, crowd in self._crowds.items():
                for dishes in fresh[portion]:
                    held = pulp.lpSum(shares[portion][d] for d in sorted(dishes))
                    model.require(held >= crowd.needs[dishes])
            outcome = self._run(model, gap)
            if (order := model.order(outcome)) is None:
                return None
            for portion, crowd in self._crowds.items():
                plates = shares[portion]
                stock = (
                    [outcome.whole(plates[o]) if o in plates else 0 for o in range(len(order))]
                    if self.by_plates
                    else self.wishes.stock(order)
                )
                fresh[portion] = crowd.learn_from(stock)
            if not any(fresh.values()):
                return order if self.wishes.instance.allows(order) else None
        return None

    def feeds(self, order: Order) -> bool:
        """Whether an order is known to feed these groups, without looking for whole plates."""
        return not self.by_plates and not self._crowds[1].learn_from(self.wishes.stock(order))

    def _shares(self, model: MixProgramme) -> dict[int, dict[int, pulp.LpAffineExpression]]:
        """What each crowd has of each dish: the plates of its portion, or else all the stock."""
        if not self.by_plates:
            return {1: model.held}
        heads = self.wishes.instance.heads
        plates = {p: {d: model.whole(heads) for d in model.held} for p in self._crowds}
        for d, held in model.held.items():
            model.require(pulp.lpSum(portion * plates[portion][d] for portion in plates) <= held)
        return plates

    def _run(self, model: MixProgramme, gap: float) -> highs.SolverResult:
        solver = model.load()
        solver.setOptionValue("mip_max_nodes", _MOST_NODES)
        solver.setOptionValue("mip_abs_gap", max(gap, highs.TOLERANCE))
        return highs.run(solver, self._deadline)


class _Crowd:
    """Some groups, and what is needed of the sets of dishes that have been found to matter."""

    def __init__(self, groups: Sequence[Group]) -> None:
        self._groups = groups
        sets = sorted({group.options for group in groups}, key=lambda s: (len(s), sorted(s)))
        self.needs = {s: self._need(s) for s in (*sets[:_FIRST_SETS], Dishes().union(*sets))}

    def learn_from(self, stock: Stock) -> list[Dishes]:
        """Sets of dishes of which this stock has too little. There are none if everyone eats."""
        hunger, leads_to = [group.demand for group in self._groups], dict[int, Dishes]()
        for (g, d), amount in Servery(self._groups, stock).best_service().items():
            hunger[g] -= amount
            leads_to[d] = leads_to.get(d, Dishes()) | self._groups[g].options
        found: dict[Dishes, int] = {}
        for group in [x for x, short in zip(self._groups, hunger, strict=True) if short]:
            reached, dishes = Dishes(), group.options
            while dishes != reached:
                reached, dishes = dishes, dishes.union(*(leads_to.get(d, ()) for d in dishes))
            if dishes not in found and len(found) < _SETS_A_ROUND:
                found[dishes] = self._need(dishes)
        self.needs |= found
        return list(found)

    def _need(self, dishes: Dishes) -> int:
        return sum(group.demand for group in self._groups if group.options <= dishes)
