"""What the Guests page shows under its table."""

import pandas as pd
import streamlit as st

from menusel.planning.kinds import Kind
from menusel.planning.settling.agenda import unheard_from
from menusel.planning.survey import Survey
from menusel.reports.words import guests as guest_words
from menusel.reports.words.phrases import listed
from menusel.reports.words.promises import have_not_said
from menusel.ui import questions
from menusel.ui.widgets import plain, setting


def attendance(found: Survey) -> None:
    if found.event.guests:
        text = f"Planning for **{plain(guest_words.attendance(found))}**"
        if not_said := found.heads_not_said():
            text += f" :orange[Provisional: {have_not_said(not_said)}.]"
        st.markdown(text)
    if any(guest.attending == "undecided" for guest in found.event.guests):
        st.toggle("Plan for the undecided too", **setting("include_undecided"))


def review_list(found: Survey) -> None:
    if unheard_from(found) or questions.to_review(found):
        st.subheader("To review", anchor=False)
        if any(question.kind == "reading" for question in found.questions):
            st.caption("A guest whose answer is not understood is offered nothing meanwhile.")
        questions.about_guests(found)
    questions.answered(found, of_guests=True)


def counts(found: Survey) -> None:
    if not found.kinds:
        return
    st.subheader("Guests by need", anchor=False)
    rows = [
        (kind.needs, kind.heads, _words(kind), guest_words.names_in(kind, 4))
        for kind in found.kinds
    ]
    frame = pd.DataFrame(rows, columns=["Read as", "Guests", "Their words", "Who"])
    if not frame["Their words"].any():
        del frame["Their words"]
    if menu := found.rows.menu:
        offered = ([menu[k].name for k in sorted(kind.can_eat)] for kind in found.kinds)
        frame["Can eat"] = [
            "Not known" if kind.has_not_said else ", ".join(names) or "Nothing yet"
            for kind, names in zip(found.kinds, offered, strict=True)
        ]
    st.dataframe(frame, hide_index=True, height="content" if len(rows) <= 25 else 600)


def _words(kind: Kind) -> str:
    said = (words for party in kind.parties for words in (party.guest.diet, party.guest.allergies))
    return listed((f"“{words}”" for words in dict.fromkeys(said) if words), 8)
