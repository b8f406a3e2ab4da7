"""Whether an order that is not yet placed feeds everyone, its repair, and placing it."""

from datetime import date
from functools import partial

import streamlit as st

from menusel.planning.own_order import actions
from menusel.planning.own_order.order_status import OrderStatus
from menusel.reports.words import changes as change_words
from menusel.reports.words import own_order as words
from menusel.reports.words import serving as serving_words
from menusel.reports.words.emails import order_email
from menusel.ui import notices, state
from menusel.ui.check import email as email_view
from menusel.ui.terms import views as terms_views
from menusel.ui.widgets import edit_button, plain


def show(own: OrderStatus) -> None:
    """Details stand under each course, so that its boxes do not move while they are clicked."""
    notices.unfed(own.survey)
    notices.provisional(own.survey)
    with st.container(gap="xsmall", key="verdict"):
        with st.spinner("Checking the order", show_time=True):
            meals, enough = own.now.served.meals, own.now.enough
            said = [f"{m.name}: " * (len(meals) > 1) + serving_words.how_to_serve(m) for m in meals]
        box = st.success if enough else st.warning if own.now.served.works else st.error
        if enough and own.survey.not_said:
            box = st.warning
        box("\n\n".join(f"**{plain(sentence)}**" for sentence in said))
        st.markdown(plain(words.totals(own.now)))
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Mark as placed", on_click=_place, type="primary" if enough else "secondary")
            st.date_input(
                "Placed on",
                key="placing",
                format="DD/MM/YYYY",
                width=130,
                label_visibility="collapsed",
            )
            if not enough:
                _repair(own)


def email(own: OrderStatus) -> None:
    st.subheader("The e-mail to the caterer", anchor=False)
    message = order_email(own.now.served)
    with st.container(key="email"):
        email_view.show(message)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            email_view.opener(message)
            terms_views.caterer(own.survey.event)


def _repair(own: OrderStatus) -> None:
    with st.spinner("Looking for the smallest repair", show_time=True):
        mended = own.additions
    if mended.differences:
        edit_button(
            "Add what is missing", partial(actions.made_own, lines=mended.lines), type="primary"
        )
        st.markdown(plain("; ".join(change_words.quantities(mended))))
    if not mended.enough:
        st.caption(plain(change_words.why_not_mended(mended)))


def _place() -> None:
    day = st.session_state.get("placing") or date.today()
    state.change(lambda event: actions.placed_on(event, day.isoformat()))
