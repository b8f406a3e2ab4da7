"""A guest list as the few words that a test compares."""

from msgspec.structs import replace

from menusel.planning.model.event import Event
from menusel.planning.survey import survey
from menusel.reading.guests.reading import GUESTS
from menusel.reading.summary import remarks, summarise
from tests.events import table


def read(text, **options):
    """Who is coming, as "name × heads: needs"."""
    preview = table(GUESTS, text, **options)
    assert preview.doubts == []
    lines = []
    guests = tuple(replace(guest, has_not_said=False) for guest in preview.rows)
    for party, kind in survey(Event(guests=guests)).guests:
        heads = f" × {party.heads}" if party.heads > 1 else ""
        child = "/child" if party.guest.child and party.portion == 2 else ""
        lines.append(f"{party.name}{heads}{child}: {kind.needs}".removesuffix(": No dietary needs"))
    return lines


def told(text, **options):
    """All that the preview says."""
    preview = table(GUESTS, text, **options)
    shown = summarise("guests", preview, Event()).remarks
    return " ".join([*preview.doubts, *shown, *remarks("guests", preview)])


def asked(text, **options):
    """The use for now of each column that has a question."""
    return {c.title: c.role for c in table(GUESTS, text, **options).columns if c.question}


def not_said(text, **options):
    return [guest.name for guest in table(GUESTS, text, **options).rows if guest.has_not_said]
