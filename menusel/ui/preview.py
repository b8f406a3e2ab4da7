"""What was read from a file, beside its own lines, to be corrected before it is used."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import pandas as pd
import streamlit as st
from msgspec.structs import replace
from streamlit.column_config import CheckboxColumn, Column, TextColumn

from menusel.planning.editing import edits
from menusel.planning.meals.attendance import all_meals
from menusel.planning.model.event import Event
from menusel.reading.draft import Draft, DraftRow
from menusel.reading.preview import Preview
from menusel.reading.question_sheet import is_question_sheet
from menusel.reading.summary import counts_after, summarise
from menusel.reports.words.phrases import listed
from menusel.reports.words.terms import in_brief
from menusel.ui import column_questions, merge, state
from menusel.ui.menu_preview import component, confirming
from menusel.ui.menu_preview.session import take_acts
from menusel.ui.table_cells import Columns, as_frame, edited_row
from menusel.ui.widgets import bullets, plain

_ROWS_SHOWN, _ROWS_IN_VIEW, _ROW_HEIGHT = 1000, 16, 35
_ACROSS = 4
_DISH_WIDTHS = {"name": 170, "course": 80, "labels": 130}
_SIZE_WIDTHS = {"unit": 85, "serves": 70, "price": 65}
_ROOM_FOR_SIZES, _NARROWEST = 500, 50
"""In pixels, on a laptop."""


@dataclass
class _Snapshot:
    """As in `editor`, the table is given one frame, and its running edits are applied to that."""

    draft: Draft
    entries: list[DraftRow]
    frame: pd.DataFrame
    columns: Columns
    key: str = field(default_factory=lambda: f"preview-{uuid4().hex}")


def show(draft: Draft, read: Preview[Any], columns: Callable[[Event], Columns]) -> Preview[Any]:
    """Returns the preview as corrected."""
    preview = draft.corrected(read)
    # Who is on the list already is for the merge to say.
    others = replace(state.event(), guests=()) if draft.kind.table == "guests" else state.event()
    summary = summarise(draft.kind.table, preview, others)
    st.subheader(f"Preview: {plain(preview.source)}", anchor=False)
    is_merge = merge.is_offered(draft) and bool(preview.rows)
    result = draft.merge(state.event(), preview, draft.decisions) if is_merge else None
    counts = f"**{plain(summary.counts)}**"
    if result and result.table == "guests":
        counts = f"**{counts_after(result)}** The file by itself has {plain(summary.counts)}"
    st.markdown(f"{counts} Nothing has changed yet.")
    with st.container():
        if preview.doubts:
            (st.warning if draft.checked else st.error)(bullets(preview.doubts))
        if is_question_sheet([column.header for column in preview.columns]):
            st.warning(
                "This is the sheet of questions. Cancel, and upload it on the Dishes page under "
                "“Not sure? Ask the caterer”."
            )
        column_questions.show(draft, read, _redraw)
        if terms := in_brief(preview.terms):
            st.markdown(bullets(terms))
        if summary.remarks:
            st.markdown(bullets(summary.remarks, 20))
        _meals(draft, read)
    if result:
        merge.show(draft, preview, result)
        _mapping(draft, preview)
        rows = st.expander("The rows as read", key="rows-as-read", on_change="rerun")
        if rows.open:
            with rows:
                _table(draft, columns)
    else:
        with st.container():
            _mapping(draft, preview)
        _table(draft, columns)
    with st.container():
        if summary.faults:
            st.warning(f"Mend these here, or later in the table:\n\n{bullets(summary.faults, 5)}")
        _way_forward(draft, preview)
    return preview


def show_written_menu(draft: Draft, read: Preview[Any]) -> Preview[Any]:
    """Returns the preview as corrected.

    Whatever a correction can change stands below the menu, so that the menu does not move.
    """
    preview = draft.corrected(read)
    summary = summarise("dishes", preview, state.event())
    st.subheader(f"Preview: {plain(preview.source)}", anchor=False)
    component.show(draft, preview, summary.faults_by_row)
    with st.container():
        if preview.doubts and read.rows:
            (st.warning if draft.checked else st.error)(bullets(preview.doubts))
        if notes := [*in_brief(preview.terms), *preview.notes]:
            st.markdown(bullets(notes, len(notes)))
        confirming.show(draft)
    with st.container():
        _meals(draft, read)
    if merge.is_offered(draft) and preview.rows:
        merge.show(draft, preview, draft.merge(state.event(), preview, draft.decisions))
    with st.container():
        _mapping(draft, preview)
        if preview.rows:
            _way_forward(draft, preview)
    return preview


def _way_forward(draft: Draft, preview: Preview[Any]) -> None:
    if not preview.rows:
        ways = ["tick a line under Use"] * bool(draft.entries)
        ways += ["change how a column is read"] * bool(preview.columns)
        ways.append("cancel and type the rows into the table below")
        st.info(f"There are no rows to use yet. You can {listed(ways, last='or')}.")
    elif preview.doubts and not draft.checked:
        st.markdown("To go on, settle the doubt above, or check the rows against your file.")
        st.button("I have checked the rows", on_click=_redraw, args=(draft, draft.confirm, preview))


def _meals(draft: Draft, read: Preview[Any]) -> None:
    meals, key = all_meals(state.event()), "preview-meals"

    def chosen() -> None:
        draft.meals = tuple(meal for meal in meals if meal in st.session_state[key])
        draft.decide(same_as={}, gone=frozenset())  # They were about another meal's dishes.

    if draft.kind.table == "dishes" and meals and not all(dish.meals for dish in read.rows):
        st.session_state[key] = [meal for meal in draft.meals if meal in meals]
        st.pills(
            "Which meals is this menu for?",
            meals,
            format_func=plain,
            selection_mode="multi",
            key=key,
            on_change=chosen,
            wrap=True,
        )


def _redraw(draft: Draft, change: Callable[..., None], *args: Any, **named: Any) -> None:
    take_edits(draft)
    change(*args, **named)
    st.session_state.pop(f"preview-of-{draft.kind.table}", None)


def _table(draft: Draft, columns: Callable[[Event], Columns]) -> None:
    table, entries = draft.kind.table, draft.entries
    if not entries:
        return
    snapshot: _Snapshot | None = st.session_state.get(f"preview-of-{table}")
    if snapshot is None or snapshot.draft is not draft or snapshot.key not in st.session_state:
        shown = columns(
            edits.with_rows(state.event(), table, [entry.row for entry in entries if entry.used])
        )
        snapshot = _snapshot(draft, entries[:_ROWS_SHOWN], shown)
        st.session_state[f"preview-of-{table}"] = snapshot
    hint = "Click a cell to correct it. Untick a row to leave it out"
    hint += ", or tick a line that is a dish." if any(e.left_out for e in entries) else "."
    st.caption(hint + f" These are the first {_ROWS_SHOWN:,}." * (len(entries) > _ROWS_SHOWN))
    with st.container(key=f"table-preview-{table}"):
        st.data_editor(
            snapshot.frame,
            key=snapshot.key,
            column_config=snapshot.columns,
            hide_index=True,
            placeholder="",
            height=_ROW_HEIGHT * (min(len(snapshot.entries), _ROWS_IN_VIEW) + 1) + 3,
            on_change=take_edits,
            args=(draft,),
        )


def _snapshot(draft: Draft, entries: list[DraftRow], columns: Columns) -> _Snapshot:
    rows = tuple(entry.row for entry in entries)
    if draft.kind.table == "dishes":
        columns = _fitted(columns)
        rows = tuple(
            replace(e.row, name=e.row.name or e.line) if e.left_out else e.row for e in entries
        )
    frame = as_frame(draft.kind.table, rows, columns)
    frame.insert(0, "use", [entry.used for entry in entries])
    source: dict[str, list[Any]] = {
        "row": [entry.number for entry in entries],
        "line": [entry.line for entry in entries],
        "why": [entry.left_out for entry in entries],
    }
    at = len(frame.columns)
    for name, values in reversed(source.items()):
        if any(values):
            frame.insert(at, name, values)
    own = {
        "use": CheckboxColumn("Use", width=60, pinned=True),
        "row": Column("Row", width=44, disabled=True),
        "line": TextColumn("As written", width=280, disabled=True),
        "why": TextColumn("Left out as", width=130, disabled=True),
    }
    return _Snapshot(draft, entries, frame, {**columns, **own})


def _fitted(columns: Columns) -> Columns:
    """A menu's name, course, labels and sizes come first, narrow enough to be seen together."""
    sizes = {name: _SIZE_WIDTHS.get(name.partition(" ")[0], 0) for name in columns}
    scale = min(1, _ROOM_FOR_SIZES / sum(sizes.values()))
    widths = _DISH_WIDTHS | {
        name: max(_NARROWEST, int(width * scale)) for name, width in sizes.items() if width
    }
    first = {name: {**columns[name], "width": width} for name, width in widths.items()}
    return first | {name: column for name, column in columns.items() if name not in first}


