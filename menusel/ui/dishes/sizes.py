"""How many people a unit feeds, where the menu does not say."""

import streamlit as st

from menusel.diet.records import Question
from menusel.planning.model import cells
from menusel.planning.model.menu import feeds_several
from menusel.planning.survey import Survey
from menusel.reports.words.phrases import listed
from menusel.ui import questions
from menusel.ui.widgets import plain


def ask(found: Survey) -> None:
    with st.container():
        for question in found.rows.dishes.unsized:
            with st.container(border=True):
                _ask(question)


def _ask(question: Question) -> None:
    one = f"“{question.words}”" if question.words else "of these"
    st.markdown(f"**How many people does one {plain(one)} feed?**")
    st.caption(plain(f"The menu does not say, for {listed(question.dishes)}."))
    forms(question)


def forms(question: Question) -> None:
    whole, cut = st.columns(2)
    with whole.form(f"people-{question.key}", border=False):
        row = st.container(horizontal=True, vertical_alignment="bottom")
        row.number_input("People", 1, cells.MOST, None, key=f"{question.key}-people", width=100)
        row.form_submit_button("Save", on_click=_save, args=(question, "{}", "people"))
        if not feeds_several(question.words):
            row.form_submit_button("One person", on_click=questions.settle, args=(question, ["1"]))
    with cut.form(f"pieces-{question.key}", border=False):
        row = st.container(horizontal=True, vertical_alignment="bottom")
        row.number_input(
            "Or slices, pieces", 1, 10_000, None, key=f"{question.key}-pieces", width=110
        )
        row.number_input(
            "Each person eats",
            *(1, cells.MOST_PIECES_A_HEAD, None),
            key=f"{question.key}-each",
            width=110,
        )
        wording = "{} pieces at {} a head"
        row.form_submit_button("Save", on_click=_save, args=(question, wording, "pieces", "each"))


def _save(question: Question, wording: str, *boxes: str) -> None:
    numbers = [st.session_state[f"{question.key}-{box}"] for box in boxes]
    if all(numbers):
        questions.settle(question, [wording.format(*numbers)])
    else:
        st.toast("Type both numbers first." if len(boxes) > 1 else "Type a number first.")
