from collections import Counter
from itertools import combinations
from random import Random

import pytest
from msgspec.structs import replace

from menusel.planning.curve import plate_curve
from menusel.planning.model.event import Dish, Event, Guest, Settings, Size
from menusel.planning.plan import make_plan, with_plates
from menusel.planning.serving.smallest import serve
from menusel.planning.serving.walkthrough import as_called, as_served, by_danger, worst_for
from menusel.reports.figures import charts
from menusel.reports.figures.graph import consumption_graph
from menusel.reports.figures.graph_rows import MOST_DISH_ROWS, MOST_GUEST_ROWS, hidden_parties
from menusel.reports.figures.order_table import order_table
from menusel.reports.figures.untangling import crossings, untangled
from tests.events import HOSTILE, example, sample


def main_course(event):
    return make_plan(event).courses[0]


def eaten(graph):
    return sum(edge.servings for edge in graph.edges)


def table_of(event, **options):
    plan = with_plates(make_plan(event))
    part = plan.courses[0]
    return order_table(part, plan.recommended.order.of(part.course), **options)


def texts(rows):
    return {row.name: [cell.text for cell in row.cells] for row in rows}


def trays(heads):
    sizes = {"unit": "half tray", "other_sizes": (Size("full tray", "16/3"),)}
    dishes = Dish("Dal", "8/3", ("vegan",), at_least="1", **sizes), Dish("Beef pie", "1")
    guests = Guest("Others", str(heads)), Guest("Vegans", "6", diet="vegan")
    return Event(guests=guests, dishes=dishes)


def long_menu(dishes, **fields):
    pies = (Dish(f"Beef pie {k}", "1", **fields) for k in range(dishes - 1))
    guests = Guest("Others", "118"), Guest("Vegans", "2", diet="vegan")
    return Event(guests=guests, dishes=(*pies, Dish("Dal", "1", ("vegan",), **fields)))


def test_the_small_graph_is_definition_2_1():
    graph = consumption_graph(as_served(main_course(example("pizza")).serving("buffet")))
    (pizza,) = graph.dishes
    assert [guest.suits for guest in graph.guests] == [[0]] * 4
    assert pizza.dots == [False] * 4 + [True] * 2
    assert [(edge.guest, edge.dot) for edge in graph.edges] == [(k, k) for k in range(4)]


@pytest.mark.parametrize("service", ["plated", "buffet"])
def test_a_thousand_guests_are_all_accounted_for(service):
    serving = main_course(sample("conference")).serving(service)
    worst = worst_for(serving, *by_danger(serving)[0])
    graph = consumption_graph(as_served(serving) if service == "plated" else worst.scene())
    assert eaten(graph) == 1000
    assert sum(dish.left for dish in graph.dishes) == serving.left_over


def test_rows_are_folded_past_a_limit_and_nothing_is_lost():
    dishes = tuple(Dish(f"Dish {k}", "1") for k in range(50))
    guests = tuple(Guest(f"Guest {k}", can_eat=(f"Dish {k}",)) for k in range(50))
    part = main_course(Event(guests=guests, dishes=dishes))
    graph = consumption_graph(as_served(part.serving("plated")))
    assert (len(graph.guests), len(graph.dishes)) == (MOST_GUEST_ROWS, MOST_DISH_ROWS)
    assert eaten(graph) == 50
    assert [guest.suits for guest in graph.guests if guest.name == "21 other groups"] == [[]]


def test_a_guest_who_is_looked_for_has_a_row_with_their_own_plate():
    plan = make_plan(example("wedding"))
    scene = as_called(plan.recommended.order.of(plan.courses[1].course))
    oscar = next(party for party in hidden_parties(scene) if party.name == "Oscar Marsh")
    graph = consumption_graph(scene, singled_out=oscar)
    assert graph.guests[graph.picked].name == "Oscar Marsh"
    (edge,) = (edge for edge in graph.edges if edge.guest == graph.picked)
    assert graph.dishes[edge.dish].name == "Lemon and thyme chicken"


