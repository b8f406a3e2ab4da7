"""How often random queues leave someone hungry. An estimate, and never a guarantee."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from menusel.selection.instance import Group
from menusel.selection.solver.deadline import Deadline
from menusel.selection.verify.consumption import Servery

Turnout = tuple[float, float]
"""The lowest and the highest share of guests who come."""

EVERYONE: Turnout = (1.0, 1.0)

_MOST_TURNS = 3_000_000
_FEWEST_QUEUES = 50
_TICKETS = 4096
"""A group's tickets are shared among its options by popularity."""
_OPTIONS_A_GLANCE = 8
_FEWEST_GLANCES = 2
_WORTH_GLANCING = 100
_LAST_RESORT = 1e-9
_Z_95 = 1.96


@dataclass(frozen=True)
class Trouble:
    """Of `queues` tried, how many left anyone short, and how many left each group short."""

    queues: int
    bad: int
    bad_by_group: tuple[int, ...]

    @property
    def chance(self) -> float:
        return self.bad / self.queues

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's 95% interval, which stays honest when no queue, or every queue, went wrong."""
        n, p = self.queues, self.chance
        centre = p + _Z_95**2 / (2 * n)
        reach = _Z_95 * math.sqrt(p * (1 - p) / n + _Z_95**2 / (4 * n * n))
        scale = 1 + _Z_95**2 / n
        return max(0.0, (centre - reach) / scale), min(1.0, (centre + reach) / scale)


class Hunger(NamedTuple):
    """An entry for each guest left short: by which stock, in which queue, and by how much."""

    stock: np.ndarray
    queue: np.ndarray
    group: np.ndarray
    quarters: np.ndarray


