"""What facts are about: dishes and guests by their ids, and the names that they have today."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from menusel.diet.dishes.labels import is_code, labels_in_brackets
from menusel.language.text import key
from menusel.planning.model.event import Dish, Event
from menusel.planning.model.identities import Row
from menusel.planning.model.menu import name_key
from menusel.planning.model.rows import WALK_INS, name_in_row
from menusel.planning.model.variants import variant_rows

WALK_INS_ID = -1
_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")


class DishId(NamedTuple):
    """A variant has no row, so it is known by its parent's id and its own words."""

    dish: int
    variant: str = ""

    @property
    def parent(self) -> "DishId":
        return DishId(self.dish)


@lru_cache(16)
def dishes_by_id(dishes: tuple[Dish, ...]) -> dict[DishId, Dish]:
    """Each dish and variant. While one has no name of its own it is called by its id, as "#7"."""
    found, taken = {}, {""}
    for dish in dishes:
        name = f"#{dish.id}" if name_key(dish.name) in taken else dish.name.strip()
        found[DishId(dish.id)] = replace(dish, name=name)
        taken.add(name_key(dish.name))
    for parent in list(found.values()):
        for words, variant in variant_rows(parent).items():
            if name_key(variant.name) not in taken:
                found[DishId(parent.id, key(words))] = variant
    return found


@lru_cache(16)
def ids_by_name(dishes: tuple[Dish, ...]) -> dict[str, DishId]:
    """By the key of each name."""
    return {name_key(dish.name): its_id for its_id, dish in dishes_by_id(dishes).items()}


def without_codes(name: str) -> str:
    """A dish's name without a menu's codes, as in "Dal (V, GF)"."""

    def unless_codes(brackets: re.Match[str]) -> str:
        labels = labels_in_brackets(brackets[0])
        return "" if labels and all(map(is_code, labels)) else brackets[0]

    return _BRACKETS.sub(unless_codes, name)


def guest_names(event: Event) -> dict[int, str]:
    names = {guest.id: name_in_row(guest, row) for row, guest in enumerate(event.guests)}
    return names | {WALK_INS_ID: WALK_INS}


def with_ids_by_name(old: Sequence[Row], new: Sequence[Row]) -> list[Row]:
    """Rows that replace others. Namesakes cannot be told apart, so they are all new."""
    was, now = (Counter(name_key(row.name) for row in rows) for rows in (old, new))
    ids = {name: r.id for r in old if (name := name_key(r.name)) and was[name] == now[name] == 1}
    return [replace(row, id=ids.get(name_key(row.name), 0)) for row in new]
