"""What to ask the planner, in order. Only what can change the order makes a plan provisional."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from menusel.diet.questions import YES
from menusel.diet.records import Answer, Question
from menusel.language.text import digest
from menusel.planning.course import courses
from menusel.planning.editing import edits
from menusel.planning.model.event import Event
from menusel.planning.model.rows import Party
from menusel.planning.settling.gaps import Gap, gaps
from menusel.planning.settling.topics import (
    has_one_answer,
    is_about_a_clash,
    is_about_guests,
    is_about_meals,
)
from menusel.planning.settling.whole_menu import Dislike, Unconfirmed, dislikes, unconfirmed
from menusel.planning.survey import Survey


class PlusOnes(NamedTuple):
    """Plus-ones of whose needs nothing has been said."""

    parties: tuple[Party, ...]
    key: str = "plus-ones"


class NotSaid(NamedTuple):
    """Guests who have not said what they need."""

    parties: tuple[Party, ...]
    key: str = "not-said"


Asked = Question | Gap | Dislike | Unconfirmed | PlusOnes | NotSaid


@dataclass(frozen=True)
class Agenda:
    """While anything is `open`, the plan is provisional. What is `optional` only adds choice.

    `deferred` has those of either sort that were left for the caterer, or for later.
    """

    open: tuple[Asked, ...]
    optional: tuple[Asked, ...]
    deferred: tuple[Asked, ...]

    def still_to_ask(self, some: Iterable[Asked]) -> list[Asked]:
        later = {asked.key for asked in self.deferred}
        return [asked for asked in some if asked.key not in later]


@lru_cache(16)
def agenda(found: Survey) -> Agenda:
    """A table with a fault has no courses yet, so then only plain questions are asked."""
    plain = [q for q in found.questions if q.kind != "dishes" and not has_one_answer(q)]
    unheard = unheard_from(found)
    if found.rows.problems:
        return _agenda(found, [*plain, *unheard], [])
    every_gap = gaps(found)
    wide: list[Dislike | Unconfirmed] = [*dislikes(found), *unconfirmed(found)]
    needed = [gap for gap in every_gap if not (gap.lacking and gap.course.optional)]
    spare = [gap for gap in every_gap if gap.lacking and gap.course.optional]
    served = {item.name for course in courses(found) if course.helpings for item in course.items}
    pressing = [
        *filter(is_about_meals, plain),
        *(q for q in plain if q.kind == "serves" and not served.isdisjoint(q.dishes)),
        *(q for q in plain if is_about_guests(q) and not is_about_a_clash(q)),
        *_in_turn(found, needed, wide),
        *filter(is_about_a_clash, plain),
        *unheard,
    ]
    return _agenda(found, pressing, [*_in_turn(found, spare, wide), *wide, *plain])


def unheard_from(found: Survey) -> list[NotSaid | PlusOnes]:
    """The questions about guests who are planned for as eating anything, without their word."""
    both: list[NotSaid | PlusOnes] = [NotSaid(found.not_said), PlusOnes(found.unasked)]
    return [asked for asked in both if asked.parties]


def is_provisional(found: Survey) -> bool:
    return bool(agenda(found).open)


def deferred(event: Event, asked: Asked, summary: str) -> Event:
    """The question stays open, and others are asked before it."""
    return edits.with_answers(event, [Answer(_later(asked), (YES,), summary)])


def for_the_caterer(found: Survey) -> set[tuple[str, str]]:
    """The key and the dish of all that is open or was left for them. Some are of no one dish."""
    listed, topics = agenda(found), set()
    for asked in (*listed.open, *listed.deferred):
        if isinstance(asked, Gap):
            topics |= {(need.question(dish).key, dish) for need, dish in asked.claims}
        elif isinstance(asked, Unconfirmed):
            topics |= {(asked.need.question(dish).key, dish) for dish in asked.dishes}
        else:
            topics.add((asked.key, ""))
    return topics


def _agenda(found: Survey, pressing: list[Asked], others: list[Asked]) -> Agenda:
    """A question that several gaps wait on is listed once, at its first place."""
    seen: set[object] = set()

    def fresh(some: list[Asked]) -> Iterator[Asked]:
        for asked in some:
            if (identity := asked if isinstance(asked, Gap) else asked.key) not in seen:
                seen.add(identity)
                yield asked

    first, rest = tuple(fresh(pressing)), tuple(fresh(others))
    return Agenda(first, rest, tuple(x for x in (*first, *rest) if _is_deferred(found, x)))


def _in_turn(found: Survey, some: list[Gap], wide: list[Dislike | Unconfirmed]) -> Iterator[Asked]:
    """Each gap after what could settle it and others too. An unsettled dislike stands in for it."""
    merged = {question.key: question for question in found.questions}
    for gap in _most_guests_first(some):
        yield from (merged.get(question.key, question) for question in gap.waits_on)
        first = [asked for asked in wide if _would_help(asked, gap)]
        yield from first
        if gap.candidates and not any(isinstance(asked, Dislike) for asked in first):
            yield gap


def _would_help(asked: Dislike | Unconfirmed, gap: Gap) -> bool:
    return any(
        asked.bears_on(need) and (isinstance(asked, Dislike) or dish in asked.dishes)
        for need, dish in gap.claims
    )


def _most_guests_first(some: list[Gap]) -> list[Gap]:
    """By the need that leaves the most without. Among equals, one need is finished at a time."""
    lacking = {
        (need.tag, p) for gap in some if gap.lacking for need in gap.needs for p, _ in gap.guests
    }
    heads: Counter[str] = Counter()
    for tag, party in lacking:
        heads[tag] += party.heads

    def rank(gap: Gap) -> tuple[object, ...]:
        tags = sorted(need.tag for need in gap.needs)
        own = sum(party.heads for party, _ in gap.guests)
        most = max((heads[tag] for tag in tags), default=own)
        has_allergy = any(need.understanding.allergies for need in gap.needs)
        return -most, len(tags), not has_allergy, tags, not gap.chosen, -own

    return sorted(some, key=rank)


def _later(asked: Asked) -> str:
    return f"later:{digest([asked.key])}"


def _is_deferred(found: Survey, asked: Asked) -> bool:
    return found.rules.answer_to(_later(asked)) == YES
