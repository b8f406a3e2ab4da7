"""The parts of a plate, and what is suggested for each from the kinds of its dishes."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from menusel.language import dish_kinds
from menusel.language.dish_kinds import CANAPE, DRINK, KINDS, MAIN, DishKind
from menusel.language.text import key
from menusel.planning.model.menu import MenuItem, name_key
from menusel.planning.model.pieces import pieces_in
from menusel.planning.model.pricing import OfferedSlot
from menusel.planning.model.terms import PlateEntry
from menusel.selection.instance import QUARTERS

Source = Literal["listed", "usual", "menu", "package", "planner"]
"""Who says how many helpings there are. A course that is as `listed` has one."""

_LEADING = [KINDS[name] for name in ("main", "canape", "small_plate", "starter", "salad", "starch")]
"""With no main, the first of these that a meal has is the one that everyone needs."""


@dataclass(frozen=True)
class Part:
    """One course of a meal, with its dishes' places on the menu and its `helpings` in quarters.

    In an `optional` course, a guest whom nothing suits goes without. One that fills a `slot` of a
    package has only the dishes that were picked for it.
    """

    name: str
    kind: DishKind
    positions: tuple[int, ...]
    helpings: int = QUARTERS
    optional: bool = False
    source: Source = "listed"
    by_the_piece: bool = False
    slot: OfferedSlot | None = None

    @property
    def is_one_of_each(self) -> bool:
        """Whether a guest has every dish of the slot, as with sides, and not one of them."""
        return self.slot is not None and (self.kind.beside or self.kind.passed)


def listed_parts(menu: Sequence[MenuItem], positions: Iterable[int], meal: str) -> list[Part]:
    """One helping of each course, except drinks."""
    courses: dict[str, list[int]] = {}
    for k in positions:
        courses.setdefault(menu[k].course_at(meal), []).append(k)
    parts = [Part(name, kind_of(menu, some), tuple(some)) for name, some in courses.items()]
    return [replace(p, helpings=0, optional=True) if p.kind is DRINK else p for p in parts]


def kind_of(menu: Sequence[MenuItem], positions: Iterable[int]) -> DishKind:
    return Counter(menu[k].kind for k in positions).most_common(1)[0][0]


def leading_kind(parts: Iterable[Part]) -> DishKind | None:
    kinds = [part.kind for part in parts if part.kind is not DRINK and part.helpings]
    return next((kind for kind in (*_LEADING, *kinds) if kind in kinds), None)


def is_optional(kind: DishKind, leading: DishKind | None, *, plated: bool) -> bool:
    return not (kind is leading or kind.needed == "always" or (plated and kind.needed == "plated"))


def with_usual_helpings(part: Part, menu: Sequence[MenuItem], *, leads: bool) -> Part:
    items, kind = [menu[k] for k in part.positions if not menu[k].audience], part.kind
    counts = [_pieces_a_head(item, leads=leads) for item in items]
    by_the_piece = sorted(filter(None, counts))
    if 2 * len(by_the_piece) > len(counts):
        helpings = float(by_the_piece[len(by_the_piece) // 2])
        return replace(part, helpings=round(QUARTERS * helpings), source="usual", by_the_piece=True)
    is_alone = sum(item.parent is None for item in items) == 1
    helpings = kind.fewer if kind.fewer and is_alone else kind.helpings
    if leads and kind is not DRINK:
        helpings = kind.as_meal
    return replace(part, helpings=round(QUARTERS * helpings), source="usual")


def with_entry(part: Part, entry: PlateEntry, source: Source) -> Part:
    if entry.helpings is not None:
        part = replace(part, helpings=round(QUARTERS * entry.helpings), source=source)
    return part if entry.optional is None else replace(part, optional=entry.optional)


def parts_named(words: str, parts: Sequence[Part], menu: Sequence[MenuItem]) -> list[Part]:
    """By their own names, else by the headings over their dishes, else by their kind."""
    kind = dish_kinds.kind_of_heading(words)

    def is_under(part: Part) -> bool:
        dishes = (menu[k].dish for k in part.positions)
        return any(key(words) in (key(dish.course), key(dish.section)) for dish in dishes)

    by_name = [part for part in parts if name_key(part.name) == name_key(words)]
    by_words = [part for part in parts if key(part.name) == key(words)]
    is_a_kind = kind is not None and kind.headings.is_all_of(words)
    by_kind = [part for part in parts if is_a_kind and part.kind is kind]
    return by_name or by_words or list(filter(is_under, parts)) or by_kind


def _pieces_a_head(item: MenuItem, *, leads: bool) -> int | None:
    """For a dish whose servings are single pieces, such as canapés by the dozen."""
    kind, offer = item.kind, item.offers[0]
    is_counted = offer.serves > 1 and pieces_in(offer.unit) == offer.serves
    is_single = offer.serves == 1 and not offer.in_package
    if kind is MAIN and (is_counted or (is_single and key(offer.unit) == "each")):
        return dish_kinds.pieces_in_a_main((item.name, item.dish.section))
    if is_counted or (kind.passed and is_single) or (kind is CANAPE and offer.pieces_a_head):
        return (kind.alone if leads else None) or kind.pieces
    return None
