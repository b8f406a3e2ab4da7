"""What goes into the dietary rules, and what comes out."""

from collections.abc import Iterable, Iterator
from typing import Literal

from msgspec import Struct

Source = Literal["menu", "caterer", "planner"]
"""Whose word something is: the menu's own, a reply from the caterer, or the planner's."""


class Statement(Struct, frozen=True):
    """All that one guest has said: picked tags, their own words, and any needs in their name."""

    tags: tuple[str, ...] = ()
    diet: str = ""
    allergies: str = ""
    in_name: str = ""


class DishCard(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """All that the caterer has said of one dish.

    Unlike `contains`, `also_has` is not a full list: it holds an allergen chart's marked columns.
    `chart_free` holds the unmarked ones. A description is only ever evidence against a dish.
    A variant has the position of its `parent` among the cards, and what it is `made_as`.
    Dishes that came from one menu share its number, `menu`.
    """

    name: str
    labels: tuple[str, ...] = ()
    contains: tuple[str, ...] = ()
    may_contain: tuple[str, ...] = ()
    also_has: tuple[str, ...] = ()
    chart_free: tuple[str, ...] = ()
    description: str = ""
    parent: int | None = None
    made_as: str = ""
    menu: int = 0


class Choice(Struct, frozen=True):
    value: str
    label: str


class Question(Struct, frozen=True):
    """Something that only the planner can settle. Questions with one key are asked as one.

    A "choice" takes one of `choices`, and "dishes" takes one for each of `dishes`. A "reading"
    takes the tags of the guests who wrote `words`, and "foods" takes what `words` contains; both
    start from `guess`. "serves" takes the people fed by the unit in `words`.
    """

    key: str
    kind: Literal["choice", "dishes", "reading", "foods", "serves"]
    text: str
    choices: tuple[Choice, ...] = ()
    dishes: tuple[str, ...] = ()
    words: str = ""
    guess: tuple[str, ...] = ()


class Answer(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """A settled question. `summary` is for people only."""

    key: str
    value: tuple[str, ...]
    summary: str = ""
    dish: str = ""
    source: Source = "planner"


class Answers:
    """The answers that are in force, to look up."""

    def __init__(self, answers: Iterable[Answer] = ()) -> None:
        self._given = {(answer.key, answer.dish): answer for answer in answers}
        self._keys: dict[str, list[str]] = {}
        for key, dish in self._given:
            self._keys.setdefault(dish, []).append(key)

    def __iter__(self) -> Iterator[Answer]:
        return iter(self._given.values())

    def subjects(self, prefix: str, dish: str) -> list[str]:
        """What follows the prefix, in each key about this dish that has it."""
        keys = self._keys.get(dish, ())
        return [key.removeprefix(prefix) for key in keys if key.startswith(prefix)]

    def values(self, key: str, dish: str = "") -> tuple[str, ...] | None:
        given = self._given.get((key, dish))
        return None if given is None else given.value

    def choice(self, key: str, dish: str = "") -> str | None:
        return next(iter(self.values(key, dish) or ()), None)


class Summary(Struct, frozen=True):
    """What may be said of a dish on its label. `complete` is whether the contents are in full."""

    diets: tuple[str, ...]
    free_of: tuple[str, ...]
    contains: tuple[str, ...]
    may_contain: tuple[str, ...]
    complete: bool


class Verdict(Struct, frozen=True):
    """Whether a dish suits a guest, and why. Only "yes" is served."""

    suits: Literal["yes", "no", "unknown"]
    reason: str
    questions: tuple[Question, ...] = ()
