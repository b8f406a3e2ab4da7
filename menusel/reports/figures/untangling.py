"""Ordering the two sides of a graph so that few of its edges cross."""

from collections.abc import Mapping, Sequence
from random import Random

import numpy as np

_STARTS = 16
_SWEEPS = 6

Weights = Mapping[tuple[int, int], float]
Sides = tuple[list[int], list[int]]


def untangled(tiers: Sequence[int], rights: int, edges: Weights) -> Sides:
    """The left and the right nodes from top to bottom. `tiers` has one for each left node.

    This is Sugiyama's barycentre method, from the given order and from some seeded shuffles. A
    lower tier stays above a higher, and a node with no edges sinks.
    """
    random, given = Random(0), list(range(rights))
    starts = [given, *(random.sample(given, rights) for _ in range(_STARTS))]
    found = (_swept(tiers, start, edges) for start in starts)
    return min(found, key=lambda sides: crossings(sides, edges))


def crossings(sides: Sides, edges: Weights) -> float:
    """Each pair of edges that cross counts as the product of their weights."""
    left, right = sides
    grid = np.zeros((len(left), len(right)))
    for ends, weight in edges.items():
        grid[ends] = weight
    grid = grid[left][:, right]
    above = grid.cumsum(axis=0) - grid
    above_and_beyond = above.sum(axis=1, keepdims=True) - above.cumsum(axis=1)
    return float((grid * above_and_beyond).sum())


def _swept(tiers: Sequence[int], right: list[int], edges: Weights) -> Sides:
    backward = {(b, a): weight for (a, b), weight in edges.items()}
    left = list(range(len(tiers)))
    for _ in range(_SWEEPS):
        left = sorted(_by_neighbours(left, right, edges), key=tiers.__getitem__)
        right = _by_neighbours(right, left, backward)
    return left, right


def _by_neighbours(nodes: list[int], others: list[int], edges: Weights) -> list[int]:
    place = {other: k for k, other in enumerate(others)}
    pull, total = dict.fromkeys(nodes, 0.0), dict.fromkeys(nodes, 0.0)
    for (node, other), weight in edges.items():
        pull[node] += weight * place[other]
        total[node] += weight
    return sorted(nodes, key=lambda n: pull[n] / total[n] if total[n] else len(others))
