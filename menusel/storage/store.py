"""Events in SQLite, each with its latest changes so that they can be undone."""

import errno
import os
import secrets
import sqlite3
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import platformdirs

from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.planning.replies.invitations import with_link_of
from menusel.storage import event_file

VERSION = 2
UNDO_STEPS = 50
_TABLES_ADDED = {
    1: (
        "events (id TEXT PRIMARY KEY, name TEXT NOT NULL, revision INTEGER NOT NULL,"
        " saved TEXT NOT NULL)",
        "states (id TEXT NOT NULL, step INTEGER NOT NULL, body BLOB NOT NULL,"
        " PRIMARY KEY (id, step))",
    ),
    2: (
        "invitations (event TEXT PRIMARY KEY, token TEXT NOT NULL UNIQUE, closed INTEGER NOT NULL,"
        " public_address TEXT)",
        "replies (id TEXT NOT NULL UNIQUE, event TEXT NOT NULL, revision INTEGER NOT NULL,"
        " set_aside INTEGER NOT NULL, people BLOB NOT NULL, PRIMARY KEY (event, id))",
        "listener (port INTEGER NOT NULL)",
    ),
}
"""By the version of the database that added them."""


class StoreError(Exception):
    """The store cannot be read or written. Nothing in it has been changed."""

    @property
    def busy(self) -> bool:
        """Whether it is only that another connection has the database for now."""
        return _code(self.__cause__) == sqlite3.SQLITE_BUSY


class ConflictError(Exception):
    """The event was changed or deleted elsewhere since it was loaded."""


@dataclass(frozen=True)
class Saved:
    id: str
    revision: int
    event: Event
    can_undo: bool = False


@dataclass(frozen=True)
class Listing:
    id: str
    name: str
    saved: datetime


def data_folder() -> Path:
    chosen = os.environ.get("MENUSEL_DATA")
    return Path(chosen).expanduser() if chosen else platformdirs.user_data_path("menusel", False)


class Store:
    def __init__(self, folder: Path | None = None, *, wait: float = 10) -> None:
        """`wait` is the seconds for which to wait for a busy database."""
        self._wait = wait
        self.path = (folder or data_folder()) / "events.sqlite3"

    def create(self, event: Event, *, undo_to: Event | None = None) -> Saved:
        key, revision = secrets.token_hex(16), 0
        with self.transaction(write=True) as db:
            db.execute("INSERT INTO events VALUES (?, '', 0, '')", (key,))
            if undo_to is not None and undo_to != event:
                revision = self._append(db, Saved(key, revision, undo_to)).revision
            return self._append(db, Saved(key, revision, event))

    def save(self, old: Saved, event: Event) -> Saved:
        with self.transaction(write=True) as db:
            _require_current(db, old)
            return self._append(db, Saved(old.id, old.revision, event))

    def undo(self, old: Saved) -> Saved:
        """The guests' link stays as it is, so that a closed or replaced one cannot come back."""
        with self.transaction(write=True) as db:
            _require_current(db, old)
            if len(steps := _steps(db, old.id)) > 1:
                db.execute("DELETE FROM states WHERE id = ? AND step = ?", (old.id, steps.pop()))
            earlier = _latest(db, old.id)
            if (event := with_link_of(old.event, earlier)) != earlier:
                update = "UPDATE states SET body = ? WHERE id = ? AND step = ?"
                db.execute(update, (_body(event), old.id, steps[-1]))
            return _stamp(db, Saved(old.id, old.revision, event))

    def load(self, key: str) -> Saved | None:
        with self.transaction() as db:
            if (revision := _revision(db, key)) is None:
                return None
            return Saved(key, revision, _latest(db, key), len(_steps(db, key)) > 1)

    def revision(self, key: str) -> int | None:
        with self.transaction() as db:
            return _revision(db, key)

    def delete(self, key: str) -> None:
        with self.transaction(write=True) as db:
            db.execute("DELETE FROM replies WHERE event = ?", (key,))
            db.execute("DELETE FROM invitations WHERE event = ?", (key,))
            db.execute("DELETE FROM states WHERE id = ?", (key,))
            db.execute("DELETE FROM events WHERE id = ?", (key,))
        # Rebuilding shrinks the file, and drops any scraps that SQLite left when it moved rows. If
        # there is no room for that, the event has still gone and its pages have been overwritten.
        with suppress(sqlite3.Error), self._connection() as db:
            db.execute("VACUUM")

    def listings(self, keys: Sequence[str] | None = None) -> list[Listing]:
        """These events, or all of them, with the latest first."""
        with self.transaction() as db:
            rows = db.execute("SELECT id, name, saved FROM events ORDER BY saved DESC").fetchall()
        wanted = (row for row in rows if keys is None or row[0] in keys)
        return [Listing(key, name, datetime.fromisoformat(saved)) for key, name, saved in wanted]

    def _append(self, db: sqlite3.Connection, new: Saved) -> Saved:
        body, steps = _body(new.event), _steps(db, new.id)
        db.execute("INSERT INTO states VALUES (?, ?, ?)", (new.id, new.revision, body))
        old = [(new.id, step) for step in steps[:-UNDO_STEPS]]
        db.executemany("DELETE FROM states WHERE id = ? AND step = ?", old)
        return _stamp(db, new)

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        with closing(sqlite3.connect(self.path, timeout=self._wait, isolation_level=None)) as db:
            db.execute("PRAGMA secure_delete = ON")
            db.execute("PRAGMA temp_store = MEMORY")  # No copy of the guests in another folder.
            yield db

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[sqlite3.Connection]:
        """Raises StoreError, with nothing changed, if anything in it fails."""
        try:
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            # Made here and not by SQLite, so that it is private from the start.
            if not self.path.exists():
                self.path.touch(mode=0o600)
            fresh = not self.path.stat().st_size
            with self._connection() as db:
                db.execute("BEGIN IMMEDIATE" if write or fresh else "BEGIN")
                self._prepare(db, write=write or fresh)
                yield db
                db.execute("COMMIT")
        except (OSError, sqlite3.Error, zlib.error, InputError) as error:
            detail = error if isinstance(error, InputError) else f"{error}. {_remedy(error)}"
            raise StoreError(f"{self.path} cannot be used: {detail}") from error

    def _prepare(self, db: sqlite3.Connection, *, write: bool) -> None:
        version = db.execute("PRAGMA user_version").fetchone()[0]
        if version > VERSION:
            raise StoreError(
                f"{self.path} was written by a newer menusel (format {version}; this one reads up "
                f"to {VERSION}). Update menusel. It has been left untouched."
            )
        if version < 1 and db.execute("SELECT 1 FROM sqlite_master").fetchone():
            raise sqlite3.DatabaseError("it is not a menusel database")
        # Reading leaves an older database as it is, with empty tables in memory for the new ones.
        create = "CREATE TABLE" if write else "CREATE TEMP TABLE"
        for added_in, tables in _TABLES_ADDED.items():
            if added_in > version:
                for table in tables:
                    db.execute(f"{create} {table}")
        if write and version < VERSION:
            db.execute(f"PRAGMA user_version = {VERSION}")


