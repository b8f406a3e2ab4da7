"""The open questions of a guest list, each with what its answers would change."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from menusel.diet.answers.reading import read_answer
from menusel.planning.model.event import Guest
from menusel.reading.guests.ledger import heads
from menusel.reading.layout import UNUSED, Column, Question
from menusel.reading.preview import Format, Preview, Source

_MOST_NAMES = 3
_TO_REVIEW = "an answer for you to review"


@dataclass(frozen=True)
class Outcome:
    """One answer: its button, the columns' uses that it sets, and what would come of it."""

    label: str
    roles: dict[str, str]
    effect: str


def outcomes(
    kind: Format[Guest], source: Source, question: Question, columns: Sequence[Column]
) -> list[Outcome]:
    """Reads the file with each answer, and compares that with leaving the columns out."""

    def read_as(use: str) -> tuple[dict[str, str], Preview[Guest]]:
        roles = {**source.roles, **{column.title: use for column in columns}}
        return roles, kind.read(replace(source, roles=roles))

    readings = {use: read_as(use) for use in {UNUSED, *dict(question.answers)}}
    without = readings[UNUSED][1]
    counts = {_coming(preview.rows) for _, preview in readings.values()}
    found = []
    for use, label in question.answers:
        roles, preview = readings[use]
        said = [f"{_coming(preview.rows):,} coming."] if len(counts) > 1 else []
        said += _gained(without, preview)
        if not said:
            said = ["Nobody gains a need from it.", not_said(preview.rows)]
        found.append(Outcome(label, roles, " ".join(said).strip()))
    return found


def not_said(guests: Sequence[Guest]) -> str:
    """A sentence on how many of those who are coming have not said what they need, if any."""
    count = _coming(
        [guest for guest in guests if guest.has_not_said and not (guest.diet or guest.allergies)]
    )
    if not count:
        return ""
    return f"{count:,} {'has' if count == 1 else 'have'} not said what they can eat."


def _coming(guests: Sequence[Guest]) -> int:
    return sum(heads(guest) for guest in guests if guest.attending == "yes")


def _gained(before: Preview[Guest], after: Preview[Guest]) -> list[str]:
    """Who gains which need, as "No peanuts: Ada, Bo.", with the commonest needs first."""
    names: dict[str, list[str]] = {}
    for _, name, need in _needs(after) - _needs(before):
        names.setdefault(need, []).append(name)
    needs = sorted(names, key=lambda need: -len(names[need]))
    said = [f"{need[0].upper()}{need[1:]}: {_some(names[need])}." for need in needs[:_MOST_NAMES]]
    if more := needs[_MOST_NAMES:]:
        said.append(f"Also {_some(more)}.")
    return said


def _needs(preview: Preview[Guest]) -> Counter[tuple[int, str, str]]:
    found: Counter[tuple[int, str, str]] = Counter()
    for number, guest in zip(preview.numbers, preview.rows, strict=True):
        diet = read_answer(guest.diet)
        allergies = read_answer(guest.allergies, about_allergies=True)
        needs = [*(diet.needs | allergies.needs).tags, *(f"chose {c}" for c in guest.choices)]
        if not (diet.understood and allergies.understood):
            needs.append(_TO_REVIEW)
        found.update((number, guest.name or f"row {number}", need) for need in needs)
    return found


def _some(names: Sequence[str]) -> str:
    shown, more = ", ".join(names[:_MOST_NAMES]), len(names) - _MOST_NAMES
    return f"{shown} and {more:,} more" if more > 0 else shown
