"""Each meal of an event with several, and how many come to it."""

from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from menusel.planning.editing.meal_edits import is_at, with_only_meal_named
from menusel.planning.meals import attendance as meals
from menusel.planning.model.event import Dish, Event
from menusel.planning.model.rows import read_rows


class MealCount(NamedTuple):
    name: str
    heads: int
    dishes: tuple[Dish, ...]


@lru_cache(8)
def meal_counts(event: Event) -> list[MealCount]:
    if not (names := meals.all_meals(event)):
        return []
    # With one dish at every meal, those that have none yet are counted as the plan would.
    parties = read_rows(replace(event, dishes=(Dish("Any", "1", meals=tuple(names)),))).parties
    dishes = with_only_meal_named(event).dishes
    return [
        MealCount(
            name,
            sum(party.heads for party in parties if name in party.meals),
            tuple(dish for dish in dishes if is_at(dish, name)),
        )
        for name in names
    ]


def unserved(event: Event) -> list[MealCount]:
    """Meals that guests come to and that have no dishes, though another has."""
    counts = meal_counts(event)
    lacking = [meal for meal in counts if meal.heads and not meal.dishes]
    return lacking if any(meal.dishes for meal in counts) else []
