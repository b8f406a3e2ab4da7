"""An editable table that loses nothing.

Streamlit's editor forgets its edits whenever its input changes. So it is given one snapshot for as
long as it stays on screen, and its running list of edits is applied to that snapshot.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal
from uuid import uuid4

import pandas as pd
import streamlit as st
from msgspec.structs import replace

from menusel.files.marks import reply
from menusel.planning.edits import with_edited_rows
from menusel.planning.errors import Table
from menusel.planning.event import Dish, Event, Guest, OrderLine
from menusel.ui import state

Columns = Mapping[str, Any]
_BLANK_ROWS: dict[Table, Guest | Dish | OrderLine] = {
    "guests": Guest(),
    "dishes": Dish(),
    "order": OrderLine(),
}
_ROW_HEIGHT, _AUTO_ROWS, _MOST_ROWS_SHOWN = 35, 9, 13


@dataclass
class _Snapshot:
    key: str
    rows: tuple[Any, ...]
    frame: pd.DataFrame
    columns: Columns
    edited: tuple[Any, ...]


def edit_table(table: Table, columns: Callable[[Event], Columns]) -> None:
    event = state.event()
    rows: tuple[Any, ...] = getattr(event, table)
    snapshot: _Snapshot | None = st.session_state.get(f"snapshot-{table}")
    if snapshot is None or snapshot.key not in st.session_state or snapshot.edited != rows:
        shown = columns(event)
        snapshot = _Snapshot(
            f"{table}-{uuid4().hex}", rows, as_frame(table, rows, shown), shown, rows
        )
        st.session_state[f"snapshot-{table}"] = snapshot
    with st.container(key=f"table-{table}"):
        st.data_editor(
            snapshot.frame,
            key=snapshot.key,
            column_config=snapshot.columns,
            num_rows="dynamic",
            hide_index=False,
            placeholder="",
            height=_height(len(snapshot.rows)),
            on_change=_commit,
            args=(table, snapshot),
        )


def _height(rows: int) -> int | Literal["auto"]:
    """A new height would reset the editor, so a short table is left to grow by itself."""
    return "auto" if rows < _AUTO_ROWS else _ROW_HEIGHT * (min(rows, _MOST_ROWS_SHOWN) + 2) + 3


def as_frame(table: Table, rows: tuple[Any, ...], columns: Columns) -> pd.DataFrame:
    """Numbered from 1, as the messages about rows are."""
    index, series = pd.RangeIndex(1, len(rows) + 1), {}
    for name in columns:
        is_list = isinstance(getattr(_BLANK_ROWS[table], name), tuple)
        values = [list(getattr(row, name)) if is_list else getattr(row, name) for row in rows]
        series[name] = pd.Series(values, index, dtype=object if is_list else "str")
    return pd.DataFrame(series)


def edited_rows(table: Table, rows: tuple[Any, ...], edits: Mapping[str, Any]) -> tuple[Any, ...]:
    blank, deleted = _BLANK_ROWS[table], set(edits["deleted_rows"])

    def changed(row: Any, cells: Mapping[str, Any]) -> Any:
        known = {name: value for name, value in cells.items() if hasattr(blank, name)}
        return replace(row, **{n: _cell(n, value, getattr(blank, n)) for n, value in known.items()})

    result = list(rows)
    for position, cells in edits["edited_rows"].items():
        result[int(position)] = changed(rows[int(position)], cells)
    kept = (row for position, row in enumerate(result) if position not in deleted)
    return (*kept, *(changed(blank, cells) for cells in edits["added_rows"]))


def _cell(name: str, value: Any, default: Any) -> Any:
    if not value:
        return default
    if name == "attending":
        return reply(value) or "undecided"
    if isinstance(default, tuple):
        # Pasted tags are split at commas only.
        items = [value] if isinstance(value, str) else value
        return tuple(tag.strip() for item in items for tag in item.split(";") if tag.strip())
    return str(value)


def _commit(table: Table, snapshot: _Snapshot) -> None:
    changes = st.session_state[snapshot.key]
    snapshot.edited = edited_rows(table, snapshot.rows, changes)
    state.change(lambda event: with_edited_rows(event, table, snapshot.edited))
    if changes["deleted_rows"]:  # Start afresh, so that the rows are numbered as in messages.
        st.session_state.pop(f"snapshot-{table}", None)
