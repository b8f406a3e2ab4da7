"""A small order near the wanted mix, in which random queues seldom leave anyone hungry."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from menusel.selection.instance import Group, Order, renumber
from menusel.selection.recommend.buffet_moves import Moves, Taste
from menusel.selection.recommend.buying import limits_agree
from menusel.selection.recommend.purchases import Selection
from menusel.selection.recommend.trials import Trial, Trials
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.verify.chance import EVERYONE, Queues, Trouble, Turnout, simulate
from menusel.selection.verify.consumption import Servery

_SEARCH_SEED, _REPORT_SEED = 100, 200
_QUEUES = 3000
_MOST_QUEUES = 40_000
_BAD_QUEUES = 60
"""At a high confidence, enough queues are drawn for about this many to be allowed to fail."""
_SMALL_EVENT_TURNS, _SMALL_EVENT_QUEUES = 300_000, 12_000
"""A small event's queues are short, so its search can afford more of them."""
_WORK, _WORK_A_HEAD, _MOST_WORK = 11_000_000, 45_000, 56_000_000
"""Turns at a table, after which no more is tried to improve an order that is sure enough."""
_LEAST_EFFORT = 0.35
_FOR_STARTS, _FOR_EXCHANGES = 0.4, 0.8
"""The shares of that work after which there is no new start, and units are only taken off."""
_STARTS = (Taste(for_mix=0.6), Taste(), Taste(for_small_units=0.5))
_LOST_BY_A_START, _LOST_BY_EXCHANGES, _LOST_BY_CUTS = 0.15, 0.025, 0.04
"""The match that may be given up for a lighter order. One guest's share always may."""
_AT_ONCE = 10
_SECOND_THOUGHTS = 3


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
    """From other queues than those on which the search compared its orders."""
    return _risk(wishes.eaters, wishes.stock(order), wishes.popularity, odds)


def likely_enough(
    wishes: Wishes, odds: Odds, deadline: Deadline, like: Order | None = None
) -> Order | None:
    """Grows the wanted mix, or the dishes of an order `like` it, and then trims what it can.

    Where limits stop it short, the order is the safest that was reached. None if time ran out.
    """
    if not limits_agree(wishes.instance):
        return None
    if not wishes.instance.groups:
        return tuple(option.raised(0) for option in wishes.instance.options)
    best = None
    with suppress(OutOfTimeError):
        for order in _Search(wishes, odds, deadline, like).improve():
            best = order
    return best


@lru_cache(64)
def _risk(
    groups: tuple[Group, ...], stock: tuple[int, ...], popularity: tuple[float, ...], odds: Odds
) -> Trouble:
    servery = Servery(groups, stock)
    return simulate(servery, odds.queues, _REPORT_SEED, popularity=popularity, turnout=odds.turnout)


