"""A guest list as the few words that a test compares."""

from menusel.planning.model.event import Event
from menusel.planning.survey import survey
from menusel.reading.guests.reading import GUESTS
from menusel.reading.summary import summarise
from tests.events import table


def read(text, **options):
    """Who is coming, as "name × heads: needs"."""
    preview = table(GUESTS, text, **options)
    assert preview.doubts == []
    lines = []
    for party, kind in survey(Event(guests=tuple(preview.rows))).guests:
        heads = f" × {party.heads}" if party.heads > 1 else ""
        child = "/child" if party.guest.child and party.portion == 2 else ""
        lines.append(f"{party.name}{heads}{child}: {kind.needs}".removesuffix(": No dietary needs"))
    return lines


def told(text, **options):
    """All that the preview says."""
    preview = table(GUESTS, text, **options)
    return " ".join([*preview.doubts, *summarise("guests", preview, Event()).remarks])
