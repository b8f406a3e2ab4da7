"""A message for the caterer, ready to copy or to open in a mail program."""

import streamlit as st

from menusel.reports.words.emails import Email

_HEIGHT = 260


def show(email: Email) -> None:
    st.code(email.text, language=None, wrap_lines=True, height=_HEIGHT)


def opener(email: Email) -> None:
    label, icon = "Open in your mail program", ":material/mail:"
    if link := email.link:
        st.link_button(label, link, icon=icon)
    else:
        about = "It is too long for a link, so it comes as a file to open"
        st.download_button(
            label,
            email.as_file,
            "order.eml",
            "message/rfc822",
            help=about,
            icon=icon,
            on_click="ignore",
        )
