"""The questions about a file's doubtful columns, each settled with one click."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from menusel.reading.draft import Draft
from menusel.reading.guests.outcomes import Outcome, outcomes
from menusel.reading.layout import Column, Question, open_questions
from menusel.reading.preview import Preview
from menusel.reports.words.phrases import counted, listed
from menusel.ui.widgets import plain

_MOST_SHOWN = 3
_BUTTON_WIDTH = 220


def show(draft: Draft, read: Preview[Any], redraw: Callable[..., None]) -> None:
    """`redraw` makes a change to the draft, and keeps the corrections in its table."""
    asked = open_questions(read.columns)
    if not asked:
        return
    # Each answer reads the whole file again, so they are kept until the reading changes.
    kept, answers = st.session_state.get("column-answers", (None, []))
    if kept is not read:
        answers = [outcomes(draft.kind, draft.source, *each) for each in asked[:_MOST_SHOWN]]
        st.session_state["column-answers"] = read, answers
    for (question, columns), choices in zip(asked, answers, strict=False):
        _card(
            question, columns, choices, lambda roles: redraw(draft, draft.read_again, roles=roles)
        )
    if waiting := asked[_MOST_SHOWN:]:
        st.caption(f"After these: {counted(len(waiting), 'more question')}.")


def _card(
    question: Question,
    columns: list[Column],
    choices: list[Outcome],
    answer: Callable[[dict[str, str]], None],
) -> None:
    first, key = columns[0], f"column-question-{columns[0].index}"
    titles = listed([f"“{column.title}”" for column in columns])
    samples = ", ".join(f"“{sample}”" for sample in first.samples)
    with st.container(border=True, key=key):
        st.markdown(f":material/help: **{plain(titles)}: {question.text}**")
        st.markdown(f"It holds {plain(samples)}. {plain(question.until_answered(first.role))}")
        for k, choice in enumerate(choices):
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                st.button(
                    choice.label,
                    key=f"{key}-{k}",
                    width=_BUTTON_WIDTH,
                    on_click=answer,
                    args=(choice.roles,),
                )
                st.markdown(plain(choice.effect), width="stretch")
