"""Ties, plates set aside, and the reasons when limits cannot be met."""

from dataclasses import replace
from random import Random

import pytest

from benchmarks import instances
from menusel.selection.instance import MODELS, Group, Instance, Option
from menusel.selection.plates.aside import curve, set_aside
from menusel.selection.solution import Conflict, Limit
from menusel.selection.solve import solve
from menusel.selection.verify.consumption import is_valid
from tests.selection import brute

SCORES = {
    "spread": lambda pairs: sum((n * option.serves) ** 2 for n, option in pairs),
    "cheapest": lambda pairs: sum(n * option.price for n, option in pairs),
    "fewest": lambda pairs: sum(n > 0 for n, _ in pairs),
}


def both(instance):
    return [solve(instance, model) for model in MODELS]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("rule", SCORES)
def test_ties_go_to_the_best_of_all_the_smallest_orders(rule, model):
    for seed in range(80):
        instance = brute.random_instance(Random(seed), limits=seed % 2)
        if (best := brute.least_valid(instance, model)) is None:
            continue
        tied = [o for o in brute.orders(instance) if brute.weight(instance, o) == best]
        scores = {
            order: SCORES[rule](zip(order, instance.options, strict=True))
            for order in tied
            if brute.valid(instance, model, order)
        }
        assert scores[solve(instance, model, ties=rule).order] == min(scores.values()), seed


def test_a_plated_wedding_is_not_all_lentils():
    guests = (Group(frozenset({0}), 5), Group(frozenset({0, 1}), 145))
    assert solve(Instance((Option(1), Option(1)), guests), "optimistic", ties="spread").order == (
        75,
        75,
    )


def test_a_large_and_mostly_vegetarian_crowd_is_spread_too():
    guests = (Group(frozenset(range(4)), 600), Group(frozenset(range(14)), 400))
    order = solve(Instance((Option(1),) * 14, guests), "optimistic", ties="spread").order
    assert sum(order) == 1000
    assert 30 <= min(order) <= max(order) <= 170


@pytest.mark.parametrize("rule", SCORES)
def test_ties_keep_the_minimum_and_repeat_on_a_long_menu(rule):
    instance = instances.crowd(2, 150, 25)
    for model in MODELS:
        first, second = (solve(instance, model, ties=rule, time_limit=100).order for _ in range(2))
        assert first == second
        assert instance.size(first) == instance.size(solve(instance, model).order)


@pytest.mark.parametrize("most", [1, 2])
@pytest.mark.parametrize("together", [False, True], ids=["plain", "counts, portions and limits"])
def test_plates_set_aside_match_brute_force(together, most):
    saved = 0
    for seed in range(70):
        instance = brute.random_instance(
            Random(seed), limits=together, portions=(2, 4, 6) if together else (4,)
        )
        plated, buffet = both(instance)
        found = set_aside(instance, most, plated, buffet, ties="spread")
        best = brute.least(
            instance, lambda order, i=instance: brute.feeds_with_plates(i, order, most)
        )
        if best is None:
            assert found.order is None, seed
            assert found.conflict, seed
            continue
        assert (instance.weight(found.order), found.proven) == (best, True), seed
        assert sum(plate.heads for plate in found.plates) <= most
        assert brute.within_limits(instance, found.order)
        assert is_valid(instance, "pessimistic", found.order, found.plates)
        saved += buffet.order is None or best < instance.weight(buffet.order)
    assert saved > 5


def test_no_plates_is_the_buffet_and_a_plate_each_is_plated():
    instance = instances.crowd(1, 40, 10)
    plated, buffet = both(instance)
    assert set_aside(instance, 0, plated, buffet).order == buffet.order
    assert instance.size(set_aside(instance, 40, plated, buffet).order) == instance.size(
        plated.order
    )
    assert instance.size(buffet.order) > instance.size(plated.order)


def test_only_the_plates_that_are_needed_are_set_aside():
    guests = (Group(frozenset({0})), Group(frozenset({1})), Group(frozenset({0, 1}), 20))
    instance = Instance((Option(1), Option(1)), guests)
    assert sum(plate.heads for plate in set_aside(instance, 9, *both(instance)).plates) <= 2


def test_the_curve_falls_from_the_buffet_to_plated_through_true_minima():
    instance = instances.crowd(1, 40, 10)
    plated, buffet = both(instance)
    points = curve(instance, plated, buffet, time_limit=300)
    sizes = [instance.size(point.order) for point in points]
    assert (sizes[0], sizes[-1]) == (instance.size(buffet.order), instance.size(plated.order))
    assert sizes == [
        instance.size(set_aside(instance, p.plates, plated, buffet).order) for p in points
    ]


def test_a_conflict_names_only_the_limit_and_the_guests_at_fault():
    options = (Option(2, at_most=1), Option(1, at_most=50), Option(1, at_least=1))
    groups = (Group(frozenset({0, 1, 2}), 9), Group(frozenset({0}), 3))
    found = solve(Instance(options, groups), "optimistic")
    assert found.conflict == Conflict((Limit("at_most", 0),), (1,))


def test_a_conflict_with_the_number_of_dishes_names_the_guests_who_differ():
    groups = tuple(Group(frozenset(options)) for options in ({0}, {0, 1}, {1}))
    instance = replace(Instance((Option(1), Option(1)), groups), max_options=1)
    assert solve(instance, "pessimistic").conflict == Conflict((Limit("max_options"),), (0, 2))
