import streamlit as st

from menusel.ui import problems
from menusel.ui.guests import inbox
from menusel.ui.plan import comparison, order, settings

st.title("Plan", anchor=False)
inbox.notice()
plan = problems.ready_plan()
order.show(plan)
comparison.show(plan)
settings.show()
