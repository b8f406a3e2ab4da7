"""Choosing one item from each shelf, for the most gain within some linear rules.

This is the multiple-choice knapsack with several dimensions. Its linear relaxation says roughly
what to take, and what each rule costs. A sweep then tries the items near those, a shelf at a time,
and keeps the most promising selections of each total size. It is exact while the selections are few
enough to keep them all, and otherwise good but not proven best. It draws no random numbers.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from menusel.selection.solver import highs
from menusel.selection.solver.deadline import Deadline

_NEIGHBOURS = 3
"""Items on each side of the present one that a sweep tries."""
_BARGAINS = 4
"""Further items that it tries, which are the best at the relaxation's prices."""
_SHORT_SHELF = 14
_FEW_SELECTIONS = 400
_CELLS = 96
_MILD, _SEVERE = 0.3, 1e4
"""Fines for breaking a rule by one item's worth, in one item's worth of gain."""


@dataclass(frozen=True, eq=False)
class Shelves:
    """Items are numbered across all the shelves, and each shelf is in rising order of size.

    `ends` has the number after each shelf's last item. `landmarks` are items enough to stand for
    the rest in the relaxation, and `step` is the size of a large move along a shelf.
    """

    sizes: np.ndarray
    ends: np.ndarray
    landmarks: np.ndarray
    step: int

    @cached_property
    def starts(self) -> np.ndarray:
        return np.append(0, self.ends[:-1])

    @cached_property
    def shelf_of(self) -> np.ndarray:
        return np.repeat(np.arange(len(self.ends)), self.ends - self.starts)

    def reaching(self, sizes: np.ndarray) -> np.ndarray:
        """On each shelf, the first item of at least this size, or else the last."""
        wanted = self._pitch * np.arange(len(self.ends)) + np.minimum(sizes, self._pitch - 1)
        return np.asarray(np.minimum(np.searchsorted(self._in_line, wanted), self.ends - 1))

    def around(self, selection: np.ndarray, places: int) -> np.ndarray:
        """The items within some places of a selection's, on the same shelves."""
        items = selection[:, None] + np.arange(-places, places + 1)
        return np.unique(np.clip(items, self.starts[:, None], self.ends[:, None] - 1))

    @cached_property
    def _pitch(self) -> int:
        return int(self.sizes.max()) + 1

    @cached_property
    def _in_line(self) -> np.ndarray:
        return np.asarray(self._pitch * self.shelf_of + self.sizes)


@dataclass(frozen=True)
class Relaxation:
    """The most gain if items could be blended, each shelf's blend, and each rule's price."""

    gain: float
    sizes: np.ndarray
    prices: np.ndarray


