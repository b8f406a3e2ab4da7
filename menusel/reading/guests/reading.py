"""Reading a guest list: as a table, or line by line if it is written out in words."""

from collections.abc import Sequence

from menusel.planning.model.event import Guest
from menusel.reading.formats.grid import Sheet
from menusel.reading.guests import chat, column_titles, columns, headers, rows, written
from menusel.reading.guests.ledger import Ledger
from menusel.reading.guests.uses import IN_WORDS, ROLES
from menusel.reading.layout import Layout
from menusel.reading.preview import Format, Preview, Source
from menusel.reading.tables import read_table


def _read_rows(layout: Layout, preview: Preview[Guest], _: Sequence[Sheet]) -> None:
    ledger = Ledger(layout, preview)
    read = written.read_lines if layout.having(IN_WORDS) else rows.read_rows
    read(layout, ledger)
    ledger.close()


def _read(kind: Format[Guest], source: Source) -> Preview[Guest]:
    return chat.read_chat(source) or read_table(kind, source)


GUESTS = Format(
    "guests",
    ROLES,
    column_titles.recognised,
    columns.assign_roles,
    _read_rows,
    r"guest|rsvp|attendee|response|people",
    _read,
    headers.lay_out,
)
