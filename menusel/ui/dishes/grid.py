"""Dishes against needs, answered cell by cell.

It is a table of our own, since Streamlit's editor would let one paste clear a column of allergens.
"""

from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.planning.settling import ticks
from menusel.planning.settling.suitability import Cell, Need, grid
from menusel.planning.survey import Survey, survey
from menusel.reports.words.phrases import counted, listed
from menusel.ui import state
from menusel.ui.widgets import plain

_KEY, _PROGRESS = "grid", "grid-progress"
_EDITS = {"tick": ticks.ticked, "cross": ticks.crossed, "back": ticks.taken_back}


def show(found: Survey) -> None:
    table = grid(found)
    progress = st.session_state.setdefault(_PROGRESS, {"done": 0, "refused": []})
    data = {
        "done": progress["done"],
        "needs": [_column(need, heads) for need, heads in table.heads.items()],
        "dishes": [
            {"name": item.name, "course": item.course, "cells": list(map(_cell, cells))}
            for item, cells in table.rows
        ],
    }
    sources = {
        kind: Path(__file__).with_suffix(f".{kind}").read_text(encoding="utf-8")
        for kind in ("js", "css")
    }
    component = st.components.v2.component("menusel_grid", js=sources["js"], css=sources["css"])
    component(key=_KEY, data=data, on_acts_change=partial(_apply, progress))
    while progress["refused"]:
        st.toast(plain(progress["refused"].pop()), duration="long")
    with st.container(horizontal=True, vertical_alignment="center"):
        if waiting := len(table.open_cells):
            st.button(
                f"Rule out the {waiting:,} not known" if waiting > 1 else "Rule out the last one",
                key="rule-out",
                icon=":material/close:",
                on_click=_carry_out,
                args=(progress, {"what": "rest", "tag": None}),
            )
            st.caption("Those guests are not offered those dishes.", width="content")


def _column(need: Need, heads: int) -> dict[str, str]:
    subject = need.subject
    return {
        "tag": need.tag,
        "said": need.said,
        "title": need.said[0].upper() + need.said[1:],
        "heads": counted(heads, "guest"),
        "tick": f"Suits: it is free of {subject}" if need.is_food else "Suits",
        "cross": f"Does not suit: it has {subject}" if need.is_food else "Does not suit",
    }


def _cell(cell: Cell) -> dict[str, Any]:
    flags = {name: getattr(cell, name) for name in ("open", "own", "tickable", "suggested")}
    flags |= {"doubtful": cell.doubtful, "allowed": bool(cell.allowed)}
    return {"suits": cell.verdict.suits, "reason": _reason(cell)} | {
        name: True for name, holds in flags.items() if holds
    }


def _reason(cell: Cell) -> str:
    verdict = cell.verdict
    parts = [f"{verdict.reason}."]
    if cell.suggested:
        parts.append(f"It sounds {cell.need.subject}, but that is only a suggestion.")
    if first := [question.text for question in verdict.questions if question.kind != "dishes"]:
        parts.append(f"It waits on this question: {first[0]}")
    elif verdict.suits == "unknown" and not cell.open:
        parts.append("The answer would give no guest another dish.")
    if verdict.suits == "no" and not cell.tickable:
        parts.append("If that is wrong, correct the dish in the table, or overrule it below.")
    if cell.allowed:
        who = listed(overrule.guest or ", ".join(overrule.needs) for overrule in cell.allowed)
        parts.append(f"Your ruling allows it for: {who}.")
    return " ".join(parts)


def _apply(progress: dict[str, Any]) -> None:
    """The browser sends each act until it is told that it is done, so quick clicks all count."""
    for act in st.session_state[_KEY].get("acts") or ():
        if act["number"] > progress["done"]:
            _carry_out(progress, act)
            progress["done"] = act["number"]


def _carry_out(progress: dict[str, Any], act: dict[str, Any]) -> None:
    def edit(event: Event) -> Event:
        table = grid(survey(event))
        if act["what"] == "rest":
            rest = (cell for cell in table.open_cells if act["tag"] in (None, cell.need.tag))
            return ticks.ruled_out(event, rest)
        cell = table.cell(act["dish"], act["tag"])
        return _EDITS[act["what"]](event, cell) if cell else event

    try:
        state.change(edit)
    except InputError as error:
        progress["refused"].append(str(error))
