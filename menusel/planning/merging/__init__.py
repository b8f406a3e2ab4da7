"""Merging a newer guest list or menu into an event."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import Any, Literal

from menusel.diet.records import Answer
from menusel.planning.editing import edits
from menusel.planning.editing.hand_edits import is_typed
from menusel.planning.editing.renames import with_dishes_named
from menusel.planning.facts.menus import MenuFile
from menusel.planning.merging.consequences import with_consequences, with_unclear_matches
from menusel.planning.merging.dishes import DishMerger
from menusel.planning.merging.fields import Change
from menusel.planning.merging.guests import GuestMerger
from menusel.planning.merging.pairing import pair
from menusel.planning.model.event import Dish, Event
from menusel.planning.model.identities import identified
from menusel.planning.model.menu import name_key
from menusel.planning.model.terms import Terms

Mergeable = Literal["guests", "dishes"]


@dataclass(frozen=True)
class Decisions:
    """The planner's word on a merge. With none, nobody is removed and no need is lifted.

    `same_as` maps a new row's position to an old row's id, or to None if it is new. `lifted` has
    a guest's id with a dropped need that is to go, and `gone` the ids of missing rows that are.
    Unless the `listed_are_coming`, a "yes" means only that the file has no column of replies.
    `columns` are the uses of the file's columns, which tell a blank from what it does not say.
    """

    same_as: Mapping[int, int | None] = field(default_factory=dict)
    lifted: Set[tuple[int, str]] = frozenset()
    gone: Set[int] = frozenset()
    listed_are_coming: bool = True
    columns: Set[str] = frozenset()

    def lifted_from(self, guest: int) -> set[str]:
        return {need for number, need in self.lifted if number == guest}


@dataclass(frozen=True)
class Unclear:
    """A new row that may be an old one. Until that is settled, it is added."""

    position: int
    row: Any
    candidates: list[Any]


@dataclass(frozen=True)
class Merge:
    """`event` is the result. New allergies come first among the added and the changed."""

    table: Mergeable
    event: Event
    added: list[Change[Any]]
    changed: list[Change[Any]]
    unchanged: list[Change[Any]]
    missing: list[Any]
    unclear: list[Unclear]

    @property
    def matched(self) -> list[Change[Any]]:
        return [*self.changed, *self.unchanged]

    @property
    def kept(self) -> list[tuple[Any, str]]:
        """Each need that the file no longer gives, with its guest."""
        return [(c.row, need) for c in self.matched for need in dict.fromkeys((*c.kept, *c.unsaid))]


def merged(
    event: Event,
    table: Mergeable,
    rows: Sequence[Any],
    decisions: Decisions | None = None,
    *,
    legend: Sequence[Answer] = (),
    terms: Terms | None = None,
) -> Merge:
    """A menu's legend and terms come in with its dishes."""
    event, decisions = identified(event), decisions or Decisions()
    merger: Any = (
        GuestMerger(event, rows, decisions.columns, listed_are_coming=decisions.listed_are_coming)
        if table == "guests"
        else DishMerger(event, rows)
    )
    old, new = merger.old, merger.new
    places = {row.id: o for o, row in enumerate(old)}
    decided = {k: places.get(n or 0) for k, n in decisions.same_as.items() if k < len(new)}
    marks = merger.marks(new)
    pairing = pair(merger.marks(old), marks, decided)
    matched = {
        old[o].id: merger.merged(old[o], new[k], decisions.lifted_from(old[o].id))
        for k, o in sorted(pairing.same.items())
    }
    added = {k: merger.newcomer(row) for k, row in enumerate(new) if k not in pairing.same}
    missing = [r for r in old if r.id not in matched and merger.is_missed(r) and not is_typed(r)]
    now = {number: change.row for number, change in matched.items()}
    now |= {row.id: merger.gone(row) for row in missing if row.id in decisions.gone}
    beside: dict[int | None, list[Any]] = {}
    for k, change in added.items():
        host = marks[k].host
        beside.setdefault(old[pairing.same[host]].id if host in pairing.same else None, []).append(
            change.row
        )
    in_order = tuple(_in_order(getattr(event, table), now, beside))
    if table == "guests":
        after = edits.with_table(event, table, in_order)
    else:
        results = {k: matched[old[o].id] for k, o in pairing.same.items()} | added
        pairs = [(rows[k], change.row) for k, change in results.items()]
        after = _with_menu(event, in_order, pairs, legend, terms)
        namesakes = {k: [old[o] for o in some] for k, some in pairing.unclear.items()}
        after, added = with_unclear_matches(after, added, namesakes)
        matched = with_consequences(event, after, matched)
    changed = [change for change in matched.values() if change]
    return Merge(
        table,
        after,
        added=sorted(added.values(), key=_urgency),
        changed=sorted(changed, key=_urgency),
        unchanged=[change for change in matched.values() if not change],
        missing=missing,
        unclear=[Unclear(k, new[k], [old[o] for o in some]) for k, some in pairing.unclear.items()],
    )


def _with_menu(
    event: Event,
    dishes: tuple[Dish, ...],
    pairs: list[tuple[Dish, Dish]],
    legend: Sequence[Answer],
    terms: Terms | None,
) -> Event:
    """`pairs` has each row of the file with the dish that it has become."""
    places = {id(dish): k for k, dish in enumerate(dishes)}
    file = MenuFile({places[id(dish)]: read for read, dish in pairs if id(dish) in places}, legend)
    names = {name_key(read.name): dish.name for read, dish in pairs}
    terms = terms and with_dishes_named(terms, names)
    return edits.with_menu(event, dishes, file, terms, replacing=False)


def _in_order(
    rows: Sequence[Any], now: Mapping[int, Any], beside: Mapping[int | None, list[Any]]
) -> Iterator[Any]:
    """A new companion comes after their host, and any other new row at the end."""
    for row in rows:
        if (kept := now.get(row.id, row)) and not row.is_blank:
            yield kept
        yield from beside.get(row.id, ())
    yield from beside.get(None, ())


def _urgency(change: Change[Any]) -> tuple[bool, bool]:
    return not change.warnings, not change.kept
