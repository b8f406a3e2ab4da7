"""The guarantee, taken from the JSON alone and tried against every queue and every pick."""

import math
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement
from random import Random

import pytest

from menusel.planning.model.event import Dish, Guest
from menusel.planning.model.terms import PlateEntry
from tests.meals.menus import data, meal

CUTS = {"plate": (["1"], 1), "slices": (["4/3", "5/3", "8/3"], 3), "tray": (["2", "3"], 2)}
"""The sizes of a course's dishes, and the least parts of a serving that a guest can take."""
SEEDS = range(150)


@cache
def planned(seed):
    r, dishes, plate, parts = Random(seed), [], [], {}
    for course in ("Aa", "Bb"):
        sizes, parts[course] = CUTS[r.choice(list(CUTS))]
        dishes += [
            Dish(f"{course} {k}", r.choice(sizes), course=course, popularity=r.choice("0135"))
            for k in range(r.randint(2, 3))
        ]
        optional = course == "Bb" and r.random() < 0.5
        plate.append(PlateEntry(course, float(r.choice([1, 1, 2])), optional))
    names = [dish.name for dish in dishes]
    guests = [
        Guest(
            f"G{k}",
            r.choice("112"),
            portion=r.choice(["1", "1", "0.5"]),
            can_eat=tuple(r.sample(names, r.randint(2, len(names)))) if r.random() < 0.7 else (),
        )
        for k in range(r.randint(3, 4))
    ]
    way, turnout = r.choice(["first", "first", "plated"]), r.choice([100, 100, 50])
    settings = {"serving": way, "turnout": (1, turnout), "spare": r.choice([None, 0, 0])}
    event = meal(guests, dishes, plate=plate, suggest_plate=False, **settings)
    return event, data(event), parts


def can_go_hungry(calls, stock):
    """Each call is a tuple of guests, who are what they can eat and the parts that they take."""

    @cache
    def fails(calls, stock):
        if not calls:
            return False
        waiting, *later = calls
        for k, (dishes, need) in enumerate(waiting):
            if sum(stock[d] for d in dishes) < need:
                return True
            rest = tuple(filter(None, (waiting[:k] + waiting[k + 1 :], *later)))
            for picks in map(Counter, combinations_with_replacement(dishes, need)):
                left = tuple(amount - picks[d] for d, amount in enumerate(stock))
                if min(left) >= 0 and fails(rest, left):
                    return True
        return False

    return fails(tuple(tuple(sorted(call)) for call in calls if call), tuple(stock))


def buffet_of(event, plan, course, parts):
    """The two calls, and the stock that is left for them once the named plates are out."""
    got, dishes = (
        course["recommended"],
        [d for d in plan["dishes"] if d["course"] == course["course"]],
    )
    names = [dish["name"] for dish in dishes]
    stock = [
        round(got["order"].get(d["name"], 0) * d["sizes"][0]["serves"] * parts) for d in dishes
    ]
    alike = [g.name for g in event.guests if not g.can_eat and g.portion == "1"]
    heads = Counter({guest["name"]: guest["count"] for guest in plan["guests"]})
    away = sum(heads[name] for name in alike) * (100 - event.settings.turnout[1]) // 100
    for name in reversed(alike):
        heads[name], away = max(0, heads[name] - away), max(0, away - heads[name])
    calls = [], []
    for guest in plan["guests"]:
        name, eats = guest["name"], tuple(k for k, d in enumerate(names) if d in guest["can_eat"])
        need = math.ceil(Fraction(guest["portion"]) * course["helpings"] * parts)
        for plate in (plate for plate in got["plates"] if plate["name"] == name):
            amounts = plate.get("parts") or {plate["dish"]: need / parts}
            assert round(sum(amounts.values()) * parts) == need
            for dish, amount in amounts.items():
                assert dish in guest["can_eat"]
                stock[names.index(dish)] -= amount * parts * plate["count"]
            heads[name] -= plate["count"]
        first = sum(entry["count"] for entry in got["first"] if entry["name"] == name)
        if eats:
            calls[0].extend([(eats, need)] * first)
            calls[1].extend([(eats, need)] * (heads[name] - first))
        else:
            assert name in [
                x["name"] for x in got["without" if course["optional"] else "separate_meals"]
            ]
    assert min(stock) > -1e-9
    return calls, [round(amount) for amount in stock]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_queue_leaves_anyone_without_a_needed_course(seed):
    event, plan, parts = planned(seed)
    for course in plan["courses"]:
        got = course["recommended"]
        calls, stock = buffet_of(event, plan, course, parts[course["course"]])
        assert got["guaranteed"] or course["optional"]
        if got["guaranteed"]:
            assert not can_go_hungry(calls, stock)
        if course["optional"] and got["serving"] == "first":
            assert got["plates"] == got["first"] == got["separate_meals"] == []


def test_the_random_meals_reach_every_case_and_the_queues_can_fail():
    reached = Counter()
    for event, plan, parts in map(planned, SEEDS):
        for course in plan["courses"]:
            got = course["recommended"]
            (first, rest), stock = buffet_of(event, plan, course, parts[course["course"]])
            reached["helpings with a call"] += course["helpings"] > 1 and bool(first)
            reached["named plates"] += got["serving"] == "first" and bool(got["plates"])
            reached["going without"] += bool(got["without"])
            reached["the call matters"] += bool(first) and can_go_hungry([first + rest], stock)
    assert min(reached.values()) >= 5, reached
