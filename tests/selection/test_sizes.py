"""Dishes in several sizes, and units that feed a fraction of a guest."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from menusel.selection.instance import MODELS, Group, Instance, Option
from menusel.selection.plates.aside import set_aside
from menusel.selection.sizes import cheapest_mix
from menusel.selection.solution import Conflict, Limit
from menusel.selection.solve import solve
from menusel.selection.verify.consumption import is_valid
from tests.selection import brute


def bill(instance, order):
    return sum(n * o.price for n, o in zip(order, instance.options, strict=True)), sum(order)


SCORES = {
    "spread": lambda i, order: sum(n**2 for n in brute.by_dish(i, order).values()),
    "cheapest": lambda i, order: bill(i, order)[0],
    "fewest": lambda i, order: len(brute.by_dish(i, order)),
}


def test_a_mix_is_the_cheapest_for_its_servings_and_then_has_the_fewest_units():
    for seed in range(60):
        options = brute.random_instance(Random(seed), limits=True).options
        instance = Instance(tuple(replace(o, price=o.price % 3, dish=0) for o in options), ())
        allowed = [o for o in product(range(13), repeat=3) if brute.within_limits(instance, o)]
        for servings in range(13):
            bills = [bill(instance, o) for o in allowed if instance.size(o) == servings]
            mix = cheapest_mix(instance, (0, 1, 2), servings)
            assert (mix and bill(instance, [mix[o] for o in range(3)])) == min(bills, default=None)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("rule", SCORES)
def test_orders_and_ties_count_a_dish_once_and_buy_it_cheaply(rule, model):
    for seed in range(40):
        instance = brute.with_sizes(Random(seed), limits=seed % 2, serves=(2, 3, 4))
        found, best = solve(instance, model, ties=rule), brute.least_valid(instance, model)
        if best is None:
            assert found.conflict, seed
            continue
        orders = brute.orders(instance)
        tied = (o for o in orders if brute.weight(instance, o) == best)
        scores = {o: SCORES[rule](instance, o) for o in tied if brute.valid(instance, model, o)}
        assert found.proven
        assert scores[found.order] == min(scores.values()), seed
        servings = brute.by_dish(instance, found.order)
        mixes = (bill(instance, o) for o in orders if brute.by_dish(instance, o) == servings)
        assert bill(instance, found.order) == min(mixes), seed


def test_plates_set_aside_may_come_from_any_size():
    for seed in range(30):
        r = Random(seed)
        instance = brute.with_sizes(r, limits=seed % 2, serves=(1, 2, 3), portions=(4, 4, 6))
        found = set_aside(instance, 1, *(solve(instance, m) for m in MODELS), ties="spread")
        best = brute.least(instance, lambda order, i=instance: brute.feeds_with_plates(i, order, 1))
        assert (found.order and instance.weight(found.order)) == best, seed
        if found.order:
            assert is_valid(instance, "pessimistic", found.order, found.plates)
            assert all(found.order[plate.option] for plate in found.plates)


@pytest.mark.parametrize("model", MODELS)
def test_two_sizes_are_one_dish_to_the_limit_on_dishes(model):
    options = (Option(8, 45, dish=0), Option(20, 90, dish=0), Option(1, 9))
    instance = Instance(options, (Group(frozenset({0, 1}), 48),), max_options=1)
    assert solve(instance, model).order == (1, 2, 0)
    apart = replace(instance, groups=(*instance.groups, Group(frozenset({2}))))
    assert solve(apart, model).conflict == Conflict((Limit("max_options"),), (0, 1))


@pytest.mark.parametrize("model", MODELS)
def test_pieces_are_exact(model):
    """Eight slices at three a head, counted in thirds of a serving."""
    eight = Instance((Option(8),), (Group(frozenset({0}), 8, 12),))
    assert solve(eight, model).order == (3,)
    for seed in range(25):
        instance = brute.random_instance(Random(seed), serves=(3, 6, 8, 8), portions=(12,))
        found = solve(instance, model, ties="spread")
        assert instance.size(found.order) == found.lower_bound == brute.least_valid(instance, model)
