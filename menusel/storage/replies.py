"""Guests' replies, in a table of their own so that they never conflict with a planner's edit."""

import sqlite3
from collections.abc import Sequence
from typing import Literal, NamedTuple

import msgspec

from menusel.planning.replies.form_reply import FormReply, Person
from menusel.storage.store import Store

MOST_REPLIES = 5_000
"""To one event, apart from those that the planner has set aside."""

Receipt = Literal["kept", "closed", "full"]
_REPLY = "SELECT id, revision, people, set_aside, event FROM replies"


class Invited(NamedTuple):
    """The event that a token opens, by its id and revision."""

    event: str
    revision: int
    closed: bool


class Submission(NamedTuple):
    """A reply to keep, in place of any earlier one with its id."""

    event: str
    id: str
    people: tuple[Person, ...]


class Replies:
    """Every method raises StoreError if the store cannot be used."""

    def __init__(self, store: Store | None = None) -> None:
        self.store = store or Store()

    def invited(self, tokens: Sequence[str]) -> list[Invited | None]:
        query = "SELECT id, revision, closed FROM invitations JOIN events ON id = event"
        with self.store.transaction() as db:
            rows = {t: db.execute(f"{query} WHERE token = ?", (t,)).fetchone() for t in set(tokens)}
        return [Invited(*rows[token]) if rows[token] else None for token in tokens]

    def keep(self, submissions: Sequence[Submission]) -> list[Receipt]:
        """Stores them in one transaction, which is on the disk when this returns."""
        receipts: list[Receipt] = []
        with self.store.transaction(write=True) as db:
            room = {event: _room_at(db, event) for event in {each.event for each in submissions}}
            for each in submissions:
                if (left := room[each.event]) is None:
                    receipts.append("closed")
                elif left > 0 or db.execute(f"{_REPLY} WHERE id = ?", (each.id,)).fetchone():
                    _write(db, each)
                    room[each.event] = left - 1
                    receipts.append("kept")
                else:
                    receipts.append("full")
        return receipts

    def to_event(self, event: str) -> list[FormReply]:
        """In the order in which they first came."""
        with self.store.transaction() as db:
            rows = db.execute(f"{_REPLY} WHERE event = ? ORDER BY rowid", (event,))
            return [_reply(*row[:-1]) for row in rows.fetchall()]

    def find(self, reply: str) -> tuple[str, FormReply] | None:
        """A reply, after the id of its event."""
        with self.store.transaction() as db:
            row = db.execute(f"{_REPLY} WHERE id = ?", (reply,)).fetchone()
            return (row[-1], _reply(*row[:-1])) if row else None

    def set_aside(self, versions: Sequence[tuple[str, int]], *, aside: bool) -> None:
        """Takes ids with revisions, so that a reply which has changed meanwhile is left alone."""
        with self.store.transaction(write=True) as db:
            update = "UPDATE replies SET set_aside = ? WHERE id = ? AND revision = ?"
            db.executemany(update, [(aside, *version) for version in versions])

    def any_open(self) -> bool:
        with self.store.transaction() as db:
            return bool(db.execute("SELECT 1 FROM invitations WHERE NOT closed").fetchone())

    def public_address(self, event: str) -> str | None:
        with self.store.transaction() as db:
            query = "SELECT public_address FROM invitations WHERE event = ?"
            row = db.execute(query, (event,)).fetchone()
        return row[0] if row else None

    def set_public_address(self, event: str, address: str) -> None:
        with self.store.transaction(write=True) as db:
            update = "UPDATE invitations SET public_address = ? WHERE event = ?"
            db.execute(update, (address, event))

    def port(self) -> int | None:
        """The port on which the form was last served."""
        with self.store.transaction() as db:
            row = db.execute("SELECT port FROM listener").fetchone()
        return row[0] if row else None

    def set_port(self, port: int) -> None:
        with self.store.transaction(write=True) as db:
            db.execute("DELETE FROM listener")
            db.execute("INSERT INTO listener VALUES (?)", (port,))


def _room_at(db: sqlite3.Connection, event: str) -> int | None:
    """How many more replies an event takes, or None if it is closed or has been deleted."""
    row = db.execute(
        "SELECT (SELECT count(*) FROM replies WHERE event = ?1 AND NOT set_aside)"
        " FROM invitations WHERE event = ?1 AND NOT closed",
        (event,),
    ).fetchone()
    return MOST_REPLIES - row[0] if row else None


def _write(db: sqlite3.Connection, new: Submission) -> None:
    """Sending the same again changes nothing. A change comes back from being set aside."""
    db.execute(
        "INSERT INTO replies VALUES (?, ?, 1, 0, ?) ON CONFLICT (event, id) DO UPDATE"
        " SET revision = revision + 1, set_aside = 0, people = excluded.people"
        " WHERE people != excluded.people",
        (new.id, new.event, msgspec.json.encode(new.people)),
    )


def _reply(key: str, revision: int, people: bytes, set_aside: int) -> FormReply:
    try:
        decoded = msgspec.json.decode(people, type=tuple[Person, ...])
    except msgspec.DecodeError as error:
        raise sqlite3.DatabaseError("a reply cannot be read") from error
    return FormReply(key, revision, decoded, bool(set_aside))
