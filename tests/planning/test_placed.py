"""The planner's own order: changing it, placing it, and what the caterer is told afterwards."""

import pytest
from msgspec.structs import replace

from menusel.planning.check import order_of
from menusel.planning.editing import edits, meal_edits
from menusel.planning.model.errors import TableError
from menusel.planning.model.event import Guest, Message, OrderLine, Reply, Size
from menusel.planning.own_order import actions
from menusel.planning.own_order.order_status import order_status, own_order
from menusel.planning.plan import make_plan
from menusel.planning.survey import survey
from menusel.reports.words import changes
from menusel.storage import event_file
from tests.events import event, example, sample

MENU = """
    name,serves,price,diet,contains
    Beef,1,20,,beef
    Satay,1,15,,chicken; peanuts
    Risotto,1,12,vegetarian,milk
"""
GUESTS = """
    name,diet,allergies,meal choice,table
    Ada,,,Beef,1
    Bo,,,Beef,1
    Cy,,,Satay,3
    Dee,vegetarian,,Risotto,3
"""


def placed(start, lines=None):
    lines = order_of(make_plan(start), "recommended") if lines is None else lines
    return actions.placed_on(actions.made_own(start, lines), "2027-05-03")


def changed(start, table, who, /, **fields):
    rows = (replace(x, **fields) if x.name == who else x for x in getattr(start, table))
    return edits.with_table(start, table, tuple(rows))


def without(start, table, who):
    return edits.with_table(start, table, tuple(x for x in getattr(start, table) if x.name != who))


def joined(start, *guests):
    return edits.with_rows(start, "guests", guests, add=True)


def stands(start):
    return order_status(survey(start))


def messages(start):
    return {remedy: changes.message(found) for remedy, found in stands(start).remedies.items()}


def plates(start):
    courses = own_order(survey(start)).courses
    return {(h.party.name, x.course.items[h.parts[0][0]].name) for x in courses for h in x.plates}


@pytest.fixture(scope="module")
def dinner():
    return placed(edits.with_settings(event(GUESTS, MENU), spare=0))


def test_there_is_no_own_order_until_one_is_made():
    start = event(GUESTS, MENU)
    assert own_order(survey(start)) is None
    assert actions.placed_on(start, "2027-05-03") == start
    assert changes.placed_verdict(start) is None
    mine = actions.with_quantity(start, "", "Beef", 3)
    assert (mine.order, mine.settings.service) == ((OrderLine("Beef", "3"),), "placed")


def test_a_line_that_cannot_be_read_outlasts_other_changes_and_stops_placing():
    start = replace(event(GUESTS, MENU), order=(OrderLine("Bef", "2"),))
    start = actions.with_quantity(start, "", "Satay", 1)
    with pytest.raises(TableError, match="Did you mean “Beef”"):
        own_order(survey(start))
    assert actions.placed_on(start, "2027-05-03").placed is None


def test_a_repair_adds_the_dishes_that_were_chosen():
    start = replace(event(GUESTS, MENU), order=(OrderLine("Risotto", "4"),))
    assert changes.quantities(stands(start).additions) == ["+2 Beef, +1 Satay"]


def test_a_placed_order_holds_and_outlasts_the_event_file(dinner):
    assert changes.placed_verdict(dinner) == (
        "Your order was placed on 3 May 2027. It still feeds everyone."
    )
    assert messages(dinner) == {"none": ""}
    assert event_file.decode(event_file.encode(dinner), "dinner.json") == dinner


def test_a_swap_and_an_allergy_make_one_short_message(dinner):
    later = changed(dinner, "guests", "Bo", diet="vegetarian", choices=("Risotto",))
    later = joined(later, Guest("Eve", allergies="peanuts", choices=("Risotto",), table="3"))
    assert "does not feed everyone" in changes.placed_verdict(later)
    assert messages(later) == {
        "smallest": "+2 Risotto, -1 Beef; one new peanut allergy at table 3",
        "additions": "+2 Risotto; one new peanut allergy at table 3",
    }
    done = actions.told(later, stands(later).remedies["additions"], Message("2027-05-10", "+2"))
    assert stands(done).holds
    assert messages(done) == {"none": ""}
    assert (done.placed.date, len(done.placed.messages)) == ("2027-05-03", 1)
    assert OrderLine("Beef", "2") in done.placed.order


