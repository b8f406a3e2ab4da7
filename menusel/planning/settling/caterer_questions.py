"""The open questions as they are put to the caterer, and what the replies settle.

Each is in the vocabulary's words or the menu's, never a guest's, and a yes always means "suits".
"""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from menusel.diet import questions
from menusel.diet.dishes.labels import read_content
from menusel.diet.records import Answer, Question
from menusel.diet.vocabulary.terms import ALLERGENS, DIETS, FOODS, SPECIAL_NAMES
from menusel.language.text import key
from menusel.planning.editing import edits
from menusel.planning.model import cells
from menusel.planning.model.event import Event
from menusel.planning.model.menu import MenuItem
from menusel.planning.settling.suitability import Cell, Need, grid
from menusel.planning.survey import Survey, survey

HEADER = ("Dish", "Question", "Answer", "Note", "Ref")
_IN_REF = ("name", "labels", "contains", "may_contain", "also_has", "chart_free", "description")
_YES, _NO = {"yes", "y", "true", "✓", "✔"}, {"no", "n", "false"}


@dataclass(frozen=True)
class Ask:
    """A row of the sheet. `ref` changes whenever what was said of its dish does."""

    dish: str
    text: str
    choices: tuple[str, ...]
    ref: str
    about: Question | tuple[Cell, ...]


class CatererReply(NamedTuple):
    """A row of the sheet as it came back."""

    number: int
    dish: str
    question: str
    answer: str
    note: str
    ref: str


@dataclass
class SheetResult:
    """`settled` and `passed_over` have a sentence for each row."""

    event: Event
    settled: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    blank: int = 0


class _NotAppliedError(Exception):
    """Why a reply settles nothing."""


def open_asks(found: Survey) -> list[Ask]:
    return [*_of_menu(found), *filter(_is_open, _of_cells(found))]


def withheld(found: Survey) -> list[str]:
    """Open needs that are in a guest's or the planner's own words, and so stay off the sheet."""
    needs = (cell.need for cell in grid(found).open_cells)
    return list(dict.fromkeys(need.tag for need in needs if not _is_in_vocabulary(need)))


def settle(event: Event, replies: Sequence[CatererReply]) -> SheetResult:
    found, outcome = survey(event), SheetResult(event)
    asks = {ask.ref: ask for ask in (*_of_menu(found), *_of_cells(found))}
    answered = [reply for reply in replies if reply.answer or reply.note]
    outcome.blank = len(replies) - len(answered)
    said: dict[str, set[tuple[str, str]]] = {}
    for reply in answered:
        said.setdefault(reply.ref, set()).add((key(reply.answer), key(reply.note)))
    given: list[Answer] = []
    for reply in answered:
        line = " ".join(filter(None, (reply.dish and f"{reply.dish}:", reply.question)))
        try:
            ask = _matching(reply, asks, found)
            if len(said[reply.ref]) > 1:
                raise _NotAppliedError("It is answered twice, in different ways.")
            given.append(replace(_read(ask, reply), source="caterer"))
        except _NotAppliedError as why:
            outcome.passed_over.append(f"Row {reply.number}. {line} {why}")
            continue
        outcome.settled.append(f"{line} {reply.answer} {reply.note}".strip())
    outcome.event = edits.with_answers(outcome.event, given)
    return outcome


def _is_open(ask: Ask) -> bool:
    return isinstance(ask.about, Question) or any(cell.open for cell in ask.about)


def _is_in_vocabulary(need: Need) -> bool:
    return need.subject in (FOODS if need.is_food else (*DIETS, *SPECIAL_NAMES))


def _ref(question: Question, items: Sequence[MenuItem]) -> str:
    """It starts with a letter, so that no spreadsheet takes it for a number."""
    about = question.key, [{f: getattr(item.dish, f) for f in _IN_REF} for item in items]
    return "q" + hashlib.sha256(msgspec.json.encode(about)).hexdigest()[:12]


