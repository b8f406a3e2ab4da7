"""What the guests of one course would like. A dish is known by its first option."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from menusel.selection.instance import Group, Instance, Order


class Want(NamedTuple):
    """Some heads of a group, and the options that they would like: all of theirs, or a few.

    They have `chosen` these if they asked for them. At a buffet, a `kind` is called together.
    A portion is so many `helpings`, which they would rather have of different dishes.
    """

    group: int
    heads: int
    options: frozenset[int]
    chosen: bool = False
    kind: int = 0
    helpings: int = 1


@dataclass(frozen=True)
class Wishes:
    """Every head is in one want. `reserved` options are handed out even at a buffet."""

    instance: Instance
    popularity: tuple[float, ...]
    wants: tuple[Want, ...]
    reserved: frozenset[int] = frozenset()

    @cached_property
    def sizes(self) -> dict[int, tuple[int, ...]]:
        """The options of each dish."""
        return {options[0]: options for options in self.instance.dishes}

    @cached_property
    def on_sale(self) -> frozenset[int]:
        caps = self.instance.caps
        return frozenset(d for d, sizes in self.sizes.items() if any(caps[o] for o in sizes))

    @cached_property
    def eaters(self) -> tuple[Group, ...]:
        """A group for each want, with all the dishes that it can eat."""
        groups, dishes = self.instance.groups, frozenset(self.sizes)
        return tuple(
            Group(groups[want.group].options & dishes, want.heads, groups[want.group].portion)
            for want in self.wants
        )

    @cached_property
    def choosers(self) -> tuple[Group, ...]:
        """The same, with those who have chosen held to their choice."""
        return tuple(
            replace(group, options=want.options & self.on_sale or group.options)
            if want.chosen
            else group
            for want, group in zip(self.wants, self.eaters, strict=True)
        )

    @cached_property
    def shares(self) -> tuple[dict[int, float], ...]:
        """For each want, the share of it that would take each dish."""
        shares = []
        for want, group in zip(self.wants, self.eaters, strict=True):
            dishes = sorted(want.options & self.on_sale or group.options & self.on_sale)
            liked = {d: self.popularity[d] for d in dishes if self.popularity[d]}
            shares.append(_shared_out(liked or dict.fromkeys(dishes, 1.0), want.helpings))
        return tuple(shares)

    @cached_property
    def wanted(self) -> dict[int, float]:
        """Quarters of each dish in the wanted mix."""
        wanted = dict.fromkeys(self.sizes, 0.0)
        for group, shares in zip(self.eaters, self.shares, strict=True):
            for d, share in shares.items():
                wanted[d] += share * group.demand
        return wanted

    @cached_property
    def last_resorts(self) -> dict[int, int]:
        """For each dish of popularity 0, the quarters for those who chose it or have no other."""
        needed: Counter[int] = Counter()
        for group, shares in zip(self.eaters, self.shares, strict=True):
            needed.update(dict.fromkeys(shares, group.demand))
        return {d: needed[d] for d in self.sizes if not self.popularity[d]}

    def stock(self, order: Order) -> tuple[int, ...]:
        """Quarters of each option, with all the sizes of a dish under its first."""
        stock = self.instance.stock(order)
        return tuple(sum(stock[o] for o in self.sizes.get(d, ())) for d in range(len(stock)))

    def match(self, order: Order, turnout: float = 1.0) -> float:
        """The share of the wanted mix that an order holds, when this share of guests come."""
        if not (demand := turnout * self.instance.demand):
            return 1.0
        stock = self.stock(order)
        return sum(min(stock[d], turnout * amount) for d, amount in self.wanted.items()) / demand


def _shared_out(weights: dict[int, float], helpings: int) -> dict[int, float]:
    """Shares in proportion to weight, with no dish over one helping if there are dishes enough."""
    most = 1 / helpings if len(weights) >= helpings else 1.0
    shares, left, weight_left = {}, 1.0, sum(weights.values())
    for d in sorted(weights, key=lambda d: -weights[d]):
        shares[d] = min(most, left * weights[d] / weight_left)
        left, weight_left = left - shares[d], weight_left - weights[d]
    return {d: shares[d] for d in weights}
