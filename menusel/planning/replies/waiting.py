"""Which replies have yet to be merged, and which guests have yet to answer."""

from collections.abc import Iterable

from menusel.diet.records import Statement
from menusel.planning.merging.pairing import comparable
from menusel.planning.model.event import Event, Guest
from menusel.planning.replies.form_reply import FormReply


def unmerged(event: Event, replies: Iterable[FormReply]) -> list[FormReply]:
    """The replies that are new or changed, whether or not the planner has set them aside.

    A reply also counts if its row has gone, as when the list is replaced, so that no need is lost.
    """
    merged = set(event.invitation.merged if event.invitation else ())
    links = {guest.reply for guest in event.guests}
    return [reply for reply in replies if reply.version not in merged or reply.id not in links]


def not_answered(event: Event, waiting: Iterable[FormReply]) -> tuple[list[Guest], list[Guest]]:
    """The guests with no reply: those of whom nothing is known, and those with listed needs."""
    names = {comparable(person.name) for reply in waiting for person in reply.people} | {""}
    unknown, listed = list[Guest](), list[Guest]()
    for guest in event.guests:
        if not guest.reply and guest.attending != "no" and comparable(guest.name) not in names:
            is_unknown = guest.has_not_said or guest.statement == Statement()
            (unknown if is_unknown else listed).append(guest)
    return unknown, listed
