from collections import Counter
from random import Random

import pytest
from msgspec.structs import replace

from menusel.planning.check import added_to, check_order, order_of
from menusel.planning.curve import Step, plate_curve, suggestion
from menusel.planning.editing import edits
from menusel.planning.model.event import Dish, Event, Guest, Settings, WalkIns
from menusel.planning.paper_examples import FAMILIES
from menusel.planning.plan import make_plan, with_plates
from menusel.planning.serving.smallest import serve
from menusel.planning.serving.walkthrough import as_served, by_danger, worst_for
from menusel.planning.settling.agenda import is_provisional
from menusel.reading.assets import examples
from menusel.reports.data import plan_data
from menusel.reports.text import plan_text
from menusel.reports.words import comparison
from menusel.reports.words import plans as plan_words
from tests.events import event, example, sample, servings

PRICED = "name,serves,diet,contains,price\nPizza,3,vegetarian,wheat,£30\nBurger,1,,beef,£2"
FOUR = "name,count,diet\nVeggies,3,vegetarian\nSam,1,"


def cost(plan, service):
    (part,) = plan.courses
    return part.course.cost(part.solutions[service].order)


@pytest.mark.parametrize("listed", examples(), ids=lambda listed: listed.folder)
def test_each_example_is_settled_and_its_two_orders_differ(listed):
    plan = make_plan(listed.event())
    assert plan.feeds_everyone
    assert not is_provisional(plan.survey)
    assert max(part.waste.ratio for part in plan.courses) > 1.25
    assert plan.recommended.order.works


@pytest.mark.parametrize(
    ("family", "n", "sizes"),
    [(0, 4, (4, 6)), (1, 12, (12, 29)), (2, 20, (20, 38)), (3, 20, (20, 120))],
)
def test_the_papers_examples(family, n, sizes):
    waste = make_plan(FAMILIES[family].build(n)).courses[0].waste
    assert (waste.plated, waste.buffet) == sizes


def test_a_guest_who_can_eat_nothing_is_named_and_the_rest_are_planned_for():
    plan = make_plan(event(FOUR + "\nZed,1,coeliac and no beef", PRICED))
    assert [guest["name"] for guest in plan_data(plan)["unfed"]] == ["Zed"]
    assert (servings(plan, "plated"), plan.feeds_everyone) == (4, False)


def test_a_plan_for_nobody_says_so():
    plan = with_plates(make_plan(event("name,diet\nZed,kosher", PRICED, set_aside=1, max_dishes=1)))
    assert (plan.courses[0].waste, servings(plan, "set_aside")) == (None, 0)
    assert "Nobody can be served" in plan_text(plan)


def test_an_edit_is_never_answered_from_the_old_result():
    before = event(FOUR, PRICED)
    assert servings(make_plan(before), "plated") == 4
    assert (
        servings(make_plan(replace(before, guests=(*before.guests, Guest("New", "2")))), "plated")
        == 6
    )


def test_waste_stays_a_ratio_of_servings_when_cost_is_minimised():
    dishes = "name,serves,diet,price\nTray,10,vegan,£5\nPot,1,vegan,£4"
    plan = make_plan(event(FOUR, dishes, minimise="cost"))
    assert (servings(plan, "buffet"), cost(plan, "buffet"), plan.courses[0].waste.buffet) == (
        10,
        500,
        4,
    )
    assert "the smallest orders, not the cheapest" in comparison.waste(plan.courses[0])


def test_costs_per_head_and_of_leftovers():
    summary = plan_words.costs(make_plan(event(FOUR, PRICED)).courses[0].serving("buffet"))
    assert "£60.00, or £15.00 a head. The leftovers cost £20.00" in summary


def test_an_order_with_an_unpriced_dish_has_no_cost():
    plan = make_plan(event(FOUR, PRICED.replace("£2", "")))
    assert (cost(plan, "plated"), cost(plan, "buffet")) == (None, 6000)
    assert "no price for Burger" in plan_words.costs(plan.courses[0].serving("plated"))


def test_walk_ins_are_fed_and_kept_out_of_the_waste():
    plan = make_plan(event(FOUR, PRICED, walk_ins=WalkIns(3, ("vegetarian",))))
    assert (servings(plan, "plated"), servings(plan, "buffet"), plan.courses[0].waste.ratio) == (
        7,
        9,
        1.5,
    )
    assert "leaves out the 3 walk-ins" in comparison.waste(plan.courses[0])


def test_limits_that_cannot_be_met_are_named_with_the_guests():
    plan = make_plan(event(FOUR, "name,serves,diet,at most\nPizza,1,vegetarian,2\nBurger,1,,"))
    reason = plan_data(plan)["courses"][0]["optimistic"]["reason"]
    assert "at most 2 of Pizza cannot feed 3 guests (vegetarian)" in reason


