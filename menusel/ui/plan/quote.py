"""The lines of the quote, each with the means to change it."""

from functools import partial
from html import escape
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from menusel.planning.course import Course
from menusel.planning.editing import preferences
from menusel.planning.plan import Plan
from menusel.planning.serving.served import ServedMeal
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.wants import pins
from menusel.reports.words import plate as plate_words
from menusel.reports.words import quote as words
from menusel.reports.words.quote import QuoteLine
from menusel.ui import navigation, state
from menusel.ui.terms import charges
from menusel.ui.widgets import edit_button, plain, setting

_STYLE = Path(__file__).with_suffix(".css")
_CONTROLS_WIDTH = 76


def meal(served_meal: ServedMeal) -> None:
    st.html(_STYLE)
    for k, line in enumerate(words.package_lines(served_meal)):
        _row("" if k else "Package", line, opens=not k)
    if includes := words.package_includes(served_meal):
        _note(includes)
    for served in served_meal.courses:
        _course(served)


def bill(plan: Plan) -> None:
    found = plan.recommended
    lines = [] if found.missing else words.bill_lines(found.order)
    for k, line in enumerate(lines):
        _row("", line, opens=k in (0, len(lines) - 1), strong=k == len(lines) - 1)
    if not lines and plan.survey.event.settings.budget is None:
        return
    with st.container(
        horizontal=True, vertical_alignment="center", horizontal_alignment="right", key="money"
    ):
        section = st.popover(
            "Tax, delivery and fees", type="tertiary", key="fees", on_change="rerun"
        )
        if section.open:
            with section:
                charges.edit(plan.survey.event)
        st.number_input(
            "Budget",
            min(0.01, plan.survey.event.settings.budget or 1.0),
            1e9,
            value=None,
            step=50.0,
            placeholder="Budget, if any",
            label_visibility="collapsed",
            width=170,
            **setting("budget"),
        )


def _course(served: ServedCourse) -> None:
    course, title = served.course, plate_words.course_title(served.course)
    lines = [*words.dish_lines(served), *words.separate_meals(served)]
    for k, line in enumerate(lines or [QuoteLine("None")]):
        with _row("" if k else title, line, opens=not k):
            if (
                line.dish is not None
                and course.items[line.dish].parent is None
                and course.part.slot
            ):
                _swap(course, line.name)
            elif line.dish is not None and not course.part.slot:
                _steps(served, line.dish)
    note, others = plate_words.goes_without(course), pins.addable(served)
    is_pinned = bool(pins.pinned_in(course))
    if not (note or others or is_pinned):
        return
    with st.container(horizontal=True, vertical_alignment="center", key=f"under-{course.title}"):
        if note:
            st.caption(plain(note), width="content")
            navigation.link("dishes", "Add one?")
        if others:
            _add(served, others)
        if is_pinned:
            reset = partial(preferences.without_pins, course=course)
            edit_button("Reset your changes", reset, key=f"reset-{course.title}", type="tertiary")


def _row(title: str, line: QuoteLine, *, opens: bool, strong: bool = False) -> DeltaGenerator:
    """Returns the place for its controls. A row that `opens` a section has a rule above it."""
    parts = {"course": title, "dish": line.name, "quantity": line.quantity, "price": line.price}
    cells = "".join(f'<bdi class="{name}">{escape(text)}</bdi>' for name, text in parts.items())
    classes = {"quote-row": True, "opens": opens, "strong": strong}
    row = st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall")
    row.html(f'<div class="{" ".join(c for c, has in classes.items() if has)}">{cells}</div>')
    return row.container(horizontal=True, width=_CONTROLS_WIDTH, gap="xsmall", wrap=False)


def _note(text: str) -> None:
    st.html(f'<div class="quote-note">{escape(text)}</div>')


def _steps(served: ServedCourse, dish: int) -> None:
    course = served.course
    for word, up in (("less", False), ("more", True)):
        edit = preferences.step_of(served, dish, up=up)
        edit_button(
            # The name is hidden from view, and is there for a screen reader.
            f"{word} :small[{plain(course.items[dish].name)}]",
            edit or (lambda event: event),
            key=f"{word}-{course.title}-{course.items[dish].name}",
            type="tertiary",
            disabled=edit is None,
        )


def _add(served: ServedCourse, others: dict[str, int]) -> None:
    course = served.course
    label = f"Add another :small[{plain(plate_words.course_noun(course))}]"
    section = st.popover(label, type="tertiary", key=f"add-{course.title}", on_change="rerun")
    if not section.open:
        return

    def add(dish: int) -> None:
        if edit := preferences.step_of(served, dish, up=True):
            state.change(edit)
        st.session_state[f"add-{course.title}"] = False

    with section, st.container(gap=None):
        for name, dish in others.items():
            st.button(
                plain(name),
                f"add-{course.title}-{name}",
                on_click=add,
                args=(dish,),
                type="tertiary",
            )


def _swap(course: Course, name: str) -> None:
    others = course.unpicked
    key = f"swap-{course.title}-{name}"
    if not others:
        return
    section = st.popover(f"swap :small[{plain(name)}]", type="tertiary", key=key, on_change="rerun")
    if section.open:
        with section, st.container(gap=None):
            for item in others:
                swap = partial(preferences.with_swap, course=course, old=name, new=item.name)
                label = plain(words.with_supplement(item, course.survey.rows.currency))
                edit_button(label, swap, key=f"{key}-{item.name}", type="tertiary")