def test_when_a_guest_drops_out_less_is_offered_and_the_spare_is_kept():
    lines = (OrderLine("Beef", "3"), OrderLine("Satay", "1"), OrderLine("Risotto", "1"))
    fewer = without(placed(event(GUESTS, MENU), lines), "guests", "Bo")
    assert messages(fewer) == {"fewer": "-1 Beef", "none": ""}
    assert "you could order less" in changes.verdict(stands(fewer))
    kept = actions.told(fewer, stands(fewer).now, None)
    assert messages(kept) == {"none": ""}


def test_nothing_is_recorded_that_the_planner_was_not_shown(dinner):
    later = changed(dinner, "guests", "Ada", allergies="sesame")
    newer = changed(later, "guests", "Bo", allergies="egg")
    assert actions.told(newer, stands(later).now) == newer


@pytest.mark.parametrize(
    ("fields", "told"),
    [
        ({"allergies": "sesame"}, "one new sesame allergy at table 1"),
        ({"allergies": "coeliac", "table": "Top table"}, "one new coeliac guest at Top table"),
        ({"diet": "kosher"}, "one new separate meal at table 1: kosher"),
        (
            {"diet": "ask Ada's mum"},
            "one new separate meal at table 1: in their own words, “ask [name]'s mum”",
        ),
    ],
)
def test_a_new_allergy_or_separate_meal_is_told_though_no_quantity_changes(dinner, fields, told):
    later = changed(dinner, "guests", "Ada", **fields)
    assert messages(later) == {"none": told}
    assert stands(later).holds == ("separate" not in told)
    assert messages(actions.told(later, stands(later).now)) == {"none": ""}


def test_an_allergy_is_followed_to_another_table_and_a_separate_meal_is_cancelled(dinner):
    start = joined(changed(dinner, "guests", "Ada", allergies="egg"), Guest("Eli", diet="kosher"))
    start = actions.told(start, stands(start).now)
    later = without(changed(start, "guests", "Ada", table="5"), "guests", "Eli")
    assert messages(later)["none"] == (
        "one egg allergy moved from table 1 to table 5; one cancelled separate meal: kosher"
    )


def test_a_new_choice_never_takes_another_guests_dish(dinner):
    later = joined(without(dinner, "guests", "Ada"), Guest("Al", choices=("Satay",)))
    assert plates(later) >= {("Cy", "Satay"), ("Al", "Beef")}
    assert "dish that they chose" in changes.placed_verdict(later)
    assert messages(later) == {"smallest": "+1 Satay, -1 Beef", "additions": "+1 Satay", "none": ""}
    assert stands(actions.told(later, stands(later).remedies["none"])).holds


def test_a_guest_is_moved_only_so_that_another_can_eat_and_is_named():
    start = event("name\nAda\nBo", MENU, serving="plated")
    start = placed(start, (OrderLine("Beef", "1"), OrderLine("Risotto", "1")))
    ((leaver, _),) = (pair for pair in plates(start) if pair[1] == "Beef")
    later = joined(without(start, "guests", leaver), Guest("Vi", diet="vegetarian"))
    assert stands(later).holds
    assert list(map(changes.move, stands(later).now.moves)) == [
        f"{({'Ada', 'Bo'} - {leaver}).pop()} has Beef in place of Risotto (so that another guest "
        "can eat)."
    ]


def test_it_does_not_move_with_prices_popularity_settings_or_names(dinner):
    later = changed(dinner, "dishes", "Beef", price="99", popularity="0", at_most="1")
    later = changed(later, "dishes", "Satay", name="Chicken satay")
    later = changed(later, "dishes", "Risotto", other_sizes=(Size("tray", "8", "70"),))
    later = edits.with_settings(later, serving="open", spare=50, max_dishes=1)
    assert [x.order for x in own_order(survey(later)).courses] == [(2, 1, 1, 0)]
    assert own_order(survey(later)).meals[0].way == "plated"
    assert ("Cy", "Chicken satay") in plates(later)
    assert (stands(later).holds, stands(later).now.moves) == (True, [])


def test_a_first_choice_does_not_turn_a_placed_buffet_into_a_plated_meal():
    later = joined(placed(example("pizza")), Guest("Eve", choices=("Chicken burger",)))
    assert own_order(survey(later)).meals[0].way == "first"
    assert own_order(survey(actions.taken_back(later))).meals[0].way == "plated"


