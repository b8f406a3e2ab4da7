"""The sizes and packages of a placed order, which stay as they were bought."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache

from msgspec.structs import replace

from menusel.diet import questions
from menusel.language.text import key
from menusel.planning.facts.subjects import DishId, dishes_by_id, ids_by_name
from menusel.planning.model import cells
from menusel.planning.model.event import BoughtSize, Dish, Event, OrderLine, Placed, Size
from menusel.planning.model.menu import MOST_SIZES, name_key, size_keys
from menusel.planning.model.terms import Slot, Terms

_AS_ORDERED = ", as ordered"


@lru_cache(16)
def as_bought(event: Event) -> Event:
    """The event, with any size or package of its placed order that the menu no longer has."""
    if (placed := event.placed) is None or not (placed.sizes or placed.packages):
        return event
    ids, withdrawn = ids_by_name(event.dishes), dict[int, list[BoughtSize]]()
    rows = {dish.id: dish for dish in event.dishes}
    for bought in placed.sizes:
        its_id = ids.get(name_key(bought.dish))
        if its_id and _place_of(event, rows[its_id.dish], bought.size) is None:
            withdrawn.setdefault(its_id.dish, []).append(bought)
    dishes = (
        _with_sizes(dish, withdrawn[dish.id], placed) if dish.id in withdrawn else dish
        for dish in event.dishes
    )
    event = replace(event, dishes=tuple(dishes))
    terms = _with_packages(event.terms, placed)
    names = {name_key(bought.dish) for bought in placed.sizes}
    trays = (dish for dish in event.dishes if name_key(dish.name) in names)
    unpriced = {name_key(dish.name) for dish in trays if not is_sold_alone(terms, dish)}
    return replace(event, terms=_without_dishes(terms, unpriced))


def sizes_in(event: Event, lines: Iterable[OrderLine]) -> tuple[BoughtSize, ...]:
    """What each line of an order stands for today. One that the menu lacks stays as it was."""
    keys = {name_key(line.dish) for line in lines}
    earlier = event.placed.sizes if event.placed else ()
    sizes = {name_key(bought.key): bought for bought in earlier if name_key(bought.key) in keys}
    event = as_bought(event)
    dishes = dishes_by_id(event.dishes)
    for its_id, dish in dishes.items():
        parent = dishes[its_id.parent]
        prices = {(size.unit, size.serves): size.price for size in parent.sizes}
        for its_key, size in zip(size_keys(dish.name, dish.sizes), dish.sizes, strict=True):
            if name_key(its_key) in keys and is_sold_alone(event.terms, parent):
                unit, price = size.unit.removesuffix(_AS_ORDERED), prices[size.unit, size.serves]
                sold = Size(unit, _serves(event, dish, size), price)
                sizes[name_key(its_key)] = BoughtSize(its_key, parent.name, sold, its_id.variant)
    return tuple(sizes.values())


def keys_today(event: Event) -> Iterator[tuple[BoughtSize, str]]:
    """Each size that was bought, with its key on the menu as that now stands."""
    dishes, ids = dishes_by_id(as_bought(event).dishes), ids_by_name(event.dishes)
    for bought in event.placed.sizes if event.placed else ():
        parent = ids.get(name_key(bought.dish))
        dish = parent and dishes.get(DishId(parent.dish, bought.variant))
        if dish and (place := _place_of(event, dish, bought.size)) is not None:
            yield bought, size_keys(dish.name, dish.sizes)[place]


def is_sold_alone(terms: Terms, dish: Dish) -> bool:
    """A dish in a package is sold on its own too only if it has a price."""
    slots = (slot for package in terms.packages for slot in package.slots)
    is_packaged = any(name_key(dish.name) in map(name_key, slot.dishes) for slot in slots)
    return not is_packaged or any(size.price.strip() for size in dish.sizes)


def _place_of(event: Event, dish: Dish, bought: Size) -> int | None:
    """Which of a dish's sizes is the one that was bought.

    A unit that is now said to feed fewer is believed, and one that is said to feed more is not.
    """
    fed, alike = _people(bought.serves), []
    for k, size in enumerate(dish.sizes):
        is_same_unit = key(size.unit.removesuffix(_AS_ORDERED)) == key(bought.unit)
        now = _people(_serves(event, dish, size))
        if fed is not None and now == fed:
            alike.append((0 if is_same_unit else 2, k))
        elif is_same_unit and (fed is None or (now is not None and now < fed)):
            alike.append((1, k))
    return min(alike)[1] if alike else None


def _serves(event: Event, dish: Dish, size: Size) -> str:
    """As the menu says, or else as the planner has answered."""
    if size.serves.strip():
        return size.serves.strip()
    answers = questions.of_menu(event.answers, dish.menu)
    said = answers.choice(questions.unit_size(size.unit).key)
    return said or answers.choice(questions.EVERY_UNIT) or ""


def _people(serves: str) -> Fraction | None:
    try:
        return cells.serving_size(serves).people if serves else None
    except cells.CellError:
        return None


def _with_sizes(dish: Dish, withdrawn: list[BoughtSize], placed: Placed) -> Dish:
    """No more of a withdrawn size can be had than was bought."""
    units = {key(size.unit) for size in dish.sizes} - {""}
    most: dict[Size, int] = {}
    for bought in withdrawn:
        size = bought.size
        if key(size.unit) in units:
            size = replace(size, unit=size.unit + _AS_ORDERED)
        elif not (size.unit or size.serves):
            size = replace(size, serves="1")
        lines = (line for line in placed.order if name_key(line.dish) == name_key(bought.key))
        quantities = (int(x.quantity) for x in lines if re.fullmatch(r"\d{1,9}", x.quantity))
        most[size] = max([most.get(size, 0), *quantities])
    kept = [replace(size, at_most=str(units)) for size, units in most.items()]
    room = max(0, MOST_SIZES - 1 - len(kept))
    first, *others = (*dish.sizes[:1], *dish.sizes[1:][:room], *kept)
    fields = {field: getattr(first, field) for field in Size.__struct_fields__}
    return replace(dish, **fields, other_sizes=tuple(others))


def _with_packages(terms: Terms, placed: Placed) -> Terms:
    """A newer menu changes no package that was bought, though the planner can correct it."""
    packages = {key(package.name): package for package in terms.packages}
    for bought in placed.packages:
        now = packages.get(key(bought.package.name))
        if now is None or not now.typed:
            packages[key(bought.package.name)] = bought.package
    return replace(terms, packages=tuple(packages.values())) if placed.packages else terms


def _without_dishes(terms: Terms, names: set[str]) -> Terms:
    """A dish that was bought on its own does not become a serving in a newer package."""

    def without(slot: Slot) -> Slot:
        return replace(slot, dishes=tuple(d for d in slot.dishes if name_key(d) not in names))

    packages = (replace(each, slots=tuple(map(without, each.slots))) for each in terms.packages)
    return replace(terms, packages=tuple(packages))
