"""A made-up wedding with a day and an evening, from its export to its handouts."""

import csv
import html
import io
from collections import Counter
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.test_jobs import LAPTOP, begin, take_the_order, units, within
from tests.events import offered
from tests.reports.occasions import files

FOLDER = Path(__file__).with_name("made_up_wedding")
DAY, EVENING = "Wedding Day", "Evening Reception"
BEEF, BASS, SOUP = "Roast sirloin of beef", "Pan-fried sea bass", "Roasted tomato & red pepper soup"
SORBET, FALAFEL = "Lemon sorbet with berries", "Falafel bites"
VEGAN_RISOTTO = "Wild mushroom risotto, parmesan crisp (vegan)"
CONFIRMED = {
    "Alfie Taylor has an egg allergy": ("Tomato pasta", FALAFEL),
    "Henry Patel has a nut allergy": (BASS, SOUP, SORBET, FALAFEL),
    "Siobhán Nowak has a shellfish allergy": (BEEF, SOUP, SORBET, FALAFEL),
    "Isla Khan eats halal": (BASS, SOUP, SORBET, FALAFEL),
    "Ruth Wright has a lactose intolerance": (BEEF, FALAFEL),
}


def upload(planner, name):
    return planner.upload(name, (FOLDER / name).read_bytes())


def answer_the_questions(planner):
    for question, dishes in CONFIRMED.items():
        for dish in dishes:
            planner.is_asked(question).confirm(dish)
    planner.is_asked("Hannah Hall dislikes mushroom").answer("Go by the descriptions")
    planner.is_asked("Omar Wilson is coeliac and chose").answer("None of them")
    planner.is_asked("Ruth Green is pescatarian and chose").confirm(BASS)
    planner.is_asked("Omar Wilson chose").answer(BASS)


def test_from_the_replies_to_a_placed_order_and_a_newer_list(planner, store):
    steps = begin(planner, LAPTOP)
    upload(planner, "replies.csv").click("Use these rows").click("Give a separate meal")
    planner.follow("Next: the dishes", "Dishes").paste((FOLDER / "menu.txt").read_text("utf-8"))
    planner.click("Use these rows").click(f"{DAY}, with “Evening canapés”").click("One person")
    answer_the_questions(planner.follow("Next: the plan", "Plan"))
    event = take_the_order(planner, store, "Order 2 meals from Hartley Barn")
    planner.click("Mark as placed").sees("still feeds everyone")
    within(40, steps)
    assert offered(event)["Henry Patel"] == {BASS, SOUP, SORBET, FALAFEL}
    day = units(event.order, DAY)
    assert (day[BEEF], day[BASS], day[VEGAN_RISOTTO], day["Supplier meals"]) == (38, 22, 1, 3)
    # Of 87, one has a separate meal, and 6 children and 4 suppliers have only a main.
    assert sum(day.values()) == 76 + 86 + 76
    assert sum(units(event.order, EVENING).values()) == 4 * 84 + 2 * 6

    planner.go_to("Guests").pick("Upload a file, or paste rows")
    upload(planner, "replies-later.csv").click("Merge the changes")
    planner.follow("Go to your order", "Your order")
    expect(planner.page.locator(".st-key-change code")).to_contain_text(f"+1 {VEGAN_RISOTTO}")
    planner.click("The caterer has been told").sees("still feeds everyone")
    within(6, steps)
    event = store.load(planner.event_id).event
    day = units(event.placed.order, DAY)
    assert (day[VEGAN_RISOTTO], sum(day.values())) == (2, 76 + 86 + 76)
    check_that_the_handouts_agree(files(event, "placed"))


def check_that_the_handouts_agree(made):
    """The staff serve just what the caterer brings, and the guests' menu lists it."""

    def rows(name):
        return list(csv.DictReader(io.StringIO(made[name].decode("utf-8-sig"))))

    lines = [row for row in rows("caterer-order.csv") if row["Meal"] == DAY and row["Dish"]]
    columns = {f"{DAY}: {row['Course']}" for row in lines}
    served = Counter(row[column] for row in rows("service-list.csv") for column in columns)
    assert {row["Dish"]: served[row["Dish"]] for row in lines} == {
        row["Dish"]: int(row["Units"]) for row in lines
    }
    menu = html.unescape(made["menu.html"].decode())
    assert [row["Dish"] for row in lines if row["Dish"] not in menu] == ["Supplier meals"]
