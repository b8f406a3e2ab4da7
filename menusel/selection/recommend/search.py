"""The recommended order of each course, within one budget for them all."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from menusel.selection.instance import Order
from menusel.selection.recommend import mix, open_buffet
from menusel.selection.recommend.buying import cost
from menusel.selection.recommend.open_buffet import Odds
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solver.deadline import Deadline

Budgeting = Literal["within", "trimmed", "over", "unpriced"]
"""The budget holds anyway, holds with a cheaper mix, cannot hold, or cannot be checked."""


@dataclass(frozen=True)
class Brief:
    """One course. With `odds` it is an open buffet, and if not `plated` special diets go first.

    `smallest` and `sure` are the paper's two orders, to start from and to fall back on. They
    are None where whole pieces, turnout or fixed quantities make this another problem. An
    `optional` course has no named plates, so none need be spared.
    """

    wishes: Wishes
    smallest: Order | None = None
    sure: Order | None = None
    plated: bool = False
    odds: Odds | None = None
    spare: float | None = None
    optional: bool = False
    time_limit: float = 10.0


@dataclass(frozen=True)
class Pick:
    """An order, or None if the limits allow none. It is `hurried` if time cut the search short."""

    order: Order | None
    seconds: float
    hurried: bool


@lru_cache(256)
def recommend(brief: Brief, budget: int | None = None) -> Pick:
    """A `budget` is no less than the cost of the cheapest order."""
    started, deadline = time.perf_counter(), Deadline(brief.time_limit)
    instance = brief.wishes.instance
    if not instance.groups:
        order = brief.smallest
    elif brief.odds:
        order = _open(brief, brief.odds, budget, deadline)
    else:
        known = brief.smallest if budget is None else _cheapest(brief)
        order = mix.nearest(
            brief.wishes, known, deadline, plated=brief.plated, spare=_spare(brief), budget=budget
        )
    return Pick(order, time.perf_counter() - started, not deadline.left)


def within_budget(briefs: Sequence[Brief], budget: int) -> tuple[list[Pick], Budgeting]:
    """Each course gets the cost of its cheapest order, and a fair share of what is left."""
    picks = list(map(recommend, briefs))
    instances = [brief.wishes.instance for brief in briefs]
    orders = [pick.order or (0,) * len(x.options) for pick, x in zip(picks, instances, strict=True)]
    costs = list(map(cost, instances, orders))
    if any(_unpriced(brief, order) for brief, order in zip(briefs, orders, strict=True)):
        return picks, "unpriced"
    if sum(costs) <= budget:
        return picks, "within"
    briefs = list(map(_priced_only, briefs))
    least = [
        min(full, cost(instance, order)) if (order := _cheapest(brief)) else full
        for brief, instance, full in zip(briefs, instances, costs, strict=True)
    ]
    left, wished = budget - sum(least), sum(costs) - sum(least)
    for k, brief in enumerate(briefs):
        if extra := costs[k] - least[k]:
            pick = recommend(brief, least[k] + max(0, left) * extra // wished)
            picks[k] = pick if pick.order else picks[k]
            left -= cost(instances[k], pick.order or orders[k]) - least[k]
            wished -= extra
    return picks, "trimmed" if left >= 0 else "over"


def _spare(brief: Brief) -> float:
    return 0.05 if brief.spare is None else brief.spare


def _unpriced(brief: Brief, order: Order) -> bool:
    pairs = zip(brief.wishes.instance.options, order, strict=True)
    return any(units and option.price is None for option, units in pairs)


def _priced_only(brief: Brief) -> Brief:
    """A size with no price must not pass for a free one."""
    instance = brief.wishes.instance
    options = tuple(replace(x, at_most=0) if x.price is None else x for x in instance.options)
    return replace(brief, wishes=replace(brief.wishes, instance=replace(instance, options=options)))


@lru_cache(64)
def _cheapest(brief: Brief) -> Order | None:
    deadline = Deadline(brief.time_limit)
    order = mix.cheapest(brief.wishes, deadline, plated=brief.plated)
    if brief.odds and order:
        return open_buffet.likely_enough(brief.wishes, brief.odds, deadline, order)
    return order


def _open(brief: Brief, odds: Odds, budget: int | None, deadline: Deadline) -> Order | None:
    wishes, instance = brief.wishes, brief.wishes.instance
    if budget is not None:
        return _open_within(brief, odds, budget, deadline)
    like = None
    if instance.max_options is not None:
        like = mix.nearest(wishes, brief.smallest, deadline, plated=False, spare=_spare(brief))
        if like is None:
            return None
    found = open_buffet.likely_enough(wishes, odds, deadline, like)
    return found or brief.sure or brief.smallest


def _open_within(brief: Brief, odds: Odds, budget: int, deadline: Deadline) -> Order | None:
    """Tries mixes that are ever nearer to the cheapest, since what each grows to is not known."""
    wishes, instance = brief.wishes, brief.wishes.instance
    plain, cheapest = _cheapest(replace(brief, odds=None)), _cheapest(brief)
    if plain is None or cheapest is None or (least := cost(instance, cheapest)) >= budget:
        return cheapest
    for share in (1, 0.6, 0.3):
        allowed = int(cost(instance, plain) * (1 + share * (budget - least) / max(1, least)))
        like = mix.nearest(
            wishes, plain, deadline, plated=False, spare=_spare(brief), budget=allowed
        )
        order = open_buffet.likely_enough(wishes, odds, deadline, like)
        if order and cost(instance, order) <= budget:
            return order
    return cheapest
