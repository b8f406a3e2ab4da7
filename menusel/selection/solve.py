"""Finding a smallest order: choosing the method, keeping to the time, and checking the result."""

import time
from dataclasses import replace

from menusel.selection.conflicts import find_conflict
from menusel.selection.instance import Instance, Model, Order, TieRule
from menusel.selection.methods import METHODS, Solver, greedy
from menusel.selection.sizes import cheapest_sizes
from menusel.selection.solution import Found, Solution, exactly, joined
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.structure import linked_options, structure_of
from menusel.selection.sums import least_weight
from menusel.selection.ties import break_tie
from menusel.selection.verify.consumption import is_valid

METHOD_NAMES = ("auto", *METHODS)


class MethodError(ValueError):
    """The method that was asked for does not fit the instance."""


def refuse_unfit(instance: Instance, method: str) -> None:
    if method not in METHOD_NAMES:
        raise MethodError(f"There is no method '{method}'. Use one of {', '.join(METHOD_NAMES)}.")
    if method != "auto" and (reason := METHODS[method].refusal(instance)):
        raise MethodError(f"The method '{method}' does not fit: {reason}. Use 'auto'.")


def solve(
    instance: Instance,
    model: Model,
    *,
    method: str = "auto",
    time_limit: float = 10.0,
    ties: TieRule | None = None,
) -> Solution:
    """The smallest valid order, or at the time limit the best so far with a bound.

    A method with no solver for this model leaves it to `auto`.
    """
    refuse_unfit(instance, method)
    started, deadline = time.perf_counter(), Deadline(time_limit)
    spare = _spare_order(instance, model)
    if method != "auto" and model in METHODS[method].solvers and instance.groups:
        found = _attempt(METHODS[method].solvers[model], instance, deadline)
    else:
        found, method = _auto(instance, model, deadline)
    found = _checked(instance, model, found, spare)
    order = found.order
    if order is not None and ties:
        order = break_tie(instance, model, order, ties, deadline.extended(time_limit / 10))
    conflict = None
    if found.impossible:
        conflict = find_conflict(
            instance, model, lambda trial: _impossible(trial, model, deadline), deadline
        )
    seconds = time.perf_counter() - started
    return Solution(
        order, found.bound, found.is_proven(instance), method, seconds, conflict=conflict
    )


def _attempt(solver: Solver, instance: Instance, deadline: Deadline) -> Found:
    try:
        return solver(instance, deadline)
    except OutOfTimeError:
        return Found()


def _auto(instance: Instance, model: Model, deadline: Deadline) -> tuple[Found, str]:
    """Each independent part by the fastest exact method for it."""
    if instance.max_options is not None:
        return _fastest(instance, model, deadline)
    parts = linked_options(instance.demands)
    results = [
        _fastest(instance.only(part), model, deadline.share(len(parts) - done))
        for done, part in enumerate(parts)
    ]
    methods = "+".join(sorted({method for _, method in results})) or "identical"
    return joined(instance, zip(parts, (found for found, _ in results), strict=True)), methods


def _fastest(instance: Instance, model: Model, deadline: Deadline) -> tuple[Found, str]:
    structure = structure_of(instance)
    if instance.plain and structure != "general":
        method = "identical" if structure == "identical" else "laminar"
    elif (quick := _quick(instance, model)) is not None:
        return exactly(instance, quick), "greedy"
    else:
        method = "milp" if model == "optimistic" else "search"
    return _attempt(METHODS[method].solvers[model], instance, deadline), method


def _quick(instance: Instance, model: Model) -> Order | None:
    """The greedy order, where it meets the lower bound and so leaves nothing to search for."""
    order = greedy.order(instance, model)
    return order if order is not None and instance.weight(order) <= least_weight(instance) else None


def _spare_order(instance: Instance, model: Model) -> Order | None:
    """A valid order to fall back on. More food never hurts, so the last resort is all of it."""
    for order in (greedy.order(instance, model), instance.caps):
        if order is not None and instance.allows(order) and is_valid(instance, model, order):
            return order
    return None


def _checked(instance: Instance, model: Model, found: Found, spare: Order | None) -> Found:
    """The better of a method's order and the spare one. One that fails the check is dropped."""
    order = found.order
    if order is not None and not (instance.allows(order) and is_valid(instance, model, order)):
        order = None
    orders = [candidate for candidate in (order, spare) if candidate is not None]
    if not orders:
        # With no limit on variety, the spare order fails only if every order does.
        return replace(
            found, order=None, impossible=found.impossible or instance.max_options is None
        )
    best = min((cheapest_sizes(instance, order) for order in orders), key=instance.weight)
    bound = least_weight(instance)
    return Found(best, max(bound, found.bound) if found.bound <= instance.weight(best) else bound)


def _impossible(instance: Instance, model: Model, deadline: Deadline) -> bool:
    if _spare_order(instance, model) is not None:
        return False
    if instance.max_options is None:
        return True
    # With every option free, the first order that is found ends the search.
    free = tuple(replace(option, price=0) for option in instance.options)
    found, _ = _fastest(replace(instance, options=free, objective="cost"), model, deadline)
    return found.impossible
