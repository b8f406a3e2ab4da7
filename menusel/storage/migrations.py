"""From an older format to today's. Each version only adds fields, so a migration just says what
the older one left unsaid, in order that the event keeps its meaning.
"""

from msgspec.structs import replace

from menusel.language.dish_kinds import DRINK
from menusel.planning.model import placement
from menusel.planning.model.event import Event
from menusel.planning.model.menu import FOR_CHILDREN, audience_of
from menusel.planning.model.terms import PlateEntry


def migrated(event: Event, version: int) -> Event:
    for step in (_from_version_1, _from_version_2)[version - 1 :]:
        event = step(event)
    return event


def _from_version_1(event: Event) -> Event:
    """The order to hand over was plated, and every dish was for everyone.

    No guest could be marked as a child, so a children's dish would otherwise be taken from the
    children it was ordered for.
    """
    dishes = (
        replace(dish, audience="everyone") if FOR_CHILDREN.search(dish.name) else dish
        for dish in event.dishes
    )
    settings = replace(event.settings, service=event.settings.service or "plated")
    return replace(event, dishes=tuple(dishes), settings=settings)


def _from_version_2(event: Event) -> Event:
    """Only an open buffet had a turnout, no dish was kept for suppliers, and drinks were a course.

    An order that was placed for part portions is still judged by them.
    """
    dishes = (
        replace(dish, audience="everyone") if audience_of(dish) == "suppliers" else dish
        for dish in event.dishes
    )
    settings = replace(
        event.settings,
        turnout_only_if_open=event.settings.turnout != (100, 100),
        whole_pieces=event.placed is None,
    )
    return replace(event, dishes=tuple(dishes), settings=settings, plate=_drinks_served(event))


def _drinks_served(event: Event) -> tuple[PlateEntry, ...]:
    """A course or a meal of nothing but drinks. A drink among the food is no longer counted."""
    dishes = [dish for dish in event.dishes if not dish.is_blank]
    pairs = list(zip(dishes, placement.as_listed(dishes), strict=True))
    with_food = {meal for d, place in pairs if place.kind is not DRINK for meal in d.meals or ("",)}
    entries = (
        PlateEntry(place.course, 1.0, optional=False, meal=meal)
        for dish, place in pairs
        for meal in dish.meals or ("",)
        if place.kind is DRINK and (place.course == dish.course or meal not in with_food)
    )
    return tuple(dict.fromkeys(entries))
