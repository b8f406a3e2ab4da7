"""How often random queues leave someone hungry. An estimate, and never a guarantee."""

import math
from dataclasses import dataclass

import numpy as np

from menusel.selection.consumption import Servery

_MOST_WORK = 60_000_000
_FEWEST_QUEUES = 50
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


def simulate(servery: Servery, queues: int = 2000, seed: int = 0) -> Trouble:
    """Guests come in random order, and each picks at random among the options left to them.

    All the queues advance together, a guest at a time. A very large event gets fewer queues.
    """
    groups, stocked = servery.groups, sorted(servery.stocked)
    guests = np.repeat(np.arange(len(groups), dtype=np.int32), [group.heads for group in groups])
    affordable = _MOST_WORK // max(1, len(guests) * max(4, len(stocked)))
    queues = min(queues, max(_FEWEST_QUEUES, affordable))
    random = np.random.default_rng(seed)
    eats = np.array([[o in group.options for o in stocked] for group in groups], dtype=bool)
    portions = np.array([group.portion for group in groups])
    left = np.tile(np.array([servery.stock[o] for o in stocked], dtype=np.int64), (queues, 1))
    short = np.zeros((queues, len(groups)), dtype=bool)
    for arriving in random.permuted(np.tile(guests, (queues, 1)), axis=1).T:
        hunger, waiting = portions[arriving], np.arange(queues)
        while len(waiting):
            on_offer = eats[arriving[waiting]] & (left[waiting] > 0)
            served = on_offer.any(axis=1)
            short[waiting[~served], arriving[waiting[~served]]] = True
            waiting, on_offer = waiting[served], on_offer[served]
            if len(waiting):
                picked = (on_offer * (1 + random.random(on_offer.shape))).argmax(axis=1)
                taken = np.minimum(hunger[waiting], left[waiting, picked])
                left[waiting, picked] -= taken
                hunger[waiting] -= taken
                waiting = waiting[hunger[waiting] > 0]
    return Trouble(queues, int(short.any(axis=1).sum()), tuple(short.sum(axis=0).tolist()))
