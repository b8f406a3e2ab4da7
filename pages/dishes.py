import streamlit as st

from menusel.planning.survey import survey
from menusel.reading.dishes.reading import DISHES
from menusel.ui import columns, editor, importer, meals, navigation, state
from menusel.ui.dishes import sizes
from menusel.ui.dishes import views as dish_views
from menusel.ui.terms import views as terms_views

found = survey(state.event())

st.title("Dishes", anchor=False)
importer.show(DISHES, columns.dishes)
editor.edit_table("dishes", columns.dishes)
columns.offer_more("dishes", "Click the empty row to add a dish.")
dish_views.faults(found)
dish_views.ranges(found)
terms_views.show(found.event)
sizes.ask(found)
meals.show(found.event)
dish_views.who_can_eat_what(found)
navigation.link("plan", "Next: the plan")
dish_views.further_steps(found)
