"""An event from files on disk, with each fault traced to its file and row."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any

from menusel.diet.records import Answer
from menusel.planning.editing import edits, terms_edits
from menusel.planning.model.errors import InputError, Problem, Table, TableError
from menusel.planning.model.event import Event
from menusel.planning.model.menu import SAY_HOW_MANY
from menusel.reading.dishes.reading import DISHES
from menusel.reading.guests.reading import GUESTS
from menusel.reading.menu_statements import statements_in
from menusel.reading.orders import ORDER
from menusel.reading.preview import Format, Preview, Source
from menusel.reading.records import Records, as_csv
from menusel.reading.summary import remarks
from menusel.storage import event_file

Given = str | PathLike[str] | Records
_MOST_SHOWN = 20


@dataclass
class Loader:
    """`columns` maps column titles to their uses, and `sheets` tables to the sheets to read."""

    columns: Mapping[str, str] = field(default_factory=dict)
    sheets: Mapping[str, Sequence[str]] = field(default_factory=dict)
    encoding: str | None = None
    notes: list[str] = field(default_factory=list)
    previews: dict[Table, list[Preview[Any]]] = field(default_factory=dict)

    def event(
        self, guests: Given, dishes: Given | None = None, order: Given | None = None
    ) -> Event:
        """`guests` may be an event file, and then needs no dishes."""
        event = event_in(guests) if dishes is None else Event()
        tables: list[tuple[Format[Any], Given]] = []
        if dishes is not None:
            tables += [(GUESTS, guests), (DISHES, dishes)]
        if order is not None:
            tables.append((ORDER, order))
        for (kind, _), (rows, answers) in zip(tables, self.tables(tables), strict=True):
            event = edits.with_answers(edits.with_rows(event, kind.table, rows), answers)
        for menu in self.previews.get("dishes", ()):
            event = edits.with_answers(event, statements_in(menu))
            event = terms_edits.with_menu_terms(event, menu.terms, replacing=False)
            event = edits.with_settings(event, suggest_plate=not menu.is_table)
        return event

    def tables(
        self, given: Sequence[tuple[Format[Any], Given]]
    ) -> list[tuple[list[Any], list[Answer]]]:
        """The rows of each table, and the answers that its legend gives."""
        self._check_uses()
        found = []
        for kind, source in given:
            previews = self.previews[kind.table] = self._table(kind, source)
            rows = [row for preview in previews for row in preview.rows]
            found.append((rows, [answer for preview in previews for answer in preview.answers]))
        self._check_titles()
        return found

    def located(self, error: TableError) -> InputError:
        lines = [self._place(problem) for problem in error.problems[:_MOST_SHOWN]]
        lines = [
            line.replace(SAY_HOW_MANY, "Use --serves N, or --serves 'UNIT=N'.") for line in lines
        ]
        more = len(error.problems) - len(lines)
        return InputError("\n".join(lines + [f"There are {more:,} more."] * bool(more)))

    def _place(self, problem: Problem) -> str:
        if (previews := self.previews.get(problem.table)) is None:
            return str(problem)
        if problem.row is None:
            return f"{previews[0].source}: {problem.text}"
        rows = ((preview, number) for preview in previews for number in preview.numbers)
        preview, number = next(islice(rows, problem.row, None))
        sheet = f", sheet {preview.sheet}" if len(preview.sheets) > 1 else ""
        return f"{preview.source}{sheet}, row {number}: {problem.text}"

    def _table(self, kind: Format[Any], given: Given) -> list[Preview[Any]]:
        if isinstance(given, str | PathLike):
            path, data, encoding = str(given), _read(given), self.encoding
        else:
            path = f"The table of {kind.table}"
            data, encoding = as_csv(given, path), None
        wanted = self.sheets.get(kind.table) or [""]
        previews = [
            kind.read(Source(data, path, sheet=name, roles=self.columns, encoding=encoding))
            for name in ([wanted] if isinstance(wanted, str) else wanted)
        ]
        for preview in previews:
            if preview.doubts:
                raise InputError(
                    "\n".join(_with_flags(d, kind.table, path) for d in preview.doubts)
                )
            self.notes += [_with_flags(n, kind.table, path) for n in remarks(kind.table, preview)]
        return previews

    def _check_uses(self) -> None:
        for use in self.columns.values():
            if use not in (*GUESTS.roles, *DISHES.roles, *ORDER.roles):
                raise InputError(
                    f"“{use}” is not a use for a column.\nFor guests: {', '.join(GUESTS.roles)}.\n"
                    f"For dishes: {', '.join(DISHES.roles)}."
                )

    def _check_titles(self) -> None:
        columns = [c for previews in self.previews.values() for p in previews for c in p.columns]
        taken = {column.title.casefold() for column in columns if column.chosen}
        for title, use in self.columns.items():
            if title.strip().casefold() not in taken:
                titles = ", ".join(column.title for column in columns)
                raise InputError(f"No column “{title}” can be “{use}”. The columns are {titles}.")


def _with_flags(message: str, table: Table, path: str) -> str:
    """The app has controls for what the command line needs flags for."""
    if re.search(r"(?i)\bset (that|each|the use|one)|choose it", message):
        message += " Use --column 'TITLE=USE'."
    if re.search(r"(?i)choose a sheet|Of the sheets", message):
        message += f" Use --sheet '{table}=NAME', once for each sheet to read."
    return f"{path}: {message}"


def event_in(path: Given) -> Event:
    if not isinstance(path, str | PathLike):
        raise InputError("A table of guests needs a table of dishes beside it.")
    data = _read(path)
    if not event_file.looks_like_event(data) and Path(path).suffix != ".json":
        raise InputError(f"{path} is not an event file, so a file of dishes must follow it.")
    return event_file.decode(data, str(path))


def _read(path: str | PathLike[str]) -> bytes:
    try:
        with Path(path).open("rb") as file:
            return file.read(event_file.MOST_BYTES + 1)
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}. Check its name and folder."
        ) from None
