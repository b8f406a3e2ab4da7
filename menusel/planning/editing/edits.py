"""Changes to the tables, the answers, the rulings and the settings."""

from collections.abc import Iterable
from typing import Any

from msgspec.structs import replace

from menusel.diet.questions import is_reading
from menusel.diet.records import Answer
from menusel.planning.editing.hand_edits import field_text
from menusel.planning.editing.renames import dishes_followed, guests_followed
from menusel.planning.kinds import Kind
from menusel.planning.meals.attendance import stored_meal
from menusel.planning.model.bounds import bounded
from menusel.planning.model.errors import Table
from menusel.planning.model.event import Dish, Event, HandEdit, Overrule
from menusel.planning.model.identities import Row, identified
from menusel.planning.model.menu import MenuItem, name_key
from menusel.planning.survey import Survey, basis_of


def with_settings(event: Event, **changes: Any) -> Event:
    return replace(event, settings=bounded(replace(event.settings, **changes)))


def with_answers(event: Event, answers: Iterable[Answer]) -> Event:
    latest = {(answer.key, answer.dish): answer for answer in (*event.answers, *answers)}
    return replace(event, answers=tuple(latest.values()))


def with_rows(event: Event, table: Table, rows: Iterable[Any], *, add: bool = False) -> Event:
    """Rows from a file. What was settled about a caterer does not pass to a wholly new menu."""
    if add or table != "dishes":
        return with_table(event, table, (*(getattr(event, table) if add else ()), *rows))
    event = identified(event)
    ids = {name_key(dish.name): dish.id for dish in reversed(event.dishes)}
    changed = with_table(
        event, table, tuple(replace(d, id=ids.get(name_key(d.name), 0)) for d in rows)
    )
    if {dish.card for dish in event.dishes}.isdisjoint(dish.card for dish in changed.dishes):
        return replace(changed, answers=tuple(filter(is_reading, event.answers)))
    return changed


def with_plate_suggested(event: Event, dishes: Iterable[Dish]) -> Event:
    """Before some dishes come in, in the app. The plate is suggested if they are a new menu."""
    old = {name_key(dish.name) for dish in event.dishes if not dish.is_blank}
    if not old.isdisjoint(name_key(dish.name) for dish in dishes):
        return event
    return with_settings(event, suggest_plate=True)


def with_edited_rows(event: Event, table: Table, rows: tuple[Any, ...]) -> Event:
    """Rows as the planner has changed them, each with a record of which fields."""
    if table == "dishes" and not event.dishes:
        event = with_plate_suggested(event, rows)
    if table != "order":
        old = {row.id: row for row in getattr(event, table) if row.id}
        rows = tuple(_marked(old.get(row.id) or type(row)(), row) for row in rows)
    return with_table(event, table, rows)


def with_table(event: Event, table: Table, rows: tuple[Any, ...]) -> Event:
    """A row with the id of an old one is that row, changed. Any other is new."""
    event = identified(event)
    changed = identified(replace(event, **{table: rows}))
    return (dishes_followed if table == "dishes" else guests_followed)(event, changed)


def _marked(old: Row, new: Row) -> Row:
    if new is old or (new := replace(new, edited=old.edited)) == old:
        return new
    first = {edit.field: edit.was for edit in old.edited}
    fields = (field for field in new.__struct_fields__ if field not in ("id", "edited"))
    edits = (HandEdit(field, first.get(field, field_text(old, field))) for field in fields)
    return replace(new, edited=tuple(e for e in edits if e.was != field_text(new, e.field)))


def with_meal(event: Event, name: str, **changes: Any) -> Event:
    others = (meal for meal in event.meals if name_key(meal.name) != name_key(name))
    return replace(event, meals=(*others, replace(stored_meal(event, name), **changes)))


def without_answer(event: Event, answer: Answer) -> Event:
    return replace(event, answers=tuple(other for other in event.answers if other != answer))


def with_overrule(
    event: Event, kind: Kind, item: MenuItem, *, suits: bool, guest: str = ""
) -> Event:
    new = Overrule(kind.identity, item.name, suits, guest, basis_of(event, item.dish, item.name))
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
    settled = tuple(replace(g, diet="None") if row in rows else g for row, g in guests)
    return with_edited_rows(survey.event, "guests", settled)
