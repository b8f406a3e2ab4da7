"""A dish's row from a newer menu. A withdrawn label goes, and a blank erases no allergen."""

import re
from collections.abc import Callable, Sequence, Set

from msgspec.structs import replace

from menusel.diet.verdicts.bearing import is_respelling, says_more
from menusel.planning.editing.hand_edits import is_edited, last_read
from menusel.planning.facts.subjects import without_codes
from menusel.planning.meals.attendance import meal_key, served_meals
from menusel.planning.merging.fields import (
    Change,
    merged_list,
    told,
    with_edits_against,
)
from menusel.planning.merging.pairing import Marks, comparable
from menusel.planning.model.event import Dish, Event

_WORD = re.compile(r"[^\W_]+")
_SIZE = ("unit", "serves", "price", "at_least", "at_most", "minimum_order", "other_sizes")
_PLACE = ("course", "section", "audience", "meals", "variant_of")
_PLAIN = ("name", "description", "popularity", "supplement", *_PLACE, *_SIZE)
_AGAINST = ("contains", "may_contain", "also_has")
_CLEARING = ("labels", "chart_free", "variants")
_SHOWN: dict[str, Callable[[Dish], str]] = {
    "Name": lambda d: d.name,
    "Labels": lambda d: ", ".join(sorted(d.labels)),
    "Contents": lambda d: ", ".join(sorted(d.contains)),
    "May contain": lambda d: ", ".join(sorted(d.may_contain)),
    "Also has": lambda d: ", ".join(sorted(d.also_has)),
    "Unmarked on the chart": lambda d: ", ".join(sorted(d.chart_free)),
    "Price": lambda d: " / ".join(size.price for size in d.sizes),
    "Serves": lambda d: " / ".join(size.serves for size in d.sizes),
    "Unit": lambda d: " / ".join(size.unit for size in d.sizes),
    "At least": lambda d: _of_each_size(d, "at_least"),
    "At most": lambda d: _of_each_size(d, "at_most"),
    "Minimum order": lambda d: _of_each_size(d, "minimum_order"),
    "Description": lambda d: d.description,
    "Variants": lambda d: ", ".join(d.variants),
    "Supplement": lambda d: d.supplement,
    "Course": lambda d: d.course,
    "Section": lambda d: d.section,
    "Variant of": lambda d: d.variant_of,
    "Meals": lambda d: ", ".join(d.meals),
    "Popularity": lambda d: d.popularity,
    "For": lambda d: d.audience,
}


