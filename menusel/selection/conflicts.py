"""Why no order meets the limits."""

from collections.abc import Callable
from dataclasses import replace

from menusel.selection.instance import Instance, Model
from menusel.selection.solution import Conflict, Limit
from menusel.selection.solver.deadline import Deadline


def find_conflict(
    instance: Instance, model: Model, impossible: Callable[[Instance], bool], deadline: Deadline
) -> Conflict:
    """Drop each limit and group in turn, and leave it out if the rest still cannot be met.

    What remains is a true conflict at every step, and a minimal one if time allows.
    """
    limits = []
    for limit in _limits(instance):
        if deadline.left and impossible(trial := _without(instance, limit)):
            instance = trial
        else:
            limits.append(limit)
    groups = instance.groups
    kept = list(range(len(groups)))
    for g in sorted(kept, key=lambda g: (-len(groups[g].options), groups[g].demand)):
        rest = [other for other in kept if other != g]
        if deadline.left and impossible(replace(instance, groups=tuple(groups[k] for k in rest))):
            kept = rest
    # At a buffet, those who can eat all that another can are in the way, but are not the cause.
    rivals = [
        g
        for g in kept
        if model == "pessimistic" and any(groups[k].options < groups[g].options for k in kept)
    ]
    return Conflict(tuple(limits), tuple(g for g in kept if g not in rivals), tuple(rivals))


def _limits(instance: Instance) -> list[Limit]:
    """The limits that can stand in the way. A minimum order only does so through `at_most`."""
    options = list(enumerate(instance.options))
    limits = [Limit("at_least", o) for o, option in options if option.at_least]
    limits += [Limit("at_most", o) for o, option in options if option.at_most is not None]
    return limits if instance.max_options is None else [*limits, Limit("max_options")]


def _without(instance: Instance, limit: Limit) -> Instance:
    if limit.option is None:
        return replace(instance, max_options=None)
    options, old = list(instance.options), instance.options[limit.option]
    lifted = replace(old, at_least=0) if limit.kind == "at_least" else replace(old, at_most=None)
    options[limit.option] = lifted
    return replace(instance, options=tuple(options))
