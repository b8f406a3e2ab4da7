"""A placed order: whether it still holds, and what to tell the caterer."""

from contextlib import suppress
from datetime import date
from functools import partial

import streamlit as st

from menusel.planning.model.event import Event, Message, Placed
from menusel.planning.own_order import actions
from menusel.planning.own_order.order_status import OrderStatus, Outcome, Remedy, order_status
from menusel.planning.survey import survey
from menusel.reports.words import changes as words
from menusel.reports.words import own_order as order_words
from menusel.reports.words.emails import change_email
from menusel.ui import notices
from menusel.ui.check import email as email_view
from menusel.ui.widgets import bound, bullets, edit_button, plain

_MOST_MOVES = 100
_REMEDIES: dict[Remedy, str] = {
    "smallest": "Smallest change",
    "additions": "Additions only",
    "fewer": "Less food",
    "none": "No change",
}


def show(own: OrderStatus) -> Outcome:
    """Returns the order as it will be once the caterer has been told."""
    with st.container(gap="xsmall", key="verdict"):
        verdict(own.survey.event)
        if failings := order_words.failings(own.now):
            st.markdown(bullets(failings))
        if gone := words.gone(own):
            st.warning(plain(gone))
    notices.provisional(own.survey)
    with st.container():
        outcome = _change(own)
    notices.unfed(own.survey)
    return outcome


def record(placed: Placed) -> None:
    if placed.messages:
        with st.expander("What the caterer has been told"):
            told = (f"{words.day(message.date)}: {message.text}" for message in placed.messages)
            st.markdown(bullets(told, len(placed.messages)))
    day = None
    with suppress(ValueError):
        day = date.fromisoformat(placed.date)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.date_input(
            "Placed on",
            format="DD/MM/YYYY",
            width=130,
            **bound("placed-on", day, lambda e, new: actions.with_date(e, str(new)) if new else e),
        )
        about = "The quantities stay. Guests' dishes are dealt afresh, and changes are not tracked"
        edit_button("It is not placed after all", actions.taken_back, help=about)


def verdict(event: Event) -> None:
    own = None if (found := survey(event)).rows.problems else order_status(found)
    with st.spinner("Checking your order", show_time=True):
        text = words.placed_verdict(event) or ""
    if own is None or not own.holds:
        st.error(f"**{plain(text)}**")
    else:
        (st.warning if any(own.news) or found.not_said else st.success)(f"**{plain(text)}**")


def _change(own: OrderStatus) -> Outcome:
    remedies = own.remedies
    remedy = next(iter(remedies))
    if not (any(map(words.message, remedies.values())) or own.has_new_plates or own.now.moves):
        if not own.now.enough:
            st.warning(plain(words.why_not_mended(remedies[remedy])))
        return own.now
    with st.container(border=True, key="change"):
        if len(remedies) > 1:
            remedy = (
                st.segmented_control(
                    "Ask the caterer for",
                    remedies,
                    format_func=_REMEDIES.__getitem__,
                    default=remedy,
                    required=True,
                    wrap=True,
                )
                or remedy
            )
        outcome = remedies[remedy]
        _message(outcome, remedy)
    return outcome


def _message(outcome: Outcome, remedy: Remedy) -> None:
    text, email = words.message(outcome), change_email(outcome)
    if email:
        st.markdown("**Message for the caterer**")
        email_view.show(email)
    elif outcome.enough and (outcome.moves or outcome.status.has_new_plates):
        st.markdown(
            "The caterer need not be told, but some guests have a dish that is new to them."
        )
    _effects(outcome, remedy)
    message = Message(date.today().isoformat(), text) if text else None
    with st.container(horizontal=True):
        label = "The caterer has been told" if text else "Keep the order as it is"
        edit_button(label, partial(actions.told, outcome=outcome, message=message), type="primary")
        if email:
            email_view.opener(email)
        if remedy == "by_hand":
            edit_button("Discard my changes", actions.without_change)
    if outcome.moves:
        moves = bullets(map(words.move, outcome.moves), _MOST_MOVES)
        st.markdown(f"**Guests whose dishes change**\n{moves}")


def _effects(outcome: Outcome, remedy: Remedy) -> None:
    if not outcome.enough:
        why = [words.why_not_mended(outcome)] * (remedy in ("smallest", "additions"))
        st.warning(bullets([*order_words.failings(outcome), *why]))
    elif outcome.differences:
        st.markdown(plain(words.effect(outcome)))
