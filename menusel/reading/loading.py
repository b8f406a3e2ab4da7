"""An event from files on disk, with each fault traced to its file and row."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any

from menusel.diet.records import Answer
from menusel.planning.editing import edits, terms_edits
from menusel.planning.editing.meal_edits import with_only_meal_named
from menusel.planning.facts.readings import with_reading
from menusel.planning.merging import Merge, Mergeable, merged
from menusel.planning.model.errors import InputError, Problem, Table, TableError
from menusel.planning.model.event import Event
from menusel.planning.model.menu import SAY_HOW_MANY
from menusel.planning.model.provenance import FileReading
from menusel.planning.model.terms import Terms
from menusel.reading.corrections import LINE_USES, Correction, corrections_in
from menusel.reading.dishes.reading import DISHES
from menusel.reading.draft import decisions_for
from menusel.reading.guests.reading import GUESTS
from menusel.reading.menu_statements import said_of_all
from menusel.reading.orders import ORDER
from menusel.reading.preview import Format, Preview, Source
from menusel.reading.records import Records, as_csv
from menusel.reading.remembered import reading_of, recalled
from menusel.reading.summary import remarks
from menusel.storage import event_file

Given = str | PathLike[str] | Records
_MOST_SHOWN = 20


@dataclass
class Loader:
    """`columns` maps column titles to their uses, and `sheets` tables to the sheets to read.

    `lines` has the texts of a menu's lines with what they are.
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    sheets: Mapping[str, Sequence[str]] = field(default_factory=dict)
    encoding: str | None = None
    lines: Sequence[tuple[str, str]] = ()
    notes: list[str] = field(default_factory=list)
    previews: dict[Table, list[Preview[Any]]] = field(default_factory=dict)
    _readings: dict[Table, FileReading] = field(default_factory=dict)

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
        for (kind, _), previews in zip(tables, self.tables(tables), strict=True):
            rows, legend, terms = contents_of(previews)
            event = edits.with_rows(event, kind.table, rows, legend=legend, terms=terms)
        for menu in self.previews.get("dishes", ()):
            event = edits.with_settings(event, suggest_plate=not menu.is_table)
        return event

    def merges(self, event: Event, guests: Given | None, menu: Given | None) -> list[Merge]:
        """A newer list and then a newer menu, each merged into the event that the last one left."""
        kinds: list[tuple[Format[Any], Given | None]] = [(GUESTS, guests), (DISHES, menu)]
        tables = [(kind, given) for kind, given in kinds if given is not None]
        merges = []
        for (kind, _), previews in zip(tables, self.tables(tables, event.readings), strict=True):
            table: Mergeable = "guests" if kind is GUESTS else "dishes"
            rows, legend, terms = contents_of(previews)
            event = with_reading(event, self._readings[table])
            if table == "dishes" and any(dish.meals for dish in rows):
                event = with_only_meal_named(event)
            if table == "dishes" and not event.dishes and not previews[0].is_table:
                event = edits.with_plate_suggested(event, rows)
            decisions = decisions_for(previews)
            merges.append(merged(event, table, rows, decisions, legend=legend, terms=terms))
            event = merges[-1].event
        return merges

    def tables(
        self, given: Sequence[tuple[Format[Any], Given]], readings: Sequence[FileReading] = ()
    ) -> list[list[Preview[Any]]]:
        """For each table, a preview of each sheet that is read."""
        self._check_uses()
        for kind, source in given:
            self.previews[kind.table] = self._table(kind, source, readings)
        self._check_titles()
        return [self.previews[kind.table] for kind, _ in given]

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

    def _table(
        self, kind: Format[Any], given: Given, readings: Sequence[FileReading]
    ) -> list[Preview[Any]]:
        if isinstance(given, str | PathLike):
            path, data, encoding = str(given), _read(given), self.encoding
        else:
            path = f"The table of {kind.table}"
            data, encoding = as_csv(given, path), None
        wanted = self.sheets.get(kind.table) or []
        wanted = [wanted] if isinstance(wanted, str) else wanted
        source = Source(
            data, path, next(iter(wanted), ""), self.columns, encoding, self._corrections()
        )
        source, sheets, note = recalled(kind, source, readings)
        previews = [kind.read(replace(source, sheet=name)) for name in wanted or sheets or [""]]
        self._readings[kind.table] = reading_of(kind, source, previews)
        if note:
            self.notes.append(f"{path}: {note}")
        for preview in previews:
            if preview.doubts:
                raise InputError(
                    "\n".join(_with_flags(d, kind.table, path) for d in preview.doubts)
                )
            self.notes += [_with_flags(n, kind.table, path) for n in remarks(kind.table, preview)]
        return previews

    def _corrections(self) -> tuple[Correction, ...]:
        for _, use in self.lines:
            if use not in LINE_USES:
                raise InputError(f"A line cannot be “{use}”. Use one of {', '.join(LINE_USES)}.")
        return corrections_in(self.lines)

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


def contents_of(previews: Sequence[Preview[Any]]) -> tuple[list[Any], list[Answer], Terms]:
    """The rows, the legend and the terms of all the sheets of one file."""
    holder = Event()
    for preview in previews:
        holder = terms_edits.with_menu_terms(holder, preview.terms, replacing=False)
    rows = [row for preview in previews for row in preview.rows]
    return rows, [given for preview in previews for given in said_of_all(preview)], holder.terms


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
