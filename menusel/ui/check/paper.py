"""The paper's two verdicts on the planner's order, their reasons, and their repairs."""

from functools import partial

import pandas as pd
import streamlit as st

from menusel.planning.check import Check, CourseCheck, added_to, check_orders
from menusel.planning.own_order import actions
from menusel.planning.own_order.order_status import OrderStatus
from menusel.planning.serving.smallest import serve
from menusel.planning.serving.walkthrough import as_served, by_danger
from menusel.reports.figures.graph import consumption_graph
from menusel.reports.words import checks as check_words
from menusel.reports.words import guests as guest_words
from menusel.reports.words import plans as plan_words
from menusel.reports.words.promises import Promise, at_a_buffet
from menusel.ui.plan import graph, who_eats
from menusel.ui.plan.course_picker import chosen_course
from menusel.ui.widgets import bullets, edit_button, plain


def show(own: OrderStatus) -> None:
    title = "At best and at worst: the worst queue, and the chance of trouble"
    if (section := st.expander(title, key="paper", on_change="rerun")).open:
        with section:
            with st.spinner("Checking the order", show_time=True):
                check = check_orders(own.survey, own.orders)
            _verdicts(check, repairable=own.placed is None)
            _reasons(check)


def _verdicts(check: Check, *, repairable: bool) -> None:
    st.markdown(f"**{check_words.headline(check)}**")
    for part in check.courses:
        title = f"{part.course.title}: " if len(check.courses) > 1 else ""
        st.markdown(plain(f"{title}{check_words.at_best(part)} {check_words.at_worst(part)}"))
    for model, how in check_words.REPAIR_OPENINGS.items():
        if not check.works(model):
            with st.spinner("Looking for the smallest repair", show_time=True):
                found = check.addition(model)
            st.markdown(f"**{how}**, {plain(check_words.addition(found))}")
            if found and repairable:
                mend = partial(actions.made_own, lines=added_to(check, found.lines))
                edit_button(
                    f"Repair it {'for plating' if model == 'optimistic' else 'for a buffet'}", mend
                )


def _reasons(check: Check) -> None:
    part = check.courses[chosen_course([each.course for each in check.courses], "checked-course")]
    if not part.course.diners:
        return
    serving = serve(part.course, "buffet", part.order)
    if part.at_risk:
        st.subheader("Who is at risk at a buffet", anchor=False)
        st.markdown(bullets(map(guest_words.by_name, part.at_risk)))
        who_eats.queue(serving, by_danger(serving, only_at_risk=True), stepped=True)
        who_eats.chance(serving)
    else:
        not_said = check.survey.heads_not_said(part.course.meal)
        st.subheader(f"Why {Promise.NOBODY_HUNGRY.worded(not_said)}", anchor=False)
        st.markdown(bullets(plan_words.cause(serving, b) for b in serving.bottlenecks()))
        st.caption(
            "Every other guest can eat all the dishes in one of these lines, and so is covered too."
        )
        who_eats.queue(serving, by_danger(serving))
    plated = st.expander("The best that plating can do", key="best-plating", on_change="rerun")
    if plated.open:
        with plated:
            graph.show(
                consumption_graph(as_served(serve(part.course, "plated", part.order))), "best"
            )
    _risks(part)


def _risks(part: CourseCheck) -> None:
    st.subheader("Each guest's margin", anchor=False)
    st.caption(
        "A guest is sure to eat if the others cannot take so much that less than their portion is "
        "left."
    )
    rows = [
        (
            party.name,
            diners.kind.needs,
            part.course.servings(risk.stock),
            part.course.servings(risk.rivals),
            at_a_buffet(at_risk=risk.at_risk, has_not_said=diners.kind.has_not_said),
        )
        for diners, risk in sorted(
            zip(part.course.diners, part.audit.risks, strict=True),
            key=lambda p: p[1].stock - p[1].rivals,
        )
        for party in diners.parties
    ]
    columns = ["Guest", "Needs", "Servings they can eat", "Others could take (ρ)", "At a buffet"]
    st.dataframe(pd.DataFrame(rows, columns=columns), hide_index=True)
