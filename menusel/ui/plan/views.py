"""The paper's two orders side by side, and what the difference between them comes from."""

import re

import pandas as pd
import streamlit as st

from menusel.planning.model.event import Handover, Service
from menusel.planning.plan import CoursePlan, Plan, with_plates
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import Line
from menusel.reports.figures import charts
from menusel.reports.words import plans as plan_words
from menusel.reports.words.quantities import quantity
from menusel.ui.widgets import bullets, chart, plain

_MAIN = re.compile(r"\b(main|entr[eé]e)", re.I)
_HEADINGS: dict[Service, tuple[str, str]] = {
    "plated": (
        ":blue[:material/room_service: Plated]",
        "Staff decide who has what (optimistic).",
    ),
    "buffet": (
        ":orange[:material/dinner_dining: Buffet]",
        "Anyone takes anything, in any order (pessimistic).",
    ),
    "set_aside": (
        ":violet[:material/star: Plates set aside]",
        "Named plates are kept back, and the rest is a buffet.",
    ),
}


def heading(plan: Plan) -> None:
    st.subheader("The smallest orders", anchor=False, divider="gray")
    st.markdown(plain(plan_words.both_and_waste(plan)))


def chosen_part(plan: Plan) -> int:
    """The place among the plan's courses of one that somebody can eat from."""
    fed = plan.fed
    return plan.courses.index(fed[chosen_course([part.course.title for part in fed], "course")])


def chosen_course(names: list[str], key: str) -> int:
    if len(names) == 1:
        return 0
    main = next((k for k, name in enumerate(names) if _MAIN.search(name)), 0)
    chosen = st.segmented_control(
        "Course to look into",
        range(len(names)),
        format_func=lambda k: plain(names[k]),
        default=main,
        required=True,
        key=key,
        wrap=True,
    )
    return main if chosen is None else chosen


def orders(plan: Plan, k: int) -> Plan:
    """The two main orders are on screen before the one with plates set aside is solved."""
    third = plan.survey.event.settings.set_aside is not None
    places = st.columns(3 if third else 2, border=True)
    for place, service in zip(places, plan.services, strict=False):
        with place:
            _order(plan, plan.courses[k], service)
    if third:
        with places[2]:
            with st.spinner("Setting plates aside", show_time=True):
                plan = with_plates(plan)
            _order(plan, plan.courses[k], "set_aside")
    return plan


def _order(plan: Plan, part: CoursePlan, service: Service) -> None:
    (title, about), course = _HEADINGS[service], part.course
    found, serving, currency = (
        part.solutions[service],
        part.serving(service),
        course.survey.rows.currency,
    )
    with st.container(gap=None, key=f"totals-{service}"):
        totals = plan_words.totals(serving, currency) if serving else ""
        st.markdown(f"**{title}:** {plain(totals)}")
        proof = plan_words.proof(course, found, currency) if found.proven else ""
        st.caption(f"{about} {plain(proof)}")
    if serving is None:
        st.error(plain(plan_words.why_no_order(course, found)))
        return
    rows = [
        (plain(x.item.name), plain(quantity(course, x)), round(x.left_over, 2))
        for x in serving.lines
    ]
    frame = pd.DataFrame(rows, columns=["Dish", "Order", "Left over"])
    st.table(
        frame.style.format("{:,.10g}", subset=frame.columns[2:]),
        border="horizontal",
        hide_index=True,
    )
    if serving.plates:
        st.markdown(f"Keep back:\n{bullets(plan_words.plates(serving))}")
    if not found.proven:
        st.warning(plain(plan_words.proof(course, found, currency)))


def causes(part: CoursePlan) -> None:
    if found := plan_words.causes(part, most=2):
        st.caption(f"**Why the buffet is larger.** {plain(' '.join(found))}")


def comparison(part: CoursePlan, recommended: ServedCourse | None) -> None:
    lines: dict[Handover, list[Line]] = {"recommended": recommended.lines} if recommended else {}
    lines |= {service: x.lines for service in part.solutions if (x := part.serving(service))}
    if lines:
        about = "At a buffet the total left over is certain. By dish, it is for a typical queue."
        st.subheader("Eaten and left over", anchor=False, help=about)
        chart(charts.comparison(lines), "comparison")
