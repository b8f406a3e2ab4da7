"""The programmes of the paper's section 4.2, as printed. Numbers in brackets are its own."""

import pulp

from menusel.selection.instance import Instance, Order, ceil_div
from menusel.selection.methods.scope import beyond_single_guests, single_guests
from menusel.selection.solution import Found
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.solver.programme import OrderProgramme, Programme

MOST_GUESTS = 150


def refusal(instance: Instance) -> str | None:
    return beyond_single_guests(instance, MOST_GUESTS)


def optimistic(instance: Instance, deadline: Deadline) -> Found:
    model, guests = _order_programme(instance, deadline), single_guests(instance)
    x = [[model.amount(1) for _ in instance.options] for _ in guests]
    for o, option in enumerate(instance.options):
        model.require(pulp.lpSum(eats[o] for eats in x) <= option.serves * model.units[o])
    for eats, options in zip(x, guests, strict=True):
        model.require(pulp.lpSum(eats[o] for o in sorted(options)) >= 1)
    return model.solve()


def pessimistic(instance: Instance, deadline: Deadline) -> Found:
    model, guests = _order_programme(instance, deadline), single_guests(instance)
    for i, options in enumerate(guests):
        x = {o: model.whole(1) for o in sorted(options)}
        w = []
        for o in x:
            serves = instance.options[o].serves
            big, servings = len(guests) + serves, serves * model.units[o]
            w.append(model.whole(big))
            model.require(w[-1] <= servings)  # (5)
            model.require(w[-1] <= big * x[o])  # (6)
            model.require(w[-1] >= servings - big * (1 - x[o]))  # (7)
        model.require(pulp.lpSum(w) >= 1 + _rivals(model, guests, i, x))  # (4)
    return model.solve()


def certifies(instance: Instance, order: Order, guest: int, deadline: Deadline) -> bool:
    """Whether one guest is sure to eat at a buffet, by the feasibility ILP (1) to (3)."""
    model, guests = Programme(deadline), single_guests(instance)
    x = {o: model.whole(1) for o in sorted(guests[guest])}
    servings = pulp.lpSum(order[o] * instance.options[o].serves * x[o] for o in x)
    model.require(servings >= 1 + _rivals(model, guests, guest, x))  # (1)
    model.aim(pulp.LpAffineExpression())
    outcome = model.minimise()
    if outcome.values is None and not outcome.infeasible:
        raise OutOfTimeError
    return not outcome.infeasible


def _order_programme(instance: Instance, deadline: Deadline) -> OrderProgramme:
    caps = tuple(ceil_div(instance.heads, option.serves) for option in instance.options)
    return OrderProgramme(instance, deadline, caps)


def _rivals(
    model: Programme, guests: list[frozenset[int]], i: int, x: dict[int, pulp.LpVariable]
) -> pulp.LpAffineExpression:
    """The number of other guests who can eat from the options that `x` picks."""
    y = []
    for j, options in enumerate(guests):
        if j != i and (shared := sorted(options & guests[i])):
            y.append(model.whole(1))
            for o in shared:
                model.require(y[-1] >= x[o])  # (2) and (8)
            model.require(y[-1] <= pulp.lpSum(x[o] for o in shared))  # (3) and (9)
    return pulp.lpSum(y)
