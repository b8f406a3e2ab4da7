"""Algorithms 5 and 6: any two guests' sets of options are nested or have nothing in common."""

from dataclasses import dataclass

import numpy as np

from menusel.selection.instance import QUARTERS, Instance, ceil_div
from menusel.selection.methods import greedy
from menusel.selection.methods.scope import beyond_paper
from menusel.selection.solution import Found, exactly
from menusel.selection.solver.deadline import Deadline
from menusel.selection.structure import Options, minimal_sets, parents, structure_of
from menusel.selection.sums import least_weight, smallest_fill


def refusal(instance: Instance) -> str | None:
    if structure_of(instance) == "general":
        return "two guests share a dish while each can eat one that the other cannot"
    return beyond_paper(instance)


def pessimistic(instance: Instance, _: Deadline) -> Found:
    """Lemma D.2: each leaf of the forest must hold enough for everyone who can eat from it."""
    units: dict[int, int] = {}
    for leaf in minimal_sets(instance.demands):
        units |= smallest_fill(instance, leaf, instance.audiences[min(leaf)])
    return exactly(instance, [units.get(o, 0) for o in range(len(instance.options))])


def optimistic(instance: Instance, deadline: Deadline) -> Found:
    """By Hall's theorem, each set must hold enough for the guests who are confined to it.

    So the totals that each subtree can hold are built from the leaves up, with one convolution for
    each set and option: O((k + m) n log n) for k sets, in place of the paper's O(n^7 m^2).
    """
    first = greedy.optimistic(instance)
    assert first is not None
    most = instance.size(first)
    if most == least_weight(instance):
        return exactly(instance, first)
    below: dict[Options | None, list[_Totals]] = {}
    placed: set[int] = set()
    for options, parent in parents(instance).items():
        own = [_Totals.of(instance, o, most) for o in sorted(options - placed)]
        placed |= options
        totals = _combine(own + below.get(options, []), deadline)
        confined = sum(demand for other, demand in instance.demands.items() if other <= options)
        totals.possible[: ceil_div(confined, QUARTERS)] = False
        below.setdefault(parent, []).append(totals)
    units = [0] * len(instance.options)
    for root in below[None]:
        for o, servings in root.servings(int(root.possible.argmax())):
            units[o] = servings // instance.options[o].serves
    return exactly(instance, units)


@dataclass(frozen=True)
class _Totals:
    """The numbers of servings that one option, or two collections together, can come to."""

    possible: np.ndarray
    source: "int | tuple[_Totals, _Totals]"

    @staticmethod
    def of(instance: Instance, o: int, most: int) -> "_Totals":
        return _Totals(np.arange(most + 1) % instance.options[o].serves == 0, o)

    def __add__(self, other: "_Totals") -> "_Totals":
        size = 1 << (2 * len(self.possible)).bit_length()
        ways = np.fft.irfft(np.fft.rfft(self.possible, size) * np.fft.rfft(other.possible, size))
        return _Totals(ways[: len(self.possible)] > 0.5, (self, other))

    def servings(self, total: int) -> list[tuple[int, int]]:
        """Servings of each option that come to a possible total."""
        found, pending = [], [(self, total)]
        while pending:
            totals, total = pending.pop()
            if isinstance(totals.source, int):
                found.append((totals.source, total))
                continue
            left, right = totals.source
            share = int((left.possible[: total + 1] & right.possible[total::-1]).argmax())
            pending += [(left, share), (right, total - share)]
        return found


def _combine(parts: list[_Totals], deadline: Deadline) -> _Totals:
    combined = parts[0]
    for part in parts[1:]:
        deadline.check()
        combined += part
    return combined
