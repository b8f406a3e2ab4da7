"""The one place that hands a PuLP model to HiGHS and reads its status."""

import math
from dataclasses import dataclass

import highspy
import numpy as np
import pulp

from menusel.selection.deadline import Deadline

TOLERANCE = 1e-6
_Status = highspy.HighsModelStatus
_INFEASIBLE = (_Status.kInfeasible, _Status.kUnboundedOrInfeasible)
_ROWS_AT_ONCE = 5000


@dataclass(frozen=True)
class Outcome:
    """The best values found, by column, and a bound on the objective."""

    values: np.ndarray | None
    bound: float = 0.0
    infeasible: bool = False
    timed_out: bool = False

    def whole(self, variable: pulp.LpVariable) -> int:
        assert self.values is not None
        return round(float(self.values[variable.index]))


def round_up(bound: float, step: int = 1) -> int:
    """The least multiple of `step` that a bound allows, forgiving floating-point error."""
    slack = max(1e-4, abs(bound) * 1e-9)
    return max(0, math.ceil((bound - slack) / step) * step)


def load(
    problem: pulp.LpProblem, variables: list[pulp.LpVariable], deadline: Deadline
) -> highspy.Highs:
    """Copy a model into HiGHS. Each variable has its column as its `index`.

    PuLP's own loader adds a row at a time and cannot be stopped at a deadline.
    """
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    # This heuristic costs more than the whole of a small solve.
    highs.setOptionValue("mip_heuristic_run_feasibility_jump", False)
    _add_columns(highs, problem, variables)
    rows = problem.constraints()
    for first in range(0, len(rows), _ROWS_AT_ONCE):
        deadline.check()
        _add_rows(highs, rows[first : first + _ROWS_AT_ONCE])
    return highs


def _add_columns(
    highs: highspy.Highs, problem: pulp.LpProblem, variables: list[pulp.LpVariable]
) -> None:
    count, columns = len(variables), np.arange(len(variables), dtype=np.int32)
    lower = [-math.inf if v.lowBound is None else v.lowBound for v in variables]
    upper = [math.inf if v.upBound is None else v.upBound for v in variables]
    costs = [problem.objective.get(v, 0) for v in variables]
    whole = [v.cat == pulp.LpInteger for v in variables]
    highs.addVars(count, np.array(lower, dtype=float), np.array(upper, dtype=float))
    highs.changeColsCost(count, columns, np.array(costs, dtype=float))
    highs.changeColsIntegrality(count, columns, np.array(whole, dtype=np.uint8))


def _add_rows(highs: highspy.Highs, rows: list[pulp.LpConstraint]) -> None:
    starts, columns, values = [], list[int](), []
    for row in rows:
        starts.append(len(columns))
        for variable, value in row.items():
            columns.append(variable.index)
            values.append(value)
    lower = [-math.inf if row.getLb() is None else row.getLb() for row in rows]
    upper = [math.inf if row.getUb() is None else row.getUb() for row in rows]
    highs.addRows(
        len(rows),
        np.array(lower, dtype=float),
        np.array(upper, dtype=float),
        len(columns),
        np.array(starts, dtype=np.int32),
        np.array(columns, dtype=np.int32),
        np.array(values, dtype=float),
    )


def run(highs: highspy.Highs, deadline: Deadline, *, relaxed: bool = False) -> Outcome:
    """Solve a loaded model, or its linear relaxation."""
    deadline.check()
    highs.setOptionValue("solve_relaxation", relaxed)
    # For a linear programme, HiGHS counts the time of all earlier runs towards the limit.
    highs.setOptionValue("time_limit", deadline.left + (highs.getRunTime() if relaxed else 0))
    highs.run()
    status = highs.getModelStatus()
    if status in _INFEASIBLE:
        return Outcome(None, infeasible=True)
    if status == _Status.kOptimal:
        return Outcome(np.array(highs.getSolution().col_value), highs.getObjectiveValue())
    timed_out = status == _Status.kTimeLimit
    if relaxed:
        return Outcome(None, timed_out=timed_out)
    info = highs.getInfo()
    feasible = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    values = np.array(highs.getSolution().col_value) if feasible else None
    bound = info.mip_dual_bound if math.isfinite(info.mip_dual_bound) else 0.0
    return Outcome(values, bound, timed_out=timed_out)
