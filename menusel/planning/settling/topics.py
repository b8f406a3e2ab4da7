"""What a question or an answer is about."""

from typing import Protocol

from menusel.diet.records import Question


class Keyed(Protocol):
    @property
    def key(self) -> str: ...


def is_about_guests(asked: Keyed) -> bool:
    return asked.key.startswith(("reading:", "chose:", "clash:"))


def is_about_a_clash(asked: Keyed) -> bool:
    """Whether it asks what a guest should have in place of a choice that does not suit them."""
    return asked.key.startswith("clash:")


def has_one_answer(question: Question) -> bool:
    """A guest whom no other dish suits can only have a separate meal, so nothing need be asked."""
    return is_about_a_clash(question) and len(question.choices) == 1


def is_about_meals(asked: Keyed) -> bool:
    return asked.key.startswith("meal:")


def is_about_sizes(asked: Keyed) -> bool:
    return asked.key.startswith("serves:")
