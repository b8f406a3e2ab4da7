"""Who comes to which meal. An event whose dishes name no meal has one, with an empty name."""

import re
from collections.abc import Iterable
from functools import lru_cache

from msgspec.structs import replace

from menusel.language.text import fold, key
from menusel.planning.editing.hand_edits import last_read
from menusel.planning.model.bounds import MOST_MEALS
from menusel.planning.model.event import Attendance, Event, Guest, Meal, Reply
from menusel.planning.model.menu import name_key

_DAYS = "monday tuesday wednesday thursday friday saturday sunday".split()
_SAME_WORDS = {
    **{day[:length]: day for day in _DAYS for length in (3, 4, 5)},
    **{word: str(n) for n, word in enumerate("one two three four five six seven".split(), 1)},
    **dict.fromkeys(("the", "on", "of", "at", "for"), ""),
    "luncheon": "lunch",
}
_MOST_TICKETS = 30


@lru_cache(1024)
def meal_key(name: str) -> str:
    """The same for "Lunch, day 1" and "Day One Lunch". Anything less plain is asked."""
    words = (_SAME_WORDS.get(word, word) for word in re.findall(r"[^\W\d_]+|\d+", fold(name)))
    # A number stays with the word before it, so that day 1 of week 2 is not day 2 of week 1.
    text = re.sub(r"\b(day|week) (?=\d)", r"\1", " ".join(words))
    numbers = [word for word in text.split() if word.isdecimal()]
    others = sorted(word for word in text.split() if not word.isdecimal())
    return " ".join([*others, *numbers]) or name_key(name)


def stored_meal(event: Event, name: str) -> Meal:
    return next((meal for meal in event.meals if name_key(meal.name) == name_key(name)), Meal(name))


def meal_named(event: Event, name: str) -> Meal:
    """As it is planned for: a ticket admits to every meal until the planner has said."""
    meal = stored_meal(event, name)
    if meal.tickets is None:
        return meal
    return replace(meal, tickets=(*meal.tickets, *unmapped_tickets(event)))


def attendance_at(meal: Meal, guest: Guest) -> Attendance:
    """With nothing to say otherwise, a guest who is coming is planned for at every meal."""
    for name in filter(None, (meal.listed_as, meal.name)):
        for reply in guest.replies:
            if meal_key(reply.meal) == meal_key(name):
                return reply.attending
    if meal.tickets is not None and guest.ticket:
        return "yes" if name_key(guest.ticket) in map(name_key, meal.tickets) else "no"
    return "yes"


def with_reply(guest: Guest, meal: Meal, attending: Attendance | None) -> Guest:
    """With None they have made no reply. Whoever comes to a meal is coming to the event."""
    name = meal.listed_as or meal.name
    said = {meal_key(reply.meal): reply for reply in guest.replies}
    if attending is None:
        said.pop(meal_key(name), None)
    else:
        said[meal_key(name)] = replace(said.get(meal_key(name), Reply(name)), attending=attending)
    coming = "yes" if attending == "yes" else guest.attending
    return replace(guest, replies=tuple(said.values()), attending=coming)


def served_meals(event: Event) -> list[str]:
    """Those that the dishes name."""
    return _distinct(meal for dish in event.dishes for meal in dish.meals)[:MOST_MEALS]


@lru_cache(8)
def listed_meals(event: Event) -> list[str]:
    """Those that the guest list has replies to. A reply typed for one guest does not make one."""
    replies = dict.fromkeys(last_read(guest, "replies") for guest in event.guests)
    names = {meal_key(reply.meal): reply.meal for some in replies for reply in some}
    return list(names.values())[:MOST_MEALS]


@lru_cache(8)
def ticket_types(event: Event) -> list[str]:
    """None if they cannot tell guests apart, or are too many to be types."""
    types = _distinct(dict.fromkeys(g.ticket for g in event.guests if g.attending != "no"))
    is_mapped = any(meal.tickets is not None for meal in event.meals)
    return types if is_mapped or 1 < len(types) <= _MOST_TICKETS else []


def no_meal_key(ticket: str) -> str:
    """Of the answer that a ticket admits to nothing, which tells it from one not yet seen."""
    return f"ticket:{key(ticket)}"


@lru_cache(8)
def unmapped_tickets(event: Event) -> list[str]:
    admitted = {name_key(ticket) for meal in event.meals for ticket in meal.tickets or ()}
    answered = {given.key for given in event.answers}
    types = ticket_types(event)
    return [t for t in types if name_key(t) not in admitted and no_meal_key(t) not in answered]


def column_of(event: Event, meal: Meal) -> str | None:
    """The meal's name in the guests' replies, if they have any to it."""
    columns = {meal_key(name): name for name in listed_meals(event)}
    return columns.get(meal_key(meal.listed_as or "")) or columns.get(meal_key(meal.name))


def has_several(event: Event) -> bool:
    return len(served_meals(event)) > 1 or len(listed_meals(event)) > 1


def without_dishes(event: Event) -> list[str]:
    """The meals that guests reply to, and for which nothing would be ordered."""
    served = (meal_named(event, name) for name in served_meals(event) or [""])
    taken = {column_of(event, meal) for meal in served if event.dishes}
    return [name for name in listed_meals(event) if name not in taken]


def all_meals(event: Event) -> list[str]:
    """Every meal with a name, on the menu or on the guest list. None if there is only one."""
    if not has_several(event):
        return []
    served = served_meals(event)
    return _distinct([*served, *without_dishes(event)]) if served else listed_meals(event)


def _distinct(names: Iterable[str]) -> list[str]:
    first: dict[str, str] = {}
    for name in names:
        first.setdefault(name_key(name), name.strip())
    return [name for key, name in first.items() if key]
