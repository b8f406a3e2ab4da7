"""Confirming a variant for guests who have nothing else."""

from functools import partial

import streamlit as st

from menusel.planning.course import courses
from menusel.planning.settling.variants import confirmed, unconfirmed
from menusel.planning.survey import Survey
from menusel.reports.words.guests import who
from menusel.ui.widgets import edit_button, plain

_MOST_SHOWN = 3


def ask(survey: Survey) -> None:
    waiting = [(course, each) for course in courses(survey) for each in unconfirmed(course)]
    for course, (diners, variants) in waiting[:_MOST_SHOWN]:
        key = f"variant-{course.title}-{diners.kind.identity}-{diners.parties[0].row}"
        with st.container(border=True, horizontal=True, vertical_alignment="bottom"):
            name = st.selectbox(
                plain(f"Ask the caterer whether one of these is safe for {who(diners)}"),
                [item.name for item in variants],
                key=key,
                width=440,
            )
            confirm = partial(confirmed, course=course, diners=diners, name=name)
            edit_button("The caterer confirms that it is", confirm, key=f"confirm-{key}")
