"""Totals that whole units can make. Bit t of an integer says that total t can be made."""

from collections.abc import Iterable

from menusel.selection.instance import QUARTERS, Instance, ceil_div


def with_multiples(totals: int, size: int, most: int) -> int:
    """The totals up to `most` that arise from adding any number of units of `size`."""
    mask = (1 << most + 1) - 1
    while size <= most:
        totals |= (totals << size) & mask
        size *= 2
    return totals


def smallest_fill(instance: Instance, options: Iterable[int], quarters: int) -> dict[int, int]:
    """Units of these options with the fewest servings that still hold `quarters`."""
    goal = max(0, ceil_div(quarters, QUARTERS))
    by_size = {instance.options[o].serves: o for o in sorted(options, reverse=True)}
    most = goal + min(by_size)
    layers = [1]
    for size in by_size:
        layers.append(with_multiples(layers[-1], size, most))
    total = goal + _lowest_bit(layers.pop() >> goal)
    units = {}
    for size, earlier in zip(reversed(by_size), reversed(layers), strict=True):
        rest = _lowest_bit(earlier & with_multiples(1 << total % size, size, total))
        units[by_size[size]], total = (total - rest) // size, rest
    return units


def least_weight(instance: Instance) -> int:
    """A bound for every order: it must hold all that the guests need."""
    edible = [o for o, audience in enumerate(instance.audiences) if audience]
    if not edible:
        return 0
    fill = smallest_fill(instance, edible, instance.demand)
    servings = sum(units * instance.options[o].serves for o, units in fill.items())
    return min(servings * instance.weights[o] // instance.options[o].serves for o in edible)


def _lowest_bit(bits: int) -> int:
    return (bits & -bits).bit_length() - 1
