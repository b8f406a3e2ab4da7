import pytest
from msgspec.structs import replace

from menusel.planning.editing import edits, meal_edits
from menusel.planning.meals.attendance import meal_key, meal_named
from menusel.planning.meals.counts import meal_counts, unserved
from menusel.planning.meals.questions import meal_questions
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Guest, OrderLine
from menusel.planning.own_order.actions import placed_on
from menusel.planning.plan import make_plan
from menusel.planning.settling import ticks
from menusel.planning.settling.rulings import lapsed_bans
from menusel.planning.settling.suitability import grid
from menusel.planning.survey import survey
from menusel.reports.text import plan_text
from menusel.ui import columns
from menusel.ui.table_cells import edited_row, meal_column, shown
from tests.events import event

REPLIES = "Name,Day 1 Lunch,Gala dinner\nAda,Yes,No\nBo,Yes,Yes\nCy,No,Yes\nDi,No,Yes"
TICKETS = "Name,Ticket type\nAda,Full\nBo,Day pass\nCy,Day pass\nDi,Online"


def two_meals(guests, first, second):
    return event(guests, f'Dish,Serves,Meal\nSoup,1,"{first}"\nPie,1,{second}')


def heads(found):
    return {meal.name: meal.heads for meal in meal_counts(found)}


def answered(found, label):
    question = meal_questions(found)[0]
    value = next(choice.value for choice in question.choices if choice.label == label)
    return meal_edits.with_who_comes(found, question.words, value)


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("Lunch, day 1", "Day One Lunch", True),
        ("Sat dinner", "Dinner on Saturday", True),
        ("Day 1 lunch", "Day 2 lunch", False),
        ("Week 1, day 2", "Week 2, day 1", False),
        ("Dinner", "Rehearsal dinner", False),
    ],
)
def test_names_match_only_where_that_is_plain(one, other, same):
    assert (meal_key(one) == meal_key(other)) == same


def test_a_meal_under_another_name_is_asked_about_once():
    found = two_meals(REPLIES, "Lunch (day 1)", "Dinner")
    (question,) = survey(found).questions
    assert question.choices[0].label == "Those coming to Gala dinner"
    for label, at_dinner in (("Those coming to Gala dinner", 3), ("Everyone", 4)):
        settled = answered(found, label)
        assert meal_questions(settled) == []
        assert (heads(settled)["Lunch (day 1)"], heads(settled)["Dinner"]) == (2, at_dinner)


def test_a_menu_with_no_meals_is_asked_about_and_a_meal_with_no_dishes_is_told():
    found = event(REPLIES, "Dish,Serves\nSoup,1\nPie,1")
    assert "everyone who comes to anything" in meal_questions(found)[0].text
    dinner, both = answered(found, "Gala dinner"), answered(found, "The same menu at each")
    assert meal_questions(dinner) == meal_questions(both) == unserved(both) == []
    assert (survey(dinner).heads, [meal.name for meal in unserved(dinner)]) == (3, ["Day 1 Lunch"])
    shared = meal_edits.with_dishes_at(dinner, "Day 1 Lunch", [dinner.dishes[0].id])
    assert [d.meals for d in shared.dishes] == [("Gala dinner", "Day 1 Lunch"), ("Gala dinner",)]


@pytest.mark.parametrize(
    "header", ["Wedding Day - RSVP,Evening Reception - RSVP", "Attending day?,Attending evening?"]
)
def test_a_wedding_has_a_day_and_an_evening_and_a_heading_can_name_one(header):
    guests = f"Name,{header}\nAda,Attending,Attending\nBo,Not Invited,Attending\nCy,No,No"
    found = event(guests, "Dish,Serves,Course\nBeef,1,Mains\nBaps,1,Evening food")
    found = answered(found, meal_questions(found)[0].choices[0].label)
    at_meals = {m.heads: [dish.name for dish in m.dishes] for m in meal_counts(found)}
    assert (at_meals, meal_questions(found)) == ({1: ["Beef"], 2: ["Baps"]}, [])


