"""Changes to the packages, the charges and the caterer's details."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from msgspec.structs import replace

from menusel.language.text import key
from menusel.planning.model import cells, pricing
from menusel.planning.model.cells import CellError
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.planning.model.terms import Charge, Package, Terms

_Term = TypeVar("_Term", Charge, Package)


def with_terms(event: Event, **changes: Any) -> Event:
    return replace(event, terms=replace(event.terms, **changes))


def with_menu_terms(event: Event, read: Terms, *, replacing: bool) -> Event:
    """What a menu says, with or in place of what earlier ones said. What was typed stays."""
    old = event.terms
    earlier = {key(entry.course): entry for entry in (() if replacing else old.advice)}
    return with_terms(
        event,
        caterer=read.caterer or old.caterer if replacing else old.caterer or read.caterer,
        email=old.email or read.email,
        advice=tuple((earlier | {key(entry.course): entry for entry in read.advice}).values()),
        packages=_joined(old.packages, read.packages, replacing=replacing),
        charges=_joined(old.charges, read.charges, replacing=replacing),
    )


def with_charge(event: Event, charge: Charge, old_name: str | None = None) -> Event:
    """Adds a typed charge, or puts it in place of one. Raises InputError if it cannot be read."""
    if not charge.name.strip():
        raise InputError("The charge has no name. Name it, as in “Delivery” or “Tax”.")
    try:
        pricing.read_charge(charge)
    except CellError as error:
        raise InputError(str(error)) from None
    return with_terms(event, charges=_with(event.terms.charges, charge, old_name))


def with_package(event: Event, package: Package, old_name: str | None = None) -> Event:
    """As `with_charge`. A meal that had chosen the package follows its new name."""
    if not package.name.strip():
        raise InputError("The package has no name. Give it one.")
    try:
        pricing.read_package(package, lambda _: None)
    except CellError as error:
        raise InputError(str(error)) from None
    meals = (
        replace(m, package=package.name) if old_name and m.package == old_name else m
        for m in event.meals
    )
    packages = _with(event.terms.packages, package, old_name)
    return with_terms(replace(event, meals=tuple(meals)), packages=packages)


def with_separate_meal_price(event: Event, price: str) -> Event:
    """Raises InputError if it is neither a price nor empty."""
    try:
        amount = cells.price(price)[0]
    except CellError as error:
        raise InputError(str(error)) from None
    if amount is None and price.strip():
        raise InputError(f"A separate meal costs “{price}”. Type an amount, such as 12.50.")
    return replace(event, settings=replace(event.settings, separate_meal_price=price.strip()))


def without_charge(event: Event, name: str) -> Event:
    return with_terms(event, charges=tuple(c for c in event.terms.charges if c.name != name))


def without_package(event: Event, name: str) -> Event:
    return with_terms(event, packages=tuple(p for p in event.terms.packages if p.name != name))


def _with(terms: Sequence[_Term], new: _Term, old_name: str | None) -> tuple[_Term, ...]:
    names = {key(new.name), key(old_name or new.name)}
    at = next((k for k, term in enumerate(terms) if key(term.name) in names), len(terms))
    others = [term for term in terms if key(term.name) not in names]
    others.insert(at, replace(new, name=new.name.strip(), typed=True))
    return tuple(others)


def _joined(old: Iterable[_Term], read: Iterable[_Term], *, replacing: bool) -> tuple[_Term, ...]:
    joined = {key(term.name): term for term in old if term.typed or not replacing}
    for term in read:
        if not (key(term.name) in joined and joined[key(term.name)].typed):
            joined[key(term.name)] = term
    return tuple(joined.values())
