import csv

from msgspec.structs import replace
from playwright.sync_api import expect

from menusel.planning.editing import edits
from menusel.planning.model.event import Guest, OrderLine
from tests.events import event, example
from tests.planning.test_placed import GUESTS, MENU


def test_an_order_is_placed_and_a_new_allergy_becomes_a_message(planner, store):
    key = store.create(event(GUESTS, MENU, spare=0)).id
    planner.visit(f"plan?event={key}").click("Make this my order")
    planner.sees("Every choice is honoured")
    planner.go_to("Plan").follow("Go to your order", "Your order")
    planner.click("Mark as placed").sees("It still feeds everyone")

    saved = store.load(key)
    eve = Guest("Eve", allergies="peanuts", choices=("Risotto",), table="3")
    ada, _, *others = saved.event.guests
    store.save(saved, edits.with_table(saved.event, "guests", (ada, *others, eve)))
    planner.go_to("Plan").sees("Tell the caterer of one new allergy")
    planner.does_not_see("Make this my order")

    planner.follow("Go to your order", "Your order")
    message = planner.page.locator(".st-key-change code")
    expect(message).to_contain_text("-1 Beef")
    planner.pick("Additions only")
    expect(message).not_to_contain_text("-1 Beef")
    expect(message).to_contain_text("+1 Risotto")
    expect(message).to_contain_text("ne new peanut allergy at table 3")
    planner.click("The caterer has been told").sees("It still feeds everyone")
    expect(message).to_have_count(0)
    assert [line.quantity for line in store.load(key).event.placed.order] == ["2", "1", "2"]

    planner.pick("Change the quantities by hand").fill("Satay", 3).page.keyboard.press("Enter")
    expect(message).to_contain_text("+2 Satay")
    planner.click("Discard my changes").click("It is not placed after all").sees("Mark as placed")
    assert store.load(key).event.placed is None


def test_quantities_are_raised_from_nothing_on_a_phone(planner, store):
    planner.page.set_viewport_size({"width": 390, "height": 844})
    planner.visit(f"check?event={store.create(example('pizza')).id}")
    planner.main.get_by_test_id("stNumberInputStepUp").last.click()
    planner.settle().sees("However it is served, this leaves 3 guests short")
    assert planner.main.evaluate("main => main.scrollWidth <= main.clientWidth")
    planner.click("Add what is missing").sees("everyone is sure to eat")


def test_the_papers_plated_order_is_repaired_for_a_buffet(planner):
    planner.open_example("pizza").go_to("Your order").click("The smallest plated order")
    planner.pick("At best and at worst: the worst queue, and the chance of trouble")
    planner.sees("At a buffet, someone could go hungry")
    planner.main.get_by_role("slider").press("Home")
    planner.sees("The buffet opens.")
    planner.click("Repair it for a buffet").sees("feeds everyone, plated or as a buffet")
    expect(planner.main.get_by_role("spinbutton", name="Vegetable pizza")).to_have_value("2")


def test_a_line_that_names_no_dish_is_mended_in_place(planner, store):
    start = replace(example("pizza"), order=(OrderLine("Veggie", "2"),))
    planner.visit(f"check?event={store.create(start).id}").sees("is not one of the dishes")
    planner.choose("Which dish", "Vegetable pizza").sees("everyone is sure to eat")


def test_an_order_that_is_brought_in_is_the_one_for_the_handouts(planner, store):
    key = store.create(edits.with_settings(example("pizza"), service="buffet")).id
    planner.visit(f"check?event={key}").pick("Upload a file, or paste rows")
    planner.paste("Dish,Quantity\nVegetable pizza,7").click("Use these rows").sees("Mark as placed")
    planner.follow("Next: the handouts", "Handouts")
    text = planner.download("get-caterer-order-csv")[1].decode("utf-8-sig")
    rows = csv.DictReader(text.splitlines())
    assert [(row["Dish"], row["Units"]) for row in rows if row["Units"]] == [
        ("Vegetable pizza", "7")
    ]
