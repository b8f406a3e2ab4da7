"""Changing a quote: the plate, the quantities, a package and the charges."""

from urllib.parse import unquote

from playwright.sync_api import expect

from menusel.planning.model.terms import Charge, Package, Slot
from tests.events import HOSTILE
from tests.meals.menus import CROWD, SMOKED, barbecue, meal, ordered
from tests.meals.test_plate import CURRY


def opened(planner, store, event, page="plan"):
    planner.visit(f"{page}?event={store.create(event).id}")
    return lambda: store.load(planner.event_id).event


def row(planner, name):
    return planner.main.locator(".quote-row", has_text=name)


def test_the_plate_and_the_quantities_are_changed_on_the_quote(planner, store):
    stored = opened(planner, store, meal(CROWD, CURRY))
    planner.pick("1 starter").sees("no starter")
    expect(row(planner, "Onion bhaji")).to_have_count(0)
    planner.pick("no starter")
    expect(row(planner, "Onion bhaji")).to_have_count(1)

    before = ordered(stored())["Chana masala"]
    planner.click("more Chana masala")
    expect(row(planner, "Chana masala")).to_contain_text(f"{before + 1} × 10 servings")
    planner.click("Reset your changes")
    assert stored().pinned == ()

    planner.click("Amounts").fill("Bread, a head", 0.5).page.keyboard.press("Enter")
    planner.settle().sees("½ naan")
    planner.page.keyboard.press("Escape")
    planner.click("Expected: 80 of 80").fill("At most", 50).page.keyboard.press("Enter")
    planner.settle().sees("sure to eat if at most 46 come")


def test_a_packages_dish_is_swapped_and_a_charge_is_typed(planner, store):
    stored = opened(planner, store, barbecue())
    planner.click("swap Pulled pork").click("Brisket (+$3.00 a head)")
    expect(row(planner, "Supplement for Brisket")).to_contain_text("$240.00")
    planner.page.keyboard.press("Escape")

    planner.click("Tax, delivery and fees")
    planner.page.get_by_role("textbox", name="New charge").fill(HOSTILE)
    planner.page.get_by_role("textbox", name="Amount").last.fill("plenty")
    planner.page.get_by_role("button", name="Add", exact=True).click()
    planner.settle().sees("Type an amount such as 25")
    planner.page.get_by_role("textbox", name="Amount").last.fill("$2 a head")
    planner.page.get_by_role("button", name="Add", exact=True).click()
    expect(row(planner.settle(), HOSTILE)).to_contain_text("$160.00")
    assert stored().terms.charges[-1] == Charge(HOSTILE, "$2 a head", typed=True)
    assert not any("localhost:9" in url for url in planner.requests)

    planner.page.keyboard.press("Escape")
    planner.click("Make this my order")
    expect(planner.page.locator(".st-key-email code")).to_contain_text("Pitmaster: 80 heads at $19")
    opener = planner.main.get_by_role("link", name="Open in your mail program")
    assert "Supplement for Brisket" in unquote(opener.get_attribute("href"))


def test_a_package_is_typed_and_stands_beside_another(planner, store):
    stored = opened(planner, store, barbecue(), "dishes")
    planner.pick("Caterer, packages and charges").pick("Add a package")
    form = planner.main.get_by_test_id("stForm").filter(has_text="Price a head").last
    form.get_by_role("textbox", name="Package").fill("Beans only")
    form.get_by_role("textbox", name="Price a head").fill("$9")
    form.get_by_role("combobox", name="From").first.click()
    planner.page.get_by_role("option", name=SMOKED[3].name).click()
    planner.page.keyboard.press("Escape")
    form.get_by_role("button", name="Save the package").click()
    planner.settle().sees("Beans only: $9 a head")
    typed = Package("Beans only", "$9", slots=(Slot(dishes=(SMOKED[3].name,)),), typed=True)
    assert stored().terms.packages[1] == typed
    planner.go_to("Plan").sees("80 heads at $9.00")
    planner.click("Pitmaster: $1,920.00").sees("80 heads at $19.00")
