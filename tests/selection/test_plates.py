"""Plates set aside at events too large for brute force, and with too little time."""

from dataclasses import replace
from itertools import pairwise

import pytest

from benchmarks import instances
from menusel.selection.instance import MODELS
from menusel.selection.plates import aside, search
from menusel.selection.solution import Found
from menusel.selection.solve import solve
from menusel.selection.solver.deadline import Deadline
from menusel.selection.verify.consumption import is_valid

NO_TIME = 1e-9


@pytest.fixture(autouse=True)
def unhurried_and_with_nothing_remembered(monkeypatch):
    monkeypatch.setattr(search, "_GRACE", 600)
    aside._results.cache_clear()


@pytest.fixture(scope="module")
def event():
    instance = instances.crowd(2, 1000, 25)
    return instance, *(solve(instance, model, time_limit=600) for model in MODELS)


def test_with_no_time_the_curve_still_falls_to_the_plated_order(event):
    instance, plated, buffet = event
    sizes = [instance.size(point.order) for point in aside.curve(*event, time_limit=NO_TIME)]
    assert (sizes[0], sizes[-1]) == (instance.size(buffet.order), instance.size(plated.order))
    assert len(sizes) > 2
    assert all(more >= fewer for more, fewer in pairwise(sizes))


def test_with_no_time_plates_still_save_and_each_is_needed(event):
    instance, plated, buffet = event
    found = aside.set_aside(instance, 50, plated, buffet, time_limit=NO_TIME, ties="spread")
    assert instance.size(found.order) == 1000 < instance.size(buffet.order) / 2
    assert is_valid(instance, "pessimistic", found.order, found.plates)
    for k, plate in enumerate(found.plates):
        fewer = [*found.plates[:k], plate._replace(heads=plate.heads - 1), *found.plates[k + 1 :]]
        assert not is_valid(instance, "pessimistic", found.order, fewer)


def test_a_hurried_search_with_more_plates_keeps_a_better_order_with_fewer(event):
    instance, plated, buffet = event
    hurried = aside.set_aside(instance, 6, plated, buffet, time_limit=NO_TIME)
    patient = aside.set_aside(instance, 5, plated, buffet, time_limit=600)
    again = aside.set_aside(instance, 6, plated, buffet, time_limit=NO_TIME)
    assert instance.size(again.order) == instance.size(patient.order) < instance.size(hurried.order)


@pytest.mark.parametrize("objective", ["servings", "cost"])
def test_the_loose_search_never_claims_more_than_the_exact_one_proves(objective):
    for seed in range(6):
        instance = replace(instances.unstructured(seed, 9, 6), objective=objective)
        loose = search._search_loosely(instance, 3, Found(), Deadline(600))
        exact = search._search_exactly(instance, 3, Found(), Deadline(600))
        assert 0 < loose.bound <= exact.bound == exact.weight(instance) <= loose.weight(instance)
