from itertools import combinations
from random import Random

import pytest
from msgspec.structs import replace

import menusel
from menusel.planning.bill import charges_on, most_for_food
from menusel.planning.check import order_of
from menusel.planning.course import courses
from menusel.planning.editing import edits, preferences, terms_edits
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish, Guest
from menusel.planning.model.terms import Charge, Package, Slot, Terms
from menusel.planning.own_order import actions
from menusel.planning.own_order.order_status import order_status
from menusel.planning.plan import make_plan
from menusel.planning.survey import survey
from menusel.reports.handouts import FILES
from menusel.reports.handouts.contents import Contents
from menusel.reports.words.emails import change_email, order_email
from menusel.storage import event_file
from tests.meals.menus import CROWD, MEATS, PITMASTER, SMOKED, barbecue, data, meal, ordered


def placed(event):
    own = actions.made_own(event, order_of(make_plan(event), "recommended"))
    return actions.placed_on(own, "2027-05-01")


def test_a_package_is_paid_by_the_head_and_its_dishes_are_servings():
    plan, order = data(barbecue()), ordered(barbecue())
    assert plan["packages"] == [{"name": "Pitmaster", "meal": None, "heads": 80, "cost": 1520}]
    assert order.keys() & set(MEATS) == {"Pulled pork", "Smoked jackfruit"}
    assert order["Pulled pork"] + order["Smoked jackfruit"] == order["Green beans"] == 80
    assert order["Coleslaw"] == 78
    assert plan["bill"] == {
        "food": 1700,
        "charges": [{"name": "Delivery", "amount": 50}, {"name": "Tax", "amount": 170}],
        "total": 1920,
        "unquoted": [],
    }
    assert {dish["sizes"][0]["price"] for dish in plan["dishes"]} == {None, 45}
    assert plan["unfed"] == []


def test_the_minimum_is_paid_for_and_a_supplement_is_for_every_head():
    event = barbecue([Guest("All", "18")])
    meats = courses(survey(event))[0]
    swapped = preferences.with_swap(event, meats, "Sausage", "Brisket")
    assert data(event)["packages"][0]["cost"] == 25 * 19
    assert data(swapped)["packages"][0]["cost"] == 25 * 22
    by_portion = replace(swapped.dishes[0], supplement="$3 a portion")
    cheaper = edits.with_table(swapped, "dishes", (by_portion, *swapped.dishes[1:]))
    assert data(cheaper)["bill"]["food"] == 25 * 19 + 3 * ordered(cheaper)["Brisket"] + 45


@pytest.mark.parametrize("seed", range(60))
def test_a_slots_dishes_feed_the_most_and_then_are_the_most_liked(seed):
    r = Random(seed)
    liking = {f"Dish {k}": r.randint(1, 5) for k in "ABCDEFG"[: r.randint(3, 7)]}
    crowd = [
        (frozenset(r.sample(list(liking), r.randint(1, 3))), r.randint(1, 9)) for _ in range(6)
    ]
    choose = r.randint(1, len(liking) - 1)
    event = meal(
        [Guest(f"G{k}", str(heads), can_eat=tuple(eats)) for k, (eats, heads) in enumerate(crowd)],
        [Dish(name, popularity=str(value)) for name, value in liking.items()],
        Terms(packages=(Package("P", "10", "", (Slot("Mains", choose, tuple(liking)),)),)),
    )

    def worth(picked):
        fed = sum(heads for eats, heads in crowd if eats & set(picked))
        return fed, sum(liking[d] * heads for d in picked for eats, heads in crowd if d in eats)

    (course,) = courses(survey(event))
    best = max(map(worth, combinations(liking, choose)))
    assert len(course.items) == choose
    assert worth([item.name for item in course.items]) == best
    assert data(event)["packages"][0]["heads"] == best[0]


def test_several_packages_and_dishes_on_their_own_stand_side_by_side():
    basic = Package("Basic", "$12", "", (Slot("Meats", 1, MEATS[:3]),))
    tray = Dish("Bean chilli", "10", ("vegan", "gluten-free"), price="$300", course="Mains")
    event = meal(CROWD, (*SMOKED[:8], tray), Terms(packages=(basic, PITMASTER)))
    assert data(event)["meals"][0]["alternatives"] == [
        {"package": "Basic", "total": 70 * 12},
        {"package": "Pitmaster", "total": 80 * 19},
        {"package": None, "total": 8 * 300},
    ]
    assert data(event)["packages"][0]["name"] == "Pitmaster"
    assert ordered(preferences.with_package(event, "", "")) == {"Bean chilli": 8}