class _Search:
    def __init__(self, wishes: Wishes, odds: Odds, deadline: Deadline, like: Order | None) -> None:
        self._wishes, self._odds, heads = wishes, odds, wishes.instance.heads
        self._moves = Moves(wishes, like, odds.usual_turnout, odds.high_turnout)
        self._held, self._purchases = self._moves.held, self._moves.purchases
        dishes = self._purchases.dishes
        queues = Queues(
            [replace(x, options=renumber(x.options, dishes)) for x in wishes.eaters],
            [wishes.popularity[d] for d in dishes],
            turnout=odds.turnout,
            count=max(odds.queues, min(_SMALL_EVENT_QUEUES, _SMALL_EVENT_TURNS // heads)),
            seed=_SEARCH_SEED,
        )
        self._trials = Trials(queues, wishes.eaters, 1 - odds.confidence, deadline)
        self._came_from: dict[bytes, Selection] = {}
        # A high confidence mostly stands for one of several courses, which share the wait.
        effort = min(1.0, max(_LEAST_EFFORT, (1 - odds.confidence) / (1 - Odds.confidence)))
        self._work = effort * min(_MOST_WORK, _WORK + _WORK_A_HEAD * heads)

    def improve(self) -> Iterator[Order]:
        """The best order so far: one that is sure enough, or else the safest that limits allow."""
        grown = [self._grown(_STARTS[0])]
        yield self._purchases.order(grown[0])
        if not self._trial(grown[0]).passed:
            return
        for taste in _STARTS[1:]:
            if self._trials.work < _FOR_STARTS * self._work:
                grown.append(self._grown(taste))
        sure = [selection for selection in grown if self._trial(selection).passed]
        sure.sort(key=self._moves.merit, reverse=True)
        # A start that is small only by leaving out much of the mix is not followed up.
        floor = max(map(self._moves.match, sure)) - _LOST_BY_A_START
        ends = [(x, self._exchanged(x)) for x in sure if self._moves.match(x) >= floor]
        start, best = max(ends, key=lambda pair: self._moves.merit(pair[1]))
        yield self._purchases.order(best)
        lost = max(_LOST_BY_CUTS, 1 / self._wishes.instance.heads + 1e-9)
        cuts = partial(self._moves.cuts, floor=self._moves.match(start) - lost)
        yield self._confirmed(self._improved(best, cuts, self._work))

    def _trial(self, selection: Selection) -> Trial:
        return self._trials.of(self._held[selection])

    def _grown(self, taste: Taste) -> Selection:
        """Adds dishes that the hungry could have eaten, until few enough queues fail."""
        selection, added, lack_before = self._moves.rounded_down(), 0, math.inf
        while not (trial := self._trial(selection)).passed:
            held, lack = self._held[selection].sum(), trial.hunger.sum()
            deficit = self._odds.high_turnout * self._wishes.instance.demand - held
            step = max(trial.edge / 2, deficit)
            if added:
                # Others eat much of what is added, so go by how far the last addition helped.
                progress = max(1e-3, math.log(lack_before / lack)) / added
                step = max(step, min(2 * added, math.log(trial.excess) / progress / 2))
            larger = self._moves.topped_up(selection, trial.hunger, step, taste)
            if (larger == selection).all():
                break
            added = self._held[larger].sum() - held if deficit <= 0 else 0
            selection, lack_before = larger, lack
        return selection

    def _exchanged(self, start: Selection) -> Selection:
        floor = self._moves.match(start) - _LOST_BY_EXCHANGES

        def exchanges(selection: Selection) -> np.ndarray:
            return self._moves.exchanges(selection, self._trial(selection).hunger, floor)

        return self._improved(start, exchanges, _FOR_EXCHANGES * self._work)

    def _improved(
        self, selection: Selection, rivals_of: Callable[[Selection], np.ndarray], work: float
    ) -> Selection:
        """Moves to a rival that is sure enough, until none is or the work is used up."""
        rivals = None
        while self._trials.work < work:
            rivals = rivals_of(selection) if rivals is None else rivals
            rivals = rivals[~self._trials.ruled_out(self._held[rivals])]
            if not len(rivals):
                break
            some = np.array(sorted(rivals[:_AT_ONCE], key=self._moves.merit, reverse=True))
            if (winner := self._trials.first_to_pass(self._held[some], work)) is not None:
                self._came_from[some[winner].tobytes()] = selection
                selection, rivals = some[winner], None
        return selection

    def _confirmed(self, selection: Selection) -> Order:
        """If the report's queues find an order too risky, undoes its last change or adds to it."""
        for _ in range(_SECOND_THOUGHTS):
            trouble = risk(self._wishes, self._purchases.order(selection), self._odds)
            if trouble.chance <= 1 - self._odds.confidence:
                break
            before = self._came_from.get(selection.tobytes())
            if before is not None and self._held[before].sum() > self._held[selection].sum():
                selection = before
            else:
                hunger = self._trial(selection).hunger
                selection = self._moves.topped_up(selection, hunger, 1, _STARTS[-1])
        return self._purchases.order(selection)
