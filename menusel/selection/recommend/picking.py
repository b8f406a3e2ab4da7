"""Picking a fixed number of dishes, as for "choose 2 meats"."""

from contextlib import suppress
from functools import lru_cache

import pulp

from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.solver.programme import Programme

Crowd = tuple[tuple[frozenset[int], int], ...]
"""Sets of dishes, each with the heads who can eat just those."""

_SECONDS = 5.0


@lru_cache(256)
def pick_dishes(
    crowd: Crowd, merits: tuple[tuple[int, int], ...], count: int, fixed: frozenset[int]
) -> tuple[int, ...]:
    """The `count` dishes that feed the most heads, and among those have the most merit in all.

    They include the `fixed` ones. A tie goes to the dishes that come first in `merits`.
    """
    ranked = [d for d, _ in sorted(merits, key=lambda pair: (pair[0] not in fixed, -pair[1]))]
    picked = frozenset(ranked[:count])
    if len(fixed) < count and any(dishes and dishes.isdisjoint(picked) for dishes, _ in crowd):
        with suppress(OutOfTimeError):
            picked = _feeding_most(crowd, dict(merits), count, fixed) or picked
    return tuple(d for d, _ in merits if d in picked)


def _feeding_most(
    crowd: Crowd, merits: dict[int, int], count: int, fixed: frozenset[int]
) -> frozenset[int] | None:
    model = Programme(Deadline(_SECONDS))
    taken = {d: model.whole(1, int(d in fixed)) for d in merits}
    model.require(pulp.lpSum(taken.values()) == count)
    fed = pulp.LpAffineExpression()
    for dishes, heads in crowd:
        if dishes:
            model.require((eats := model.amount(1)) <= pulp.lpSum(taken[d] for d in sorted(dishes)))
            fed += heads * eats
    model.aim(-fed)
    if (most := model.minimise()).values is None:
        return None
    model.require(fed >= -most.bound - 0.5)
    places = len(merits) * count
    model.aim(pulp.lpSum((k / places - merits[d]) * taken[d] for k, d in enumerate(merits)))
    best = model.minimise()
    return frozenset(d for d in merits if (most if best.values is None else best).whole(taken[d]))
