"""What has to be asked before it is known who comes to each meal."""

from rapidfuzz import fuzz

from menusel.diet.records import Choice, Question
from menusel.language.text import key
from menusel.language.word_lists import words_of
from menusel.planning.meals import attendance as meals
from menusel.planning.meals.attendance import unmapped_tickets as unmapped_tickets
from menusel.planning.model.event import Event, Meal

EVERYONE, BY_TICKET, EACH_MEAL = "everyone", "tickets", "each"
REPLIES_TO = "replies:"
REST_AT = "rest:"
TICKETS = "meal:tickets"


def meal_questions(event: Event) -> list[Question]:
    """A question's `words` are its meal's name. The answers are kept in `Event.meals`."""
    if not (meals.has_several(event) and any(not dish.is_blank for dish in event.dishes)):
        return []
    unmatched = (meal for meal in _served(event) if _is_unmatched(event, meal))
    return [*(who_comes(event, meal.name) for meal in unmatched), *_about_tickets(event)]


def who_comes(event: Event, name: str) -> Question:
    """The likeliest replies are offered first."""
    free = meals.without_dishes(event)
    columns = sorted(
        meals.listed_meals(event),
        key=lambda c: (
            c not in free,
            -fuzz.token_set_ratio(meals.meal_key(name), meals.meal_key(c)),
        ),
    )
    if name:
        text = f"Who comes to “{name}”? The guest list has no replies under that name, so for now"
        choices = [Choice(REPLIES_TO + c, f"Those coming to {c}") for c in columns]
        choices += [Choice(BY_TICKET, "It goes by ticket")] * bool(meals.ticket_types(event))
    else:
        text = "Which meal is the menu for? The guests reply to several, and for now"
        choices = [*_by_heading(event, columns), *(Choice(REPLIES_TO + c, c) for c in columns)]
        choices.append(Choice(EACH_MEAL, "The same menu at each"))
    choices.append(Choice(EVERYONE, "Everyone" if name else "One meal for everyone"))
    text += f" it is planned{' once,' * (not name)} for everyone who comes to anything."
    return Question(f"meal:who:{key(name)}", "choice", text, tuple(choices), words=name)


def meals_by_heading(event: Event) -> dict[str, str]:
    """The menu's headings that name one of the guests' meals, as "Evening canapés" does."""
    names = {name: set(words_of(name)) for name in meals.listed_meals(event)}
    found = {}
    for heading in dict.fromkeys(dish.section or dish.course for dish in event.dishes):
        named = [name for name, words in names.items() if not words.isdisjoint(words_of(heading))]
        if len(named) == 1:
            found[heading] = named[0]
    return found


def _by_heading(event: Event, columns: list[str]) -> list[Choice]:
    """For each meal that no heading names, the choice that the rest of the menu is for it."""
    if not (named := meals_by_heading(event)):
        return []
    placed = ", ".join(f"“{heading}” at {meal}" for heading, meal in named.items())
    if all((dish.section or dish.course) in named for dish in event.dishes if not dish.is_blank):
        return [Choice(REST_AT + columns[0], placed)]
    return [Choice(REST_AT + c, f"{c}, with {placed}") for c in columns if c not in named.values()]


def said_of(event: Event, meal: Meal) -> str | None:
    """The choice of `who_comes` that is in force, if any is."""
    if column := meals.column_of(event, meal):
        return REPLIES_TO + column
    if meal.tickets is not None and meals.ticket_types(event):
        return BY_TICKET
    return EVERYONE if meal.listed_as == "" else None


def by_ticket(event: Event) -> list[Meal]:
    """The meals that a ticket admits to. With no replies to go by, that is all of them."""
    if not (meals.ticket_types(event) and meals.has_several(event)):
        return []
    ways = (BY_TICKET,) if meals.listed_meals(event) else (BY_TICKET, None)
    return [meal for meal in _served(event) if meal.name and said_of(event, meal) in ways]


def _served(event: Event) -> list[Meal]:
    return [meals.stored_meal(event, name) for name in meals.served_meals(event) or [""]]


def _is_unmatched(event: Event, meal: Meal) -> bool:
    return bool(meals.listed_meals(event)) and said_of(event, meal) is None


def _about_tickets(event: Event) -> list[Question]:
    ticketed, text = by_ticket(event), "Which meals does each ticket admit to? For now,"
    if unmapped := [meal.name for meal in ticketed if meal.tickets is None]:
        text += f" everyone is planned for at {', '.join(unmapped)}."
    elif ticketed and (new := unmapped_tickets(event)):
        text += f" those with “{'” or “'.join(new[:5])}” are planned for at every meal."
    else:
        return []
    return [Question(TICKETS, "choice", text)]
