"""The options of the command line and of the Python functions, checked and put into an event."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from menusel.diet import questions
from menusel.diet.records import Answer
from menusel.language.text import key
from menusel.planning.editing import edits
from menusel.planning.model import cells
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event, Settings

Serves = int | str | Mapping[str, int | str]
_NAMES = (*Settings.__struct_fields__, "allergen_list", "serves")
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
        given["turnout"] = _turnout(given["turnout"])
    if "serving" in given:
        for meal in event.meals:
            event = edits.with_meal(event, meal.name, serving=None)
    return edits.with_settings(edits.with_answers(event, answers), **given)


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
