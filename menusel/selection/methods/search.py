"""The smallest buffet, by branching over covered sets on the options that can matter."""

from menusel.selection.instance import Instance, renumber
from menusel.selection.methods.branching import CoverSearch
from menusel.selection.methods.covers import Cover
from menusel.selection.solution import Found, joined
from menusel.selection.solver.deadline import Deadline, OutOfTimeError
from menusel.selection.solver.programme import OrderProgramme
from menusel.selection.structure import Options, linked_options, minimal_sets


def pessimistic(instance: Instance, deadline: Deadline) -> Found:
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
