"""The three figures of a course, and the reason that is given for them."""

import pytest

from menusel.planning.model.event import Dish, Event, Guest, Settings, WalkIns
from menusel.planning.plan import make_plan
from menusel.reports.text import plan_text
from menusel.reports.words import comparison, reasons
from tests.events import example


def course(serves, guests, **settings):
    """Dishes are letters. Each guest is a count, and the letters that they can eat."""
    return make_plan(
        Event(
            guests=tuple(
                Guest(f"G{k}", str(n), can_eat=tuple(eats)) for k, (n, eats) in enumerate(guests)
            ),
            dishes=tuple(Dish(name, str(size)) for name, size in serves.items()),
            settings=Settings(**settings),
        )
    ).courses[0]


@pytest.mark.parametrize(
    ("serves", "guests", "reason"),
    [
        ({"A": 1, "B": 1}, [(4, "AB")], "Everyone can eat the same dishes"),
        ({"A": 1, "B": 1}, [(2, "A"), (2, "B")], "or share none"),
        ({"A": 1, "B": 1}, [(2, "A"), (2, "AB")], "is only A, which suits everyone"),
        ({"A": 1, "B": 1, "C": 1}, [(2, "A"), (2, "B"), (1, "BC")], "no other group can eat"),
        ({"A": 3, "B": 3}, [(1, "A"), (1, "B"), (1, "AB")], "leave 3 servings over even when"),
    ],
)
def test_a_waste_of_one_is_explained_by_what_is_true_of_the_course(serves, guests, reason):
    part = course(serves, guests)
    assert part.waste.ratio == 1
    (line,) = reasons.why(part)
    assert reason in line


def test_walk_ins_who_eat_differently_are_not_said_to_eat_the_same():
    part = course({"A": 1, "B": 1}, [(4, "A")], walk_ins=WalkIns(2))
    assert reasons.why(part)[0].startswith("Everyone on the list can eat the same")


def test_a_larger_buffet_is_explained_by_the_guests_who_need_it():
    (line,) = reasons.why(make_plan(example("pizza")).courses[0])
    assert line.startswith("3 guests (vegetarian) rely on Vegetable pizza")
    assert line.endswith("holds 2 pizzas.")


def test_the_figures_are_whole_things_with_the_papers_terms_second():
    guests = (
        Guest("Vegans", "3", diet="vegan"),
        Guest("Halal", "3", diet="halal"),
        Guest("All", "6"),
    )
    dishes = Dish("Dal", "4", ("vegan",), unit="tray"), Dish("Lamb", "4", ("halal",), unit="tray")
    figures = comparison.figures(make_plan(Event(guests=guests, dishes=dishes)).courses[0])
    assert [figure.term for figure in figures] == [
        "optimistic",
        "pessimistic",
        "waste of pessimism",
    ]
    assert figures[0].value == "3 trays"
    assert figures[0].note.startswith("12 servings.")


def test_a_missing_order_has_no_size_and_no_ratio():
    guests = Guest("Vegans", "3", diet="vegan"), Guest("Sam")
    dishes = Dish("Dal", "1", ("vegan",), at_most="3"), Dish("Beef pie", "1")
    part = make_plan(Event(guests=guests, dishes=dishes)).courses[0]
    assert [f.value for f in comparison.figures(part)] == ["4 servings", "No order", "Not known"]
    assert comparison.missing(part)[0].startswith("Buffet: No order meets the limits")
    assert reasons.why(part) == []


def test_the_command_gives_each_course_its_own_waste_and_adds_none_up():
    plan = make_plan(example("wedding"))
    lines = plan_text(plan).splitlines()
    assert sum(line.startswith("Plated: 120 servings") for line in lines) == 3
    assert sum(line.startswith("Plated:") for line in lines) == 3
    wastes = [line.split()[5] for line in lines if line.startswith("The waste of pessimism")]
    assert wastes == [f"{part.waste.ratio:.2f}." for part in plan.courses]
