"""Algorithm 2: when no option serves more than two, who shares with whom is a matching."""

from itertools import combinations

import networkx as nx

from menusel.selection.instance import Instance
from menusel.selection.methods.scope import beyond_single_guests, single_guests
from menusel.selection.solution import Found, exactly
from menusel.selection.solver.deadline import Deadline

MOST_GUESTS = 200


def refusal(instance: Instance) -> str | None:
    edible = zip(instance.options, instance.audiences, strict=True)
    if any(option.serves > 2 for option, audience in edible if audience):
        return "it needs every dish to serve 1 or 2"
    return beyond_single_guests(instance, MOST_GUESTS)


def optimistic(instance: Instance, _: Deadline) -> Found:
    """A heaviest matching, weighted by guests fed without waste, in O(n^3)."""
    guests = single_guests(instance)
    doubles = {o for o, option in enumerate(instance.options) if option.serves == 2}
    graph: nx.Graph[int] = nx.Graph()
    for i, j in combinations(range(len(guests)), 2):
        if shared := guests[i] & guests[j] & doubles:
            graph.add_edge(i, j, weight=2, option=min(shared))
    for i, options in enumerate(guests):
        if singles := options - doubles:
            graph.add_edge(i, len(guests) + i, weight=1, option=min(singles))
    units = [0] * len(instance.options)
    alone = set(range(len(guests)))
    for edge in nx.max_weight_matching(graph):
        units[graph.edges[edge]["option"]] += 1
        alone -= set(edge)
    for i in alone:
        units[min(guests[i])] += 1
    return exactly(instance, units)
