"""The course that each dish is served in, and its kind.

Where the plate is suggested, a section such as "Rice and breads" is split by the kinds of its
dishes. Otherwise courses stay as they are listed, except that a drink never stands in for food.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from menusel.language import dish_kinds
from menusel.language.dish_kinds import DRINK, MAIN, DishKind
from menusel.language.text import key
from menusel.planning.model.event import Dish


class Placement(NamedTuple):
    course: str
    kind: DishKind


def as_listed(dishes: Sequence[Dish]) -> list[Placement]:
    kinds = list(map(_kind_of, dishes))
    has_food = {key(d.course) for d, kind in zip(dishes, kinds, strict=True) if kind is not DRINK}
    placements = []
    for dish, kind in zip(dishes, kinds, strict=True):
        if kind is DRINK:
            is_apart = dish.course.strip() and key(dish.course) not in has_food
            placements.append(Placement(dish.course if is_apart else DRINK.course, DRINK))
        else:
            placements.append(Placement(dish.course, _heading_kind(dish) or MAIN))
    return placements


def suggested(dishes: Sequence[Dish], kept_whole: Collection[str]) -> list[Placement]:
    """`kept_whole` has the keys of the courses and sections that the menu gives an amount for."""
    kinds = [
        (_heading_kind(d) or MAIN)
        if {key(d.course), key(d.section)} & {*kept_whole}
        else _kind_of(d)
        for d in dishes
    ]
    pairs = list(zip(dishes, kinds, strict=True))
    in_course: dict[str, Counter[DishKind]] = {}
    for dish, kind in pairs:
        in_course.setdefault(key(dish.course), Counter())[kind] += 1
    stays = [_stays(dish, kind, in_course[key(dish.course)]) for dish, kind in pairs]
    homes = {
        kind: dish.course
        for (dish, kind), kept in zip(pairs[::-1], stays[::-1], strict=True)
        if kept
    }
    placements = []
    for (dish, kind), kept in zip(pairs, stays, strict=True):
        if kind.apart and not _is_set_by_hand(dish) and key(dish.course) not in kept_whole:
            course = dish.name
        elif kept:
            course = dish.course
        else:
            course = homes.get(kind) or _new_course(kind, [d for d, k in pairs if k is kind])
        placements.append(Placement(course, kind))
    return placements


def _heading_kind(dish: Dish) -> DishKind | None:
    """A reader files any unfamiliar section under the mains, so there the section says more."""
    of_course = dish_kinds.kind_of_heading(dish.course)
    if _is_set_by_hand(dish):
        return of_course
    of_section = dish_kinds.kind_of_heading(dish.section)
    if of_course in (None, MAIN) or (of_section and (of_course.beside or of_section.passed)):
        return of_section or of_course
    return of_course


def _kind_of(dish: Dish) -> DishKind:
    heading, named = _heading_kind(dish), dish_kinds.kind_of_name(dish.name)
    if named is None or (heading and _is_set_by_hand(dish) and named.kind is not DRINK):
        return heading or MAIN
    if heading and heading.beside:
        return named.kind if named.kind.beside or named.kind is DRINK else heading
    if dish_kinds.is_main_by_name(dish.name) and not named.is_whole_name:
        return heading or MAIN
    if heading is None or (heading is MAIN and named.is_plain) or named.kind is DRINK:
        return named.kind
    return heading


def _stays(dish: Dish, kind: DishKind, beside_it: Counter[DishKind]) -> bool:
    """Whether a dish keeps the name of the course that it is listed in."""
    if not dish.course.strip() or (kind is DRINK and len(beside_it) > 1):
        return False
    named = dish_kinds.kinds_of_heading(dish.course)
    if _is_set_by_hand(dish) or (len(beside_it) == 1 and named != [MAIN]):
        return True
    if not named:
        return kind is (MAIN if MAIN in beside_it else beside_it.most_common(1)[0][0])
    return [each for each in named if each in beside_it] == [kind]


def _new_course(kind: DishKind, dishes: Sequence[Dish]) -> str:
    named = (dish_kinds.kind_of_name(dish.name) for dish in dishes)
    titles = list(dict.fromkeys(each.title for each in named if each and each.kind is kind))
    return " or ".join(titles).capitalize() or kind.course


def _is_set_by_hand(dish: Dish) -> bool:
    return bool(dish.course.strip()) and any(edit.field == "course" for edit in dish.edited)
