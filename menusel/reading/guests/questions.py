"""Turning a guess about a column into a question for the planner."""

from menusel.reading.guests.wording import load
from menusel.reading.layout import Column, Question

QUESTIONS = {
    name: Question(**asked | {"answers": tuple(asked["answers"].items())})
    for name, asked in load("questions.toml").items()
}


def ask(column: Column, question: str, *, meanwhile: str) -> None:
    """`meanwhile` is the column's use until the planner answers. An empty one is not asked."""
    if not column.chosen:
        column.use(meanwhile)
        column.question = QUESTIONS[question] if column.values else None
