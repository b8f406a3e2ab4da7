"""The dishes as numbers: their sizes, courses and meals, with every fault in the way."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from rapidfuzz import fuzz, process

from menusel.diet import questions
from menusel.diet.records import Answers, Question
from menusel.planning.model import cells
from menusel.planning.model.errors import Faults
from menusel.planning.model.event import Dish, Event, Size
from menusel.selection.instance import Option

MOST_SIZES = 6
ONLY_COURSE = "Main"
SAY_HOW_MANY = "Say so once, or fill in Serves."
FOR_CHILDREN = re.compile(
    r"\b(kids|kid['’]s|kiddies|child['’]?s|children(['’]?s)?)\b|^(kid|child)\b(?! goat)", re.I
)

_MAIN_COURSE = re.compile(r"\b(mains?|entr[eé]es?)\b", re.I)
_FEEDS_SEVERAL = re.compile(r"\b(tray|pan|platter)s?\b", re.I)
_FINEST_PIECES = 60
_SIZE_SIGNS = {
    **dict.fromkeys(("1/2", "½"), "half"),
    **dict.fromkeys(("1/4", "¼"), "quarter"),
    **dict.fromkeys(('"', "”", "″", "in", "inches"), "inch"),
}


@dataclass(frozen=True)
class Offer:
    """A dish in one size, known in every order by its `key`. It has no servings in `limits`."""

    key: str
    unit: str
    serves: Fraction
    limits: Option
    serves_a_range: bool = False

    @property
    def price(self) -> int | None:
        return self.limits.price


@dataclass(frozen=True)
class MenuItem:
    """A dish. It has no `course` if none does, and the only meal of an event has an empty name."""

    row: int
    name: str
    course: str
    meals: tuple[str, ...]
    offers: tuple[Offer, ...]
    popularity: float | None
    for_children: bool
    dish: Dish

    @property
    def orderable(self) -> bool:
        return any(offer.limits.at_most != 0 for offer in self.offers)

    def course_at(self, meal: str) -> str:
        return self.course or meal or ONLY_COURSE


@dataclass
class Menu:
    """`unsized` has a question for each unit that feeds nobody knows how many."""

    items: list[MenuItem] = field(default_factory=list)
    positions: dict[str, int] = field(default_factory=dict)
    currency: str = ""
    unsized: list[Question] = field(default_factory=list)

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


def _size_words(name: str) -> tuple[str, ...]:
    words = re.findall(r'\d/\d|[\d.]*\d|[^\W\d]+|["”″]', name.casefold())
    return tuple(_SIZE_SIGNS.get(word, word) for word in words)


def feeds_several(unit: str) -> bool:
    """Whether one head would be too wild a guess for this unit, even for the time being."""
    return bool(_FEEDS_SEVERAL.search(unit))


def read_menu(event: Event, faults: Faults) -> Menu:
    """A row with a fault is kept with stand-in numbers, so that the rest can still be shown."""
    dishes = [(row, dish) for row, dish in enumerate(event.dishes) if not dish.is_blank]
    reader = _MenuReader(Answers(event.answers), faults)
    if not dishes:
        faults.add("dishes", None, "There are no dishes. Add at least one.")
    for row, dish in dishes:
        reader.add(row, dish)
    menu = reader.menu
    menu.items = _with_children_placed(menu.items)
    menu.unsized = questions.merged(menu.unsized)
    _check_places(menu.items, faults)
    _check_sizes(menu, faults, need_prices=event.settings.minimise == "cost")
    return menu


class _MenuReader:
    def __init__(self, answers: Answers, faults: Faults) -> None:
        self.menu, self._answers, self._faults = Menu(), answers, faults
        self._spellings: dict[str, str] = {}

    def add(self, row: int, dish: Dish) -> None:
        name, menu = dish.name.strip(), self.menu
        if not name_key(name):
            return self._faults.add(
                "dishes", row, "The name is missing. Name the dish, or delete the row."
            )
        if name_key(name) in menu.positions:
            return self._faults.add(
                "dishes", row, f"“{name}” is listed twice. Rename one, or delete it."
            )
        sizes, keys = dish.sizes[:MOST_SIZES], size_keys(name, dish.sizes)
        if len(keys) > MOST_SIZES:
            self._faults.add("dishes", row, f"“{name}” has over {MOST_SIZES} sizes. Delete some.")
        elif len(set(map(name_key, keys))) < len(keys):
            self._faults.add(
                "dishes", row, f"Two sizes of “{name}” are alike. Give each a unit of its own."
            )
        offers = tuple(
            self._offer(row, name, key, size) for key, size in zip(keys, sizes, strict=False)
        )
        meals = tuple(dict.fromkeys(self._spelt(meal) for meal in dish.meals if meal.strip())) or (
            "",
        )
        popularity = self._faults.cell(
            "dishes", row, lambda: cells.popularity(dish.popularity), None
        )
        children = dish.audience == "children" or (
            not dish.audience and bool(FOR_CHILDREN.search(name))
        )
        menu.positions[name_key(name)] = len(menu.items)
        menu.items.append(
            MenuItem(row, name, self._spelt(dish.course), meals, offers, popularity, children, dish)
        )

    def _spelt(self, name: str) -> str:
        """A course or a meal as it was first written."""
        return self._spellings.setdefault(name_key(name), name.strip())

    def _offer(self, row: int, name: str, key: str, size: Size) -> Offer:
        def limit(text: str, column: str) -> int | None:
            return (
                cell("dishes", row, lambda: cells.whole(text, column), None)
                if text.strip()
                else None
            )

        cell, said = self._faults.cell, size.serves.strip() or self._said_to_feed(size.unit, name)
        serves, ranged = cell("dishes", row, lambda: cells.serving_size(said), (Fraction(1), False))
        at_least, at_most = limit(size.at_least, "At least") or 0, limit(size.at_most, "At most")
        minimum = limit(size.minimum_order, "Minimum order") or 1
        limits = Option(0, self._price(row, size.price), at_least, at_most, minimum)
        if at_most is not None and limits.raised(0) > at_most:
            text = (
                f"{limits.raised(0)} units must be ordered, but At most is {at_most}. Change one."
            )
            self._faults.add("dishes", row, text)
        return Offer(key, size.unit.strip(), serves, limits, ranged)

    def _said_to_feed(self, unit: str, name: str) -> str:
        if not unit.strip() and (
            in_name := re.search(rf"{_FEEDS_SEVERAL.pattern}\W*$", name, re.I)
        ):
            unit = in_name[1].lower()
        question = questions.unit_size(unit.strip(), [name])
        said = self._answers.choice(question.key) or self._answers.choice(questions.EVERY_UNIT)
        if not said:
            self.menu.unsized.append(question)
        return said or "1"

    def _price(self, row: int, text: str) -> int | None:
        price, currency = self._faults.cell(
            "dishes", row, lambda: cells.price(text), cells.price("")
        )
        first = self.menu.currency = self.menu.currency or currency
        if currency and currency[-1] != first[-1]:
            self._faults.add(
                "dishes", row, f"Price is in {currency}, not {first}. Use one currency."
            )
        return price


def _with_children_placed(items: list[MenuItem]) -> list[MenuItem]:
    """A children's dish is a main unless it says otherwise. A menu of nothing else is for all."""
    courses = [item.course for item in items if not item.for_children]
    if not courses:
        return [replace(item, for_children=False) for item in items]
    only = courses[0] if len(set(courses)) == 1 else ""
    main = next(filter(_MAIN_COURSE.search, courses), only)
    return [replace(i, course=main) if i.for_children and not i.course else i for i in items]


