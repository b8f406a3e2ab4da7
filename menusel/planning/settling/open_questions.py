"""Every question that could give some guest another dish. The agenda picks those that matter."""

from collections.abc import Iterator

from menusel.diet.records import Question
from menusel.diet.verdicts.rules import Rules
from menusel.planning.kinds import Kind
from menusel.planning.model.rows import Rows


def open_questions(rows: Rows, rules: Rules, kinds: list[Kind]) -> Iterator[Question]:
    """A dish that cannot be ordered is not asked about."""
    for kind in kinds:
        yield from kind.understanding.unread
    yield from rows.dishes.unsized
    for item, facts in zip(rows.menu, rules.dishes, strict=True):
        yield from facts.questions if item.orderable else ()
    for kind in kinds:
        meals = frozenset().union(*{party.meals for party in kind.parties})
        for item, verdict in zip(rows.menu, kind.verdicts, strict=True):
            if verdict.questions and item.orderable and not meals.isdisjoint(item.meals):
                yield from verdict.questions
