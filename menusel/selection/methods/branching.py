"""Branch and bound over covered sets, with one small linear programme for each node."""

import heapq
import math
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count

import numpy as np
import pulp

from menusel.selection.instance import QUARTERS
from menusel.selection.methods.covers import Cover, Covers
from menusel.selection.solver import highs
from menusel.selection.solver.deadline import OutOfTimeError
from menusel.selection.solver.programme import OrderProgramme

_LEAST_PRESSURE = 0.03
_PATIENCE = 60
"""Nodes spent on rounding within one choice of covers before HiGHS's own search takes over."""


@dataclass(frozen=True)
class _Node:
    bound: float
    covers: tuple[Cover, ...]
    lower: np.ndarray
    upper: np.ndarray
    whole: bool = False


class CoverSearch:
    """Minimises a model under the further rule that each guarded group has a covered set.

    The rows of `covers` speak of these `amounts`, in quarters, and by default of the order's stock.
    Without `whole`, fractions of units are accepted.
    """

    def __init__(
        self,
        model: OrderProgramme,
        guarded: Sequence[Cover],
        covers: Covers | None = None,
        amounts: Sequence[pulp.LpVariable] = (),
        *,
        whole: bool = True,
    ) -> None:
        self._model, instance = model, model.instance
        self._covers, self._whole = covers or Covers(instance), whole
        self._highs = model.load()
        self._fixed_rows = self._highs.getNumRow()
        self._step = math.gcd(*instance.weights) or 1
        # A row of about this size keeps HiGHS's tolerance far below a quarter of a serving.
        self._row_size = float(instance.demand)

        columns = amounts or model.units
        self._columns = np.array([column.index for column in columns], dtype=np.int32)
        serves = np.array([option.serves for option in instance.options])
        self._quarters = np.ones(len(columns)) if amounts else QUARTERS * serves

        self._urgency = np.array([float(v.cat == pulp.LpInteger) for v in model.variables])
        self._urgency[[units.index for units in model.units]] = 100 * serves
        relaxation = self._highs.getLp()
        self._root = _Node(
            0.0,
            tuple(guarded),
            np.array(relaxation.col_lower_),
            np.array(relaxation.col_upper_),
        )
        self._costs = np.array(relaxation.col_cost_)
        self._best: np.ndarray | None = None
        self._best_weight = math.inf
        self._roundings: Counter[tuple[Cover, ...]] = Counter()

    def run(self, at_least: int = 0, below: float = math.inf) -> highs.SolverResult:
        """Best bound first, following one child down from each node so that orders turn up early.

        Only orders that weigh less than `below` are sought, and none weighs under `at_least`.
        """
        self._best_weight = below
        ticket = count(0, -1)
        heap = [(0.0, 0, replace(self._root, bound=at_least))]
        with suppress(OutOfTimeError):
            while heap:
                node = heapq.heappop(heap)[2]
                try:
                    while children := self._expand(node):
                        node = children[0]
                        for child in children[1:]:
                            heapq.heappush(heap, (child.bound, next(ticket), child))
                except OutOfTimeError:
                    heap.append((node.bound, 0, node))
                    raise
        open_bounds = (highs.round_up(node.bound, self._step) for _, _, node in heap)
        bound = min(self._best_weight, min(open_bounds, default=math.inf))
        if math.isinf(bound):
            return highs.SolverResult(None, infeasible=True)
        return highs.SolverResult(self._best, bound)

    def _hopeless(self, bound: float) -> bool:
        return highs.round_up(bound, self._step) >= self._best_weight

    def _expand(self, node: _Node) -> list[_Node]:
        handed_over = not node.whole and self._roundings[node.covers] > _PATIENCE
        if handed_over or self._hopeless(node.bound):
            return []
        outcome = self._solve(node)
        if outcome.infeasible:
            return []
        if outcome.values is None:
            raise OutOfTimeError
        node = replace(node, bound=max(node.bound, outcome.bound))
        if self._hopeless(node.bound):
            return []
        values = outcome.values
        if node.whole:
            values = np.where(self._urgency > 0, np.round(values), values)
        amounts = values[self._columns] * self._quarters
        if (cases := self._cases(node.covers, amounts, self._pressure(node))) is not None:
            return [replace(node, covers=covers) for covers in cases]
        children = self._round(node, values)
        if outcome.timed_out:
            raise OutOfTimeError
        return children

    def _cases(
        self, covers: tuple[Cover, ...], amounts: np.ndarray, pressure: np.ndarray
    ) -> list[tuple[Cover, ...]] | None:
        """What a node divides into, or None if these amounts leave nobody at risk."""
        stock, plated = np.split(amounts, [len(self._model.units)])
        split = self._covers.split(covers, stock, plated if len(plated) else None, pressure)
        if split is None:
            return None
        k, cases = split
        return [(*covers[:k], case, *covers[k + 1 :]) for case in cases]

    def _pressure(self, node: _Node) -> np.ndarray:
        """Each cover's share of the last programme's dual values, and a little for every one."""
        if node.whole:
            return np.ones(len(node.covers))
        duals = np.abs(self._highs.getSolution().row_dual[self._fixed_rows :])
        owners = [k for k, cover in enumerate(node.covers) for _ in self._covers.rows(cover)]
        return np.bincount(owners, duals) / (duals.sum() or 1) + _LEAST_PRESSURE

    def _round(self, node: _Node, values: np.ndarray) -> list[_Node]:
        """Keep a covered solution if it is whole, and otherwise branch on a fraction."""
        if not self._whole:
            self._best, self._best_weight = values, highs.round_up(node.bound, self._step)
            return []
        fractions = np.abs(values - np.round(values)) * (self._urgency > 0)
        if node.whole or fractions.max() <= highs.TOLERANCE:
            self._keep(values)
            return []
        if not self._model.instance.limited and len(values) == len(self._model.units):
            self._keep(np.ceil(values - highs.TOLERANCE))
        self._roundings[node.covers] += 1
        if self._roundings[node.covers] > _PATIENCE:
            return [replace(self._root, covers=node.covers, whole=True, bound=self._floor(node))]
        column = int((self._urgency * fractions * (fractions > highs.TOLERANCE)).argmax())
        lower, upper = node.lower.copy(), node.upper.copy()
        lower[column], upper[column] = math.ceil(values[column]), math.floor(values[column])
        return [replace(node, upper=upper), replace(node, lower=lower)]

    def _floor(self, node: _Node) -> float:
        """The bound for a node's covers alone, without its branches on fractions."""
        return self._solve(replace(self._root, covers=node.covers)).bound

    def _keep(self, values: np.ndarray) -> None:
        weight = float(self._costs @ np.round(values))
        if weight < self._best_weight:
            self._best, self._best_weight = values, weight

    def _solve(self, node: _Node) -> highs.SolverResult:
        solver, columns = self._highs, len(node.lower)
        old = np.arange(self._fixed_rows, solver.getNumRow(), dtype=np.int32)
        solver.deleteRows(len(old), old)
        stacked = [row for cover in node.covers for row in self._covers.rows(cover)]
        rows = np.reshape(stacked, (-1, len(self._columns))) * self._row_size * self._quarters
        count, width = rows.shape
        solver.addRows(
            count,
            np.full(count, self._row_size),
            np.full(count, math.inf),
            rows.size,
            np.arange(count, dtype=np.int32) * width,
            np.tile(self._columns, count),
            rows.ravel(),
        )
        solver.changeColsBounds(columns, np.arange(columns, dtype=np.int32), node.lower, node.upper)
        solver.setOptionValue("presolve", "on" if node.whole else "off")
        return highs.run(solver, self._model.deadline, relaxed=not node.whole)
