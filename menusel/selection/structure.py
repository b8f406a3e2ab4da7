"""How the guests' sets of options lie in one another (section 5.2 of the paper)."""

from collections.abc import Iterable
from itertools import combinations, pairwise
from typing import Literal

import networkx as nx

from menusel.selection.instance import Instance

Structure = Literal["identical", "chained", "laminar", "general"]
Options = frozenset[int]


def structure_of(instance: Instance) -> Structure:
    sets = list(instance.demands)
    if len(sets) <= 1:
        return "identical"
    if all(small < large for small, large in pairwise(sets)):
        return "chained"
    nested = all(small < large or small.isdisjoint(large) for small, large in combinations(sets, 2))
    return "laminar" if nested else "general"


def parents(instance: Instance) -> dict[Options, Options | None]:
    """The containment forest of a laminar instance, children before their parents."""
    sets = list(instance.demands)
    return {child: next((large for large in sets if child < large), None) for child in sets}


def minimal_sets(sets: Iterable[Options]) -> list[Options]:
    """The sets that hold no other. A buffet that is sure to feed these guests feeds everyone."""
    minimal: list[Options] = []
    for options in sorted(sets, key=len):
        if not any(smaller <= options for smaller in minimal):
            minimal.append(options)
    return minimal


def linked_options(sets: Iterable[Options]) -> list[list[int]]:
    """The options in parts that no set spans, smallest part first."""
    parts: nx.utils.UnionFind[int] = nx.utils.UnionFind()
    for options in sets:
        parts.union(*options)
    return sorted((sorted(part) for part in parts.to_sets()), key=lambda part: (len(part), part))


def wop_bound(instance: Instance) -> float | None:
    """Theorem 6.1's bound, which for a general instance is a conjecture.

    None where the theorem does not speak: with limits, prices as the goal or part portions.
    """
    if not (instance.plain and instance.whole_portions):
        return None
    return {"identical": 1.0, "chained": 2.0}.get(structure_of(instance), (instance.heads + 4) / 4)
