"""Changes to the tables, the answers, the rulings and the settings."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from msgspec.structs import replace

from menusel.diet.questions import NO, YES
from menusel.diet.records import Answer
from menusel.language.text import key
from menusel.planning.editing.hand_edits import field_text
from menusel.planning.editing.renames import names_followed
from menusel.planning.editing.terms_edits import with_menu_terms
from menusel.planning.facts import bans, keeping, menus, recording
from menusel.planning.facts.in_force import Overrule, Record, is_tick
from menusel.planning.facts.menus import MenuFile
from menusel.planning.facts.subjects import DishId, with_ids_by_name
from menusel.planning.kinds import Kind
from menusel.planning.meals.attendance import stored_meal
from menusel.planning.model.bounds import bounded
from menusel.planning.model.errors import Table
from menusel.planning.model.event import Dish, Event, HandEdit
from menusel.planning.model.identities import Row, identified
from menusel.planning.model.menu import MenuItem, name_key
from menusel.planning.model.provenance import RULING, Fact
from menusel.planning.model.rows import Party
from menusel.planning.model.terms import Terms


def today() -> str:
    return date.today().isoformat()


def with_settings(event: Event, **changes: Any) -> Event:
    return replace(event, settings=bounded(replace(event.settings, **changes)))


def with_answers(event: Event, answers: Iterable[Answer]) -> Event:
    if not (answers := list(answers)):
        return event
    event = identified(event)
    return _after_answers(event, recording.with_answers(event, answers, today()), answers)


def without_answer(event: Event, answer: Answer) -> Event:
    event = identified(event)
    return _after_answers(event, recording.without_answer(event, answer), [answer])


def _after_answers(before: Event, after: Event, answers: Sequence[Answer]) -> Event:
    """An answer about words can change how other dishes, guests and sizes are read."""
    if all(is_tick(given.key) for given in answers):
        return after
    after = keeping.with_lapses_final(names_followed(before, after))
    after = keeping.with_doubts_kept(before, after, today())
    return keeping.with_bans_followed(before, after)


def with_rows(
    event: Event,
    table: Table,
    rows: Iterable[Any],
    *,
    add: bool = False,
    legend: Sequence[Answer] = (),
    terms: Terms | None = None,
) -> Event:
    """Rows from a file, under those that there are or in their place. A menu brings its terms."""
    event, rows = identified(event), tuple(rows)
    old = getattr(event, table)
    if table != "order":
        rows = tuple(with_ids_by_name(() if add else old, rows))
    table_rows = (*old, *rows) if add else rows
    if table != "dishes":
        return with_table(event, table, table_rows)
    # A menu that takes another's place is a later edition only if some dish is just as it was.
    cards = {replace(dish.card, menu=0) for dish in old}
    is_alike = not add and any(replace(dish.card, menu=0) in cards for dish in rows)
    file = MenuFile(dict(enumerate(rows, len(table_rows) - len(rows))), legend, is_alike)
    return with_menu(event, table_rows, file, terms, replacing=not add)


def with_menu(
    event: Event, dishes: tuple[Dish, ...], file: MenuFile, terms: Terms | None, *, replacing: bool
) -> Event:
    """The table of dishes as it is once a file has come in."""
    event = identified(event)
    after, file = menus.with_statements(identified(replace(event, dishes=dishes)), file)
    if terms is not None:
        after = with_menu_terms(after, terms, replacing=replacing)
        if len({key(terms.caterer), key(event.terms.caterer)} - {""}) > 1:
            file = file._replace(may_be_newer=False)
    return _after_dishes(event, menus.with_file_placed(event, after, file))


def with_plate_suggested(event: Event, dishes: Iterable[Dish]) -> Event:
    """Before some dishes come in, in the app. The plate is suggested if they are a new menu."""
    old = {name_key(dish.name) for dish in event.dishes if not dish.is_blank}
    if not old.isdisjoint(name_key(dish.name) for dish in dishes):
        return event
    return with_settings(event, suggest_plate=True)


def with_edited_rows(event: Event, table: Table, rows: tuple[Any, ...]) -> Event:
    """Rows as the planner has changed them, each with a record of which fields."""
    if table == "order":
        return with_table(event, table, rows)
    old = {row.id: row for row in getattr(event, table) if row.id}
    rows = tuple(_marked(old.get(row.id) or type(row)(), row) for row in rows)
    if table == "dishes":
        event = event if event.dishes else with_plate_suggested(event, rows)
        typed = menus.menu_for_typing(event)
        filled = {number: dish.menu for number, dish in old.items() if not dish.is_blank}
        rows = tuple(replace(dish, menu=filled.get(dish.id, typed)) for dish in rows)
    return with_table(event, table, rows)


def with_table(event: Event, table: Table, rows: tuple[Any, ...]) -> Event:
    """A row with the id of an old one is that row, changed. Any other is new."""
    event = identified(event)
    after = identified(replace(event, **{table: rows}))
    if table == "dishes":
        return _after_dishes(event, after)
    if table == "guests":
        return keeping.with_bans_followed(event, keeping.with_departures(event, after, "guests"))
    return after


def _after_dishes(before: Event, after: Event) -> Event:
    after = keeping.with_foods_found(before, names_followed(before, after), today())
    after = keeping.with_lapses_final(keeping.with_departures(before, after, "dishes"))
    return keeping.with_bans_followed(before, keeping.with_doubts_kept(before, after, today()))


def _marked(old: Row, new: Row) -> Row:
    if new is old or (new := replace(new, edited=old.edited)) == old:
        return new
    first = {edit.field: edit.was for edit in old.edited}
    fields = (field for field in new.__struct_fields__ if field not in ("id", "edited", "menu"))
    edits = (HandEdit(field, first.get(field, field_text(old, field))) for field in fields)
    return replace(new, edited=tuple(e for e in edits if e.was != field_text(new, e.field)))


def with_meal(event: Event, name: str, **changes: Any) -> Event:
    others = (meal for meal in event.meals if name_key(meal.name) != name_key(name))
    return replace(event, meals=(*others, replace(stored_meal(event, name), **changes)))


def with_overrule(
    event: Event, kind: Kind, item: MenuItem, *, suits: bool, guest: str = ""
) -> Event:
    """For everyone with this kind's needs, or for those of them with the name `guest`."""
    event = identified(event)

    def id_of(party: Party) -> int:
        # A survey of rows that had no ids yet knows them only by their places.
        return bans.id_of(party) or event.guests[party.row or 0].id

    dish = DishId(item.dish.id or event.dishes[item.row].id, key(item.made_as))
    if dish not in Record(event).dishes:
        return event
    # It is of the dish that the planner was shown, and so lapses at once if that has changed.
    known = replace(
        item.dish.card, name=item.dish.variant_of if dish.variant else item.name, menu=0
    )
    ruling = Fact(dish.dish, RULING, (YES if suits else NO,), known=known, variant=dish.variant)
    ruling = replace(ruling, needs=kind.identity)
    if guest:
        rulings = [replace(ruling, guest=id_of(p)) for p in kind.parties if p.name == guest]
    else:
        followed = {n for fact in event.facts if fact.dish == dish.dish for n in fact.guests}
        meant = (number for number in map(id_of, kind.parties) if number in followed)
        rulings = [replace(ruling, guests=tuple(meant))]
    return recording.with_facts(event, rulings, today())


def without_overrule(event: Event, overrule: Overrule) -> Event:
    return recording.without_facts(event, lambda fact: fact == overrule.fact)


def with_no_needs(event: Event, parties: Iterable[Party]) -> Event:
    """The planner's word for some guests. A row that has changed since they saw it is left be."""
    seen = {party.guest for party in parties}
    rows = (replace(g, diet="None", has_not_said=False) if g in seen else g for g in event.guests)
    return with_edited_rows(event, "guests", tuple(rows))