def test_rows_stay_put_through_a_queue_and_only_the_hungry_are_marked():
    part = main_course(example("office"))
    serving = serve(part.course, "buffet", part.plated.order)
    worst = worst_for(serving, *by_danger(serving)[0])
    graphs = [
        consumption_graph(worst.scene(k), ending=worst.scene()) for k in range(worst.steps + 1)
    ]
    assert len({tuple(node.name for node in (*g.guests, *g.dishes)) for g in graphs}) == 1
    assert not any(guest.hungry for guest in graphs[0].guests)
    assert (graphs[-1].guests[-1].heading, graphs[-1].guests[-1].hungry) == ("Comes last", True)


@pytest.mark.parametrize("heads", [5, 100])
def test_a_dish_in_two_sizes_is_one_dish_in_the_graph_and_the_table(heads):
    plan = make_plan(trays(heads))
    (served,) = plan.recommended.order.courses
    for scene in (as_called(served), as_served(plan.courses[0].serving("plated"))):
        graph = consumption_graph(scene)
        assert graph.dotted == (heads == 5)
        assert Counter(dish.name for dish in graph.dishes)["Dal"] == 1
        assert eaten(graph) == pytest.approx(heads + 6)
    cell = texts(table_of(trays(heads)).rows)["Dal"][0]
    assert "full" in cell
    assert "half" in cell


def test_the_graph_of_the_recommended_order_shows_who_goes_first():
    graph = consumption_graph(as_called(make_plan(trays(100)).recommended.order.courses[0]))
    vegans = graph.guests[0]
    assert (vegans.heading, vegans.name, vegans.note) == ("Goes first", "Vegan", "6 guests")
    assert [graph.dishes[d].name for d in vegans.suits] == ["Dal"]


def test_crossings_are_counted_as_by_hand_and_a_matching_has_none():
    for seed in range(20):
        r = Random(seed)
        edges = {(r.randrange(6), r.randrange(7)): r.randint(1, 5) for _ in range(12)}
        left, right = r.sample(range(6), 6), r.sample(range(7), 7)
        assert crossings((left, right), edges) == sum(
            edges[a] * edges[b]
            for a, b in combinations(edges, 2)
            if (left.index(a[0]) - left.index(b[0])) * (right.index(a[1]) - right.index(b[1])) < 0
        )
        matching = dict.fromkeys(enumerate(r.sample(range(9), 9)), 1)
        assert crossings(untangled([0] * 9, 9, matching), matching) == 0


def test_the_table_has_a_column_for_each_order_and_only_dishes_that_one_has():
    pizza = example("pizza")
    dishes = (*pizza.dishes, Dish("Soup", "1", at_most="0"))
    table = table_of(replace(pizza, dishes=dishes, settings=Settings(set_aside=1)))
    assert list(table.titles) == ["recommended", "plated", "buffet", "set_aside"]
    assert texts(table.rows)["Vegetable pizza"] == ["1 pizza", "1 pizza", "2 pizzas", "1 pizza"]
    assert "Soup" not in texts(table.rows)
    assert texts(table.totals)["Left over"] == ["nothing", "nothing", "2 servings", "nothing"]


def test_a_long_table_folds_its_tail_and_keeps_the_buffets_dish_in_view():
    table = table_of(long_menu(40))
    assert (table.dishes, len(table.rows), table.tail.name) == (40, 9, "31 other dishes")
    assert table.tail.cells[1].text == "93 servings"
    assert texts(table.rows)["Dal"][2] == "120 servings"
    assert len(table_of(long_menu(40), folded=False).rows) == 40


@pytest.mark.parametrize(("price", "costs"), [("", None), ("£0", None), ("£2", ["£240.00"] * 3)])
def test_the_table_has_costs_only_if_the_dishes_cost_something(price, costs):
    assert texts(table_of(long_menu(2, price=price)).totals).get("Cost") == costs


def test_the_curve_ends_on_the_plated_order():
    part = main_course(example("pizza"))
    assert list(charts.plate_curve(part.course, plate_curve(part), None, 4).data[0].y) == [6, 4]


def test_names_stay_text_in_the_tree():
    pizza, name = example("pizza"), f"<i>x</i> {HOSTILE}"
    dishes = (replace(pizza.dishes[0], name=name), pizza.dishes[1])
    guests = (Guest(name, can_eat=(name,)), Guest("Sam"))
    course = main_course(replace(pizza, guests=guests, dishes=dishes)).course
    text = str(charts.containment_tree(course).to_dict())
    assert "&lt;i&gt;" in text
    assert "<i>" not in text
    assert "<img" not in text
