"""What a menu recommends a head, as in "we recommend 4 per person" and "allow 2 slices a head"."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from menusel.language.text import key
from menusel.planning.model.cells import MOST_PIECES_A_HEAD
from menusel.planning.model.event import Dish
from menusel.planning.model.terms import MOST_HELPINGS, PlateEntry
from menusel.reading.dishes import courses, words
from menusel.reading.dishes.offers.choices import Choice, course_of
from menusel.reading.dishes.offers.marked import Listed
from menusel.reading.dishes.words import A_HEAD, COUNT, any_of, says

_AMOUNT = (
    rf"(?P<count>{COUNT})(?:(?: ?[-–] ?| to | or )\w{{1,6}})?"
    rf"(?P<subject>(?: [^\W\d][\w'’]*){{0,3}}?) ?(?:{A_HEAD}|each\b|per adult)"
)
_VERB = any_of("advice", "verbs")
_ADVICE = (
    re.compile(rf"(?:\b(?:we|please) (?:\w+ )?)?{_VERB}:?(?: [a-z.]+){{0,3}} {_AMOUNT}", re.I),
    re.compile(rf"{_AMOUNT}(?: is| are)? \(?{_VERB}", re.I),
)
_ONE_EACH = (courses.SIDE, courses.SALAD, courses.CANAPE)


class Amount(NamedTuple):
    """So many of `subject` a head, which is empty if it is not named. A range is its low end."""

    each: int
    subject: str


def take_advice(text: str) -> tuple[str, Amount | None]:
    """The text without its advice, and the advice."""
    for form in _ADVICE:
        if found := form.search(text):
            rest = text[: found.start()].rstrip(" ,;(-–—") + " " + text[found.end() :].lstrip(" )")
            return rest.strip(), Amount(words.count(found["count"]), found["subject"].strip())
    return text, None


def advised(amount: Amount, number: int, menu: Sequence[Listed]) -> list[PlateEntry]:
    """The entries for the advice on line `number`. None if it is not clear what it is about."""
    dishes = _named(amount.subject, menu) or _beneath(number, menu)
    if not dishes and len({_course(listed.dish) for listed in menu}) == 1:
        dishes = [listed.dish for listed in menu]
    is_sliced = says(amount.subject, "advice", "slices")
    entries = []
    for dish in {_course(dish): dish for dish in dishes}.values():
        in_pieces = is_sliced or (
            course_of(_course(dish)) in ("", courses.MAIN)
            and any(says(size.unit, "advice", "slices", "pieces") for size in dish.sizes)
        )
        if in_pieces and 0 < amount.each <= MOST_PIECES_A_HEAD:
            entries.append(PlateEntry(_course(dish), pieces=amount.each))
        elif not in_pieces and 0 < amount.each <= MOST_HELPINGS and _sold_singly(dish, amount):
            entries.append(PlateEntry(_course(dish), helpings=amount.each))
    return entries


def chosen(choice: Choice, number: int, menu: Sequence[Listed]) -> list[PlateEntry]:
    """A choice of three sides is three helpings. One of mains or desserts is still one in all."""
    dishes = _named(choice.subject, menu) if choice.subject else _beneath(number, menu)
    names = dict.fromkeys(map(_course, dishes))
    if len(names) != 1 or choice.choose > MOST_HELPINGS:
        return []
    return [PlateEntry(name, choice.choose) for name in names if course_of(name) in _ONE_EACH]


def _sold_singly(dish: Dish, amount: Amount) -> bool:
    """Three pieces from a tray that serves ten are not three servings."""
    if course_of(_course(dish)) == courses.CANAPE or course_of(amount.subject):
        return True
    return any(s.serves in ("", "1") or "dozen" in s.unit for s in dish.sizes)


def _course(dish: Dish) -> str:
    return dish.course or dish.section


def _named(subject: str, menu: Sequence[Listed]) -> list[Dish]:
    """The dishes whose section or course the subject names, or those that are sold in slices."""
    dishes, wanted = [listed.dish for listed in menu], set(key(subject).split())
    titles = {title for dish in dishes for title in (dish.section, dish.course)}
    named = {title for title in titles if wanted & set(key(title).split()) - {"of"}}
    if not named and (kind := course_of(subject)) and kind != courses.MAIN:
        named = {title for title in titles if course_of(title) == kind}
    if not named and says(subject, "advice", "slices"):
        return [d for d in dishes if any(says(s.unit, "advice", "slices") for s in d.sizes)]
    return [dish for dish in dishes if named & {dish.section, dish.course}]


def _beneath(number: int, menu: Sequence[Listed]) -> list[Dish]:
    """The dishes of the section that this line heads, or at whose head or foot it stands."""
    below = next((listed for listed in menu if listed.number > number), None)
    above = [listed for listed in menu if listed.number < number]
    if below and above and above[-1].heading == below.heading:
        return []
    nearest = below if below and below.heading <= number else above[-1] if above else None
    return [listed.dish for listed in menu if nearest and listed.heading == nearest.heading]
