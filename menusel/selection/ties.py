"""Choosing among orders of equal weight.

The work is limited by sizes and node counts, so that every run ends on the same order. The clock
is only a backstop, and what it cuts short is thrown away.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np
import pulp

from menusel.selection.consumption import after_plates, is_valid
from menusel.selection.deadline import Deadline, OutOfTimeError
from menusel.selection.instance import Instance, Model, Order, TieRule
from menusel.selection.methods import milp
from menusel.selection.programme import OrderProgramme
from menusel.selection.solution import Plate
from menusel.selection.spread import evened, partly_evened
from menusel.selection.structure import Options, minimal_sets

_MOST_SECONDS = 3.0
_MOST_NODES = 200
_MOST_FLOWS = 8000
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

    def acceptable(other: Order) -> bool:
        same = instance.weight(other) == instance.weight(order) and instance.allows(other)
        return same and is_valid(instance, model, other, plates)

    if model == "optimistic":
        feed, pools = _plated_rules(instance)
    else:
        feed, pools = _buffet_rules(instance, order, plates)
    candidates = [order]
    if rule == "spread" and instance.objective == "servings":
        even, long_menu = evened(instance, order, pools), len(instance.options) > _FEW_OPTIONS
        if even is not None and acceptable(even):
            candidates.append(even)
            # A valid even order cannot be bettered when plated, and is close for a long menu.
            if model == "optimistic" or long_menu:
                feed = None
        elif long_menu and instance.size(order) > _FEW_SERVINGS:
            feed = None
            if model == "optimistic":
                candidates += filter(acceptable, [partly_evened(instance, order, even or order)])
    with suppress(OutOfTimeError):
        solved = feed and _best_by_rule(instance, order, rule, feed, deadline.within(_MOST_SECONDS))
        if solved and acceptable(solved):
            candidates.append(solved)
    return min(candidates, key=lambda other: score(instance, rule, other))


def score(instance: Instance, rule: TieRule, order: Order) -> tuple[int, int]:
    """Lower is better. An even spread is the least sum of squares of the servings."""
    pairs = list(zip(order, instance.options, strict=True))
    scores = {
        "spread": sum((units * option.serves) ** 2 for units, option in pairs),
        "cheapest": sum(units * (option.price or 0) for units, option in pairs),
        "fewest": sum(units > 0 for units in order),
    }
    return scores[rule], instance.size(order)


_Rules = tuple[Callable[[OrderProgramme], None] | None, list[list[int]]]
"""What keeps a model's order valid, if that is small enough, and options that may trade servings."""


def _plated_rules(instance: Instance) -> _Rules:
    small = sum(map(len, instance.demands)) <= _MOST_FLOWS
    return milp.serve_every_group if small else None, [list(range(len(instance.options)))]


def _buffet_rules(instance: Instance, order: Order, plates: Sequence[Plate]) -> _Rules:
    """A small buffet may change its covered sets; a large one keeps those that it has."""
    needs = _covered_sets(instance, order, plates)
    pools: dict[tuple[bool, ...], list[int]] = {}
    for o in sorted(frozenset().union(*needs)):
        pools.setdefault(tuple(o in options for options in needs), []).append(o)

    def keep_sets(model: OrderProgramme) -> None:
        plated = [0] * len(instance.options)
        for g, o, heads in plates:
            plated[o] += heads * instance.groups[g].portion
        for o, amount in enumerate(plated):
            model.require(model.stock(o) >= amount)
        for options, demand in needs.items():
            model.require(pulp.lpSum(model.stock(o) - plated[o] for o in sorted(options)) >= demand)

    few = len(instance.options) <= _FEW_OPTIONS and len(instance.demands) <= _FEW_LINKS
    free = few and not plates and milp.cover_links(instance) <= _FEW_LINKS
    return milp.cover_every_group if free else keep_sets, list(pools.values())


def _covered_sets(instance: Instance, order: Order, plates: Sequence[Plate]) -> dict[Options, int]:
    """A covered set for each minimal group, widened by options that draw nobody new."""
    buffet = after_plates(instance, order, plates)
    waiting = {group.options: g for g, group in enumerate(buffet.groups) if group.heads}
    known: list[Options] = []
    needs = {}
    for options in minimal_sets(waiting):
        covered = next((other for other in known if other <= options), None)
        if covered is None:
            known.append(covered := buffet.covered_set(waiting[options]))
        widened = options.difference(*(other for other in waiting if other.isdisjoint(covered)))
        if widened not in needs:
            needs[widened] = buffet.demand_on(covered)
    return needs


def _best_by_rule(
    instance: Instance,
    order: Order,
    rule: TieRule,
    feed: Callable[[OrderProgramme], None],
    deadline: Deadline,
) -> Order | None:
    model = OrderProgramme(instance, deadline)
    feed(model)
    model.require(model.weight == instance.weight(order))
    size = pulp.lpDot([option.serves for option in instance.options], model.units)
    # Where cost is the weight, free dishes could pile up, so size settles what the rule leaves.
    ahead = instance.size(instance.caps) + 1 if instance.objective == "cost" else 0
    if rule == "spread":
        model.aim(pulp.lpSum(_square(model, o) for o in range(len(model.units))))
    elif rule == "fewest":
        model.aim(ahead * pulp.lpSum(model.chosen) + size if ahead else pulp.lpSum(model.chosen))
    else:
        model.aim(size if ahead else pulp.lpDot([o.price for o in instance.options], model.units))
    outcome = model.minimise(_MOST_NODES)
    return None if outcome.timed_out else model.order(outcome)


def _square(model: OrderProgramme, o: int) -> pulp.LpAffineExpression:
    """The square of an option's servings: exact for small orders, and close for large ones."""
    square, cap = model.amount(), model.caps[o]
    points = range(cap) if cap <= _SECANTS else [0, *np.unique(np.geomspace(1, cap, _SECANTS) // 1)]
    for n in map(int, points):
        model.require(square >= (2 * n + 1) * model.units[o] - n * (n + 1))
    return model.instance.options[o].serves ** 2 * square
