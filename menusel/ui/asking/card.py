"""One question, with its answers."""

from collections.abc import Callable, Collection
from functools import partial

import streamlit as st

from menusel.diet.records import Question
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.planning.settling import gaps
from menusel.planning.settling.agenda import Asked, NotSaid, PlusOnes, agenda, deferred
from menusel.planning.settling.gaps import Candidate, Gap
from menusel.planning.settling.topics import is_about_guests
from menusel.planning.settling.whole_menu import Dislike, Unconfirmed
from menusel.planning.survey import Survey
from menusel.reports.words import asking as words
from menusel.reports.words.phrases import counted
from menusel.ui import questions, state
from menusel.ui.dishes import sizes
from menusel.ui.widgets import edit_button, plain

_DISHES_IN_VIEW = 3


def show(found: Survey, asked: Asked, place: str, ordered: Collection[str] | None) -> None:
    """`place` tells this card's widgets from those of another on the same page."""
    key = f"{place}-{asked.key}"
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(questions.heading(asked), width="stretch")
        if asked not in agenda(found).deferred:
            _defer(asked, key)
        if isinstance(asked, Gap):
            _act("None of them", partial(gaps.none_of_them, gap=asked), f"none-{key}")
    match asked:
        case Gap():
            _dishes(found, asked, key, ordered)
        case Dislike():
            _dislike(asked, key)
        case Unconfirmed():
            _statement(asked, key)
        case NotSaid() | PlusOnes():
            questions.no_needs(asked)
        case Question(kind="serves"):
            sizes.forms(asked)
        case Question():
            questions.answers_to(asked, found)


def _defer(asked: Asked, key: str) -> None:
    if isinstance(asked, Dislike):
        return
    of_guests = isinstance(asked, NotSaid | PlusOnes) or is_about_guests(asked)
    edit = partial(deferred, asked=asked, summary=f"Left open: {words.text(asked)}")
    edit_button("Later" if of_guests else "Ask the caterer", edit, key=f"later-{key}")


def _dishes(found: Survey, gap: Gap, key: str, ordered: Collection[str] | None) -> None:
    candidates = gaps.likeliest_first(gap, ordered)
    in_view = _DISHES_IN_VIEW + 1 if len(candidates) == _DISHES_IN_VIEW + 1 else _DISHES_IN_VIEW
    for candidate in candidates[:in_view]:
        _dish(found, gap, candidate, key)
    if rest := candidates[in_view:]:
        title = counted(len(rest), "more dish")
        section = st.expander(title, type="compact", key=f"more-{key}", on_change="rerun")
        if section.open:
            with section:
                for candidate in rest:
                    _dish(found, gap, candidate, key)


def _dish(found: Survey, gap: Gap, candidate: Candidate, key: str) -> None:
    """Where such dishes often have the food, the planner reads that before clearing it."""
    item, claim = found.rows.menu[candidate.position], words.claim(candidate)
    key, edit = f"{key}-{item.name}-{claim}", partial(gaps.confirmed, candidate=candidate)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=f"dish-{key}"):
        if doubted := gaps.doubts(found, candidate):
            with st.popover(plain(claim), icon=":material/warning:", key=f"doubt-{key}"):
                st.markdown(plain(f"{item.name}. {words.doubt(doubted)}"))
                _act("The caterer confirms it", edit, f"clear-{key}")
        else:
            _act(plain(claim), edit, f"clear-{key}")
        chosen = " :blue-badge[their choice]" if candidate.position in gap.chosen else ""
        about = f" :small[:gray[{plain(item.dish.description)}]]" if item.dish.description else ""
        st.markdown(f"{plain(item.name)}{chosen}{about}", width="stretch")


def _dislike(asked: Dislike, key: str) -> None:
    st.caption(
        plain(f"They can then have any dish that does not mention {asked.food}.")
        + " It clears nothing for an allergy."
    )
    with st.container(horizontal=True):
        for label, said in (("Go by the descriptions", True), ("Ask dish by dish", False)):
            edit_button(label, partial(asked.settled, by_description=said), key=f"{label}-{key}")


def _statement(asked: Unconfirmed, key: str) -> None:
    st.markdown(f"The menu says: *“{plain(asked.statement.words)}”*")
    st.caption(plain(words.cleared_by(asked)))
    with st.container(horizontal=True):
        yes = "The caterer confirms it" if asked.need.is_food else "Yes, count them"
        _act(yes, asked.confirmed, f"trust-{key}")
        _act("No, ask dish by dish", asked.declined, f"distrust-{key}")


def _act(label: str, edit: Callable[[Event], Event], key: str) -> None:
    """Nothing is done if the dishes have changed since the question was drawn."""
    dishes = state.event().dishes

    def if_unchanged(event: Event) -> Event:
        if event.dishes != dishes:
            raise InputError("The dishes have changed. Please answer again.")
        return edit(event)

    def apply() -> None:
        try:
            state.change(if_unchanged)
        except InputError as error:
            st.toast(plain(str(error)), duration="long")

    st.button(label, key=key, on_click=apply)
