"""Draws a consumption graph. It is a component of our own, so that picking needs no rerun."""

from dataclasses import asdict
from pathlib import Path

import streamlit as st

from menusel.reports.figures.graph import Graph


def show(graph: Graph, key: str) -> None:
    js, css = (Path(__file__).with_suffix(kind).read_text("utf-8") for kind in (".js", ".css"))
    st.components.v2.component("menusel_graph", js=js, css=css)(key=key, data=asdict(graph))