def test_at_a_buffet_the_crowd_is_not_blamed_for_a_limit():
    plan = make_plan(event(FOUR, "name,serves,diet,at most\nPizza,1,vegetarian,3\nBurger,1,,"))
    reason = plan_data(plan)["courses"][0]["pessimistic"]["reason"]
    assert "cannot be sure to feed 3 guests (vegetarian), when 1 more may take" in reason


def test_any_mixture_of_controls_gives_a_plan_in_every_form():
    for seed in range(150):
        r = Random(seed)
        guests = tuple(
            Guest(
                count=r.choice("123"),
                diet=r.choice(["", "vegan", "halal"]),
                portion=r.choice(["", "0.5"]),
            )
            for _ in range(r.randint(1, 3))
        )
        dishes = tuple(
            Dish(
                f"D{k}",
                r.choice("124"),
                r.choice([(), ("vegan",)]),
                price=r.choice("059"),
                course=r.choice("AB"),
                at_least=r.choice(["", "1"]),
                at_most=r.choice(["", "2"]),
            )
            for k in range(4)
        )
        settings = Settings(
            minimise=r.choice(["servings", "cost"]),
            ties=r.choice(["spread", "cheapest", "fewest"]),
            max_dishes=r.choice([None, 1, 2]),
            set_aside=r.choice([None, 1]),
            walk_ins=WalkIns(r.choice([0, 2])),
        )
        plan = with_plates(make_plan(Event(guests=guests, dishes=dishes, settings=settings)))
        assert plan_text(plan).count("The smallest orders") == len(plan.fed), seed
        for course in plan_data(plan)["courses"]:
            for found in (course["optimistic"], course["pessimistic"]):
                assert found["proven"] or "meets the limits" in found["reason"], seed
        for part in plan.fed:
            weights = [step.weight for step in plate_curve(part)]
            assert weights == sorted(weights, reverse=True), seed


def test_an_order_that_is_not_proven_is_not_called_smallest_and_the_waste_is_a_range():
    plan = make_plan(edits.with_settings(sample("conference"), time_limit=1e-9))
    low, high = plan_data(plan)["courses"][0]["wop_range"]
    assert low < make_plan(sample("conference")).courses[0].waste.ratio <= high
    _, buffet, waste = comparison.figures(plan.courses[0])
    assert (buffet.title, waste.value) == ("Best buffet found", f"{low:.2f} to {high:.2f}×")
    assert "time ran out before a better one was ruled out" in plan_text(plan)


def test_every_wedding_guest_is_handed_a_full_plate_that_they_can_eat_in_each_course():
    plan = make_plan(sample("wedding"))
    assert [part.course.name for part in plan.courses] == ["Starter", "Main", "Dessert"]
    for part in plan.courses:
        served = Counter()
        for helping in part.serving("plated").helpings():
            assert {o for o, _ in helping.parts} <= part.course.instance.groups[
                helping.group
            ].options
            assert sum(amount for _, amount in helping.parts) == helping.party.portion
            served[helping.party] += helping.heads
        assert served == {party: party.heads for party in plan.survey.rows.parties}


def test_the_suggestion_is_the_fewest_plates_that_win_most_of_the_saving():
    steps = [
        Step(plates, (size,), size, True)
        for plates, size in ((0, 250), (1, 249), (2, 155), (9, 150))
    ]
    assert suggestion(steps).plates == 2
    assert suggestion(steps[:1]) is None
    part = make_plan(example("pizza")).courses[0]
    curve = plate_curve(part)
    assert (
        plan_words.advice(part.course, curve, suggestion(curve))
        == "Set aside 1 plate and order 4 servings in place of 6 servings."
    )


def test_on_a_buffet_the_plated_order_leaves_a_vegetarian_hungry_step_by_step():
    part = make_plan(example("pizza")).courses[0]
    serving = serve(part.course, "buffet", part.plated.order)
    queue = worst_for(serving, *by_danger(serving, only_at_risk=True)[0])
    assert {seat.fate for seat in queue.scene(0).seats} == {"waiting"}
    assert [s.helping.party.name for s in queue.scene().seats if s.fate == "hungry"] == ["Asha"]
    assert {seat.fate for seat in as_served(part.serving("plated")).seats} == {"fed"}


def test_a_repair_makes_the_order_work():
    start = sample("wedding")
    failing = check_order(replace(start, order=order_of(make_plan(start), "plated")))
    assert (failing.works("optimistic"), failing.works("pessimistic")) == (True, False)
    lines = added_to(failing, failing.addition("pessimistic").lines)
    assert check_order(replace(start, order=lines)).feeds_everyone
