"""Who can eat how much of an order, by maximum flow.

This is the check on every solver, so it uses none of their code. Amounts are quarters.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from menusel.selection.instance import Group, Instance, Model, Order
from menusel.selection.solution import Plate
from menusel.selection.solver.deadline import stop_if_abandoned

Stock = Sequence[int]
Eaten = dict[tuple[int, int], int]
"""Quarters eaten, by group and option."""


class Servery:
    """Groups of guests in front of a stock of food."""

    def __init__(self, groups: Sequence[Group], stock: Stock) -> None:
        self.groups, self.stock = groups, stock
        self.stocked = frozenset(o for o, amount in enumerate(stock) if amount > 0)
        self._demand = np.array([group.demand for group in groups], dtype=np.int64)
        # More than everyone's demand can never run out, and the flow needs 32-bit capacities.
        plenty = int(self._demand.sum()) + 1
        self._supply = np.array([min(amount, plenty) for amount in stock], dtype=np.int64)
        self._eats = _who_eats(tuple(x.options for x in groups), len(stock)) & (self._supply > 0)

    def best_service(self) -> Eaten:
        """A largest matching. Its total is the paper's lambda."""
        return self._flow(self._demand, self.stocked).eaten

    def rivals_eat(self, g: int) -> Eaten:
        """The most that all the others can eat of one guest's options. Its total is rho."""
        return self._flow(self._less(g, self.groups[g].portion), self.groups[g].options).eaten

    def covered_set(self, g: int) -> frozenset[int]:
        """Options of this group with enough for all who eat any of them; empty if it is at risk."""
        demand, options = self._less(g, 1), np.flatnonzero(self._eats[g])
        audiences, stock = demand @ self._eats[:, options], self._supply[options]
        # No option is in a covered set if its own eaters could finish all that is in question.
        while not (possible := audiences < stock.sum()).all():
            options, audiences, stock = options[possible], audiences[possible], stock[possible]
        rest = frozenset(options.tolist())
        if not rest or stock.sum() > demand @ self._eats[:, options].any(axis=1):
            return rest
        return self._flow(demand, rest).inexhaustible

    def demand_on(self, options: frozenset[int]) -> int:
        return sum(group.demand for group in self.groups if not options.isdisjoint(group.options))

    def feeds_all_at_best(self) -> bool:
        return sum(self.best_service().values()) == int(self._demand.sum())

    def short_of_food(self) -> list[frozenset[int]]:
        """The options of the groups who together lack the most, however they are served."""
        hungry = self._flow(self._demand, self.stocked).unsatisfied
        return [self.groups[g].options for g in hungry]

    def feeds_all_at_worst(self) -> bool:
        """Theorem 3.2, by Hall's theorem."""
        return frozenset() not in self.covered_sets()

    def covered_sets(self) -> dict[frozenset[int], list[int]]:
        """The groups that hold no other's options, each under its covered set.

        A set that is covered for one group serves all who can eat all of it. The list ends at the
        first group that is at risk, which stands under the empty set.
        """
        found: dict[frozenset[int], list[int]] = {}
        hardest: list[frozenset[int]] = []
        for g, group in sorted(enumerate(self.groups), key=lambda pair: len(pair[1].options)):
            if group.heads and not any(options < group.options for options in hardest):
                hardest.append(group.options)
                covered = next((known for known in found if known <= group.options), None)
                found.setdefault(covered or self.covered_set(g), []).append(g)
                if frozenset() in found:
                    break
        return found

    def _less(self, g: int, amount: int) -> np.ndarray:
        demand = self._demand.copy()
        demand[g] -= amount
        return demand

    def _flow(self, demand: np.ndarray, options: frozenset[int]) -> "_Flow":
        stop_if_abandoned()
        offered = np.array(sorted(options & self.stocked), dtype=np.int64)
        return _Flow(demand, self._eats[:, offered], self._supply[offered], offered)