class Queues:
    """Random queues, drawn once so that several orders can be tried on the same ones.

    Each guest picks by popularity among the options left to them, and takes one of popularity 0
    only when nothing else is. A large event gets fewer queues than were asked for.
    """

    def __init__(
        self,
        groups: Sequence[Group],
        popularity: Sequence[float],
        *,
        turnout: Turnout = EVERYONE,
        count: int = 2000,
        seed: int = 0,
    ) -> None:
        heads = [group.heads for group in groups]
        self.count = min(count, max(_FEWEST_QUEUES, _MOST_TURNS // max(1, sum(heads))))
        self._seed, liking = seed, np.maximum(popularity, _LAST_RESORT)
        self._weights = np.zeros((len(groups), len(popularity)), dtype=np.float32)
        for g, group in enumerate(groups):
            self._weights[g, list(group.options)] = liking[list(group.options)]
        random = np.random.default_rng(seed)
        guests = np.repeat(np.arange(len(groups), dtype=np.int32), heads)
        who = random.permuted(np.tile(guests, (self.count, 1)), axis=1).T.copy()
        self._needs = np.array([group.portion for group in groups], dtype=np.int32)[who]
        if turnout != EVERYONE:
            self._needs *= random.random(who.shape) < random.uniform(*turnout, self.count)
        self._tickets = who * _TICKETS + random.integers(_TICKETS, size=who.shape, dtype=np.int32)

    def hunger(
        self, stocks: np.ndarray, queues: slice = slice(None), deadline: Deadline | None = None
    ) -> Hunger:
        """Plays some of the queues in front of each stock, which is a row of quarters."""
        offered = np.flatnonzero(stocks.any(axis=0))
        tickets, needs = self._tickets[:, queues], self._needs[:, queues]
        count = tickets.shape[1]
        random = np.random.default_rng([self._seed, queues.start or 0, 1])
        tables = _Tables(self._weights[:, offered], stocks[:, offered], count, random)
        for ticket, need in zip(tickets, needs, strict=True):
            if deadline:
                deadline.check()
            tables.serve(ticket, need)
        table, group, quarters = map(np.concatenate, zip(*tables.short, strict=True))
        return Hunger(table // count, table % count, group, quarters)


class _Tables:
    """A buffet table for each stock and queue. At each turn, one guest comes to every table.

    A guest's ticket names their group and their first pick, which makes most turns one look-up.
    """

    def __init__(
        self, weights: np.ndarray, stocks: np.ndarray, queues: int, random: np.random.Generator
    ) -> None:
        # The last column is an option with no stock, picked by those who can eat nothing.
        self._weights = np.column_stack([weights, ~weights.any(axis=1)])
        plenty = np.iinfo(np.int32).max
        held = np.pad(np.minimum(stocks, plenty), [(0, 0), (0, 1)]).astype(np.int32)
        self._left = np.repeat(held, queues, axis=0)
        self._cells, (_, columns) = self._left.reshape(-1), held.shape
        self._rows = np.arange(0, self._left.size, columns).reshape(len(stocks), queues)
        reach = self._weights.cumsum(axis=1, dtype=float)
        shares = np.diff(np.rint(_TICKETS * reach / reach[:, -1:]).astype(int), axis=1, prepend=0)
        options = np.tile(np.arange(columns, dtype=np.int16), len(weights))
        self._picks = np.repeat(options, shares.ravel())
        self._random, self._glances = random, columns // _OPTIONS_A_GLANCE
        self.short = [(np.empty(0, dtype=int),) * 3]

    def serve(self, tickets: np.ndarray, needs: np.ndarray) -> None:
        cells = self._rows + self._picks.take(tickets)
        after = self._cells.take(cells) - needs
        self._cells[cells] = np.maximum(after, 0)
        tables = np.flatnonzero(after < 0)
        if not len(tables):
            return
        groups, hunger = tickets[tables % len(tickets)] // _TICKETS, -after.take(tables)
        while len(tables):
            cells = self._pick_again(tables, groups)
            amount = np.minimum(hunger, self._cells.take(cells))
            self._cells[cells] -= amount
            hunger -= amount
            if not hunger.any():
                return
            if (unserved := amount == 0).any():
                self.short.append((tables[unserved], groups[unserved], hunger[unserved]))
            again = ~unserved & (hunger > 0)
            tables, groups, hunger = tables[again], groups[again], hunger[again]

    def _pick_again(self, tables: np.ndarray, groups: np.ndarray) -> np.ndarray:
        """A cell with food for each guest, or an empty one if they have none left.

        On a long table, drawing a few tickets is quicker than weighing every option.
        """
        rows = self._rows.take(tables)
        if self._glances * len(tables) < _WORTH_GLANCING or self._glances < _FEWEST_GLANCES:
            return np.asarray(rows + self._weighed(tables, groups))
        draws = self._random.integers(_TICKETS, size=(self._glances, len(tables)), dtype=np.int16)
        seen = rows + self._picks.take(groups * _TICKETS + draws)
        cells = seen[(self._cells.take(seen) > 0).argmax(axis=0), np.arange(len(tables))]
        unlucky = np.flatnonzero(self._cells.take(cells) == 0)
        cells[unlucky] = rows[unlucky] + self._weighed(tables[unlucky], groups[unlucky])
        return np.asarray(cells)

    def _weighed(self, tables: np.ndarray, groups: np.ndarray) -> np.ndarray:
        reach = self._weights.take(groups, axis=0)
        reach *= self._left.take(tables, axis=0) > 0
        reach.cumsum(axis=1, out=reach)
        total = reach[:, -1]
        mark = total * (1 - self._random.random(len(tables), dtype=np.float32))
        picked = (reach >= mark[:, None]).argmax(axis=1)
        return np.asarray(np.where(total > 0, picked, reach.shape[1] - 1))


def simulate(
    servery: Servery,
    queues: int = 2000,
    seed: int = 0,
    *,
    popularity: Sequence[float] | None = None,
    turnout: Turnout = EVERYONE,
) -> Trouble:
    """Guests come in random order. With no `popularity`, each option is as likely as another."""
    popularity = popularity or [1.0] * len(servery.stock)
    drawn = Queues(servery.groups, popularity, turnout=turnout, count=queues, seed=seed)
    hunger = drawn.hunger(np.array([servery.stock]))
    short = np.zeros((drawn.count, len(servery.groups)), dtype=bool)
    short[hunger.queue, hunger.group] = True
    return Trouble(drawn.count, int(short.any(axis=1).sum()), tuple(short.sum(axis=0).tolist()))
