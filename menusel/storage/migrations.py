"""From an older format to today's, in such a way that the event keeps its meaning."""

import msgspec
from msgspec.structs import replace

from menusel.language.dish_kinds import DRINK
from menusel.planning.facts import bought
from menusel.planning.model import placement
from menusel.planning.model.event import Event
from menusel.planning.model.identities import identified
from menusel.planning.model.menu import FOR_CHILDREN, audience_of
from menusel.planning.model.terms import PlateEntry
from menusel.storage.older_facts import OlderRuling, with_facts_from


class _OlderEvent(Event, frozen=True):
    overrules: tuple[OlderRuling, ...] = ()


def from_older(stored: msgspec.Raw, version: int) -> Event:
    older = msgspec.json.decode(stored, type=_OlderEvent)
    event = Event(**{field: getattr(older, field) for field in Event.__struct_fields__})
    for step in (_from_version_1, _from_version_2)[version - 1 :]:
        event = step(event)
    return _with_sizes_bought(with_facts_from(identified(event), older.overrules))


def _with_sizes_bought(event: Event) -> Event:
    """A placed order was for whichever sizes the menu had."""
    if event.placed is None:
        return event
    sizes = bought.sizes_in(event, event.placed.order)
    return replace(event, placed=replace(event.placed, sizes=sizes))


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
