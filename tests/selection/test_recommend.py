"""The recommended order against brute force, on small seeded events."""

from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import product
from random import Random

import pytest

from menusel.selection.instance import Group, Instance, Option
from menusel.selection.recommend import buying, calls, open_buffet
from menusel.selection.recommend.open_buffet import Odds
from menusel.selection.recommend.plating import plate_up
from menusel.selection.recommend.search import Brief, recommend, within_budget
from menusel.selection.recommend.wishes import Want, Wishes
from menusel.selection.solve import solve
from menusel.selection.verify.chance import simulate
from menusel.selection.verify.consumption import Servery, is_valid


def without_choices(instance, popularity):
    wants = (Want(g, x.heads, x.options, kind=g) for g, x in enumerate(instance.groups))
    return Wishes(instance, tuple(popularity), tuple(wants))


def small(seed, *, sizes=True, least_popularity=0):
    """Portions, sizes and limits together."""
    r, options, dishes, popularity = Random(seed), [], [], []
    for dish in range(3):
        serves = r.sample([1, 2, 3], r.choice([1, 1, 2]) if sizes else 1)
        dishes.append(range(len(options), len(options) + len(serves)))
        popularity += [r.randint(least_popularity, 5)] * len(serves)
        for size in serves:
            limits = r.choice([{}, {}, {}, {"at_most": 2}, {"at_least": 1}, {"minimum_order": 2}])
            options.append(Option(size, r.randint(2, 5) * size, dish=dish, **limits))
    groups = [
        Group(
            frozenset(
                o for dish in r.choice([dishes[:eats], r.sample(dishes, eats)]) for o in dish
            ),
            r.randint(1, 3),
            r.choice([4, 4, 2, 6]),
        )
        for eats in (1, 2, 3)
    ]
    objective, variety = r.choice(["servings", "cost"]), r.choice([None, None, 2])
    return without_choices(Instance(tuple(options), tuple(groups), objective, variety), popularity)


def brief(wishes, **options):
    return Brief(wishes, solve(wishes.instance, "optimistic").order, **options)


def everyone_eats(groups, stock, found):
    """Plays out every queue within each call, and every way of filling each plate."""
    heads, stock = [group.heads for group in groups], list(stock)
    for w, group in enumerate(groups):
        plates = {d: amount for (want, d), amount in found.plates.items() if want == w}
        assert plates.keys() <= group.options
        assert sum(plates.values()) % group.portion == 0
        heads[w] -= sum(plates.values()) // group.portion
        for d, amount in plates.items():
            stock[d] -= amount

    def fillings(options, hunger, left):
        after = {left}
        for _ in range(hunger):
            if any(not any(state[d] for d in options) for state in after):
                return None
            after = {(*s[:d], s[d] - 1, *s[d + 1 :]) for s in after for d in options if s[d]}
        return after

    @cache
    def play(waiting, left):
        present = [w for w, count in enumerate(waiting) if count]
        for w in [w for w in present if w in found.first] or present:
            rest = (*waiting[:w], waiting[w] - 1, *waiting[w + 1 :])
            after = fillings(groups[w].options, groups[w].portion, left)
            if after is None or not all(play(rest, state) for state in after):
                return False
        return True

    return min(stock) >= 0 and min(heads) >= 0 and play(tuple(heads), tuple(stock))


def valid_orders(instance):
    orders = product(*(range(cap + 1) for cap in instance.caps))
    return [o for o in orders if instance.allows(o) and is_valid(instance, "optimistic", o)]


def test_with_special_diets_first_everyone_eats_in_every_queue_whatever_they_pick():
    seen = Counter()
    for seed in range(60):
        asked = brief(wishes := small(seed))
        order = recommend(asked).order
        assert (order is None) == (asked.smallest is None), seed
        for each in {order, asked.smallest} - {None}:
            (found,) = calls.arrange([(wishes, each)])
            assert wishes.instance.allows(each), seed
            assert everyone_eats(wishes.eaters, wishes.stock(each), found), seed
            assert calls.feeds_everyone(wishes, each, found), seed
            seen.update(calls=bool(found.first), plates=bool(found.plates))
    assert seen["calls"] >= 30
    assert seen["plates"]


