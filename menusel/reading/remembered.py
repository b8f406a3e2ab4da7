"""Reading a file as the planner had the last one of its shape read."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from menusel.planning.facts.readings import is_of_shape
from menusel.planning.model.errors import InputError
from menusel.planning.model.provenance import FileReading
from menusel.reading.corrections import as_pairs, corrections_in
from menusel.reading.formats.decoding import decode
from menusel.reading.layout import UNUSED
from menusel.reading.preview import Format, Preview, Source


class Recalled(NamedTuple):
    """A source with the earlier settings, every sheet that was read, and a note that says so."""

    source: Source
    sheets: tuple[str, ...] = ()
    note: str = ""


def recalled(kind: Format[Any], source: Source, readings: Sequence[FileReading]) -> Recalled:
    """Whatever the source itself says of its columns, sheet or encoding comes first."""
    for reading in reversed(readings):
        if reading.table == kind.table:
            with suppress(InputError):
                if found := _read_as(kind, source, reading):
                    return found
    return Recalled(source)


def reading_of(kind: Format[Any], source: Source, previews: Sequence[Preview[Any]]) -> FileReading:
    """What was set for a file. That an empty column was not used says nothing of a filled one."""
    columns = [column for preview in previews for column in preview.columns]
    uses = {c.title: c.role for c in columns if c.chosen and (c.role != UNUSED or c.values)}
    sheets = (preview.sheet for preview in previews if source.sheet and len(preview.sheets) > 1)
    return FileReading(
        "guests" if kind.table == "guests" else "dishes",
        tuple(column.title for column in previews[0].columns),
        tuple(uses.items()),
        tuple(sheets),
        source.encoding or "",
        as_pairs(source.corrections) if previews[0].document else (),
    )


def _read_as(kind: Format[Any], source: Source, reading: FileReading) -> Recalled | None:
    said = {title.strip().casefold() for title in source.roles}
    uses = {title: use for title, use in reading.uses if title.casefold() not in said}
    encoding = reading.encoding if not source.encoding and _needs_encoding(source) else ""
    trial = replace(source, roles={**uses, **source.roles}, encoding=encoding or source.encoding)
    preview, sheets = kind.read(trial), tuple[str, ...]()
    if not source.sheet and len(preview.sheets) > 1:
        names = {name.casefold(): name for name in preview.sheets}
        sheets = tuple(names[s.casefold()] for s in reading.sheets if s.casefold() in names)
    if sheets:
        preview = kind.read(trial := replace(trial, sheet=sheets[0]))
    if not is_of_shape(reading, (column.title for column in preview.columns)):
        return None
    # Another caterer's menu may share a word or two, and so most of the lines must be there.
    texts = {line.text.strip() for line in preview.document.lines} if preview.document else set()
    again = tuple(c for c in corrections_in(reading.lines) if c.text.strip() in texts)
    again = again if 2 * len(again) > len(reading.lines) and not source.corrections else ()
    trial = replace(trial, corrections=again or source.corrections)
    titles = {title.casefold() for title in uses}
    used = [
        *(f"“{c.title}” is “{c.role}”" for c in preview.columns if c.title.casefold() in titles),
        *(f"“{c.text[:40]}” is “{c.use}”" for c in again),
        *(f"from the sheet “{sheet}”" for sheet in sheets),
        *(f"in {name}" for name in (encoding,) if name),
    ]
    note = f"Read as the last such file was: {', '.join(used)}." if used else ""
    return Recalled(trial, sheets, note)


def _needs_encoding(source: Source) -> bool:
    """Whether it is text whose code page would otherwise be guessed."""
    try:
        return decode(source.data, source.name)[1] is not None
    except InputError:
        return False
