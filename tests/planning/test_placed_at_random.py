"""Placed orders of seeded random events, after random changes, against checks of their own."""

import random
from collections import Counter
from functools import cache

import numpy as np
import pytest
from msgspec.structs import replace
from scipy.optimize import linear_sum_assignment

from menusel.planning.check import check_order
from menusel.planning.editing import edits
from menusel.planning.model.event import Dish, Event, Guest, OrderLine, Settings, Size
from menusel.planning.model.identities import identified
from menusel.planning.own_order import actions
from menusel.planning.own_order.order_status import order_status
from menusel.planning.survey import survey
from menusel.reports.words import changes
from menusel.selection.verify.audit import repair
from tests.events import EU, offered

SEEDS = range(30)
DISHES = (
    Dish("Beef", contains=("beef", "celery")),
    Dish("Satay", contains=("chicken", "peanuts")),
    Dish("Risotto", labels=("vegetarian",), contains=("milk",)),
    Dish("Dal", labels=("vegan",), contains=("mustard",)),
    Dish("Salad", labels=("vegan",), contains=("sesame", "peanuts")),
)
DIETS = ("", "", "", "vegetarian", "vegan")
ALLERGIES = ("", "", "", "", "peanuts", "milk", "mustard", "celery")


def guest(rng, name, *, chooses, plain):
    return Guest(
        name,
        count="" if plain else rng.choice(("", "", "", "3")),
        diet=rng.choice(DIETS),
        allergies=rng.choice(ALLERGIES),
        portion="" if plain else rng.choice(("", "", "", "0.5", "2")),
        choices=(rng.choice(DISHES).name,) if chooses and rng.random() < 0.7 else (),
        table=str(rng.randint(1, 3)),
    )


def dish(rng, base, *, plain):
    if plain:
        return replace(base, serves="1")
    tray = (Size("tray", "6"),) * (rng.random() < 0.3)
    minimum, serves = rng.choice(("", "", "3")), rng.choice(("1", "1", "4", "8/3"))
    return replace(base, serves=serves, minimum_order=minimum, other_sizes=tray)


@cache
def weeks(seed, *, plain=False):
    """An event when its order was placed, and after some changes. A plain one has no choices."""
    rng = random.Random(seed)
    way = "plated" if plain or seed % 3 else "first"
    sort = {"chooses": not plain and seed % 2, "plain": plain}
    start = Event(
        guests=tuple(guest(rng, f"Person{k}", **sort) for k in range(rng.randint(4, 14))),
        dishes=tuple(dish(rng, base, plain=plain) for base in DISHES),
        answers=(EU,),
        settings=Settings(serving=way),
    )
    some = [OrderLine(rng.choice(i.offers).key, "3") for i in survey(start).rows.menu[::2]]
    start = actions.made_own(identified(start), some)
    start = actions.made_own(start, order_status(survey(start)).additions.lines)
    start = actions.placed_on(start, "2027-05-03")
    guests = [
        replace(guest(rng, old.name, **sort), id=old.id) if rng.random() < 0.2 else old
        for old in start.guests
        if old is start.guests[0] or rng.random() > 0.15
    ]
    guests += [guest(rng, f"Newcomer{k}", **sort) for k in range(rng.randint(0, 4))]
    rng.shuffle(guests)
    dishes = [
        replace(old, contains=(*old.contains, "celery")) if rng.random() < 0.1 else old
        for old in start.dishes
    ]
    later = edits.with_table(start, "guests", tuple(guests))
    return start, edits.with_table(later, "dishes", tuple(dishes))


def handed(outcome):
    """Heads by guest and plate."""
    (served,), heads = outcome.served.courses, Counter()
    for h in served.plates:
        if h.parts:
            plate = frozenset(served.course.items[o].name for o, _ in h.parts)
            heads[h.party.name, plate] += h.heads
    return heads


def outcomes(event):
    own = order_status(survey(event))
    return [own.now, own.additions, *own.remedies.values()]


