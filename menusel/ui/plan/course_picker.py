"""Choosing one course to look into."""

import re
from collections.abc import Sequence
from statistics import fmean

import streamlit as st

from menusel.planning.course import Course
from menusel.ui.widgets import plain

_MAIN = re.compile(r"\b(main|entr[eé]e)", re.I)
_MOST_BUTTONS = 7
_BOX_WIDTH = 360


def chosen_course(courses: Sequence[Course], key: str) -> int:
    """The place of the chosen course, which is the main at first. One course needs no picker."""
    if len(courses) == 1:
        return 0
    titles, main, label = [course.title for course in courses], _main(courses), "Course"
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


def _main(courses: Sequence[Course]) -> int:
    """The first course that is called a main, or else the dearest of the first meal."""
    named = (k for k, course in enumerate(courses) if _MAIN.search(course.name))
    first_meal = [k for k, course in enumerate(courses) if course.meal == courses[0].meal]
    return next(named, max(first_meal, key=lambda k: _price_of_a_serving(courses[k])))


def _price_of_a_serving(course: Course) -> float:
    return fmean((offer.price or 0) / offer.serves for offer in course.offers)
