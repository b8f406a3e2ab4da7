"""Open questions, each settled in a click, and the answers that have been given."""

from collections.abc import Iterable, Sequence
from functools import partial

import streamlit as st

from menusel.diet.answers.needs import CONTENTS, GUEST_TAGS, SEPARATE_MEAL
from menusel.diet.questions import answer
from menusel.diet.records import Question
from menusel.planning.editing import edits
from menusel.planning.settling.suitability import grid
from menusel.planning.settling.topics import is_about_guests, is_about_meals
from menusel.planning.survey import Survey, survey
from menusel.reports.words import guests as guest_words
from menusel.reports.words.phrases import listed
from menusel.ui import state
from menusel.ui.widgets import edit_button, plain

_MOST_SHOWN = 8


def about_guests(found: Survey) -> None:
    _some(list(filter(is_about_guests, found.questions)), found)
    if found.unasked:
        with st.container(border=True):
            st.markdown(plain(guest_words.plus_one_question(found)))
            st.caption("Type any needs in their rows of the table.")
            edit_button(
                "They have no needs", lambda event: edits.plus_ones_eat_anything(survey(event))
            )


def about_menu(found: Survey) -> None:
    """Those that are neither cells of the grid nor about sizes or meals."""
    asked = (question for question in found.questions if question.kind in ("choice", "foods"))
    _some([q for q in asked if not (is_about_guests(q) or is_about_meals(q))], found)


def answered(found: Survey, *, of_guests: bool) -> None:
    """Without those that can be taken back in the grid."""
    cells = () if of_guests else grid(found).cells
    in_grid = {(cell.need.question(cell.dish).key, cell.dish) for cell in cells if cell.own}
    answers = [
        given
        for given in found.answers_given
        if is_about_guests(given) == of_guests and (given.key, given.dish) not in in_grid
    ]
    if not answers:
        return
    section = st.expander(
        f"Your answers ({len(answers)})", key=f"answers-{of_guests}", on_change="rerun"
    )
    if section.open:
        for k, given in enumerate(answers):
            with section.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.markdown(plain(given.summary), width="stretch")
                edit_button(
                    "Ask again", partial(edits.without_answer, answer=given), key=f"reopen-{k}"
                )


def _some(questions: Sequence[Question], found: Survey) -> None:
    for question in questions[:_MOST_SHOWN]:
        with st.container(border=True):
            if question.kind == "reading":
                _reading(question, found)
            else:
                st.markdown(f"**{plain(question.text)}**")
                (_foods if question.kind == "foods" else _choice)(question)
    if len(questions) > _MOST_SHOWN:
        st.caption(f"{len(questions) - _MOST_SHOWN:,} more will appear as you settle these.")


def settle(question: Question, values: Iterable[str]) -> None:
    state.change(lambda event: edits.with_answers(event, [answer(question, values)]))


def _button(label: str, question: Question, values: Sequence[str]) -> None:
    key = f"answer-{question.key}-{label}"
    st.button(plain(label), key=key, on_click=settle, args=(question, values))


def _choice(question: Question) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for choice in question.choices:
            _button(choice.label, question, [choice.value] if choice.value else [])
    if question.words and not is_about_guests(question):
        _picker(question, "Or say what it means", (), "Such as “dairy-free” or “contains egg”")


def _foods(question: Question) -> None:
    _picker(question, "Its allergens and meats", CONTENTS[1:], "Pick all that it has")
    if not question.guess:
        _button("It has no allergens", question, [])


def _reading(question: Question, found: Survey) -> None:
    theirs, ours = st.columns(2)
    theirs.caption(f"{plain(listed(found.who_wrote(question), 3))} wrote")
    theirs.text(question.words)
    ours.caption("We understood only")
    ours.text(", ".join(question.guess) or "Nothing")
    with st.container(horizontal=True):
        _button(
            "That is all of it" if question.guess else "No dietary needs", question, question.guess
        )
        _button("Give a separate meal", question, [*question.guess, SEPARATE_MEAL])
    _picker(question, "Or pick their needs", GUEST_TAGS, "Pick, or type your own")


def _picker(question: Question, label: str, options: Sequence[str], hint: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        picked = st.multiselect(
            label,
            list(dict.fromkeys([*question.guess, *options])),
            default=question.guess,
            key=f"pick-{question.key}",
            placeholder=hint,
            accept_new_options=True,
        )
        st.button(
            "Save",
            key=f"save-{question.key}",
            disabled=not picked,
            on_click=lambda: settle(question, st.session_state[f"pick-{question.key}"]),
        )
