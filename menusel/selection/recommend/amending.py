"""An order that has been placed, after its guests have changed: who keeps a plate, and what to add.

Both come from one model, whose aims are met one after another, the weightiest first.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import pulp
from pulp import LpAffineExpression as Sum

from menusel.selection.instance import QUARTERS, Instance, Option, Order
from menusel.selection.recommend.open_buffet import Odds, likely_enough
from menusel.selection.recommend.plating import after
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.solver.highs import SolverResult
from menusel.selection.solver.programme import OrderProgramme, Programme
from menusel.selection.verify.consumption import Servery

_SECONDS = 10.0
_LEEWAY = 1e-3


class Held(NamedTuple):
    """Heads of a want who each have the same plate: dishes that suit them, with their quarters."""

    want: int
    heads: int
    parts: tuple[tuple[int, int], ...]


class Amendment(NamedTuple):
    order: Order
    proven: bool


def keepable(wishes: Wishes, order: Order, held: Sequence[Held]) -> list[int]:
    """The heads who keep each plate: all of them, unless moving some would feed another guest."""
    stock, handed = wishes.stock(order), Counter[tuple[int, int]]()
    for want, heads, parts in held:
        handed.update({(want, d): heads * amount for d, amount in parts})
    rest = after(Servery(wishes.eaters, stock), handed)
    if not held or (min(rest.stock) >= 0 and rest.feeds_all_at_best()):
        return [plate.heads for plate in held]
    with suppress(OutOfTimeError):
        model = Programme(Deadline(_SECONDS))
        service = _Service(model, wishes, {d: Sum(stock[d]) for d in wishes.sizes}, held)
        best, _ = _in_turn(model, [service.short, *service.moved, service.unmet, service.split])
        if best:
            return list(map(best.whole, service.kept))
    return [0] * len(held)


def amended(
    wishes: Wishes,
    order: Order,
    held: Sequence[Held],
    freed: Mapping[int, int] | None,
    *,
    plated: bool,
    time_limit: float,
) -> Amendment:
    """The order that adds the fewest servings, and feeds as many as the limits allow.

    Guests keep their plates and, when `plated`, get whole dishes of their choice. `freed` has the
    quarters of each dish that guests have given up, which may be taken off to make up for what is
    added. Beyond that, food goes only to make room under the limit on dishes. With None, none does.
    """
    spare = [
        (freed or {}).get(wishes.instance.sizes_of[o][0], 0) // (QUARTERS * option.serves)
        for o, option in enumerate(wishes.instance.options)
    ]
    makes_room = freed is not None and wishes.instance.max_options is not None
    instance = _from(wishes.instance, order, order if makes_room else spare)
    with suppress(OutOfTimeError):
        model = OrderProgramme(instance, Deadline(time_limit), _caps(instance, order))
        stock = {d: pulp.lpSum(map(model.stock, sizes)) for d, sizes in wishes.sizes.items()}
        service, change = _Service(model, wishes, stock, held), _Change(model, wishes, order, spare)
        courtesies = [service.unmet, service.split] if plated else []
        aims = [service.short, change.forced, *service.moved, *courtesies, *change.aims]
        best, proven = _in_turn(model, aims)
        if best and (found := model.order(best)):
            return Amendment(found, proven)
    return Amendment(order, False)


def topped_up(wishes: Wishes, order: Order, odds: Odds, time_limit: float) -> Amendment:
    """Additions that make an open buffet as sure as was asked. Fewer might do."""
    enough = amended(wishes, order, (), None, plated=False, time_limit=time_limit).order
    like = tuple(old or min(new, 1) for old, new in zip(order, enough, strict=True))
    floored = replace(wishes, instance=_from(wishes.instance, order, [0] * len(order)))
    return Amendment(likely_enough(floored, odds, Deadline(time_limit), like) or enough, False)


class _Service:
    """Who eats what. Each aim is something to have as little of as can be."""

    def __init__(
        self, model: Programme, wishes: Wishes, stock: Mapping[int, Sum], held: Sequence[Held]
    ) -> None:
        self.kept = [model.whole(plate.heads) for plate in held]
        eaten, drawn = [Sum() for _ in wishes.wants], {d: Sum() for d in stock}
        self.moved = Sum(), Sum()
        for (w, heads, parts), kept in zip(held, self.kept, strict=True):
            for d, amount in parts:
                eaten[w] += amount * kept
                drawn[d] += amount * kept
            # One who chose their dish is the last to lose it.
            self.moved[0].addInPlace((heads - kept) * wishes.wants[w].chosen)
            self.moved[1].addInPlace(heads - kept)
        self.unmet, self.split = Sum(), Sum()
        for w, (want, group) in enumerate(zip(wishes.wants, wishes.eaters, strict=True)):
            for d in sorted(group.options):
                self.split += (scraps := model.amount())
                amount = group.portion * model.whole(group.heads) + scraps
                eaten[w] += amount
                drawn[d] += amount
                if want.chosen and d not in want.options:
                    self.unmet += amount
            model.require(eaten[w] <= group.demand)
        for d, amount in drawn.items():
            if amount:
                model.require(amount <= stock[d])
        self.short = wishes.instance.demand - pulp.lpSum(eaten)


class _Change:
    """How far an order is from the one that was placed."""

    def __init__(
        self, model: OrderProgramme, wishes: Wishes, order: Order, spare: Sequence[int]
    ) -> None:
        options = wishes.instance.options
        more = [model.whole(cap - old) for cap, old in zip(model.caps, order, strict=True)]
        less = [model.whole(min(units, old)) for units, old in zip(spare, order, strict=True)]
        forced = [
            model.whole(old * (old - units > option.at_least))
            for old, units, option in zip(order, spare, model.instance.options, strict=True)
        ]
        for o, old in enumerate(order):
            model.require(model.units[o] == old + more[o] - less[o] - forced[o])

        def servings(units: Sequence[pulp.LpVariable], weights: Iterable[float]) -> Sum:
            terms = zip(units, options, weights, strict=True)
            return Sum((n, option.serves * weight) for n, option, weight in terms if weight)

        each, liking = [1] * len(order), wishes.popularity
        added, taken_off = servings(more, each), servings(less, each)
        model.require(taken_off <= added)
        self.forced = servings(forced, each)
        self.aims = [
            servings(more, (not value for value in liking)),
            added,
            servings(more, (not old for old in order)),
            servings(more, (round(10 * (max(liking) - value)) for value in liking)),
            Sum((n, option.price or 1) for n, option in zip(more, options, strict=True)),
            -taken_off,
        ]


def _in_turn(model: Programme, aims: Iterable[Sum]) -> tuple[SolverResult | None, bool]:
    """The best for each aim that costs the earlier ones nothing, and whether time allowed it."""
    best = None
    with suppress(OutOfTimeError):
        for aim in aims:
            if not any(weight and x.upBound != 0 for x, weight in aim.items()):
                continue
            model.aim(terms := aim - aim.constant)
            outcome = model.minimise(light=True)
            best = best if outcome.values is None else outcome
            if outcome.values is None or outcome.timed_out:
                return best, False
            model.require(terms <= round(outcome.bound) + _LEEWAY)
        return best, True
    return best, False


def _from(instance: Instance, order: Order, spare: Sequence[int]) -> Instance:
    """The limits on a change. One that the order already breaks is broken no further."""

    def limits(option: Option, units: int, fewer: int) -> Option:
        return replace(
            option,
            at_least=max(units - fewer, min(option.at_least, units)),
            at_most=None if option.at_most is None else max(option.at_most, units),
            minimum_order=min(option.minimum_order, units or option.minimum_order),
        )

    most = instance.max_options and max(instance.max_options, instance.variety(order))
    options = tuple(map(limits, instance.options, order, spare))
    return replace(instance, options=options, objective="servings", max_options=most)


def _caps(instance: Instance, order: Order) -> Order:
    return tuple(map(max, instance.caps, order))
