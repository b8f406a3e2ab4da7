"""What an order costs, and orders that feed everyone and need no search for a good mix."""

from collections import Counter
from dataclasses import replace

from menusel.selection.instance import QUARTERS, Instance, Option, Order, ceil_div
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solve import solve
from menusel.selection.verify.consumption import is_valid

_GRACE = 0.5
_LAST_CHANCE = 60.0
"""Seconds past the time limit to look for a small order, and then for any order at all."""


def cost(instance: Instance, order: Order) -> int:
    """Hundredths. A size with no price counts for nothing."""
    return sum(n * (option.price or 0) for n, option in zip(order, instance.options, strict=True))


def limits_agree(instance: Instance) -> bool:
    """Whether each size's limits allow some number of units."""
    return all(map(Option.allows, instance.options, instance.caps))


def may_feed(instance: Instance) -> bool:
    """Whether the dishes' own limits leave enough for everyone. Variety is not considered."""
    return limits_agree(instance) and is_valid(instance, "optimistic", instance.caps)


def any_order(instance: Instance) -> Order | None:
    """An order that feeds everyone, for when time has run out. None if the limits allow none."""
    found = solve(replace(instance, objective="servings"), "optimistic", time_limit=_GRACE)
    if found.order is None and found.conflict is None:
        # With every option free, the first order that is found ends the search.
        free = tuple(replace(option, price=0) for option in instance.options)
        priceless = replace(instance, options=free, objective="cost")
        found = solve(priceless, "optimistic", time_limit=_LAST_CHANCE)
    return found.order


def units_for(option: Option, quarters: int) -> int:
    return ceil_div(quarters, QUARTERS * option.serves)


def best_value_first(wishes: Wishes, dish: int) -> list[int]:
    options = wishes.instance.options
    return sorted(
        wishes.sizes[dish],
        key=lambda o: ((options[o].price or 0) / options[o].serves, -options[o].serves),
    )


def rounded_up(wishes: Wishes) -> Order | None:
    """The wanted mix in whole plates and whole units, unless that breaks a limit."""
    instance, plated, owed = wishes.instance, Counter[int](), dict.fromkeys(wishes.sizes, 0.0)
    for group, shares in zip(wishes.eaters, wishes.shares, strict=True):
        if not shares:
            return None
        heads = {d: int(share * group.heads) for d, share in shares.items()}
        for d, share in shares.items():
            owed[d] += share * group.heads - heads[d]
        for _ in range(group.heads - sum(heads.values())):
            heads[d := max(shares, key=owed.__getitem__)] += 1
            owed[d] -= 1
        plated.update({d: n * group.portion for d, n in heads.items()})
    units = [option.raised(0) for option in instance.options]
    stock = wishes.stock(tuple(units))
    for d, amount in plated.items():
        o = max(best_value_first(wishes, d), key=lambda o: instance.options[o].at_most is None)
        more = units_for(instance.options[o], max(0, amount - stock[d]))
        units[o] = instance.options[o].raised(units[o] + more)
    return tuple(units) if instance.allows(tuple(units)) else None
