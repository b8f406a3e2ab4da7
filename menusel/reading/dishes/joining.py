"""One dish that a menu lists several times: in several sizes, or at several meals."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from menusel.planning.model.bounds import MOST_DISHES
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish, Size
from menusel.planning.model.menu import MOST_SIZES, name_key, size_keys
from menusel.planning.model.terms import Slot
from menusel.reading.dishes.terms import unique
from menusel.reading.dishes.words import finder
from menusel.reading.preview import Preview

JOINED = "another size or meal of a dish above, and joined to it"


def check_count(dishes: int, name: str) -> None:
    if dishes > MOST_DISHES:
        raise InputError(f"{name} has over {MOST_DISHES} dishes. Delete some.")


def with_sizes(dish: Dish, sizes: Sequence[Size]) -> Dish:
    first, *others = sizes
    fields = {name: getattr(first, name) for name in first.__struct_fields__}
    return replace(dish, **fields, other_sizes=tuple(others))


def join_sizes_in_names(preview: Preview[Dish]) -> None:
    """Neighbours such as "Regular chips" and "Large chips" become sizes of one dish."""
    rows = preview.rows
    sized = [_size_in_name(dish) for dish in rows]
    for k, (name, unit) in enumerate(sized):
        near = (at for at in (k - 1, k + 1) if 0 <= at < len(rows))
        if unit and any(
            name_key(sized[at][0]) == name_key(name)
            and sized[at][1] != unit
            and (rows[at].section, rows[at].labels) == (rows[k].section, rows[k].labels)
            for at in near
        ):
            rows[k] = replace(rows[k], name=name, unit=unit)


def _size_in_name(dish: Dish) -> tuple[str, str]:
    found = finder("dishes", "grades").search(dish.name)
    if not found or dish.unit or dish.other_sizes or not dish.price:
        return dish.name, ""
    rest = re.sub(r"\(\s*\)", "", dish.name[: found.start()] + dish.name[found.end() :])
    return " ".join(rest.split()).strip(" ,:-–"), found[0].lower()


def join_repeats(preview: Preview[Dish], *, copies_too: bool = False) -> None:
    """A mere copy in a table is kept, to be pointed out. A web page repeats its favourites."""
    listed = list(zip(preview.numbers, preview.rows, strict=True))
    preview.numbers, preview.rows = [], []
    places: dict[str, int] = {}
    seen = set()
    for number, dish in listed:
        listing = name_key(dish.name), dish.sizes, dish.meals
        may_join = copies_too or listing not in seen
        seen.add(listing)
        at = places.setdefault(name_key(dish.name), len(preview.rows))
        first = preview.rows[at] if at < len(preview.rows) and dish.name else None
        if first and may_join and (both := _joined(first, dish)):
            preview.rows[at] = both
            preview.left_out.append((number, JOINED))
        elif first and dish.meals and dish.meals != first.meals:
            preview.add(number, replace(dish, name=f"{dish.name} (at {', '.join(dish.meals)})"))
        else:
            preview.add(number, dish)
    check_count(len(preview.rows), preview.source)
    _rename_in_slots(preview)


def _rename_in_slots(preview: Preview[Dish]) -> None:
    """A dish that was joined to an earlier one now goes by that one's spelling."""
    names = {name_key(dish.name): dish.name for dish in reversed(preview.rows)}

    def renamed(slot: Slot) -> Slot:
        return replace(slot, dishes=unique(names[name_key(name)] for name in slot.dishes))

    packages = (replace(p, slots=tuple(map(renamed, p.slots))) for p in preview.terms.packages)
    preview.terms = replace(preview.terms, packages=tuple(packages))


def _joined(first: Dish, again: Dish) -> Dish | None:
    sizes = [s for s in dict.fromkeys((*first.sizes, *again.sizes)) if s != Size()] or [Size()]
    meals = unique((*first.meals, *again.meals))
    distinct = len(set(size_keys("", sizes))) == len(sizes) <= MOST_SIZES
    courses = {name_key(dish.course) for dish in (first, again)} - {""}
    if not distinct or len(courses) > 1 or first.audience != again.audience:
        return None
    both = with_evidence(first, again)
    return replace(
        with_sizes(both, sizes),
        meals=meals,
        popularity=first.popularity or again.popularity,
        variants=first.variants or again.variants,
        supplement=first.supplement or again.supplement,
    )


def with_evidence(first: Dish, again: Dish) -> Dish:
    """All that speaks against either, and only what speaks for both, unless one is left blank."""
    told = [d for d in (first, again) if d.card != Dish(d.name).card] or [first]
    listed = all(dish.contains for dish in told)
    contents = unique(term for dish in told for term in dish.contains)
    labels = unique(label for dish in told for label in dish.labels)
    return replace(
        first,
        labels=unique(
            label if all(label in d.labels for d in told) else f"{label.rstrip('?')}?"
            for label in labels
        ),
        contains=contents * listed,
        may_contain=unique((*first.may_contain, *again.may_contain, *contents * (not listed))),
        also_has=unique((*first.also_has, *again.also_has)),
        chart_free=tuple(food for food in told[0].chart_free if food in told[-1].chart_free),
        description=". ".join(unique(filter(None, (first.description, again.description)))),
    )


def with_chart_row(dish: Dish, row: Dish) -> Dish:
    """A chart adds to what the menu says of a dish, and the rules ask about any clash."""
    return replace(
        dish if dish.sizes != (Size(),) else with_sizes(dish, row.sizes),
        labels=unique((*dish.labels, *row.labels)),
        contains=unique((*dish.contains, *row.contains)),
        may_contain=unique((*dish.may_contain, *row.may_contain)),
        also_has=unique((*dish.also_has, *row.also_has)),
        chart_free=row.chart_free,
        description=". ".join(filter(None, (dish.description, row.description))),
    )
