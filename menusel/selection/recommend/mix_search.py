"""Finding purchases that feed everyone, with the most of some measure and within some rules."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pulp

from menusel.selection.instance import QUARTERS, Group, Order
from menusel.selection.recommend.crowd import Crowd, Dishes
from menusel.selection.recommend.purchases import Purchases, Selection
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solver.deadline import Deadline
from menusel.selection.solver.knapsack import Knapsack, Relaxation
from menusel.selection.solver.programme import Programme

_MOST_ROUNDS = 40
_MOST_SWEEPS = 4
_MOST_NODES = 300
_RUNNERS_UP = 12
_FEW_ITEMS = 200
"""With more purchases than this, a programme is too slow to run for a small gain."""
_PLACES = 4
"""How far along its shelf a programme may move a dish from a selection that nearly did."""


class Rule(NamedTuple):
    """The purchases' `values` must add up to at least `least`."""

    values: np.ndarray
    least: float

    @staticmethod
    def at_most(values: np.ndarray, most: float) -> "Rule":
        return Rule(-values, -most)


class MixSearch:
    """With `whole`, nobody's plate holds two dishes. A search builds on what earlier ones found."""

    def __init__(
        self,
        wishes: Wishes,
        purchases: Purchases,
        groups: Sequence[Group],
        deadline: Deadline,
        *,
        whole: bool,
    ) -> None:
        self.wishes, self.purchases, self._deadline = wishes, purchases, deadline
        self._shelves, self._crowd = purchases.shelves, Crowd(groups)
        portions = sorted({group.portion for group in groups}) if whole else [1]
        self._held = QUARTERS * purchases.servings
        self._held -= self._held % math.gcd(*portions)
        self._by_portion = {
            portion: Crowd(replace(x, portion=1) for x in groups if x.portion == portion)
            for portion in (portions if len(portions) > 1 else ())
        }
        self._limits = []
        if (variety := wishes.instance.max_options) is not None:
            self._limits.append(Rule.at_most(np.sign(purchases.servings), variety))
        # What each purchase holds for all together, and in whole plates for the larger portions.
        self._supplies = {self._crowd: self._held}
        for portion in portions[1:]:
            larger = Crowd(replace(x, portion=1) for x in groups if x.portion >= portion)
            self._supplies[larger] = self._held // portion
        self._found = np.empty((0, len(purchases.dishes)), dtype=np.int64)
        self._dealable: dict[bytes, bool] = {}

    def consider(self, order: Order) -> None:
        """Offers an order for later searches to start from, if it proves to be valid."""
        self._found = np.vstack([self._found, self.purchases.holding(order)])

    def most(
        self, gains: np.ndarray, rules: Sequence[Rule], gap: float, *, insist: bool = False
    ) -> Selection | None:
        """The best selection found. The search ends early if none can be `gap` better.

        If sweeps find none, then with `insist` an integer programme looks for one.
        """
        for _ in range(_MOST_ROUNDS):
            knapsack = self._knapsack(gains, rules)
            best = self._best_found(knapsack)
            relaxation = knapsack.relaxed(self._items_near(best, 0), self._deadline)
            if relaxation is None:
                return None
            if self._learn_from(self._crowd, np.ceil(QUARTERS * relaxation.sizes - 1e-6)):
                continue
            if (best := self._swept(knapsack, relaxation, best, gap)) is None:
                break
            if not any(self._learn_from(x, held[best]) for x, held in self._supplies.items()):
                return best if self._can_deal(best) else self._dealt(gains, rules, best, gap)
        return self.exactly(gains, rules, None, gap) if insist else None

    def exactly(
        self, gains: np.ndarray, rules: Sequence[Rule], near: Selection | None, gap: float
    ) -> Selection | None:
        """The same by an integer programme, which is slower but deals whole plates as it goes."""
        dealt = [each for each in self._found if self._dealable.get(each.tobytes())]
        items = np.unique(np.concatenate([self._items_near(near, _PLACES), *dealt]))
        if (found := self._programme(gains, rules, items, gap)) is not None:
            self._found = np.vstack([self._found, found])
            self._dealable[found.tobytes()] = True
        return found

    def held_of(self, dishes: Dishes) -> np.ndarray:
        """The quarters of these dishes in each purchase."""
        return np.asarray(self._held * self._members(dishes)[self._shelves.shelf_of])

    def _swept(
        self, knapsack: Knapsack, relaxation: Relaxation, best: Selection | None, gap: float
    ) -> Selection | None:
        """Sweeps from the relaxation rounded up, and then from the best while that gains much."""

        def gain(selection: Selection | None) -> float:
            return -math.inf if selection is None else float(knapsack.gains[selection].sum())

        start = self._shelves.reaching(np.ceil(relaxation.sizes - 1e-6))
        self._found = np.vstack([self._found, start])
        best = self._best_found(knapsack)
        for sweeps in range(_MOST_SWEEPS):
            if (before := gain(best)) >= relaxation.gain - gap:
                break
            swept = knapsack.sweep(start, relaxation, self._deadline)
            self._found = np.vstack([self._found, swept])
            best = self._best_found(knapsack)
            if best is None or (sweeps and gain(best) <= before + gap):
                break
            start = best
        return best

    def _dealt(
        self, gains: np.ndarray, rules: Sequence[Rule], best: Selection, gap: float
    ) -> Selection | None:
        """Where the best cannot be dealt in whole plates, one that is nearly as good often can."""
        floor = gains[best].sum() - gap if len(self._shelves.landmarks) <= _FEW_ITEMS else -math.inf
        self._found = np.unique(self._found, axis=0)
        for other in self._ranked(self._knapsack(gains, rules))[:_RUNNERS_UP]:
            if gains[other].sum() >= floor and self._can_deal(other):
                return np.asarray(other)
        return self.exactly(gains, rules, best, gap)

    def _best_found(self, knapsack: Knapsack) -> Selection | None:
        return next(iter(self._ranked(knapsack)), None)

    def _ranked(self, knapsack: Knapsack) -> np.ndarray:
        """The selections found so far that keep the rules, the best first."""
        valid = self._found[knapsack.obeys(self._found)]
        return np.asarray(valid[np.argsort(-knapsack.gains[valid].sum(axis=1), kind="stable")])

    def _items_near(self, selection: Selection | None, places: int) -> np.ndarray:
        if selection is None:
            return self._shelves.landmarks
        return np.union1d(self._shelves.landmarks, self._shelves.around(selection, places))

    def _knapsack(self, gains: np.ndarray, rules: Sequence[Rule]) -> Knapsack:
        rules = [*self._limits, *rules]
        sets = [
            (held, np.array(list(map(self._members, x.needs))).T, np.array(list(x.needs.values())))
            for x, held in self._supplies.items()
        ]

        def terms(items: np.ndarray) -> np.ndarray:
            # No purchase counts for more than the whole need, which tightens the relaxation.
            feeding = (
                np.minimum(held[items, None], needs) * members[self._shelves.shelf_of[items]]
                for held, members, needs in sets
            )
            return np.column_stack([*feeding, *(x.values[items] for x in rules)]).astype(float)

        least = np.concatenate([*(needs for _, _, needs in sets), [x.least for x in rules]])
        return Knapsack(self._shelves, gains, terms, least)

    def _members(self, dishes: Dishes) -> np.ndarray:
        return np.array([d in dishes for d in self.purchases.dishes])

    def _learn_from(self, crowd: Crowd, amounts: np.ndarray) -> list[Dishes]:
        """The sets of dishes in which these amounts of each dish leave a crowd short."""
        stock = np.zeros(len(self.wishes.instance.options), dtype=np.int64)
        stock[self.purchases.dishes] = amounts
        return crowd.learn_from(stock.tolist())

    def _can_deal(self, selection: Selection) -> bool:
        """Whether plates of different portions can each be filled from one dish."""
        if self._by_portion and (key := selection.tobytes()) not in self._dealable:
            dealt = self._programme(np.zeros(len(self._held)), (), selection, 0)
            self._dealable[key] = dealt is not None
        return self._dealable.setdefault(selection.tobytes(), True)

    def _programme(
        self, gains: np.ndarray, rules: Sequence[Rule], items: np.ndarray, gap: float
    ) -> Selection | None:
        model, shelf = Programme(self._deadline), self._shelves.shelf_of[items]
        taken = [model.whole(1) for _ in items]

        def total(values: np.ndarray) -> pulp.LpAffineExpression:
            return pulp.LpAffineExpression((taken[k], values[k]) for k in np.flatnonzero(values))

        model.aim(total(-gains[items]))
        for rule in (*self._limits, *rules):
            model.require(total(rule.values[items]) >= rule.least)
        held = []
        for k in range(len(self.purchases.dishes)):
            model.require(total(1 * (shelf == k)) == 1)
            held.append(total(self._held[items] * (shelf == k)))
        shares = self._shares(model, held)
        fresh = {crowd: list(crowd.needs) for crowd in shares}
        for _ in range(_MOST_ROUNDS):
            for crowd, amounts in shares.items():
                for dishes in fresh[crowd]:
                    among = (amounts[k] for k in np.flatnonzero(self._members(dishes)))
                    model.require(pulp.lpSum(among) >= crowd.needs[dishes])
            outcome = model.minimise(_MOST_NODES, light=True, gap=gap)
            if outcome.values is None:
                self._deadline.check()
                return None
            for crowd, amounts in shares.items():
                fresh[crowd] = self._learn_from(crowd, np.array(list(map(outcome.whole, amounts))))
            if not any(fresh.values()):
                return np.asarray(items[outcome.values[: len(items)] > 0.5])
        return None

    def _shares(
        self, model: Programme, held: Sequence[pulp.LpAffineExpression]
    ) -> dict[Crowd, list[pulp.LpVariable]]:
        """What each crowd has of each dish: the plates of its portion, or else quarters."""
        crowds = self._by_portion or {1: self._crowd}
        most = self.wishes.instance.demand
        shares = {crowd: [model.whole(most) for _ in held] for crowd in crowds.values()}
        for k, stock in enumerate(held):
            model.require(pulp.lpSum(p * shares[crowd][k] for p, crowd in crowds.items()) <= stock)
        return shares
