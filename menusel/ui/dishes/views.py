"""What the Dishes page shows under its table."""

import streamlit as st

from menusel.planning.model.menu import SAY_HOW_MANY
from menusel.planning.settling.suitability import grid
from menusel.planning.survey import Survey
from menusel.reports.words.phrases import listed
from menusel.ui import navigation, notices, problems, questions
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
    with st.container():
        questions.about_menu(found)
    if not found.kinds:
        navigation.link("guests", "Add guests to see this")
    elif not grid(found).rows:
        st.caption("There are no dietary needs to check the dishes against.")
    else:
        st.caption(
            "✓ suits, ✕ does not, ? is not known. Only a ✓ is served. Answer any yellow cells, or "
            "click a mark to see why and to change it."
        )
        grid_view.show(found)
        _halal_switch(found)
        if not (found.open_questions or found.rows.problems):
            notices.unfed(found)


def _halal_switch(found: Survey) -> None:
    halal = any(need.subject == "halal" for need in grid(found).heads)
    if halal or found.event.settings.vegetarian_is_halal:
        st.toggle("Count vegetarian dishes as halal", **setting("vegetarian_is_halal"))


def further_steps(found: Survey) -> None:
    if found.rows.menu:
        caterer.show(found)
    overrules.show(found)
    questions.answered(found, of_guests=False)