def _code(error: BaseException | None) -> int:
    """SQLite's primary result code, or 0 for an error that is not SQLite's."""
    return int(getattr(error, "sqlite_errorcode", 0)) & 0xFF


def _remedy(error: Exception) -> str:
    if isinstance(error, zlib.error) or type(error) is sqlite3.DatabaseError:
        return (
            "It is damaged and has been left untouched. Restore it from a backup, or move it away."
        )
    if _code(error) == sqlite3.SQLITE_BUSY:
        return "Another program is using it. Wait a moment, or close that program."
    if _code(error) == sqlite3.SQLITE_FULL or getattr(error, "errno", None) == errno.ENOSPC:
        return (
            "Free some space on that disk by removing other files. Even deleting an event needs "
            "room for a moment, at most about the size of this file."
        )
    return "Check its folder and the disk, or set MENUSEL_DATA to another folder."


def _revision(db: sqlite3.Connection, key: str) -> int | None:
    row = db.execute("SELECT revision FROM events WHERE id = ?", (key,)).fetchone()
    return int(row[0]) if row else None


def _require_current(db: sqlite3.Connection, old: Saved) -> None:
    if _revision(db, old.id) != old.revision:
        raise ConflictError


def _steps(db: sqlite3.Connection, key: str) -> list[int]:
    return [
        row[0] for row in db.execute("SELECT step FROM states WHERE id = ? ORDER BY step", (key,))
    ]


def _body(event: Event) -> bytes:
    return zlib.compress(event_file.encode(event), 1)


def _latest(db: sqlite3.Connection, key: str) -> Event:
    row = db.execute("SELECT body FROM states WHERE id = ? ORDER BY step DESC", (key,)).fetchone()
    if row is None:
        raise sqlite3.DatabaseError("an event has no contents")
    return event_file.decode_stored(zlib.decompress(row[0]), "This event")


def _stamp(db: sqlite3.Connection, old: Saved) -> Saved:
    now = datetime.now(UTC).isoformat()
    update = "UPDATE events SET name = ?, revision = ?, saved = ? WHERE id = ?"
    db.execute(update, (old.event.name, old.revision + 1, now, old.id))
    _index_invitation(db, old)
    return Saved(old.id, old.revision + 1, old.event, len(_steps(db, old.id)) > 1)


def _index_invitation(db: sqlite3.Connection, saved: Saved) -> None:
    """Lets a token be looked up without opening every event. It stays with its first event."""
    if (invitation := saved.event.invitation) is None:
        db.execute("DELETE FROM invitations WHERE event = ?", (saved.id,))
        return
    values = invitation.token, invitation.closed, saved.id
    db.execute("INSERT OR IGNORE INTO invitations (token, closed, event) VALUES (?, ?, ?)", values)
    db.execute("UPDATE OR IGNORE invitations SET token = ?, closed = ? WHERE event = ?", values)
