"""Of the orders that feed everyone with little to spare, the one nearest to the wanted mix."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from menusel.selection.instance import QUARTERS, Order, ceil_div
from menusel.selection.recommend import calls
from menusel.selection.recommend.mix_search import MixSearch, Rule
from menusel.selection.recommend.purchases import Purchases, Selection
from menusel.selection.recommend.wishes import Wishes
from menusel.selection.solver.deadline import Deadline, OutOfTimeError

NEAR_ENOUGH = 0.02
"""How far below the best match an order may fall, to be smaller or to need fewer plates."""
USUAL_SPARE = 0.05
WORTH_A_UNIT = 0.1
"""With no spare set, an order may have one unit more if that adds this much to the match."""

_GAP = 0.0005
_COST_GAP = 0.002
_TIE = 0.002
_ODD_SIZE = 0.01
"""The match that it is worth giving up to buy a dish as "5 large", not "4 large and 1 small"."""
_MANY_PLATES, _HELPINGS_A_PLATE = 5, 2.5
"""Where many named plates can be spared, so many helpings may change dish for each."""
_TRIES_FOR_FEWER_PLATES = 3

_purchases = lru_cache(16)(Purchases)


@dataclass(frozen=True)
class Aims:
    """`spare` is a share of the demand. With `fewer_plates`, named plates are worth avoiding.

    A mix that is only `assumed` gives way further to avoid them.
    """

    plated: bool = False
    spare: float | None = None
    budget: int | None = None
    fewer_plates: bool = False
    assumed: bool = False


def nearest(wishes: Wishes, aims: Aims, known: Order | None, deadline: Deadline) -> Order | None:
    """`known` is an order to start from. At the deadline the best so far is given, if any."""
    best = None
    with suppress(OutOfTimeError):
        for search, slack in _searches(wishes, deadline, plated=aims.plated):
            if known:
                search.consider(known)
            for selection in _Steps(search, aims, slack).improve():
                best = search.purchases.order(selection)
            if best:
                break
    return best


def cheapest(wishes: Wishes, deadline: Deadline, *, plated: bool, exact: bool) -> Order | None:
    """Whatever people would like, but with every choice honoured if that can be.

    Unless it is to be `exact`, a quick search's order will do.
    """
    best = None
    with suppress(OutOfTimeError):
        for search, _ in _searches(wishes, deadline, plated=plated, sparing_first=False):
            purchases = search.purchases
            costs, servings = purchases.costs, purchases.servings
            # Of equally cheap orders, the smallest.
            gains = -costs - servings / (1 + servings[purchases.shelves.ends - 1].sum())
            rate = (costs / np.maximum(1, servings))[purchases.shelves.ends - 1].min()
            gap = _COST_GAP * rate * wishes.instance.demand / QUARTERS
            if (found := search.most(gains, (), gap, insist=True)) is None:
                continue
            best = purchases.order(found)
            proven = search.exactly(gains, (), found, 0) if exact else None
            if proven is not None and costs[proven].sum() < costs[found].sum():
                best = purchases.order(proven)
            break
    return best


def _searches(
    wishes: Wishes, deadline: Deadline, *, plated: bool, sparing_first: bool = True
) -> Iterator[tuple[MixSearch, float]]:
    """Searches from the strictest down, each with the match that it may give up.

    Where limits bind, unwanted dishes come in, then choices go, and then plates are split.
    """
    crowds = [(wishes.eaters, False)]
    if plated:
        crowds = [(wishes.choosers, True), (wishes.eaters, True), *crowds]
    for groups, whole in dict.fromkeys(crowds):
        breaks_choices = plated and groups != wishes.choosers
        for sparing in (True, False) if sparing_first and wishes.last_resorts else (False,):
            purchases = _purchases(wishes, sparing=sparing)
            search = MixSearch(wishes, purchases, groups, deadline, whole=whole)
            yield search, 0 if breaks_choices else NEAR_ENOUGH - _GAP


class _Steps:
    """Each step keeps what the earlier ones won, as a rule, and yields a valid selection."""

    def __init__(self, search: MixSearch, aims: Aims, slack: float) -> None:
        self._search, self._aims, self._slack = search, aims, slack
        self._wishes, self._instance = search.wishes, search.wishes.instance
        self._purchases = purchases = search.purchases
        self._sizes, shelf = purchases.servings, purchases.shelves.shelf_of
        wanted = np.array([self._wishes.wanted[d] for d in purchases.dishes])
        self._matches = np.minimum(QUARTERS * self._sizes, wanted[shelf]) / self._instance.demand
        # A tie goes to the cheaper dish, and then to the earlier on the menu.
        options = [self._instance.options[d] for d in purchases.dishes]
        rates = [(option.price or 0) / option.serves for option in options]
        ranks = np.argsort(np.argsort(rates, kind="stable")) / len(rates)
        self._needed = ceil_div(self._instance.demand, QUARTERS)
        # Gains are in servings, since a solver overlooks what is very small.
        self._liking = self._needed * self._matches * (1 - _TIE * ranks[shelf])
        self._rules = [] if aims.budget is None else [Rule.at_most(purchases.costs, aims.budget)]

    def improve(self) -> Iterator[Selection]:
        if (smallest := self._lightest(self._sizes, insist=True)) is None:
            return
        yield smallest
        least, spare = self._size(smallest), self._aims.spare
        share = USUAL_SPARE if spare is None else spare
        most = least + int(share * self._instance.demand / QUARTERS + 1e-9)
        yield (best := self._best_liked(smallest, self._up_to(most)))
        if spare is None and (larger := self._with_a_unit_more(best, least, most)) is not None:
            self._rules.append(Rule(self._matches, self._match(best) + WORTH_A_UNIT))
            best, most = larger, self._size(larger)
        floor = self._match(best) - self._slack
        self._rules += [Rule.at_most(self._sizes, most), Rule(self._matches, floor)]
        odd_sizes = self._purchases.has_odd_size
        self._liking -= _ODD_SIZE * self._needed * odd_sizes
        weights = self._purchases.weights
        lightest = smallest if self._match(smallest) >= floor else best
        if weights is not self._sizes or self._size(lightest) > least:
            found = self._lightest(weights)
            lightest = lightest if found is None else found
        weight = min(weights[best].sum(), weights[lightest].sum())
        self._rules.append(Rule.at_most(weights, weight))
        if weight < weights[best].sum():
            best = self._best_liked(lightest, self._rules)
        elif odd_sizes[best].any():
            best = self._best_liked(best, self._rules)
        yield best
        if self._aims.fewer_plates:
            yield from self._with_fewer_plates(best)

    def _lightest(self, weights: np.ndarray, *, insist: bool = False) -> Selection | None:
        """Of selections that weigh the same, it leans to the best liked."""
        grain = max(1, np.gcd.reduce(weights.astype(np.int64)))
        gains = self._liking / self._needed / 4 - weights / grain
        return self._search.most(gains, self._rules, 0.7, insist=insist)

    def _best_liked(self, start: Selection, rules: list[Rule]) -> Selection:
        found = self._most_liked(rules)
        return start if found is None or self._liked(found) < self._liked(start) else found

    def _most_liked(self, rules: list[Rule]) -> Selection | None:
        gains = self._liking - _TIE / 100 * self._sizes
        return self._search.most(gains, rules, _GAP * self._needed)

    def _up_to(self, servings: int) -> list[Rule]:
        return [*self._rules, Rule.at_most(self._sizes, servings)]

    def _with_a_unit_more(self, best: Selection, least: int, most: int) -> Selection | None:
        """A much better match, which is over the smallest size by at most one of its own units."""
        if (goal := self._match(best) + WORTH_A_UNIT + 1e-5) > 1:
            return None
        options = self._instance.options
        units = {option.serves for option in options if least + option.serves > most}
        limit = math.inf
        for unit in sorted(units, reverse=True):
            if least + unit >= limit:
                continue
            found = self._most_liked(self._up_to(least + unit))
            if found is None or self._match(found) < goal:
                return None
            order, limit = self._purchases.order(found), self._size(found)
            if any(n and least + x.serves >= limit for n, x in zip(order, options, strict=True)):
                return found
        return None

    def _with_fewer_plates(self, best: Selection) -> Iterator[Selection]:
        """Tries to stock enough for the largest groups on plates to serve themselves."""
        gaps = calls.uncovered(self._wishes, self._purchases.order(best))
        for gap in gaps[:_TRIES_FOR_FEWER_PLATES]:
            if gap not in gaps:
                continue
            rules = [*self._eased_for(gap), Rule(self._search.held_of(gap.dishes), gap.demand)]
            if (other := self._most_liked(rules)) is not None:
                left = calls.uncovered(self._wishes, self._purchases.order(other))
                if sum(each.heads for each in left) < sum(each.heads for each in gaps):
                    gaps, self._rules = left, rules
                    yield other

    def _eased_for(self, gap: calls.Uncovered) -> list[Rule]:
        """The rules, asking for less of the match if it is with an assumed mix."""
        if not self._aims.assumed or gap.heads < _MANY_PLATES:
            return self._rules
        ease = _HELPINGS_A_PLATE * gap.heads / self._instance.heads
        return [
            Rule(rule.values, rule.least - ease) if rule.values is self._matches else rule
            for rule in self._rules
        ]

    def _liked(self, selection: Selection) -> float:
        return float(self._liking[selection].sum())

    def _size(self, selection: Selection) -> int:
        return int(self._sizes[selection].sum())

    def _match(self, selection: Selection) -> float:
        return float(self._matches[selection].sum())
