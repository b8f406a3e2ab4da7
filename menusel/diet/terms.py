"""What goes into the dietary rules, and what comes out."""

from typing import Literal

from msgspec import Struct


class Statement(Struct, frozen=True):
    """All that one guest has said: picked tags, and their own words on diet and on allergies."""

    tags: tuple[str, ...] = ()
    diet: str = ""
    allergies: str = ""


class DishCard(Struct, frozen=True):
    """All that the caterer has said of one dish.

    A label that ends in "?" is one whose mark on the sheet was unclear. The two chart fields hold
    the headers of an allergen chart's marked and unmarked columns, and speak for those alone.
    """

    name: str
    labels: tuple[str, ...] = ()
    contains: tuple[str, ...] = ()
    may_contain: tuple[str, ...] = ()
    chart_has: tuple[str, ...] = ()
    chart_free: tuple[str, ...] = ()


class Question(Struct, frozen=True):
    """Something that only the planner can settle. Equal keys are one question.

    The planner picks one of `options` for a "choice", any of them (dish names) for "dishes", and
    the guest's true tags for a "reading", where `options` is what was understood so far and
    `words` is what the guest wrote.
    """

    key: str
    kind: Literal["choice", "dishes", "reading"]
    text: str
    options: tuple[str, ...] = ()
    words: str = ""


class Answer(Struct, frozen=True, forbid_unknown_fields=True):
    """A settled fact, stored with the event. `summary` says it in a sentence."""

    key: str
    value: tuple[str, ...]
    summary: str


class Verdict(Struct, frozen=True):
    """Whether a dish suits a guest, and why. Only "yes" is served."""

    suits: Literal["yes", "no", "unknown"]
    reason: str


class Assessment(Struct, frozen=True):
    """How one statement was read, and a verdict on each dish.

    `needs` are sorted tags that read back as the same needs, and `allergies` are those of them
    that are allergies. `unread` is the part that was not understood; while there is one, no
    verdict is "yes". `questions` are the open ones that concern this guest.
    """

    needs: tuple[str, ...]
    allergies: tuple[str, ...]
    unread: str
    verdicts: tuple[Verdict, ...]
    questions: tuple[Question, ...]
