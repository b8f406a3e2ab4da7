from collections import Counter
from itertools import product
from operator import sub
from random import Random

import pytest

from benchmarks import instances
from menusel.selection.instance import MODELS, Group, Instance, Option
from menusel.selection.methods.paper_milp import certifies
from menusel.selection.solve import solve
from menusel.selection.solver.deadline import Deadline
from menusel.selection.verify.audit import audit, repair
from menusel.selection.verify.chance import Trouble, simulate
from menusel.selection.verify.consumption import Servery, after_plates, is_valid
from menusel.selection.verify.queues import plated_service, typical_service, worst_queue
from tests.selection import brute

PIZZA = Instance((Option(3), Option(1)), (Group(frozenset({0}), 3), Group(frozenset({0, 1}))))


def cases(count, portions=(2, 4, 4, 6)):
    for seed in range(count):
        r = Random(seed)
        instance = brute.random_instance(r, portions=portions)
        yield instance, tuple(r.choice((0, 1, 1, 2, 3)) for _ in instance.options)


def test_lambda_gamma_and_validity_match_every_queue():
    for instance, order in cases(200):
        guests, stock = brute.guests_of(instance), brute.stock_of(instance, order)
        found = audit(instance, order)
        assert found.at_best == brute.eaten(guests, stock, max)
        assert found.at_worst == (brute.eaten(guests, stock, min),) * 2
        for model in MODELS:
            assert is_valid(instance, model, order) == brute.valid(instance, model, order)


def test_rho_is_the_most_that_the_others_can_take():
    for instance, order in cases(80):
        for group, risk in zip(instance.groups, audit(instance, order).risks, strict=True):
            others = list(brute.guests_of(instance))
            others.remove((group.options, group.portion))
            own = [n * (o in group.options) for o, n in enumerate(brute.stock_of(instance, order))]
            assert (risk.stock, risk.rivals) == (sum(own), brute.eaten(others, own, max))
            assert risk.at_risk == (risk.stock - risk.rivals < group.portion)


def test_a_covered_set_holds_enough_for_all_who_eat_from_it():
    for instance, order in cases(80):
        for group, risk in zip(instance.groups, audit(instance, order).risks, strict=True):
            demand = sum(other.demand for other in instance.groups if other.options & risk.covered)
            assert risk.covered <= group.options
            assert sum(instance.stock(order)[o] for o in risk.covered) >= demand


def test_the_papers_ilp_certifies_the_guests_that_the_flow_does():
    for instance, order in cases(40, portions=(4,)):
        risks = audit(instance, order).risks
        safe = [
            not r.at_risk
            for g, r in zip(instance.groups, risks, strict=True)
            for _ in range(g.heads)
        ]
        assert [certifies(instance, order, i, Deadline(60)) for i in range(len(safe))] == safe


def test_the_worst_queue_could_happen_and_starves_just_those_at_risk():
    for instance, order in cases(80):
        for g, risk in enumerate(audit(instance, order).risks):
            queue, left = worst_queue(after_plates(instance, order), g), list(instance.stock(order))
            for group, o, amount in queue.ahead + queue.last:
                if o is None:
                    assert not any(left[k] for k in instance.groups[group].options)
                else:
                    assert o in instance.groups[group].options
                    left[o] -= amount
            assert min(left) >= 0
            assert sum(turn.amount for turn in queue.ahead + queue.last) == instance.demand
            assert (queue.last[-1].option is None) == risk.at_risk


def test_gamma_is_given_as_bounds_when_time_runs_out():
    instance = instances.unstructured(1, 30, 12)
    order = solve(instance, "optimistic").order
    (low, high), (exact, _) = audit(instance, order, 1e-9).at_worst, audit(instance, order).at_worst
    assert low < exact <= high


@pytest.mark.parametrize("model", MODELS)
def test_a_repair_is_the_smallest_addition(model):
    for instance, order in cases(50):
        mended = repair(instance, model, order).order
        larger = (tuple(map(max, order, other)) for other in brute.orders(instance))
        assert mended == tuple(map(max, order, mended))
        assert instance.size(mended) == min(
            instance.size(other) for other in set(larger) if brute.valid(instance, model, other)
        )


def limited_cases(count):
    for seed in range(count):
        r = Random(seed)
        instance = brute.with_sizes(r, limits=True, serves=(2, 3, 4))
        yield instance, tuple(r.choice((0, 0, 1, 2)) for _ in instance.options)


def valid_orders(instance, model):
    allowed = (o for o in product(range(5), repeat=4) if brute.within_limits(instance, o))
    return [order for order in allowed if is_valid(instance, model, order)]


@pytest.mark.parametrize("model", MODELS)
def test_a_repair_adds_the_least_that_the_limits_allow(model):
    repaired = 0
    for instance, order in limited_cases(25):
        if brute.within_limits(instance, order):
            valid, mended = valid_orders(instance, model), repair(instance, model, order).order
            larger = [instance.size(o) for o in valid if min(map(sub, o, order)) >= 0]
            assert (mended and instance.size(mended)) == min(larger, default=None)
            assert mended is None or mended in valid
            repaired += mended not in (None, order)
    assert repaired


def test_a_repair_reaches_the_minimum_order_and_adds_no_dish_past_the_limit():
    groups = (Group(frozenset({0, 1}), 5),)
    assert repair(
        Instance((Option(1, minimum_order=9), Option(9)), groups), "optimistic", (2, 0)
    ).order == (9, 0)
    one_dish = Instance((Option(4), Option(1)), groups, max_options=1)
    assert repair(one_dish, "optimistic", (1, 0)).order == (2, 0)


@pytest.mark.parametrize(
    ("model", "service"), [("optimistic", plated_service), ("pessimistic", typical_service)]
)
def test_a_service_feeds_everyone_from_their_own_dishes(model, service):
    for instance, _ in cases(60):
        order = solve(instance, model).order
        had, taken = Counter(), Counter()
        for (g, o), amount in service(after_plates(instance, order)).items():
            assert o in instance.groups[g].options
            had[g] += amount
            taken[o] += amount
        assert had == Counter({g: group.demand for g, group in enumerate(instance.groups)})
        assert all(taken[o] <= stock for o, stock in enumerate(instance.stock(order)))


def test_no_plate_is_split_between_dishes_if_that_can_be_helped():
    both = frozenset({0, 1})
    groups = [Group(frozenset({0}), 1, 2), Group(both, 2, 4), Group(both, 1, 2)]
    assert plated_service(Servery(groups, [8, 4])) == {(0, 0): 2, (1, 0): 4, (1, 1): 4, (2, 0): 2}


def test_the_simulated_chance_is_near_the_true_one_and_repeats():
    """Sam must not be last, 3 in 4, and must pick the pizza, 1 in 2."""
    found = simulate(after_plates(PIZZA, (1, 1)))
    assert found.interval[0] < 3 / 8 < found.interval[1]
    assert found.bad_by_group == (found.bad, 0)
    assert found == simulate(after_plates(PIZZA, (1, 1)))


def test_no_random_queue_goes_wrong_at_a_valid_buffet():
    for instance, _ in cases(20):
        assert simulate(after_plates(instance, solve(instance, "pessimistic").order), 200).bad == 0


def test_seeing_no_trouble_is_not_given_as_certainty():
    assert Trouble(2000, 0, ()).interval[1] == pytest.approx(0.0019, abs=1e-4)