def test_named_plates_make_any_order_sure_that_would_do_if_plated():
    plates = 0
    for seed in range(150):
        r, sets = Random(seed), [{0}, {0, 1}, {1, 2}, {0, 1, 2, 3}]
        groups = tuple(Group(frozenset(s), r.randint(1, 2), r.choice([4, 4, 2, 6])) for s in sets)
        quarters = Counter()
        for group in groups:
            quarters.update({r.choice(sorted(group.options)): group.demand})
        wishes = without_choices(Instance((Option(1),) * 4, groups), (3,) * 4)
        order = tuple(-(-quarters[d] // 4) for d in range(4))
        (found,) = calls.arrange([(wishes, order)])
        assert everyone_eats(groups, wishes.stock(order), found), seed
        plates += bool(found.plates)
    assert plates >= 30


def test_the_check_agrees_with_every_queue_for_any_order_and_any_call():
    verdicts = Counter()
    for seed in range(200):
        r, wishes = Random(seed), small(seed)
        order = tuple(r.randint(0, 3) for _ in wishes.instance.options)
        first = frozenset(w for w in range(len(wishes.wants)) if r.random() < 0.4)
        found = calls.Calls(first, {})
        verdicts[sure := calls.feeds_everyone(wishes, order, found)] += 1
        assert sure == everyone_eats(wishes.eaters, wishes.stock(order), found), seed
        if is_valid(wishes.instance, "optimistic", order):
            (found,) = calls.arrange([(wishes, order)])
            assert everyone_eats(wishes.eaters, wishes.stock(order), found), seed
    assert min(verdicts[True], verdicts[False]) >= 30


def test_one_call_serves_every_course_of_a_meal():
    def course(first, second):
        groups = (Group(frozenset(first)), Group(frozenset(second)), Group(frozenset({0, 1})))
        return without_choices(Instance((Option(1), Option(1)), groups), (3, 3))

    tables = [(course({0}, {0, 1}), (1, 2)), (course({0, 1}, {0}), (1, 2))]
    found = calls.arrange(tables)
    assert found[0].first == found[1].first
    for (wishes, order), arranged in zip(tables, found, strict=True):
        assert everyone_eats(wishes.eaters, wishes.stock(order), arranged)


def test_it_is_the_lightest_order_within_reach_of_the_best_match():
    for seed in range(40):
        wishes = small(seed, sizes=False, least_popularity=1)
        instance = wishes.instance
        if orders := valid_orders(instance):
            most = min(map(instance.size, orders)) + 0.3 * instance.demand / 4
            orders = [order for order in orders if instance.size(order) <= most]
            best = max(map(wishes.match, orders))
            near = [order for order in orders if wishes.match(order) >= best - 0.02]
            order = recommend(brief(wishes, spare=0.3)).order
            assert order in near, seed
            assert instance.weight(order) == min(map(instance.weight, near)), seed


def test_plated_every_choice_is_honoured_with_one_whole_dish():
    for seed in range(60):
        r, wishes = Random(seed), small(seed)
        options = tuple(replace(option, at_most=None) for option in wishes.instance.options)
        instance = replace(wishes.instance, options=options, max_options=None)
        wants = tuple(
            Want(
                g,
                1,
                frozenset(instance.sizes_of[r.choice(sorted(group.options))]),
                r.random() < 0.6,
            )
            for g, group in enumerate(instance.groups)
            for _ in range(group.heads)
        )
        wishes = replace(wishes, instance=instance, wants=wants)
        order = recommend(brief(wishes, plated=True)).order
        plates = plate_up(wishes, wishes.eaters, wishes.stock(order))
        assert sorted(w for w, _ in plates) == list(range(len(wants))), seed
        for (w, d), amount in plates.items():
            assert amount == wishes.eaters[w].portion, seed
            assert d in wishes.choosers[w].options, seed


@pytest.mark.parametrize("way", [{}, {"plated": True}, {"odds": Odds()}])
def test_with_no_time_there_is_still_a_valid_order(way):
    for seed in range(30):
        asked = brief(wishes := small(seed), time_limit=1e-9, **way)
        if asked.smallest:
            pick = recommend(asked)
            assert pick.hurried
            assert wishes.instance.allows(pick.order), seed
            assert is_valid(wishes.instance, "optimistic", pick.order), seed


def test_a_budget_is_met_if_any_order_meets_it_and_otherwise_the_cheapest_is_given():
    outcomes = Counter()
    for seed in range(0, 50, 2):
        briefs = [brief(small(seed + k, sizes=False)) for k in range(2)]
        if all(each.smallest for each in briefs):
            instances = [each.wishes.instance for each in briefs]
            least = sum(min(buying.cost(x, o) for o in valid_orders(x)) for x in instances)
            for budget in (least - 1, least, least + 3):
                picks, outcome = within_budget(briefs, budget)
                spent = sum(map(buying.cost, instances, (pick.order for pick in picks)))
                assert least <= spent <= max(least, budget), seed
                assert (outcome == "over") == (budget < least), seed
                outcomes[outcome] += 1
    assert outcomes.keys() == {"over", "trimmed", "within"}


def test_two_half_trays_are_never_bought_where_a_full_one_is_cheaper():
    trays = Option(8, 3000, dish=0), Option(18, 5500, dish=0)
    wishes = without_choices(Instance(trays, (Group(frozenset({0, 1}), 300),)), (3, 3))
    assert recommend(brief(wishes)).order == (0, 17)


def test_a_dish_of_popularity_0_is_only_for_those_with_nothing_else():
    groups = Group(frozenset({0, 1}), 21), Group(frozenset({1}), 1)
    wishes = without_choices(Instance((Option(10), Option(1)), groups), (3, 0))
    assert recommend(brief(wishes)).order == (3, 1)


def test_the_simulation_picks_by_popularity_and_allows_for_turnout():
    groups = Group(frozenset({0, 1})), Group(frozenset({0}))
    servery = Servery(groups, (4, 4))
    # The other guest must come, come first, and pick the first dish.
    assert simulate(servery, 20_000, popularity=(1, 4)).chance == pytest.approx(0.1, abs=0.01)
    assert simulate(servery, popularity=(0, 4)).bad == 0
    half = simulate(servery, 20_000, popularity=(1, 4), turnout=(0.5, 0.5))
    assert half.chance == pytest.approx(0.025, abs=0.005)


def test_an_open_buffet_is_as_sure_as_asked_and_smaller_when_fewer_come():
    groups = Group(frozenset({0, 1, 2}), 50), Group(frozenset({0}), 6), Group(frozenset({0, 1}), 9)
    wishes = without_choices(Instance((Option(1), Option(4), Option(2)), groups), (2, 2, 5))
    sizes = []
    for odds in (Odds(0.95, (0.5, 0.8)), Odds(0.95), Odds(0.99)):
        order = recommend(brief(wishes, odds=odds)).order
        assert 0 < open_buffet.risk(wishes, order, odds).chance <= 1.2 * (1 - odds.confidence)
        assert wishes.match(order, odds.usual_turnout) > 0.9
        sizes.append(wishes.instance.size(order))
    assert sizes[0] < 65 < sizes[1] < sizes[2] < 90


def test_the_simulation_picks_by_popularity_on_a_long_table_too():
    r, popularity = Random(0), [1] + [2, 5] * 20
    groups = Group(frozenset(range(41)), 35), Group(frozenset({0}))
    trouble = simulate(Servery(groups, (4,) * 41), 20_000, popularity=popularity)
    # Picking by popularity takes the dishes in the order of exponential clocks.
    clocks = ([r.expovariate(rate) for rate in popularity] for _ in range(20_000))
    taken = sum(sum(t < times[0] for t in times) < r.randint(0, 35) for times in clocks)
    assert trouble.chance == pytest.approx(taken / 20_000, abs=0.012)
