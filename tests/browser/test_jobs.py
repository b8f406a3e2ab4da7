"""The guide's jobs, each from an empty event to an order, within a number of steps."""

import pytest
from playwright.sync_api import expect

from tests.browser.job_inputs import (
    BARBECUE,
    COURSES,
    CURRY,
    DINNER,
    FRIENDS,
    PIZZAS,
    PIZZERIA,
    TRAYS,
    delegates,
    replies,
)
from tests.events import offered

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}


def count_steps(planner):
    """A step is a click, a paste or a typed box, as the browser itself sees them."""
    steps = []
    planner.page.expose_function("step", steps.append)
    planner.page.add_init_script(
        """const typedIn = new WeakSet()
        addEventListener("pointerdown", (event) => event.isTrusted && step("click"), true)
        addEventListener("input", ({ target }) => {
          if (!typedIn.has(target)) step("type")
          typedIn.add(target)
        }, true)"""
    )
    return steps


def begin(planner, screen):
    planner.page.set_viewport_size(screen)
    steps = count_steps(planner)
    planner.visit().click("Plan a new event")
    return steps


def within(most, steps):
    print(f"{len(steps)} steps of {most}")
    assert len(steps) <= most, steps
    steps.clear()


def take_the_order(planner, store, headline):
    """From a Plan page with no open question. Returns the event as it is then stored."""
    expect(planner.main.locator("h2").first).to_contain_text(headline)
    expect(planner.main.locator("h2").first).to_be_in_viewport()
    planner.does_not_see("Provisional")
    planner.click("Make this my order").sees("Mark as placed")
    planner.sees("everyone is sure to eat")
    return store.load(planner.event_id).event


def units(lines, meal=""):
    return {line.dish: int(line.quantity) for line in lines if line.meal == meal}


def tally_and_menu(planner, people, vegetarian, vegan, coeliac, menu):
    planner.fill("People in all", people).fill("Vegetarian", vegetarian).fill("Vegan", vegan)
    planner.fill("Coeliac", coeliac).click("Use these numbers")
    planner.follow("Next: the dishes", "Dishes").paste(menu).click("Use these rows")


def email(planner):
    return planner.page.locator(".st-key-email code")


