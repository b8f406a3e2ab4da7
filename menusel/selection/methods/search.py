"""The smallest buffet, by branching over covered sets on the options that can matter."""

import math
from dataclasses import replace

from menusel.selection.instance import Instance, Option, renumber
from menusel.selection.methods.branching import CoverSearch
from menusel.selection.methods.covers import Cover
from menusel.selection.solution import Found, joined
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.solver.programme import OrderProgramme
from menusel.selection.structure import Options, linked_options, minimal_sets
from menusel.selection.sums import smallest_fill


def pessimistic(instance: Instance, deadline: Deadline) -> Found:
    """Dishes in several sizes are first tried in one, and then only those that this ordered."""
    if not instance.plain or len(instance.dishes) == len(instance.options):
        return _by_parts(instance, deadline)
    best = _in_one_size(instance, deadline)
    if best.order and not best.is_proven(instance):
        pairs = zip(instance.dishes, instance.servings(best.order), strict=True)
        used = [o for sizes, servings in pairs if servings for o in sizes]
        among_them = joined(instance, [(used, _by_parts(instance.only(used), deadline))])
        best = _better(instance, best, Found(among_them.order))
    if best.is_proven(instance):
        return best
    return _better(instance, best, _by_parts(instance, deadline))


def _better(instance: Instance, one: Found, other: Found) -> Found:
    lighter = min(one, other, key=lambda found: found.weight(instance))
    return Found(lighter.order, max(one.bound, other.bound))


def _in_one_size(instance: Instance, deadline: Deadline) -> Found:
    """Solves with each dish in the greatest unit that divides its sizes, and then buys that much.

    That gives a bound, which the sizes can nearly always meet, and spares branching between them.
    """
    units = (math.gcd(*(instance.options[o].serves for o in sizes)) for sizes in instance.dishes)
    firsts = instance.only([sizes[0] for sizes in instance.dishes])
    simple = replace(firsts, options=tuple(map(Option, units)))
    found = _by_parts(simple, deadline)
    if found.order is None:
        return found
    bought: dict[int, int] = {}
    for sizes, quarters in zip(instance.dishes, simple.stock(found.order), strict=True):
        bought |= smallest_fill(instance, sizes, quarters)
    return Found(tuple(bought.get(o, 0) for o in range(len(instance.options))), found.bound)


def _by_parts(instance: Instance, deadline: Deadline) -> Found:
    sets = minimal_sets(instance.demands)
    if instance.max_options is None:
        kept = _worth_ordering(instance, sets)
        parts = linked_options(options & kept for options in sets)
    else:
        parts = [list(range(len(instance.options)))]
    found = []
    for done, part in enumerate(parts):
        guarded = [inside for options in sets if (inside := renumber(options, part))]
        found.append(_search(instance.only(part), guarded, deadline.share(len(parts) - done)))
    return joined(instance, zip(parts, found, strict=True))


def _search(instance: Instance, guarded: list[Options], deadline: Deadline) -> Found:
    try:
        model = OrderProgramme(instance, deadline)
        if not guarded:
            return model.solve()
        outcome = CoverSearch(model, [Cover.unknown(options) for options in guarded]).run()
    except OutOfTimeError:
        return Found()
    return Found(model.order(outcome), round(outcome.bound), outcome.infeasible)


def _worth_ordering(instance: Instance, sets: list[Options]) -> Options:
    """The minimal groups' options, less each that another can replace at no loss."""
    useful = frozenset().union(*sets)
    if instance.limited:
        return useful
    eaters = {o: {options for options in instance.demands if o in options} for o in useful}
    helped = {o: eaters[o].intersection(sets) for o in useful}

    def replaces(new: int, old: int) -> bool:
        units, rest = divmod(instance.options[old].serves, instance.options[new].serves)
        no_dearer = not rest and units * instance.weights[new] <= instance.weights[old]
        return no_dearer and helped[new] == helped[old] and eaters[new] <= eaters[old]

    kept: list[int] = []
    for o in sorted(useful, key=lambda o: (len(eaters[o]), instance.options[o].serves, o)):
        if not any(replaces(other, o) for other in kept):
            kept.append(o)
    return frozenset(kept)
