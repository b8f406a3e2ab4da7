"""Courses, meals and audiences, as told by headings and by dishes' names."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from menusel.diet.vocabulary.terms import listed
from menusel.language import dish_kinds
from menusel.language.dish_kinds import KINDS, kind_of_name
from menusel.reading.dishes.words import WORDS, any_of, either, finder, says
from menusel.reading.layout import plain

MAIN, STARTER, SALAD, SIDE, DESSERT, DRINK = "Main", "Starter", "Salad", "Side", "Dessert", "Drink"
CANAPE = "Canapé"
MEAL = re.compile(rf"{any_of('sections', 'meals')}|\bday \d+\b")
CHILDREN = re.compile(rf"(?:{any_of('sections', 'children')}|\bunder \d+s\b)")

_COURSE = re.compile(rf"{any_of('sections', 'courses')}( dishes)?")
_MOST_WORDS_IN_A_HEADING = 6


def _heading_form(lists: dict[str, str]) -> re.Pattern[str]:
    places = {"anywhere": "{}", "last": "{}$", "alone": "^{}$"}
    forms = (places[place].format(either(listed(words))) for place, words in lists.items())
    return re.compile("|".join(forms))


_HEADINGS = {kind: _heading_form(lists) for kind, lists in WORDS["headings"].items()}
_HEADING_WORDS = either(
    [
        word
        for lists in WORDS["headings"].values()
        for each in lists.values()
        for word in listed(each)
    ]
)
_SECTION = re.compile(
    rf"(?:(?:{_HEADING_WORDS}|{MEAL.pattern}|{CHILDREN.pattern}|from the \w+"
    rf"|{any_of('sections', 'foods', 'others')}) ?)++"
    rf"|(?:\w+ ){{1,3}}{any_of('sections', 'groups')}(?:(?<=s)|(?<=course))|pizze \w+"
)


@lru_cache(10_000)
def is_section(text: str) -> bool:
    """Whether these are only such words as head a part of a menu."""
    words = plain(text)
    return len(words.split()) <= _MOST_WORDS_IN_A_HEADING and bool(_SECTION.fullmatch(words))


@lru_cache(10_000)
def kind_of_heading(heading: str) -> str:
    words = finder("sections", "misleading").sub("food", plain(heading))
    return next((kind for kind, form in _HEADINGS.items() if form.search(words)), "")


def course_in(heading: str) -> str:
    """The heading, if it is the name of a course and nothing more."""
    name = re.sub(r"\(.*\)", "", heading).strip(" :-=*")
    return name if _COURSE.fullmatch(plain(name)) else ""


def heads_mains(heading: str) -> bool:
    return bool(re.search(rf"{any_of('sections', 'mains')}$", plain(heading)))


def names_a_dish(text: str) -> bool:
    """By its kind, which says nothing of what is in it."""
    return says(plain(text), "dish_names") or _is_a(text, KINDS["dessert"])


@lru_cache(5_000)
def ends_as_a_dish(text: str) -> bool:
    """Whether this is the name of a whole dish. A salad or chips may only come with one."""
    return bool(re.search(rf"{any_of('dish_names', 'whole')}$", dish_kinds.head_of(text))) or (
        _is_dessert(text) and not says(text, "dish_names", "beside")
    )


def is_drink(name: str, description: str = "") -> bool:
    """Not so "Coffee and walnut cake", nor "Pears in red wine"."""
    head = re.split(r"(?i)\(| with | in | on ", name)[0]
    if re.search(r"(?i)\babv\b", description):
        return True
    if dish_kinds.MAIN.anywhere.found_in(head) or names_a_dish(head):
        return False
    first, *others = re.split(r"(?i)[,&/]| and | or ", head)
    bare = (finder("sections", "holding_drinks").sub("", text) for text in (first, *others))
    are_drinks = [_is_a(text, dish_kinds.DRINK) for text in bare]
    beside = (says(text, "sections", "with_coffee") for text in others)
    is_all_drinks = are_drinks[0] and all(map(max, are_drinks[1:], beside))
    return is_all_drinks or bool(re.search(r"(?i)\b(330|750) ?ml\b", head))


def kind_of_dishes(names: Sequence[str]) -> str:
    """For a section whose heading does not tell."""
    return DESSERT if 2 * sum(map(_is_dessert, names)) > len(names) else ""


def by_blocks(names: Sequence[str], breaks: Sequence[bool]) -> list[str]:
    """A set menu in three parts with no headings, of which the last has a dessert."""
    blocks = list(accumulate([0, *breaks[1:]]))
    if blocks[-1] != 2:
        return []
    last = [name for name, block in zip(names, blocks, strict=True) if block == 2]
    is_sweet = any(map(_is_dessert, last))
    return [(STARTER, MAIN, DESSERT)[block] for block in blocks] if is_sweet else []


def _is_a(name: str, kind: dish_kinds.DishKind) -> bool:
    named = kind_of_name(name)
    return named is not None and named.kind is kind


def _is_dessert(name: str) -> bool:
    head = re.split(r"(?i) (?:and|&) (?=custard|cream|ice)", name)[0]
    is_savoury = dish_kinds.MAIN.anywhere.found_in(head) or says(head, "sections", "misleading")
    return _is_a(head, KINDS["dessert"]) and not is_savoury
