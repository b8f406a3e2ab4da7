"""Faults in the tables: shown where they can be mended, and pointed to from elsewhere."""

from collections.abc import Iterable

import streamlit as st

from menusel.planning.model.errors import InputError, Problem, Table
from menusel.planning.model.event import Event
from menusel.planning.model.menu import SAY_HOW_MANY
from menusel.planning.plan import Plan, make_plan
from menusel.planning.survey import Survey, survey
from menusel.ui import navigation, state
from menusel.ui.dishes import sizes
from menusel.ui.plan import settings as plan_settings
from menusel.ui.widgets import bullets, plain


def _described(problem: Problem, event: Event) -> str:
    if problem.row is None:
        return problem.text
    row = getattr(event, problem.table)[problem.row]
    name = getattr(row, "name", "").strip()
    named = f" ({name})" if name and name not in problem.text else ""
    return f"Row {problem.row + 1}{named}: {problem.text}"


def show(problems: Iterable[Problem], table: Table) -> None:
    event = state.event()
    found = [_described(problem, event) for problem in problems if problem.table == table]
    with st.container():
        if found and getattr(event, table):
            st.error(bullets(found))


def ready_survey() -> Survey:
    """The open event, if it can be planned. Otherwise the page ends with what to do next."""
    found = survey(state.event())
    if not found.rows.problems:
        return found
    to_mend = [p for p in found.rows.problems if not p.text.endswith(SAY_HOW_MANY)]
    if len(to_mend) < len(found.rows.problems):
        sizes.ask(found)
    for table in ("guests", "dishes"):
        faults = [_described(p, found.event) for p in to_mend if p.table == table]
        if faults and getattr(found.event, table):
            st.error(f"**The {table} need attention first.**\n\n{bullets(faults)}")
        elif faults:
            st.info(plain(faults[0]))
        if faults:
            navigation.link(table, f"Go to {table.capitalize()}")
    if not (found.event.guests or found.event.dishes):
        navigation.link("start", "Or open an example")
    if to_mend and found.event.settings.minimise == "cost":
        plan_settings.objective()
    st.stop()


def ready_plan() -> Plan:
    event, place = ready_survey().event, st.empty()
    try:
        with place.container(), st.spinner("Working out the orders", show_time=True):
            bar = st.empty()
            plan = make_plan(event, lambda done, doing: bar.progress(done, doing))
    except InputError as error:
        place.error(plain(str(error)))
        plan_settings.show()
        st.stop()
    place.empty()
    return plan