def test_a_deleted_dish_is_said_and_feeds_nobody(dinner):
    later = without(dinner, "dishes", "Satay")
    assert "1 × Satay" in changes.gone(stands(later))
    assert not stands(later).holds
    assert messages(later) == {"smallest": "+1 Beef, -1 Satay", "additions": "+1 Beef"}


def test_a_replaced_list_and_a_newly_named_meal_change_nothing():
    start = placed(edits.with_settings(sample("wedding"), serving="plated"))
    later = edits.with_rows(start, "guests", [replace(g, id=0) for g in reversed(start.guests)])
    later = edits.with_table(
        later, "dishes", tuple(replace(d, meals=("Tea",)) for d in later.dishes)
    )
    assert plates(later) == plates(start)
    assert messages(later) == {"none": ""}


def test_a_change_by_hand_waits_until_the_caterer_is_told(dinner):
    later = actions.with_quantity(dinner, "", "Satay", 4)
    assert own_order(survey(later)).courses[0].order == (2, 1, 1)
    assert messages(later) == {"by_hand": "+3 Satay"}
    assert actions.without_change(later) == dinner


def test_limits_that_allow_no_change_are_never_called_enough(dinner):
    later = changed(dinner, "dishes", "Risotto", at_most="1")
    later = joined(later, Guest("Vi", diet="vegetarian"))
    assert not any(found.enough for found in stands(later).remedies.values())


def test_a_dish_is_dropped_only_to_make_room_under_the_limit_on_dishes():
    start = event("name\nAda\nBo", MENU, max_dishes=1)
    later = joined(placed(start, (OrderLine("Beef", "2"),)), Guest("Vi", diet="vegetarian"))
    assert messages(later)["smallest"] == "+3 Risotto, -2 Beef"
    assert not stands(later).additions.enough


@pytest.mark.parametrize("turnout", [(100, 100), (60, 80)])
def test_an_open_buffet_is_topped_up_until_it_is_as_sure_as_was_asked(turnout):
    guests = "name,count,diet\nOthers,30,\nVeggies,6,vegetarian"
    start = placed(event(guests, MENU, serving="open", turnout=turnout))
    assert "as likely to feed everyone" in changes.placed_verdict(start)
    later = changed(start, "guests", "Veggies", count="16")
    assert "more than you allow" in changes.placed_verdict(later)
    (mended,) = stands(later).remedies.values()
    assert mended.enough
    assert all(difference.units > 0 for difference in mended.differences)


def test_each_meal_has_its_own_changes_and_a_renamed_one_keeps_its_order():
    menu = "name,serves,meal,diet,contains\nDal,1,Lunch; Dinner,vegan,mustard\nBeef,1,Dinner,,beef"
    lines = OrderLine("Dal", "2", "Lunch"), OrderLine("Beef", "2", "Dinner")
    start = meal_edits.renamed(placed(event("name\nAda\nBo", menu), lines), "Dinner", "Supper")
    assert messages(start) == {"none": ""}
    vi = Guest("Vi", diet="vegan", allergies="egg", replies=(Reply("Lunch", "no"),))
    assert messages(joined(start, vi)) == {
        "smallest": "Supper: +1 Dal; one new egg allergy for Supper"
    }


def test_two_heads_with_two_choices_are_not_both_content_with_one():
    couple = Guest("Ada and Bo", "2", choices=("Beef", "Satay"))
    start = replace(event(GUESTS, MENU), guests=(couple,), order=(OrderLine("Beef", "2"),))
    assert [each.heads for each in own_order(survey(start)).courses[0].unmet] == [1]
    assert changes.quantities(stands(start).additions) == ["+1 Satay"]


def test_the_caterer_hears_a_need_as_it_was_said_and_again_when_it_becomes_an_allergy(dinner):
    intolerant = changed(dinner, "guests", "Ada", allergies="lactose intolerant")
    assert changes.message(stands(intolerant).now) == "one new lactose intolerance at table 1"
    fussy = placed(changed(event(GUESTS, MENU), "guests", "Ada", allergies="I hate celery"))
    allergic = changed(fussy, "guests", "Ada", allergies="celery")
    assert changes.message(stands(fussy).now) == ""
    assert changes.message(stands(allergic).now) == "one new celery allergy at table 1"
