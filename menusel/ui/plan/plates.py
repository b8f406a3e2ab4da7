"""Choosing how many plates to set aside, by what they save in one course."""

from functools import partial

import streamlit as st

from menusel.planning.curve import plate_curve, plated_weight, plates_could_help, suggestion
from menusel.planning.editing import edits
from menusel.planning.plan import CoursePlan
from menusel.reports.figures import charts
from menusel.reports.words import plans as plan_words
from menusel.reports.words.phrases import counted
from menusel.ui.widgets import bound, chart, edit_button, plain

_SLIDER_REACH = 20


def show(part: CoursePlan, *, several: bool) -> None:
    """`several` is whether there are other courses, for which the same number of plates holds."""
    if not part.course.survey.event.settings.set_aside and not plates_could_help(part):
        return
    section = st.expander(
        "Make that buffet smaller: set plates aside",
        icon=":material/star:",
        key="choose-plates",
        on_change="rerun",
    )
    if section.open:
        with section:
            _choose(part, several=several)


def _choose(part: CoursePlan, *, several: bool) -> None:
    course, chosen = part.course, part.course.survey.event.settings.set_aside or 0
    with st.spinner("Finding what plates set aside would save", show_time=True):
        steps = plate_curve(part)
    best = suggestion(steps)
    with st.container(horizontal=True, vertical_alignment="center"):
        if best:
            st.markdown(f"**{plain(plan_words.advice(course, steps, best))}**", width="content")
            take = partial(edits.with_settings, set_aside=best.plates, service="set_aside")
            label = f"Set aside {counted(best.plates, 'plate')}"
            edit_button(label, take, disabled=chosen == best.plates)
        else:
            st.markdown("No saving from plates set aside was found.")
    reach = min(course.survey.heads, max([_SLIDER_REACH, *(step.plates for step in steps)]))
    plates = bound("plates", chosen, lambda e, n: edits.with_settings(e, set_aside=n or None))
    each = " in each course" if several else ""
    st.slider(f"Most plates to set aside{each}", 0, max(reach, chosen), **plates)
    if len(steps) > 1:
        chart(charts.plate_curve(course, steps, best, plated_weight(part) or 0), "curve")
        if not all(step.proven for step in steps):
            st.caption(
                "A hollow point is an order that works, but is not proven to be the smallest."
            )
