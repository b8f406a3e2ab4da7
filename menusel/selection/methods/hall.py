"""Plated orders with no variable but the units, so that the model stays small for any crowd.

By Hall's theorem an order is valid if each set of options holds enough for the guests who are
confined to it. Few of those sets usually bind, so each is added once an order falls short on it.
Where that does not end soon, a flow to every group stands for them all.
"""

from dataclasses import replace

import numpy as np
import pulp

from menusel.selection.instance import QUARTERS, Group, Instance, ceil_div
from menusel.selection.solver import highs
from menusel.selection.solver.deadline import Deadline
from menusel.selection.solver.programme import OrderProgramme
from menusel.selection.structure import Options, linked_options
from menusel.selection.verify.consumption import Servery

_FIRST_SETS = 20
_RELAXED_ROUNDS = 60
_WHOLE_ROUNDS = 8


def plated_programme(instance: Instance, deadline: Deadline, *, by_price: bool) -> OrderProgramme:
    """A model of the orders that feed everyone when plated.

    Prices single out a few dishes, and so a few sets. Any other aim is quicker with the flow.
    """
    if by_price and (small := _GrowingProgramme(instance, deadline)).tighten():
        return small
    model = OrderProgramme(instance, deadline)
    _serve_every_group(model)
    return model


class _GrowingProgramme(OrderProgramme):
    """Its `minimise` gives only orders that feed everyone."""

    def __init__(self, instance: Instance, deadline: Deadline) -> None:
        super().__init__(instance, deadline)
        self._groups = [Group(options, 1, demand) for options, demand in instance.demands.items()]
        self._held: set[Options] = set()
        self._hold([*map(frozenset, linked_options(instance.demands))])
        self._hold(list(instance.demands)[:_FIRST_SETS])

    def minimise(
        self, nodes: int | None = None, *, light: bool = False, gap: float = 0
    ) -> highs.SolverResult:
        for _ in range(_WHOLE_ROUNDS if self.tighten() else 0):
            outcome = super().minimise(nodes, light=True, gap=gap)
            if outcome.values is None or not (short := self._short_sets(outcome.values.round())):
                return outcome
            if outcome.timed_out:
                return replace(outcome, values=None)
            self._hold(short)
        _serve_every_group(self)
        return super().minimise(nodes, light=light, gap=gap)

    def tighten(self) -> bool:
        """Add the sets that the linear relaxation falls short on. False if more may be left."""
        for _ in range(_RELAXED_ROUNDS):
            outcome = highs.run(self.load(), self.deadline, relaxed=True)
            if outcome.values is None or not self._hold(self._short_sets(outcome.values)):
                return True
        return False

    def _short_sets(self, values: np.ndarray) -> list[Options]:
        units = values[: len(self.units)]
        stock = np.ceil(units * [QUARTERS * option.serves for option in self.instance.options])
        servery = Servery(self._groups, stock.astype(int).tolist())
        return [frozenset(part) for part in linked_options(servery.short_of_food())]

    def _hold(self, sets: list[Options]) -> bool:
        """Require enough in each of these sets, and say whether any was new."""
        new = [options for options in dict.fromkeys(sets) if options not in self._held]
        self._held.update(new)
        for options in new:
            confined = sum(group.demand for group in self._groups if group.options <= options)
            terms = ((self.units[o], self.instance.options[o].serves) for o in sorted(options))
            self.require(pulp.LpAffineExpression(terms) >= ceil_div(confined, QUARTERS))
        return bool(new)


def _serve_every_group(model: OrderProgramme) -> None:
    """A flow from the options to the groups meets all demand."""
    drawn: list[list[pulp.LpVariable]] = [[] for _ in model.units]
    for options, demand in model.instance.demands.items():
        eats = {o: model.amount() for o in sorted(options)}
        model.require(pulp.lpSum(eats.values()) == demand)
        for o, amount in eats.items():
            drawn[o].append(amount)
    for o, amounts in enumerate(drawn):
        model.require(pulp.lpSum(amounts) <= model.stock(o))
