"""The script that Streamlit runs for every page."""

from pathlib import Path

import streamlit as st

from menusel.files.assets import ASSETS
from menusel.ui import navigation, state
from menusel.ui.shell import recent, saving, sidebar

st.set_page_config(page_icon=ASSETS / "icon.svg", layout="wide", initial_sidebar_state=240)
st.html(Path(__file__).with_name("style.css"))
page = st.navigation(navigation.pages())
state.follow_link()
sidebar.show()
with st.sidebar:
    recent.remember(listing=not page.url_path)
# Always there, so that a notice coming or going does not rebuild the page below it.
with st.container():
    saving.show_trouble()
page.run()
