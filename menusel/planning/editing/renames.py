"""Orders, packages' slots and Can eat name their dishes, and follow them when they are renamed."""

from collections.abc import Iterator, Sequence
from functools import cache

from msgspec.structs import replace

from menusel.planning.facts.bought import as_bought, is_sold_alone, keys_today
from menusel.planning.facts.subjects import dishes_by_id
from menusel.planning.model.event import BookedPlate, Dish, Event, OrderLine, Placed
from menusel.planning.model.menu import name_key, package_key, size_keys
from menusel.planning.model.terms import Package, Terms

Names = dict[str, str]
"""The new name for the key of each old one."""


def names_followed(before: Event, after: Event) -> Event:
    old, new = dishes_by_id(before.dishes), dishes_by_id(after.dishes)
    names = {
        name_key(was.name): now.name
        for its_id, was in old.items()
        if (now := new.get(its_id)) and now.name != was.name
    }
    if names:
        after = _with_names(after, names)
    return keys_followed(before, after)


def keys_followed(before: Event, after: Event) -> Event:
    """Each line of an order stays on its size. One that was bought never moves to another."""
    if not (after.order or after.pinned or after.placed):
        return after
    was, now = as_bought(before), as_bought(after)
    old, new = dishes_by_id(was.dishes), dishes_by_id(now.dishes)
    keys: Names = {}
    for its_id in old.keys() & new.keys():
        sizes = _size_pairs(old[its_id], new[its_id])
        alone = [is_sold_alone(e.terms, d[its_id.parent]) for e, d in ((was, old), (now, new))]
        keys |= {name_key(a): b for a, b in sizes if all(alone)}
        in_package = [
            package_key(dish.name) if is_alone else dish.name
            for dish, is_alone in zip((old[its_id], new[its_id]), alone, strict=True)
        ]
        keys[name_key(in_package[0])] = in_package[1]
    keys |= {name_key(bought.key): its_key for bought, its_key in keys_today(after)}
    placed = after.placed and replace(
        after.placed,
        order=_lines(after.placed.order, keys),
        sizes=tuple(replace(b, key=_named(b.key, keys)) for b in after.placed.sizes),
    )
    order, pinned = _lines(after.order, keys), _lines(after.pinned, keys)
    return replace(after, order=order, pinned=pinned, placed=placed)


def with_dishes_named(terms: Terms, names: Names) -> Terms:
    return replace(terms, packages=tuple(_package(each, names) for each in terms.packages))


def _with_names(event: Event, names: Names) -> Event:
    return replace(
        event,
        guests=tuple(
            replace(g, can_eat=_all_named(g.can_eat, names)) if g.can_eat else g
            for g in event.guests
        ),
        terms=with_dishes_named(event.terms, names),
        meals=tuple(replace(meal, picks=_all_named(meal.picks, names)) for meal in event.meals),
        dishes=tuple(replace(d, variant_of=_named(d.variant_of, names)) for d in event.dishes),
        placed=event.placed and _placed(event.placed, names),
    )


def _named(name: str, names: Names) -> str:
    return names.get(name_key(name), name)


def _all_named(old: Sequence[str], names: Names) -> tuple[str, ...]:
    return tuple(_named(name, names) for name in old)


def _package(package: Package, names: Names) -> Package:
    slots = (replace(slot, dishes=_all_named(slot.dishes, names)) for slot in package.slots)
    return replace(package, slots=tuple(slots))


def _lines(order: Sequence[OrderLine], keys: Names) -> tuple[OrderLine, ...]:
    return tuple(replace(line, dish=_named(line.dish, keys)) for line in order)


def _size_pairs(was: Dish, now: Dish) -> Iterator[tuple[str, str]]:
    """Each size's old key and its new one. A size is known by its unit, or by what it feeds."""
    old = dict(zip(size_keys(was.name, was.sizes), was.sizes, strict=True))
    new = dict(zip(size_keys(now.name, now.sizes), now.sizes, strict=True))
    for field in ("unit", "serves"):
        for key, size in list(old.items()):
            mark = name_key(getattr(size, field))
            alike = [k for k, other in new.items() if name_key(getattr(other, field)) == mark]
            if len(alike) == 1 and (mark or field == "serves"):
                del old[key], new[alike[0]]
                yield key, alike[0]
    if len(old) == len(new):
        yield from zip(old, new, strict=True)


def _placed(placed: Placed, names: Names) -> Placed:
    @cache
    def plate(old: BookedPlate) -> BookedPlate:
        return replace(old, parts=tuple((_named(name, names), n) for name, n in old.parts))

    bookings = (
        replace(b, plates=tuple(map(plate, b.plates)), forgone=_all_named(b.forgone, names))
        for b in placed.bookings
    )
    return replace(
        placed,
        bookings=tuple(bookings),
        sizes=tuple(replace(b, dish=_named(b.dish, names)) for b in placed.sizes),
        packages=tuple(replace(b, package=_package(b.package, names)) for b in placed.packages),
    )
