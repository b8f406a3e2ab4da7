"""Answers, rulings and orders follow a dish or a guest through a change to its row.

They are stored under names, so that an event file can be read. Ids say whose name has changed.
"""

from collections.abc import Iterator, Sequence
from functools import cache

from msgspec.structs import replace

from menusel.diet import questions
from menusel.diet.records import Answer
from menusel.diet.verdicts import renames
from menusel.planning.model.event import BookedPlate, Dish, Event, OrderLine, Overrule, Placed
from menusel.planning.model.menu import name_key, package_key, size_keys
from menusel.planning.model.rows import name_in_row
from menusel.planning.model.terms import Package, Terms
from menusel.planning.model.variants import variant_rows
from menusel.planning.survey import basis_of

Changes = dict[str, tuple[Dish, Dish | None, str]]
"""By a dish's old name: the dish as it was, as it is, and its new name."""


def dishes_followed(before: Event, after: Event) -> Event:
    """What counted against a dish always stays. What cleared it lapses when the dish changes."""
    old, new = _by_id(before.dishes), _by_id(after.dishes)
    changes: Changes = {}
    keys: dict[str, str] = {}
    for number, (was, name) in old.items():
        now, new_name = new.get(number, (None, name))
        if now is None or now.card != was.card or new_name != name:
            changes[name] = was, now, new_name
        if now is not None:
            keys |= {name_key(a): b for a, b in _size_pairs(was, name, now, new_name) if a != b}
    if not (changes or keys):
        return after
    names = {name_key(name): new_name for name, (*_, new_name) in changes.items()}
    answers = sorted(_answers(after.answers, changes), key=questions.counts_against)
    after = replace(
        after,
        answers=tuple({(a.key, a.dish): a for a in answers}.values()),
        guests=tuple(
            replace(g, can_eat=_named(g.can_eat, names)) if g.can_eat else g for g in after.guests
        ),
        order=_lines(after.order, keys),
        pinned=_lines(after.pinned, keys),
        terms=with_dishes_named(after.terms, names),
        meals=tuple(replace(meal, picks=_named(meal.picks, names)) for meal in after.meals),
        dishes=tuple(
            replace(d, variant_of=names[name_key(d.variant_of)])
            if name_key(d.variant_of) in names
            else d
            for d in after.dishes
        ),
        placed=after.placed and _placed(after.placed, keys, names),
    )
    return replace(
        after, overrules=tuple(_ruling(o, changes, before, after) for o in after.overrules)
    )


def guests_followed(before: Event, after: Event) -> Event:
    """A ruling against a dish follows a guest's new name. One in its favour may be for another."""
    named = {overrule.guest for overrule in after.overrules if overrule.guest}
    if not named:
        return after
    was, now = _guest_names(before), _guest_names(after)
    moves = [
        (name, now[k]) for k, name in was.items() if name in named and now.get(k, name) != name
    ]
    left = {name for name, _ in moves} - set(now.values())
    kept = [o for o in after.overrules if o.suits or o.guest not in left]
    moved = [
        replace(o, guest=new)
        for o in after.overrules
        for old, new in moves
        if o.guest == old and not o.suits
    ]
    return replace(after, overrules=tuple(dict.fromkeys((*kept, *moved))))


def _guest_names(event: Event) -> dict[int, str]:
    return {guest.id: name_in_row(guest, row) for row, guest in enumerate(event.guests)}


def _named(old: Sequence[str], names: dict[str, str]) -> tuple[str, ...]:
    return tuple(names.get(name_key(name), name) for name in old)


def with_dishes_named(terms: Terms, names: dict[str, str]) -> Terms:
    """`names` has the new name for the key of each old one."""

    def renamed(package: Package) -> Package:
        slots = (replace(slot, dishes=_named(slot.dishes, names)) for slot in package.slots)
        return replace(package, slots=tuple(slots))

    return replace(terms, packages=tuple(map(renamed, terms.packages)))


def _by_id(dishes: Sequence[Dish]) -> dict[tuple[int, str], tuple[Dish, str]]:
    """While a dish has no name of its own, its id stands in, so that nothing passes to another.

    A variant is known by its parent's id and its own words.
    """
    found, taken = {}, {""}
    for dish in dishes:
        name = f"#{dish.id}" if name_key(dish.name) in taken else dish.name.strip()
        found[dish.id, ""] = dish, name
        for words, variant in variant_rows(replace(dish, name=name)).items():
            found[dish.id, words] = variant, variant.name
        taken.add(name_key(dish.name))
    return found


def _answers(answers: Sequence[Answer], changes: Changes) -> Iterator[Answer]:
    for given in answers:
        name = next((name for name in changes if questions.is_about(given, name)), None)
        if questions.names_a_choice(given):
            dishes = tuple(changes[v][2] if v in changes else v for v in given.value)
            chosen = replace(given, value=dishes)
            yield chosen if name is None else questions.renamed(chosen, name, changes[name][2])
        elif name is None:
            yield given
        elif questions.counts_against(given) or _still_clears(given, *changes[name][:2]):
            yield questions.renamed(given, name, changes[name][2])


def _still_clears(given: Answer, was: Dish, now: Dish | None) -> bool:
    if now is None or replace(now.card, name=was.name) != was.card:
        return False
    return not renames.speaks_against(was.name, now.name, given)


def _ruling(overrule: Overrule, changes: Changes, before: Event, after: Event) -> Overrule:
    if overrule.dish not in changes:
        return overrule
    was, now, name = changes[overrule.dish]
    holds = (
        now is not None
        and overrule.basis == basis_of(before, was, overrule.dish)
        and replace(now.card, name=was.name) == was.card
        and not renames.says_more(was.name, now.name)
    )
    return replace(overrule, dish=name, basis=basis_of(after, now, name) if now and holds else "")


def _lines(order: Sequence[OrderLine], keys: dict[str, str]) -> tuple[OrderLine, ...]:
    return tuple(replace(line, dish=keys.get(name_key(line.dish), line.dish)) for line in order)


def _size_pairs(was: Dish, name: str, now: Dish, new_name: str) -> Iterator[tuple[str, str]]:
    """Each size's old key and its new one. A size is known by its unit, or by what it feeds."""
    old = dict(zip(size_keys(name, was.sizes), was.sizes, strict=True))
    new = dict(zip(size_keys(new_name, now.sizes), now.sizes, strict=True))
    for field in ("unit", "serves"):
        for key, size in list(old.items()):
            mark = name_key(getattr(size, field))
            alike = [k for k, other in new.items() if name_key(getattr(other, field)) == mark]
            if len(alike) == 1 and (mark or field == "serves"):
                del old[key], new[alike[0]]
                yield key, alike[0]
    if len(old) == len(new):
        yield from zip(old, new, strict=True)
    yield package_key(name), package_key(new_name)


def _placed(placed: Placed, keys: dict[str, str], names: dict[str, str]) -> Placed:
    def named(name: str) -> str:
        return names.get(name_key(name), name)

    @cache
    def plate(old: BookedPlate) -> BookedPlate:
        return replace(old, parts=tuple((named(name), amount) for name, amount in old.parts))

    bookings = (
        replace(b, plates=tuple(map(plate, b.plates)), forgone=tuple(map(named, b.forgone)))
        for b in placed.bookings
    )
    return replace(placed, order=_lines(placed.order, keys), bookings=tuple(bookings))
