"""How large an event may be, however it came to be so large."""

from collections.abc import Iterator
from itertools import chain

from msgspec.structs import replace

from menusel.planning.model.errors import Problem, Table
from menusel.planning.model.event import Dish, Event, Guest, Settings
from menusel.planning.model.provenance import RULING

MOST_GUEST_ROWS = 200_000
"""Twice the rows of a file, each of which may bring a plus-one."""
MOST_HEADS = 1_000_000
MOST_DISHES = 500
MOST_MEALS = 100
MOST_VARIANTS = 2_000
MOST_TERMS = 100
"""Packages, and charges."""
MOST_CHARACTERS = 20_000
"""In all the words of one row."""
MOST_RULINGS = 2_000
MOST_ANSWERS = 100_000
MOST_SECONDS = 86_400.0


def bounded(settings: Settings) -> Settings:
    """A setting that is past its bound could change nothing more, so it is taken as the bound."""
    return replace(
        settings,
        max_dishes=settings.max_dishes and min(settings.max_dishes, MOST_DISHES),
        set_aside=settings.set_aside and min(settings.set_aside, 2 * MOST_HEADS),
        time_limit=min(settings.time_limit, MOST_SECONDS),
    )


def excesses(event: Event) -> Iterator[Problem]:
    """What is too large to be read at all."""
    meals = {meal.strip().casefold() for dish in event.dishes for meal in dish.meals}
    rulings = sum(fact.topic == RULING for fact in event.facts)
    counts: list[tuple[Table, int, int, str]] = [
        ("guests", len(event.guests), MOST_GUEST_ROWS, "rows of guests"),
        ("dishes", sum(not dish.is_blank for dish in event.dishes), MOST_DISHES, "dishes"),
        ("dishes", len(meals), MOST_MEALS, "meals"),
        ("dishes", sum(len(dish.variants) for dish in event.dishes), MOST_VARIANTS, "variants"),
        ("dishes", len(event.terms.packages), MOST_TERMS, "packages"),
        ("dishes", len(event.terms.charges), MOST_TERMS, "charges"),
        ("dishes", rulings, MOST_RULINGS, "rulings"),
        ("dishes", len(event.answers) + len(event.facts) - rulings, MOST_ANSWERS, "answers"),
    ]
    for table, count, most, what in counts:
        if count > most:
            yield Problem(table, None, f"There are over {most:,} {what}. Delete some.")
    text = f"The row has over {MOST_CHARACTERS:,} characters. Shorten it."
    for row, guest in enumerate(event.guests):
        if _guest_length(guest) > MOST_CHARACTERS:
            yield Problem("guests", row, text)
    for row, dish in enumerate(event.dishes):
        if _dish_length(dish) > MOST_CHARACTERS:
            yield Problem("dishes", row, text)
    if _length(event.settings.walk_ins.tags) > MOST_CHARACTERS:
        yield Problem("guests", None, "The walk-ins have too many needs. Take some away.")


def _length(*lists: tuple[str, ...]) -> int:
    return len(" ".join(chain(*lists)))


def _guest_length(guest: Guest) -> int:
    words = guest.name, guest.count, guest.diet, guest.allergies, guest.portion
    return _length(words, guest.tags, guest.can_eat, guest.choices)


def _dish_length(dish: Dish) -> int:
    words = dish.name, dish.description, dish.serves, dish.price, dish.unit, dish.section
    return _length(
        words,
        dish.labels,
        dish.contains,
        dish.may_contain,
        dish.also_has,
        dish.chart_free,
        dish.variants,
    )
