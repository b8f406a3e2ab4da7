from collections import Counter
from random import Random

from msgspec.structs import replace

from menusel.planning.editing import edits
from menusel.planning.editing.preferences import with_way
from menusel.planning.model.event import Dish, Event, Guest, OrderLine, Settings, Size, WalkIns
from menusel.planning.model.identities import identified
from menusel.planning.order_lines import read_order
from menusel.planning.plan import make_plan
from menusel.planning.serving.served import serve_orders
from menusel.planning.serving.walkthrough import as_called
from menusel.planning.survey import survey
from menusel.reports.data import plan_data
from menusel.reports.figures.graph import consumption_graph
from menusel.reports.text import plan_text
from menusel.reports.words import recommendation as words
from menusel.reports.words import serving as serving_words
from tests.events import EU

OFFICE = (
    Guest("Others", "24"),
    Guest("Veggies", "8", diet="vegetarian"),
    Guest("Vegans", "2", diet="vegan"),
)
PIZZAS = (
    Dish("Margherita", "8/3", ("vegetarian",), price="$14"),
    Dish("Pepperoni", "8/3", price="$18"),
    Dish("Marinara", "8/3", ("vegan",), price="$12"),
)
PIE_AND_DAL = (Dish("Beef pie", "1"), Dish("Dal", "1", ("vegan",)))


def made(guests, dishes, **settings):
    return identified(
        Event(
            guests=tuple(guests), dishes=tuple(dishes), answers=(EU,), settings=Settings(**settings)
        )
    )


def recommended(event):
    return plan_data(make_plan(event))["courses"][0]["recommended"]


def typed(event, way, **units):
    lines = [OrderLine(name.replace("_", " "), str(count)) for name, count in units.items()]
    orders, problems = read_order(survey(event), lines)
    assert not problems
    return serve_orders(survey(event), orders, way).meals[0]


def test_pizzas_are_counted_as_pizzas_and_the_host_is_told_what_to_say():
    plan = make_plan(made(OFFICE, PIZZAS))
    (meal,) = plan.recommended.order.meals
    assert words.headline(plan) == "Order 13 pizzas: $194.00 in all, $5.71 a head"
    assert serving_words.how_to_serve(meal) == (
        "Keep back 2 named plates and let 8 guests with dietary needs go first, and everyone is "
        "sure to eat."
    )
    assert "told us: vegetarian." in serving_words.announcement(meal)


def test_trays_are_counted_by_size_and_a_separate_meal_is_a_line_of_the_order():
    dal = Dish(
        "Dal", "8", unit="half tray", price="£30", other_sizes=(Size("full tray", "18", "£55"),)
    )
    plan = make_plan(made([Guest("All", "44"), Guest("Zed", diet="kosher")], [dal]))
    assert (
        words.headline(plan)
        == "Order 2 full trays and 1 half tray: £140.00 before the separate meal, £3.11 a head"
    )
    assert "For Zed (kosher): 1 separate meal" in plan_text(plan)


def test_a_vegetarian_dish_beside_meat_is_assumed_less_popular_until_the_planner_says():
    event = made([Guest("All", "100")], PIE_AND_DAL)
    assert recommended(event)["order"] == {"Beef pie": 60, "Dal": 40}
    assert words.assumptions(make_plan(event))
    event = made(
        event.guests, [replace(d, popularity=p) for d, p in zip(PIE_AND_DAL, "14", strict=True)]
    )
    assert recommended(event)["order"] == {"Beef pie": 20, "Dal": 80}
    assert not words.assumptions(make_plan(event))


def test_a_long_menu_starts_from_a_varied_six():
    names = [*(f"Chicken {k}" for k in range(8)), "Beef stew", "Salmon", "Pork chop"]
    event = made(OFFICE, [*(Dish(name, "1") for name in names), PIE_AND_DAL[1]])
    six = recommended(event)["order"].keys()
    assert len(six) == 6
    assert six >= {"Dal", "Beef stew", "Salmon", "Pork chop"}
    assert "a varied few" in plan_text(make_plan(event))


def test_a_dish_for_a_rare_need_is_not_shortlisted_for_everyone():
    dishes = [*(Dish(f"Pie {k}", "1") for k in range(9)), Dish("Sealed meal", "1", ("kosher",))]
    guests = Guest("Others", "200"), Guest("Zed", "2", diet="kosher")
    assert recommended(made(guests, dishes))["order"]["Sealed meal"] == 2


def test_children_are_handed_their_dish_so_that_the_adults_need_not_go_first():
    guests = Guest("Adults", "20"), Guest("Little ones", "3", child=True)
    found = recommended(made(guests, [Dish("Beef pie", "1"), Dish("Kids pasta", "1")]))
    assert found["plates"] == [{"name": "Little ones", "dish": "Kids pasta", "count": 3}]
    assert (found["first"], found["size"], found["guaranteed"]) == ([], 23, True)


