"""What a newer menu does to a dish besides changing its row."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from menusel.diet import questions
from menusel.diet.dishes.labels import foods_in_name
from menusel.diet.vocabulary.terms import ALLERGENS, MEATS
from menusel.planning.facts.in_force import Record, is_a_yes
from menusel.planning.facts.keeping import with_lapses_final
from menusel.planning.facts.menus import code_keys
from menusel.planning.facts.subjects import DishId
from menusel.planning.merging.fields import Change
from menusel.planning.model.event import Dish, Event

_LAPSED = "What you said in its favour no longer holds"


def with_consequences(
    before: Event, after: Event, changes: Mapping[int, Change[Dish]]
) -> dict[int, Change[Dish]]:
    """Each change, by its dish's id, with any new sense of a code and any yes that lapses."""
    was, now = Record(before), Record(after)
    still = {fact for fact in after.facts if is_a_yes(fact) and now.holds(fact)}
    lapsed = {f.dish for f in before.facts if is_a_yes(f) and f not in still and was.holds(f)}
    found = {}
    for number, change in changes.items():
        old, new = was.dishes[DishId(number)], now.dishes[DishId(number)]
        details = [*change.details, *_new_senses(before, old, after, new)]
        if number in lapsed:
            details.append(_LAPSED)
        warnings = tuple(dict.fromkeys((*change.warnings, *_newly_named(old, new))))
        found[number] = replace(change, details=tuple(details), warnings=warnings)
    return found


def with_unclear_matches(
    event: Event, added: Mapping[int, Change[Dish]], namesakes: Mapping[int, Sequence[Dish]]
) -> tuple[Event, dict[int, Change[Dish]]]:
    """A new dish that names a food may be a newer edition of a namesake, whose yeses then lapse."""
    changes, doubted = dict(added), set()
    for k, dishes in namesakes.items():
        for old in dishes:
            if foods := _newly_named(old, added[k].row):
                doubted.add(old.id)
                detail = f"It may be {old.name}, so what you said in favour of that no longer holds"
                changes[k] = replace(
                    changes[k],
                    details=(*changes[k].details, detail),
                    warnings=tuple(dict.fromkeys((*changes[k].warnings, *foods))),
                )
    return with_lapses_final(event, doubted=doubted), changes


def _new_senses(before: Event, old: Dish, after: Event, new: Dish) -> list[str]:
    was = questions.of_menu(before.answers, old.menu)
    now = questions.of_menu(after.answers, new.menu)
    return [
        f"The code “{key.removeprefix('code:').upper()}” now means "
        + (", ".join(now.values(key) or ()) or "something that you will be asked")
        for key in sorted(code_keys(old) & code_keys(new))
        if was.values(key) != now.values(key)
    ]


def _newly_named(old: Dish, new: Dish) -> list[str]:
    """The allergens and meats that only its newer name or description has."""
    if (old.name, old.description) == (new.name, new.description):
        return []
    was, now = (foods_in_name(f"{dish.name}. {dish.description}").has for dish in (old, new))
    known = {food.name for food in was}
    return [f.name for f in now if f.name not in known and f.parts & (ALLERGENS | MEATS)]
