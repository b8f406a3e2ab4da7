"""What must be seen beside any order: who is unfed, and the questions that are open."""

from collections.abc import Collection

import streamlit as st

from menusel.planning.meals.counts import unserved
from menusel.planning.settling.rulings import lapsed_bans
from menusel.planning.settling.topics import is_about_meals
from menusel.planning.survey import Survey
from menusel.reports.words import guests as guest_words
from menusel.reports.words import meals as meal_words
from menusel.reports.words.phrases import counted, listed
from menusel.ui import navigation
from menusel.ui.asking import views as asking
from menusel.ui.widgets import bullets, plain

_LONGEST_IN_VIEW = 140


def unfed(found: Survey) -> None:
    with st.container(gap="xsmall"):
        if reasons := guest_words.unfed(found):
            heads = sum(kind.heads for kind in reasons)
            lines = [f"{guest_words.names_in(kind)}: {why}" for kind, why in reasons.items()]
            verb = "needs" if heads == 1 else "need"
            title = f"**{counted(heads, 'guest')} {verb} a separate meal.**"
            if len(why := " ".join(lines)) <= _LONGEST_IN_VIEW:
                st.error(f"{title} {plain(why)}")
            else:
                names = listed((party.name for diners in reasons for party in diners.parties), 3)
                st.error(f"{title} {plain(names)}.")
                st.expander("Who, and why", type="compact").markdown(bullets(lines, 40))


def provisional(found: Survey, ordered: Collection[str] | None = None) -> None:
    """Asks the next question. `ordered` has the keys in the recommended order, if that is known."""
    with st.container(gap="xsmall"):
        if lapsed_bans(found):
            st.warning(
                "You ruled out a dish for some guests, and that dish or those guests are no longer "
                "listed. Check the rulings on the Dishes page."
            )
        if assumed := [question.text for question in found.questions if is_about_meals(question)]:
            st.warning(plain(assumed[0]))
            navigation.link("dishes", "Answer on the Dishes page")
        elif lacking := unserved(found.event):
            st.info(plain(meal_words.unserved(lacking)))
        asking.show(found, is_about_meals, ordered)
