"""How the planner had each shape of file read."""

from collections.abc import Iterable

from msgspec.structs import replace

from menusel.planning.model.event import Event
from menusel.planning.model.provenance import FileReading

_MOST_KEPT = 20


def is_of_shape(reading: FileReading, titles: Iterable[str]) -> bool:
    """Whether a file has most of the same columns. One more question on a form is no new shape."""
    old, new = ({title.casefold() for title in some} for some in (reading.titles, titles))
    return old == new or 2 * len(old & new) > max(len(old), len(new))


def with_reading(event: Event, reading: FileReading) -> Event:
    """It takes the place of any for that shape, and keeps what that said of other columns."""
    alike = [
        old
        for old in event.readings
        if old.table == reading.table and is_of_shape(old, reading.titles)
    ]
    for old in reversed(alike):
        titles = {title.casefold() for title in reading.titles}
        absent = (use for use in old.uses if use[0].casefold() not in titles)
        reading = replace(
            reading,
            uses=tuple(dict((*absent, *reading.uses)).items()),
            sheets=reading.sheets or old.sheets,
            encoding=reading.encoding or old.encoding,
            lines=reading.lines or old.lines,
        )
    readings = [old for old in event.readings if old not in alike]
    if reading.uses or reading.sheets or reading.encoding or reading.lines:
        readings.append(reading)
    return replace(event, readings=tuple(readings[-_MOST_KEPT:]))
