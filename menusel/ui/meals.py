"""The Meals section of the Guests and Dishes pages. An event with one meal has none."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from menusel.diet.records import Question
from menusel.planning.editing import meal_edits
from menusel.planning.meals import attendance as meals
from menusel.planning.meals import questions as meal_questions
from menusel.planning.meals.counts import MealCount, meal_counts, unserved
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event, Guest
from menusel.reports.words import meals as words
from menusel.ui import state
from menusel.ui.widgets import bound, edit_button, plain


def show(event: Event) -> None:
    with st.container(key="meals", gap="xsmall"):
        if not (counts := meal_counts(event)):
            return
        st.subheader("Meals", anchor=False)
        asked = meal_questions.meal_questions(event)
        for meal in counts:
            _meal(event, meal)
        for question in asked:
            with st.container(border=True):
                st.markdown(f"**{plain(question.text)}**")
                _tickets(event) if question.key == meal_questions.TICKETS else _choices(question)
        if not asked and meal_questions.by_ticket(event):
            with st.expander("Which meals each ticket admits to"):
                _tickets(event)
        if not asked and (lacking := unserved(event)):
            st.info(plain(words.unserved(lacking)))


def _meal(event: Event, meal: MealCount) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        text = f"**{plain(meal.name)}**: {words.size(meal)}."
        who = words.who(event, meal.name)
        st.markdown(text + f" :gray[{plain(who)}]" * bool(who), width="content")
        if not event.dishes:
            return
        place = st.popover("Change", type="tertiary", key=f"meal-{meal.name}", on_change="rerun")
        if place.open:
            with place:
                _dishes(event, meal)
                if meal.dishes:
                    _who_comes(event, meal.name)
                if meal.name in meals.served_meals(event):
                    st.text_input("Name", **bound(f"name-{meal.name}", meal.name, _rename(meal)))


def _rename(meal: MealCount) -> Callable[[Event, str], Event]:
    def rename(event: Event, name: str) -> Event:
        try:
            return meal_edits.renamed(event, meal.name, name)
        except InputError as error:
            st.toast(str(error))
            return event

    return rename


def _dishes(event: Event, meal: MealCount) -> None:
    names = {dish.id: dish.name for dish in event.dishes if dish.name}
    st.multiselect(
        "Its dishes",
        names,
        format_func=names.__getitem__,
        placeholder="Pick some, or all",
        width=320,
        **bound(
            f"dishes-{meal.name}",
            [dish.id for dish in meal.dishes if dish.name],
            lambda event, ids: meal_edits.with_dishes_at(event, meal.name, ids),
        ),
    )


def _who_comes(event: Event, name: str) -> None:
    """Replies under the meal's own name always count, so then there is nothing to choose."""
    name = name if meals.served_meals(event) else ""
    question, meal = meal_questions.who_comes(event, name), meals.meal_named(event, name)
    labels = {choice.value: choice.label for choice in question.choices}
    if len(labels) > 1 and (meal.listed_as or not meals.column_of(event, meal)):
        st.selectbox(
            "Who comes" if name else "The menu is for",
            labels,
            None,
            labels.__getitem__,
            **bound(
                f"who-comes-{name}",
                meal_questions.said_of(event, meal),
                lambda e, new: meal_edits.with_who_comes(e, name, new) if new else e,
            ),
        )


def _choices(question: Question) -> None:
    with st.container(horizontal=True):
        for choice in question.choices:
            edit = partial(meal_edits.with_who_comes, meal=question.words, choice=choice.value)
            edit_button(plain(choice.label), edit, key=f"meal-{question.words}-{choice.value}")


def _tickets(event: Event) -> None:
    """A ticket that has yet to be mapped starts with every meal."""
    ticketed, new = meal_questions.by_ticket(event), meal_questions.unmapped_tickets(event)
    types, drawn = meals.ticket_types(event), hash(tuple(ticketed))

    def save() -> None:
        admits_to = {
            t: [m.name for m in ticketed if st.session_state[f"admits-{drawn}-{t}-{m.name}"]]
            for t in types
        }
        state.change(lambda event: meal_edits.with_tickets(event, admits_to))

    with st.form("tickets", border=False):
        for ticket in types:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(f"**{plain(ticket)}**", width=160)
                for meal in ticketed:
                    admits = meals.attendance_at(meal, Guest(ticket=ticket)) == "yes"
                    key = f"admits-{drawn}-{ticket}-{meal.name}"
                    st.checkbox(plain(meal.name), admits or ticket in new, key=key)
        st.form_submit_button("Save the tickets", on_click=save)
