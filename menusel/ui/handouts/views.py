"""Choosing an order to hand over, and downloading its handouts."""

from functools import partial

import streamlit as st

from menusel.planning.editing import edits
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event, Handover
from menusel.planning.plan import Plan, make_plan
from menusel.planning.serving import handover
from menusel.reports.handouts import FILES, HANDOUTS, Handout
from menusel.reports.handouts.contents import ORDER_NAMES, Contents
from menusel.ui.widgets import bound, download, plain

_BUTTONS = {"caterer-needs.csv": "Needs", "html": "To print", "csv": "CSV", "xlsx": "Excel"}


def choose_order(event: Event) -> None:
    def titled(service: Handover) -> str:
        own = "Your order, as placed" if event.placed else "Your order"
        return own if service == "placed" else ORDER_NAMES[service]

    service, offered = handover.chosen(event), handover.on_offer(event)
    chosen = bound("service", service, lambda event, new: edits.with_settings(event, service=new))
    st.selectbox("Which order are they for?", offered, format_func=titled, width=360, **chosen)
    if event.placed and "placed" in offered and service != "placed":
        st.warning("These are not for the order that you have placed.")


def downloads(plan: Plan) -> None:
    try:
        with st.spinner("Working out who has what", show_time=True):
            contents = _contents(plan)
            faults = contents.faults
    except InputError as error:
        st.error(plain(str(error)))
        return
    if faults:
        st.error(plain(" ".join(faults.values())))
    with st.container(gap="xsmall"):
        for handout in HANDOUTS:
            _row(handout)
    st.caption("Open a page in your browser and print it, on A4 or Letter, or save it as a PDF.")
    pages = {h.title: name for h in HANDOUTS for name in h.files if name.endswith("html")}
    if shown := st.pills("Preview", pages):
        st.iframe(FILES[pages[shown]](contents).decode(), height=640)


def _contents(plan: Plan) -> Contents:
    return Contents(plan, handover.chosen(plan.survey.event))


def _file(name: str, event: Event) -> bytes:
    return FILES[name](_contents(make_plan(event)))


def _row(handout: Handout) -> None:
    with st.container(border=True, horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"**{handout.title}**  \n:small[{handout.about}]", width=340)
        for name in handout.files:
            label = _BUTTONS.get(name) or _BUTTONS[name.rpartition(".")[2]]
            download(label, name, partial(_file, name), f"get-{name}")