def test_tickets_are_mapped_once_and_a_new_type_is_asked_about():
    found = two_meals(TICKETS, "Lunch", "Dinner")
    assert len(meal_questions(found)) == 1
    admits_to = {"Full": ["Lunch", "Dinner"], "Day pass": ["Lunch"], "Online": []}
    found = meal_edits.with_tickets(found, admits_to)
    assert (meal_questions(found), heads(found)) == ([], {"Lunch": 3, "Dinner": 1})
    later = edits.with_rows(found, "guests", [Guest("Ed", ticket="Speaker")], add=True)
    assert "“Speaker”" in meal_questions(later)[0].text
    assert heads(later) == {"Lunch": 4, "Dinner": 2}
    assert shown(later.guests[-1], meal_column(meal_named(later, "Dinner"))) == "yes"
    # No other change to a meal passes for the answer.
    edited = meal_edits.renamed(edits.with_meal(later, "Lunch", serving="open"), "Dinner", "Gala")
    assert meal_questions(edited) == meal_questions(later)
    assert heads(meal_edits.with_tickets(later, {"Speaker": []})) == {"Lunch": 3, "Dinner": 1}


def test_an_event_with_one_meal_has_nothing_of_meals():
    found = event(TICKETS, "Dish,Serves\nSoup,1")
    assert meal_questions(found) == meal_counts(found) == []
    assert set(columns.guests(found)) == set(columns.guests(replace(found, guests=())))


def test_attendance_is_edited_in_the_table_and_outweighs_a_ticket():
    found = meal_edits.with_tickets(
        two_meals(TICKETS, "Lunch", "Dinner"), {"Full": ["Dinner"], "Day pass": [], "Online": []}
    )
    column, (ada, bo, *others) = meal_column(meal_named(found, "Dinner")), found.guests
    assert column in columns.guests(found)
    assert (shown(ada, column), shown(bo, column)) == ("yes", "no")
    found = edits.with_edited_rows(found, "guests", (ada, edited_row(bo, {column: "Y"}), *others))
    assert meal_questions(found) == []
    assert heads(meal_edits.renamed(found, "Dinner", "Gala")) == {"Lunch": 0, "Gala": 2}


def test_a_renamed_meal_keeps_its_guests_its_way_and_its_order():
    found = edits.with_meal(
        two_meals(REPLIES, "Day 1 Lunch", "Gala dinner"), "Gala dinner", serving="open"
    )
    found = replace(found, order=(OrderLine("Pie", "3", "Gala dinner"),))
    soup, pie = found.dishes
    retyped = edits.with_edited_rows(found, "dishes", (soup, replace(pie, meals=("Banquet",))))
    for after in (
        meal_edits.renamed(found, "Gala dinner", "Banquet"),
        meal_edits.meals_followed(found, retyped),
    ):
        assert (meal_named(after, "Banquet").serving, after.order[0].meal) == ("open", "Banquet")
    assert heads(meal_edits.renamed(found, "Gala dinner", "Banquet"))["Banquet"] == 3
    with pytest.raises(InputError, match="no other meal"):
        meal_edits.renamed(found, "Gala dinner", "day 1 lunch")


def test_a_placed_order_follows_each_of_two_meals_with_the_same_dishes():
    found = answered(event(REPLIES, "Dish,Serves\nSoup,1"), "The same menu at each")
    lines = OrderLine("Soup", "2", "Day 1 Lunch"), OrderLine("Soup", "3", "Gala dinner")
    found = placed_on(replace(found, order=lines), "2027-05-01")
    found = meal_edits.renamed(meal_edits.renamed(found, "Gala dinner", "B"), "Day 1 Lunch", "A")
    assert found.order == found.placed.order
    assert [(line.meal, line.quantity) for line in found.order] == [("A", "2"), ("B", "3")]


def test_only_a_ruling_of_the_planners_own_is_missed_when_it_lapses():
    found = event("Name,Allergies\nAda,sesame\nBo,", "Dish,Serves\nSoup,1\nPie,1")
    bulk = ticks.ruled_out(found, grid(survey(found)).open_cells)
    kind, soup = survey(found).guests[0][1], survey(found).rows.menu[0]
    own = edits.with_overrule(found, kind, soup, suits=False, guest="Ada")
    assert len(survey(bulk).overrules) == 2
    for table in ("guests", "dishes"):
        after = (edits.with_table(e, table, getattr(e, table)[1:]) for e in (bulk, own))
        assert [len(lapsed_bans(survey(e))) for e in after] == [0, 1]


def test_the_command_names_a_meal_that_has_guests_and_no_dishes():
    found = event(REPLIES, "Dish,Serves,Meal\nSoup,1,Day 1 Lunch")
    assert "Gala dinner (3 guests) has no dishes" in plan_text(make_plan(found))
