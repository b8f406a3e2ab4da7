"""How a given order fares under both models, and how to mend it."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace

import pulp

from menusel.selection.instance import Instance, Model, Option, Order, ceil_div
from menusel.selection.solution import Solution
from menusel.selection.solve import solve
from menusel.selection.solver import highs
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.solver.programme import Programme
from menusel.selection.structure import Options
from menusel.selection.verify.consumption import Servery, after_plates
from menusel.selection.verify.queues import worst_queue

_QUEUES_TRIED = 10


@dataclass(frozen=True)
class Risk:
    """One guest's prospects at a buffet, in quarters. `rivals` is the paper's rho."""

    stock: int
    rivals: int
    covered: Options

    @property
    def at_risk(self) -> bool:
        return not self.covered


@dataclass(frozen=True)
class Audit:
    """Quarters eaten at best (lambda), the range of those eaten at worst (gamma), and the risks."""

    at_best: int
    at_worst: tuple[int, int]
    risks: tuple[Risk, ...]


def audit(instance: Instance, order: Order, time_limit: float = 10.0) -> Audit:
    """The range for gamma is a single value unless time runs out, since finding it is NP-hard."""
    deadline, servery = Deadline(time_limit), after_plates(instance, order)
    at_best, risks = sum(servery.best_service().values()), risks_at(servery)
    exposed = [g for g, risk in enumerate(risks) if risk.at_risk]
    if not exposed:
        return Audit(at_best, (at_best, at_best), risks)
    least = ceil_div(at_best, 2)  # No maximal matching is under half of a largest one.
    most = min(_eaten_in_worst_queue(servery, g) for g in exposed[:_QUEUES_TRIED])
    with suppress(OutOfTimeError):
        model, eaten = _least_eaten(servery, deadline)
        outcome = model.minimise()
        least = max(least, highs.round_up(outcome.bound))
        if outcome.values is not None:
            most = min(most, outcome.whole(eaten))
    return Audit(at_best, (min(least, most), most), risks)


def risks_at(servery: Servery) -> tuple[Risk, ...]:
    known: dict[tuple[Options, int], Risk] = {}
    risks = []
    for g, group in enumerate(servery.groups):
        key = (group.options & servery.stocked, group.portion)
        if key not in known:
            stock = sum(servery.stock[o] for o in key[0])
            known[key] = Risk(stock, sum(servery.rivals_eat(g).values()), servery.covered_set(g))
        risks.append(known[key])
    return tuple(risks)


def repair(instance: Instance, model: Model, order: Order, time_limit: float = 10.0) -> Solution:
    """The valid order that adds the fewest servings to this one, within the limits.

    An upper limit that the order already breaks cannot be met by adding, and is broken no further.
    """
    options = tuple(map(_keeping, instance.options, order))
    most = instance.max_options and max(instance.max_options, instance.variety(order))
    return solve(Instance(options, instance.groups, "servings", most), model, time_limit=time_limit)


def _keeping(option: Option, units: int) -> Option:
    at_most = None if option.at_most is None else max(option.at_most, units)
    least = max(option.at_least, units)
    if at_most is not None and option.raised(units) > at_most:
        return replace(option, at_least=least, at_most=at_most, minimum_order=1)
    return replace(option, at_least=least, at_most=at_most)


def _eaten_in_worst_queue(servery: Servery, g: int) -> int:
    queue = worst_queue(servery, g)
    return sum(turn.amount for turn in queue.ahead + queue.last if turn.option is not None)


def _least_eaten(servery: Servery, deadline: Deadline) -> tuple[Programme, pulp.LpVariable]:
    """A smallest maximal matching: each option runs out, or all who can eat it are full."""
    demands: Counter[Options] = Counter()
    for group in servery.groups:
        demands[group.options & servery.stocked] += group.demand
    model = Programme(deadline)
    runs_out = {o: model.whole(1) for o in sorted(servery.stocked)}
    drawn: dict[int, list[pulp.LpVariable]] = {o: [] for o in runs_out}
    for options, demand in demands.items():
        eats = {o: model.amount() for o in sorted(options)}
        had = model.amount(demand)
        model.require(pulp.lpSum(eats.values()) == had)
        for o, amount in eats.items():
            model.require(had >= demand * (1 - runs_out[o]))
            drawn[o].append(amount)
    for o, amounts in drawn.items():
        stock = min(servery.stock[o], demands.total() + 1)
        model.require(pulp.lpSum(amounts) <= stock)
        model.require(pulp.lpSum(amounts) >= stock * runs_out[o])
    eaten = model.whole(demands.total())
    model.require(eaten == pulp.lpSum(amount for amounts in drawn.values() for amount in amounts))
    model.aim(pulp.lpSum([eaten]))
    return model, eaten
