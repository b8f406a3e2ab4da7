import streamlit as st

from menusel.ui import navigation, problems
from menusel.ui.check import paper, placed, quantities, sources, verdict
from menusel.ui.guests import inbox

st.title("Your order", anchor=False)
inbox.notice()
survey = problems.ready_survey()
own = sources.readable(survey)
if own is None:
    sources.show(first=True)
    quantities.show(survey, None)
elif own.placed:
    outcome = placed.show(own)
    quantities.show_placed(outcome)
    navigation.link("handouts", "Next: the handouts")
    paper.show(own)
    placed.record(own.placed)
else:
    verdict.show(own)
    verdict.email(own)
    quantities.show(survey, own.now)
    navigation.link("handouts", "Next: the handouts")
    sources.show(first=False)
    paper.show(own)
