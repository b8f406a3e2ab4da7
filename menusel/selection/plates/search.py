"""From a quick order, through a relaxation that is searched fast, to the exact search."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from menusel.selection.instance import Group, Instance
from menusel.selection.methods.branching import CoverSearch
from menusel.selection.methods.covers import SLACK, Cover, Covers
from menusel.selection.plates.first_order import layouts, order_for
from menusel.selection.plates.programme import LoosePlates, PlateProgramme, WholePlates
from menusel.selection.solution import Found
from menusel.selection.solver import highs
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.structure import Options, minimal_sets
from menusel.selection.verify.consumption import Servery, is_valid

_LAYOUTS_TRIED = 3
_GRACE = 2.0
"""Seconds for buying to a choice of covered sets: a backstop to its limit on nodes."""


def first_order(instance: Instance, most: int, start: Found) -> Found:
    """The start, or a better order that takes no search and so is found whatever the time."""
    fitting = [layout for layout in layouts(instance) if layout.plates <= most]
    for layout in fitting[:_LAYOUTS_TRIED]:
        if start.is_proven(instance):
            break
        if (found := _buying_for(instance, most, layout.dishes)).order is not None:
            return _better(instance, start, found)
    return start


def smallest(instance: Instance, most: int, start: Found, deadline: Deadline) -> Found:
    """The smallest order with at most `most` plates, given a valid start and a true bound."""
    for step, share in ((_search_loosely, 1.25), (_search_exactly, 1)):
        if deadline.left and not start.is_proven(instance):
            with suppress(OutOfTimeError):
                start = step(instance, most, start, deadline.share(share))
    return start


def _search_loosely(instance: Instance, most: int, start: Found, deadline: Deadline) -> Found:
    model = LoosePlates(instance, most, deadline)
    outcome = _search(model, most, start, whole=False)
    start = replace(start, bound=max(start.bound, round(outcome.bound)))
    if outcome.values is None or not (covered := _covered_sets(model, outcome.values)):
        return start
    return _better(instance, start, _buying_for(instance, most, covered))


def _search_exactly(instance: Instance, most: int, start: Found, deadline: Deadline) -> Found:
    model = WholePlates(instance, most, range(len(instance.groups)), deadline)
    outcome = _search(model, most, start, whole=True)
    bound = max(start.bound, round(outcome.bound))
    start = replace(start, bound=bound, impossible=outcome.infeasible)
    return _better(instance, start, model.found(outcome))


def _search(model: PlateProgramme, most: int, start: Found, *, whole: bool) -> highs.SolverResult:
    instance = model.instance
    covers = Covers(instance, most * max(group.portion for group in instance.groups))
    amounts = [*model.left, *model.plated.values()]
    search = CoverSearch(
        model, _guarded(instance, most, model.deadline), covers, amounts, whole=whole
    )
    return search.run(start.bound, start.weight(instance))


def _guarded(instance: Instance, most: int, deadline: Deadline) -> list[Cover]:
    """Guests can only do without a covered set if there are plates for their subgroups too."""
    few, many = list[Options](), list[Options]()
    for options in instance.demands:
        deadline.check()
        confined = sum(group.heads for group in instance.groups if group.options <= options)
        (few if confined <= most else many).append(options)
    return [
        *(Cover.unknown(s, may_plate=True) for s in few),
        *map(Cover.unknown, minimal_sets(many)),
    ]


def _covered_sets(model: PlateProgramme, values: np.ndarray) -> list[Options]:
    """Those of a fractional solution, which is rounded in its favour."""
    stock = np.ceil([values[left.index] - SLACK for left in model.left]).astype(int).tolist()
    wanted = {s: model.instance.demands[s] - values[v.index] for s, v in model.plated.items()}
    groups = [Group(s, 1, int(amount + SLACK)) for s, amount in wanted.items() if amount >= 1]
    covered = list(Servery(groups, stock).covered_sets())
    return covered if all(covered) else []


def _buying_for(instance: Instance, most: int, covered: Sequence[Options]) -> Found:
    try:
        return order_for(instance, most, covered, Deadline(_GRACE))
    except OutOfTimeError:
        return Found()


def _better(instance: Instance, start: Found, new: Found) -> Found:
    """The start, with the new order if that is lighter and passes the flow check."""
    if new.order is None or new.weight(instance) >= start.weight(instance):
        return start
    valid = instance.allows(new.order) and is_valid(instance, "pessimistic", new.order, new.plates)
    return replace(start, order=new.order, plates=new.plates) if valid else start
