"""The options of the command line and of the Python functions, checked and put into an event."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from menusel.diet import questions
from menusel.diet.records import Answer
from menusel.language.text import key
from menusel.planning.editing import edits, preferences, terms_edits
from menusel.planning.model import cells
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event, Settings
from menusel.planning.model.terms import MOST_HELPINGS, Charge
from menusel.planning.plate.layout import plate_at, ways_to_buy
from menusel.planning.plate.parts import parts_named
from menusel.planning.survey import survey

Serves = int | str | Mapping[str, int | str]
Pairs = str | Sequence[str] | Mapping[str, float | str]
"""One "NAME=VALUE" or several, or the same as a mapping."""
_NAMES = (*Settings.__struct_fields__, "allergen_list", "serves", "plate", "charge", "package")
_ON_CHARGES_TOO = " of the total"
_Rule = tuple[str, Callable[[Any], bool]]


def _one_of(*values: str) -> _Rule:
    return f"{', '.join(values[:-1])} or {values[-1]}", lambda value: value in values


def _between(least: float, most: float) -> _Rule:
    wanted = f"a number from {least:g} to {most:,.10g}"
    return wanted, lambda value: isinstance(value, int | float) and least <= value <= most


_RULES: dict[str, _Rule] = {
    "allergen_list": _one_of("eu", "us"),
    "minimise": _one_of("servings", "cost"),
    "ties": _one_of("spread", "cheapest", "fewest"),
    "serving": _one_of("plated", "first", "open"),
    "time_limit": ("a number of seconds above 0", lambda value: 0 < value < math.inf),
    "max_dishes": ("a whole number from 1", lambda value: isinstance(value, int) and value >= 1),
    "set_aside": ("a whole number from 0", lambda value: isinstance(value, int) and value >= 0),
    "spare": _between(0, 100),
    "budget": _between(0.01, 1e9),
    "confidence": _between(50, 99.9),
}


def options_in(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Those of a call's arguments that are settings of the event."""
    return {name: value for name, value in arguments.items() if name in _NAMES}


def with_options(event: Event, options: Mapping[str, Any]) -> Event:
    """An option that is None keeps the event's setting."""
    given = {name: value for name, value in options.items() if value is not None}
    for name, (wanted, fits) in _RULES.items():
        if name in given and not fits(given[name]):
            raise _refusal(name, given[name], wanted)
    answers = list(_unit_sizes(given.pop("serves", {})))
    if allergen_list := given.pop("allergen_list", None):
        answers.append(questions.answer(questions.ALLERGEN_LIST, [allergen_list]))
    if "turnout" in given:
        given |= {"turnout": _turnout(given["turnout"]), "turnout_only_if_open": False}
    if "separate_meal_price" in given:
        event = terms_edits.with_separate_meal_price(event, str(given.pop("separate_meal_price")))
    plate, package = _pairs("plate", given.pop("plate", ())), given.pop("package", None)
    if plate.pop("suggested", None) is not None:
        given["suggest_plate"] = True
    event = _with_charges(event, _pairs("charge", given.pop("charge", ())))
    if "serving" in given:
        for meal in event.meals:
            event = edits.with_meal(event, meal.name, serving=None)
    event = edits.with_settings(edits.with_answers(event, answers), **given)
    if (plate or package is not None) and not survey(event).rows.problems:
        event = _with_plate(event if package is None else _with_package(event, package), plate)
    return event


def _pairs(name: str, value: Any) -> dict[str, str]:
    if isinstance(value, Mapping):
        return {str(left).strip(): str(right).strip() for left, right in value.items()}
    pairs = {}
    for text in value if isinstance(value, list | tuple) else [value]:
        left, equals, right = map(str.strip, str(text).rpartition("="))
        if name == "plate" and not equals and right.casefold() == "suggested":
            pairs["suggested"] = ""
        elif left and right:
            pairs[left] = right
        else:
            forms = {"plate": "suggested, or such as 'Sides=2'", "charge": "such as 'Tax=8.25%'"}
            raise _refusal(name, text, forms[name])
    return pairs


def _with_charges(event: Event, amounts: Mapping[str, str]) -> Event:
    for name, text in amounts.items():
        amount = text.removesuffix(_ON_CHARGES_TOO)
        event = terms_edits.with_charge(event, Charge(name, amount, on_charges_too=amount != text))
    return event


def _with_package(event: Event, name: str) -> Event:
    """By its name or a part of it, at each meal that has it. "none" buys dishes on their own."""
    found = survey(event)
    names = [package.name for package in found.rows.dishes.packages]
    named = [n for n in names if key(n) == key(name)] or [n for n in names if key(name) in key(n)]
    wanted = "" if key(name) == "none" else named[0] if len(named) == 1 else None
    offered = {
        meal: [package.name if package else "" for package in ways_to_buy(found, meal)]
        for meal in found.rows.meals
    }
    if not (meals := [meal for meal, choices in offered.items() if wanted in choices]):
        choices = dict.fromkeys(choice or "none" for some in offered.values() for choice in some)
        raise _refusal("package", name, f"one of the menu's: {', '.join(choices)}")
    for meal in meals:
        event = preferences.with_package(event, meal, wanted or "")
    return event


def _with_plate(event: Event, helpings: Mapping[str, str]) -> Event:
    found = survey(event)
    plates = [plate_at(found, meal) for meal in found.rows.meals]
    for words, text in helpings.items():
        try:
            amount = cells.helpings(text)
        except cells.CellError:
            wanted = f"helpings from 0 to {MOST_HELPINGS}, in steps of 0.25"
            raise _refusal("plate", f"{words}={text}", wanted) from None
        named = [(x.meal, p) for x in plates for p in parts_named(words, x.parts, found.rows.menu)]
        if not named:
            names = ", ".join(dict.fromkeys(part.name for plate in plates for part in plate.parts))
            raise _refusal("plate", f"{words}={text}", f"for one of the courses: {names}")
        for meal, part in named:
            event = preferences.with_plate(event, meal, part.name, helpings=amount)
    return event


def _refusal(name: str, value: object, wanted: str) -> InputError:
    return InputError(f"The option {name.replace('_', '-')} is {value}. It must be {wanted}.")


def _unit_sizes(serves: object) -> Iterator[Answer]:
    """One size for every unit that the menu leaves unsaid, or sizes by unit."""
    for unit, size in (serves if isinstance(serves, Mapping) else {"": serves}).items():
        text = re.sub(r"^(\d+) ?/ ?(\d+)$", r"\1 pieces at \2 a head", str(size).strip())
        try:
            cells.serving_size(text)
        except cells.CellError:
            wanted = "the people that one unit feeds, or 8/3 for 8 pieces at 3 a head"
            raise _refusal("serves", size, wanted) from None
        if key(unit):
            yield questions.answer(questions.unit_size(unit), [text])
        else:
            yield Answer(questions.EVERY_UNIT, (text,), f"A unit with no size stated feeds {size}.")


def _turnout(value: object) -> tuple[int, int]:
    text = "-".join(map(str, value)) if isinstance(value, tuple | list) else str(value)
    if found := re.fullmatch(r"(\d{1,3})%?(?: ?[-–] ?(\d{1,3})%?)?", text.strip()):
        low, high = int(found[1]), int(found[2] or found[1])
        if 1 <= low <= high <= 100:
            return low, high
    raise _refusal("turnout", text, "a percentage from 1 to 100, or a range such as 50-80")