@lru_cache(32)
def _who_eats(sets: tuple[frozenset[int], ...], options: int) -> np.ndarray:
    eats = np.zeros((len(sets), options), dtype=bool)
    for g, some in enumerate(sets):
        eats[g, list(some)] = True
    return eats


class _Flow:
    """A maximum flow from groups to the `offered` options, with a column of `eats` for each."""

    def __init__(
        self, demand: np.ndarray, eats: np.ndarray, supply: np.ndarray, offered: np.ndarray
    ) -> None:
        self._demand, self._supply, self._offered = demand, supply, offered
        self._eats = eats & (demand > 0)[:, None]
        # The nodes are the groups, the options, the source and the sink.
        (groups, options), source = eats.shape, sum(eats.shape)
        eaters, dishes = np.nonzero(self._eats)
        heads = np.concatenate([groups + dishes, np.full(options, source + 1), np.arange(groups)])
        room = np.concatenate([demand[eaters] + 1, supply, demand])
        fans = np.concatenate([[0], self._eats.sum(axis=1), np.ones(options), [groups, 0]])
        rows = (part.astype(np.int32) for part in (room, heads, fans.cumsum()))
        network = csr_array(tuple(rows), shape=(source + 2, source + 2))
        flow = maximum_flow(network, source, source + 1).flow
        tails = np.repeat(np.arange(source + 2), np.diff(flow.indptr))
        served = (tails < groups) & (flow.data > 0)
        self._amounts = np.zeros(eats.shape, dtype=np.int64)
        self._amounts[tails[served], flow.indices[served] - groups] = flow.data[served]

    @property
    def eaten(self) -> Eaten:
        groups, columns = np.nonzero(self._amounts)
        pairs = zip(groups.tolist(), self._offered[columns].tolist(), strict=True)
        return dict(zip(pairs, self._amounts[groups, columns].tolist(), strict=True))

    @property
    def unsatisfied(self) -> list[int]:
        """The groups on the source's side of the minimum cut."""
        hungry = self._amounts.sum(axis=1) < self._demand
        return _spread(hungry, self._eats, self._amounts > 0)

    @property
    def inexhaustible(self) -> frozenset[int]:
        """The options on the sink's side of the minimum cut."""
        left_over = self._amounts.sum(axis=0) < self._supply
        reached = _spread(left_over, self._eats.T, self._amounts.T > 0)
        return frozenset(self._offered[reached].tolist())


def _spread(reached: np.ndarray, could_use: np.ndarray, does_use: np.ndarray) -> list[int]:
    """These rows, and again and again every row that uses a column which one of them could."""
    while True:
        wider = reached | does_use[:, could_use[reached].any(axis=0)].any(axis=1)
        if (wider == reached).all():
            return list(np.flatnonzero(reached).tolist())
        reached = wider


def after_plates(instance: Instance, order: Order, plates: Sequence[Plate] = ()) -> Servery:
    """The guests and the food that are left once the plates are set aside.

    A plate that its own size cannot fill is made up from the other sizes of its dish.
    """
    groups, stock = list(instance.groups), list(instance.stock(order))
    for g, o, heads in plates:
        groups[g] = replace(groups[g], heads=groups[g].heads - heads)
        stock[o] -= heads * groups[g].portion
        for other in instance.sizes_of[o]:
            borrowed = max(0, min(-stock[o], stock[other]))
            stock[o] += borrowed
            stock[other] -= borrowed
    return Servery(groups, stock)


def is_valid(instance: Instance, model: Model, order: Order, plates: Sequence[Plate] = ()) -> bool:
    """Whether everyone eats under this model."""
    rest = after_plates(instance, order, plates)
    if min(rest.stock, default=0) < 0 or any(group.heads < 0 for group in rest.groups):
        return False
    if any(o not in instance.groups[g].options for g, o, _ in plates):
        return False
    return rest.feeds_all_at_best() if model == "optimistic" else rest.feeds_all_at_worst()