class DishMerger:
    """A menu that names its meals says nothing of the others, whose dishes are left as they are."""

    def __init__(self, event: Event, menu: Sequence[Dish]) -> None:
        # A file with no labels at all, such as a price list, withdraws none.
        self._stated = [f for f in (*_AGAINST, *_CLEARING) if any(getattr(d, f) for d in menu)]
        if "labels" in self._stated and "variants" not in self._stated:
            self._stated.append("variants")  # A menu that says what suits whom has withdrawn them.
        self._meals = {meal_key(meal) for dish in menu for meal in dish.meals}
        self._spellings = {meal_key(meal): meal for meal in served_meals(event)}
        dishes = [dish for dish in event.dishes if not dish.is_blank]
        self._usual_meals = dishes[0].meals if len({d.meals for d in dishes}) == 1 else ()
        elsewhere = {comparable(dish.name): dish for dish in dishes if not self.is_missed(dish)}
        self.new = [self._placed(dish, elsewhere.get(comparable(dish.name))) for dish in menu]
        names = {comparable(dish.name) for dish in self.new}
        self.old = [
            dish for dish in dishes if self.is_missed(dish) or comparable(dish.name) in names
        ]

    def _placed(self, dish: Dish, namesake: Dish | None) -> Dish:
        """Another meal's dish is the same one unless it is described or sold differently."""
        dish = replace(dish, meals=tuple(self._spellings.get(meal_key(m), m) for m in dish.meals))
        if namesake is None:
            return dish
        said = (
            f for f in (*_AGAINST, *_CLEARING, *_SIZE, "description", "course") if getattr(dish, f)
        )
        if all(getattr(dish, f) in (getattr(namesake, f), last_read(namesake, f)) for f in said):
            return dish
        return replace(dish, name=f"{dish.name} (at {', '.join(dish.meals)})")

    def marks(self, dishes: Sequence[Dish]) -> list[Marks]:
        names = ((comparable(last_read(d, "name")), d.name) for d in dishes)
        return [
            Marks(read or comparable(own), other_name=comparable(without_codes(own)))
            for read, own in names
        ]

    def newcomer(self, dish: Dish) -> Change[Dish]:
        return Change(replace(dish, meals=dish.meals or self._usual_meals))

    def is_missed(self, dish: Dish) -> bool:
        """Whether this menu would be expected to list it."""
        meals = {meal_key(meal) for meal in (*dish.meals, *last_read(dish, "meals"))}
        return not (self._meals and meals) or not self._meals.isdisjoint(meals)

    def gone(self, dish: Dish) -> Dish | None:
        others = self._other_meals(dish.meals)
        return (
            replace(dish, meals=others) if self._meals and others != dish.meals and others else None
        )

    def _other_meals(self, meals: Sequence[str]) -> tuple[str, ...]:
        return tuple(meal for meal in meals if meal_key(meal) not in self._meals)

    def merged(self, old: Dish, new: Dish, lifted: Set[str]) -> Change[Dish]:
        if not self.is_missed(old):
            row = replace(old, meals=(*old.meals, *new.meals))
            return Change(row, (f"Also at {', '.join(new.meals)}",))
        if new.meals:
            new = replace(new, meals=(*self._other_meals(last_read(old, "meals")), *new.meals))
        filled = [field for field in _PLAIN if getattr(new, field)]
        taken = {field: getattr(new, field) for field in filled if not is_edited(old, field)}
        taken |= _newer_words(old, new)
        if new.unit and [s.unit for s in new.sizes] != [s.unit for s in old.sizes]:
            # The figures of one size say nothing of another.
            taken |= {field: getattr(new, field) for field in _SIZE}
        taken |= {field: merged_list(old, new, field) for field in self._stated}
        if new.meals:
            taken["meals"] = merged_list(old, new, "meals")
        row = replace(old, **taken)
        had = [term for field in _AGAINST for term in getattr(old, field)]
        if not new.contains and not new.chart_free:
            has = {"none", *(term.casefold() for field in _AGAINST for term in getattr(row, field))}
            row = replace(
                row, also_has=(*row.also_has, *(t for t in had if t.casefold() not in has))
            )
        known = {"none", *map(str.casefold, had)}
        gained = (t for field in _AGAINST for t in getattr(row, field) if t.casefold() not in known)
        details = [
            line for label, text in _SHOWN.items() for line in told(label, text(old), text(row))
        ]
        row = with_edits_against(row, new, [*filled, *self._stated])
        return Change(row, tuple(details), tuple(dict.fromkeys(gained)))


def _of_each_size(dish: Dish, field: str) -> str:
    figures = [getattr(size, field) for size in dish.sizes]
    return " / ".join(figures) if any(figures) else ""


def _newer_words(old: Dish, new: Dish) -> dict[str, str]:
    """What a newer menu says of a dish is never hidden by the planner's edit of the older words."""
    taken, was = {}, last_read(old, "description")
    if is_edited(old, "description") and new.description not in ("", was, old.description):
        taken["description"] = _description(was, old.description, new.description)
    was = last_read(old, "name")
    if is_edited(old, "name") and says_more(was, new.name) and says_more(old.name, new.name):
        taken["name"] = new.name
    return taken


def _description(was: str, own: str, newer: str) -> str:
    """The planner's `own` words, with the `newer` ones in place of those that `was` there."""
    if was and was in own:
        return own.replace(was, newer, 1)
    if is_respelling(was, own):
        slips = zip(_WORD.findall(was), _WORD.findall(own), strict=False)
        corrections = {slip: word for slip, word in slips if is_respelling(slip, word)}
        return _WORD.sub(lambda word: corrections.get(word[0], word[0]), newer)
    return f"{own.rstrip('. ')}. {newer}" if own.strip() else newer
