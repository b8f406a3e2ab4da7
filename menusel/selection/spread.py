"""Sharing a number of servings between dishes as evenly as whole units allow."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

import numpy as np

from menusel.selection.instance import Instance, Order
from menusel.selection.methods import greedy
from menusel.selection.sizes import cheapest_mix, price_list

_REACH = 3
"""How far from the even level a dish is tried, in units of the largest option."""
_NEAREST = 12
_MOST_WORK = 30_000_000


def evened(instance: Instance, order: Order, pools: Sequence[Sequence[int]]) -> Order | None:
    """The same servings within each pool of options, with the least sum of squares by dish.

    Who can eat what is not considered, so the caller must check the result.
    """
    units: dict[int, int] = {}
    for pool in pools:
        dishes = list(dict.fromkeys(instance.sizes_of[o] for o in pool))
        total = sum(order[o] * instance.options[o].serves for sizes in dishes for o in sizes)
        shares = _share_near_level(*_servings_near_level(instance, dishes, total), total)
        if shares is None:
            return None
        for sizes, servings in zip(dishes, shares, strict=True):
            units |= cheapest_mix(instance, sizes, servings) or {}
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


def _share_near_level(choices: list[np.ndarray], level: int, total: int) -> list[int] | None:
    """Tries each dish's few nearest amounts first, and them all if one is pushed to the last."""
    places = [int(np.searchsorted(servings, level)) for servings in choices]
    few = [x[max(0, k - _NEAREST) : k + _NEAREST] for x, k in zip(choices, places, strict=True)]
    shares = _share(few, total)
    if shares and all(
        share not in {some[0], some[-1]} - {every[0], every[-1]}
        for share, some, every in zip(shares, few, choices, strict=True)
    ):
        return shares
    return _share(choices, total)


def _share(choices: list[np.ndarray], total: int) -> list[int] | None:
    """One of each dish's choices of servings, so that they come to the total."""
    step = int(np.gcd.reduce(np.concatenate([[total], *choices]))) or 1
    spare = (total - sum(int(servings[0]) for servings in choices)) // step
    if spare < 0 or spare * sum(map(len, choices)) > _MOST_WORK:
        return None
    least = np.full(spare + 1, np.inf)
    least[0] = 0
    picks = []
    for servings in choices:
        trials = np.full((len(servings), spare + 1), np.inf)
        for trial, amount in zip(trials, servings.tolist(), strict=True):
            extra = (amount - servings[0]) // step
            trial[extra:] = least[: max(0, spare + 1 - extra)] + amount**2
        picks.append(trials.argmin(axis=0))
        least = trials.min(axis=0)
    if np.isinf(least[spare]):
        return None
    shares = []
    for servings, pick in zip(reversed(choices), reversed(picks), strict=True):
        shares.append(int(servings[pick[spare]]))
        spare -= (shares[-1] - servings[0]) // step
    return shares[::-1]


def _servings_near_level(
    instance: Instance, dishes: Sequence[Sequence[int]], total: int
) -> tuple[list[np.ndarray], int]:
    """The amounts that each dish can come to near the even level, and that level."""
    most = [sum(instance.caps[o] * instance.options[o].serves for o in sizes) for sizes in dishes]
    possible = [
        price_list(instance, sizes, min(total, cap))[0]
        for sizes, cap in zip(dishes, most, strict=True)
    ]
    floors, ceilings = ([servings[end] for servings in possible] for end in (0, -1))
    low, high = 0, total
    while low < high:
        level = (low + high) // 2
        if np.clip(level, floors, ceilings).sum() >= total:
            high = level
        else:
            low = level + 1
    reach = _REACH * max(instance.options[o].serves for sizes in dishes for o in sizes)
    spans = (
        np.searchsorted(servings, [low - reach, low + reach], "right") for servings in possible
    )
    return [
        servings[max(0, first - 1) : max(1, last)]
        for servings, (first, last) in zip(possible, spans, strict=True)
    ], low
