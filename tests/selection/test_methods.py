from dataclasses import replace
from random import Random

import pytest

from benchmarks import instances
from menusel.selection.instance import MODELS, Group, Instance, Option
from menusel.selection.methods import METHODS, Method, branching, hall
from menusel.selection.solution import Found
from menusel.selection.solve import MethodError, solve
from menusel.selection.solver.deadline import Deadline
from menusel.selection.structure import structure_of, wop_bound
from menusel.selection.verify.consumption import is_valid
from tests.selection import brute

FOREST = [{0}, {1}, {0, 1}, {0, 1, 2}, {3}]
CHAIN = [{0}, {0, 1}, {0, 1, 2, 3}]
SUITED = {
    "identical": {"sets": [{0, 1, 2}], "serves": (3, 4, 5), "portions": (2, 4)},
    "laminar": {"sets": FOREST, "serves": (2, 3, 4, 5), "portions": (2, 4, 4)},
    "pairs": {"serves": (1, 2, 2, 2)},
}
SOLVERS = [(name, model) for name, method in METHODS.items() for model in method.solvers]


def plain(serves, *groups):
    return Instance(tuple(map(Option, serves)), tuple(Group(frozenset(s), n) for s, n in groups))


@pytest.mark.parametrize(("name", "model"), SOLVERS)
def test_each_method_alone_matches_brute_force(name, model):
    """The solver is called bare, so that no fallback can cover for it."""
    for seed in range(60):
        instance = brute.random_instance(Random(seed), dishes=4, **SUITED.get(name, {}))
        found = METHODS[name].solvers[model](instance, Deadline(60))
        assert brute.valid(instance, model, found.order), seed
        assert instance.size(found.order) == found.bound == brute.least_valid(instance, model), seed


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("method", ["auto", "milp"])
def test_prices_limits_and_portions_match_brute_force(method, model):
    impossible = 0
    for seed in range(150):
        instance = brute.random_instance(Random(seed), limits=True, portions=(2, 4, 4, 6))
        found, best = solve(instance, model, method=method), brute.least_valid(instance, model)
        if best is None:
            impossible += 1
            assert found.order is None, seed
            assert found.conflict.limits, seed
        else:
            assert brute.within_limits(instance, found.order), seed
            assert brute.valid(instance, model, found.order), seed
            assert (instance.weight(found.order), found.lower_bound, found.proven) == (
                best,
                best,
                True,
            )
    assert 10 < impossible < 100


@pytest.mark.parametrize("patience", [0, 60])
def test_search_agrees_with_the_compact_model_past_the_reach_of_brute_force(patience, monkeypatch):
    monkeypatch.setattr(branching, "_PATIENCE", patience)
    for seed in range(12):
        for instance in (instances.crowd(seed, 80, 16), instances.unstructured(seed, 14, 8)):
            ours, compact = (solve(instance, "pessimistic", method=m) for m in ("search", "milp"))
            assert ours.proven
            assert compact.proven
            assert instance.size(ours.order) == instance.size(compact.order), seed


@pytest.mark.parametrize("rounds", [1, 8])
def test_the_cheapest_plated_order_is_that_of_the_full_flow(rounds, monkeypatch):
    cases = [replace(instances.crowd(seed, 300, 14), objective="cost") for seed in range(8)]
    monkeypatch.setattr(hall, "_FIRST_SETS", 0)
    monkeypatch.setattr(hall, "_WHOLE_ROUNDS", rounds)
    grown = [METHODS["milp"].solvers["optimistic"](case, Deadline(600)) for case in cases]
    monkeypatch.setattr(hall, "_RELAXED_ROUNDS", 0)
    for case, found in zip(cases, grown, strict=True):
        assert is_valid(case, "optimistic", found.order)
        flow = solve(case, "optimistic", time_limit=600)
        assert case.weight(found.order) == found.bound == flow.lower_bound


def test_laminar_agrees_with_the_compact_model_on_deep_forests():
    for seed in range(15):
        instance = instances.laminar(seed, 70, 12)
        for model in MODELS:
            ours, compact = (solve(instance, model, method=m) for m in ("laminar", "milp"))
            assert ours.lower_bound == instance.size(ours.order) == instance.size(compact.order), (
                seed
            )


def test_a_covered_set_may_need_two_dishes():
    triangle = plain([1, 1, 1], ({0, 1}, 1), ({1, 2}, 1), ({0, 2}, 1), ({0, 1, 2}, 20))
    assert triangle.size(solve(triangle, "pessimistic").order) == 35


