"""Asking the guests: the link, its QR code and a message to send."""

from functools import partial

import segno
import streamlit as st

from menusel.planning.editing.preferences import with_way
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.planning.model.provenance import Invitation
from menusel.planning.plate.layout import way_of
from menusel.planning.replies.invitations import with_link_closed, with_new_link
from menusel.planning.survey import Survey
from menusel.replies import addresses
from menusel.replies.listener import LISTENER, ListenerError
from menusel.reports.words import invitation as words
from menusel.storage.replies import Replies
from menusel.storage.store import StoreError
from menusel.ui import state
from menusel.ui.widgets import bound, edit_button, plain

_TITLE, _ADDRESS, _FAULT = "Ask the guests", "public-address", "public-address-fault"
_ICON, _QR_WIDTH = ":material/forum:", 196


def show(found: Survey) -> None:
    invitation, saved = found.event.invitation, state.tab().saved
    with st.container(key="invitation"):
        if invitation is None:
            edit_button(_TITLE, with_new_link, type="tertiary", icon=_ICON)
        elif saved is None or saved.event.invitation is None:
            st.info("The guests can be asked once this event is saved.")
        else:
            # It is folded once replies are in, since the link has then been sent.
            with st.expander(_TITLE, expanded=not invitation.merged, icon=_ICON):
                try:
                    _panel(found, saved.id, saved.event.invitation)
                except (ListenerError, StoreError) as error:
                    st.error(f"**The form is off.** {plain(str(error))}")
                    _message(found.event, None)


def _panel(found: Survey, event_id: str, invitation: Invitation) -> None:
    if invitation.closed:
        st.markdown(
            "**Replies are closed.** Until menusel is stopped, the private links of those who "
            "answered still show what they can eat."
        )
        edit_button("Open replies again", partial(with_link_closed, closed=False))
        return
    public = Replies().public_address(event_id)
    if public is None:
        public = addresses.usual_public_address()
    link = addresses.link_to(invitation.token, LISTENER.start(), public)
    st.markdown(words.WHO_CAN_REACH[link.reach])
    texts, picture = st.columns((3, 1))
    with texts.container(gap="xsmall"):
        _message(found.event, link)
        st.caption("The link alone")
        with st.container(key="reply-link"):
            st.code(link.url, language=None, wrap_lines=True)
    if link.reach != "computer":
        code = segno.make(link.url, error="m", micro=False)
        picture.image(code.png_data_uri(scale=8, light="white"), "Scan to reply", _QR_WIDTH)
    with st.container(horizontal=True):
        edit_button("Close replies", partial(with_link_closed, closed=True))
        with st.popover("Settings"):
            _dish_choice(found)
            _public_address(event_id, public, LISTENER.port)
            st.caption("If the link has gone astray, replace it. The replies so far are kept.")
            edit_button("Replace the link", with_new_link)


def _message(event: Event, link: addresses.Link | None) -> None:
    url = link.url if link and link.reach != "computer" else None
    or_in_chat = link is None or link.reach != "public"
    st.caption("A message to send")
    with st.container(key="reply-message"):
        st.code(words.message(event, url, or_in_chat=or_in_chat), language=None, wrap_lines=True)
    st.caption("If they answer in the chat, copy it into “Upload a file, or paste rows” above.")


def _dish_choice(found: Survey) -> None:
    for meal in found.rows.meals if found.rows.menu and not found.event.placed else ():
        label = plain(f"Guests pick their dish at {meal}" if meal else "Guests pick their dish")
        plated = way_of(found, meal) == "plated"
        st.toggle(
            label,
            help="The meal is then plated. Each guest is offered only the dishes that suit them.",
            **bound(f"picking-{meal}", plated, partial(_with_plating, meal)),
        )


def _with_plating(meal: str, event: Event, plated: bool) -> Event:
    return with_way(event, meal, "plated" if plated else "first")


def _public_address(event_id: str, address: str, port: int | None) -> None:
    def typed() -> None:
        try:
            checked = addresses.checked_public_address(st.session_state[_ADDRESS])
            Replies().set_public_address(event_id, checked)
        except (InputError, StoreError) as error:
            st.session_state[_FAULT] = str(error)

    st.session_state[_ADDRESS] = address
    st.text_input(
        f"Public address, if you have one that forwards to port {port}",
        placeholder="https://rsvp.example.org",
        max_chars=200,
        key=_ADDRESS,
        on_change=typed,
    )
    if fault := st.session_state.pop(_FAULT, None):
        st.error(plain(fault))
