"""The lower half of the Plan page."""

import pytest
from msgspec.structs import replace
from playwright.sync_api import expect

from menusel.planning.model.event import Dish, Event, Guest
from tests.events import HOSTILE, example


def node(planner, name):
    return planner.page.locator(".st-key-graph").get_by_role("button", name=name)


def test_the_main_comes_first_and_each_course_stands_alone(planner):
    planner.open_example("wedding").compares("120", "217", "1.81×")
    table = planner.page.locator(".order-table")
    expect(table).to_contain_text("Mushroom wellington")
    planner.main.get_by_role("radio", name="Starter").last.click()
    expect(table).to_contain_text("Tomato and basil soup")
    expect(table).not_to_contain_text("Mushroom wellington")


def test_picking_a_guest_or_a_dish_shows_only_its_edges(planner):
    planner.open_example("pizza")
    lit, story = planner.page.locator("path.eats.lit"), planner.page.locator(".graph .story")
    node(planner, "Sam").click()
    expect(lit).to_have_count(1)
    expect(planner.page.locator("path.could.lit")).to_have_count(3)
    expect(story).to_contain_text("1 serving of Chicken burger. They could also eat Vegetable")
    node(planner, "Vegetable pizza").click()
    expect(lit).to_have_count(3)
    planner.page.keyboard.press("Escape")
    expect(lit).to_have_count(0)
    expect(story).to_be_empty()


def test_one_of_many_guests_is_found_by_name(planner):
    planner.open_example("wedding").choose("Find a guest", "Oscar Marsh")
    expect(node(planner, "Oscar Marsh")).to_have_attribute("aria-pressed", "true")
    planner.sees("1 serving of Lemon and thyme chicken")


@pytest.mark.parametrize("width", [390, 1366])
def test_forty_dishes_are_folded_and_fit_the_width(planner, store, width):
    dishes = tuple(Dish(f"Slow roasted vegetables number {k}", "1") for k in range(40))
    event = Event(guests=(Guest("All", "120"),), dishes=dishes)
    planner.page.set_viewport_size({"width": width, "height": 844})
    planner.visit(f"plan?event={store.create(event).id}").sees("Everyone can eat the same dishes")
    rows = planner.page.locator(".order-table tbody tr")
    expect(rows).to_have_count(10)
    planner.pick("Show all 40 dishes")
    expect(rows).to_have_count(40)
    for part in (".three-figures", ".order-table", ".graph"):
        box = planner.page.locator(part).bounding_box()
        assert box["x"] + planner.page.locator(part).evaluate("e => e.scrollWidth") <= width


def test_names_stay_text(planner, store):
    pizza = example("pizza")
    dishes = (replace(pizza.dishes[0], name=HOSTILE), pizza.dishes[1])
    event = replace(pizza, dishes=dishes, guests=(*pizza.guests, Guest(HOSTILE)))
    planner.visit(f"plan?event={store.create(event).id}")
    node(planner, HOSTILE).first.click()
    for part in (".order-table", ".graph .story"):
        expect(planner.page.locator(part)).to_contain_text(HOSTILE)
    expect(planner.main.locator("img")).to_have_count(0)