def _of_cells(found: Survey) -> Iterator[Ask]:
    """An allergy to milk and a wish for none share a question. Settled cells are here too."""
    for item, row in grid(found).rows:
        alike: dict[Question, list[Cell]] = {}
        for cell in row:
            if _is_in_vocabulary(cell.need):
                alike.setdefault(cell.need.question(item.name), []).append(cell)
        for question, shared in alike.items():
            text, ref = _wording(shared[0].need), _ref(question, [item])
            yield Ask(item.name, text, ("Yes", "No"), ref, tuple(shared))


def _wording(need: Need) -> str:
    if not need.is_food:
        whom = need.subject if need.subject == "pregnancy" else f"a {need.subject} diet"
        return f"Does it suit {whom}?"
    traces = ", even in traces" * bool(FOODS[need.subject].parts & ALLERGENS)
    return f"Is it free of {need.subject}{traces}?"


def _of_menu(found: Survey) -> Iterator[Ask]:
    """The questions that the menu itself raises."""
    raised = {question.key for question in found.rows.dishes.unsized}
    raised.update(q.key for facts in found.rules.dishes for q in facts.questions)
    raised.update(q.key for kind in found.kinds for v in kind.verdicts for q in v.questions)
    for question in found.questions:
        if question.key in raised and question.kind != "dishes":
            trial = Answer(question.key, ())
            items = [
                item
                for item in found.rows.menu
                if item.name in question.dishes or questions.is_about(trial, item.name)
            ]
            names = ", ".join(item.name for item in items[:8]) + " and others" * (len(items) > 8)
            labels = tuple(choice.label for choice in question.choices)
            yield Ask(names, question.text, labels, _ref(question, items), question)


def _matching(reply: CatererReply, asks: dict[str, Ask], found: Survey) -> Ask:
    if (ask := asks.get(reply.ref)) is None:
        texts = {key(ask.text) for ask in asks.values() if key(ask.dish) == key(reply.dish)}
        if reply.dish and key(reply.question) in texts:
            raise _NotAppliedError("The dish has changed since the sheet was made. Ask again.")
        if reply.dish and found.rows.position(reply.dish) is None:
            raise _NotAppliedError("That dish is no longer on the menu, or this is settled.")
        raise _NotAppliedError("This is no longer asked.")
    if (key(reply.dish), key(reply.question)) != (key(ask.dish), key(ask.text)):
        raise _NotAppliedError("The dish or the question is not the one that was sent in this row.")
    return ask


def _read(ask: Ask, reply: CatererReply) -> Answer:
    word = reply.answer.casefold().strip(" .!\ufe0f")
    if isinstance(ask.about, tuple) and word in _NO:
        return ask.about[0].need.answer(ask.dish, suits=False)
    if reply.note:
        raise _NotAppliedError(f"It has a note for you to judge: “{reply.answer}”, “{reply.note}”.")
    if isinstance(ask.about, tuple) and word in _YES:
        return _cleared(ask.about)
    if isinstance(ask.about, Question) and (values := _values(ask.about, reply.answer)) is not None:
        return questions.answer(ask.about, values)
    raise _NotAppliedError(f"“{reply.answer}” is not a clear answer.")


def _cleared(shared: tuple[Cell, ...]) -> Answer:
    """The caterer's yes never outweighs a no, or a ruling of the planner's."""
    for cell in shared:
        if not cell.tickable or cell.verdict.suits == "no":
            raise _NotAppliedError(f"The answer is yes, but: {cell.verdict.reason}.")
    return shared[0].need.answer(shared[0].dish, suits=True)


def _values(question: Question, text: str) -> list[str] | None:
    if question.kind == "serves":
        try:
            cells.serving_size(text)
        except cells.CellError:
            return None
        return [text]
    if question.kind == "foods":
        term = read_content(text)
        clear = term.understood and not term.is_label
        return [food.name for food in term.has] if clear else None
    said = key(text.replace(",", ""))
    chosen = (c for c in question.choices if key(c.label.replace(",", "")) == said)
    return next(([choice.value] if choice.value else [] for choice in chosen), None)
