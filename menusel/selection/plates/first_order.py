"""Quick orders with plates: choose the covered sets, plate whoever has none, and buy to suit."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np
import pulp

from menusel.selection.instance import QUARTERS, Instance, ceil_div
from menusel.selection.plates.programme import WholePlates
from menusel.selection.solution import Found
from menusel.selection.solver.deadline import Deadline, stop_if_abandoned
from menusel.selection.structure import Options

_BEAM = 100
_NODES = 30
_Choice = TypeVar("_Choice")


class PlateLayout(NamedTuple):
    """Dishes that each have enough for all who can eat them, and the plates that this leaves."""

    weight: float
    plates: int
    dishes: tuple[Options, ...]


@lru_cache(16)
def layouts(instance: Instance) -> list[PlateLayout]:
    """Lightest first, each with fewer plates than the last. Weights are estimates.

    This is partial set cover, by a beam search that adds a dish at a time.
    """
    dishes = {frozenset(sizes): w for sizes in instance.dishes if (w := _enough(instance, sizes))}
    sets, weights = list(dishes), np.array(list(dishes.values()))
    misses = np.array(
        [[s.isdisjoint(g.options) for g in instance.groups] for s in sets], dtype=bool
    )
    heads = np.array([group.heads for group in instance.groups], dtype=float)
    on_plates = np.array([g.demand * _rate(instance, g.options) for g in instance.groups])
    beam: list[tuple[int, ...]] = [()]
    found = [PlateLayout(on_plates.sum(), instance.heads, ())]
    for _ in range(min(len(sets), instance.max_options or len(sets))):
        stop_if_abandoned()
        unserved = np.array([misses[list(chosen)].all(axis=0) for chosen in beam])
        bought = np.array([weights[list(chosen)].sum() for chosen in beam])
        plates = (unserved * heads) @ misses.T
        totals = bought[:, None] + weights + (unserved * on_plates) @ misses.T
        complete = min((layout.weight for layout in found if not layout.plates), default=np.inf)
        helps = (plates < (unserved @ heads)[:, None]) & (totals < complete)
        grown = {
            tuple(sorted((*beam[k], d))): (totals[k, d], plates[k, d])
            for k, d in np.argwhere(helps).tolist()
        }
        if not (beam := _best_trade_offs(grown, _BEAM)):
            break
        found += [
            PlateLayout(grown[c][0], int(grown[c][1]), tuple(sets[d] for d in c)) for c in beam
        ]
    return _best_trade_offs({layout: (layout.weight, layout.plates) for layout in found}, 1)


def order_for(
    instance: Instance, most: int, covered: Sequence[Options], deadline: Deadline
) -> Found:
    """A light order in which these sets are covered, with a plate for all who hold none of them."""
    groups = instance.groups
    exposed = [g for g, group in enumerate(groups) if not any(s <= group.options for s in covered)]
    # A spare plate saves the most for a guest who is counted in several sets.
    counted = [sum(not s.isdisjoint(group.options) for s in covered) for group in groups]
    others = sorted(
        set(range(len(groups))).difference(exposed),
        key=lambda g: (-counted[g], -len(groups[g].options), g),
    )
    enough = np.searchsorted(np.cumsum([groups[g].heads for g in others]), most) + 1
    model = WholePlates(instance, most, [*exposed, *others[:enough]], deadline)
    for g in exposed:
        model.require(model.heads[g] == groups[g].heads)
    for options in covered:
        eaters = [s for s in instance.demands if not s.isdisjoint(options)]
        wanted = pulp.lpSum(instance.demands[s] - model.plated[s] for s in eaters)
        model.require(pulp.lpSum(model.left[o] for o in sorted(options)) >= wanted)
    return model.found(model.minimise(_NODES))


def _rate(instance: Instance, options: Options) -> float:
    """The least weight of a quarter."""
    return min(instance.weights[o] / (QUARTERS * instance.options[o].serves) for o in options)


def _enough(instance: Instance, sizes: Sequence[int]) -> float | None:
    """About the weight of enough of a dish for all who can eat it, if its limits allow that."""
    audience, stock = instance.audiences[sizes[0]], instance.stock(instance.caps)
    if not 0 < audience <= sum(stock[o] for o in sizes):
        return None
    units = {o: ceil_div(audience, QUARTERS * instance.options[o].serves) for o in sizes}
    return min(instance.options[o].raised(units[o]) * instance.weights[o] for o in sizes) or 1e-9


def _best_trade_offs(scores: dict[_Choice, tuple[float, float]], count: int) -> list[_Choice]:
    """Those that none beats on both weight and plates, then the next such, until `count` are in."""
    waiting, kept = sorted(scores, key=scores.__getitem__), list[_Choice]()
    while waiting and len(kept) < count:
        fewest, passed_over = np.inf, list[_Choice]()
        for choice in waiting:
            (kept if scores[choice][1] < fewest else passed_over).append(choice)
            fewest = min(fewest, scores[choice][1])
        waiting = passed_over
    return kept
