import streamlit as st

from menusel.ui import notices, problems
from menusel.ui.guests import inbox
from menusel.ui.handouts import views as handout_views

st.title("Handouts", anchor=False)
inbox.notice()
plan = problems.ready_plan()
handout_views.choose_order(plan.survey.event)
notices.unfed(plan.survey)
notices.provisional(plan.survey)
handout_views.downloads(plan)
