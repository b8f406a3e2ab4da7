"""Buying a dish that comes in several sizes. Its guests notice only its total servings."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from menusel.selection.instance import Instance, Option, Order
from menusel.selection.solution import Plate


def cheapest_sizes(instance: Instance, order: Order) -> Order:
    """The same servings of each dish, in its cheapest mix of sizes and then the fewest units."""
    units: dict[int, int] = {}
    for sizes, servings in zip(instance.dishes, instance.servings(order), strict=True):
        units |= cheapest_mix(instance, sizes, servings) or {}
    return tuple(units.get(o, old) for o, old in enumerate(order))


def cheapest_mix(instance: Instance, sizes: Sequence[int], servings: int) -> dict[int, int] | None:
    """Units of these sizes that come to just these servings, if the limits allow any."""
    units = _cheapest_units(tuple(instance.options[o] for o in sizes), servings)
    return None if units is None else dict(zip(sizes, units, strict=True))


def price_list(
    instance: Instance, sizes: Sequence[int], most: int
) -> tuple[np.ndarray, np.ndarray]:
    """The totals up to `most` that these sizes can come to, in order, and the least cost of each.

    The costs are 0 unless the dish `is_priced`.
    """
    options = [instance.options[o] for o in sizes]
    if len(options) == 1:
        units = _allowed_units(options[0], most)
        return units * options[0].serves, units * float(options[0].price or 0)
    bill = _bills(options, most)[-1].real
    totals = np.flatnonzero(np.isfinite(bill))
    return totals, bill[totals]


def is_priced(options: Sequence[Option]) -> bool:
    """Whether every size that may be ordered has a price."""
    return all(option.price is not None or option.at_most == 0 for option in options)


def from_ordered_sizes(
    instance: Instance, order: Order, plates: Sequence[Plate]
) -> tuple[Plate, ...]:
    """The same plates of each dish, each put down to the size that has the most left."""
    left, placed = list(instance.stock(order)), Counter[tuple[int, int]]()
    for g, named, heads in plates:
        portion = instance.groups[g].portion
        while heads:
            o = max(instance.sizes_of[named], key=left.__getitem__)
            taken = min(heads, max(1, left[o] // portion))
            placed[g, o] += taken
            left[o] -= taken * portion
            heads -= taken
    return tuple(sorted(Plate(g, o, heads) for (g, o), heads in placed.items()))


@lru_cache(4096)
def _cheapest_units(options: tuple[Option, ...], servings: int) -> tuple[int, ...] | None:
    if len(options) == 1 or not servings:
        units, rest = divmod(servings, options[0].serves)
        allowed = not rest and all(option.allows(units) for option in options)
        return (units,) * len(options) if allowed else None
    bills = _bills(options, servings)
    if np.isinf(bills.pop()[servings]):
        return None
    mix = []
    for option, charge in reversed(list(zip(options, _charges(options), strict=True))):
        counts = _allowed_units(option, servings)
        totals = bills.pop()[servings - counts * option.serves] + counts * charge
        mix.append(int(counts[totals.argmin()]))
        servings -= mix[-1] * option.serves
    return tuple(reversed(mix))


def _allowed_units(option: Option, servings: int) -> np.ndarray:
    most = servings // option.serves
    most = most if option.at_most is None else min(most, option.at_most)
    some = np.arange(option.raised(1), most + 1)
    return some if option.at_least else np.append(0, some)


def _charges(options: Sequence[Option]) -> list[complex]:
    """A unit's price, and 1j to count it: NumPy orders complex numbers by real part first."""
    if not is_priced(options):
        return [1j] * len(options)
    return [(option.price or 0) + 1j for option in options]


def _bills(options: Sequence[Option], most: int) -> list[np.ndarray]:
    """The least charge for each total of servings, with none of the sizes, then one, and so on."""
    bills = [np.where(np.arange(most + 1), np.inf, 0j)]
    for option, charge in zip(options, _charges(options), strict=True):
        fewest, units = option.raised(1), most // option.serves
        spare = (units if option.at_most is None else min(units, option.at_most)) - fewest
        bill = np.full(most + 1, np.inf + 0j)
        if spare >= 0:
            servings, lot = fewest * option.serves, 1
            bill[servings:] = bills[-1][:-servings] + fewest * charge
            while lot := min(lot, spare):
                servings = lot * option.serves
                np.minimum(bill[servings:], bill[:-servings] + lot * charge, out=bill[servings:])
                spare, lot = spare - lot, 2 * lot
        bills.append(bill if option.at_least else np.minimum(bill, bills[-1]))
    return bills
