"""The line above a quote: what each guest has, how many are expected, and any package."""

from functools import partial

import streamlit as st

from menusel.planning.alternatives import alternatives
from menusel.planning.course import Course, courses
from menusel.planning.editing import preferences
from menusel.planning.model.event import Event
from menusel.planning.model.terms import MOST_HELPINGS
from menusel.planning.survey import Survey
from menusel.reports.words import plate as words
from menusel.reports.words import quote as quote_words
from menusel.ui import state
from menusel.ui.widgets import bound, edit_button, plain, setting

_BOX_WIDTH = 132
"""The least at which a box has its plus and minus."""


def show(survey: Survey, meal: str, *, with_turnout: bool) -> None:
    at_meal = [course for course in courses(survey) if course.meal == meal]
    _packages(survey, meal)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown("Each guest has", width="content")
        _courses(meal, at_meal)
        section = st.popover("Amounts", type="tertiary", key=f"amounts-{meal}", on_change="rerun")
        if section.open:
            with section:
                _amounts(at_meal)
        if with_turnout:
            st.space("stretch")
            turnout(survey)


def turnout(survey: Survey) -> None:
    """It is the same for every meal."""
    low, high = sorted(survey.event.settings.turnout)
    label = f"Expected: {words.expected(survey, survey.heads)}"
    keys = [f"turnout-{end}-{low}-{high}" for end in ("low", "high")]

    def save() -> None:
        ends = [st.session_state[key] for key in keys]
        state.change(lambda event: preferences.with_turnout(event, *ends))

    with st.popover(label), st.form("turnout", border=False):
        st.caption(
            "Free events often lose over a quarter of those who register, and paid ones a sixth. "
            "For a guarantee, guests with a need or a choice are all counted."
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.number_input("At least, in %", 1, 100, low, 5, width=_BOX_WIDTH, key=keys[0])
            st.number_input("At most, in %", 1, 100, high, 5, width=_BOX_WIDTH, key=keys[1])
            st.form_submit_button("Save", on_click=save)


def _courses(meal: str, at_meal: list[Course]) -> None:
    labels = {course.name: plain(words.each_has(course)) for course in at_meal}

    def toggled(event: Event, names: list[str]) -> Event:
        return preferences.with_courses(event, at_meal, names)

    st.pills(
        "Courses on the plate",
        labels,
        format_func=labels.__getitem__,
        selection_mode="multi",
        label_visibility="collapsed",
        width="content",
        wrap=True,
        # The browser knows a pill by its label, so new labels need a new widget.
        **bound(
            f"plate-{meal}-{[*labels.values()]}", [c.name for c in at_meal if c.helpings], toggled
        ),
    )


def _amounts(at_meal: list[Course]) -> None:
    st.caption(
        "A guest whom nothing suits gets a separate meal in a needed course, or goes without."
    )
    for course in (course for course in at_meal if course.helpings):
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            _amount(course)
            st.checkbox(
                f"Everyone needs their {plain(words.course_noun(course))}",
                **bound(
                    f"needed-{course.title}",
                    not course.optional,
                    partial(preferences.with_needed, course=course),
                ),
            )
    st.toggle("Suggest the plate from the kinds of dish", **setting("suggest_plate"))


def _amount(course: Course) -> None:
    title = words.course_title(course)
    if slices := words.slices_a_head(course):
        box = bound(
            f"pieces-{course.title}", slices, partial(preferences.with_pieces, course=course)
        )
        st.number_input(f"{plain(title)}, pieces a head", 1, 12, width=180, **box)
        return
    st.number_input(
        f"{plain(title)}, a head",
        0.0,
        float(max(MOST_HELPINGS, course.helpings)),
        step=1.0 if course.helpings > 2 else 0.25,
        format="%g",
        width=180,
        disabled=course.part.slot is not None,
        **bound(
            f"helpings-{course.title}",
            course.helpings,
            partial(preferences.with_helpings, course=course),
        ),
    )


def _packages(survey: Survey, meal: str) -> None:
    """Their totals side by side, where there is more than one way to buy the meal."""
    with st.container(horizontal=True, gap="xsmall"):
        ways = zip(
            alternatives(survey, meal), quote_words.alternative_lines(survey, meal), strict=True
        )
        for each, line in ways:
            facts = ", ".join(filter(None, (line.price, line.quantity)))
            edit_button(
                f"**{plain(line.name)}:** {plain(facts)}",
                partial(preferences.with_package, meal=meal, package=each.package),
                key=f"package-{meal}-{each.package}",
                icon=f":material/radio_button_{'checked' if each.is_planned else 'unchecked'}:",
            )
