"""The script that Streamlit runs for every page."""

import streamlit as st

from menusel.reading.assets import ASSETS
from menusel.ui import navigation, state
from menusel.ui.shell import FOLDER, recent, saving, script, sidebar, solving

st.set_page_config(page_icon=ASSETS / "icon.svg", layout="wide", initial_sidebar_state=240)
st.html(FOLDER / "style.css")
page = st.navigation(navigation.pages())
state.follow_link()
sidebar.show()
with st.sidebar:
    script("keep_edits")()
    script("fold_sidebar")(data=page.url_path)
    recent.remember(listing=not page.url_path)
# Always there, so that a notice coming or going does not rebuild the page below it.
with st.container():
    saving.show_trouble()
with solving.watched():
    page.run()
