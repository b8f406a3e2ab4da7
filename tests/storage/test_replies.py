"""The tables of replies and invitations, and the migration that adds them."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from msgspec.structs import replace

from menusel.planning.model.event import Event
from menusel.planning.replies.form_reply import Person
from menusel.planning.replies.invitations import with_link_closed, with_new_link
from menusel.storage.replies import Replies, Submission
from menusel.storage.store import VERSION, Store
from tests.fixtures import database_2, version_1, version_2, version_3

FIXTURES = Path(__file__).parents[1] / "fixtures"
ZELDA = (Person("Zelda Secret", words="no quinces"),)


def opened(folder, fixture):
    shutil.copyfile(FIXTURES / fixture, folder / "events.sqlite3")
    return Store(folder)


def test_a_database_with_replies_opens_whole(tmp_path):
    replies = Replies(opened(tmp_path, "database-2.sqlite3"))
    assert replies.store.load(database_2.ID).event == database_2.EVENT
    assert replies.to_event(database_2.ID) == database_2.REPLIES
    assert replies.invited(["made-up-token", "other"]) == [(database_2.ID, 1, False), None]
    assert replies.port() == database_2.PORT
    assert replies.public_address(database_2.ID) == database_2.PUBLIC_ADDRESS


@pytest.mark.parametrize(("number", "old"), [(1, version_1), (2, version_2), (3, version_3)])
def test_an_older_database_gains_the_tables_on_its_first_change(tmp_path, number, old):
    store = opened(tmp_path, f"version-{number}.sqlite3")
    before, replies = store.path.read_bytes(), Replies(store)
    assert (replies.any_open(), replies.to_event(old.ID), replies.port()) == (False, [], None)
    assert store.path.read_bytes() == before
    saved = store.save(store.load(old.ID), with_new_link(old.EVENT))
    assert replies.keep([Submission(old.ID, "r", ZELDA)]) == ["kept"]
    assert store.undo(store.undo(saved)).event.name == "Earlier"
    with closing(sqlite3.connect(store.path)) as db:
        assert db.execute("PRAGMA user_version").fetchone() == (VERSION,)


def test_deleting_an_event_deletes_its_replies_and_no_others():
    gone, kept = (Store().create(with_new_link(Event())) for _ in range(2))
    Replies().keep([Submission(gone.id, "a", ZELDA), Submission(kept.id, "b", (Person("Bo"),))])
    Store().delete(gone.id)
    assert Replies().keep([Submission(gone.id, "c", ZELDA)]) == ["closed"]
    for trace in ("Zelda", gone.event.invitation.token):
        assert trace.encode() not in Store().path.read_bytes()
    assert [reply.name for reply in Replies().to_event(kept.id)] == ["Bo"]


def test_undo_takes_back_a_merge_but_never_revives_a_link():
    first = Store().create(with_new_link(Event("A")))
    merged = replace(first.event.invitation, merged=(("r", 1),))
    saved = Store().save(first, Event("B", invitation=merged))
    saved = Store().save(saved, with_link_closed(with_new_link(saved.event), closed=True))
    undone = Store().undo(Store().undo(saved))
    assert undone.event == Event("A", invitation=replace(saved.event.invitation, merged=()))
    assert Store().load(first.id) == undone
    assert Replies().invited([first.event.invitation.token]) == [None]
    assert not Replies().any_open()


def test_a_copy_cannot_take_over_a_link():
    first = Store().create(with_new_link(Event("A")))
    Store().create(first.event)
    assert Replies().invited([first.event.invitation.token])[0].event == first.id


def test_a_change_brings_back_a_reply_that_was_set_aside():
    saved = Store().create(with_new_link(Event()))
    Replies().keep([Submission(saved.id, "r", (Person("Bo"),))])
    seen = [("r", 1)]
    Replies().set_aside(seen, aside=True)
    Replies().keep([Submission(saved.id, "r", ZELDA)])
    Replies().set_aside(seen, aside=True)
    assert [(r.revision, r.set_aside) for r in Replies().to_event(saved.id)] == [(2, False)]
