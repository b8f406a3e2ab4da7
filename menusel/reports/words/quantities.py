"""Amounts of food in the planner's words and in whole things: "14 pizzas", or "3 full trays"."""

import math
from collections import Counter
from collections.abc import Sequence

from menusel.language.plurals import plural
from menusel.language.word_lists import WORDS, WordList, words_of
from menusel.planning.course import Course
from menusel.planning.model.menu import MenuItem, Offer
from menusel.planning.model.pieces import is_pizza
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import Line
from menusel.reports.words.phrases import counted, listed, number

_ONE_HEAD = WordList("person, per person, a head, per head, head, guest, per guest, each, pp")
_MOST_NOUNS = 2
_ROUNDING = 1e-6
_SERVING, _PIECE, _PIZZA = "serving", "piece", "pizza"


def quantity(course: Course, line: Line) -> str:
    return _counted(line.units, _noun(course, line.item, line.offer))


def quantity_of(course: Course, lines: Sequence[Line]) -> str:
    """Several sizes or dishes together, or their servings if they are of too many kinds."""
    units: Counter[str] = Counter()
    for line in sorted(lines, key=lambda line: -line.offer.serves):
        units[_noun(course, line.item, line.offer)] += line.units
    if len({line.item.name for line in lines}) == 1:
        return listed(_counted(count, noun) for noun, count in units.items())
    if lines and all(_is_whole_pizza(course, line.item, line.offer) for line in lines):
        return counted(units.total(), _PIZZA)
    is_countable = all(_container_in(noun) is not None or noun == "dozen" for noun in units)
    if is_countable and _SERVING not in units and 0 < len(units) <= _MOST_NOUNS:
        return listed(_counted(count, noun) for noun, count in units.items())
    return amount_in(course, sum(line.servings for line in lines))


def amount_in(course: Course, servings: float) -> str:
    return counted(round(servings), _PIECE) if course.part.by_the_piece else about(servings)


def about(servings: float) -> str:
    """In whole servings. Thirds come from slices, and nobody counts them."""
    whole = math.floor(servings + _ROUNDING)
    return "under 1 serving" if servings > _ROUNDING and not whole else counted(whole, _SERVING)


def by_dish(served: ServedCourse) -> dict[MenuItem, list[Line]]:
    lines: dict[MenuItem, list[Line]] = {}
    for line in served.lines:
        lines.setdefault(line.item, []).append(line)
    return lines


def _noun(course: Course, item: MenuItem, offer: Offer) -> str:
    """What one unit is called."""
    unit = _short_unit(item, offer)
    if _ONE_HEAD.is_all_of(unit):
        unit = ""
    if _is_whole_pizza(course, item, offer):
        has_size = len(item.offers) > 1 or item.parent is not None
        return unit if has_size and unit and _container_in(unit) is None else _PIZZA
    if not unit and offer.serves <= 1:
        is_piece = offer.serves < 1 or (course.part.by_the_piece and not offer.in_package)
        return _PIECE if is_piece else _SERVING
    if _container_in(unit) is None and WORDS["feeds_several"].ending_of(item.name):
        return f"{unit} {words_of(item.name)[-1]}".strip()
    return unit or f"{number(round(float(offer.serves), 1))} servings"


def _short_unit(item: MenuItem, offer: Offer) -> str:
    """Without the details after a comma, unless those tell it from another size."""

    def start(other: Offer) -> str:
        return " ".join(other.unit.lower().split()).removeprefix("per ").partition(",")[0]

    if sum(start(other) == start(offer) for other in item.offers) > 1:
        return " ".join(offer.unit.lower().split())
    return start(offer)


def _is_whole_pizza(course: Course, item: MenuItem, offer: Offer) -> bool:
    """A dish in slices beside a pizza is taken for one. A tray of pizza is a tray."""
    unit = _short_unit(item, offer)
    is_other = _container_in(unit) is not None and not unit[0].isdigit() and _PIZZA not in unit
    if offer.serves == 1 or is_other:
        return False
    alike = (
        other
        for other, sold in zip(course.items, course.offers, strict=True)
        if offer.pieces_a_head and sold.serves == offer.serves
    )
    return is_pizza(item.dish, offer.unit) or any(is_pizza(x.dish, "") for x in alike)


def _container_in(noun: str) -> int | None:
    """The place of the word that takes the plural, as "box" does in "small box of 12"."""
    words = noun.split()
    last = words.index("of") - 1 if "of" in words[1:] else len(words) - 1
    return last if words and WORDS["containers"].is_all_of(words[last]) else None


def _counted(units: int, noun: str) -> str:
    words, at = noun.split(), _container_in(noun)
    if noun[0].isdigit() or (at is not None and words[at].endswith("s")):
        return f"{units:,} × {noun}"
    if at is not None and units != 1:
        words[at] = plural(words[at])
    is_plain = at is not None or WORDS["sizes"].is_all_of(noun)
    return f"{units:,} {' '.join(words)}" if is_plain else f"{units:,} × {noun}"
