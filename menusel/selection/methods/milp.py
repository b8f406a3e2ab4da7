"""Compact programmes, whose size grows with the kinds of guest and not with their number."""

from collections import Counter

import pulp

from menusel.selection.instance import Instance
from menusel.selection.methods.hall import plated_programme
from menusel.selection.solution import Found
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.solver.programme import OrderProgramme
from menusel.selection.structure import Options, minimal_sets
from menusel.selection.sums import least_weight

_LINKS_PER_SECOND = 15_000
"""A model with more links than the time left allows would overrun it in HiGHS's presolve."""


def optimistic(instance: Instance, deadline: Deadline) -> Found:
    model = plated_programme(instance, deadline, by_price=instance.objective == "cost")
    model.require(model.weight >= least_weight(instance))
    return model.solve()


def pessimistic(instance: Instance, deadline: Deadline) -> Found:
    if cover_links(instance) > _LINKS_PER_SECOND * deadline.left:
        raise OutOfTimeError
    model = OrderProgramme(instance, deadline)
    cover_every_group(model)
    return model.solve()


def cover_every_group(model: OrderProgramme) -> None:
    """Each minimal group has a set of options with enough for all who eat any of them."""
    for options in minimal_sets(model.instance.demands):
        _cover(model, options)


def cover_links(instance: Instance) -> int:
    """About how many constraints `cover_every_group` adds."""
    sets = minimal_sets(instance.demands)
    return sum(len(shared) for options in sets for shared in _rivals(instance, options))


def _rivals(instance: Instance, options: Options) -> Counter[Options]:
    """Everyone's demand, merged by which of these options they can eat."""
    rivals: Counter[Options] = Counter()
    for other, demand in instance.demands.items():
        if shared := other & options:
            rivals[shared] += demand
    return rivals


def _cover(model: OrderProgramme, options: Options) -> None:
    audience, rivals = model.instance.audiences, _rivals(model.instance, options)
    picked = {o: model.whole(1) for o in sorted(options)}
    counted = {o: model.amount() for o in picked}
    drawn = {shared: model.amount(1, least=shared == options) for shared in rivals}
    demand = pulp.lpSum(rivals[shared] * drawn[shared] for shared in rivals)
    model.require(pulp.lpSum(counted.values()) >= demand)
    total = rivals.total()
    for o in picked:
        model.require(counted[o] <= model.stock(o))
        model.require(counted[o] <= audience[o] * picked[o])
    for shared in rivals:
        for o in sorted(shared):
            model.require(drawn[shared] >= picked[o])
        model.require(total * drawn[shared] >= pulp.lpSum(counted[o] for o in sorted(shared)))
    model.require(pulp.lpSum(counted[o] / audience[o] for o in picked) >= 1)
