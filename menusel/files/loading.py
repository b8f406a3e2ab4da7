"""An event from files on disk, with each fault traced to its file and row."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from menusel.files import event_file
from menusel.files.preview import Format, Preview, RowT
from menusel.files.summary import remarks
from menusel.files.tables import DISHES, GUESTS, ORDER, read_table
from menusel.planning.errors import InputError, Problem, Table, TableError
from menusel.planning.event import Event

File = str | PathLike[str]
_MOST_SHOWN = 20


@dataclass
class Loader:
    """`columns` maps column titles to their uses, and `sheets` tables to their sheets."""

    columns: Mapping[str, str] = field(default_factory=dict)
    sheets: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    notes: list[str] = field(default_factory=list)
    _previews: dict[Table, Preview[Any]] = field(default_factory=dict)

    def event(self, guests: File, dishes: File | None = None, order: File | None = None) -> Event:
        """`guests` may be an event file, and then needs no dishes."""
        data = _read(guests)
        if dishes is None:
            if not event_file.looks_like_event(data) and Path(guests).suffix != ".json":
                raise InputError(
                    f"{guests} is not an event file, so a file of dishes must follow it."
                )
            event = event_file.decode(data, str(guests))
        else:
            listed, menu = (
                self._table(GUESTS, guests, data),
                self._table(DISHES, dishes, _read(dishes)),
            )
            event = Event(
                guests=tuple(listed.rows), dishes=tuple(menu.rows), answers=tuple(menu.answers)
            )
        if order is not None:
            event = replace(event, order=tuple(self._table(ORDER, order, _read(order)).rows))
        self._check_choices()
        return event

    def located(self, error: TableError) -> InputError:
        lines = [self._place(problem) for problem in error.problems[:_MOST_SHOWN]]
        more = len(error.problems) - len(lines)
        return InputError("\n".join(lines + [f"There are {more:,} more."] * bool(more)))

    def _place(self, problem: Problem) -> str:
        if (preview := self._previews.get(problem.table)) is None:
            return str(problem)
        row = "" if problem.row is None else f", row {preview.numbers[problem.row]}"
        return f"{preview.source}{row}: {problem.text}"

    def _table(self, kind: Format[RowT], path: File, data: bytes) -> Preview[RowT]:
        sheet = self.sheets.get(kind.table)
        preview = read_table(
            kind, data, str(path), sheet=sheet, roles=self.columns, encoding=self.encoding
        )
        if preview.doubts:
            how = f"Set a column with --column 'TITLE=USE', and a sheet with --sheet '{kind.table}=NAME'."
            raise InputError("\n".join([*(f"{path}: {doubt}" for doubt in preview.doubts), how]))
        self._previews[kind.table] = preview
        notes = remarks(kind.table, preview, Event())
        self.notes += [
            f"{path}: {n.replace('set that column', 'use --column to set it')}" for n in notes
        ]
        return preview

    def _check_choices(self) -> None:
        columns = [column for preview in self._previews.values() for column in preview.columns]
        taken = {column.title.casefold() for column in columns if column.chosen}
        for title, use in self.columns.items():
            if title.strip().casefold() not in taken:
                raise InputError(
                    f"No column “{title}” can be set to “{use}”. The columns are "
                    f"{', '.join(column.title for column in columns)}. Uses for guests: "
                    f"{', '.join(GUESTS.roles)}. Uses for dishes: {', '.join(DISHES.roles)}."
                )


def _read(path: File) -> bytes:
    try:
        with Path(path).open("rb") as file:
            return file.read(event_file.MOST_BYTES + 1)
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}. Check its name and folder."
        ) from None
