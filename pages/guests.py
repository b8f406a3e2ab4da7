import streamlit as st

from menusel.planning.survey import survey
from menusel.reading.guests.reading import GUESTS
from menusel.ui import columns, editor, importer, meals, navigation, problems, state
from menusel.ui.guests import inbox, invitation, quick_start
from menusel.ui.guests import views as guest_views

found = survey(state.event())

st.title("Guests", anchor=False)
quick_start.show()
importer.show(GUESTS, columns.guests)
inbox.show()
editor.edit_table("guests", columns.guests)
columns.offer_more("guests", "Click the empty row to add one. With a count, a row stands for many.")
problems.show(found.rows.problems, "guests")
guest_views.attendance(found)
invitation.show(found)
meals.show(found.event)
guest_views.review_list(found)
navigation.link("dishes", "Next: the dishes")
guest_views.counts(found)