def test_guests_with_no_choice_are_not_given_one_dish_a_table():
    guests = [Guest(f"G{k}", table=str(k // 8)) for k in range(40)]
    (served,) = make_plan(made(guests, PIE_AND_DAL, serving="plated")).recommended.order.courses
    assert len({(h.party.guest.table, h.parts) for h in served.plates}) == 5 * 2


def test_a_budget_is_for_the_whole_event_and_one_that_cannot_be_met_is_said_so():
    dishes = [replace(d, name=f"{d.name} {meal}", meals=(meal,)) for meal in "AB" for d in PIZZAS]
    costs = {}
    for budget, says in ((400, "is within"), (340, "to keep within"), (300, "cannot be met")):
        plan = make_plan(made(OFFICE, dishes, budget=budget))
        costs[budget] = plan.recommended.order.cost / 100
        assert says in words.budget(plan)
        assert plan_data(plan)["budget"] == {"amount": budget, "met": budget > 300}
    assert costs[300] == 2 * 13 * 12 < costs[340] <= 340 < costs[400]
    assert "cannot be checked" in words.budget(make_plan(made(OFFICE, PIE_AND_DAL, budget=5)))


def test_each_meal_can_be_served_in_its_own_way():
    event = made(OFFICE, [replace(dish, meals=("Lunch", "Dinner")) for dish in PIZZAS])
    lunch, dinner = (
        c["recommended"] for c in plan_data(make_plan(with_way(event, "Dinner", "open")))["courses"]
    )
    assert (lunch["serving"], lunch["risk"], lunch["guaranteed"]) == ("first", None, True)
    assert (dinner["serving"], dinner["guaranteed"]) == ("open", False)
    assert dinner["risk_range"][0] <= dinner["risk"] <= 0.05


def test_a_typed_order_gets_its_calls_and_plates_or_names_who_is_short():
    event = made(OFFICE, PIZZAS)
    tight = typed(event, "first", Pepperoni=9, Margherita=3, Marinara=1)
    assert serving_words.details(tight) == ["2 plates of Marinara, for Vegans (2)"]
    assert (tight.works, [party.name for party in tight.first]) == (True, ["Veggies"])
    assert not typed(event, "open", Pepperoni=9, Margherita=3, Marinara=1).works
    for way in serving_words.WAY_NAMES:
        meal = typed(event, way, Pepperoni=12, Margherita=3)
        assert not meal.works
        assert "leaves 2 guests short" in serving_words.how_to_serve(meal)
        assert "Vegans (2)" in serving_words.who_is_short(meal.courses[0])


def test_a_plate_with_parts_of_two_dishes_is_mentioned_and_a_buffet_needs_no_warning():
    event = made([Guest("All", "5")], PIZZAS[:2])
    assert (
        "two dishes" in serving_words.caveats(typed(event, "plated", Margherita=1, Pepperoni=1))[0]
    )
    assert not serving_words.caveats(typed(event, "first", Margherita=1, Pepperoni=1))


def test_guests_are_called_by_name_where_their_needs_would_bring_others_up():
    guests = Guest("Ada", can_eat=("Dal",)), Guest("Others", "9")
    meal = typed(made(guests, PIE_AND_DAL), "first", Beef_pie=8, Dal=2)
    assert serving_words.announcement(meal).startswith("“Ada, please come up first.")


def test_nothing_is_promised_of_a_meal_that_lacks_a_course():
    dishes = (
        Dish("Soup", "1", ("vegan",), course="A"),
        Dish("Dal", "1", ("vegan",), course="B", at_most="1"),
    )
    text = plan_text(make_plan(made(OFFICE, dishes)))
    assert text.startswith("No order was found")
    assert "is sure to eat" not in text


def test_any_event_is_served_safely_in_full_and_can_be_told_and_drawn():
    ways = Counter()
    for seed in range(60):
        r = Random(seed)
        dishes = [
            Dish(
                r.choice(["Dish", "Dish", "Dish", "Kids"]) + f" {'ABCDE'[k]}",
                r.choice(["1", "4", "8/3"]),
                r.choice([(), ("vegan",)]),
                price=r.choice("059"),
                unit="small",
                other_sizes=r.choice([(), (Size("large", "6", "12"),)]),
                course=r.choice("XXY"),
                at_most=r.choice(["", "", "2"]),
                popularity=r.choice(["", "0", "5"]),
            )
            for k in range(5)
        ]
        guests = [
            Guest(
                count=r.choice("125"),
                diet=r.choice(["", "", "vegan"]),
                portion=r.choice(["", "", "0.5", "1.5"]),
                choices=r.choice([(), (r.choice(dishes).name,)]),
            )
            for _ in range(r.randint(1, 4))
        ]
        event = edits.with_settings(
            made(guests, dishes, serving=r.choice([None, "first", "open"])),
            budget=r.choice([None, 40]),
            minimise=r.choice(["servings", "cost"]),
            max_dishes=r.choice([None, 2]),
            turnout=r.choice([(100, 100), (50, 80)]),
            walk_ins=WalkIns(r.choice([0, 2])),
        )
        plan = make_plan(event)
        assert words.headline(plan) in plan_text(plan)
        for part, data in zip(plan.courses, plan_data(plan)["courses"], strict=True):
            assert data["recommended"]["order"] is not None or part.plated.order is None, seed
        for served in plan.recommended.order.courses:
            instance = served.wishes.instance
            ways[served.way] += 1
            assert instance.allows(served.order), seed
            for helping in served.helpings:
                assert {o for o, _ in helping.parts} <= instance.groups[helping.group].options
            if served.way != "open" and instance.groups:
                assert served.confirmed, seed
                eaten = sum(edge.servings for edge in consumption_graph(as_called(served)).edges)
                assert round(eaten - served.course.servings(instance.demand), 6) == 0, seed
    assert min(ways[way] for way in serving_words.WAY_NAMES) >= 10
