"""The Dishes page's section for the caterer, packages and charges."""

import streamlit as st

from menusel.planning.editing.terms_edits import with_terms
from menusel.planning.model.event import Event
from menusel.reports.words.terms import in_brief
from menusel.ui.terms import charges, packages
from menusel.ui.widgets import bound, plain


def show(event: Event) -> None:
    with st.container(gap="xsmall"):
        if not (event.dishes or event.terms.packages):
            return
        for line in in_brief(event.terms):
            st.markdown(plain(line))
        section = st.expander(
            "Caterer, packages and charges", key="terms", on_change="rerun", type="compact"
        )
        if section.open:
            with section:
                caterer(event)
                packages.edit(event)
                charges.edit(event)


def caterer(event: Event) -> None:
    name = bound("caterer", event.terms.caterer, lambda e, new: with_terms(e, caterer=new.strip()))
    email = bound(
        "caterer-email", event.terms.email, lambda e, new: with_terms(e, email=new.strip())
    )
    with st.container(horizontal=True):
        st.text_input("Caterer", max_chars=200, width=240, **name)
        st.text_input("Their e-mail address", max_chars=200, width=240, **email)
