"""Changes that a planner makes outside the tables. Each returns a new event."""

from collections.abc import Iterable
from typing import Any

from msgspec.structs import replace

from menusel.diet.terms import Answer
from menusel.planning.event import Event, Overrule
from menusel.planning.rows import MenuItem
from menusel.planning.survey import Kind, Survey, basis_of


def with_settings(event: Event, **changes: Any) -> Event:
    return replace(event, settings=replace(event.settings, **changes))


def with_answers(event: Event, answers: Iterable[Answer]) -> Event:
    latest = {(answer.key, answer.dish): answer for answer in (*event.answers, *answers)}
    return replace(event, answers=tuple(latest.values()))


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