def test_partition_uses_the_corrected_waste():
    assert solve(plain([3, 2], ({0, 1}, 1)), "optimistic", method="partition").order == (0, 1)


def test_partition_takes_sixteen_guests():
    instance = instances.unstructured(1, 16, 12)
    found = solve(instance, "optimistic", method="partition", time_limit=120)
    assert found.proven
    assert instance.size(found.order) == instance.size(solve(instance, "optimistic").order)


@pytest.mark.parametrize(
    ("method", "instance", "reason"),
    [
        ("partition", plain([2], ({0}, 17)), "at most 16 guests"),
        ("paper-milp", plain([2], ({0}, 1000)), "at most 150 guests"),
        ("pairs", plain([3], ({0}, 2)), "serve 1 or 2"),
        ("identical", plain([1, 1], ({0}, 1), ({1}, 1)), "the same dishes"),
        ("laminar", plain([1, 1, 1], ({0, 1}, 1), ({1, 2}, 1)), "share a dish"),
        ("laminar", replace(plain([1], ({0}, 1)), max_options=1), "no limits"),
        ("pairs", Instance((Option(1),), (Group(frozenset({0}), 1, 2),)), "portion of 1"),
        ("magic", plain([1], ({0}, 1)), "no method"),
    ],
)
def test_a_method_that_does_not_fit_is_refused_with_the_reason(method, instance, reason):
    with pytest.raises(MethodError, match=reason):
        solve(instance, "optimistic", method=method)


def test_auto_gives_each_independent_part_its_own_method():
    instance = plain(
        [2, 3, 1, 1, 1], ({0}, 3), ({1}, 1), ({2, 3}, 1), ({3, 4}, 1), ({2, 4}, 1), ({2, 3, 4}, 9)
    )
    assert solve(instance, "pessimistic").method == "identical+search"


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("method", ["auto", "milp", "paper-milp"])
def test_with_no_time_there_is_still_a_valid_order_and_no_false_proof(method, model):
    instance = instances.unstructured(10, 16, 9)
    found, best = solve(instance, model, method=method, time_limit=1e-9), solve(instance, model)
    assert is_valid(instance, model, found.order)
    assert found.lower_bound <= instance.size(best.order) < instance.size(found.order)
    assert not found.proven


def test_a_search_that_is_cut_short_at_any_point_keeps_a_true_bound(monkeypatch):
    instance = instances.unstructured(3, 16, 9)
    best = instance.size(solve(instance, "pessimistic").order)
    bounds = set()
    for looks in range(0, 120, 6):
        clock = iter([60.0] * looks)
        monkeypatch.setattr(Deadline, "left", property(lambda _, clock=clock: next(clock, 0.0)))
        found = solve(instance, "pessimistic")
        assert found.lower_bound <= best <= instance.size(found.order)
        bounds.add(found.lower_bound)
    assert len(bounds) > 2


def test_a_wrong_order_from_a_solver_is_never_passed_on(monkeypatch):
    monkeypatch.setitem(METHODS, "milp", Method({"pessimistic": lambda *_: Found((1, 1), 4)}))
    found = solve(plain([3, 1], ({0}, 3), ({0, 1}, 1)), "pessimistic", method="milp")
    assert (found.order, found.proven) == ((2, 0), False)


@pytest.mark.parametrize(
    ("sets", "structure"),
    [
        ([{0, 1}, {0, 1}], "identical"),
        (CHAIN, "chained"),
        (FOREST, "laminar"),
        ([{0, 1}, {1, 2}], "general"),
    ],
)
def test_structure_is_recognised(sets, structure):
    assert structure_of(plain([1] * 4, *((s, 1) for s in sets))) == structure


@pytest.mark.parametrize("sets", [[{0, 1, 2}], CHAIN, FOREST, [{0}, {1}, {2}, {0, 1, 2, 3}]])
def test_theorem_6_1_bounds_the_waste(sets):
    for seed in range(100):
        instance = brute.random_instance(Random(seed), sets=sets, dishes=4)
        plated, buffet = (instance.size(solve(instance, model).order) for model in MODELS)
        expected = {"identical": 1, "chained": 2, "laminar": (instance.heads + 4) / 4}
        assert 1 <= buffet / plated <= wop_bound(instance) == expected[structure_of(instance)]
