"""One course as numbers. Dishes and groups are known by their positions."""

from dataclasses import dataclass
from typing import Literal

QUARTERS = 4
"""Quarters in a serving. Amounts eaten are whole quarters, so that all arithmetic is exact."""

Model = Literal["optimistic", "pessimistic"]
Objective = Literal["servings", "cost"]
TieRule = Literal["spread", "cheapest", "fewest"]

Order = tuple[int, ...]
"""Units of each option."""


@dataclass(frozen=True)
class Option:
    """A dish. Its price is per unit, in hundredths; its limits are in units."""

    serves: int
    price: int | None = None
    at_least: int = 0
    at_most: int | None = None
    minimum_order: int = 1


@dataclass(frozen=True)
class Group:
    """Guests who can eat the same options and each need `portion` quarters."""

    options: frozenset[int]
    heads: int = 1
    portion: int = QUARTERS

    @property
    def demand(self) -> int:
        """Quarters that the whole group needs."""
        return self.heads * self.portion


@dataclass(frozen=True)
class Instance:
    """Every group can eat something. Two groups may share their options."""

    options: tuple[Option, ...]
    groups: tuple[Group, ...]
    objective: Objective = "servings"
    max_options: int | None = None

    def size(self, order: Order) -> int:
        """Servings in an order."""
        return sum(units * option.serves for units, option in zip(order, self.options, strict=True))
