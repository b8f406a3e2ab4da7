"""Numbers and lists, as they are written for a planner."""

from collections.abc import Iterable

from menusel.language.plurals import plural
from menusel.planning.model.event import Handover

SERVICE_NAMES: dict[Handover, str] = {
    "recommended": "Recommended",
    "placed": "Your order",
    "plated": "Plated",
    "buffet": "Buffet",
    "set_aside": "Plates set aside",
}
UNTITLED = "Untitled event"
NOBODY_SERVED = "Nobody can be served from these dishes yet."


def number(amount: float) -> str:
    return f"{amount:,.2f}".rstrip("0").rstrip(".")


def counted(amount: float, noun: str) -> str:
    return f"{number(amount)} {noun if amount == 1 else plural(noun)}"


def servings(amount: float) -> str:
    return counted(amount, "serving")


def money(hundredths: float, currency: str) -> str:
    gap = " " if currency[-1:].isalpha() else ""
    return f"{currency}{gap}{hundredths / 100:,.2f}"


def listed(names: Iterable[str], most: int = 6, last: str = "and", more: str = "more") -> str:
    shown = list(names)
    if len(shown) > most:
        shown[most - 1 :] = [f"{len(shown) - most + 1:,} {more}"]
    return f"{', '.join(shown[:-1])} {last} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def unshouted(heading: str) -> str:
    """A menu's heading without its capitals. A short one, such as "BBQ", keeps them."""
    return heading.capitalize() if heading.isupper() and len(heading) > 3 else heading


def percent(share: float) -> str:
    """Never rounded to a certainty."""
    if 0 < share < 0.001 or 0.999 < share < 1:
        return "under 0.1%" if share < 0.5 else "over 99.9%"
    return f"{share:.0%}" if 0.05 <= share <= 0.95 or share in (0, 1) else f"{share:.1%}"
