"""Sizes, limits and fallbacks of the recommended order, on small seeded events."""

from collections import Counter
from dataclasses import replace
from itertools import product
from random import Random

import pytest

from menusel.selection.instance import Group, Instance, Option
from menusel.selection.recommend import buying, open_buffet
from menusel.selection.recommend.open_buffet import Odds
from menusel.selection.recommend.search import Brief, recommend, within_budget
from menusel.selection.solve import solve
from menusel.selection.verify.consumption import is_valid
from tests.selection.test_recommend import small, valid_orders, without_choices

WAYS = [{}, {"plated": True}, {"odds": Odds()}]


def for_all(heads, *options, portion=4, objective="servings"):
    """Guests who eat anything, and like every dish as much."""
    group = Group(frozenset(range(len(options))), heads, portion)
    return without_choices(Instance(options, (group,), objective), (3,) * len(options))


def in_sizes(seed, dishes=3, most_heads=8):
    """Dishes in up to three sizes, whose prices have little to do with what they hold."""
    r, options, sizes, popularity = Random(seed), [], [], []
    for dish in range(dishes):
        serves = r.sample([1, 2, 3, 5, 8], r.randint(1, 3))
        sizes.append(range(len(options), len(options) + len(serves)))
        options += [Option(n, r.randint(3, 12) + r.randint(1, 3) * n, dish=dish) for n in serves]
        popularity += [r.choice([0, 1, 3, 5])] * len(serves)
    groups = tuple(
        Group(frozenset(o for dish in r.sample(sizes, n) for o in dish), r.randint(1, most_heads))
        for n in (1, 2, dishes // 2, dishes)
    )
    instance = Instance(tuple(options), groups, r.choice(["servings", "cost"]))
    return without_choices(instance, popularity)


def with_options(wishes, options, **changes):
    return replace(wishes, instance=replace(wishes.instance, options=tuple(options), **changes))


def test_one_large_is_bought_though_two_small_would_do_and_the_large_has_a_limit():
    wishes = for_all(4, Option(2, 1400, dish=0), Option(5, 1500, at_most=3, dish=0))
    assert recommend(Brief(wishes)).order == (0, 1)


@pytest.mark.parametrize("way", WAYS)
def test_limits_that_the_order_keeps_anyway_do_not_change_it(way):
    for seed in range(20):
        r, wishes = Random(seed), in_sizes(seed)
        order = recommend(Brief(wishes, **way)).order
        limited = [
            replace(
                option,
                at_least=r.choice([0, units]),
                at_most=r.choice([None, units + 1, units + 3]),
                minimum_order=r.choice([1, max(1, units)]),
            )
            for option, units in zip(wishes.instance.options, order, strict=True)
        ]
        variety = r.choice([None, wishes.instance.variety(order)])
        loose = with_options(wishes, limited, max_options=variety)
        assert recommend(Brief(loose, **way)).order == order, seed


@pytest.mark.parametrize("way", WAYS)
def test_no_other_mix_of_a_dishes_sizes_holds_as_much_for_less(way):
    for seed in range(20):
        r, wishes = Random(seed), in_sizes(seed)
        limits = [{}, {}, {"at_most": 2}, {"at_least": 1}, {"minimum_order": 3}]
        options = [replace(option, **r.choice(limits)) for option in wishes.instance.options]
        order = recommend(Brief(with_options(wishes, options), **way)).order
        for sizes in wishes.instance.dishes if order else ():
            dish = Instance(tuple(options[o] for o in sizes), ())
            bought = tuple(order[o] for o in sizes)
            held = dish.size(bought)
            mixes = product(*(range(held // option.serves + 4) for option in dish.options))
            enough = (mix for mix in mixes if dish.allows(mix) and dish.size(mix) >= held)
            assert buying.cost(dish, bought) == min(buying.cost(dish, mix) for mix in enough), seed


def test_with_no_spare_set_one_unit_more_is_allowed_for_a_much_better_mix():
    dinner = for_all(12, Option(8), Option(6))
    assert recommend(Brief(dinner)).order == (1, 1)
    assert recommend(Brief(dinner, spare=0.05)).order == (0, 2)
    assert recommend(Brief(for_all(24, Option(12), Option(12), Option(12)))).order == (1, 1, 1)
    assert sum(recommend(Brief(for_all(120, *[Option(10)] * 13))).order) == 12


@pytest.mark.parametrize("time_limit", [10, 1e-9])
@pytest.mark.parametrize("way", WAYS)
def test_with_nothing_to_start_from_an_order_is_found_if_there_is_one(way, time_limit):
    seen = Counter()
    for seed in range(40):
        r, wishes = Random(seed), small(seed)
        options = list(wishes.instance.options)
        o, fixed = r.randrange(len(options)), r.randint(0, 3)
        options[o] = replace(options[o], at_least=fixed, at_most=fixed)
        wishes = with_options(wishes, options)
        instance = wishes.instance
        order = recommend(Brief(wishes, time_limit=time_limit, **way)).order
        seen[possible := bool(valid_orders(instance))] += 1
        if possible:
            assert instance.allows(order), seed
            assert is_valid(instance, "optimistic", order), seed
        elif "odds" not in way:
            assert order is None, seed
    assert min(seen[True], seen[False]) >= 5


@pytest.mark.parametrize("way", WAYS)
def test_with_no_guests_the_order_is_the_least_that_the_limits_allow(way):
    options = Option(4, 10, at_least=1, minimum_order=3), Option(4, 10, minimum_order=2)
    brief = Brief(without_choices(Instance(options, ()), (3, 3)), **way)
    assert recommend(brief).order == (3, 0)
    picks, outcome = within_budget([brief], 29)
    assert (picks[0].order, outcome) == ((3, 0), "over")


@pytest.mark.parametrize("objective", ["servings", "cost"])
def test_free_dishes_are_not_piled_up(objective):
    package = for_all(80, *[Option(1, 0)] * 3, objective=objective)
    assert sorted(recommend(Brief(package)).order) == [26, 27, 27]


def test_canapes_by_the_dozen_are_shared_evenly():
    canapes = for_all(30, *[Option(12, 2400)] * 6, portion=4 * 12)
    assert recommend(Brief(canapes)).order == (5,) * 6


def test_a_long_menu_keeps_to_a_budget_that_only_the_cheapest_order_meets():
    for seed in range(6):
        wishes = in_sizes(seed, dishes=12, most_heads=60)
        instance = wishes.instance
        least = buying.cost(
            instance, solve(replace(instance, objective="cost"), "optimistic").order
        )
        matches = []
        for budget in (least, least * 11 // 10):
            (pick,), outcome = within_budget([Brief(wishes)], budget)
            assert outcome != "over", seed
            assert buying.cost(instance, pick.order) <= budget, seed
            assert is_valid(instance, "optimistic", pick.order), seed
            matches.append(wishes.match(pick.order))
        assert matches[0] <= matches[1] + 0.02, seed


def test_a_small_open_buffet_has_no_portion_that_it_could_do_without():
    for seed in range(8):
        r, odds = Random(seed), Odds()
        sets = [{0, 1, 2, 3}, {0, 1}, set(r.sample(range(4), 2))]
        heads = r.randint(10, 20), r.randint(1, 4), r.randint(1, 3)
        groups = tuple(map(Group, map(frozenset, sets), heads))
        wishes = without_choices(Instance((Option(1),) * 4, groups), r.choices([1, 3, 5], k=4))
        order = recommend(Brief(wishes, odds=odds)).order
        assert open_buffet.risk(wishes, order, odds).interval[0] <= 0.05, seed
        for o in (o for o, units in enumerate(order) if units):
            fewer = (*order[:o], order[o] - 1, *order[o + 1 :])
            as_good = wishes.match(fewer) >= wishes.match(order) - 0.02
            assert not as_good or open_buffet.risk(wishes, fewer, odds).chance > 0.035, seed


def test_of_two_amounts_at_one_price_the_larger_is_bought():
    small, large = Option(2, 12, dish=0), Option(4, 24, dish=0)
    assert recommend(Brief(for_all(6, small, large))).order == (1, 1)
    assert recommend(Brief(for_all(7, Option(3, 24, dish=0), large))).order == (0, 2)


def test_a_large_order_of_pizzas_has_few_odd_sizes():
    sizes = ((3, 13), (4, 16))
    options = [Option(serves, price, dish=dish) for dish in range(5) for serves, price in sizes]
    small = recommend(Brief(for_all(118, *options))).order[::2]
    assert sum(units > 0 for units in small) == 1


@pytest.mark.parametrize(("vegans", "spared"), [(2, False), (14, True)])
def test_an_assumed_mix_gives_way_to_spare_many_named_plates(vegans, spared):
    beef, cheese, dal = range(3)
    groups = (
        Group(frozenset({beef, cheese, dal}), 200),
        Group(frozenset({cheese, dal}), 40),
        Group(frozenset({dal}), vegans),
    )
    wishes = without_choices(Instance((Option(1),) * 3, groups), (9, 4, 0.5))
    assert recommend(Brief(wishes)).order[dal] < 40
    assert (recommend(Brief(wishes, assumed=True)).order[dal] >= 40 + vegans) == spared
