"""Solves that are left behind or interrupted, and HiGHS going wrong."""

import _thread
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from random import Random

import highspy
import pulp
import pytest

from benchmarks import instances
from menusel.selection.instance import MODELS
from menusel.selection.plates.aside import curve, set_aside
from menusel.selection.solve import solve
from menusel.selection.solver import highs
from menusel.selection.solver.deadline import AbandonedError, Deadline, stop_when
from menusel.selection.solver.programme import Programme
from menusel.selection.verify.audit import audit

SMALL = instances.unstructured(10, 16, 9)


def endless_model():
    """A market split problem, which branch and bound cannot finish."""
    r, model = Random(1), Programme(Deadline(600))
    picks = [model.whole(1) for _ in range(60)]
    for _ in range(7):
        weights = [r.randrange(100) for _ in picks]
        model.require(pulp.lpDot(weights, picks) == sum(weights) // 2)
    model.aim(pulp.lpSum(picks))
    return model


@pytest.mark.parametrize("fault", [AbandonedError, KeyboardInterrupt])
def test_a_run_of_highs_ends_when_it_is_left_behind_or_interrupted(fault):
    solver, busy = endless_model().load(), threading.Event()

    def on_first_node(_):
        if fault is KeyboardInterrupt and not busy.is_set():
            _thread.interrupt_main()
        busy.set()

    solver.cbMipInterrupt.subscribe(on_first_node)
    before = set(threading.enumerate())
    with pytest.raises(fault), stop_when(lambda: fault is AbandonedError and busy.is_set()):
        highs.run(solver, Deadline(600))
    for worker in set(threading.enumerate()) - before:
        worker.join()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kInterrupt


@pytest.mark.parametrize(
    "work",
    [
        lambda _: solve(SMALL, "optimistic", ties="spread"),
        lambda _: solve(SMALL, "pessimistic", ties="spread"),
        lambda both: audit(SMALL, both[0].order),
        lambda both: set_aside(SMALL, 2, *both),
        lambda both: curve(SMALL, *both),
    ],
)
@pytest.mark.parametrize("looks", [0, 5, 20])
def test_work_that_is_left_behind_gives_no_result(work, looks):
    both, answers = [solve(SMALL, model) for model in MODELS], iter([False] * looks)
    with pytest.raises(AbandonedError), stop_when(lambda: next(answers, True)):
        work(both)


def test_only_the_block_and_the_thread_that_were_left_behind_stop():
    with stop_when(lambda: True), ThreadPoolExecutor(1) as other:
        assert other.submit(solve, SMALL, "pessimistic").result().proven
    assert solve(SMALL, "pessimistic").proven


@pytest.mark.parametrize("model", MODELS)
def test_a_program_that_used_highs_with_more_threads_still_gets_proofs(model):
    def program():
        own = highspy.Highs()
        own.setOptionValue("output_flag", False)
        own.setOptionValue("threads", 3)
        own.addVar(0, 1)
        assert own.run() == highspy.HighsStatus.kOk
        return solve(SMALL, model)

    with ThreadPoolExecutor(1) as fresh:
        assert fresh.submit(program).result().proven


@pytest.mark.parametrize("model", MODELS)
def test_a_failure_of_highs_is_raised_unless_trying_again_helps(model, monkeypatch):
    run, failures = highspy.Highs.run, [highspy.HighsStatus.kError] * 2
    monkeypatch.setattr(highspy.Highs, "run", lambda h: failures.pop() if failures else run(h))
    assert solve(SMALL, model).proven
    assert not failures
    failures += [highspy.HighsStatus.kError] * 100
    with pytest.raises(highs.SolverError, match="HiGHS, failed: it ended with the status"):
        solve(SMALL, model)


def test_a_model_that_highs_refuses_is_not_solved_without_its_rows():
    model = Programme(Deadline(60))
    amount = model.amount()
    model.require(1e30 * amount >= 1)
    model.aim(pulp.lpSum([amount]))
    with pytest.raises(highs.SolverError, match="refused the model"):
        model.minimise()


@pytest.mark.parametrize("model", MODELS)
def test_a_cost_of_many_millions_is_still_proven(model):
    dear = (replace(o, price=o.price * 100_003 + k) for k, o in enumerate(SMALL.options))
    instance = replace(SMALL, options=tuple(dear), objective="cost")
    found = solve(instance, model)
    assert found.lower_bound == instance.weight(found.order) > 10**9
