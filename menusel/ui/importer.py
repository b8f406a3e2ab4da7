"""Bringing in a file or pasted text, by way of a preview."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from menusel.planning.model.errors import Table
from menusel.planning.model.event import Event
from menusel.reading.assets import template
from menusel.reading.clipboard import pasted_menu
from menusel.reading.draft import Draft, Way, pasted
from menusel.reading.formats import limits
from menusel.reading.formats.progress import reporting
from menusel.reading.preview import Format, Preview, Source
from menusel.reports import merges
from menusel.reports.words.phrases import counted
from menusel.ui import merge, state
from menusel.ui import preview as preview_view
from menusel.ui.check import adopting
from menusel.ui.menu_preview import paste as clipboard
from menusel.ui.table_cells import Columns
from menusel.ui.widgets import plain

_FOR_TABLES = (
    "Upload a file, or paste rows",
    "A CSV, Excel or OpenDocument file, as it is",
    "Rows copied from a spreadsheet, with their header",
)
_FOR_MENUS = (
    "Upload a menu, or paste it",
    "A PDF, photo, saved web page, Word, text or spreadsheet file",
    "The menu, copied from a web page, an e-mail or a spreadsheet",
)


def show(kind: Format[Any], columns: Callable[[Event], Columns]) -> None:
    with st.container():
        _read_upload(kind)
        draft: Draft | None = state.tab().imports.get(kind.table)
        if draft and isinstance(draft.result, Preview):
            with st.container(border=True, key="preview"):
                if draft.is_written:
                    corrected = preview_view.show_written_menu(draft, draft.result)
                else:
                    corrected = preview_view.show(draft, draft.result, columns)
                _buttons(draft, corrected)
            return
        if draft:
            st.error(plain(str(draft.result)))
        empty = kind.table != "order" and not getattr(state.event(), kind.table)
        _sources(kind, opened=bool(draft) or empty)
        if done := st.session_state.pop(f"imported-{kind.table}", None):
            # On the left, since the table's toolbar rises over the right.
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(f":green[:material/check: {done}]", width="content")
                st.button("Undo import", on_click=state.undo)
            if kind.table != "order":
                adopting.placed_notice()


def _read_upload(kind: Format[Any]) -> None:
    """An upload waits as a `Source` until the page is drawn, so that its progress can be shown."""
    imports, bar = state.tab().imports, st.empty()
    source = imports.get(kind.table)
    if not isinstance(source, Source):
        return

    def advance(done: int, pages: int) -> None:
        page = f"page {min(done + 1, pages)} of {pages}"
        bar.progress(done / pages, f"Reading {plain(source.name)}, {page}. Pictures take a while.")

    with reporting(advance):
        imports[kind.table] = Draft(kind, source, state.event().readings)
    bar.empty()


def _sources(kind: Format[Any], *, opened: bool) -> None:
    table = kind.table
    turn = st.session_state.get(f"turn-{table}", 0)
    title, of_files, of_text = _FOR_MENUS if table == "dishes" else _FOR_TABLES

    def receive(given: Source | Draft) -> None:
        state.tab().imports[table] = given
        st.session_state[f"turn-{table}"] = turn + 1

    def submitted() -> None:
        text, readings = st.session_state[f"paste-{table}"], state.event().readings
        if table == "dishes":
            receive(pasted_menu(text, clipboard.copied(), readings))
        else:
            receive(Draft(kind, pasted(text), readings))

    def uploaded() -> None:
        if file := st.session_state[f"upload-{table}-{turn}"]:
            receive(Source(file.getvalue(), file.name))

    with st.expander(title, expanded=opened, icon=":material/upload:"):
        paste, upload = st.columns(2)
        with paste.form(f"form-{table}", border=False):
            st.text_area(of_text, key=f"paste-{table}", height=96)
            st.form_submit_button("Preview", on_click=submitted)
            if table == "dishes":
                clipboard.listen(f"paste-{table}")
        upload.file_uploader(
            of_files,
            key=f"upload-{table}-{turn}",
            on_change=uploaded,
            max_upload_size=limits.MOST_BYTES // limits.MEGABYTE,
        )
        upload.download_button(
            "Download a template",
            template(table),
            f"{table}.csv",
            "text/csv",
            type="tertiary",
            on_click="ignore",
            icon=":material/download:",
        )


def _buttons(draft: Draft, preview: Preview[Any]) -> None:
    table = draft.kind.table
    ways: dict[Way, str] = {"replace": "Use these rows"}
    if getattr(state.event(), table):
        ways = {"replace": f"Replace the {table}", "add": f"Add to the {table}"}
    if merge.is_offered(draft):
        ways = {"merge": "Merge the changes", **ways}
    blocked = not preview.rows or (bool(preview.doubts) and not draft.checked)
    with st.container(horizontal=True):
        for k, (way, label) in enumerate(ways.items()):
            st.button(
                label,
                type="secondary" if k else "primary",
                disabled=blocked,
                on_click=_accept,
                args=(table, way),
            )
        st.button("Cancel", on_click=state.tab().imports.pop, args=(table, None))


def _accept(table: Table, way: Way) -> None:
    """The draft is asked afresh, since this click may come with a last correction."""
    draft: Draft | None = state.tab().imports.pop(table, None)
    if draft is None or not isinstance(draft.result, Preview):
        return
    preview_view.take_edits(draft)
    preview = draft.corrected(draft.result)
    before, done = state.tab().saved, f"Brought in {counted(len(preview.rows), 'row')}."

    def imported(event: Event) -> Event:
        nonlocal done
        if way != "merge":
            return draft.brought_in(event, preview, way)
        result = draft.merge(event, preview, draft.decisions)
        done = f"Merged: {merges.headline(result)}"
        return result.event

    state.change(imported)
    st.session_state[f"paste-{table}"] = ""
    if state.tab().saved is not before:
        st.session_state[f"imported-{table}"] = done
    elif not state.tab().unsaved:
        st.toast("That changed nothing.")
