"""From the dishes' rows to a Menu, with every fault that stands in the way."""

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from typing import TypeVar

from menusel.diet import questions
from menusel.language.dish_kinds import DRINK, MAIN
from menusel.language.text import key
from menusel.language.word_lists import WORDS, words_of
from menusel.planning.model import cells, pieces, placement, pricing
from menusel.planning.model.cells import ServingSize
from menusel.planning.model.errors import Faults
from menusel.planning.model.event import Dish, Event, Size
from menusel.planning.model.menu import (
    MOST_SIZES,
    SAY_HOW_MANY,
    Menu,
    MenuItem,
    Offer,
    audience_of,
    feeds_several,
    name_key,
    package_key,
    size_keys,
)
from menusel.planning.model.placement import Placement
from menusel.planning.model.variants import made_as, read_variant
from menusel.selection.instance import Option

_FINEST_PIECES = 60
_T = TypeVar("_T")


def read_menu(event: Event, faults: Faults) -> Menu:
    """A row with a fault is kept with stand-in numbers, so that the rest can still be shown."""
    rows = {row: dish for row, dish in enumerate(event.dishes) if not dish.is_blank}
    if not rows:
        faults.add("dishes", None, "There are no dishes. Add at least one.")
    reader = _MenuReader(event, faults)
    for (row, dish), place in zip(rows.items(), _placed(event, [*rows.values()]), strict=True):
        reader.add(row, dish, place)
    menu = reader.menu
    menu.items = _with_audiences_placed(menu.items)
    reader.add_variants()
    reader.add_terms()
    menu.unsized = questions.merged(menu.unsized)
    _check_places(menu.items, faults)
    _check_sizes(menu, faults, need_prices=event.settings.minimise == "cost")
    return menu


def _placed(event: Event, dishes: list[Dish]) -> list[Placement]:
    if not event.settings.suggest_plate:
        return placement.as_listed(dishes)
    advised = {key(entry.course) for entry in event.terms.advice if entry.helpings is not None}
    return placement.suggested(dishes, advised - {""})


