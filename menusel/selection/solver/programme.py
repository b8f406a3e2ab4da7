"""What every model of an order starts from: units of each option, within the limits."""

import math
from functools import cached_property
from itertools import product

import highspy
import numpy as np
import pulp

from menusel.selection.instance import QUARTERS, Instance, Order
from menusel.selection.solution import Found
from menusel.selection.solver import highs
from menusel.selection.solver.deadline import Deadline

_LEEWAY = 0.01


class Programme:
    """A model under construction. Adding to it past the deadline raises OutOfTimeError."""

    def __init__(self, deadline: Deadline) -> None:
        self.problem = pulp.LpProblem("menusel")
        self.deadline = deadline
        self.variables: list[pulp.LpVariable] = []

    def amount(self, most: float | None = None, least: float = 0) -> pulp.LpVariable:
        return self._variable(least, most, pulp.LpContinuous)

    def whole(self, most: int, least: int = 0) -> pulp.LpVariable:
        return self._variable(least, most, pulp.LpInteger)

    def require(self, constraint: pulp.LpConstraint) -> None:
        self.deadline.check()
        self.problem.addConstraint(constraint)

    def aim(self, objective: pulp.LpAffineExpression) -> None:
        self.problem.setObjective(objective)

    def load(self) -> highspy.Highs:
        return highs.load(self.problem, self.variables, self.deadline)

    def minimise(
        self, nodes: int | None = None, *, light: bool = False, gap: float = 0
    ) -> highs.SolverResult:
        """A limit on nodes, unlike one on time, ends the same way on every run.

        A `light` search leaves out the heuristics that cost a small model more than they save.
        The search ends once nothing can be `gap` better.
        """
        solver = self.load()
        for heuristic in ("rens", "rins", "root_reduced_cost") if light else ():
            solver.setOptionValue(f"mip_heuristic_run_{heuristic}", False)
        solver.setOptionValue("mip_abs_gap", max(gap, highs.TOLERANCE))
        if nodes is not None:
            solver.setOptionValue("mip_max_nodes", nodes)
        return highs.run(solver, self.deadline)

    def _variable(self, least: float, most: float | None, kind: str) -> pulp.LpVariable:
        variable = self.problem.add_variable(f"v{len(self.variables)}", least, most, kind)
        variable.index = len(self.variables)
        self.variables.append(variable)
        return variable


class OrderProgramme(Programme):
    """Minimises the weight of an order. Callers add the rules that make it feed everyone."""

    def __init__(self, instance: Instance, deadline: Deadline, caps: Order | None = None) -> None:
        super().__init__(deadline)
        self.instance = instance
        self.caps = caps or instance.caps
        self.units = [
            self.whole(cap, option.raised(0))
            for option, cap in zip(instance.options, self.caps, strict=True)
        ]
        self.weight = pulp.lpDot(instance.weights, self.units)
        self.aim(self.weight)
        self._meet_minimum_orders()
        self._limit_variety()

    @cached_property
    def chosen(self) -> list[pulp.LpVariable]:
        """For each option, 1 if any of it is ordered."""
        chosen = [self.whole(1) for _ in self.units]
        for units, cap, flag in zip(self.units, self.caps, chosen, strict=True):
            self.require(units <= cap * flag)
        return chosen

    @cached_property
    def variety(self) -> pulp.LpAffineExpression:
        """The different dishes that are ordered."""
        flags = []
        for sizes in self.instance.dishes:
            flags.append(self.chosen[sizes[0]] if len(sizes) == 1 else self.whole(1))
            for o in sizes if len(sizes) > 1 else ():
                self.require(self.chosen[o] <= flags[-1])
        return pulp.lpSum(flags)

    def stock(self, o: int) -> pulp.LpAffineExpression:
        """Quarters of an option."""
        return QUARTERS * self.instance.options[o].serves * self.units[o]

    def order(self, outcome: highs.SolverResult) -> Order | None:
        return None if outcome.values is None else tuple(map(outcome.whole, self.units))

    def narrow(self) -> None:
        """Bound each option's units by the least and most that the linear relaxation allows."""
        solver, columns = self.load(), np.arange(len(self.variables), dtype=np.int32)
        for units, sign in product(self.units, (-1, 1)):
            if units.lowBound == units.upBound:
                continue
            solver.changeColsCost(len(columns), columns, sign * (columns == units.index) * 1.0)
            outcome = highs.run(solver, self.deadline, relaxed=True)
            if outcome.values is None:
                continue
            if sign < 0:
                units.upBound = math.floor(_LEEWAY - outcome.bound)
            else:
                units.lowBound = math.ceil(outcome.bound - _LEEWAY)

    def solve(self) -> Found:
        outcome = self.minimise()
        step = math.gcd(*self.instance.weights) or 1
        return Found(self.order(outcome), highs.round_up(outcome.bound, step), outcome.infeasible)

    def _meet_minimum_orders(self) -> None:
        for o, option in enumerate(self.instance.options):
            if option.minimum_order > 1:
                self.require(self.units[o] >= option.minimum_order * self.chosen[o])

    def _limit_variety(self) -> None:
        if self.instance.max_options is not None:
            self.require(self.variety <= self.instance.max_options)
