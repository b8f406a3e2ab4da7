"""Which guests and which dishes share a row of the consumption graph."""

from collections import Counter
from dataclasses import replace
from typing import Literal, NamedTuple

from menusel.planning.model.rows import Party
from menusel.planning.serving.walkthrough import Eater, Scene

MOST_NAMED = 16
MOST_GUEST_ROWS = 30
MOST_DISH_ROWS = 40

Turn = Literal["plate", "first", "rest", "last"]
TURNS: tuple[Turn, ...] = ("plate", "first", "rest", "last")


class RowKey(NamedTuple):
    """`party` is given where the row is not a kind of guest. `head` numbers its guests from 1."""

    turn: Turn
    name: str
    party: Party | None = None
    head: int = 0


Rows = dict[RowKey, list[Eater]]


def one_by_one(scene: Scene) -> bool:
    """Whether there are so few guests that each has a row."""
    return sum(seat.helping.heads for seat in scene.seats) <= MOST_NAMED


def hidden_parties(scene: Scene) -> list[Party]:
    """Those whom a planner might look for by name. None if the rows all but name them."""
    parties = dict.fromkeys(seat.helping.party for seat in scene.seats)
    if len(parties) <= MOST_NAMED:
        return []
    return sorted(parties, key=lambda party: party.name.casefold())


def guest_rows(scene: Scene, singled_out: Party | None = None) -> Rows:
    """A row for each guest if they are few, and otherwise for each kind in each turn."""
    if one_by_one(scene):
        return _each_guest(scene)
    rows: Rows = {}
    for seat in scene.seats:
        party = seat.helping.party
        if seat.last or party is singled_out:
            key = RowKey(_turn(seat), party.name, party)
        else:
            key = RowKey(_turn(seat), scene.course.diners[seat.helping.group].kind.label)
        rows.setdefault(key, []).append(seat)
    return _folded(rows)


def dish_rows(stock: Counter[int]) -> list[tuple[int, ...]]:
    """A row for each dish, except that the smallest share one when there are too many."""
    if len(stock) <= MOST_DISH_ROWS:
        return [(dish,) for dish in stock]
    largest = [dish for dish, _ in stock.most_common(MOST_DISH_ROWS - 1)]
    return [*((dish,) for dish in sorted(largest)), tuple(d for d in stock if d not in largest)]


def _turn(seat: Eater) -> Turn:
    if seat.last:
        return "last"
    return seat.fate if seat.fate in ("plate", "first") else "rest"


def _each_guest(scene: Scene) -> Rows:
    rows: Rows = {}
    seen: Counter[Party] = Counter()
    for seat in scene.seats:
        party, alone = seat.helping.party, replace(seat, helping=replace(seat.helping, heads=1))
        for _ in range(seat.helping.heads):
            seen[party] += 1
            name = f"{party.name} ({seen[party]})" if party.heads > 1 else party.name
            rows[RowKey(_turn(seat), name, party, seen[party])] = [alone]
    return rows


def _folded(rows: Rows) -> Rows:
    """When there are too many rows, the small and untroubled ones of each turn share one."""

    def interest(key: RowKey) -> tuple[bool, bool, int]:
        hungry = any(seat.fate == "hungry" for seat in rows[key])
        return key.party is not None, hungry, sum(seat.helping.heads for seat in rows[key])

    if len(rows) <= MOST_GUEST_ROWS:
        return rows
    turns = dict.fromkeys(key.turn for key in rows)
    minor = sorted(rows, key=interest, reverse=True)[MOST_GUEST_ROWS - len(turns) :]
    for turn in turns:
        if len(rest := [key for key in minor if key.turn == turn]) > 1:
            seats = [seat for key in rest for seat in rows.pop(key)]
            rows[RowKey(turn, f"{len(rest)} other groups")] = seats
    return rows
