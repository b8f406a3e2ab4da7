"""Of the orders that feed everyone with little to spare, the one nearest to the wanted mix."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import pulp

from menusel.selection.instance import QUARTERS, Order
from menusel.selection.recommend import buying, calls
from menusel.selection.recommend.mix_programme import MixSearch, Rule
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solver.deadline import Deadline, OutOfTimeError

NEAR_ENOUGH = 0.02
"""How far below the best match an order may fall, to be smaller or to need fewer plates."""

_GAP = 0.0002
_TRIES_FOR_FEWER_PLATES = 3


def nearest(
    wishes: Wishes,
    known: Order | None,
    deadline: Deadline,
    *,
    plated: bool,
    spare: float,
    budget: int | None = None,
) -> Order | None:
    """`known` feeds everyone, and is the smallest that does, or with a budget the cheapest.

    At the deadline the best order so far is given.
    """
    quick = buying.rounded_up(wishes)
    if quick and budget is not None and buying.cost(wishes.instance, quick) > budget:
        quick = None
    best = quick or known
    with suppress(OutOfTimeError):
        for search, slack in _searches(wishes, deadline, plated=plated):
            steps = _Steps(search, budget, slack)
            for order in steps.improve(known, quick, spare, plated=plated):
                best = order
            if steps.found:
                break
    return best


def cheapest(wishes: Wishes, deadline: Deadline, *, plated: bool) -> Order | None:
    """Whatever people would like, but with every choice honoured if that can be."""
    with suppress(OutOfTimeError):
        for groups in dict.fromkeys([wishes.choosers] * plated + [wishes.eaters]):
            search = MixSearch(wishes, groups, wishes.instance.caps, deadline, whole=plated)
            if order := search.least(lambda model: model.cost):
                return order
    return None


def best_buy(search: MixSearch, order: Order, rules: Sequence[Rule] = ()) -> Order:
    """At least as much of each dish, in its cheapest mix of sizes and then in the fewest units."""
    wishes = search.wishes
    if len(wishes.sizes) == len(order):
        return order
    options, stock = wishes.instance.options, wishes.stock(order)
    priced = [all(options[o].price is not None for o in sizes) for sizes in wishes.sizes.values()]
    prices = {
        o: (options[o].price or 0) if known else options[o].serves
        for sizes, known in zip(wishes.sizes.values(), priced, strict=True)
        for o in sizes
    }
    unit = 1 / (1 + sum(order))

    def keeps(d: int) -> Rule:
        return lambda model: model.held[d] >= stock[d]

    return (
        search.least(
            lambda model: pulp.lpSum(
                (price + unit) * model.units[o] for o, price in prices.items()
            ),
            [*rules, *map(keeps, wishes.sizes)],
        )
        or order
    )


def _searches(
    wishes: Wishes, deadline: Deadline, *, plated: bool
) -> Iterator[tuple[MixSearch, float]]:
    """From the strictest down: where limits bind, unwanted dishes come in before choices go."""
    for groups in dict.fromkeys([wishes.choosers] * plated + [wishes.eaters]):
        breaks_choices = plated and groups != wishes.choosers
        for caps in dict.fromkeys([buying.sensible_caps(wishes), wishes.instance.caps]):
            search = MixSearch(wishes, groups, caps, deadline, whole=plated)
            yield search, 0 if breaks_choices else NEAR_ENOUGH - _GAP


class _Steps:
    """Each step keeps what the earlier ones won, as a rule, and yields a valid order."""

    def __init__(self, search: MixSearch, budget: int | None, slack: float) -> None:
        self._search, self._budget, self._slack = search, budget, slack
        self._wishes, self._instance = search.wishes, search.wishes.instance
        self._rules: list[Rule] = [] if budget is None else [lambda model: model.cost <= budget]
        self.found = False

    def improve(
        self, known: Order | None, quick: Order | None, spare: float, *, plated: bool
    ) -> Iterator[Order]:
        instance = self._instance
        if (smallest := self._smallest(known, quick)) is None:
            return
        self.found = True
        most = instance.size(smallest) + int(spare * instance.demand / QUARTERS + 1e-9)
        self._rules.append(lambda model: model.size <= most)
        yield (order := self._best_match(smallest))
        floor = (self._wishes.match(order) - self._slack) * instance.demand - 1e-6
        self._rules.append(lambda model: model.matched >= floor)
        lightest = order
        if instance.objective == "cost" or instance.size(order) > instance.size(smallest):
            lightest = self._search.least(lambda model: model.weight, self._rules) or order
        weight = min(instance.weight(order), instance.weight(lightest))
        bounds = self._rules.copy()
        self._rules.append(lambda model: model.weight <= weight)
        if weight < instance.weight(order):
            yield (order := self._best_match(lightest))
        if not plated:
            yield (order := self._with_fewer_plates(order))
        yield best_buy(self._search, order, bounds)

    def _smallest(self, known: Order | None, quick: Order | None) -> Order | None:
        if known and self._fits(known) and self._search.feeds(known):
            if self._budget is None and self._instance.objective == "servings":
                return known
            quick = known
        found = self._search.least(lambda model: model.size, self._rules)
        orders = [order for order in (found, quick) if order and self._fits(order)]
        return min(orders, key=self._instance.size, default=None)

    def _fits(self, order: Order) -> bool:
        return all(units <= cap for units, cap in zip(order, self._search.caps, strict=True))

    def _best_match(self, start: Order) -> Order:
        found, match = self._most_matched(), self._wishes.match
        return found if found and match(found) >= match(start) - 1e-9 else start

    def _most_matched(self, *extra: Rule) -> Order | None:
        gap = _GAP * self._instance.demand
        return self._search.least(lambda model: -model.liked, [*self._rules, *extra], gap)

    def _with_fewer_plates(self, order: Order) -> Order:
        """Tries to stock enough for the largest groups on plates to serve themselves."""
        gaps = calls.uncovered(self._wishes, order)
        for gap in gaps[:_TRIES_FOR_FEWER_PLATES]:
            if gap in gaps and (other := self._most_matched(rule := _covers(gap))):
                left = calls.uncovered(self._wishes, other)
                if sum(each.heads for each in left) < sum(each.heads for each in gaps):
                    order, gaps = other, left
                    self._rules.append(rule)
        return order


def _covers(gap: calls.Uncovered) -> Rule:
    return lambda model: pulp.lpSum(model.held[d] for d in sorted(gap.dishes)) >= gap.demand
