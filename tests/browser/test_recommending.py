from playwright.sync_api import expect

from menusel.planning.model.event import Dish, Event, Guest

LUNCH = Event(
    guests=(Guest("Others", "90"), Guest("Vegans", "10", diet="vegan")),
    dishes=(
        Dish("Beef pie", "10", price="£50", unit="tray"),
        Dish("Dal", "10", ("vegan",), price="£30", unit="tray"),
    ),
)


def test_the_order_follows_a_popularity_and_the_way_of_serving(planner, store):
    planner.visit(f"plan?event={store.create(LUNCH).id}").sees("Order 10 trays: £400.00")
    planner.sees("Let the 10 guests with dietary needs go first, and everyone is sure to eat.")
    expect(planner.page.locator(".st-key-graph")).to_contain_text("Goes first")
    expect(planner.page.locator(".st-key-comparison")).to_contain_text("Recommended")
    planner.sees("waste of pessimism")

    planner.choose("Popularity of Dal", "0 Not wanted").sees("Order 10 trays: £480.00")
    planner.sees("Dal: 1 tray")

    planner.choose("Popularity of Dal", "2 Some")
    planner.main.get_by_role("radio", name="Open buffet").click()
    planner.sees("The chance that someone goes without")
    planner.sees("Dal: 6 trays")
    planner.does_not_see("sure to eat")
    planner.settle().main.get_by_role("slider").first.press("ArrowLeft")
    planner.sees("between 99% and 100% come")

    event = store.load(planner.settle().event_id).event
    assert (event.dishes[1].popularity, event.settings.serving) == ("2", "open")
    assert event.settings.turnout == (99, 100)
