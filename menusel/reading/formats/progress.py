"""Progress through a document whose pages are slow to read."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Callback = Callable[[int, int], object]
_callback: ContextVar[Callback | None] = ContextVar("progress", default=None)


@contextmanager
def reporting(callback: Callback) -> Iterator[None]:
    """Within this, the callback gets the pages done and the pages in all, on the same thread."""
    token = _callback.set(callback)
    try:
        yield
    finally:
        _callback.reset(token)


def report(done: int, total: int) -> None:
    if callback := _callback.get():
        callback(done, total)
