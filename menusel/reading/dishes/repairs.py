"""Mending what was read from a written menu, so that a misreading is a note and never a refusal."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from msgspec.structs import replace

from menusel.planning.model import cells
from menusel.planning.model.event import Dish, Size
from menusel.planning.model.menu import MOST_SIZES, name_key, size_keys
from menusel.reading.dishes import courses, joining
from menusel.reading.dishes.offers.variants import can_be_made
from menusel.reading.dishes.terms import unique
from menusel.reading.preview import Preview

_MOST_NAMED = 4


def repair(preview: Preview[Dish]) -> None:
    currencies = Counter(_currency(size.price) for dish in preview.rows for size in dish.sizes)
    usual = next((sign for sign, _ in currencies.most_common() if sign), "")
    meals = unique(meal for dish in preview.rows for meal in dish.meals)
    named = unique(dish.course for dish in preview.rows if dish.course)
    mains = (course for course in named if courses.kind_of_heading(course) == courses.MAIN)
    main = next(mains, courses.MAIN if named else "")
    taken, noted = set[str](), defaultdict[str, list[str]](list)
    for at, dish in enumerate(preview.rows):
        notes: list[str] = []
        dish = joining.with_sizes(dish, _told_apart([*_readable(dish, usual, notes)], notes))
        dish = replace(
            dish,
            name=_free_name(dish.name, taken, notes),
            course=dish.course or ("" if dish.audience else main),
            meals=dish.meals or meals,
            variants=tuple(text for text in dish.variants if can_be_made(dish, text)),
        )
        preview.rows[at] = dish
        for note in dict.fromkeys(notes):
            noted[note].append(f"“{dish.name}”")
    for note, names in noted.items():
        more = f" and {len(names) - _MOST_NAMED} more" if names[_MOST_NAMED:] else ""
        preview.notes.append(f"{', '.join(names[:_MOST_NAMED])}{more}: {note}")


def _free_name(name: str, taken: set[str], notes: list[str]) -> str:
    free, number = name if name_key(name) else "Unnamed dish", 1
    while name_key(free) in taken:
        number += 1
        free = f"{name} ({number})"
    if number > 1:
        notes.append("the name is listed more than once. Delete one if they are the same.")
    taken.add(name_key(free))
    return free


def _readable(dish: Dish, currency: str, notes: list[str]) -> Iterator[Size]:
    for size in dish.sizes:
        if not _reads(cells.price, size.price) or _currency(size.price) not in ("", currency):
            notes.append(f"the price “{size.price}” could not be used. Type it in.")
            size = replace(size, price="")
        if size.serves and not _reads(cells.serving_size, size.serves):
            notes.append(f"“serves {size.serves}” could not be used. Type it in.")
            size = replace(size, serves="")
        yield size if size.minimum_order.strip("0") else replace(size, minimum_order="")


def _told_apart(sizes: list[Size], notes: list[str]) -> list[Size]:
    sizes = list(dict.fromkeys(sizes))
    if len(sizes) > MOST_SIZES:
        notes.append(f"only the first {MOST_SIZES} prices were kept.")
        sizes = sizes[:MOST_SIZES]
    keys = list(map(name_key, size_keys("", sizes)))
    if len(set(keys)) < len(keys):
        notes.append("the sizes could not be told apart, so they were numbered. Check them.")
        return [replace(s, unit=f"{s.unit or 'size'} {k}") for k, s in enumerate(sizes, 1)]
    return sizes


def _reads(read: Callable[[str], object], text: str) -> bool:
    try:
        read(text)
    except cells.CellError:
        return False
    return True


def _currency(price: str) -> str:
    return cells.price(price)[1][-1:] if _reads(cells.price, price) else ""
