"""Which menu each dish is from, so that what is said of one menu says nothing of another."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from msgspec.structs import replace

from menusel.diet import questions
from menusel.diet.dishes.labels import labels_in_brackets
from menusel.diet.records import Answer
from menusel.diet.verdicts.statements import is_statement, statements_among
from menusel.planning.facts.in_force import CHOSE, is_against
from menusel.planning.model.event import Dish, Event
from menusel.planning.model.menu import name_key

TYPED = -1
"""The menu of dishes that are typed in beside several others, and so may be from any of them."""


class MenuFile(NamedTuple):
    """`rows` has the file's own row for each dish that it lists, by that dish's place in the table.

    Unless it `may_be_newer`, it is not a later edition of a menu that the event has.
    """

    rows: Mapping[int, Dish]
    legend: Sequence[Answer] = ()
    may_be_newer: bool = True


def menus_of(dishes: Iterable[Dish]) -> set[int]:
    return {dish.menu for dish in dishes if not dish.is_blank}


def menu_for_typing(event: Event) -> int:
    menus = menus_of(event.dishes) or {0}
    return menus.pop() if len(menus) == 1 else TYPED


def with_general_answers(event: Event, answers: Iterable[Answer]) -> Event:
    """An answer about a menu is for the one that its key names, or else for all that there are."""
    stored = {(given.key, given.dish): given for given in event.answers}
    for given in answers:
        keys = [given.key]
        if questions.is_about_a_menu(given.key):
            plain, menu = questions.key_and_menu(given.key)
            menus = sorted(menus_of(event.dishes) or {0}) if menu is None else [menu]
            keys = [questions.key_in_menu(plain, number) for number in menus]
        stored |= {(key, given.dish): replace(given, key=key) for key in keys}
    return replace(event, answers=tuple(stored.values()))


def with_statements(event: Event, file: MenuFile) -> tuple[Event, MenuFile]:
    """Moves the file's statements from its legend to the event.

    What an older menu said of all its dishes no longer covers any dish that this file lists.
    """
    listed = {name_key(event.dishes[k].name) for k in file.rows}
    kept = {name_key(dish.name) for dish in event.dishes} - listed
    older = (
        said._replace(dishes=tuple(name for name in said.dishes if name_key(name) in kept))
        for said in statements_among(event.answers)
    )
    answers = (
        *(given for given in event.answers if not is_statement(given)),
        *(said.as_answer for said in older if said.dishes),
        *filter(is_statement, file.legend),
    )
    legend = [given for given in file.legend if not is_statement(given)]
    return replace(event, answers=answers), file._replace(legend=legend)


def with_file_placed(before: Event, after: Event, file: MenuFile) -> Event:
    """Gives the file's dishes a menu, which has its legend and any answers of an earlier edition.

    A dish whose words have not changed stays where it is, unless the legend gives them a new sense.
    """
    old = {dish.id: dish for dish in before.dishes if not dish.is_blank}
    matched = {k: old[dish.id] for k in file.rows if (dish := after.dishes[k]).id in old}
    earlier = _earlier_edition(old.values(), list(matched.values()), file)
    new_codes = {menu: _codes_with_new_sense(before, menu, file) for menu in menus_of(old.values())}
    if earlier is not None and not new_codes[earlier]:
        return _with_menus(after, dict.fromkeys(file.rows, earlier), {})
    stay = {
        k: was.menu
        for k, was in matched.items()
        if file.may_be_newer and earlier is None
        if replace(after.dishes[k].card, menu=was.menu) == was.card
        if new_codes[was.menu].isdisjoint(code_keys(file.rows[k]))
    }
    others = (dish for k, dish in enumerate(after.dishes) if k not in file.rows)
    taken = menus_of(others) | set(stay.values())
    free = (number for number in count() if number not in taken)
    menu, apart = next(free), next(free)
    places = dict.fromkeys(file.rows, menu) | stay
    for k, was in matched.items():
        # A code that is left over from the older menu is not this legend's to explain.
        left_over = code_keys(after.dishes[k]) - code_keys(file.rows[k])
        if k not in stay and left_over & new_codes[was.menu]:
            places[k] = apart
    inherited = [] if earlier is None else _answers_of(before, earlier)
    legend = [replace(given, source="menu") for given in file.legend]
    after = _with_menus(after, places, {menu: [*inherited, *legend], apart: []})
    if earlier is not None:
        return after
    moved = {was.id for k, was in matched.items() if k not in stay}
    facts = (
        fact
        for fact in after.facts
        if is_against(fact) or not (fact.dish in moved or _is_of_no_dish(fact.topic, fact.dish))
    )
    return replace(after, facts=tuple(facts))


def _is_of_no_dish(topic: str, dish: int) -> bool:
    """A choice that meant no dish on the older menus may mean one on this."""
    return topic.startswith(CHOSE) and not dish


def _earlier_edition(old: Iterable[Dish], matched: list[Dish], file: MenuFile) -> int | None:
    """The one menu that has most of the file's dishes, or most of whose dishes the file has."""
    if not file.may_be_newer or len(menus := menus_of(matched)) != 1:
        return None
    menu = menus.pop()
    smaller = min(len(file.rows), sum(dish.menu == menu for dish in old))
    return menu if 2 * len(matched) > smaller else None


def _answers_of(event: Event, menu: int) -> list[Answer]:
    about_menus = (given for given in event.answers if questions.is_about_a_menu(given.key))
    return list(questions.of_menu(about_menus, menu))


def _codes_with_new_sense(event: Event, menu: int, file: MenuFile) -> set[str]:
    known = {given.key: given.value for given in _answers_of(event, menu)}
    return {given.key for given in file.legend if known.get(given.key) != given.value}


def code_keys(dish: Dish) -> set[str]:
    """The key that each of its labels would have, if it were a code."""
    terms = (*dish.labels, *labels_in_brackets(dish.name), *dish.contains, *dish.may_contain)
    return {questions.legend(term.strip("?* ")).key for term in terms}


def _with_menus(event: Event, places: Mapping[int, int], new: Mapping[int, list[Answer]]) -> Event:
    """`new` has all the answers of each new menu. Those of a menu with no dishes are dropped."""
    dishes = tuple(replace(d, menu=places.get(k, d.menu)) for k, d in enumerate(event.dishes))
    kept = menus_of(dishes) - new.keys()
    answers = {
        (given.key, given.dish): given
        for given in event.answers
        if not questions.is_about_a_menu(given.key)
        or (questions.key_and_menu(given.key)[1] or 0) in kept
    }
    for menu in sorted(new.keys() & menus_of(dishes)):
        stored = (replace(given, key=questions.key_in_menu(given.key, menu)) for given in new[menu])
        answers |= {(given.key, given.dish): given for given in stored}
    return replace(event, dishes=dishes, answers=tuple(answers.values()))
