"""Open questions, each settled in a click, and the answers that have been given."""

from collections.abc import Iterable, Sequence
from functools import partial

import streamlit as st

from menusel.diet.answers.needs import CONTENTS, GUEST_TAGS, SEPARATE_MEAL
from menusel.diet.questions import answer
from menusel.diet.records import Question
from menusel.planning.editing import edits
from menusel.planning.settling.agenda import PlusOnes
from menusel.planning.settling.suitability import grid
from menusel.planning.settling.topics import has_one_answer, is_about_guests
from menusel.planning.survey import Survey, survey
from menusel.reports.words import asking as asking_words
from menusel.reports.words.phrases import listed
from menusel.ui import state
from menusel.ui.widgets import edit_button, plain

_MOST_SHOWN = 8


def to_review(found: Survey) -> list[Question]:
    return [q for q in found.questions if is_about_guests(q) and not has_one_answer(q)]


def about_guests(found: Survey) -> None:
    asked = to_review(found)
    for question in asked[:_MOST_SHOWN]:
        with st.container(border=True):
            st.markdown(f"**{plain(question.text)}**")
            answers_to(question, found)
    if len(asked) > _MOST_SHOWN:
        st.caption(f"{len(asked) - _MOST_SHOWN:,} more will appear as you settle these.")
    if found.unasked:
        with st.container(border=True):
            st.markdown(f"**{plain(asking_words.text(PlusOnes(found.unasked)))}**")
            plus_ones()


def plus_ones() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        edit_button("They have no needs", lambda e: edits.plus_ones_eat_anything(survey(e)))
        st.caption("Or type their needs in their rows of the guest list.")


def answers_to(question: Question, found: Survey) -> None:
    if question.kind == "reading":
        _reading(question, found)
    elif question.kind == "foods":
        _foods(question)
    else:
        _choice(question)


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
    understood = f"only: {', '.join(question.guess)}" if question.guess else "none of it"
    who = listed(found.who_wrote(question), 3)
    st.caption(plain(f"{who} wrote it. We understood {understood}."))
    _picker(question, "Pick their needs", GUEST_TAGS, "Pick, or type your own")
    with st.container(horizontal=True):
        _button("Give a separate meal", question, [*question.guess, SEPARATE_MEAL])
        _button(
            "That is all of it" if question.guess else "No dietary needs", question, question.guess
        )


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
