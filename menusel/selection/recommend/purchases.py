"""The amounts of each dish that a sensible buyer would consider, and what each costs."""

from dataclasses import replace

import numpy as np

from menusel.selection.instance import QUARTERS, Instance, Option, Order, ceil_div
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.sizes import cheapest_mix, is_priced, price_list
from menusel.selection.solver.knapsack import Shelves

Selection = np.ndarray
"""The number of one purchase for each dish."""

_MOST_SMALL_UNITS = 200
_ROUNDING_UP = 1.15
"""With no prices, larger units replace smaller ones that hold nearly as much."""
_FEW_AMOUNTS = 24


class Purchases:
    """A shelf of purchases for each dish. None costs more than another that holds as much.

    With `sparing`, a dish of popularity 0 is sold only up to what is needed of it. Every dish's
    limits must allow some amount of it.
    """

    def __init__(self, wishes: Wishes, *, sparing: bool) -> None:
        self.dishes = list(wishes.sizes)
        self._instance = instance = _in_few_units(wishes.instance)
        needed = {d: instance.audiences[d] for d in self.dishes}
        if sparing:
            needed |= wishes.last_resorts
        lists = [_worth_buying(instance, wishes.sizes[d], needed[d]) for d in self.dishes]
        self.servings, self.costs = map(np.concatenate, zip(*lists, strict=True))
        by_cost = instance.objective == "cost" and self.costs.any()
        self.weights = self.costs if by_cost else self.servings
        self.has_odd_size = np.concatenate(
            [
                _has_odd_size(instance, wishes.sizes[d], servings)
                for d, (servings, _) in zip(self.dishes, lists, strict=True)
            ]
        )
        ends = np.cumsum([len(servings) for servings, _ in lists])
        landmarks = [
            end - len(servings) + _landmarks(servings, costs, wishes.wanted[d] / QUARTERS)
            for d, end, (servings, costs) in zip(self.dishes, ends, lists, strict=True)
        ]
        step = max(option.serves for option in instance.options)
        self.shelves = Shelves(self.servings, ends, np.concatenate(landmarks), step)

    def order(self, selection: Selection) -> Order:
        units: dict[int, int] = {}
        for d, servings in zip(self.dishes, self.servings[selection].tolist(), strict=True):
            units |= cheapest_mix(self._instance, self._instance.sizes_of[d], servings) or {}
        return tuple(units[o] for o in range(len(units)))

    def holding(self, order: Order) -> Selection:
        """The least selection with as much of each dish as an order, where that much is sold."""
        return self.shelves.reaching(np.array(self._instance.servings(order)))


def best_buy(instance: Instance, order: Order) -> Order:
    """At least as much of each dish, in its cheapest mix of sizes and then in the fewest units."""
    units: dict[int, int] = {}
    for sizes, held in zip(instance.dishes, instance.servings(order), strict=True):
        servings, _ = _worth_buying(instance, sizes, QUARTERS * held)
        if servings[-1] >= held:
            units |= cheapest_mix(instance, sizes, int(servings[-1])) or {}
    return tuple(units.get(o, old) for o, old in enumerate(order))


def _worth_buying(
    instance: Instance, sizes: tuple[int, ...], quarters: int
) -> tuple[np.ndarray, np.ndarray]:
    """The servings and costs of a dish's purchases, up to the first that holds `quarters`."""
    options, enough = [instance.options[o] for o in sizes], ceil_div(quarters, QUARTERS)
    forced = sum(option.raised(0) * option.serves for option in options)
    most = max(enough, forced) + max(option.raised(1) * option.serves for option in options)
    servings, costs = price_list(instance, sizes, most)
    unbeaten = costs <= np.minimum.accumulate(costs[::-1])[::-1]
    servings, costs = servings[unbeaten], costs[unbeaten]
    if costs.any():
        most_for_its_cost = np.append(np.diff(costs) > 0, True)
        servings, costs = servings[most_for_its_cost], costs[most_for_its_cost]
    end = np.searchsorted(servings, enough) + 1
    return servings[:end], costs[:end]


def _has_odd_size(instance: Instance, sizes: tuple[int, ...], servings: np.ndarray) -> np.ndarray:
    """Which amounts need a smaller size beside several of the largest."""
    largest = max(instance.options[o].serves for o in sizes)
    return np.asarray((servings > 2 * largest) & (servings % largest > 0))


def _landmarks(servings: np.ndarray, costs: np.ndarray, wanted: float) -> np.ndarray:
    """The ends of a shelf, the amounts next to the wanted one, and each doubling's best value."""
    if (count := len(servings)) <= _FEW_AMOUNTS:
        return np.arange(count)
    doubling = np.log2(servings[1:]).astype(int)
    by_value = np.lexsort([costs[1:] / servings[1:], doubling])
    best_value = 1 + by_value[np.unique(doubling, return_index=True)[1]]
    near = np.searchsorted(servings, wanted) + np.arange(-3, 3)
    return np.unique(np.clip([0, 1, *near, *best_value, count - 1], 0, count - 1))


def _in_few_units(instance: Instance) -> Instance:
    """Where prices cannot say which sizes to buy, limits on the smaller sizes do."""
    options = list(instance.options)
    for sizes in instance.dishes:
        if is_priced([options[o] for o in sizes]):
            continue
        for o in sizes:
            bounds = [_most_units(options[o], options[other]) for other in sizes if other != o]
            if limits := [most for most in (*bounds, options[o].at_most) if most is not None]:
                options[o] = replace(options[o], at_most=max(options[o].raised(0), min(limits)))
    return replace(instance, options=tuple(options))


def _most_units(option: Option, other: Option) -> int | None:
    """The most units of one size before some of another would do as well."""
    if other.at_most is not None:
        return None
    for units in range(1, _MOST_SMALL_UNITS):
        instead = max(other.minimum_order, ceil_div(units * option.serves, other.serves))
        if option.price is None or other.price is None:
            better = instead < units and (
                instead * other.serves <= _ROUNDING_UP * units * option.serves
            )
        else:
            better = (instead * other.price, instead) < (units * option.price, units)
        if better:
            # What must be bought anyway is not there to be exchanged.
            return units - 1 + (option.raised(1) if option.at_least else option.minimum_order - 1)
    return None
