"""What a menu says of itself, such as "all our meat is halal". It clears nothing by itself."""

from collections.abc import Iterable
from typing import NamedTuple

from menusel.diet.records import Answer
from menusel.language.text import digest

_TOPIC = "statement:"


class MenuStatement(NamedTuple):
    """By the menu's own `words`, some `dishes` suit the diet or lack the food named `subject`.

    If it is `by_marks`, it says so only by marking the other dishes as having the food.
    """

    words: str
    subject: str
    by_marks: bool
    dishes: tuple[str, ...]

    @property
    def as_answer(self) -> Answer:
        value = (self.words, self.subject, "marks" if self.by_marks else "words", *self.dishes)
        return Answer(_TOPIC + digest(value), value, f"The menu says “{self.words}”.")


def is_statement(given: Answer) -> bool:
    return given.key.startswith(_TOPIC)


def statements_among(answers: Iterable[Answer]) -> list[MenuStatement]:
    values = (given.value for given in answers if is_statement(given) and len(given.value) > 3)
    return [MenuStatement(v[0], v[1], v[2] == "marks", v[3:]) for v in values]
