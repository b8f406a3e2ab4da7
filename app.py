"""Starts the app: `streamlit run app.py`."""

import sys
from pathlib import Path

import streamlit as st

HERE = Path(__file__).resolve().parent
# Installed, this file is inside the package. In a checkout, it is beside it.
PACKAGE = HERE.parent if HERE.name == "_app" else HERE / "menusel"
if str(PACKAGE.parent) not in sys.path:
    sys.path.insert(0, str(PACKAGE.parent))

from menusel.ui.shell import server  # noqa: E402

server.prepare()
# Calling st.navigation here would be skipped when the first request is a deep link.
app = st.App(PACKAGE / "ui" / "shell" / "main.py", lifespan=server.lifespan)
