"""The second listener, which serves the guests' form and nothing else. It is off until started."""

import os
import socket
import sys
import threading
from contextlib import suppress

import uvicorn

from menusel.replies.addresses import bind_address
from menusel.storage.replies import Replies
from menusel.storage.store import StoreError

_USUAL_PORT = 8600
_MOST_CONNECTIONS = 500
_SECONDS_TO_STOP = 2


class ListenerError(Exception):
    """The form cannot be served. The message gives the cause and the remedy."""


class Listener:
    def __init__(self) -> None:
        self.port: int | None = None
        self._running: tuple[uvicorn.Server, threading.Thread] | None = None
        self._lock = threading.Lock()

    def start(self) -> int:
        """Returns the port, at once if it is running. Raises ListenerError or StoreError."""
        with self._lock:
            if self.port is None:
                replies = Replies()
                listening = _listen(replies)
                server = _server(replies)
                thread = threading.Thread(target=server.run, args=([listening],), daemon=True)
                self.port, self._running = listening.getsockname()[1], (server, thread)
                thread.start()
            return self.port

    def resume(self) -> None:
        """Starts if some event's form is open. A failure is told, and does not stop the app."""
        try:
            replies = Replies()
            if replies.store.path.exists() and replies.any_open():
                print(f"  The guests' form is open, on port {self.start()}.\n", flush=True)
        except (ListenerError, StoreError) as error:
            print(f"  The guests' form is off. {error}\n", file=sys.stderr)

    def stop(self) -> None:
        with self._lock:
            if self._running:
                server, thread = self._running
                server.should_exit = True
                thread.join(_SECONDS_TO_STOP + 1)
            self.port = self._running = None


LISTENER = Listener()


def _server(replies: Replies) -> uvicorn.Server:
    # Imported here, so that an app which asks no guests does not wait for it to load.
    from menusel.replies.routes import make_app

    config = uvicorn.Config(
        make_app(replies),
        ws="none",
        lifespan="off",
        log_config=None,
        access_log=False,  # A logged address would be a guest's private link.
        server_header=False,
        limit_concurrency=_MOST_CONNECTIONS,
        timeout_graceful_shutdown=_SECONDS_TO_STOP,
    )
    return uvicorn.Server(config)


def _listen(replies: Replies) -> socket.socket:
    """On the port that is set, or else the last one used, so that the links sent keep working."""
    last = replies.port()
    listening = _bound(os.environ.get("MENUSEL_REPLIES_PORT") or last)
    try:
        if (port := listening.getsockname()[1]) != last:
            replies.set_port(port)
    except StoreError:
        listening.close()
        raise
    return listening


def _bound(port: str | int | None) -> socket.socket:
    """With no port, the usual one if it is free, and otherwise any."""
    host = bind_address()
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    if port is None:
        with suppress(OSError):
            return socket.create_server((host, _USUAL_PORT), family=family)
    try:
        return socket.create_server((host, int(port or 0)), family=family)
    except (OSError, ValueError, OverflowError) as error:
        raise ListenerError(
            f"Port {port or _USUAL_PORT} of {host} cannot be used: {error}. Close the program "
            "that has it, or set MENUSEL_REPLIES_PORT to another port and send the new link."
        ) from None
