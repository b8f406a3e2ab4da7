"""How often random queues leave someone hungry. An estimate, and never a guarantee."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from menusel.selection.instance import Group
from menusel.selection.solver.deadline import Deadline
from menusel.selection.verify.consumption import Servery, Stock

Turnout = tuple[float, float]
"""The lowest and the highest share of guests who come."""

EVERYONE: Turnout = (1.0, 1.0)

_MOST_TURNS = 3_000_000
_FEWEST_QUEUES = 50
_STAGES = 20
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


class Queues:
    """Random queues, drawn once so that several orders can be tried on the same ones.

    Each guest picks by popularity among the options left to them, and takes one of popularity 0
    only when nothing else is. A large event gets fewer queues than were asked for.
    """

    def __init__(
        self,
        groups: Sequence[Group],
        popularity: Sequence[float],
        offered: frozenset[int],
        *,
        turnout: Turnout = EVERYONE,
        count: int = 2000,
        seed: int = 0,
    ) -> None:
        heads = [group.heads for group in groups]
        self.count = min(count, max(_FEWEST_QUEUES, _MOST_TURNS // max(1, sum(heads))))
        self._offered, self._seed = sorted(offered), seed
        # The last column is an option with no stock, picked by those who can eat nothing.
        self._weights = np.zeros((len(groups), len(offered) + 1))
        self._weights[:, -1] = _LAST_RESORT**2
        for column, o in enumerate(self._offered):
            eaters = [o in group.options for group in groups]
            self._weights[eaters, column] = max(popularity[o], _LAST_RESORT)
        random = np.random.default_rng(seed)
        guests = np.repeat(np.arange(len(groups), dtype=np.int32), heads)
        self._who = random.permuted(np.tile(guests[:, None], (1, self.count)), axis=0)
        self._needs = np.array([group.portion for group in groups], dtype=np.int32)[self._who]
        if turnout != EVERYONE:
            self._needs *= random.random(self._who.shape) < random.uniform(*turnout, self.count)
        self._picks = self._first_picks(random)
        self._stages = self._taken_by_stage()

    def shortfall(self, stock: Stock, deadline: Deadline | None = None) -> np.ndarray:
        """The quarters that each group lacks, with a row for each queue."""
        held = np.array([*(stock[o] for o in self._offered), 0], dtype=np.int64)
        # Until something runs out in some queue, everyone has their first pick.
        start, taken = next(stage for stage in self._stages if (stage[1] <= held).all())
        left, random = held - taken, np.random.default_rng(self._seed + 1)
        cells = left.reshape(-1)
        short = np.zeros((self.count, len(self._weights)), dtype=np.int64)
        for turn in range(start, len(self._who)):
            if deadline:
                deadline.check()
            picks = self._picks[turn]
            after = cells.take(picks) - self._needs[turn]
            cells[picks] = np.maximum(after, 0)
            waiting = np.flatnonzero(after < 0)
            hunger = -after[waiting]
            while len(waiting):
                who = self._who[turn, waiting]
                reach = (self._weights[who] * (left[waiting] > 0)).cumsum(axis=1)
                total = reach[:, -1]
                picked = (reach > (total * random.random(len(who)))[:, None]).argmax(axis=1)
                served = total > 0
                short[waiting[~served], who[~served]] += hunger[~served]
                amount = np.minimum(hunger, left[waiting, picked]) * served
                left[waiting, picked] -= amount
                again = served & (hunger > amount)
                waiting, hunger = waiting[again], (hunger - amount)[again]
        return short

    def _first_picks(self, random: np.random.Generator) -> np.ndarray:
        """What each guest reaches for first, as a cell in the table of queues and options."""
        groups, columns = self._weights.shape
        reach = self._weights.cumsum(axis=1)
        ladder = (reach / reach[:, -1:] + np.arange(groups)[:, None]).reshape(-1)
        draws = self._who + random.uniform(0, 1 - 1e-9, self._who.shape)
        picks = np.searchsorted(ladder, draws, side="right") % columns
        return np.asarray(picks + columns * np.arange(self.count))

    def _taken_by_stage(self) -> list[tuple[int, np.ndarray]]:
        """What first picks add up to after some turns, the latest first."""
        turns, shape = len(self._who), (self.count, self._weights.shape[1])
        stages, step = [(0, np.zeros(shape, dtype=np.int64))], max(1, turns // _STAGES)
        for start in range(0, turns, step):
            picks, needs = (
                table[start : start + step].ravel() for table in (self._picks, self._needs)
            )
            more = np.bincount(picks, needs, math.prod(shape)).astype(np.int64).reshape(shape)
            stages.append((start + step, stages[-1][1] + more))
        return stages[::-1]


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
    drawn = Queues(
        servery.groups, popularity, servery.stocked, turnout=turnout, count=queues, seed=seed
    )
    short = drawn.shortfall(servery.stock) > 0
    return Trouble(drawn.count, int(short.any(axis=1).sum()), tuple(short.sum(axis=0).tolist()))
