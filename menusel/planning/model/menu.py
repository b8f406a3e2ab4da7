"""The dishes as numbers: their sizes, courses and meals, and the packages and charges with them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

import msgspec
from rapidfuzz import fuzz, process

from menusel.diet.records import DishCard, Question
from menusel.language.dish_kinds import MAIN, DishKind
from menusel.language.word_lists import WORDS
from menusel.planning.model.event import Audience, Dish, Size
from menusel.planning.model.pricing import OfferedPackage, Rate, Supplement
from menusel.selection.instance import Option

MOST_SIZES = 6
SAY_HOW_MANY = "Say so once, or fill in Serves."
FOR_CHILDREN = re.compile(
    r"\b(kids|kid['’]s|kiddies|child['’]?s|children(['’]?s)?)\b|^(kid|child)\b(?! goat)", re.I
)

_SIZE_SIGNS = {
    **dict.fromkeys(("1/2", "½"), "half"),
    **dict.fromkeys(("1/4", "¼"), "quarter"),
    **dict.fromkeys(('"', "”", "″", "in", "inches"), "inch"),
}


@dataclass(frozen=True)
class Offer:
    """A dish in one size, known in every order by its `key`. It has no servings in `limits`.

    A unit that is cut or counted out has `pieces_a_head`. One that is `in_package` is a serving.
    """

    key: str
    unit: str
    serves: Fraction
    limits: Option
    serves_a_range: bool = False
    pieces_a_head: int | None = None
    in_package: bool = False

    @property
    def price(self) -> int | None:
        return self.limits.price

    @property
    def piece(self) -> Fraction | None:
        """The least part of a serving that can be handed out, or None if it is spooned out."""
        if self.pieces_a_head:
            return Fraction(1, self.pieces_a_head)
        return Fraction(1) if self.serves == 1 else None


@dataclass(frozen=True)
class MenuItem:
    """A dish. It has no `course` if none does, and the only meal of an event has an empty name.

    A dish with an `audience` is kept for them. One that is `made_as` some variant of another has
    that dish's position under `parent`.
    """

    row: int
    name: str
    course: str
    meals: tuple[str, ...]
    offers: tuple[Offer, ...]
    popularity: float | None
    audience: Audience
    dish: Dish
    kind: DishKind = MAIN
    supplement: Supplement = field(default=Supplement())
    parent: int | None = None
    made_as: str = ""

    @property
    def for_children(self) -> bool:
        return self.audience == "children"

    @property
    def orderable(self) -> bool:
        return any(offer.limits.at_most != 0 for offer in self.offers)

    @property
    def card(self) -> DishCard:
        card = msgspec.structs.replace(self.dish.card, name=self.name)
        return msgspec.structs.replace(card, parent=self.parent, made_as=self.made_as)

    def course_at(self, meal: str) -> str:
        return self.course or meal or MAIN.course


@dataclass
class Menu:
    """`unsized` has a question for each unit that feeds nobody knows how many.

    `variants` are not among the `items` until someone is found to need them.
    """

    items: list[MenuItem] = field(default_factory=list)
    positions: dict[str, int] = field(default_factory=dict)
    currency: str = ""
    unsized: list[Question] = field(default_factory=list)
    variants: list[MenuItem] = field(default_factory=list)
    packages: list[OfferedPackage] = field(default_factory=list)
    charges: list[Rate] = field(default_factory=list)
    separate_meal_price: int | None = None

    def with_items(self, more: Sequence[MenuItem]) -> "Menu":
        items = [*self.items, *more]
        return replace(
            self, items=items, positions={name_key(x.name): k for k, x in enumerate(items)}
        )

    def size_named(self, written: str) -> tuple[int, Offer] | None:
        """A size as a menu that gives each a row of its own may call it: "Dal - 1/2 tray"."""
        return self._sizes.get(_size_words(written))

    @cached_property
    def _sizes(self) -> dict[tuple[str, ...], tuple[int, Offer]]:
        several = ((k, item) for k, item in enumerate(self.items) if len(item.offers) > 1)
        return {_size_words(offer.key): (k, offer) for k, item in several for offer in item.offers}

    def unknown_dish(self, name: str) -> str:
        near = process.extractOne(
            name, [item.name for item in self.items], scorer=fuzz.ratio, score_cutoff=70
        )
        remedy = f"Did you mean “{near[0]}”?" if near else "Correct it, or add that dish."
        return f"“{name}” is not one of the dishes. {remedy}"


def name_key(name: str) -> str:
    return " ".join(name.replace(",", " ").replace(";", " ").casefold().split())


def size_keys(name: str, sizes: Sequence[Size]) -> list[str]:
    if len(sizes) == 1:
        return [name]
    return [f"{name} ({size.unit.strip() or f'serves {size.serves.strip()}'})" for size in sizes]


def package_key(name: str) -> str:
    """The key of a serving in a package, for a dish that is also sold on its own."""
    return f"{name} (in a package)"


def _size_words(name: str) -> tuple[str, ...]:
    words = re.findall(r'\d/\d|[\d.]*\d|[^\W\d]+|["”″]', name.casefold())
    return tuple(_SIZE_SIGNS.get(word, word) for word in words)


def feeds_several(unit: str) -> bool:
    """Whether one head would be too wild a guess for this unit, even for the time being."""
    return WORDS["feeds_several"].found_in(unit)


def audience_of(dish: Dish) -> Audience:
    """Those whom a dish is kept for, by its name unless the planner has said. Empty for all."""
    if dish.audience:
        return "" if dish.audience == "everyone" else dish.audience
    if FOR_CHILDREN.search(dish.name):
        return "children"
    return "suppliers" if WORDS["suppliers"].found_in(dish.name) else ""