def test_a_placed_package_keeps_its_picks_and_a_change_is_a_whole_message():
    event = placed(replace(barbecue(CROWD[:1]), name="Made-up picnic", date="5 June"))
    later = edits.with_table(event, "guests", (*event.guests, Guest("Zoe Quill", "2")))
    own = order_status(survey(later))
    assert own.now.served.bill.packages[0].heads == 68
    email = change_email(own.remedies["smallest"])
    assert email.subject == "Change to our order for Made-up picnic, 5 June"
    for words in (
        "Dear Joe's,",
        "Pitmaster for 70 heads, in place of 68",
        "for 70 guests",
        "Total",
    ):
        assert words in email.body
    assert "Zoe" not in email.text
    vegan = edits.with_table(event, "guests", (*event.guests, Guest("Vi", diet="vegan")))
    assert order_status(survey(vegan)).gone == ()
    assert "vegan (no meat, fish" in change_email(order_status(survey(vegan)).now).body


def test_the_email_and_the_handouts_give_the_same_bill():
    event = barbecue((*CROWD, Guest("Zed", diet="kosher")))
    plan = make_plan(terms_edits.with_separate_meal_price(event, "30"))
    email, contents = order_email(plan.recommended.order), Contents(plan, "recommended")
    total = f"${plan.recommended.order.cost / 100:,.2f}"
    assert plan.recommended.order.bill.separate_cost == 3000
    for text in (email.body, FILES["caterer-order.html"](contents).decode()):
        for words in (total, "80 heads at $19.00", "1 separate meal", "kosher", "$50.00"):
            assert words in text
        assert "Zed" not in text
    assert email.link is None or "Pitmaster" in email.link
    assert b"X-Unsent: 1" in email.as_file


def test_a_slot_follows_a_dishs_new_name():
    event = barbecue()
    renamed = replace(event.dishes[3], name="Jackfruit")
    changed = edits.with_table(event, "dishes", (*event.dishes[:3], renamed, *event.dishes[4:]))
    assert "Jackfruit" in ordered(changed)


STEWS = Dish("Beef stew", "10", price="£90"), Dish("Lamb stew", "10", price="£40")


def with_charges(*charges, **settings):
    return meal([Guest("All", "40")], STEWS, Terms(charges=charges), **settings)


def test_a_tax_may_cover_the_other_charges_and_a_delivery_may_be_free():
    tax, service = Charge("Tax", "10%", on_charges_too=True), Charge("Service", "£2 a head")
    bill = data(with_charges(tax, service, Charge("Delivery", "£15", free_from="£260")))["bill"]
    assert {c["name"]: c["amount"] for c in bill["charges"]} == {
        "Service": 80,
        "Delivery": 0,
        "Tax": 34,
    }
    assert data(with_charges(Charge("VAT")))["bill"]["unquoted"] == ["VAT"]


def test_the_budget_is_for_the_total():
    plan = data(with_charges(Charge("Tax", "20%"), Charge("Delivery", "£25"), budget=300.0))
    assert (plan["bill"]["food"], plan["bill"]["total"], plan["budget"]["met"]) == (210, 277, True)
    assert not data(with_charges(Charge("Tax", "20%"), budget=180.0))["budget"]["met"]


@pytest.mark.parametrize("budget", range(9_000, 14_000, 250))
def test_the_most_for_food_is_the_most_whose_bill_fits(budget):
    found = survey(
        with_charges(Charge("Tax", "8.25%"), Charge("Delivery", "£20", free_from="£100"))
    )
    totals = (
        (food, food + sum(x.amount for x in charges_on(food, found.rows.dishes.charges, 40)))
        for food in range(budget, 0, -1)
    )
    assert most_for_food(budget, found) == next(food for food, total in totals if total <= budget)


def test_what_was_typed_outlasts_a_newer_menu():
    event = terms_edits.with_charge(barbecue(), Charge("Tax", "5%"))
    newer = Terms(charges=(Charge("tax", "9%"), Charge("Staff", "$80")))
    terms = terms_edits.with_menu_terms(event, newer, replacing=True).terms
    assert {c.name: c.amount for c in terms.charges} == {"Tax": "5%", "Staff": "$80"}
    assert terms.packages == ()


def test_the_options_set_the_plate_the_package_and_the_charges(tmp_path):
    (path := tmp_path / "e.json").write_bytes(event_file.readable(barbecue()))
    plan = menusel.plan(path, plate="DESSERT=0", package="pit", charge={"tax": "5% of the total"})
    assert [course["course"] for course in plan["courses"]] == ["Meats", "Sides"]
    assert plan["bill"]["total"] == 1570 * 1.05


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ({"plate": "Soups=1"}, "Meats, Sides, Desserts"),
        ({"plate": ["Sides=1.1"]}, "steps of 0.25"),
        ({"plate": "lots"}, "suggested"),
        ({"package": "Gold"}, "Pitmaster"),
        ({"charge": "Tax=lots"}, "Tax is “lots”"),
        ({"charge": "Tax=-5"}, "Tax is “-5”"),
        ({"separate_meal_price": "ask"}, "Type an amount"),
    ],
)
def test_a_bad_option_is_refused_with_a_remedy(tmp_path, option, message):
    (path := tmp_path / "e.json").write_bytes(event_file.readable(barbecue()))
    with pytest.raises(InputError, match=message):
        menusel.plan(path, **option)
