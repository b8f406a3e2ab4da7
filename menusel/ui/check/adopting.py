"""The planner's own order as other pages show it: the way to make one, and how one stands."""

from functools import partial

import streamlit as st

from menusel.planning.check import order_of
from menusel.planning.own_order import actions
from menusel.planning.plan import Plan
from menusel.ui import navigation, state
from menusel.ui.check import placed
from menusel.ui.widgets import edit_button


def offer(plan: Plan) -> None:
    """A button that makes the recommended order the planner's own, and goes to it."""
    event = plan.survey.event
    if event.placed or plan.recommended.missing or not (lines := order_of(plan, "recommended")):
        return
    if st.session_state.get("adopt"):
        navigation.go_to("check")
    adopt = partial(actions.made_own, lines=lines)
    with st.container(horizontal=True, vertical_alignment="center"):
        if not event.order:
            edit_button("Make this my order", adopt, key="adopt", type="primary")
            st.caption("Next: the e-mail to the caterer", width="content")
            return
        if lines != event.order:
            edit_button("Replace my order with this", adopt, key="adopt")
        navigation.link("check", "Go to your order")


def placed_notice() -> None:
    """The placed order in one line, and the way to it. Nothing if none is placed."""
    if state.event().placed:
        with st.container(gap="xsmall"):
            placed.verdict(state.event())
            navigation.link("check", "Go to your order")