def take_edits(draft: Draft) -> None:
    """Bring the draft up to date with its table, or with what was done to a written menu."""
    if draft.is_written:
        take_acts(draft)
        return
    name = f"preview-of-{draft.kind.table}"
    snapshot: _Snapshot | None = st.session_state.get(name)
    if snapshot is None or snapshot.draft is not draft or snapshot.key not in st.session_state:
        return
    changes = {int(k): c for k, c in st.session_state[snapshot.key]["edited_rows"].items()}
    for k, entry in enumerate(snapshot.entries):
        cells = dict(changes.get(k, {}))
        used = cells.pop("use", entry.used or bool(cells and entry.left_out))
        if (row := edited_row(entry.row, cells)) != draft.entry(entry.place).row:
            draft.correct(entry.place, row)
        if used != draft.entry(entry.place).used:
            draft.use(entry.place, used=used)
            if used and entry.left_out:  # Its line has now been read into its cells.
                st.session_state.pop(name, None)


def _mapping(draft: Draft, preview: Preview[Any]) -> None:
    def choose(key: str, title: str | None) -> None:
        chosen = st.session_state[key]
        if title is None:
            _redraw(draft, draft.read_again, sheet=chosen, roles={})
        else:
            _redraw(draft, draft.read_again, roles={**draft.source.roles, title: chosen})

    def select(label: str, options: Any, value: str, title: str | None) -> None:
        key = f"mapping-{draft.kind.table}-{title}"
        st.session_state[key] = value
        st.selectbox(plain(label), options, key=key, on_change=choose, args=(key, title))

    if len(preview.sheets) > 1:
        select("Sheet", preview.sheets, preview.sheet, None)
    if not preview.columns:
        return
    in_doubt = bool(preview.doubts or draft.source.roles) or not preview.rows
    with st.expander("How each column was read", expanded=in_doubt):
        for first in range(0, len(preview.columns), _ACROSS):
            row = preview.columns[first : first + _ACROSS]
            places = st.columns(_ACROSS, vertical_alignment="bottom")
            for place, column in zip(places, row, strict=False):
                with place:
                    select(column.title[:80], draft.kind.roles, column.role, column.title)