@pytest.mark.parametrize("seed", SEEDS)
def test_placing_changes_nobodys_dish(seed):
    start, _ = weeks(seed)
    own = order_status(survey(start))
    assert handed(own.now) == handed(order_status(survey(actions.taken_back(start))).now)
    assert own.holds
    assert (own.has_new_plates, own.now.moves, changes.message(own.now)) == (False, [], "")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_change_feeds_everyone_within_the_limits_and_then_holds(seed):
    _, later = weeks(seed)
    own = order_status(survey(later))
    for outcome in (own.additions, next(iter(own.remedies.values()))):
        check = check_order(replace(later, order=outcome.lines))
        assert check.works("optimistic")
        assert not check.courses[0].broken_limits
        assert outcome.enough
        assert "Person" not in changes.message(outcome)
        done = order_status(survey(actions.told(later, outcome)))
        assert done.holds
        assert (changes.message(done.now), handed(done.now)) == ("", handed(outcome))
    assert all(difference.units > 0 for difference in own.additions.differences)


@pytest.mark.parametrize("seed", SEEDS)
def test_nobody_has_a_dish_that_does_not_suit_them_or_that_is_not_there(seed):
    _, later = weeks(seed)
    suits = offered(later)
    for outcome in outcomes(later):
        (served,) = outcome.served.courses
        eaten, heads = Counter(), Counter()
        for helping in served.helpings:
            heads[helping.party] += helping.heads
            for o, amount in helping.parts:
                assert served.course.items[o].name in suits[helping.party.name]
                eaten[o] += amount * helping.heads
        assert all(amount <= served.wishes.stock(served.order)[o] for o, amount in eaten.items())
        assert heads == {p: p.heads for diners in served.course.diners for p in diners.parties}
        assert served.works == check_order(replace(later, order=outcome.lines)).works("optimistic")


@pytest.mark.parametrize("seed", SEEDS)
def test_unchanged_guests_keep_their_dishes_and_others_get_their_choice(seed):
    start, later = weeks(seed)
    own, suits = order_status(survey(later)), offered(later)
    outcome = next(iter(own.remedies.values()))
    same = {g.name for g in later.guests if g in start.guests}
    lost = handed(order_status(survey(start)).now) - handed(outcome)
    moved = {name for name, plate in lost if name in same and plate <= suits[name]}
    assert moved <= {move.party.name for move in outcome.moves}
    assert not (moved and outcome.differences)
    chosen = {g.name: set(g.choices) & suits[g.name] for g in later.guests}
    for name, plate in handed(outcome) if later.settings.serving == "plated" else ():
        assert plate == (chosen[name] or plate)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_fewest_are_moved_and_the_least_is_added(seed):
    """With one head to a row and one serving to a unit, both are assignment problems."""
    start, later = weeks(seed, plain=True)
    own, suits = order_status(survey(later)), offered(later)
    had = {name: min(plate) for name, plate in handed(order_status(survey(start)).now)}
    held = {name: dish for name, dish in had.items() if dish in suits.get(name, ())}
    food = [line.dish for line in start.placed.order for _ in range(int(line.quantity))]
    worth = np.array([[(d in suits[g]) * 100 + (held.get(g) == d) for d in food] for g in suits])
    fed, kept = divmod(worth[linear_sum_assignment(worth, maximize=True)].sum(), 100)
    now = {name: min(plate) for name, plate in handed(own.now)}
    assert (len(now), len(now.items() & held.items())) == (fed, kept)
    if not own.now.enough:
        spare = list((Counter(food) - Counter(held.values())).elements())
        others = [g for g in suits if suits[g] and g not in held]
        fits = np.array([[d in suits[g] for d in [*spare, None]] for g in others])
        lacking = len(others) - fits[linear_sum_assignment(fits, maximize=True)].sum()
        assert sum(difference.units for difference in own.additions.differences) == lacking


@pytest.mark.parametrize("seed", SEEDS[::3])
def test_a_buffet_with_no_named_plates_adds_as_little_as_the_papers_repair(seed):
    later = actions.taken_back(weeks(seed)[1])
    own = order_status(survey(later))
    ((course, order),) = own.orders.items()
    least = repair(course.instance, "optimistic", order).order
    assert own.additions.served.courses[0].servings == course.size(least)


def test_the_random_changes_reach_every_case():
    owns = [order_status(survey(weeks(seed)[1])) for seed in SEEDS]
    remedies = {remedy for own in owns for remedy in own.remedies}
    assert remedies == {"smallest", "additions", "fewer", "none"}
    assert {move.reason for own in owns for move in own.now.moves} == {"unsuited", "chosen", "room"}
    assert any(own.ways[""] == "first" and own.now.served.courses[0].kept for own in owns)
