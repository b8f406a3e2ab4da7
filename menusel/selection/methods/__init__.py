"""Every way to find a smallest order, behind one interface."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from menusel.selection.instance import Instance, Model
from menusel.selection.methods import (
    identical,
    laminar,
    milp,
    pairs,
    paper_milp,
    partition,
    search,
)
from menusel.selection.solution import Found
from menusel.selection.solver.deadline import Deadline

Solver = Callable[[Instance, Deadline], Found]


@dataclass(frozen=True)
class Method:
    """Exact solvers, and the reason why an instance does not suit them, if it does not."""

    solvers: Mapping[Model, Solver]
    refusal: Callable[[Instance], str | None] = lambda _: None


def _both(optimistic: Solver, pessimistic: Solver) -> dict[Model, Solver]:
    return {"optimistic": optimistic, "pessimistic": pessimistic}


METHODS = {
    "milp": Method(_both(milp.optimistic, milp.pessimistic)),
    "search": Method({"pessimistic": search.pessimistic}),
    "paper-milp": Method(_both(paper_milp.optimistic, paper_milp.pessimistic), paper_milp.refusal),
    "partition": Method({"optimistic": partition.optimistic}, partition.refusal),
    "pairs": Method({"optimistic": pairs.optimistic}, pairs.refusal),
    "identical": Method(_both(identical.either, identical.either), identical.refusal),
    "laminar": Method(_both(laminar.optimistic, laminar.pessimistic), laminar.refusal),
}
