"""The lasting identities of guests and dishes."""

from collections.abc import Sequence
from itertools import count
from typing import TypeVar

from msgspec.structs import replace

from menusel.planning.model.event import Dish, Event, Guest

Row = TypeVar("Row", Guest, Dish)


def identified(event: Event) -> Event:
    """With an id of its own on every row. A copied row does not share that of its original."""
    highest = max([event.last_id, *(r.id for r in event.guests), *(r.id for r in event.dishes)])
    fresh, taken = count(highest + 1), {0}

    def own(row: Row) -> Row:
        if row.id in taken:
            return replace(row, id=next(fresh))
        taken.add(row.id)
        return row

    guests, dishes = tuple(own(g) for g in event.guests), tuple(own(d) for d in event.dishes)
    return replace(event, guests=guests, dishes=dishes, last_id=next(fresh) - 1)


def _as_typed(row: Row) -> Row:
    bare = replace(row, id=0, edited=())
    return replace(bare, menu=0) if isinstance(bare, Dish) else bare


def with_ids_of(old: Sequence[Row], new: Sequence[Row]) -> list[Row]:
    """Rows that come back without ids. One is known by its contents, or else by its place."""
    unclaimed = {k: _as_typed(row) for k, row in enumerate(old)}
    ids = [0] * len(new)
    places: dict[Row, list[int]] = {}
    for k, bare in reversed(unclaimed.items()):
        places.setdefault(bare, []).append(k)
    for k, row in enumerate(new):
        if places.get(row):
            place = places[row].pop()
            ids[k] = old[place].id
            del unclaimed[place]
    # After a deletion, a row's place says nothing.
    for k in unclaimed if len(new) >= len(old) else ():
        ids[k] = ids[k] or old[k].id
    return [replace(row, id=number) for row, number in zip(new, ids, strict=True)]
