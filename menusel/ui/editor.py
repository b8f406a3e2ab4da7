"""An editable table that loses nothing.

Streamlit's editor forgets its edits whenever its input changes. So it is given one snapshot for as
long as it stays on screen, and its running list of edits is applied to that snapshot.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal
from uuid import uuid4

import pandas as pd
import streamlit as st

from menusel.planning.editing.edits import with_edited_rows
from menusel.planning.editing.meal_edits import meals_followed
from menusel.planning.model.errors import Table
from menusel.planning.model.event import Event, Meal
from menusel.planning.model.identities import with_ids_of
from menusel.ui import state
from menusel.ui.table_cells import Columns, as_frame, changes_other_cells, edited_rows

_ROW_HEIGHT, _AUTO_ROWS, _MOST_ROWS_SHOWN = 35, 9, 13


@dataclass
class _Snapshot:
    key: str
    rows: tuple[Any, ...]
    frame: pd.DataFrame
    columns: Columns
    edited: tuple[Any, ...]
    meals: tuple[Meal, ...]
    added: tuple[Any, ...] = ()


def edit_table(table: Table, columns: Callable[[Event], Columns]) -> None:
    event = state.event()
    rows: tuple[Any, ...] = getattr(event, table)
    snapshot: _Snapshot | None = st.session_state.get(f"snapshot-{table}")
    if (
        snapshot is None
        or snapshot.key not in st.session_state
        or (snapshot.edited, snapshot.meals) != (rows, event.meals)
    ):
        shown = columns(event)
        snapshot = _Snapshot(
            f"{table}-{uuid4().hex}", rows, as_frame(table, rows, shown), shown, rows, event.meals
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


def start_afresh(table: Table) -> None:
    """Draw the table anew on the next run, as when its columns have changed."""
    st.session_state.pop(f"snapshot-{table}", None)


def _height(rows: int) -> int | Literal["auto"]:
    """A new height would reset the editor, so a short table is left to grow by itself."""
    return "auto" if rows < _AUTO_ROWS else _ROW_HEIGHT * (min(rows, _MOST_ROWS_SHOWN) + 2) + 3


def _commit(table: Table, snapshot: _Snapshot) -> None:
    changes = st.session_state[snapshot.key]
    rows = edited_rows(table, snapshot.rows, changes)
    first_added = len(rows) - len(changes["added_rows"])

    def edit(event: Event) -> Event:
        added = with_ids_of(snapshot.added, rows[first_added:])
        event = meals_followed(event, with_edited_rows(event, table, (*rows[:first_added], *added)))
        snapshot.edited = getattr(event, table)
        snapshot.added = snapshot.edited[first_added:]
        return event

    state.change(edit)
    # The rows must be numbered as in messages, and no cell may show what is no longer so.
    if changes["deleted_rows"] or changes_other_cells(snapshot.rows, changes):
        start_afresh(table)
