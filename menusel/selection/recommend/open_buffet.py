"""A small order near the wanted mix, in which random queues seldom leave anyone hungry."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from menusel.selection.instance import QUARTERS, Order, ceil_div
from menusel.selection.recommend import buying
from menusel.selection.recommend.mix import NEAR_ENOUGH, best_buy
from menusel.selection.recommend.mix_programme import MixSearch
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.verify.chance import EVERYONE, Queues, Trouble, Turnout, simulate
from menusel.selection.verify.consumption import Servery

_SEARCH_SEED, _REPORT_SEED = 100, 200
_QUEUES = 3000
_MOST_QUEUES = 40_000
_BAD_QUEUES = 40
"""At a high confidence, enough queues are drawn for about this many to be allowed to fail."""
_TRIMMING_TURNS = 36_000_000
_MOST_TRIMS = 20
_TRIES_A_START = 20
_AS_HELPFUL = (0.9, 0.3)
"""A dish may be added if it helps this share of those whom the most helpful one would."""
_THRIFT = 1.05
"""The points of match that it is worth giving up to make an order 1% lighter."""


@dataclass(frozen=True)
class Odds:
    """How sure an open buffet should be, and how many come. Both are shares of 1."""

    confidence: float = 0.95
    turnout: Turnout = EVERYONE

    @property
    def usual_turnout(self) -> float:
        return sum(self.turnout) / 2

    @property
    def high_turnout(self) -> float:
        """As many come as this on all but the days that are allowed to fail."""
        low, high = self.turnout
        return low + self.confidence * (high - low)

    @property
    def queues(self) -> int:
        return min(_MOST_QUEUES, max(_QUEUES, round(_BAD_QUEUES / (1 - self.confidence))))


def risk(wishes: Wishes, order: Order, odds: Odds) -> Trouble:
    """From queues that no search has seen, so that it is not flattered by one."""
    servery = Servery(wishes.eaters, wishes.stock(order))
    return simulate(
        servery, odds.queues, _REPORT_SEED, popularity=wishes.popularity, turnout=odds.turnout
    )


def likely_enough(
    wishes: Wishes, odds: Odds, deadline: Deadline, like: Order | None = None
) -> Order | None:
    """Grows the wanted mix, or the dishes of an order `like` it, and then trims what it can.

    Where limits stop it short, the order is the safest that was reached. None if time ran out.
    """
    best = None
    with suppress(OutOfTimeError):
        search = _Search(wishes, odds, deadline, like)
        for order in search.candidates():
            best = order if best is None else max(best, order, key=search.merit)
        assert best is not None
        caps = tuple(map(max, best, wishes.instance.caps))
        best = best_buy(MixSearch(wishes, (), caps, deadline, whole=False), best)
    return best


class _Search:
    def __init__(self, wishes: Wishes, odds: Odds, deadline: Deadline, like: Order | None) -> None:
        self._wishes, self._instance, self._odds = wishes, wishes.instance, odds
        self._deadline = deadline
        self._mix = dict(enumerate(wishes.stock(like))) if like else wishes.wanted
        self._dishes = sorted(d for d in wishes.on_sale if like is None or self._mix[d])
        self._queues = Queues(
            wishes.eaters,
            wishes.popularity,
            frozenset(self._dishes),
            turnout=odds.turnout,
            count=odds.queues,
            seed=_SEARCH_SEED,
        )
        self._eats = np.array([[d in x.options for d in self._dishes] for x in wishes.eaters])
        # A standard error short of the target, since a search favours orders that were lucky.
        expected = (1 - odds.confidence) * self._queues.count
        self._allowed = max(0.0, expected - math.sqrt(expected))
        self._usual = self._usual_weight()
        self._sure: set[Order] = set()
        self._failed: list[tuple[int, ...]] = []

    def candidates(self) -> Iterator[Order]:
        """A small event can afford to start afresh in several ways, and to try more exchanges."""
        tries = _TRIMMING_TURNS // (self._queues.count * self._instance.heads)
        starts = _AS_HELPFUL[: max(1, tries // _TRIES_A_START)]
        for k, leeway in enumerate(starts):
            order = self._grown(leeway)
            if order in self._sure:
                yield order
                yield from self._trimmed(order, min(_MOST_TRIMS, tries // len(starts)))
            elif not k:
                yield order
                return

    def merit(self, order: Order) -> float:
        return self._match(order) - _THRIFT * self._instance.weight(order) / self._usual

    def _grown(self, leeway: float) -> Order:
        """Adds the dish that the most hungry guests could have eaten, until few queues fail."""
        order = self._rounded_down()
        while self._too_risky(short := self._shortfall(order)):
            # What even the queue at the edge of the target lacks can be added without trying again.
            edge = np.argsort(-short.sum(axis=1))[int(self._allowed)]
            lacking, hunger, before = short[edge].sum() / 2, short.sum(axis=0) * 1.0, order
            while lacking > 0 and (step := self._with_more(order, hunger, leeway)):
                column, more = step
                added = QUARTERS * (self._instance.size(more) - self._instance.size(order))
                helped = self._eats[:, column]
                hunger[helped] *= max(0.01, 1 - added * self._queues.count / hunger[helped].sum())
                order, lacking = more, lacking - added
            if order == before:
                return order
        self._sure.add(order)
        return order

    def _trimmed(self, order: Order, tries: int) -> Iterator[Order]:
        """Orders that are as sure, each lighter than the last or nearer to the wanted mix."""
        floor = self._match(order) - NEAR_ENOUGH
        untried = self._better(order, floor)
        while untried and tries:
            stock = self._wishes.stock(other := untried.pop())
            if any(all(map(int.__le__, stock, more)) for more in self._failed):
                continue
            tries -= other not in self._sure
            if other not in self._sure and self._too_risky(self._shortfall(other)):
                self._failed.append(stock)
            else:
                self._sure.add(other)
                untried = self._better(other, floor)
                yield other

    def _usual_weight(self) -> float:
        """What the mix would weigh if it could be bought by the quarter."""
        options, weights = self._instance.options, self._instance.weights
        exact = sum(
            self._mix[d] * weights[d] / (QUARTERS * options[d].serves) for d in self._dishes
        )
        return max(1.0, self._odds.high_turnout * exact)

    def _rounded_down(self) -> Order:
        options = self._instance.options
        units = [option.raised(0) for option in options]
        for d in self._dishes:
            for o in buying.best_value_first(self._wishes, d):
                lacking = (
                    self._odds.high_turnout * self._mix[d] - self._wishes.stock(tuple(units))[d]
                )
                more = max(0, int(lacking / (QUARTERS * options[o].serves)))
                if options[o].allows(count := min(units[o] + more, self._instance.caps[o])):
                    units[o] = count
        return tuple(units)

    def _with_more(
        self, order: Order, hunger: np.ndarray, leeway: float
    ) -> tuple[int, Order] | None:
        """One more unit for the hungry. Of dishes that help alike, the one that is most wanted."""
        helps, popularity = hunger @ self._eats, self._wishes.popularity
        steps = {
            column: min(larger, key=self._instance.size)
            for column, d in enumerate(self._dishes)
            if helps[column] > 0
            and (larger := [n for o in self._wishes.sizes[d] if (n := self._changed(order, o, 1))])
        }
        steps = {c: n for c, n in steps.items() if popularity[self._dishes[c]]} or steps
        if not steps:
            return None
        most, stock = max(helps[column] for column in steps), self._wishes.stock(order)

        def surplus(column: int) -> float:
            d = self._dishes[column]
            halfway = (stock[d] + self._wishes.stock(steps[column])[d]) / 2
            return halfway / max(1.0, self._mix[d])

        column = min((c for c in steps if helps[c] >= leeway * most), key=surplus)
        return column, steps[column]

    def _better(self, order: Order, floor: float) -> list[Order]:
        """Orders with a unit taken out or exchanged, the likeliest to be as sure last."""
        options = self._instance.options
        sold = [o for d in self._dishes for o in self._wishes.sizes[d]]
        fewer = {less for o in sold if (less := self._changed(order, o, -1))}
        swapped = {
            new
            for old, o in permutations(sold, 2)
            if self._wishes.popularity[o]
            for out, into in _exchanges(options[old].serves, options[o].serves)
            if (less := self._changed(order, old, -out)) and (new := self._changed(less, o, into))
        }
        merit = self.merit
        least = merit(order) + 1e-9
        kept = (n for n in fewer | swapped if merit(n) > least and self._match(n) >= floor)
        return sorted(kept, key=lambda n: (n in fewer, self._match(n), merit(n), n))

    def _changed(self, order: Order, o: int, by: int) -> Order | None:
        option = self._instance.options[o]
        units = option.raised(order[o] + by) if by > 0 else order[o] + by
        if 0 < units < option.minimum_order:
            units = 0
        new = (*order[:o], units, *order[o + 1 :])
        return new if 0 <= units <= self._instance.caps[o] and self._instance.allows(new) else None

    def _match(self, order: Order) -> float:
        return self._wishes.match(order, self._odds.usual_turnout)

    def _shortfall(self, order: Order) -> np.ndarray:
        self._deadline.check()
        return self._queues.shortfall(self._wishes.stock(order), self._deadline)

    def _too_risky(self, short: np.ndarray) -> bool:
        return bool(short.any(axis=1).sum() > self._allowed)


def _exchanges(old: int, new: int) -> set[tuple[int, int]]:
    """Units of one size to take out and of another to put in: one for one, or like for like."""
    return {(1, 1), (max(1, new // old), max(1, old // new)), (ceil_div(new, old), 1)}
