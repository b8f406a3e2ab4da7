"""Reading a made-up menu, and saying briefly what came of it."""

from textwrap import dedent

from menusel.planning.model.event import Event
from menusel.planning.model.identities import identified
from menusel.reading.dishes.reading import DISHES
from menusel.reading.guests.reading import GUESTS
from menusel.reading.preview import Source
from tests.events import EU, offered, table


def read(menu, name="menu", **options):
    data = menu if isinstance(menu, bytes) else dedent(menu).lstrip("\n").encode()
    return DISHES.read(Source(data, name, **options))


def listing(preview):
    """Each dish as "name: unit/serves/price", with its other sizes after it."""
    return [
        f"{dish.name}: " + " ".join(f"{s.unit}/{s.serves}/{s.price}" for s in dish.sizes)
        for dish in preview.rows
    ]


def suits(preview, need):
    guests = tuple(table(GUESTS, f"name,diet\nAda,{need}").rows)
    event = Event(guests=guests, dishes=tuple(preview.rows), answers=(EU, *preview.answers))
    return offered(identified(event))["Ada"]
