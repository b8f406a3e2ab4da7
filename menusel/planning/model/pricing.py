"""Packages, supplements and charges as numbers. Amounts are in hundredths."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from menusel.planning.model import cells
from menusel.planning.model.terms import Charge, Package

_A_HEAD = re.compile(r"(?i) ?(?:(?:a|per|/) ?(?:head|person|guest)|pp)$")
_A_PORTION = re.compile(r"(?i) ?(?:a|per|/) ?(?:portion|serving)$")
_PERCENT = re.compile(r"(\d{1,3}(?:[.,]\d{1,4})?) ?%")


class Supplement(NamedTuple):
    amount: int = 0
    is_for_each_portion: bool = False


class OfferedSlot(NamedTuple):
    """`positions` are the places of its dishes on the menu."""

    name: str
    choose: int | None
    positions: tuple[int, ...]


@dataclass(frozen=True)
class OfferedPackage:
    name: str
    price: int | None
    minimum: int
    slots: tuple[OfferedSlot, ...]
    includes: str

    @property
    def positions(self) -> frozenset[int]:
        return frozenset(k for slot in self.slots for k in slot.positions)


@dataclass(frozen=True)
class Rate:
    """A charge: a `fixed` amount, one for `each_head`, or a `percent`. Unless `is_quoted`, none."""

    name: str
    fixed: int = 0
    each_head: int = 0
    percent: Decimal = Decimal(0)
    on_charges_too: bool = False
    free_from: int | None = None
    is_quoted: bool = True


def read_supplement(text: str) -> Supplement:
    """Raises CellError."""
    amount = _A_HEAD.sub("", _A_PORTION.sub("", text.strip())).removeprefix("+")
    return Supplement(cells.price(amount)[0] or 0, bool(_A_PORTION.search(text.strip())))


def price_a_head(text: str) -> tuple[int | None, str]:
    """As `cells.price`, for an amount that may end in "a head"."""
    return cells.price(_A_HEAD.sub("", text.strip()))


def read_charge(charge: Charge) -> Rate:
    """Raises CellError."""
    text, name = " ".join(charge.amount.split()), charge.name.strip() or "Charge"
    free_from = cells.price(charge.free_from)[0]
    if not text:
        return Rate(name, free_from=free_from, is_quoted=False)
    if (found := _PERCENT.fullmatch(text)) and (
        share := Decimal(found[1].replace(",", "."))
    ) <= 100:
        return Rate(name, percent=share, on_charges_too=charge.on_charges_too, free_from=free_from)
    try:
        amount = price_a_head(text)[0]
    except cells.CellError:
        amount = None
    if amount is None:
        raise cells.CellError(
            f"{name} is “{charge.amount}”. Type an amount such as 25 or “2 a head”, or a "
            "percentage up to 100%."
        )
    if _A_HEAD.search(text):
        return Rate(name, each_head=amount, free_from=free_from)
    return Rate(name, fixed=amount, free_from=free_from)


def read_package(package: Package, position: Callable[[str], int | None]) -> OfferedPackage:
    """Leaves out dishes that the menu lacks, or that an earlier slot has. Raises CellError."""
    slots, taken = [], set[int]()
    for slot in package.slots:
        named = dict.fromkeys(map(position, slot.dishes))
        if positions := tuple(k for k in named if k is not None and k not in taken):
            slots.append(OfferedSlot(slot.name.strip(), slot.choose, positions))
            taken.update(positions)
    minimum = cells.whole(package.minimum.strip() or "0", "Its minimum")
    price = price_a_head(package.price)[0]
    return OfferedPackage(package.name.strip(), price, minimum, tuple(slots), package.includes)
