"""Who eats what: the consumption graphs, the worst queue and the chance of trouble."""

import streamlit as st

from menusel.planning.model.rows import Party
from menusel.planning.plan import CoursePlan
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import Serving, serve
from menusel.planning.serving.walkthrough import (
    Scene,
    WorstQueue,
    as_called,
    as_served,
    by_danger,
    trouble,
    worst_for,
)
from menusel.reports.figures.graph import consumption_graph
from menusel.reports.figures.graph_rows import hidden_parties
from menusel.reports.words import checks as check_words
from menusel.reports.words import graph as graph_words
from menusel.reports.words import guests as guest_words
from menusel.reports.words.phrases import SERVICE_NAMES, percent
from menusel.reports.words.promises import Promise
from menusel.ui.plan import graph
from menusel.ui.widgets import bullets, plain

_ON_A_BUFFET = "Plated order on a buffet"
_MOST_CHOICES = 5000
_FINDER_WIDTH = 260


def show(part: CoursePlan, recommended: ServedCourse | None) -> None:
    servings = {SERVICE_NAMES[s]: serving for s in part.solutions if (serving := part.serving(s))}
    if part.plated.order is not None:
        servings[_ON_A_BUFFET] = serve(part.course, "buffet", part.plated.order)
    views = [SERVICE_NAMES["recommended"], *servings] if recommended else list(servings)
    if not views:
        return
    st.markdown("#### Who eats what :gray[:small[(consumption graph)]]", anchors=False)
    view = st.segmented_control(
        "Order",
        views,
        default=views[0],
        required=True,
        key="view",
        label_visibility="collapsed",
        wrap=True,
    )
    if (serving := servings.get(view or views[0])) is None:
        if recommended:
            _with_finder(as_called(recommended), certain=recommended.way == "plated")
    elif view == _ON_A_BUFFET:
        _on_a_buffet(serving)
    elif serving.service == "buffet":
        queue(serving, by_danger(serving))
    else:
        _with_finder(as_served(serving), certain=serving.service == "plated")


def _with_finder(scene: Scene, *, certain: bool) -> None:
    """The graph, under a box for finding a guest if they are drawn in groups."""
    parties, found = hidden_parties(scene)[:_MOST_CHOICES], None
    with st.container(horizontal=True, vertical_alignment="center"):
        if parties:
            place = st.selectbox(
                "Find a guest",
                range(len(parties)),
                index=None,
                format_func=lambda k: parties[k].name,
                placeholder="Find a guest",
                label_visibility="collapsed",
                width=_FINDER_WIDTH,
            )
            found = None if place is None else parties[place]
        st.caption(plain(graph_words.caption(scene, certain=certain)))
    graph.show(consumption_graph(scene, singled_out=found), "graph")


def _on_a_buffet(serving: Serving) -> None:
    if not (exposed := by_danger(serving, only_at_risk=True)):
        not_said = serving.course.survey.heads_not_said(serving.course.meal)
        promise = Promise.NOBODY_HUNGRY.worded(not_said).capitalize()
        (st.warning if not_said else st.success)(f"{promise}: this order also works as a buffet.")
        queue(serving, by_danger(serving))
        return
    at_risk = dict.fromkeys(serving.course.diners[g] for g, _ in exposed)
    st.warning(f"**Could go hungry**\n\n{bullets(map(guest_words.by_name, at_risk), 6)}")
    queue(serving, exposed)
    chance(serving)


def queue(serving: Serving, guests: list[tuple[int, Party]], *, stepped: bool = False) -> None:
    guests, diners = guests[:_MOST_CHOICES], serving.course.diners
    labels = [f"{party.name} ({diners[g].kind.needs})" for g, party in guests]
    chosen = st.selectbox("The worst queue for", range(len(guests)), format_func=labels.__getitem__)
    worst = worst_for(serving, *guests[chosen])
    step = _step(worst) if stepped else worst.steps
    st.markdown(plain(check_words.step(worst, step)))
    graph.show(consumption_graph(worst.scene(step), ending=worst.scene()), "graph")


def _step(worst: WorstQueue) -> int:
    return st.slider("Step through the queue", 0, worst.steps, worst.steps)


def chance(serving: Serving) -> None:
    section = st.expander("How likely is trouble?", key="chance", on_change="rerun")
    if section.open:
        with section, st.spinner("Trying random queues", show_time=True):
            found = trouble(serving)
            st.markdown(plain(check_words.chance(found)))
            groups = sorted(
                zip(found.bad_by_group, serving.course.diners, strict=True),
                key=lambda pair: -pair[0],
            )
            st.markdown(
                bullets(
                    f"{guest_words.who(d)}: {percent(n / found.queues)} of queues"
                    for n, d in groups
                    if n
                )
            )
            st.caption(check_words.ASSUMPTION)