@dataclass(frozen=True, eq=False)
class Knapsack:
    """`terms` gives a row for each of some items. A selection's rows must add up to `needs`."""

    shelves: Shelves
    gains: np.ndarray
    terms: Callable[[np.ndarray], np.ndarray]
    needs: np.ndarray

    def obeys(self, selections: np.ndarray) -> np.ndarray:
        """Whether each selection, given as a row of items, keeps every rule."""
        items, places = np.unique(selections, return_inverse=True)
        taken = np.zeros((len(selections), len(items)))
        np.put_along_axis(taken, places.reshape(selections.shape), 1, axis=1)
        return np.asarray((taken @ self.terms(items) >= self.needs - highs.TOLERANCE).all(axis=1))

    def relaxed(self, items: np.ndarray, deadline: Deadline) -> Relaxation | None:
        """None if no blend of these items keeps the rules."""
        count, shelf = len(self.shelves.ends), self.shelves.shelf_of[items]
        solver = highs.load_blend(-self.gains[items], shelf, self.terms(items), self.needs)
        outcome = highs.run(solver, deadline, relaxed=True)
        if outcome.values is None:
            deadline.check()
            return None
        sizes = np.bincount(shelf, outcome.values * self.shelves.sizes[items], count)
        return Relaxation(-outcome.bound, sizes, np.abs(solver.getSolution().row_dual[count:]))

    def sweep(self, start: np.ndarray, relaxation: Relaxation, deadline: Deadline) -> np.ndarray:
        """Selections that differ from `start` on any shelves, and keep the rules."""
        sizes, prices = self.shelves.sizes, relaxation.prices
        tried = self._worth_trying(start, prices)
        shelf = self.shelves.shelf_of[tried]
        present = start[shelf]
        more_slack = self.terms(tried) - self.terms(present)
        more_gain = self.gains[tried] - self.gains[present]
        changes = np.column_stack(
            [sizes[tried] - sizes[present], more_gain, more_gain + more_slack @ prices, more_slack]
        )
        oversize = sizes[start].sum() - round(relaxation.sizes.sum())
        totals = np.append([oversize, 0, 0], self.terms(start).sum(axis=0) - self.needs)[None]
        judge = _Judge(changes, prices, 2 * self.shelves.step + abs(oversize))
        trail = []
        for rows in np.split(np.arange(len(tried)), np.flatnonzero(np.diff(shelf)) + 1):
            deadline.check()
            earlier, choice = np.divmod(judge.kept(totals, changes[rows]), len(rows))
            totals = totals[earlier] + changes[rows[choice]]
            trail.append((earlier, tried[rows[choice]]))
        kept = np.flatnonzero((totals[:, _SLACK:] >= -highs.TOLERANCE).all(axis=1))
        selections = np.empty((len(kept), len(start)), dtype=np.int64)
        for k, (earlier, items) in reversed(list(enumerate(trail))):
            selections[:, k], kept = items[kept], earlier[kept]
        return selections

    def _worth_trying(self, start: np.ndarray, prices: np.ndarray) -> np.ndarray:
        shelves = self.shelves
        short = (shelves.ends - shelves.starts <= _SHORT_SHELF)[shelves.shelf_of]
        nearby = shelves.around(start, 10 * _NEIGHBOURS)
        shelf = shelves.shelf_of[nearby]
        distance = np.abs(shelves.sizes[nearby] - shelves.sizes[start[shelf]])
        worth = (self.gains[nearby] + self.terms(nearby) @ prices).round(6)
        ranked = np.lexsort([distance, -worth, distance > 2 * shelves.step, shelf])
        place = np.arange(len(nearby)) - np.searchsorted(shelf, shelf)
        bargains = nearby[ranked[place < _BARGAINS]]
        near = shelves.around(start, _NEIGHBOURS)
        return np.unique(np.concatenate([near, bargains, shelves.starts, np.flatnonzero(short)]))


_SIZE, _GAIN, _WORTH, _SLACK = range(4)
"""The columns of a selection's totals. Worth is gain with the slack in each rule at its price."""


class _Judge:
    """Keeps three selections of each size: by worth, by worth less fines, and by obedience."""

    def __init__(self, changes: np.ndarray, prices: np.ndarray, reach: int) -> None:
        self._width = max(1, -(-2 * reach // _CELLS))
        typical = np.abs(changes).mean(axis=0) + highs.TOLERANCE
        rate = typical[_GAIN] / typical[_SLACK:]
        self._fines = np.stack([prices + _MILD * rate, _SEVERE * rate])

    def kept(self, totals: np.ndarray, changes: np.ndarray) -> np.ndarray:
        """Positions in the table of every total with every change, read row by row."""
        if (count := len(totals) * len(changes)) <= _FEW_SELECTIONS:
            return np.arange(count)
        at_stake = np.flatnonzero((totals.min(axis=0) + changes.min(axis=0))[_SLACK:] < 0)
        columns = np.append([_SIZE, _GAIN, _WORTH], _SLACK + at_stake)
        table = (totals.T[columns, :, None] + changes.T[columns, None, :]).reshape(-1, count)
        mild, severe = self._fines[:, at_stake] @ np.minimum(table[_SLACK:], 0)
        cells = np.clip(table[_SIZE] / self._width + _CELLS / 2, 0, _CELLS).astype(np.int64)
        kept = np.zeros(count, dtype=bool)
        for score in (table[_WORTH], table[_WORTH] + mild, table[_GAIN] + severe):
            best, winner = np.full(_CELLS + 1, -np.inf), np.full(_CELLS + 1, count)
            np.maximum.at(best, cells, score)
            level = np.flatnonzero(score == best[cells])
            np.minimum.at(winner, cells[level], level)
            kept[winner[winner < count]] = True
        return np.flatnonzero(kept)
