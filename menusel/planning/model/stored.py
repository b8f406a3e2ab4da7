"""What every stored part of an event has in common."""

from msgspec import Struct


class Stored(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """A part of an event. An unknown field is refused, since skipping it would lose it."""
