"""The best way to divide a written menu's lines into headings, dishes and remarks.

No line tells by itself: "Vanilla and star anise" could be any of them. So each division of the
whole menu is scored (see `line_scores.py`), and the best is found by dynamic programming.
"""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from menusel.reading.dishes import courses, line_scores
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.line_scores import Form, LineScores
from menusel.reading.dishes.words import finder

_MOST_LINES_OF_A_DISH = 12
_KEPT_READINGS = 4
_HOPELESS = 9
"""A reading that has fallen so far behind the best is not carried on."""


class Stretch(NamedTuple):
    """The lines from `start` up to `end`. A dish has the role of its first line, its name."""

    role: Role
    start: int
    end: int


class _State(NamedTuple):
    """What was read last, the form of the last dish, and whether the section has a price."""

    last: Role
    form: Form | None = None
    has_price: bool = False


class _Reading(NamedTuple):
    score: float
    start: int
    before: _State


def best_division(lines: Sequence[Parts], scores: Sequence[LineScores]) -> list[Stretch]:
    worded = sum(part.kind is Role.WORDS for part in lines)
    priced = sum(part.is_priced for part in lines) > max(1, worded / 7)
    best: list[dict[_State, _Reading]] = [{} for _ in range(len(lines) + 1)]
    best[0][_State(Role.REMARK)] = _Reading(0, 0, _State(Role.REMARK))
    for start, line in enumerate(lines):
        near = slice(start, start + _MOST_LINES_OF_A_DISH)
        dishes = list(_dishes(lines[near], scores[near]))
        readings = sorted(best[start].items(), key=lambda pair: -pair[1].score)
        for state, so_far in readings[:_KEPT_READINGS]:
            if so_far.score < readings[0][1].score - _HOPELESS:
                break
            for length, gain, after in _steps(state, line, scores[start], dishes, priced=priced):
                score, known = so_far.score + gain, best[start + length].get(after)
                if known is None or score > known.score:
                    best[start + length][after] = _Reading(score, start, state)
    end, division = len(lines), []

    def final_score(state: _State) -> float:
        return best[-1][state].score + line_scores.weigh("heading", last=state.last is Role.HEADING)

    state = max(best[end], key=final_score)
    while end:
        _, start, before = best[end][state]
        division.append(Stretch(state.last, start, end))
        end, state = start, before
    return division[::-1]


def roles_in(division: Sequence[Stretch]) -> list[Role]:
    """For each line."""
    return [
        role if k == start else Role.DETAIL
        for role, start, end in division
        for k in range(start, end)
    ]


def _dishes(lines: Sequence[Parts], scores: Sequence[LineScores]) -> Iterator[tuple[float, Form]]:
    """The score and the form of the first line as a dish, then of the first two, and so on."""
    name, *rest = lines
    if name.kind is not Role.WORDS or name.told not in (None, "dish"):
        return
    if finder("lines", "accompanying").match(name.words) and not (name.is_priced or name.told):
        return
    details = takewhile(_may_describe, rest)
    own, most = 0.0, float("-inf")
    for k, (together, form) in enumerate(line_scores.of_dishes([name, *details])):
        own += scores[k].description if k else scores[k].name
        yield own + together, form
        most = max(most, own + together)
        if own + together < most - _HOPELESS:
            return


def _may_describe(line: Parts) -> bool:
    """What is said to be no dish and has a price is some other thing for sale, and not a size."""
    is_for_sale = line.told == "not-dish" and line.is_priced
    return line.kind is not Role.HEADING and line.told != "dish" and not is_for_sale


def _steps(
    state: _State,
    line: Parts,
    scores: LineScores,
    dishes: list[tuple[float, Form]],
    *,
    priced: bool,
) -> Iterator[tuple[int, float, _State]]:
    """Each thing that could begin at this line: its length, its score, and the state after it."""
    opens = state.last is not Role.NAME
    for length, (score, form) in enumerate(dishes, 1):
        if line.told:
            # It is a dish however odd it looks, and need not swallow the next to look less so.
            yield length, score, _State(Role.NAME, state.form, state.has_price)
            continue
        score += line_scores.of_change(state.form, form, opens=opens)
        if priced and not form.priced and not state.has_price:
            score += line_scores.weigh("dish", unpriced=1)
        yield length, score, _State(Role.NAME, form, state.has_price)
    if line.told == "dish" and dishes:
        return
    if _may_head(line):
        score = scores.heading + line_scores.of_heading(line, state.last, state.form)
        has_price = line.is_priced or (state.has_price and opens)
        yield 1, score, _State(Role.HEADING, state.form, has_price)
    if line.kind is not Role.HEADING:
        role = Role.STATEMENT if state.last in (Role.HEADING, Role.STATEMENT) else Role.REMARK
        has_price = state.has_price or (opens and line.is_priced)
        score = line_scores.of_remark(line, after_dish=not opens)
        yield 1, score, _State(role, state.form, has_price)


def _may_head(line: Parts) -> bool:
    if line.kind is Role.HEADING:
        return True
    if not line.words:
        return (
            bool(line.tags.labels)
            and line.line.text[0] not in "(["
            and courses.is_section(line.line.text)
        )
    return line.told != "description" and len(line.split[0].partition("(")[0].split()) < 10
