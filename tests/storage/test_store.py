import shutil
import sqlite3
import stat
from contextlib import closing
from pathlib import Path

import pytest
from msgspec import Struct
from msgspec.structs import astuple, fields, replace

from menusel.diet.records import Answer, DishCard
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event, Settings
from menusel.planning.model.stored import Stored
from menusel.planning.plan import make_plan, with_plates
from menusel.planning.survey import survey
from menusel.storage import event_file
from menusel.storage.older_facts import OlderRuling
from menusel.storage.store import UNDO_STEPS, VERSION, ConflictError, Store, StoreError
from tests.events import offered, sample
from tests.fixtures import version_2, version_3
from tests.fixtures.version_1 import EVENT, ID, OFFERED

FIXTURES = Path(__file__).parents[1] / "fixtures"
VERSION_3 = (FIXTURES / "version-3.json").read_bytes()
VERSION_2 = (FIXTURES / "version-2.json").read_bytes()
VERSION_1 = (FIXTURES / "version-1.json").read_bytes()


def test_a_version_1_file_opens_whole():
    assert event_file.decode(VERSION_1, "old.json") == EVENT


def test_a_version_1_database_opens_whole_with_its_undo(tmp_path):
    shutil.copy(FIXTURES / "version-1.sqlite3", tmp_path / "events.sqlite3")
    saved = Store(tmp_path).load(ID)
    assert saved.event == EVENT
    assert Store(tmp_path).undo(saved).event == Event(
        "Earlier", settings=Settings(service="plated")
    )


def test_version_1_answers_and_overrules_still_settle_what_they_did():
    assert survey(EVENT).questions == ()
    assert offered(EVENT) == OFFERED
    assert all(map(survey(EVENT).in_force, survey(EVENT).overrules))
    assert with_plates(make_plan(EVENT)).feeds_everyone


def test_opening_a_version_1_database_writes_nothing_and_a_save_keeps_its_undo(tmp_path):
    shutil.copy(FIXTURES / "version-1.sqlite3", tmp_path / "events.sqlite3")
    store = Store(tmp_path)
    saved = store.load(ID)
    assert store.path.read_bytes() == (FIXTURES / "version-1.sqlite3").read_bytes()
    undone = store.undo(store.save(saved, replace(saved.event, name="Changed")))
    assert undone.event == saved.event
    assert store.undo(undone).event.name == "Earlier"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (VERSION_1.replace(b'"version": 1', b'"version": 99'), "newer menusel"),
        (VERSION_1[:200], "damaged"),
        (VERSION_1.replace(b'"allergies"', b'"allergys"'), "unknown field `allergys`"),
        (b'{"format": "other", "version": 1, "event": {}}', "not a menusel event"),
        (b"\xff\x00", "damaged"),
    ],
)
def test_a_newer_or_damaged_file_gets_a_clear_message(data, message):
    with pytest.raises(InputError, match=rf"old\.json.*{message}"):
        event_file.decode(data, "old.json")


def test_what_is_saved_comes_back_and_is_private(data_folder):
    saved = Store().create(sample("wedding"))
    assert Store().load(saved.id).event == sample("wedding")
    assert len(saved.id) == 32
    assert stat.S_IMODE(Store().path.stat().st_mode) == 0o600
    assert stat.S_IMODE(data_folder.stat().st_mode) == 0o700


def test_a_save_from_a_stale_tab_is_refused():
    first = Store().create(Event("A"))
    undone = Store().undo(Store().save(first, Event("B")))
    assert undone.event == first.event
    with pytest.raises(ConflictError):
        Store().save(first, Event("C"))
    assert Store().load(first.id) == undone


def test_undo_goes_back_a_bounded_number_of_steps():
    saved = Store().create(Event("0"))
    for k in range(1, UNDO_STEPS + 6):
        saved = Store().save(saved, Event(str(k)))
    while saved.can_undo:
        saved = Store().undo(saved)
    assert saved.event == Event("5")


def test_a_deleted_event_leaves_no_trace():
    kept, gone = Store().create(Event("Kept")), Store().create(replace(EVENT, name="Top secret"))
    Store().delete(gone.id)
    assert [listing.id for listing in Store().listings()] == [kept.id]
    assert b"Top secret" not in Store().path.read_bytes()
    with pytest.raises(ConflictError):
        Store().save(gone, Event("Back"))


def test_a_browser_is_told_only_of_the_events_that_it_names():
    mine, _ = Store().create(Event("Mine")), Store().create(Event("Theirs"))
    assert [listing.name for listing in Store().listings([mine.id, "%"])] == ["Mine"]
    assert Store().listings([]) == []


def make_newer(path):
    with closing(sqlite3.connect(path)) as db:
        db.execute(f"PRAGMA user_version = {VERSION + 1}")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [(make_newer, "newer menusel"), (lambda path: path.write_bytes(b"scribble" * 99), "damaged")],
)
def test_a_newer_or_damaged_database_is_left_untouched(spoil, message):
    Store().create(Event("A"))
    spoil(Store().path)
    before = Store().path.read_bytes()
    with pytest.raises(StoreError, match=message):
        Store().create(Event("B"))
    assert Store().path.read_bytes() == before


def test_a_version_2_file_and_database_open_whole(tmp_path):
    shutil.copy(FIXTURES / "version-2.sqlite3", tmp_path / "events.sqlite3")
    assert event_file.decode(VERSION_2, "e.json") == version_2.EVENT
    saved = Store(tmp_path).load(version_2.ID)
    assert saved.event == version_2.EVENT
    assert Store(tmp_path).undo(saved).event == Event("Earlier")


def test_version_2_answers_still_settle_what_they_did():
    found = survey(version_2.EVENT)
    assert (found.rows.problems, found.rows.menu[3].offers[0].serves) == ([], 2)
    assert found.choices[5] == [{3}]
    assert "Pasta" in offered(version_2.EVENT)["Eli"]


def test_a_version_3_file_and_database_open_whole(tmp_path):
    shutil.copy(FIXTURES / "version-3.sqlite3", tmp_path / "events.sqlite3")
    assert event_file.decode(VERSION_3, "e.json") == version_3.EVENT
    saved = Store(tmp_path).load(version_3.ID)
    assert saved.event == version_3.EVENT
    assert replace(Store(tmp_path).undo(saved).event, invitation=None) == Event("Earlier")


def test_version_3_facts_still_settle_what_they_did():
    assert survey(version_3.EVENT).rows.problems == []
    assert offered(version_3.EVENT) == version_3.OFFERED


def test_the_version_3_fixture_sets_every_field():
    """A card's `parent`, `made_as` and `menu` are never stored, nor an answer's `dish`."""
    written = _fields_written(version_3.EVENT) | {
        (DishCard, f) for f in ("parent", "made_as", "menu")
    }
    parts = (*(p for p in Stored.__subclasses__() if p is not OlderRuling), Answer, DishCard)
    assert {(part, f.name) for part in parts for f in fields(part)} - written == {(Answer, "dish")}


def _fields_written(value):
    if isinstance(value, tuple):
        return set().union(*map(_fields_written, value))
    if not isinstance(value, Struct):
        return set()
    own = {(type(value), f.name) for f in fields(value) if getattr(value, f.name) != f.default}
    return own | _fields_written(astuple(value))


def test_a_stored_event_opens_though_a_file_of_its_size_would_be_refused():
    large = Event("," * 4_000_001)
    with pytest.raises(InputError, match="too large"):
        event_file.decode(event_file.encode(large), "e.json")
    assert Store().load(Store().create(large).id).event == large
