"""Ways in which an order can be eaten: as staff would plate it, and as the worst queue would."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import pulp

from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.solver.programme import Programme
from menusel.selection.verify.consumption import Eaten, Servery

_PLATING_SECONDS = 3.0
_PLATING_NODES = 200


class Turn(NamedTuple):
    """Some of a group take quarters of an option, or find nothing left if it is None."""

    group: int
    option: int | None
    amount: int


class Queue(NamedTuple):
    """The turns of all the others, and then those of the guest who comes last."""

    ahead: list[Turn]
    last: list[Turn]


def worst_queue(servery: Servery, g: int) -> Queue:
    """One of a group comes last, after the others have taken all they can of their options."""
    left = list(servery.stock)
    hunger = [group.demand for group in servery.groups]
    hunger[g] -= servery.groups[g].portion
    ahead = []
    for (rival, o), amount in sorted(servery.rivals_eat(g).items(), key=lambda item: item[0][::-1]):
        ahead.append(Turn(rival, o, amount))
        left[o] -= amount
        hunger[rival] -= amount

    def serve(group: int, wanted: int) -> list[Turn]:
        turns = []
        for o in sorted(servery.groups[group].options & servery.stocked):
            if amount := min(wanted, left[o]):
                turns.append(Turn(group, o, amount))
                left[o] -= amount
                wanted -= amount
        return [*turns, Turn(group, None, wanted)] if wanted else turns

    for other in sorted(range(len(hunger)), key=lambda k: len(servery.groups[k].options)):
        ahead += serve(other, hunger[other])
    return Queue(ahead, serve(g, servery.groups[g].portion))


def typical_service(servery: Servery) -> Eaten:
    """One way that a buffet could go: each group spreads over its options as their stock allows."""
    left, eaten = list(servery.stock), Counter[tuple[int, int]]()
    for g, group in sorted(enumerate(servery.groups), key=lambda pair: len(pair[1].options)):
        options, hunger = sorted(group.options & servery.stocked), group.demand
        on_offer = max(1, hunger, sum(left[o] for o in options))
        shares = [(o, group.heads * left[o] // on_offer * group.portion) for o in options]
        fullest = sorted(options, key=lambda o: -left[o])
        for o, share in [*shares, *((o, group.demand) for o in fullest)]:
            amount = min(share, left[o], hunger)
            eaten[g, o] += amount
            left[o] -= amount
            hunger -= amount
    return dict(+eaten)


def plated_service(servery: Servery) -> Eaten:
    """A best service in which as few guests as possible get parts of two options."""
    eaten = servery.best_service()
    if all(amount % servery.groups[g].portion == 0 for (g, _), amount in eaten.items()):
        return eaten
    with suppress(OutOfTimeError):
        if plates := _whole_plates(servery, sum(eaten.values())):
            groups, stock = list(servery.groups), list(servery.stock)
            for (g, o), amount in plates.items():
                groups[g] = replace(groups[g], heads=groups[g].heads - amount // groups[g].portion)
                stock[o] -= amount
            tidy = Counter(plates) + Counter(Servery(groups, stock).best_service())
            if min(stock) >= 0 and tidy.total() == sum(eaten.values()):
                return dict(tidy)
    return eaten


def _whole_plates(servery: Servery, total: int) -> Eaten:
    model = Programme(Deadline(_PLATING_SECONDS))
    plates, parts = {}, []
    drawn: dict[int, list[pulp.LpAffineExpression]] = {o: [] for o in sorted(servery.stocked)}
    for g, group in enumerate(servery.groups):
        eats = []
        for o in sorted(group.options & servery.stocked):
            plates[g, o] = model.whole(group.heads)
            parts.append(model.amount())
            eats.append(group.portion * plates[g, o] + parts[-1])
            drawn[o].append(eats[-1])
        model.require(pulp.lpSum(eats) <= group.demand)
    for o, amounts in drawn.items():
        model.require(pulp.lpSum(amounts) <= servery.stock[o])
    model.require(pulp.lpSum(pulp.lpSum(amounts) for amounts in drawn.values()) == total)
    model.aim(pulp.lpSum(parts))
    outcome = model.minimise(_PLATING_NODES)
    if outcome.values is None:
        return {}
    return {key: servery.groups[key[0]].portion * outcome.whole(n) for key, n in plates.items()}
