"""Sharing a number of servings between options as evenly as whole units allow."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

import numpy as np

from menusel.selection.instance import Instance, Order
from menusel.selection.methods import greedy

_REACH = 3
"""How far from the even level an option is tried, in units of the largest option."""
_MOST_WORK = 30_000_000


def evened(instance: Instance, order: Order, pools: Sequence[Sequence[int]]) -> Order | None:
    """The same servings within each pool of options, with the least sum of squares.

    Who can eat what is not considered, so the caller must check the result.
    """
    units: dict[int, int] = {}
    for pool in pools:
        shares = _share(instance, pool, sum(order[o] * instance.options[o].serves for o in pool))
        if shares is None:
            return None
        units |= shares
    return tuple(units.get(o, old) for o, old in enumerate(order))


def partly_evened(instance: Instance, order: Order, even: Order) -> Order:
    """For when the even order would not feed everyone, as when most guests are vegetarian.

    It keeps as much of the even order as can be topped up to a plated order of the same size.
    """
    for tenths in range(9, 0, -1):
        floors = zip(instance.options, even, strict=True)
        options = tuple(replace(o, at_least=max(o.at_least, n * tenths // 10)) for o, n in floors)
        topped_up = greedy.optimistic(replace(instance, options=options))
        if topped_up and instance.size(topped_up) == instance.size(order):
            order = topped_up
            break
    pools = alike(range(len(order)), instance.demands)
    return evened(instance, order, [pool for pool in pools if len(pool) > 1]) or order


def alike(options: Iterable[int], sets: Collection[frozenset[int]]) -> list[list[int]]:
    """The options in pools that lie in just the same sets."""
    pools: dict[tuple[bool, ...], list[int]] = {}
    for o in sorted(options):
        pools.setdefault(tuple(o in other for other in sets), []).append(o)
    return list(pools.values())


def _share(instance: Instance, among: Sequence[int], total: int) -> dict[int, int] | None:
    choices = _units_near_level(instance, among, total)
    serves = [instance.options[o].serves for o in among]
    spare = total - sum(units[0] * size for units, size in zip(choices, serves, strict=True))
    if spare < 0 or spare * sum(map(len, choices)) > _MOST_WORK:
        return None
    least = np.full(spare + 1, np.inf)
    least[0] = 0
    picks = []
    for units, size in zip(choices, serves, strict=True):
        extras = [(n - units[0]) * size for n in units]
        trials = np.full((len(units), spare + 1), np.inf)
        for trial, n, extra in zip(trials, units, extras, strict=True):
            trial[extra:] = least[: max(0, spare + 1 - extra)] + (n * size) ** 2
        picks.append(trials.argmin(axis=0))
        least = trials.min(axis=0)
    if np.isinf(least[spare]):
        return None
    result = {}
    for k in reversed(range(len(among))):
        result[among[k]] = choices[k][picks[k][spare]]
        spare -= (result[among[k]] - choices[k][0]) * serves[k]
    return result


def _units_near_level(instance: Instance, among: Sequence[int], total: int) -> list[list[int]]:
    options = [instance.options[o] for o in among]
    serves = np.array([option.serves for option in options])
    fewest = np.array([option.raised(0) for option in options])
    most = np.array([instance.caps[o] for o in among])
    low, high = 0, total
    while low < high:
        level = (low + high) // 2
        if np.clip(level, fewest * serves, most * serves).sum() >= total:
            high = level
        else:
            low = level + 1
    reach = _REACH * serves.max()
    firsts = np.clip((low - reach) // serves, fewest, most)
    lasts = np.clip((low + reach) // serves, fewest, most)
    return [
        [n for n in range(first, last + 1) if option.allows(n)] or [option.raised(0)]
        for option, first, last in zip(options, firsts.tolist(), lasts.tolist(), strict=True)
    ]
