"""One browser tab's copy of an event, and how it is kept in step with the store.

Nothing here uses Streamlit, so nothing here can be cut short by a newer run of the page.
"""

import threading
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field
from typing import Any

from menusel.planning.model.event import Event
from menusel.storage.store import ConflictError, Saved, Store, StoreError

_BRIEF_WAIT = 0.2
"""Seconds to wait for a busy store, where the attempt will be made again anyway."""


@dataclass
class Tab:
    """`event` is ahead of `saved` only while a save has failed or is in conflict."""

    event: Event = field(default_factory=Event)
    saved: Saved | None = None
    origin: Event | None = field(default_factory=Event)
    """A blank event or an example, which is not stored until it is changed."""
    example: str | None = None
    failure: str | None = None
    """Why the changes are not saved, for as long as they are not."""
    conflict: bool = False
    notice: str | None = None
    """Something else that went wrong, to be said once."""
    link_is_new: bool = False
    """The address has yet to catch up, and may name the event that was left."""
    imports: dict[str, Any] = field(default_factory=dict)
    _lock: AbstractContextManager[Any] = field(default_factory=threading.RLock, repr=False)

    @property
    def unsaved(self) -> bool:
        with self._lock:
            return self.event != (self.saved.event if self.saved else self.origin)

    def change(self, edit: Callable[[Event], Event]) -> None:
        with self._lock:
            self.event = edit(self.event)
            if self.unsaved:
                self.save()
            else:
                self.failure = None

    def save(self) -> None:
        with self._lock:
            store = Store(wait=_BRIEF_WAIT) if self.failure else Store()
            try:
                if self.saved is None:
                    self._adopt(store.create(self.event, undo_to=self.origin))
                    self.link_is_new = True
                elif self.unsaved:
                    self._adopt(store.save(self.saved, self.event))
            except ConflictError:
                self.failure, self.conflict = None, True
            except StoreError as error:
                self.failure = str(error) if self.unsaved else None

    def undo(self) -> None:
        with self._lock:
            try:
                if self.saved and not self.unsaved:
                    self._adopt(Store().undo(self.saved))
            except ConflictError:
                self.conflict = True
            except StoreError as error:
                self.notice = f"Nothing was undone. {error}"

    def refresh(self) -> bool:
        """Take up what another tab has saved, and say whether there was anything."""
        with self._lock:
            if self.saved is None or self.unsaved:
                return False
            store = Store(wait=_BRIEF_WAIT)
            try:
                if store.revision(self.saved.id) == self.saved.revision:
                    return False
                if newer := store.load(self.saved.id):
                    self._adopt(newer)
                    return True
                self.conflict = True
            except StoreError as error:
                if not error.busy:
                    self.notice = self.notice or str(error)
            return False

    def latest(self) -> Event:
        """The event after any change that is under way, or as another tab has since saved it."""
        with self._lock:
            saved, event = None if self.unsaved else self.saved, self.event
        with suppress(StoreError):
            if saved and (stored := Store().load(saved.id)):
                return stored.event
        return event

    def _adopt(self, saved: Saved) -> None:
        self.event, self.saved = saved.event, saved
        self.failure, self.conflict = None, False
