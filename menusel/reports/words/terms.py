"""Packages and charges as they were read, for the planner to check against the menu."""

from menusel.planning.model.terms import Charge, Package, Terms
from menusel.reports.words.phrases import listed


def in_brief(terms: Terms) -> list[str]:
    lines = list(map(_package, terms.packages))
    if terms.charges:
        lines.append(f"Charges: {listed(map(_charge, terms.charges), len(terms.charges))}.")
    return lines


def _package(package: Package) -> str:
    price = f"{package.price} a head" if package.price else "no price"
    minimum = f", for at least {package.minimum}" if package.minimum else ""
    slots = [
        f"{slot.choose or 'all'} of {len(slot.dishes)} {slot.name.lower() or 'dishes'}"
        for slot in package.slots
    ]
    return f"{package.name}: {price}{minimum}, with {listed(slots) or 'no dishes yet'}."


def _charge(charge: Charge) -> str:
    amount = charge.amount or ("" if charge.free_from else "to be quoted")
    free = f"(free from {charge.free_from})" if charge.free_from else ""
    return " ".join(filter(None, (charge.name, amount, free)))
