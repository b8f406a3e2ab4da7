"""The recommended order of each course, within one budget for them all."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Literal

from menusel.selection.instance import Order
from menusel.selection.recommend import buying, mix, open_buffet
from menusel.selection.recommend.buying import cost
from menusel.selection.recommend.limits import within_limits
from menusel.selection.recommend.mix import Aims
from menusel.selection.recommend.open_buffet import Odds
from menusel.selection.recommend.purchases import best_buy
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solver.deadline import Deadline

Budgeting = Literal["within", "trimmed", "over", "unpriced"]
"""The budget holds anyway, holds with a cheaper mix, cannot hold, or cannot be checked."""

_NEARLY = 1.1


@dataclass(frozen=True)
class Brief:
    """One course. With `odds` it is an open buffet, and if not `plated` special diets go first.

    `smallest` and `sure` are the paper's two orders, to fall back on. They
    are None where whole pieces, turnout or fixed quantities make this another problem. An
    `optional` course has no named plates, so none need be spared. With no `spare` it is 5%, or
    one unit where that makes a much better mix. The mix is `assumed` if nobody gave a popularity.
    """

    wishes: Wishes
    smallest: Order | None = None
    sure: Order | None = None
    plated: bool = False
    odds: Odds | None = None
    spare: float | None = None
    optional: bool = False
    assumed: bool = False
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
        least = tuple(option.raised(0) for option in instance.options)
        order = least if instance.allows(least) else None
    elif buying.may_feed(instance) or (brief.odds and buying.limits_agree(instance)):
        order = _search(brief, budget, deadline) or _fallback(brief, budget)
    else:
        order = None
    return Pick(order, time.perf_counter() - started, not deadline.left)


def within_budget(briefs: Sequence[Brief], budget: int) -> tuple[list[Pick], Budgeting]:
    """Each course gets the cost of its cheapest order, and a fair share of what is left."""
    instances = [brief.wishes.instance for brief in briefs]
    # Sparing named plates is slow, and is wasted on orders that prove to be too dear.
    for asked in ([replace(brief, optional=True) for brief in briefs], briefs):
        picks = list(map(recommend, asked))
        orders = [p.order or (0,) * len(x.options) for p, x in zip(picks, instances, strict=True)]
        costs = list(map(cost, instances, orders))
        unpriced = any(map(_unpriced, briefs, orders))
        if sum(costs) > budget and not unpriced:
            break
    else:
        return picks, "unpriced" if unpriced else "within"
    briefs = list(map(_priced_only, briefs))
    for exact in (False, True):
        cheapest = [_cheapest(brief, exact=exact) for brief in briefs]
        least = [
            min(full, cost(instance, order)) if order else full
            for order, instance, full in zip(cheapest, instances, costs, strict=True)
        ]
        if not budget < sum(least) <= _NEARLY * budget:
            break
    left, wished = budget - sum(least), sum(costs) - sum(least)
    for k, brief in enumerate(briefs):
        if extra := costs[k] - least[k]:
            pick = recommend(brief, least[k] + max(0, left) * extra // wished)
            picks[k] = pick if pick.order else picks[k]
            left -= cost(instances[k], pick.order or orders[k]) - least[k]
            wished -= extra
    return picks, "trimmed" if left >= 0 else "over"


def _search(brief: Brief, budget: int | None, deadline: Deadline) -> Order | None:
    if brief.odds and budget is not None:
        return _open_within(brief, brief.odds, budget, deadline)
    known = None if budget is None else _cheapest_within(brief, budget)

    def best(wishes: Wishes) -> Order | None:
        if brief.odds is None:
            fewer_plates = not (brief.plated or brief.optional)
            aims = Aims(brief.plated, brief.spare, budget, fewer_plates, brief.assumed)
            return mix.nearest(wishes, aims, known, deadline)
        like = None
        if wishes.instance.max_options is not None:
            like = mix.nearest(wishes, Aims(spare=brief.spare), None, deadline)
            if like is None:
                return None
        return open_buffet.likely_enough(wishes, brief.odds, deadline, like)

    return within_limits(brief.wishes, best)


def _fallback(brief: Brief, budget: int | None) -> Order | None:
    """An order that feeds everyone if any does, for when the search has found none."""
    instance = brief.wishes.instance
    if not buying.may_feed(instance):
        return None
    order = None if budget is None else _cheapest_within(brief, budget)
    if brief.odds:
        order = order or brief.sure
    order = order or buying.rounded_up(brief.wishes) or brief.smallest or buying.any_order(instance)
    return order and best_buy(instance, order)


def _unpriced(brief: Brief, order: Order) -> bool:
    pairs = zip(brief.wishes.instance.options, order, strict=True)
    return any(units and option.price is None for option, units in pairs)


def _priced_only(brief: Brief) -> Brief:
    """A size with no price must not pass for a free one."""
    instance = brief.wishes.instance
    options = tuple(replace(x, at_most=0) if x.price is None else x for x in instance.options)
    return replace(brief, wishes=replace(brief.wishes, instance=replace(instance, options=options)))


@lru_cache(64)
def _cheapest(brief: Brief, *, exact: bool) -> Order | None:
    if not (brief.wishes.instance.groups and buying.may_feed(brief.wishes.instance)):
        return None
    deadline = Deadline(brief.time_limit)
    search = partial(mix.cheapest, deadline=deadline, plated=brief.plated, exact=exact)
    order = within_limits(brief.wishes, search)
    if brief.odds and order:
        return open_buffet.likely_enough(brief.wishes, brief.odds, deadline, order)
    return order


def _cheapest_within(brief: Brief, budget: int) -> Order | None:
    """The exact search is slower, so it is made only if the quick one just misses the budget."""
    order = _cheapest(brief, exact=False)
    if order and budget < cost(brief.wishes.instance, order) <= _NEARLY * budget:
        return _cheapest(brief, exact=True) or order
    return order


def _open_within(brief: Brief, odds: Odds, budget: int, deadline: Deadline) -> Order | None:
    """Tries mixes that are ever nearer to the cheapest, since what each grows to is not known."""
    wishes, instance = brief.wishes, brief.wishes.instance
    plain = _cheapest_within(replace(brief, odds=None), budget)
    cheapest = _cheapest_within(brief, budget)
    if plain is None or cheapest is None or (least := cost(instance, cheapest)) >= budget:
        return cheapest
    for share in (1, 0.6, 0.3):
        allowed = int(cost(instance, plain) * (1 + share * (budget - least) / max(1, least)))
        like = (
            mix.nearest(wishes, Aims(spare=brief.spare, budget=allowed), plain, deadline) or plain
        )
        order = open_buffet.likely_enough(wishes, odds, deadline, like)
        if order and cost(instance, order) <= budget:
            return order
    return cheapest