@pytest.mark.parametrize("screen", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_office_pizza(planner, store, screen):
    steps = begin(planner, screen)
    tally_and_menu(planner, 35, 8, 2, 1, PIZZAS)
    planner.fill("slices", 8).fill("Each person eats", 3)
    planner.page.keyboard.press("Enter")
    steps.append("Enter")
    planner.settle().follow("Next: the plan", "Plan")
    event = take_the_order(planner, store, "Order 14 pizzas: $")
    within(25, steps)
    assert offered(event)["Coeliac"] == {"Gluten-Free Funghi"}
    assert offered(event)["Vegan"] == {"Marinara"}
    # 105 slices need 14 pizzas, and no topping should crowd out the rest.
    order = units(event.order)
    assert (sum(order.values()), len(order)) == (14, 7)
    assert max(order.values()) <= 4
    assert order["Marinara"] + order["Gluten-Free Funghi"] <= 3


def test_curry_for_45(planner, store):
    steps = begin(planner, LAPTOP)
    tally_and_menu(planner, 45, 9, 3, 2, CURRY)
    planner.follow("Next: the plan", "Plan").pick("1 starter")
    planner.sees("No dessert is known to suit the 3 vegans")
    event = take_the_order(planner, store, "Order from Spice Garden: £")
    within(20, steps)
    order = units(event.order)

    def servings(*words):
        found = {name: n for name, n in order.items() if any(word in name for word in words)}
        return sum(n * (18 if "full" in x else 8 if "half" in x else 1) for x, n in found.items())

    assert 45 <= servings("Masala", "Josh", "Jalfrezi", "Paneer", "Dal") <= 50
    assert 45 <= servings("Rice") <= 54
    assert (servings("Naan"), servings("Samosa", "Bhaji", "Pakora")) == (40, 0)
    expect(email(planner)).to_contain_text("Garlic Naan")


def test_barbecue_for_80_within_a_budget(planner, store):
    steps = begin(planner, LAPTOP)
    tally_and_menu(planner, 80, 8, 2, 2, BARBECUE)
    planner.follow("Next: the plan", "Plan").fill("Budget", 2200).page.keyboard.press("Enter")
    steps.append("Enter")
    planner.settle().sees("80 heads at $19.00")
    planner.sees("within the budget")
    event = take_the_order(planner, store, "Order from Smokin' Joe's BBQ Catering: $2,1")
    within(15, steps)
    order = units(event.order)
    meats = [name for name in order if name.startswith(("Sliced", "Pulled", "Smoked", "Jalapeno"))]
    assert len(meats) == 2
    assert "Smoked Jackfruit" in meats
    assert "Green Beans" in order
    for words in ("80 heads at $19", "Service charge", "Tax", "Delivery"):
        expect(email(planner)).to_contain_text(words)


def test_a_meetup_to_which_some_do_not_come(planner, store):
    steps = begin(planner, LAPTOP)
    tally_and_menu(planner, 120, 12, 2, 2, PIZZERIA)
    planner.follow("Next: the plan", "Plan").is_asked("2 guests are coeliac and have no main yet")
    planner.confirm("Margherita (gluten-free base)").click("Expected: 120 of 120")
    planner.fill("At least", 50).fill("At most", 70).page.keyboard.press("Enter")
    steps.append("Enter")
    planner.settle().sees("sure to eat if at most 89 come")
    event = take_the_order(planner, store, "pizzas from Tony's Pizzeria: $")
    within(18, steps)
    order = units(event.order)
    assert 22 <= sum(order.values()) <= 27
    assert [n for name, n in order.items() if "gluten-free" in name] == [1]
    assert sum(n for name, n in order.items() if name.startswith(("Vegan", "Marinara"))) <= 2
    assert not any(name.startswith("Napoletana") for name in order)
    expect(email(planner)).to_contain_text("Margherita (gluten-free base)")


def test_a_wedding_and_a_newer_export_a_week_later(planner, store):
    steps = begin(planner, LAPTOP)
    planner.upload("replies.csv", replies()).click("Use these rows").click("They have no needs")
    planner.follow("Next: the dishes", "Dishes").paste(COURSES).click("Use these rows")
    planner.follow("Next: the plan", "Plan").is_asked("Mo Pike has a fish allergy and no starter")
    for dish in ("Roasted red pepper soup", "Roast sirloin of beef", "Lemon sorbet with berries"):
        planner.confirm(dish)
    planner.is_asked("Dee Dunn is vegan and has no main yet")
    planner.answer("None of them").is_asked("Mo Pike chose Pan-fried salmon")
    planner.answer("Roast sirloin of beef").sees("1 guest needs a separate meal")
    take_the_order(planner, store, "Order for 76 guests")
    planner.click("Mark as placed").sees("still feeds everyone")
    within(30, steps)
    order = units(placed := store.load(planner.event_id).event.placed.order)
    mains = {
        "Roast sirloin of beef": 42,
        "Pan-fried salmon": 21,
        "Wild mushroom risotto": 11,
        "Kids chicken goujons and chips": 1,
    }
    assert mains.items() <= order.items()
    assert sum(order.values()) == 75 + 75 + 76

    planner.go_to("Guests").pick("Upload a file, or paste rows")
    planner.upload("newer.csv", replies("Kit Bell,Attending,Beef,fish allergy,3,,"))
    planner.click("Merge the changes").sees("does not feed everyone")
    planner.follow("Go to your order", "Your order").sees("Starters, Mains and Desserts: Shared")
    message = planner.page.locator(".st-key-change code")
    expect(message).to_contain_text("+1 Roast sirloin of beef")
    expect(message).to_contain_text("one new fish allergy at table 3")
    assert store.load(planner.event_id).event.placed.order == placed
    planner.click("The caterer has been told").sees("still feeds everyone")
    within(6, steps)
    order = units(store.load(planner.event_id).event.placed.order)
    assert (order["Roast sirloin of beef"], sum(order.values())) == (43, 76 + 76 + 77)


def test_a_conference_with_three_meals(planner, store):
    steps = begin(planner, LAPTOP)
    planner.upload("delegates.csv", delegates().encode()).click("Use these rows")
    planner.follow("Next: the dishes", "Dishes").paste(TRAYS)
    planner.pick("Day 1 lunch").pick("Day 2 lunch").pick("Conference dinner")
    planner.click("Use these rows").follow("Next: the plan", "Plan")
    event = take_the_order(planner, store, "Order 3 meals from Greenleaf Catering")
    within(35, steps)
    mains = ("Chicken Marsala", "Beef Lasagna", "Eggplant Parmesan", "Chickpea & Spinach Curry")
    for meal, heads in {"Day 1 lunch": 270, "Day 2 lunch": 225, "Conference dinner": 200}.items():
        order = units(event.order, meal)
        servings = [
            18 * order.get(f"{dish} (full tray)", 0) + 8 * order.get(f"{dish} (half tray)", 0)
            for dish in mains
        ]
        assert heads <= sum(servings) <= 1.06 * heads
        assert min(servings) >= heads / 8


def test_dinner_at_home_on_a_phone(planner, store):
    steps = begin(planner, PHONE)
    planner.paste(FRIENDS).click("Use these rows").follow("Next: the dishes", "Dishes")
    planner.paste(DINNER).click("Use these rows")
    planner.follow("Next: the plan", "Plan")
    for need in ("vegetarian", "coeliac", "nut allergy", "vegan"):
        planner.is_asked(need)
        planner.confirm("Chickpea curry")
    event = take_the_order(planner, store, "Order for 12 guests")
    within(20, steps)
    served = offered(event)
    assert served["Cy"] == served["Di"] == served["Bo"] == {"Chickpea curry"}
    order = units(event.order)
    assert (order["Beef lasagne"], order["Apple crumble"]) == (1, 1)
