"""The paper's comparison, for one course at a time."""

import streamlit as st

from menusel.planning.plan import Plan
from menusel.ui.plan import graphs as graph_views
from menusel.ui.plan import plates as aside_views
from menusel.ui.plan import views as plan_views


def show(plan: Plan) -> None:
    if plan.fed:
        plan_views.heading(plan)
        chosen = plan_views.chosen_part(plan)
        recommended = plan.recommended.order.of(plan.courses[chosen].course)
        plan = plan_views.orders(plan, chosen)
        part = plan.courses[chosen]
        plan_views.causes(part)
        left, right = st.columns([2, 3], gap="medium")
        with left:
            plan_views.comparison(part, recommended)
        with right:
            graph_views.for_plan(part, recommended)
        aside_views.show(plan)
