"""Trying stocks of an open buffet on random queues, stopping early where the result is plain."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from menusel.selection.instance import Group
from menusel.selection.solver.deadline import Deadline
from menusel.selection.verify.chance import Queues

_HEATS = (0, 1 / 12, 1 / 3, 1)
"""The shares of the queues after which a stock may be judged."""
_TO_FAIL, _TO_PASS = 1.2, 2.5
"""Standard errors from the target at which a stock fails or passes before the last heat."""
_TURN_OVERHEAD = 1700
_DISHES_AS_SLOW_AGAIN = 40
"""A turn costs as much as this many more tables, and twice as much with this many dishes."""


@dataclass
class Trial:
    """One stock so far: the quarters lacking in each queue, and for each group in them all."""

    lacks: np.ndarray
    group_lacks: np.ndarray
    risk_allowed: float
    heats: int = 0
    failed: bool = False
    passed: bool = False

    @property
    def hunger(self) -> np.ndarray:
        """The quarters that each group lacks in an average queue."""
        return np.asarray(self.group_lacks / len(self.lacks))

    @property
    def excess(self) -> float:
        """How many times as many queues fail as may."""
        return np.count_nonzero(self.lacks) / max(0.5, self.risk_allowed * len(self.lacks))

    @property
    def edge(self) -> float:
        """The quarters lacking in the worst queue that must not fail."""
        return float(np.quantile(self.lacks, 1 - self.risk_allowed, method="higher"))


class Trials:
    """`work` counts turns at a table, so that a search stops at the same point on any machine."""

    def __init__(
        self, queues: Queues, groups: Sequence[Group], risk: float, deadline: Deadline
    ) -> None:
        self._queues, self._groups, self._deadline = queues, groups, deadline
        # A standard error short of the target, since a search favours orders that were lucky.
        expected = risk * queues.count
        self._risk = max(0.0, expected - math.sqrt(expected)) / queues.count
        self._heats = [slice(*ends) for ends in pairwise(int(x * queues.count) for x in _HEATS)]
        self._trials: dict[bytes, Trial] = {}
        self._failures: list[np.ndarray] = []
        self.work = 0.0

    def of(self, stock: np.ndarray) -> Trial:
        """The finished trial of a stock, which has the quarters of each dish."""
        trial = self._trial(stock)
        while not (trial.failed or trial.passed):
            self._run([stock], trial.heats)
        return trial

    def first_to_pass(self, stocks: np.ndarray, most_work: float) -> int | None:
        """All run the first heat together, which is quicker than one by one."""
        if fresh := [stock for stock in stocks if not self._trial(stock).heats]:
            self._run(fresh, 0)
        for k, stock in enumerate(stocks):
            if self._trial(stock).passed or (self.work < most_work and self.of(stock).passed):
                return k
        return None

    def ruled_out(self, stocks: np.ndarray) -> np.ndarray:
        """Whether each stock has no more of any dish than one that has failed."""
        out = np.zeros(len(stocks), dtype=bool)
        for failure in self._failures:
            out |= (stocks <= failure).all(axis=1)
        return out

    def _trial(self, stock: np.ndarray) -> Trial:
        untried = Trial(np.empty(0), np.zeros(len(self._groups)), self._risk)
        return self._trials.setdefault(stock.tobytes(), untried)

    def _run(self, stocks: Sequence[np.ndarray], heat: int) -> None:
        queues, table = self._heats[heat], np.array(stocks)
        count = queues.stop - queues.start
        hunger = self._queues.hunger(table, queues, self._deadline)
        slowness = 1 + table.any(axis=0).sum() / _DISHES_AS_SLOW_AGAIN
        turns = sum(group.heads for group in self._groups)
        self.work += turns * (_TURN_OVERHEAD + count * len(stocks)) * slowness
        for k, stock in enumerate(stocks):
            trial, own = self._trial(stock), hunger.stock == k
            quarters = hunger.quarters[own]
            trial.lacks = np.append(trial.lacks, np.bincount(hunger.queue[own], quarters, count))
            trial.group_lacks += np.bincount(hunger.group[own], quarters, len(self._groups))
            trial.heats += 1
            bad, allowed = int(np.count_nonzero(trial.lacks)), self._risk * queues.stop
            error = math.sqrt(allowed + 1) if queues.stop < self._queues.count else 0
            trial.passed = bad <= allowed - _TO_PASS * error
            trial.failed = bad > allowed + _TO_FAIL * error
            if trial.failed:
                self._failures.append(stock)
