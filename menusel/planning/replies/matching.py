"""Which row of the guest list each person in some replies is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from menusel.planning.merging.guests import GuestMerger
from menusel.planning.merging.pairing import comparable, pair
from menusel.planning.model.event import Event, Guest
from menusel.planning.replies.form_reply import FormReply


@dataclass
class Matches:
    """By each person's link: their row, and the rows that the planner is asked about."""

    rows: dict[str, Guest] = field(default_factory=dict)
    doubts: dict[str, list[Guest]] = field(default_factory=dict)


def without_namesakes(replies: Sequence[FormReply]) -> list[FormReply]:
    """Leaves out each reply that names someone in an earlier one.

    It is merged next time, when the earlier one has a row that it can be compared with.
    """
    seen, found = set[str](), []
    for reply in replies:
        names = {comparable(person.name) for person in reply.people}
        if seen.isdisjoint(names):
            seen |= names
            found.append(reply)
    return found


def matched(event: Event, people: Sequence[Guest], same_as: Mapping[str, int]) -> Matches:
    """A person keeps the row that they have, and otherwise gets the one with their name.

    A name alone never gives them a row of several heads, or one that another reply has. That is
    a doubt, and `same_as` has the id of the row that the planner chose for any doubt.
    """
    merger = GuestMerger(event, people, set(), listed_are_coming=True)
    old = merger.old
    places = {guest.reply: o for o, guest in enumerate(old)}
    linked = {k: places[new.reply] for k, new in enumerate(people) if new.reply in places}
    pairing = pair(merger.marks(old), merger.marks(people), linked)
    found = Matches()
    for k, new in enumerate(people):
        row = old[pairing.same[k]] if k in pairing.same else None
        if row and (k in linked or _is_free(row)):
            found.rows[new.reply] = row
        elif row:
            found.doubts[new.reply] = [row]
        elif k in pairing.unclear:
            found.doubts[new.reply] = [old[o] for o in pairing.unclear[k]]
    taken = {row.id for row in found.rows.values()}
    for link, rows in found.doubts.items():
        for row in rows:
            if row.id == same_as.get(link) and row.id not in taken:
                found.rows[link] = row
                taken.add(row.id)
    return found


def _is_free(row: Guest) -> bool:
    return not row.reply and row.count.strip() in ("", "1")
