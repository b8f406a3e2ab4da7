"""Who eats what: the consumption graphs, the worst queue and the chance of trouble."""

import streamlit as st

from menusel.planning.model.rows import Party
from menusel.planning.plan import CoursePlan
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import Serving, serve
from menusel.planning.serving.walkthrough import (
    WorstQueue,
    as_called,
    as_served,
    by_danger,
    trouble,
    worst_for,
)
from menusel.reports.figures.graph import consumption_graph
from menusel.reports.words import checks as check_words
from menusel.reports.words import guests as guest_words
from menusel.reports.words.phrases import SERVICE_NAMES, percent
from menusel.ui.widgets import bullets, chart, plain

_ON_A_BUFFET = "Plated order on a buffet"
_MOST_CHOICES = 5000


def for_plan(part: CoursePlan, recommended: ServedCourse | None) -> None:
    servings = {SERVICE_NAMES[s]: serving for s in part.solutions if (serving := part.serving(s))}
    if part.plated.order is not None:
        servings[_ON_A_BUFFET] = serve(part.course, "buffet", part.plated.order)
    if not (views := [SERVICE_NAMES["recommended"]] * bool(recommended) + list(servings)):
        return
    st.subheader("Who eats what", anchor=False)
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
            chart(consumption_graph(as_called(recommended), "recommended"), "graph")
    elif view == _ON_A_BUFFET:
        on_a_buffet(serving)
    elif serving.service == "buffet":
        queue(serving, by_danger(serving))
    else:
        if serving.service == "set_aside":
            st.caption("The plates set aside, and one way in which the buffet could go.")
        chart(consumption_graph(as_served(serving), serving.service), "graph")


def on_a_buffet(serving: Serving) -> None:
    if not (exposed := by_danger(serving, only_at_risk=True)):
        st.success("Nobody can go hungry: this order also works as a buffet.")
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
    chart(consumption_graph(worst.scene(step), "buffet"), "graph")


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