def _check_places(items: list[MenuItem], faults: Faults) -> None:
    courses: dict[str, set[str]] = {}
    for item in items:
        for meal in item.meals:
            courses.setdefault(meal, set()).add(name_key(item.course_at(meal)))
    for item in items:
        if not item.course and any(len(courses[meal]) > 1 for meal in item.meals):
            faults.add(
                "dishes", item.row, f"“{item.name}” has no course, though others do. Give it one."
            )
        if item.meals == ("",) and len(courses) > 1:
            faults.add(
                "dishes", item.row, f"“{item.name}” is in no meal, though others are. Give it one."
            )


def _check_sizes(menu: Menu, faults: Faults, *, need_prices: bool) -> None:
    for question in menu.unsized:
        if feeds_several(question.words):
            faults.add("dishes", None, f"{question.text} {SAY_HOW_MANY}")
    if (
        math.lcm(*(o.serves.denominator for item in menu.items for o in item.offers))
        > _FINEST_PIECES
    ):
        text = "Pieces a head differ too much between dishes. Round some sizes to whole people."
        faults.add("dishes", None, text)
    for item in menu.items:
        if need_prices and any(offer.price is None for offer in item.offers):
            text = (
                f"“{item.name}” has no price. Give it one, or minimise servings in place of cost."
            )
            faults.add("dishes", item.row, text)
