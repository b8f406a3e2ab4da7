"""Algorithms 3 and 4: when all can eat the same, any order with enough servings will do."""

from menusel.selection.instance import Instance
from menusel.selection.methods.scope import beyond_paper
from menusel.selection.solution import Found, exactly
from menusel.selection.solver.deadline import Deadline
from menusel.selection.structure import structure_of
from menusel.selection.sums import smallest_fill


def refusal(instance: Instance) -> str | None:
    if structure_of(instance) != "identical":
        return "it needs every guest to be able to eat the same dishes"
    return beyond_paper(instance)


def either(instance: Instance, _: Deadline) -> Found:
    """A subset sum, in O(m n log n) bit operations."""
    units = smallest_fill(instance, instance.groups[0].options, instance.demand)
    return exactly(instance, [units.get(o, 0) for o in range(len(instance.options))])
