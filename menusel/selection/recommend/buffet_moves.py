"""The changes that are worth trying on an open buffet: what to add, exchange and take off."""

import math
from typing import NamedTuple

import numpy as np

from menusel.selection.instance import QUARTERS, Order
from menusel.selection.recommend.purchases import Purchases, Selection
from menusel.selection.recommend.wishes import Wishes

_THRIFT = 1.05
"""The points of match that it is worth giving up to make an order 1% lighter."""
_AS_GOOD = 0.9
"""A dish may be added if it does this share of the good that the best would."""
_WORTH_TRYING = 0.002
_FEW_MOVES, _MOST_MOVES = 50, 400
_MOST_EXCHANGES = 200


class Taste(NamedTuple):
    """What else counts in an addition than how many it helps: being wanted, and being small."""

    for_mix: float = 0.0
    for_small_units: float = 0.0


class Moves:
    """Dishes are numbered as the shelves of purchases are, and `hunger` has quarters by want.

    The mix to follow is the wanted one, or that of an order `like` it, whose dishes alone are used.
    `usual` and `high` are turnouts.
    """

    def __init__(self, wishes: Wishes, like: Order | None, usual: float, high: float) -> None:
        instance = wishes.instance
        self.purchases = purchases = Purchases(wishes, sparing=False)
        self._shelves, dishes = purchases.shelves, purchases.dishes
        self.held = QUARTERS * purchases.servings
        mix = wishes.stock(like) if like else wishes.wanted
        self._mix = high * np.array([mix[d] for d in dishes])
        self._last = self._shelves.ends - 1
        if like:
            self._last = np.where(self._mix > 0, self._last, self._shelves.starts)
        self._liked = np.array([wishes.popularity[d] > 0 for d in dishes])
        self._eats = np.array([[d in x.options for d in dishes] for x in wishes.eaters])
        self._units = sorted({option.serves for option in instance.options})
        self._needed = instance.demand if usual == 1 else 0
        wanted = usual * np.array([wishes.wanted[d] for d in dishes])
        self._matched = np.minimum(self.held, wanted[self._shelves.shelf_of])
        self._matches = self._matched / max(1.0, usual * instance.demand)
        weights = purchases.weights
        rates = (weights / np.maximum(1, purchases.servings))[self._last]
        self._merits = self._matches - _THRIFT * weights / max(1.0, rates @ self._mix / QUARTERS)

    def match(self, selection: Selection) -> float:
        return float(self._matches[selection].sum())

    def merit(self, selection: Selection) -> float:
        """The match, less a charge for the order's weight."""
        return float(self._merits[selection].sum())

    def rounded_down(self) -> Selection:
        above = self._shelves.reaching(self._mix // QUARTERS)
        below: Selection = above - (self.held[above] > self._mix)
        return np.asarray(np.clip(below, self._shelves.starts, self._last))

    def topped_up(
        self, selection: Selection, hunger: np.ndarray, quarters: float, taste: Taste
    ) -> Selection:
        """About this much more for the hungry. Of dishes that do alike, the scarcest is added."""
        selection, hunger, lacking = selection.copy(), hunger.copy(), max(1.0, quarters)
        scale = max(lacking, hunger.sum())
        while lacking > 0 and (helps := hunger @ self._on_offer(selection)).any():
            larger = np.minimum(selection + 1, self._last)
            more = np.maximum(1, self.held[larger] - self.held[selection])
            wanted = (self._matched[larger] - self._matched[selection]) / more
            good = helps * (1 + taste.for_mix * wanted) / more**taste.for_small_units
            surplus = (self.held[selection] + more / 2) / np.maximum(1.0, self._mix)
            d = np.where(good >= _AS_GOOD * good.max(), surplus, np.inf).argmin()
            selection[d], lacking = larger[d], lacking - more[d]
            share = helps[d] / hunger.sum()
            hunger[self._eats[:, d]] *= max(0.01, math.exp(-more[d] / scale / share))
        return selection

    def exchanges(self, selection: Selection, hunger: np.ndarray, floor: float) -> np.ndarray:
        """Selections of more merit that differ in a few dishes, and match at least `floor`.

        Those that gain the most for the safety that they give up come first.
        """
        moves = self._nearby(selection)
        dish, combined = self._shelves.shelf_of[moves], _combinations(self._shelves.shelf_of[moves])
        helps = hunger @ self._eats / hunger.sum() if hunger.any() else self._eats.mean(axis=0)

        def change(values: np.ndarray, weights: np.ndarray | float = 1) -> np.ndarray:
            each = weights * (values[moves] - values[selection[dish]])
            return np.asarray(np.append(each, 0)[combined].sum(axis=1))

        gain = change(self._merits)
        risked = np.maximum(0, -change(self.held, helps[dish])) + QUARTERS / 2
        hopeful = (
            (gain > _WORTH_TRYING)
            & (self.match(selection) + change(self._matches) >= floor)
            & (self.held[selection].sum() + change(self.held) >= self._needed)
        )
        ranked = np.argsort(-(gain / risked)[hopeful], kind="stable")[:_MOST_EXCHANGES]
        chosen = combined[hopeful][ranked]
        others = np.tile(selection, (len(chosen), 1))
        rows, columns = np.nonzero(chosen < len(moves))
        others[rows, dish[chosen[rows, columns]]] = moves[chosen[rows, columns]]
        return others

    def cuts(self, selection: Selection, floor: float) -> np.ndarray:
        """Selections with a little less of one dish that match at least `floor`, by merit."""
        dishes = np.flatnonzero(selection > self._shelves.starts)
        others = selection - np.eye(len(selection), dtype=np.int64)[dishes]
        enough = self.held[others].sum(axis=1) >= self._needed
        others = others[enough & (self._matches[others].sum(axis=1) >= floor)]
        return np.asarray(others[np.argsort(-self._merits[others].sum(axis=1), kind="stable")])

    def _on_offer(self, selection: Selection) -> np.ndarray:
        """The dishes to add for each want: one of popularity 0 only if it has no other."""
        possible = self._eats & (selection < self._last)
        liked = possible & self._liked
        return np.asarray(np.where(liked.any(axis=1, keepdims=True), liked, possible))

    def _nearby(self, selection: Selection) -> np.ndarray:
        """Other purchases of each dish: the next ones, and those a unit of any size away."""
        shelves, servings = self._shelves, self.purchases.servings[selection]
        steps = (sign * unit for unit in self._units for sign in (-1, 1))
        reached = (shelves.reaching(np.maximum(0, servings + step)) for step in steps)
        moves = np.unique(np.concatenate([shelves.around(selection, 2), *reached]))
        dish = shelves.shelf_of[moves]
        allowed = np.where(self._liked, self._last, selection)[dish]
        moves = moves[(moves != selection[dish]) & (moves <= allowed)]
        distance = np.abs(moves - selection[shelves.shelf_of[moves]])
        return np.sort(moves[np.argsort(distance, kind="stable")[:_MOST_MOVES]])


def _combinations(dish: np.ndarray) -> np.ndarray:
    """Rows of two or three moves on different dishes. The number after the last move is no move."""
    count = len(dish)
    width = 3 if count <= _FEW_MOVES else 2
    rows = np.indices((count + 1,) * width).reshape(width, -1).T
    dishes = np.append(dish, np.iinfo(np.int64).max)[rows]
    rising = (dishes[:, :-1] < dishes[:, 1:]) | (rows[:, 1:] == count)
    return np.asarray(rows[rising.all(axis=1)])
