"""Who can eat how much of an order, by maximum flow.

This is the check on every solver, so it uses none of their code. Amounts are quarters.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from menusel.selection.instance import Group, Instance, Model, Order
from menusel.selection.solution import Plate
from menusel.selection.solver.deadline import stop_if_abandoned

Stock = Sequence[int]
Eaten = dict[tuple[int, int], int]
"""Quarters eaten, by group and option."""

_SOURCE, _SINK, _FIRST = 0, 1, 2


class Servery:
    """Groups of guests in front of a stock of food."""

    def __init__(self, groups: Sequence[Group], stock: Stock) -> None:
        self.groups, self.stock = groups, stock
        self.stocked = frozenset(o for o, amount in enumerate(stock) if amount > 0)
        self._demand = np.array([group.demand for group in groups], dtype=np.int64)
        self._eats = np.zeros((len(groups), len(stock)), dtype=bool)
        for g, group in enumerate(groups):
            self._eats[g, list(group.options & self.stocked)] = True

    def best_service(self) -> Eaten:
        """A largest matching. Its total is the paper's lambda."""
        return self._flow(self._demand, self.stocked).eaten

    def rivals_eat(self, g: int) -> Eaten:
        """The most that all the others can eat of one guest's options. Its total is rho."""
        return self._flow(self._less(g, self.groups[g].portion), self.groups[g].options).eaten

    def covered_set(self, g: int) -> frozenset[int]:
        """Options of this group with enough for all who eat any of them; empty if it is at risk."""
        return self._flow(self._less(g, 1), self.groups[g].options).inexhaustible

    def demand_on(self, options: frozenset[int]) -> int:
        return sum(group.demand for group in self.groups if group.options & options)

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
        # More than everyone's demand can never run out, and the flow needs 32-bit capacities.
        plenty = int(demand.sum()) + 1
        supply = np.array([min(self.stock[o], plenty) for o in offered], dtype=np.int64)
        eaters, dishes = np.nonzero(self._eats[:, offered])
        groups = _FIRST + np.arange(len(demand))
        servings = _FIRST + len(demand) + np.arange(len(offered))
        tails = np.concatenate([np.full(len(groups), _SOURCE), groups[eaters], servings])
        heads = np.concatenate([groups, servings[dishes], np.full(len(servings), _SINK)])
        room = np.concatenate([demand, np.full(len(eaters), plenty), supply]).astype(np.int32)
        nodes = _FIRST + len(groups) + len(servings)
        network = csr_array((room, (tails, heads)), shape=(nodes, nodes))
        return _Flow(network, maximum_flow(network, _SOURCE, _SINK).flow, len(groups), offered)


@dataclass(frozen=True)
class _Flow:
    network: csr_array
    flow: csr_array
    groups: int
    offered: np.ndarray

    @property
    def eaten(self) -> Eaten:
        first_dish = _FIRST + self.groups
        block = self.flow[_FIRST:first_dish, first_dish:].tocoo()
        entries = zip(block.row, self.offered[block.col], block.data, strict=True)
        return {(int(g), int(o)): int(amount) for g, o, amount in entries if amount > 0}

    @property
    def unsatisfied(self) -> list[int]:
        """The groups on the source's side of the minimum cut."""
        residual = (self.network - self.flow) > 0
        reached = breadth_first_order(residual, _SOURCE, return_predecessors=False)
        return sorted(int(n) - _FIRST for n in reached if _FIRST <= n < _FIRST + self.groups)

    @property
    def inexhaustible(self) -> frozenset[int]:
        """The options on the sink's side of the minimum cut."""
        residual = (self.network - self.flow) > 0
        reached = breadth_first_order(residual.T, _SINK, return_predecessors=False)
        first_dish = _FIRST + self.groups
        return frozenset(int(self.offered[n - first_dish]) for n in reached if n >= first_dish)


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
