"""Small made-up events, written as the CSV that a planner would upload."""

from pathlib import Path
from textwrap import dedent

import msgspec
from msgspec.structs import replace

from menusel.diet import questions
from menusel.planning.editing import edits
from menusel.planning.model.event import Event, Settings
from menusel.planning.model.identities import identified
from menusel.planning.survey import survey
from menusel.reading.assets import examples
from menusel.reading.dishes.reading import DISHES
from menusel.reading.guests.reading import GUESTS
from menusel.reading.loading import Loader
from menusel.reading.preview import Source
from menusel.storage import event_file

SAMPLES = Path(__file__).parent / "samples"
EU = questions.answer(questions.ALLERGEN_LIST, ["eu"])
HOSTILE = "=1+1 <img src=x onerror=alert(1)> **b** ![i](http://localhost:9/x.png) $a$ :smile:"


def table(kind, text, **options):
    data = text if isinstance(text, bytes) else dedent(text).lstrip("\n").encode()
    return kind.read(Source(data, f"{kind.table}.csv", **options))


def event(guests, dishes, **settings):
    listed, menu = table(GUESTS, guests), table(DISHES, dishes)
    assert listed.doubts == menu.doubts == []
    read = Event(
        guests=tuple(listed.rows),
        dishes=tuple(menu.rows),
        answers=(EU, *menu.answers),
        settings=Settings(**settings),
    )
    return identified(read)


def example(folder):
    return next(example for example in examples() if example.folder == folder).event()


def sample(folder):
    """A made-up event that stays as it is when the app's examples change."""
    read = Loader().event(SAMPLES / folder / "guests.csv", SAMPLES / folder / "dishes.csv")
    return replace(read, name=f"Made-up {folder}", answers=(EU,))


def offered(event):
    """The dishes that each guest may be served, by name."""
    found = survey(event)
    menu = found.rows.menu
    return {party.name: {menu[k].name for k in kind.can_eat} for party, kind in found.guests}


def ruled(event, who, dish, *, suits, alone=False):
    """With the planner's ruling for everyone with this guest's needs, or for them alone."""
    found = survey(event)
    kind = next(kind for party, kind in found.guests if party.name == who)
    item = found.rows.menu[found.rows.position(dish)]
    return edits.with_overrule(event, kind, item, suits=suits, guest=who if alone else "")


def from_version_2(event, *overrules):
    """The event as that version would have stored it, with its rulings, and then opened."""
    stored = msgspec.to_builtins(event) | {"overrules": overrules}
    data = msgspec.json.encode({"format": event_file.FORMAT, "version": 2, "event": stored})
    return event_file.decode(data, "old.json")


def servings(plan, service):
    """Of the paper's orders, over all the courses."""
    return sum(part.course.size(part.solutions[service].order) for part in plan.courses)
