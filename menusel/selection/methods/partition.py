"""Algorithm 1: split the guests into parts that each share one option.

A part X of an option that serves s takes ceil(|X| / s) units and wastes (-|X|) mod s servings, as
in the paper's appendix. Its main text has a floor and |X| mod s, which miss the optimum.
"""

import numpy as np

from menusel.selection.instance import Instance, ceil_div
from menusel.selection.methods.scope import beyond_single_guests, single_guests
from menusel.selection.solution import Found, exactly
from menusel.selection.solver.deadline import Deadline

MOST_GUESTS = 16
_UNFED = 2**30


def refusal(instance: Instance) -> str | None:
    return beyond_single_guests(instance, MOST_GUESTS)


def optimistic(instance: Instance, deadline: Deadline) -> Found:
    """A dynamic programme over subsets of guests, an option at a time, in O(m n^2 2^n)."""
    guests = single_guests(instance)
    eaters = [
        [i for i, options in enumerate(guests) if o in options]
        for o in range(len(instance.options))
    ]
    least = [np.full(1 << len(guests), _UNFED, dtype=np.int32)]
    least[0][0] = 0
    for option, who in zip(instance.options, eaters, strict=True):
        deadline.check()
        least.append(_with_option(least[-1], who, option.serves))

    units, fed = [0] * len(instance.options), (1 << len(guests)) - 1
    subsets = np.arange(fed + 1)
    for o in reversed(range(len(instance.options))):
        serves = instance.options[o].serves
        parts = subsets[subsets & ~(fed & sum(1 << i for i in eaters[o])) == 0]
        needed = -(-np.bitwise_count(parts).astype(int) // serves)
        best = (least[o][fed ^ parts] + needed * serves).argmin()
        units[o], fed = int(needed[best]), fed ^ int(parts[best])
    return exactly(instance, units)


def _with_option(least: np.ndarray, eaters: list[int], serves: int) -> np.ndarray:
    """The fewest servings that feed each subset, once one more option may feed a part of it."""
    best, rest = least.copy(), least
    for part in range(1, len(eaters) + 1):
        grown = np.full_like(least, _UNFED)
        for i in eaters:
            with_guest = grown.reshape(-1, 2, 1 << i)[:, 1]
            np.minimum(with_guest, rest.reshape(-1, 2, 1 << i)[:, 0], out=with_guest)
        rest = grown
        np.minimum(best, rest + ceil_div(part, serves) * serves, out=best)
    return best
