"""Opening, closing and replacing the link on which guests answer."""

import secrets

from msgspec.structs import replace

from menusel.planning.model.event import Event
from menusel.planning.model.provenance import Invitation


def with_new_link(event: Event) -> Event:
    """Opens the form under a new token. Any earlier link stops working, and its replies stay."""
    merged = event.invitation.merged if event.invitation else ()
    return replace(event, invitation=Invitation(secrets.token_hex(16), merged=merged))


def with_link_closed(event: Event, *, closed: bool) -> Event:
    if event.invitation is None:
        return event
    return replace(event, invitation=replace(event.invitation, closed=closed))


def with_link_of(current: Event, earlier: Event) -> Event:
    """An earlier state of an event, with the link that the event has now."""
    if current.invitation is None:
        return earlier
    merged = earlier.invitation.merged if earlier.invitation else ()
    return replace(earlier, invitation=replace(current.invitation, merged=merged))
