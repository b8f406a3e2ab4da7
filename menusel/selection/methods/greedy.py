"""Quick orders with no claim to be smallest: a start for the exact methods, and a fallback."""

from menusel.selection.instance import QUARTERS, Instance, Model, Order, ceil_div
from menusel.selection.structure import minimal_sets
from menusel.selection.sums import smallest_fill


def order(instance: Instance, model: Model) -> Order | None:
    """A valid order, or None if the quick one breaks a limit."""
    return optimistic(instance) if model == "optimistic" else pessimistic(instance)


def optimistic(instance: Instance) -> Order | None:
    """The most restricted guests first: they finish what is open, then order what they lack."""
    units = [option.raised(0) for option in instance.options]
    left = list(instance.stock(tuple(units)))

    def eat(options: frozenset[int], hunger: int) -> int:
        for o in sorted((o for o in options if left[o]), key=instance.audiences.__getitem__):
            taken = min(left[o], hunger)
            left[o] -= taken
            hunger -= taken
        return hunger

    for options, demand in instance.demands.items():
        if hunger := eat(options, demand):
            for o, more in smallest_fill(instance, _best_value(instance, options), hunger).items():
                units[o] += more
                left[o] += QUARTERS * more * instance.options[o].serves
            eat(options, hunger)
    return _within_limits(instance, units)


def pessimistic(instance: Instance) -> Order | None:
    """A greedy set cover, with enough of each chosen option for everyone who can eat it."""
    enough = [
        ceil_div(audience, QUARTERS * option.serves)
        for option, audience in zip(instance.options, instance.audiences, strict=True)
    ]
    usable = [o for o, units in enumerate(enough) if 0 < units <= instance.caps[o]]
    sets = minimal_sets(instance.demands)
    helps = {o: {k for k, options in enumerate(sets) if o in options} for o in usable}
    waiting, chosen = set(range(len(sets))), []
    while waiting:
        offers = [
            (enough[o] * instance.weights[o] / len(helped), o)
            for o in usable
            if (helped := helps[o] & waiting)
        ]
        if not offers:
            return None
        chosen.append(min(offers)[1])
        waiting -= helps[chosen[-1]]
    for o in chosen.copy():
        if helps[o] <= set().union(*(helps[other] for other in chosen if other != o)):
            chosen.remove(o)
    return _within_limits(instance, [units * (o in chosen) for o, units in enumerate(enough)])


def _best_value(instance: Instance, options: frozenset[int]) -> list[int]:
    """The options with the least weight for each serving, passing over those in short supply."""
    ranks = {
        o: (
            instance.options[o].at_most is not None,
            instance.weights[o] / instance.options[o].serves,
        )
        for o in options
    }
    best = min(ranks.values())
    return [o for o, rank in ranks.items() if rank == best]


def _within_limits(instance: Instance, units: list[int]) -> Order | None:
    raised = tuple(option.raised(n) for option, n in zip(instance.options, units, strict=True))
    return raised if instance.allows(raised) else None
