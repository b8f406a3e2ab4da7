"""Changes that a planner makes outside the tables. Each returns a new event."""

from collections.abc import Iterable
from typing import Any

from msgspec.structs import replace

from menusel.diet.terms import Answer
from menusel.planning.errors import Table
from menusel.planning.event import Dish, Event, Overrule
from menusel.planning.rows import MenuItem
from menusel.planning.survey import Kind, Survey, basis_of


def with_settings(event: Event, **changes: Any) -> Event:
    return replace(event, settings=replace(event.settings, **changes))


def with_answers(event: Event, answers: Iterable[Answer]) -> Event:
    latest = {(answer.key, answer.dish): answer for answer in (*event.answers, *answers)}
    return replace(event, answers=tuple(latest.values()))


def with_new_menu(event: Event, dishes: tuple[Dish, ...]) -> Event:
    """What was settled about the old dishes holds only for those that come back unchanged."""
    cards = {dish.card for dish in event.dishes}
    same = {dish.name for dish in dishes if dish.card in cards}
    changed = {dish.name for dish in event.dishes} - same

    def holds(answer: Answer) -> bool:
        about_changed = answer.dish in changed or any(answer.key.endswith(f":{n}") for n in changed)
        return answer.key.startswith("reading:") or (bool(same) and not about_changed)

    return replace(event, dishes=dishes, answers=tuple(filter(holds, event.answers)))


def with_rows(event: Event, table: Table, rows: Iterable[Any], *, add: bool = False) -> Event:
    if table == "dishes" and not add:
        return with_new_menu(event, tuple(rows))
    return replace(event, **{table: (*(getattr(event, table) if add else ()), *rows)})


def without_answer(event: Event, answer: Answer) -> Event:
    return replace(event, answers=tuple(other for other in event.answers if other != answer))


def with_overrule(
    event: Event, kind: Kind, item: MenuItem, *, suits: bool, guest: str = ""
) -> Event:
    new = Overrule(kind.identity, item.name, suits, guest, basis_of(item.dish))
    kept = (
        old
        for old in event.overrules
        if (old.dish, old.guest) != (new.dish, guest) or (not guest and old.needs != new.needs)
    )
    return replace(event, overrules=(*kept, new))


def without_overrule(event: Event, overrule: Overrule) -> Event:
    return replace(event, overrules=tuple(other for other in event.overrules if other != overrule))


def plus_ones_eat_anything(survey: Survey) -> Event:
    rows, guests = {party.row for party in survey.unasked}, enumerate(survey.event.guests)
    return replace(
        survey.event,
        guests=tuple(replace(g, diet="None") if row in rows else g for row, g in guests),
    )
