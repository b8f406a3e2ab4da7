"""Who can eat what, with the reason in each cell, and the planner's overrules."""

from functools import partial

import pandas as pd
import streamlit as st

from menusel.planning import edits
from menusel.planning.event import Overrule
from menusel.planning.survey import NO_NEEDS, Kind, Survey
from menusel.reports.words import counted
from menusel.ui.widgets import edit_button, plain

_MARKS = {"yes": "✓", "no": "✕", "unknown": "?"}
_TINTS = {"✓": "rgba(31,160,100,0.16)", "✕": "rgba(224,62,62,0.10)", "?": "rgba(240,180,0,0.28)"}
_VERDICTS = {"yes": "Can eat it", "no": "Cannot eat it", "unknown": "Not known, so not served"}
_ROW_HEIGHT = 66  # Streamlit wraps text only in rows over 64 pixels high.
_MOST_TINTED = 3000
_MOST_NAMES = 2000


def show(found: Survey) -> None:
    kinds, menu = found.kinds, found.rows.menu
    st.caption("Only a ✓ is served, per the caterer's labels. Click a cell to see or overrule it.")
    cells = [[f"{_MARKS[v.suits]} {v.reason}" for v in kind.verdicts] for kind in kinds]
    frame = pd.DataFrame(cells, columns=[str(k) for k in range(len(menu))])
    dishes = frame.columns
    frame.insert(0, "guests", [_title(kind) for kind in kinds])
    tinted = frame.style.map(
        lambda cell: f"background-color: {_TINTS[str(cell)[0]]}", subset=dishes
    )
    st.dataframe(
        tinted if frame.size <= _MOST_TINTED else frame,
        key="grid",
        hide_index=True,
        row_height=_ROW_HEIGHT,
        height=38 + _ROW_HEIGHT * min(8, len(kinds)),
        on_select=_follow_selection,
        selection_mode="single-cell",
        column_config={
            "guests": st.column_config.TextColumn("Guests", pinned=True, width=160),
            **{
                str(k): st.column_config.TextColumn(item.name, width=150)
                for k, item in enumerate(menu)
            },
        },
    )
    with st.expander(
        "Overrule a cell",
        expanded="grid-kind" in st.session_state and bool(st.session_state["grid"].selection.cells),
    ):
        _overrule(found)
    _rulings(found)


def _title(kind: Kind) -> str:
    return f"{kind.label} ({kind.heads:,})"


def _follow_selection() -> None:
    for row, column in st.session_state["grid"].selection.cells:
        st.session_state["grid-kind"] = row
        if column.isdigit():
            st.session_state["grid-dish"] = int(column)


def _overrule(found: Survey) -> None:
    kinds, menu = found.kinds, found.rows.menu
    left, middle, right = st.columns(3)
    kind = kinds[
        left.selectbox(
            "Guests", range(len(kinds)), format_func=lambda k: _title(kinds[k]), key="grid-kind"
        )
    ]
    k = middle.selectbox(
        "Dish", range(len(menu)), format_func=lambda k: menu[k].name, key="grid-dish"
    )
    names = list(dict.fromkeys(party.name for party in kind.parties[:_MOST_NAMES]))
    choices = names if kind.singled_out else ["", *names]
    guest = right.selectbox(
        "For", choices, format_func=lambda name: name or "Everyone with these needs"
    )
    verdict = kind.verdicts[k]
    st.markdown(f"**{_VERDICTS[verdict.suits]}.** {plain(verdict.reason)}.")
    if verdict.suits != "yes" and (allergies := kind.understanding.needs.allergy_tags):
        st.warning(
            f"Take care: {plain(', '.join(allergies))}. Check with the caterer before you allow it."
        )
    rule = partial(edits.with_overrule, kind=kind, item=menu[k], guest=guest)
    with st.container(horizontal=True):
        edit_button("They can eat it", partial(rule, suits=True), disabled=verdict.suits == "yes")
        edit_button(
            "They cannot eat it", partial(rule, suits=False), disabled=verdict.suits == "no"
        )


def _rulings(found: Survey) -> None:
    if overrules := found.event.overrules:
        st.markdown(f"**You have made {counted(len(overrules), 'ruling')}**")
    for k, overrule in enumerate(overrules):
        lapsed = (
            ""
            if found.in_force(overrule)
            else " :orange-badge[Lapsed: the dish or the needs changed]"
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(plain(_ruling(overrule)) + lapsed, width="stretch")
            edit_button(
                "Remove", partial(edits.without_overrule, overrule=overrule), key=f"ruling-{k}"
            )


def _ruling(overrule: Overrule) -> str:
    who = overrule.guest or ", ".join(overrule.needs) or NO_NEEDS
    return f"{who}: {'can' if overrule.suits else 'cannot'} eat {overrule.dish}."
