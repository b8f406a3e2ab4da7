"""Who is handed which dish of an order."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import pulp

from menusel.selection.instance import Group, ceil_div
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.solver.programme import Programme
from menusel.selection.verify.consumption import Eaten, Servery, Stock

_SECONDS = 5.0
_NODES = 200
_CHOSEN, _WHOLE, _RESERVED, _DIFFERENT, _LIKED = 1000, 100, 10, 3, 1
"""What counts in a plate, once as many as possible are fed."""


def plate_up(wishes: Wishes, groups: Sequence[Group], stock: Stock) -> Eaten:
    """Quarters by want and dish. `groups` has the heads of each want who are to be served.

    As many eat as can. Then choices are honoured, then each helping is of one dish, and then the
    helpings on a plate are of different dishes.
    """
    pairs = list(zip(groups, wishes.wants, strict=True))
    single = [Group(x.options, x.heads * w.helpings, x.portion // w.helpings) for x, w in pairs]
    servery = Servery(single, stock)
    plain = servery.best_service()
    if not plain:
        return plain
    total = sum(plain.values())
    # Where every choice can be honoured, the other dishes need not be weighed for those guests.
    if sum((narrowed := _held_to_choices(wishes, servery)).best_service().values()) == total:
        servery = narrowed
    with suppress(OutOfTimeError):
        whole = _whole_plates(wishes, servery, total)
        if sum((tidy := _completed(wishes, servery, whole)).values()) == total:
            return tidy
    honoured = _completed(wishes, servery, {})
    return honoured if sum(honoured.values()) == total else plain


def after(servery: Servery, handed: Eaten) -> Servery:
    """The guests and the food that are left once some guests have their plates."""
    groups, stock, had = list(servery.groups), list(servery.stock), Counter[int]()
    for (w, d), amount in handed.items():
        had[w] += amount
        stock[d] -= amount
    for w, amount in had.items():
        groups[w] = replace(groups[w], heads=groups[w].heads - amount // groups[w].portion)
    return Servery(groups, stock)


def _held_to_choices(wishes: Wishes, servery: Servery) -> Servery:
    pairs = zip(servery.groups, wishes.choosers, strict=True)
    return Servery([replace(x, options=chooser.options) for x, chooser in pairs], servery.stock)


def _completed(wishes: Wishes, servery: Servery, whole: Eaten) -> Eaten:
    """Whole plates and a share of the rest for the others, within their choices if that will do."""
    rest = after(servery, whole)
    services = _held_to_choices(wishes, rest).best_service(), rest.best_service()
    return dict(Counter(whole) + Counter(max(services, key=lambda eaten: sum(eaten.values()))))


def _whole_plates(wishes: Wishes, servery: Servery, total: int) -> Eaten:
    model, groups = Programme(Deadline(_SECONDS)), servery.groups
    portions = {group.portion for group in groups if group.heads}
    uneven = len(portions) > 1 or any(amount % min(portions) for amount in servery.stock)
    plates, merits = {}, []
    drawn: dict[int, list[pulp.LpAffineExpression]] = {d: [] for d in sorted(servery.stocked)}
    for w, group in enumerate(groups):
        eats = []
        for d in sorted(group.options & servery.stocked) if group.heads else ():
            plates[w, d] = model.whole(group.heads)
            eats.append(group.portion * plates[w, d] + (model.amount() if uneven else 0))
            drawn[d].append(eats[-1])
            merits.append(_merit(wishes, w, d) * plates[w, d])
            if (helpings := wishes.wants[w].helpings) > 1:
                # No more than a fair share of each plate is of this dish.
                share = ceil_div(helpings, len(group.options & servery.stocked))
                varied = model.whole(share * group.heads // helpings)
                model.require(varied <= plates[w, d])
                merits.append(_DIFFERENT * varied)
        if eats:
            model.require(pulp.lpSum(eats) <= group.demand)
    for d, amounts in drawn.items():
        if amounts:
            model.require(pulp.lpSum(amounts) <= servery.stock[d])
    model.require(pulp.lpSum(amount for amounts in drawn.values() for amount in amounts) >= total)
    model.aim(-pulp.lpSum(merits))
    outcome = model.minimise(_NODES)
    if outcome.values is None:
        return {}
    return {(w, d): groups[w].portion * outcome.whole(n) for (w, d), n in plates.items()}


def _merit(wishes: Wishes, w: int, d: int) -> int:
    want = wishes.wants[w]
    return (
        _WHOLE
        + _CHOSEN * (want.chosen and d in want.options)
        + _RESERVED * (d in wishes.reserved)
        + _LIKED * (d in wishes.shares[w])
    )
