"""Choices, replies by meal, and how a made-up list knows its guests."""

import pytest

from menusel.planning.model.event import OrderLine
from menusel.reading.guests.reading import GUESTS
from menusel.reading.orders import ORDER
from tests.events import table


def rows(text, *fields, **options):
    preview = table(GUESTS, text, **options)
    assert preview.doubts == []
    return [tuple(getattr(guest, field) for field in fields) for guest in preview.rows]


def meals(text, **options):
    found = rows(text, "attending", "replies", **options)
    return [(coming, {r.meal: r.attending for r in replies}) for coming, replies in found]


def test_choices_keep_their_words_and_their_course():
    text = "Name,Starter,Meal choice,Dessert choice,Plus one meal\nA,Soup,Vegan pie,n/a,Beef\nB,,,,"
    assert rows(text, "name", "choices", "diet") == [
        ("A", ("Starter: Soup", "Vegan pie"), "vegan"),
        ("Guest of A", ("Beef",), ""),
        ("B", (), ""),
    ]


def test_a_tally_of_meats_is_of_choices():
    assert rows("9 beef, 4 fish", "count", "choices") == [("9", ("Beef",)), ("4", ("Fish",))]


def test_each_row_from_one_booking_has_a_reference_of_its_own():
    text = "Order #,Ticket #,Name,Email,Ticket type,Plus one,Children\n9,T1,A,a@x.org,Day,Max,2"
    assert rows(text, "reference", "email", "ticket", "child") == [
        ("T1", "a@x.org", "Day", False),
        ("T1+children", "", "Day", True),
        ("T1+1", "", "Day", False),
    ]


@pytest.mark.parametrize("header", ["#", "Order ID", "ID"])
def test_a_shared_or_running_number_is_no_reference(header):
    values = ("1", "2") if header == "#" else ("7", "7")
    assert rows(f"{header},Name\n{values[0]},A\n{values[1]},B", "reference") == [("",), ("",)]


def test_a_column_for_each_meal():
    text = (
        "Name,RSVP,Will you join us for Friday dinner?,Meals [Day 2 lunch]\n"
        "A,,Yes,No\nB,,No,No\nC,Declined,Yes,Yes\nD,,No,"
    )
    assert meals(text) == [
        ("yes", {"Friday dinner": "yes", "Day 2 lunch": "no"}),
        ("no", {"Friday dinner": "no", "Day 2 lunch": "no"}),
        ("no", {"Friday dinner": "yes", "Day 2 lunch": "yes"}),
        ("undecided", {"Friday dinner": "no", "Day 2 lunch": "undecided"}),
    ]


def test_among_ticks_a_blank_is_a_no_and_a_refund_overrides():
    assert meals("Name,Lunch,Gala dinner,Order status\nA,x,,Paid\nB,x,x,Refunded") == [
        ("yes", {"Lunch": "yes", "Gala dinner": "no"}),
        ("no", {"Lunch": "yes", "Gala dinner": "yes"}),
    ]


def test_a_list_of_meals_in_one_cell():
    assert meals('Name,Meals\nA,"Lunch, Dinner"\nB,dinner\nC,Both\nD,None') == [
        ("yes", {"Lunch": "yes", "Dinner": "yes"}),
        ("yes", {"Lunch": "no", "Dinner": "yes"}),
        ("yes", {"Lunch": "yes", "Dinner": "yes"}),
        ("no", {"Lunch": "no", "Dinner": "no"}),
    ]


def test_a_ceremony_in_a_list_of_events_is_no_meal():
    text = 'Name,Which events will you attend?\nA,"Ceremony, Reception"\nB,Ceremony'
    assert meals(text) == [("yes", {"Reception": "yes"}), ("no", {"Reception": "no"})]


def test_beside_a_ceremony_the_only_meal_gives_the_reply():
    text = "Name,Ceremony RSVP,Reception RSVP\nA,Yes,No\nB,No,Yes"
    assert meals(text) == [("no", {}), ("yes", {})]


def test_missing_the_rehearsal_dinner_is_not_declining():
    text = "Name,RSVP,Rehearsal dinner RSVP\nA,Yes,No"
    assert meals(text) == [("yes", {"Rehearsal dinner": "no"})]


def test_any_column_can_be_set_to_a_meal():
    roles = {"Hog roast": "attends a meal"}
    assert meals("Name,Hog roast\nA,y", roles=roles) == [("yes", {"Hog roast": "yes"})]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (
            "Meal,Dish,Unit,Quantity\nLunch,Dal,half tray,2",
            OrderLine("Dal (half tray)", "2", "Lunch"),
        ),
        ("Dish,Unit,Units\nDal (tray),tray,2", OrderLine("Dal (tray)", "2")),
        ("Dish,Unit,Quantity\nDal,,2", OrderLine("Dal", "2")),
        ("Dish,Unit\nDal,2", OrderLine("Dal", "2")),
    ],
)
def test_an_order_may_give_a_meal_and_a_unit(text, line):
    assert table(ORDER, text).rows == [line]
