"""The store when its disk is full or it is busy, and what deleting leaves behind."""

import random
import sqlite3
from contextlib import closing

import pytest

from menusel.planning.model.event import Event, Guest
from menusel.storage.store import Store, StoreError


def crowd(seed):
    draw = random.Random(seed)
    guests = tuple(Guest(draw.randbytes(12).hex(), id=k) for k in range(1, draw.randint(5, 900)))
    return Event(f"Secret party {seed}.", guests=guests, last_id=900)


def full_disk_at(monkeypatch, statement):
    class Full(sqlite3.Connection):
        def execute(self, sql, *values):
            if sql.startswith(statement):
                error = sqlite3.OperationalError("database or disk is full")
                error.sqlite_errorcode = sqlite3.SQLITE_FULL
                raise error
            return super().execute(sql, *values)

    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda *a, **k: connect(*a, **k, factory=Full))


def traces(store, key):
    """Its link, its name, and pieces from all through each stored version."""
    with closing(sqlite3.connect(store.path)) as db:
        bodies = [row[0] for row in db.execute("SELECT body FROM states WHERE id = ?", (key,))]
    pieces = [body[at : at + 24] for body in bodies for at in range(150, len(body) - 150, 500)]
    return [key.encode(), store.load(key).event.name.encode(), *pieces]


def found_on_disk(store, pieces):
    everything = b"".join(path.read_bytes() for path in store.path.parent.iterdir())
    return [piece for piece in pieces if piece in everything]


def test_deleting_leaves_nothing_in_the_folder_and_shrinks_the_file():
    store = Store()
    kept, gone = store.create(crowd(0)), store.create(crowd(1))
    for seed in range(2, 12):
        gone = store.save(gone, crowd(seed))
    pieces, size = traces(store, gone.id), store.path.stat().st_size
    assert len(found_on_disk(store, pieces)) > len(pieces) / 2
    store.delete(gone.id)
    assert found_on_disk(store, pieces) == []
    assert store.path.stat().st_size < size / 2
    assert list(store.path.parent.iterdir()) == [store.path]
    assert store.load(kept.id) == kept


def test_with_no_room_to_rebuild_the_event_is_still_deleted_and_overwritten(monkeypatch):
    store = Store()
    gone = store.create(crowd(1))
    pieces = traces(store, gone.id)
    full_disk_at(monkeypatch, "VACUUM")
    store.delete(gone.id)
    assert store.load(gone.id) is None
    assert found_on_disk(store, pieces) == []


def test_with_no_room_to_delete_the_event_stays_whole_and_the_remedy_is_given(monkeypatch):
    saved = Store().create(crowd(1))
    full_disk_at(monkeypatch, "DELETE FROM events")
    with pytest.raises(StoreError, match=r"disk is full\. Free some space") as raised:
        Store().delete(saved.id)
    assert not raised.value.busy
    assert Store().load(saved.id) == saved


def test_a_busy_database_is_called_busy():
    saved = Store().create(Event("A"))
    with closing(sqlite3.connect(Store().path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        with pytest.raises(StoreError, match="Another program is using it") as raised:
            Store(wait=0).save(saved, Event("B"))
    assert raised.value.busy
    assert Store().save(saved, Event("B")).event.name == "B"
