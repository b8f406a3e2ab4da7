import pytest
from msgspec.structs import replace

from menusel.planning.curve import plate_curve
from menusel.planning.model.event import Dish, Event, Guest, Size
from menusel.planning.plan import make_plan
from menusel.planning.serving.walkthrough import as_called, as_served, by_danger, worst_for
from menusel.reports.figures import charts
from menusel.reports.figures.graph import consumption_graph
from menusel.reports.figures.graph_layout import lay_out
from menusel.reports.figures.style import labels
from tests.events import HOSTILE, example, sample


def main_course(event):
    return make_plan(event).courses[0]


def test_the_small_graph_is_definition_2_1():
    graph = lay_out(as_served(main_course(example("pizza")).serving("buffet")))
    assert (len(graph.guests), len(graph.food), len(graph.possible)) == (4, 6, 24)
    assert len({guest for guest, _ in graph.eaten}) == len({food for _, food in graph.eaten}) == 4
    assert [node.state for node in graph.food].count("left") == 2


@pytest.mark.parametrize("service", ["plated", "buffet"])
def test_a_thousand_guests_fit_a_screenful_and_all_are_accounted_for(service):
    serving = main_course(sample("conference")).serving(service)
    scene = (
        as_served(serving)
        if service == "plated"
        else worst_for(serving, *by_danger(serving)[0]).scene()
    )
    graph = lay_out(scene)
    assert len(graph.guests) <= 16
    assert graph.eaten.total() == 4 * 1000


def test_the_comparison_splits_each_order_into_eaten_and_left_over():
    part = main_course(example("pizza"))
    figure = charts.comparison({s: part.serving(s).lines for s in ("plated", "buffet")})
    assert [sum(bar.x) for bar in figure.data] == [4, 0, 4, 2]


def test_the_curve_ends_on_the_plated_order():
    figure = charts.plate_curve(plate_curve(make_plan(example("pizza"))), None, 4, cost=False)
    assert list(figure.data[0].y) == [6, 4]


@pytest.mark.parametrize("count", ["1", "100"])
def test_names_stay_text_in_figures(count):
    pizza, name = example("pizza"), f"<i>x</i> {HOSTILE}"
    dishes = (replace(pizza.dishes[0], name=name), pizza.dishes[1])
    guests = (Guest(name, count, can_eat=(name,)), Guest("Sam"))
    part = main_course(replace(pizza, guests=guests, dishes=dishes))
    serving = part.serving("buffet")
    for figure in (
        consumption_graph(worst_for(serving, *by_danger(serving)[0]).scene(), "buffet"),
        charts.comparison({"buffet": serving.lines}),
        charts.containment_tree(part.course),
    ):
        text = str(figure.to_dict())
        assert "&lt;i&gt;" in text
        assert "<i>" not in text
        assert "<img" not in text


def trays(heads):
    sizes = {"unit": "half tray", "other_sizes": (Size("full tray", "16/3"),)}
    dishes = Dish("Dal", "8/3", ("vegan",), at_least="1", **sizes), Dish("Beef pie", "1")
    guests = Guest("Others", str(heads)), Guest("Vegans", "6", diet="vegan")
    return make_plan(Event(guests=guests, dishes=dishes))


@pytest.mark.parametrize("heads", [5, 100])
def test_a_dish_in_two_sizes_is_one_dish_in_the_graph_and_the_chart(heads):
    plan = trays(heads)
    (served,) = plan.recommended.order.courses
    assert len(served.lines) == 3
    for scene in (as_called(served), as_served(plan.courses[0].serving("plated"))):
        graph = lay_out(scene)
        assert graph.grouped == (heads > 40)
        assert sum(text.startswith("Dal") for _, text in graph.dish_labels) == 1
        assert graph.eaten.total() == (heads + 6) * graph.serving
    assert list(charts.comparison({"recommended": served.lines}).data[0].y) == [0, 1]


def test_the_graph_of_the_recommended_order_shows_who_goes_first():
    graph = lay_out(as_called(trays(100).recommended.order.courses[0]))
    assert [node.state for node in graph.guests] == ["first", "fed"]
    assert graph.guests[0].label == "Vegan<br>6 guests, first"


def test_labels_are_never_cut_to_the_same_text():
    start = "Slow roasted shoulder of lamb with"
    names = [f"{start} mint", f"{start} harissa", "x" * 60 + "a", "x" * 60 + "b"]
    names += [f"{start} mint sauce and {side}" for side in ("peas", "beans")]
    found = labels(names, 22, 1)
    assert len(set(found.values())) == len(names)
    assert found[names[1]].endswith("harissa")