class _MenuReader:
    def __init__(self, event: Event, faults: Faults) -> None:
        self.menu, self._event, self._faults = Menu(), event, faults
        self._answers_of = cache(partial(questions.of_menu, event.answers))
        self._first_dishes = {d.menu: d.name for d in reversed(event.dishes) if not d.is_blank}
        self._pizza_units = pieces.units_of_pizza(event.dishes)
        self._spellings: dict[str, str] = {}
        slots = (slot for package in event.terms.packages for slot in package.slots)
        self._packaged = {name_key(name) for slot in slots for name in slot.dishes}
        entries = (*event.terms.advice, *event.plate)
        self._pieces = {key(entry.course): entry.pieces for entry in entries if entry.pieces}

    def add(self, row: int, dish: Dish, place: Placement) -> None:
        name, menu = dish.name.strip(), self.menu
        if not name_key(name):
            text = "The name is missing. Name the dish, or delete the row."
            return self._faults.add("dishes", row, text)
        if name_key(name) in menu.positions:
            text = f"“{name}” is listed twice. Rename one, or delete it."
            return self._faults.add("dishes", row, text)
        menu.positions[name_key(name)] = len(menu.items)
        menu.items.append(self._item(row, dish, place, packaged=name_key(name) in self._packaged))

    def add_variants(self) -> None:
        taken = set(self.menu.positions)
        # A parent's row has been checked, and has asked its own questions.
        quiet = _MenuReader(self._event, Faults())
        for k, parent in enumerate(self.menu.items):
            for text in parent.dish.variants:
                try:
                    variant = read_variant(text)
                    dish = made_as(parent.dish, variant)
                except cells.CellError as error:
                    self._faults.add("dishes", parent.row, str(error))
                    continue
                if name_key(dish.name) in taken:
                    continue
                taken.add(name_key(dish.name))
                place = Placement(parent.course, parent.kind)
                packaged = name_key(parent.name) in self._packaged
                item = quiet._item(parent.row, dish, place, packaged=packaged)
                offers = tuple(_with_surcharge(offer, variant.surcharge) for offer in item.offers)
                self.menu.variants.append(
                    replace(
                        parent,
                        name=item.name,
                        offers=offers,
                        popularity=0.0,
                        dish=dish,
                        parent=k,
                        made_as=variant.name,
                    )
                )

    def add_terms(self) -> None:
        menu, terms = self.menu, self._event.terms

        def position(name: str) -> int | None:
            return menu.positions.get(name_key(name))

        for package in terms.packages:
            read = partial(pricing.read_package, package, position)
            if (offered := self._term(f"The package “{package.name}”", read)) and offered.slots:
                menu.packages.append(offered)
                menu.currency = menu.currency or pricing.price_a_head(package.price)[1]
        rates = (self._term("A charge", partial(pricing.read_charge, c)) for c in terms.charges)
        menu.charges = [rate for rate in rates if rate]
        separate = self._event.settings.separate_meal_price
        menu.separate_meal_price = self._term("A separate meal", lambda: cells.price(separate)[0])

    def _term(self, what: str, read: Callable[[], _T]) -> _T | None:
        try:
            return read()
        except cells.CellError as error:
            self._faults.add("dishes", None, f"{what}: {error}")
            return None

    def _item(self, row: int, dish: Dish, place: Placement, *, packaged: bool) -> MenuItem:
        name, cell = dish.name.strip(), self._faults.cell
        supplement = cell(
            "dishes", row, lambda: pricing.read_supplement(dish.supplement), pricing.Supplement()
        )
        is_sold_alone = not packaged or any(size.price.strip() for size in dish.sizes)
        offers = self._offers(row, dish, place) if is_sold_alone else ()
        if packaged:
            price = supplement.amount if supplement.is_for_each_portion else 0
            its_key = package_key(name) if offers else name
            offers += (Offer(its_key, "", Fraction(1), Option(0, price), in_package=True),)
        meals = tuple(dict.fromkeys(self._spelt(meal) for meal in dish.meals if meal.strip()))
        return MenuItem(
            row,
            name,
            self._spelt(place.course),
            meals or ("",),
            offers,
            cell("dishes", row, lambda: cells.popularity(dish.popularity), None),
            audience_of(dish),
            dish,
            place.kind,
            supplement,
        )

    def _spelt(self, name: str) -> str:
        """A course or a meal as it was first written."""
        return self._spellings.setdefault(name_key(name), name.strip())

    def _offers(self, row: int, dish: Dish, place: Placement) -> tuple[Offer, ...]:
        name = dish.name.strip()
        keys = size_keys(name, dish.sizes)
        if len(keys) > MOST_SIZES:
            self._faults.add("dishes", row, f"“{name}” has over {MOST_SIZES} sizes. Delete some.")
        elif len(set(map(name_key, keys))) < len(keys):
            text = f"Two sizes of “{name}” are alike. Give each a unit of its own."
            self._faults.add("dishes", row, text)
        offers = []
        for its_key, size in zip(keys, dish.sizes[:MOST_SIZES], strict=False):
            read = partial(self._serving_size, dish, size, place)
            serves = self._faults.cell("dishes", row, read, ServingSize(Fraction(1)))
            limits = self._limits(row, size)
            offers.append(Offer(its_key, size.unit.strip(), serves.people, limits, *serves[1:]))
        return tuple(offers)

    def _limits(self, row: int, size: Size) -> Option:
        def limit(text: str, column: str) -> int | None:
            if not text.strip():
                return None
            return self._faults.cell("dishes", row, lambda: cells.whole(text, column), None)

        at_least, at_most = limit(size.at_least, "At least") or 0, limit(size.at_most, "At most")
        minimum = limit(size.minimum_order, "Minimum order") or 1
        limits = Option(0, self._price(row, size.price), at_least, at_most, minimum)
        if at_most is not None and limits.raised(0) > at_most:
            text = (
                f"{limits.raised(0)} units must be ordered, but At most is {at_most}. Change one."
            )
            self._faults.add("dishes", row, text)
        return limits

    def _serving_size(self, dish: Dish, size: Size, place: Placement) -> ServingSize:
        """As the menu says, or the planner has answered, or as is usual for such pieces."""
        question = questions.unit_size(_unit_of(dish, size), [dish.name.strip()])
        answers = self._answers_of(dish.menu)
        answered = answers.choice(question.key) or answers.choice(questions.EVERY_UNIT)
        if len(self._first_dishes) > 1:
            question = questions.for_menu(question, dish.menu, self._first_dishes[dish.menu])
        names = (place.course or MAIN.course, dish.course, dish.section)
        a_head = next(filter(None, (self._pieces.get(key(name)) for name in names)), None)
        count = pieces.pieces_in(size.unit)
        if said := size.serves.strip() or answered:
            found = cells.serving_size(said)
            if found.pieces_a_head and a_head:
                return ServingSize(found.people * found.pieces_a_head / a_head, False, a_head)
            return found._replace(pieces_a_head=1) if count == found.people else found
        if not a_head and self._event.settings.suggest_plate:
            a_head = pieces.pieces_in_a_serving(dish, place.kind, size.unit, self._pizza_units)
        if count and a_head:
            return ServingSize(Fraction(count, a_head), False, a_head)
        if place.kind is not DRINK or feeds_several(question.words):
            self.menu.unsized.append(question)
        return ServingSize(Fraction(1))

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


def _unit_of(dish: Dish, size: Size) -> str:
    """With no unit of its own, a "Fruit platter" is sold by the platter."""
    if size.unit.strip() or not WORDS["feeds_several"].ending_of(dish.name):
        return size.unit.strip()
    return words_of(dish.name)[-1]


def _with_surcharge(offer: Offer, surcharge: int) -> Offer:
    """In a package, a variant costs its surcharge. Its other sizes have it in their prices."""
    if not offer.in_package:
        return offer
    return replace(offer, limits=replace(offer.limits, price=(offer.price or 0) + surcharge))


def _with_audiences_placed(items: list[MenuItem]) -> list[MenuItem]:
    """A dish for children or suppliers is a main unless it says otherwise.

    A menu of nothing else is for everyone.
    """
    open_to_all = [item for item in items if not item.audience and item.kind is not DRINK]
    if not open_to_all:
        return [replace(item, audience="") for item in items]
    courses = list(dict.fromkeys(item.course for item in open_to_all))
    mains = (course for course in courses if MAIN.headings.found_in(course))
    main = next(mains, courses[0] if len(courses) == 1 else "")
    return [replace(i, course=main) if i.audience and not i.course else i for i in items]


def _check_places(items: list[MenuItem], faults: Faults) -> None:
    courses: dict[str, set[str]] = {}
    items = [item for item in items if item.kind is not DRINK]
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
        if (
            need_prices
            and item.kind is not DRINK
            and any(offer.price is None for offer in item.offers)
        ):
            text = (
                f"“{item.name}” has no price. Give it one, or minimise servings in place of cost."
            )
            faults.add("dishes", item.row, text)
