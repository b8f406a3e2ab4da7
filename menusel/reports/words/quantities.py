"""Amounts of food in the planner's words: "14 pizzas", or "3 full trays"."""

import re
from collections import Counter
from collections.abc import Sequence

from menusel.planning.course import Course
from menusel.planning.model.menu import MenuItem, Offer
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import Line
from menusel.reports.words.guests import lower_needs, names_in
from menusel.reports.words.phrases import counted, listed, number

_CONTAINERS = (
    "tray|pan|platter|pizza|box|bowl|bottle|piece|slice|portion|serving|plate|pot|tub|cake|pie"
    "|bag|pack|jug|dish|board|basket|bucket|case|loaf|carton|urn|gallon|litre|quart"
)
_COUNTABLE = re.compile(rf"\b({_CONTAINERS})(?= of |$)")
_NAMED_IN_DISH = re.compile(r"\b(pizza|tray|platter)s?\b", re.I)
_PIZZA = re.compile(r"\b(pizzas?|margherita|pepperoni)\b", re.I)
_ONE_HEAD = re.compile(r"(per |a )?(person|head|guest|each|pp)?")
_MOST_NOUNS = 2


def quantity(course: Course, line: Line) -> str:
    return _counted(line.units, _noun(course, line.item, line.offer))


def quantity_of(course: Course, lines: Sequence[Line]) -> str:
    """Several sizes or dishes together, or their servings if they are of too many kinds."""
    units: Counter[str] = Counter()
    for line in sorted(lines, key=lambda line: -line.offer.serves):
        units[_noun(course, line.item, line.offer)] += line.units
    one_dish = len({line.item.name for line in lines}) == 1
    countable = all(map(_COUNTABLE.search, units)) and "serving" not in units
    if one_dish or (countable and 0 < len(units) <= _MOST_NOUNS):
        return listed(_counted(count, noun) for noun, count in units.items())
    return about(sum(line.servings for line in lines))


def about(servings: float) -> str:
    """Thirds of a serving come from slices, and nobody counts them."""
    return counted(round(servings, 1), "serving")


def by_dish(served: ServedCourse) -> dict[MenuItem, list[Line]]:
    lines: dict[MenuItem, list[Line]] = {}
    for line in served.lines:
        lines.setdefault(line.item, []).append(line)
    return lines


def separate_meals(served: ServedCourse) -> list[tuple[str, str]]:
    """The quantity and the description of each line for guests whom no dish suits."""
    return [
        (
            counted(diners.heads, "separate meal"),
            f"For {names_in(diners, 4)}: {lower_needs(diners.kind.needs)}",
        )
        for diners in served.separate
    ]


def _noun(course: Course, item: MenuItem, offer: Offer) -> str:
    unit = " ".join(offer.unit.lower().split())
    if offer.serves == 1 and _ONE_HEAD.fullmatch(unit):
        return "serving"
    if _COUNTABLE.search(unit := unit.removeprefix("per ")):
        return unit
    if named := _NAMED_IN_DISH.search(item.name):
        return f"{unit} {named[1].lower()}".strip()
    alike = zip(course.items, course.offers, strict=True)
    names = [course.name, *(other.name for other, sold in alike if sold.serves == offer.serves)]
    # Most names on a pizza menu do not say so, but neither do those of the trays beside a pizza.
    in_slices = offer.serves.denominator > 1 or _PIZZA.search(f"{course.name} {item.name}")
    if in_slices and any(map(_PIZZA.search, names)):
        return f"{unit} pizza".strip()
    return f"{number(float(offer.serves))} servings" if _ONE_HEAD.fullmatch(unit) else unit


def _counted(units: int, noun: str) -> str:
    if noun == "dozen":
        return f"{units:,} dozen"
    if not (found := _COUNTABLE.search(noun)):
        return f"{units:,} × {noun}"
    word = found[1]
    plural = "loaves" if word == "loaf" else word + ("es" if word.endswith(("x", "sh")) else "s")
    noun = noun if units == 1 else noun[: found.start()] + plural + noun[found.end() :]
    return f"{units:,} {'× ' * noun[0].isdigit()}{noun}"
