"""Changes that a planner makes to the meals of an event. Each returns a new event."""

from collections.abc import Collection, Mapping, Sequence

from msgspec.structs import replace

from menusel.diet.records import Answer
from menusel.planning.editing import edits
from menusel.planning.meals import attendance as meals
from menusel.planning.meals.questions import (
    BY_TICKET,
    EACH_MEAL,
    REPLIES_TO,
    REST_AT,
    by_ticket,
    meals_by_heading,
)
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish, Event, Meal
from menusel.planning.model.menu import name_key
from menusel.planning.own_order.bookings import in_todays_meals
from menusel.planning.survey import survey


def with_who_comes(event: Event, meal: str, choice: str) -> Event:
    """`choice` is one of those that `who_comes` offers."""
    if choice == EACH_MEAL:
        dishes = served_at(event.dishes, meals.listed_meals(event))
        return edits.with_edited_rows(event, "dishes", tuple(dishes))
    if choice.startswith(REST_AT):
        named, rest = meals_by_heading(event), choice.removeprefix(REST_AT)
        dishes = [served_at([d], [named.get(d.section or d.course, rest)])[0] for d in event.dishes]
        return edits.with_edited_rows(event, "dishes", tuple(dishes))
    column = choice.removeprefix(REPLIES_TO) if choice.startswith(REPLIES_TO) else ""
    tickets = tuple(meals.ticket_types(event)) if choice == BY_TICKET else None
    return edits.with_meal(event, meal, listed_as=column, tickets=tickets)


def with_tickets(event: Event, admits_to: Mapping[str, Collection[str]]) -> Event:
    """`admits_to` has the meals of each type of ticket. A type that it lacks stays as it is."""
    given = set(map(name_key, admits_to))
    for meal in by_ticket(event):
        others = (ticket for ticket in meal.tickets or () if name_key(ticket) not in given)
        tickets = (ticket for ticket, names in admits_to.items() if meal.name in names)
        event = edits.with_meal(event, meal.name, tickets=(*others, *tickets))
    keys = set(map(meals.no_meal_key, admits_to))
    event = replace(event, answers=tuple(a for a in event.answers if a.key not in keys))
    barred = (ticket for ticket, names in admits_to.items() if not names)
    return edits.with_answers(
        event,
        (Answer(meals.no_meal_key(t), (), f"The ticket “{t}” admits to no meal.") for t in barred),
    )


def served_at(dishes: Sequence[Dish], names: Sequence[str]) -> list[Dish]:
    """Those that are in no meal are given to these."""
    return [d if d.meals or d.is_blank else replace(d, meals=tuple(names)) for d in dishes]


def with_dishes_at(event: Event, meal: str, ids: Collection[int]) -> Event:
    """These dishes are served at the meal, and no others."""

    def placed(dish: Dish) -> Dish:
        if is_at(dish, meal) == (dish.id in ids):
            return dish
        others = tuple(name for name in dish.meals if name_key(name) != name_key(meal))
        return replace(dish, meals=(*others, meal) if dish.id in ids else others)

    event = with_only_meal_named(event)
    return edits.with_edited_rows(event, "dishes", tuple(map(placed, event.dishes)))


def is_at(dish: Dish, meal: str) -> bool:
    return name_key(meal) in map(name_key, dish.meals)


def with_only_meal_named(event: Event) -> Event:
    """Before a second meal gets dishes, the first takes the name of the replies that it follows."""
    name = meals.column_of(event, meals.stored_meal(event, ""))
    if name is None or meals.served_meals(event):
        return event
    named = edits.with_edited_rows(event, "dishes", tuple(served_at(event.dishes, [name])))
    return _moved(named, "", name)


def renamed(event: Event, old: str, new: str) -> Event:
    """The meal keeps its guests, its way of serving and its lines of the order."""
    new, meal = new.strip(), meals.stored_meal(event, old)
    others = (name for name in meals.served_meals(event) if name_key(name) != name_key(old))
    if not name_key(new) or name_key(new) in map(name_key, others):
        raise InputError("Give the meal a name that no other meal has.")
    if column := meals.column_of(event, meal):
        event = edits.with_meal(event, old, listed_as=column)
    dishes = tuple(
        replace(dish, meals=tuple(_swapped(name, old, new) for name in dish.meals))
        for dish in event.dishes
    )
    return _moved(edits.with_edited_rows(event, "dishes", dishes), old, new)


def meals_followed(before: Event, after: Event) -> Event:
    """A meal is also renamed when the last of its dishes is retyped into one with no settings."""
    now, was = {dish.id: dish for dish in after.dishes}, meals.served_meals(before)
    staying = set(map(name_key, meals.served_meals(after)))
    for old in (name for name in was if name_key(name) not in staying):
        retyped = [(d, now[d.id]) for d in before.dishes if is_at(d, old) and d.id in now]
        gained = {name for d, new in retyped for name in new.meals if not is_at(d, name)}
        if len(gained) == 1 and _is_unsettled(after, new := gained.pop().strip()):
            after = _moved(after, old, new)
    return after


def _is_unsettled(event: Event, name: str) -> bool:
    ordered = any(name_key(line.meal) == name_key(name) for line in event.order)
    return not ordered and meals.stored_meal(event, name) == Meal(name)


def _moved(event: Event, old: str, new: str) -> Event:
    """All that is stored under the old name."""
    meal = replace(meals.stored_meal(event, old), name=new)
    others = (m for m in event.meals if name_key(m.name) not in (name_key(old), name_key(new)))
    order = tuple(
        line if line.is_blank else replace(line, meal=_swapped(line.meal, old, new))
        for line in event.order
    )
    event = replace(event, meals=(*others, meal), order=order)
    if event.placed:  # Now, while only one name has changed and there is no doubt which.
        event = replace(event, placed=in_todays_meals(survey(event), event.placed))
    if meals.meal_key(old) in map(meals.meal_key, meals.listed_meals(event)):
        return event
    # These replies were typed into the table.
    guests = tuple(
        replace(g, replies=tuple(replace(r, meal=_swapped(r.meal, old, new)) for r in g.replies))
        for g in event.guests
    )
    return replace(event, guests=guests)


def _swapped(name: str, old: str, new: str) -> str:
    return new if name_key(name) == name_key(old) else name
