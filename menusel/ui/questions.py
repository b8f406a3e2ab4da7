"""Open questions, each settled in a click, and the answers that have been given."""

from collections.abc import Iterable, Sequence
from functools import partial

import streamlit as st

from menusel.diet.answers import review
from menusel.diet.answers.needs import CONTENTS, GUEST_TAGS, SEPARATE_MEAL
from menusel.diet.questions import answer
from menusel.diet.records import Question
from menusel.planning.editing import edits
from menusel.planning.settling.agenda import Asked, NotSaid, PlusOnes, unheard_from
from menusel.planning.settling.suitability import grid
from menusel.planning.settling.topics import has_one_answer, is_about_guests
from menusel.planning.survey import Survey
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
            st.markdown(heading(question))
            answers_to(question, found)
    if len(asked) > _MOST_SHOWN:
        st.caption(f"{len(asked) - _MOST_SHOWN:,} more will appear as you settle these.")
    for unheard in unheard_from(found):
        with st.container(border=True):
            st.markdown(heading(unheard))
            no_needs(unheard)


def heading(asked: Asked) -> str:
    """A question in Markdown. In a guest's answer, the words that were not read are marked."""
    text = asking_words.text(asked)
    if not (isinstance(asked, Question) and asked.kind == "reading"):
        return f"**{plain(text)}**"
    before, _, after = text.partition(f"“{asked.words}”")
    words = "".join(map(_marked, review.marked(asked.words)))
    return f"**{plain(before)} “{words}”{plain(after)}**"


def _marked(piece: review.Piece) -> str:
    if not (shown := plain(piece.text)):
        return " " if piece.text else ""
    if piece.is_unread:
        shown = f"\u2060:orange-background[{shown}]"
    before, after = (" " if end.isspace() else "" for end in (piece.text[0], piece.text[-1]))
    return f"{before}{shown}{after}"


def no_needs(asked: NotSaid | PlusOnes) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        settled = partial(edits.with_no_needs, parties=asked.parties)
        edit_button("They have no needs", settled, key=f"no-needs-{asked.key}")
        if isinstance(asked, NotSaid):
            st.caption(
                "Or type their needs, or “none”, in the guest list. Until then they are planned "
                "for as eating anything."
            )
        else:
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
    """The answers that rule out more come first."""
    guess, who = question.guess, plain(listed(found.who_wrote(question), 3))
    understood = " ".join(f":blue-badge[{plain(tag)}]" for tag in guess) or "none of it."
    st.markdown(f"{who} wrote it. We understood {understood}")
    with st.container(horizontal=True):
        if tag := review.possible_need(question.words, guess):
            _button(f"Add “{tag}”", question, [*guess, tag])
        _button("Give a separate meal", question, [*guess, SEPARATE_MEAL])
        _button("That is all of it" if guess else "No dietary needs", question, guess)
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
