"""What is set once for the whole server, before the first page is asked for."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st
from streamlit import net_util
from streamlit.web.server import server_util

from menusel.replies.listener import LISTENER
from menusel.ui.shell import runs


def prepare() -> None:
    runs.take_turns()
    _look_up_no_addresses()
    _welcome()


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    """Serves the guests' form again if some event is still asking, and stops it at the end."""
    LISTENER.resume()
    yield
    LISTENER.stop()


def _look_up_no_addresses() -> None:
    """Streamlit asks an outside service for this machine's address when an Origin is strange."""
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)


def _welcome() -> None:
    """Streamlit's own welcome is off: it can make that look-up before any of this is loaded."""
    host = server_util.get_display_address(st.get_option("server.address") or "localhost")
    print(
        f"\n  menusel is running. Stop it with Ctrl-C.\n\n  URL: {server_util.get_url(host)}\n",
        flush=True,
    )
