"""The fields of the guests' form: reading them as people, and saying what is still missing."""

import tomllib
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib.resources import files

from msgspec.structs import replace

from menusel.language.text import digest
from menusel.planning.meals.attendance import all_meals
from menusel.planning.merging.pairing import comparable
from menusel.planning.model.event import Event
from menusel.planning.replies.form_reply import Person

MOST_PEOPLE = 8
MOST_IN_NAME = 80
MOST_IN_WORDS = 300
NO_PREFERENCE = "No preference"
TICKS: dict[str, dict[str, str]] = tomllib.loads(
    (files("menusel.replies") / "ticks.toml").read_text(encoding="utf-8")
)
_TAGS = [tag for group in TICKS.values() for tag in group]

Fields = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Form:
    """All that the form tells of an event. Its only meal has an empty name."""

    title: str
    date: str
    meals: tuple[str, ...]

    @staticmethod
    def of(event: Event) -> "Form":
        return Form(event.name.strip(), event.date.strip(), tuple(all_meals(event)) or ("",))

    @property
    def newcomer(self) -> Person:
        return Person(meals=tuple((meal, True) for meal in self.meals))


def meal_field(number: int, meal: str) -> str:
    """By the meal's name, so that an answer cannot land on another if the meals change."""
    return f"{number}-meal-{digest([meal])[:6]}"


def one(fields: Fields, name: str) -> str:
    """A field on one line, without control characters."""
    typed = next(iter(fields.get(name, ())), "")
    return " ".join("".join(" " if unicodedata.category(c) == "Cc" else c for c in typed).split())


def people_in(fields: Fields, form: Form) -> list[Person]:
    numbers = [k for k in range(MOST_PEOPLE) if k == 0 or f"{k}-name" in fields]
    return [_person(fields, form, k) for k in numbers]


def _person(fields: Fields, form: Form, k: int) -> Person:
    said = {meal: one(fields, meal_field(k, meal)) for meal in form.meals}
    ticked = fields.get(f"{k}-needs", ())
    return Person(
        one(fields, f"{k}-name"),
        tuple((meal, answer == "yes") for meal, answer in said.items() if answer in ("yes", "no")),
        tuple(tag for tag in _TAGS if tag in ticked),
        _words(one(fields, f"{k}-allergies")),
        _words(one(fields, f"{k}-words")),
        no_needs=f"{k}-none" in fields,
        child=f"{k}-child" in fields,
    )


def _words(typed: str) -> str:
    """A dash or a dot says nothing."""
    return typed if typed.strip(" .,-–—_?!/") else ""


def faults_in(people: Sequence[Person], form: Form) -> Iterator[tuple[str, str]]:
    """The id of each field that must be mended, with what to do."""
    names = [comparable(person.name) for person in people]
    for k, person in enumerate(people):
        who = (person.name[:MOST_IN_NAME] or f"person {k + 1}") if k else "you"
        if not names[k]:
            yield f"{k}-name", f"Type the name of person {k + 1}." if k else "Type your name."
        elif len(person.name) > MOST_IN_NAME:
            yield f"{k}-name", f"Shorten the name to {MOST_IN_NAME} characters."
        elif names[k] in names[:k]:
            yield f"{k}-name", "Two people have this name. Add something that tells them apart."
        if len(person.meals) < len(form.meals):
            yield f"{k}-meals", f"Choose Yes or No for {who}."
        if person.is_coming and not (person.needs or person.no_needs):
            yield f"{k}-none", f"Say what {who} cannot eat, or tick “No dietary needs”."
        for field, words in (("allergies", person.allergies), ("words", person.words)):
            if len(words) > MOST_IN_WORDS:
                yield f"{k}-{field}", f"Shorten this to {MOST_IN_WORDS} characters."


def with_picks_kept(people: Sequence[Person], earlier: Sequence[Person]) -> tuple[Person, ...]:
    """A changed reply keeps each person's picks, unless their needs have changed."""
    before = {comparable(person.name): person for person in earlier}
    found = []
    for person in people:
        was = before.get(comparable(person.name), person)
        picks = was.picks
        if was.statement != person.statement:
            picks = tuple((course, NO_PREFERENCE) for course, _ in picks)
        found.append(replace(person, picks=picks))
    return tuple(found)
