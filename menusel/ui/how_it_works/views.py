"""The paper's examples to play with, and where the open event stands among them."""

import streamlit as st

from menusel.planning.paper_examples import FAMILIES
from menusel.planning.plan import CoursePlan, make_plan
from menusel.planning.serving.walkthrough import as_served, by_danger, worst_for
from menusel.planning.survey import survey
from menusel.reports.figures import charts
from menusel.reports.figures.graph import consumption_graph
from menusel.reports.words.phrases import NOBODY_SERVED
from menusel.reports.words.structure import against_bound, structure
from menusel.selection.structure import structure_of
from menusel.ui import navigation, problems, state
from menusel.ui.plan import comparison, graph
from menusel.ui.plan.course_picker import chosen_course
from menusel.ui.widgets import chart, plain


def examples() -> None:
    families = {family.title: family for family in FAMILIES}
    title = st.segmented_control(
        "Example",
        families,
        default=FAMILIES[0].title,
        required=True,
        wrap=True,
        label_visibility="collapsed",
    )
    family = families[title or FAMILIES[0].title]
    st.markdown(family.story)
    size = (
        st.select_slider("Guests, n", family.sizes, 8) if len(family.sizes) > 1 else family.sizes[0]
    )
    part = make_plan(family.build(int(size))).courses[0]
    comparison.figures(part)
    st.markdown(plain(against_bound(part)))
    plated, buffet = part.serving("plated"), part.serving("buffet")
    if plated and buffet:
        left, right = st.columns(2, gap="large")
        with left:
            st.markdown("**Plated**")
            graph.show(consumption_graph(as_served(plated)), "example-plated")
        with right:
            st.markdown("**Buffet**, with the worst queue for the guest who comes last")
            worst = worst_for(buffet, *by_danger(buffet)[0])
            graph.show(consumption_graph(worst.scene()), "example-buffet")


def this_event() -> None:
    if survey(state.event()).rows.problems:
        navigation.link("start", "Open or complete an event to see where it stands")
        return
    if fed := problems.ready_plan().fed:
        _standing(fed[chosen_course([part.course for part in fed], "explained-course")])
    else:
        st.markdown(NOBODY_SERVED)


def _standing(part: CoursePlan) -> None:
    st.markdown(plain(f"{part.course.name} course. {structure(part)} {against_bound(part)}"))
    if structure_of(part.course.instance) != "general":
        chart(charts.containment_tree(part.course), "tree")
        st.caption("Each group can eat all the dishes of the groups that branch from it.")
