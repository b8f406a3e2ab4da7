"""Choosing among orders of equal weight.

The work is limited by sizes and node counts, so that every run ends on the same order. The clock
is only a backstop, and what it cuts short is thrown away.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TypeGuard

import numpy as np
import pulp

from menusel.selection.instance import Instance, Model, Order, TieRule
from menusel.selection.methods import milp
from menusel.selection.methods.hall import plated_programme
from menusel.selection.sizes import cheapest_sizes
from menusel.selection.solution import Plate
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.solver.programme import OrderProgramme
from menusel.selection.spread import alike, evened, partly_evened
from menusel.selection.structure import Options
from menusel.selection.verify.consumption import after_plates, is_valid

_MOST_SECONDS = 3.0
_MOST_NODES = 200
_MOST_FLOWS = 15_000
_FEW_DISHES = 12
_FEW_OPTIONS = 12
_FEW_SERVINGS = 300
_FEW_LINKS = 150
_SECANTS = 60


def break_tie(
    instance: Instance,
    model: Model,
    order: Order,
    rule: TieRule,
    deadline: Deadline,
    plates: Sequence[Plate] = (),
) -> Order:
    """An order of the same weight that is still valid, and no worse by the rule."""
    if rule == "cheapest" and any(option.price is None for option in instance.options):
        rule = "spread"

    tie = _Tie(instance, model, order, plates)
    orders, settled = [order], False
    if rule == "spread" and instance.objective == "servings":
        orders, settled = tie.spread_by_arithmetic()
    if not settled:
        with suppress(OutOfTimeError):
            orders += tie.solved(rule, deadline.within(_MOST_SECONDS))
    return cheapest_sizes(instance, min(orders, key=lambda other: _score(instance, rule, other)))


@dataclass(frozen=True)
class _Tie:
    instance: Instance
    model: Model
    order: Order
    plates: Sequence[Plate]

    def spread_by_arithmetic(self) -> tuple[list[Order], bool]:
        """Orders to choose from, and whether a programme would add too little for its cost."""
        instance, order, plated = self.instance, self.order, self.model == "optimistic"
        even = evened(instance, order, self._pools())
        long_menu = len(instance.options) > _FEW_OPTIONS
        if self._holds(even):
            return [order, even], plated or long_menu
        large = long_menu and instance.size(order) > _FEW_SERVINGS
        partly = [partly_evened(instance, order, even or order)] if large and plated else []
        return [order, *filter(self._holds, partly)], large

    def solved(self, rule: TieRule, deadline: Deadline) -> list[Order]:
        instance = self.instance
        by_price = instance.objective == "cost" or rule == "cheapest"
        if self.model == "pessimistic":
            model = self._buffet(deadline)
        elif sum(map(len, instance.demands)) > _MOST_FLOWS:
            return []
        else:
            model = plated_programme(instance, deadline, by_price=by_price)
        model.require(model.weight == instance.weight(self.order))
        if instance.objective == "cost":
            # Few orders cost just the least, and a search is slow to see that.
            model.narrow()
        model.aim(_aim(model, rule))
        outcome = model.minimise(_MOST_NODES)
        order = None if outcome.timed_out else model.order(outcome)
        return [order] if self._holds(order) else []

    def _holds(self, other: Order | None) -> TypeGuard[Order]:
        if other is None or self.instance.weight(other) != self.instance.weight(self.order):
            return False
        return self.instance.allows(other) and is_valid(
            self.instance, self.model, other, self.plates
        )

    def _pools(self) -> list[list[int]]:
        """Options between which servings may move."""
        if self.model == "optimistic":
            return [list(range(len(self.order)))]
        return alike(frozenset().union(*self._covered_sets), self._covered_sets)

    def _buffet(self, deadline: Deadline) -> OrderProgramme:
        """A small buffet may change its covered sets; a large one keeps those that it has."""
        instance, model = self.instance, OrderProgramme(self.instance, deadline)
        few = len(instance.dishes) <= _FEW_DISHES and len(instance.demands) <= _FEW_LINKS
        if few and not self.plates and milp.cover_links(instance) <= _FEW_LINKS:
            milp.cover_every_group(model)
        else:
            left = [model.stock(o) for o in range(len(self.order))]
            for g, o, heads in self.plates:
                left[o] -= heads * instance.groups[g].portion
                model.require(pulp.lpSum(left[size] for size in instance.sizes_of[o]) >= 0)
            for options, demand in self._covered_sets.items():
                model.require(pulp.lpSum(left[o] for o in sorted(options)) >= demand)
        return model

    @cached_property
    def _covered_sets(self) -> dict[Options, int]:
        """Each minimal group's covered set, widened by options that draw nobody new."""
        buffet = after_plates(self.instance, self.order, self.plates)
        waiting = {group.options for group in buffet.groups if group.heads}
        demands = {}
        for covered, groups in buffet.covered_sets().items():
            undrawn = [options for options in waiting if options.isdisjoint(covered)]
            for g in groups:
                demands[buffet.groups[g].options.difference(*undrawn)] = buffet.demand_on(covered)
        return demands


def _score(instance: Instance, rule: TieRule, order: Order) -> tuple[int, int]:
    """Lower is better. An even spread is the least sum of squares of each dish's servings."""
    pairs = list(zip(order, instance.options, strict=True))
    scores = {
        "spread": sum(servings**2 for servings in instance.servings(order)),
        "cheapest": sum(units * (option.price or 0) for units, option in pairs),
        "fewest": instance.variety(order),
    }
    return scores[rule], instance.size(order)


def _aim(model: OrderProgramme, rule: TieRule) -> pulp.LpAffineExpression:
    instance = model.instance
    if rule == "spread":
        return pulp.lpSum(_square(model, sizes) for sizes in instance.dishes)
    if instance.objective == "servings":
        prices = [option.price for option in instance.options]
        return model.variety if rule == "fewest" else pulp.lpDot(prices, model.units)
    # Where cost is the weight, free dishes could pile up, so size settles what the rule leaves.
    size = pulp.lpDot([option.serves for option in instance.options], model.units)
    per_dish = instance.size(instance.caps) + 1
    return per_dish * model.variety + size if rule == "fewest" else size


def _square(model: OrderProgramme, sizes: Sequence[int]) -> pulp.LpAffineExpression:
    """The square of a dish's servings: exact for small orders, and close for large ones."""
    serves = {o: model.instance.options[o].serves for o in sizes}
    step = math.gcd(*serves.values())
    steps = pulp.lpSum(serves[o] // step * model.units[o] for o in sizes)
    least = sum(serves[o] // step * model.units[o].lowBound for o in sizes)
    most = sum(serves[o] // step * model.units[o].upBound for o in sizes)
    points = np.arange(least, max(most, least + 1))
    if len(points) > _SECANTS:
        points = np.unique([least, *np.geomspace(max(1, least), most, _SECANTS) // 1])
    square = model.amount()
    for n in map(int, points):
        model.require(square >= (2 * n + 1) * steps - n * (n + 1))
    return step**2 * square
