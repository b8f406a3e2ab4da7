"""The one place that hands a PuLP model to HiGHS and reads its status."""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from threading import Event

import highspy
import numpy as np
import pulp

from menusel.selection.solver.deadline import Deadline, stop_if_abandoned

TOLERANCE = 1e-6
_Status = highspy.HighsModelStatus
_INFEASIBLE = (_Status.kInfeasible, _Status.kUnboundedOrInfeasible)
_ANSWERED = (_Status.kOptimal, _Status.kModelEmpty, *_INFEASIBLE)
_CUT_SHORT = (_Status.kTimeLimit, _Status.kSolutionLimit)
_ROWS_AT_ONCE = 5000
_GLANCE = 0.05
"""The most seconds for which a run goes unwatched."""


class SolverError(RuntimeError):
    """HiGHS failed, and trying again did not help. It says nothing about the order."""

    def __str__(self) -> str:
        return f"The solver, HiGHS, failed: {self.args[0]}."


@dataclass(frozen=True)
class SolverResult:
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
    slack = min(max(1e-4, abs(bound) * 1e-9), step / 2)
    return max(0, math.ceil((bound - slack) / step) * step)


def load(
    problem: pulp.LpProblem, variables: list[pulp.LpVariable], deadline: Deadline
) -> highspy.Highs:
    """Copy a model into HiGHS. Each variable has its column as its `index`.

    PuLP's own loader adds a row at a time and cannot be stopped at a deadline.
    """
    highs = _solver()
    _add_columns(highs, problem, variables)
    rows = problem.constraints()
    for first in range(0, len(rows), _ROWS_AT_ONCE):
        deadline.check()
        _add_rows(highs, rows[first : first + _ROWS_AT_ONCE])
    return highs


def load_blend(
    costs: np.ndarray, shelves: np.ndarray, terms: np.ndarray, needs: np.ndarray
) -> highspy.Highs:
    """A linear programme in which the shares of the items on each shelf add up to 1.

    Each item has a cost, a shelf and a row of `terms`. The blended rows must reach `needs`.
    """
    highs, count, ones = _solver(), len(costs), np.ones(shelves.max() + 1)
    highs.setOptionValue("presolve", "off")
    lower, upper = np.append(ones, needs), np.append(ones, np.full(len(needs), math.inf))
    none = np.empty(0, dtype=np.int32)
    _accepted(highs.addRows(len(lower), lower, upper, 0, none, none, np.empty(0)))
    entries = np.column_stack([np.ones(count), terms])
    items, places = np.nonzero(entries)
    rows = np.where(places, len(ones) + places - 1, shelves[items]).astype(np.int32)
    starts = np.flatnonzero(places == 0).astype(np.int32)
    bounds = np.zeros(count), np.ones(count)
    _accepted(highs.addCols(count, costs, *bounds, len(rows), starts, rows, entries[items, places]))
    return highs


def _solver() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    # This heuristic costs more than the whole of a small solve.
    highs.setOptionValue("mip_heuristic_run_feasibility_jump", False)
    return highs


def _add_columns(
    highs: highspy.Highs, problem: pulp.LpProblem, variables: list[pulp.LpVariable]
) -> None:
    count, columns = len(variables), np.arange(len(variables), dtype=np.int32)
    lower = [-math.inf if v.lowBound is None else v.lowBound for v in variables]
    upper = [math.inf if v.upBound is None else v.upBound for v in variables]
    costs = [problem.objective.get(v, 0) for v in variables]
    whole = [v.cat == pulp.LpInteger for v in variables]
    _accepted(highs.addVars(count, np.array(lower, dtype=float), np.array(upper, dtype=float)))
    _accepted(highs.changeColsCost(count, columns, np.array(costs, dtype=float)))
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
    status = highs.addRows(
        len(rows),
        np.array(lower, dtype=float),
        np.array(upper, dtype=float),
        len(columns),
        np.array(starts, dtype=np.int32),
        np.array(columns, dtype=np.int32),
        np.array(values, dtype=float),
    )
    _accepted(status)


def run(highs: highspy.Highs, deadline: Deadline, *, relaxed: bool = False) -> SolverResult:
    """Solve a loaded model, or its linear relaxation. A failure raises SolverError."""
    deadline.check()
    highs.setOptionValue("solve_relaxation", relaxed)
    # Most relaxations end sooner than a thread can start.
    status = _run_for(highs, min(deadline.left, _GLANCE), relaxed) if relaxed else None
    if status not in _ANSWERED:
        status = _run_watched(highs, deadline.left, relaxed)
    if status not in _ANSWERED + _CUT_SHORT:
        status = _run_afresh(highs, deadline, relaxed)
    if status in _INFEASIBLE:
        return SolverResult(None, infeasible=True)
    if status in _ANSWERED:
        return SolverResult(np.array(highs.getSolution().col_value), highs.getObjectiveValue())
    timed_out = status == _Status.kTimeLimit
    if relaxed:
        return SolverResult(None, timed_out=timed_out)
    info = highs.getInfo()
    feasible = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    values = np.array(highs.getSolution().col_value) if feasible else None
    bound = info.mip_dual_bound if math.isfinite(info.mip_dual_bound) else 0.0
    return SolverResult(values, bound, timed_out=timed_out)


def _run_for(highs: highspy.Highs, seconds: float, relaxed: bool) -> _Status:
    # For a linear programme, HiGHS counts the time of all earlier runs towards the limit.
    highs.setOptionValue("time_limit", seconds + (highs.getRunTime() if relaxed else 0))
    failed = highs.run() == highspy.HighsStatus.kError
    status = highs.getModelStatus()
    # A run that was refused may leave the status of the one before.
    return _Status.kSolveError if failed and status in _ANSWERED + _CUT_SHORT else status


def _run_watched(highs: highspy.Highs, seconds: float, relaxed: bool) -> _Status:
    """Run on a new thread, so that this one can hear Ctrl-C and see that it was left behind.

    HiGHS fixes its thread count for each thread that calls it, so a new one cannot clash with
    whatever the rest of the program has asked of HiGHS.
    """
    unwanted = Event()
    moments = highs.cbSimplexInterrupt, highs.cbMipInterrupt
    for moment in moments:
        moment.subscribe(lambda event: event.interrupt(unwanted.is_set()))
    worker = ThreadPoolExecutor(1)
    try:
        running = worker.submit(_run_for, highs, seconds, relaxed)
        while not wait([running], _GLANCE).done:
            stop_if_abandoned()
    finally:
        unwanted.set()
        worker.shutdown(wait=False)
    for moment in moments:
        moment.clear()  # type: ignore[no-untyped-call]
    return running.result()


def _run_afresh(highs: highspy.Highs, deadline: Deadline, relaxed: bool) -> _Status:
    """Numerical trouble comes from an old basis or from presolve, so do without each in turn."""
    for presolve in ("on", "off"):
        highs.clearSolver()
        highs.setOptionValue("presolve", presolve)
        status = _run_watched(highs, deadline.left, relaxed)
        if status in _ANSWERED + _CUT_SHORT:
            return status
    raise SolverError(f"it ended with the status '{highs.modelStatusToString(status)}'")


def _accepted(status: highspy.HighsStatus) -> None:
    if status == highspy.HighsStatus.kError:
        raise SolverError("it refused the model, which may hold too large a number")
