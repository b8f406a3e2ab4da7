"""An event as one readable JSON file."""

import codecs
import re

import msgspec
from msgspec.structs import replace

from menusel.planning.model.bounds import bounded
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.planning.model.identities import identified
from menusel.storage.migrations import from_older

FORMAT = "menusel event"
VERSION = 3
MOST_BYTES = 100 * 2**20
_MOST_PARTS = 1_000_000
_MOST_VALUES = 4_000_000


class _Envelope(msgspec.Struct):
    format: str
    version: int
    event: msgspec.Raw


def encode(event: Event) -> bytes:
    return msgspec.json.encode({"format": FORMAT, "version": VERSION, "event": event})


def readable(event: Event) -> bytes:
    return msgspec.json.format(encode(event), indent=2) + b"\n"


def looks_like_event(data: bytes) -> bool:
    return bool(re.match(rb"\s*\{", data.removeprefix(codecs.BOM_UTF8)))


def decode(data: bytes, name: str) -> Event:
    """From a file of any origin."""
    # Counted first, since three bytes of JSON can take a hundred times that in memory.
    if len(data) > MOST_BYTES or data.count(b"{") > _MOST_PARTS or data.count(b",") > _MOST_VALUES:
        raise InputError(f"{name} is too large to be an event file. Choose another file.")
    return decode_stored(data, name)


def decode_stored(data: bytes, name: str) -> Event:
    """What has once been stored is never refused for its size."""
    try:
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            data = data.decode("utf-16").encode()
        envelope = msgspec.json.decode(data.removeprefix(codecs.BOM_UTF8), type=_Envelope)
        if envelope.format != FORMAT or envelope.version < 1:
            raise InputError(f"{name} is not a menusel event. Choose a file that menusel saved.")
        if envelope.version > VERSION:
            raise InputError(
                f"{name} was saved by a newer menusel (format {envelope.version}; this one reads "
                f"up to {VERSION}). Update menusel to open it. It has not been changed."
            )
        if envelope.version < VERSION:
            event = from_older(envelope.event, envelope.version)
        else:
            event = identified(msgspec.json.decode(envelope.event, type=Event))
        return replace(event, settings=bounded(event.settings))
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise InputError(
            f"{name} is damaged, or is not a menusel event: {error}. Open an earlier copy. It has "
            "not been changed."
        ) from None
