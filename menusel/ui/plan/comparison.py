"""The paper's comparison, for one course at a time: three figures, a table and the graph."""

from functools import cache
from pathlib import Path

import streamlit as st
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from menusel.planning.plan import CoursePlan, Plan, with_plates
from menusel.planning.serving.served_course import ServedCourse
from menusel.reports.figures.order_table import MOST_ROWS, order_table
from menusel.reports.words import comparison as words
from menusel.reports.words import plans as plan_words
from menusel.reports.words import reasons
from menusel.ui.plan import plates, who_eats
from menusel.ui.plan.course_picker import chosen_course
from menusel.ui.widgets import bullets, plain

_FOLDER = Path(__file__).parent
_UNFOLDED = "all-dishes"


def show(plan: Plan) -> None:
    if not plan.fed:
        return
    st.subheader("Plated or buffet: how much it takes", anchor=False, divider="gray")
    place = chosen_course([part.course for part in plan.fed], "course")
    part = plan.fed[place]
    recommended = plan.recommended.order.of(part.course)
    figures(part)
    if why := reasons.why(part, most=1):
        st.markdown(f"**Why?** {plain(' '.join(why))}")
    # The figures are on screen before the slower order with plates set aside is solved.
    with st.container(), st.spinner("Setting plates aside", show_time=True):
        part = with_plates(plan).fed[place]
    for reason in words.missing(part):
        st.error(plain(reason))
    for gap in words.unproven(part):
        st.warning(plain(gap))
    with st.container(key="comparison", gap="xsmall"):
        _table(part, recommended)
    plates.show(part, several=len(plan.fed) > 1)
    who_eats.show(part, recommended)


def figures(part: CoursePlan) -> None:
    """The plated size, the buffet size and the waste of pessimism. It brings the style sheet."""
    st.html(_FOLDER / "comparison.css")
    st.html(_templates().get_template("figures.html").render(figures=words.figures(part)))


def _table(part: CoursePlan, recommended: ServedCourse | None) -> None:
    table = order_table(part, recommended, folded=not st.session_state.get(_UNFOLDED))
    if not table.rows:
        return
    st.html(_templates().get_template("order_table.html").render(table=table))
    if table.dishes > MOST_ROWS:
        st.toggle(f"Show all {table.dishes:,} dishes", key=_UNFOLDED)
    if note := words.turnout(part, recommended):
        st.caption(note)
    if part.set_aside and (serving := part.serving("set_aside")) and serving.plates:
        st.markdown(f"The plates to set aside:\n{bullets(plan_words.plates(serving), 6)}")


@cache
def _templates() -> Environment:
    return Environment(loader=FileSystemLoader(_FOLDER), autoescape=True, undefined=StrictUndefined)
