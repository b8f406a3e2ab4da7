"""What the Dishes page shows under its table."""

import streamlit as st

from menusel.planning.course import courses
from menusel.planning.model.menu import SAY_HOW_MANY
from menusel.planning.settling.agenda import is_provisional
from menusel.planning.settling.suitability import grid
from menusel.planning.settling.topics import is_about_meals, is_about_sizes
from menusel.planning.survey import Survey
from menusel.reports.words.phrases import listed
from menusel.ui import navigation, notices, problems, questions
from menusel.ui.asking import views as asking
from menusel.ui.dishes import caterer, overrules
from menusel.ui.dishes import grid as grid_view
from menusel.ui.widgets import plain, setting


def faults(found: Survey) -> None:
    """Without those that are put as a question."""
    problems.show((p for p in found.rows.problems if not p.text.endswith(SAY_HOW_MANY)), "dishes")


def ranges(found: Survey) -> None:
    with st.container():
        if ranged := [o for item in found.rows.menu for o in item.offers if o.serves_a_range]:
            sizes = listed((f"{offer.key} serves {offer.serves}" for offer in ranged), 3)
            st.caption(plain(f"A range counts as its low end: {sizes}."))


def who_can_eat_what(found: Survey) -> None:
    if not found.rows.menu:
        return
    st.subheader("Who can eat what", anchor=False)
    with st.container(gap="xsmall"):
        asking.show(found, lambda asked: is_about_meals(asked) or is_about_sizes(asked))
        if not (is_provisional(found) or found.rows.problems):
            _all_settled(found)
    if not found.kinds:
        navigation.link("guests", "Add guests to see this")
    elif any(kind.understanding.needs.tags for kind in found.kinds):
        _grid(found)
        _halal_switch(found)


def _all_settled(found: Survey) -> None:
    if any(course.unfed for course in courses(found)):
        notices.unfed(found)
    else:
        st.markdown(":green[:material/check: Everyone has a dish in each course that they need.]")


def _grid(found: Survey) -> None:
    section = st.expander("Every dish against every need", key="whole-grid", on_change="rerun")
    if not section.open:
        return
    with section:
        st.caption(
            "✓ suits, ✕ does not, ? is not known. Only a ✓ is served. Answer a yellow cell to give "
            "those guests more choice, or click a mark to see why and to change it."
        )
        grid_view.show(found)


def _halal_switch(found: Survey) -> None:
    halal = any(need.subject == "halal" for need in grid(found).heads)
    if halal or found.event.settings.vegetarian_is_halal:
        st.toggle("Count vegetarian dishes as halal", **setting("vegetarian_is_halal"))


def further_steps(found: Survey) -> None:
    if found.rows.menu:
        caterer.show(found)
    overrules.show(found)
    questions.answered(found, of_guests=False)
