from playwright.sync_api import expect

from menusel.planning.model.event import Dish, Event, Guest

LUNCH = Event(
    guests=(Guest("Others", "90"), Guest("Vegans", "10", diet="vegan")),
    dishes=(
        Dish("Beef pie", "10", price="£50", unit="tray"),
        Dish("Dal", "10", ("vegan",), price="£30", unit="tray"),
    ),
)


def test_the_order_follows_a_step_and_the_way_of_serving(planner, store):
    planner.visit(f"plan?event={store.create(LUNCH).id}").sees("Order 10 trays: £400.00")
    planner.sees("Let the 10 guests with dietary needs go first, and everyone is sure to eat.")
    expect(planner.page.locator(".st-key-graph")).to_contain_text("Goes first")
    expect(planner.page.locator(".st-key-comparison")).to_contain_text("Recommended")
    planner.sees("waste of pessimism")

    planner.click("less Dal").sees("Order 10 trays: £420.00")
    planner.click("Reset your changes").main.get_by_role("radio", name="Open buffet").click()
    planner.sees("The chance that someone goes without")
    expect(planner.main.locator(".quote-row", has_text="Dal")).to_contain_text("6 trays")
    planner.does_not_see("sure to eat")
    planner.settle().click("Expected").fill("At least", 99).page.keyboard.press("Enter")
    planner.sees("between 99% and 100% come")

    settings = store.load(planner.settle().event_id).event.settings
    assert (settings.serving, settings.turnout) == ("open", (99, 100))
