"""Bringing replies into the guest list by way of the merge. Only the planner can lift a need."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from msgspec.structs import replace

from menusel.diet.records import Statement
from menusel.diet.verdicts.rules import Rules, Understanding
from menusel.planning.meals.attendance import meal_named
from menusel.planning.merging import Decisions, merged
from menusel.planning.merging.pairing import comparable
from menusel.planning.model.event import Event, Guest, Reply
from menusel.planning.model.identities import identified
from menusel.planning.replies.form_reply import NO_NEEDS, FormReply, Person, reply_id_in
from menusel.planning.replies.matching import matched, without_namesakes

_CHILD_PORTION = "0.5"
_Understand = Callable[[Statement], Understanding]


@dataclass(frozen=True)
class Rulings:
    """The planner's word on some replies, by each person's link.

    `same_as` has the id of the row that someone is, and `lifted` the needs that are to go.
    """

    same_as: frozenset[tuple[str, int]] = frozenset()
    lifted: frozenset[tuple[str, str]] = frozenset()


@dataclass(frozen=True)
class Intake:
    """`event` is the result of merging the `replies`. The rest is by each person's link.

    `rows` has their row as it was, `doubts` the rows that they may be, and `kept` the needs in
    their row that their reply does not give.
    """

    event: Event
    replies: list[FormReply]
    rows: dict[str, Guest]
    doubts: dict[str, list[Guest]]
    kept: dict[str, list[str]]

    @property
    def superseded(self) -> list[tuple[str, int]]:
        """The versions of earlier replies whose rows the planner has given to these."""
        earlier = {row.reply for link, row in self.rows.items() if row.reply != link}
        merged = self.event.invitation.merged if self.event.invitation else ()
        return [version for version in merged if version[0] in earlier]


@lru_cache(8)
def taken_in(event: Event, waiting: tuple[FormReply, ...], rulings: Rulings) -> Intake:
    event, replies = identified(event), without_namesakes(waiting)
    understand = cache(Rules([], event.answers).understand)
    new = [as_guest(event, link, p) for reply in replies for link, p in reply.by_link.items()]
    new += _left_behind(event, replies)
    matches = matched(event, new, dict(rulings.same_as))
    before, kept = {}, {}
    for k, guest in enumerate(new):
        if row := matches.rows.get(guest.reply):
            kept[guest.reply] = _needs_left_out(row, guest, understand)
            lifted = {need for link, need in rulings.lifted if link == guest.reply}
            before[row.id] = _ready_for(guest, row, kept[guest.reply], lifted)
            new[k] = _as_change_to(row, guest)
    same_as = {k: row.id if (row := matches.rows.get(g.reply)) else None for k, g in enumerate(new)}
    ready = replace(event, guests=tuple(before.get(guest.id, guest) for guest in event.guests))
    merge = merged(ready, "guests", new, Decisions(same_as, columns={"children"}))
    after = _with_merged(merge.event, replies)
    return Intake(after, replies, matches.rows, matches.doubts, kept)


def as_guest(event: Event, link: str, person: Person) -> Guest:
    said = person.statement
    replies = (
        Reply(meal_named(event, meal).listed_as or meal, "yes" if coming else "no")
        for meal, coming in person.meals
        if meal
    )
    return Guest(
        person.name,
        tags=said.tags,
        diet=said.diet,
        allergies=said.allergies,
        portion=_CHILD_PORTION if person.child else "",
        attending="yes" if person.is_coming else "no",
        plus_one=link != reply_id_in(link),
        child=person.child,
        choices=tuple(dish for _, dish in person.picks),
        replies=tuple(replies),
        has_not_said=said == Statement(),
        reply=link,
    )


def _left_behind(event: Event, replies: Sequence[FormReply]) -> list[Guest]:
    """The companions whom a changed reply no longer names, as not coming."""
    ids, links = {reply.id for reply in replies}, {x for reply in replies for x in reply.by_link}
    return [
        Guest(row.name, attending="no", has_not_said=True, reply=row.reply)
        for row in event.guests
        if reply_id_in(row.reply) in ids and row.reply not in links
    ]


def _needs_left_out(row: Guest, new: Guest, understand: _Understand) -> list[str]:
    """The needs in a row, understood or not, that a reply does not cover."""
    if new.has_not_said:
        return []
    old, now = understand(row.statement), understand(new.statement)
    needs = [
        need
        for need in old.said
        if understand(Statement((*new.tags, need), new.diet, new.allergies)).needs != now.needs
    ]
    return needs + [asked.words for asked in old.unread if asked not in now.unread]


def _ready_for(new: Guest, row: Guest, kept: list[str], lifted: set[str]) -> Guest:
    """A row tied to its reply, and without the needs that the planner has lifted."""
    row = replace(row, reply=new.reply)
    if new.has_not_said:
        return row
    row = replace(row, has_not_said=False, diet="" if row.diet == NO_NEEDS else row.diet)
    if lifted.isdisjoint(kept):
        return row
    staying = [need for need in kept if need not in lifted]
    diet, allergies = (x if x in staying else "" for x in (row.diet.strip(), row.allergies.strip()))
    return replace(
        row,
        tags=tuple(need for need in staying if need not in (diet, allergies)),
        diet=diet,
        allergies=allergies,
        edited=tuple(e for e in row.edited if e.field not in ("tags", "diet", "allergies")),
    )


def _as_change_to(row: Guest, new: Guest) -> Guest:
    """A reply without what it cannot say of a listed guest, such as the rest of their name."""
    if set(comparable(new.name).split()) <= set(comparable(row.name).split()):
        new = replace(new, name="")
    # The form asks only whether a companion is a child, and never for a portion.
    is_own_companion = new.plus_one and new.reply == row.reply
    if row.child and (new.child or not is_own_companion):
        new = replace(new, child=True, portion=row.portion)
    return new


def _with_merged(event: Event, replies: Sequence[FormReply]) -> Event:
    if event.invitation is None:
        return event
    revisions = dict(event.invitation.merged) | dict(reply.version for reply in replies)
    return replace(event, invitation=replace(event.invitation, merged=tuple(revisions.items())))
