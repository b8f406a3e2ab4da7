"""Choosing one course to look into."""

from collections.abc import Sequence

import streamlit as st

from menusel.language.dish_kinds import MAIN
from menusel.planning.course import Course
from menusel.reports.words.plate import course_title
from menusel.ui.widgets import plain

_MOST_BUTTONS = 7
_BOX_WIDTH = 360


def chosen_course(courses: Sequence[Course], key: str) -> int:
    """The place of the chosen course, which is the main at first. One course needs no picker."""
    if len(courses) == 1:
        return 0
    titles, main, label = [_title(course) for course in courses], _main(courses), "Course"
    if len(titles) > _MOST_BUTTONS:
        return titles.index(st.selectbox(label, titles, main, key=f"{key}-box", width=_BOX_WIDTH))
    chosen = st.segmented_control(
        label,
        titles,
        format_func=plain,
        default=titles[main],
        required=True,
        key=key,
        label_visibility="collapsed",
        wrap=True,
    )
    return titles.index(chosen) if chosen in titles else main


def _title(course: Course) -> str:
    return course.title.removesuffix(course.name) + course_title(course)


def _main(courses: Sequence[Course]) -> int:
    """The first course that is called a main, or else the first that holds mains, or the first."""

    def rank(k: int) -> tuple[bool, bool, bool]:
        course = courses[k]
        return (
            course.optional,
            course.part.kind is not MAIN,
            not MAIN.headings.found_in(course.name),
        )

    return min(range(len(courses)), key=rank)
