"""Dishes that are sold by the slice or the piece."""

from collections.abc import Iterable, Set
from itertools import pairwise

from menusel.language import dish_kinds
from menusel.language.dish_kinds import CANAPE, MAIN, DishKind
from menusel.language.word_lists import WORDS, words_of
from menusel.planning.model.event import Dish

_DOZEN = 12
_MOST_DIGITS = 4


def pieces_in(unit: str) -> int | None:
    """The pieces that a unit is said to hold, as in "large, 8 slices" or "2 dozen"."""
    for before, word in pairwise(("", *words_of(unit))):
        count = int(before) if before.isdecimal() and len(before) <= _MOST_DIGITS else None
        if word == "dozen":
            return _DOZEN // 2 if before == "half" else _DOZEN * (count or 1)
        if count and WORDS["pieces"].is_all_of(word):
            return count
    return None


def pieces_in_a_serving(dish: Dish, kind: DishKind, unit: str, pizza_units: Set[str]) -> int | None:
    """The usual number, or None where there is none and the planner must be asked.

    A canapé counts as a serving, since the plate says how many each guest has.
    """
    if kind is MAIN and WORDS["slices"].found_in(unit):
        return dish_kinds.PIZZA_SLICES if unit in pizza_units else None
    if kind is MAIN:
        return dish_kinds.pieces_in_a_main((dish.name, dish.section))
    return 1 if kind is CANAPE else kind.pieces


def units_of_pizza(dishes: Iterable[Dish]) -> set[str]:
    """Those that some pizza is sold in. Any other main in the same slices is taken for one."""
    return {size.unit for dish in dishes for size in dish.sizes if is_pizza(dish, size.unit)}


def is_pizza(dish: Dish, unit: str) -> bool:
    """Most names on a pizza menu do not say so, but slices with a size or a heading do."""
    if WORDS["pizzas"].found_in(f"{dish.name}, {dish.section}, {dish.course}, {unit}"):
        return True
    return WORDS["slices"].found_in(unit) and "inch" in words_of(unit)
