"""Made-up guest lists, laid out as forms, ticket sites and people lay them out."""

import pytest

from menusel.planning.model.event import Event
from menusel.planning.settling.agenda import agenda
from menusel.planning.survey import survey
from menusel.reading.guests.reading import GUESTS
from menusel.reading.summary import summarise
from tests.events import table
from tests.reading.guests.lists import read

LISTS = {
    "names in two columns, which may repeat": (
        "Given name,Family name,E-mail,Diet\nAda,Lee,a@x.org,vegan\nAda,Lee,a@x.org,\nNA,,,0",
        ["Ada Lee: Vegan", "Ada Lee", "NA"],
    ),
    "several diet and allergy columns": (
        "Name, Diet ,Diet,Any allergies?\nAda,halal,no fish,sesame",
        ["Ada: Sesame allergy, halal, no fish"],
    ),
    "a yes that the next column explains": (
        'Name,Do you have allergies?,"If yes, which?"\nAda,Yes,eggs\nBo,Yes,\nCy,No,',
        ["Ada: Egg allergy", "Bo: Needs to be confirmed", "Cy"],
    ),
    "a tick column for each need": (
        "Name,Are you vegan?,Diet [Gluten free],Peanuts\nAda,TRUE,✓,x\nBo,no,,0",
        ["Ada: Peanut allergy, vegan, no gluten", "Bo"],
    ),
    "a question to which no is the need": (
        "Name,Do you eat pork?\nAda,No\nBo,Yes",
        ["Ada: No pork", "Bo"],
    ),
    "a header over two rows": (
        "Name,Allergies,\n,Peanuts,Shellfish\nAda,,x",
        ["Ada: Shellfish allergy"],
    ),
    "multi-select cells": ('Name,Diet\nAda,"Vegan;Nut free;"', ["Ada: Vegan, no nuts"]),
    "needs among the notes": (
        "Name,Anything else?,Company\nAda,coeliac,Apple\nBo,arriving late,Orange",
        ["Ada: Coeliac", "Bo"],
    ),
    "needs under a header that is not known": ("Name,Q7\nAda,kosher", ["Ada: Kosher"]),
    "a choice of meal": ("Name,Meal\nAda,Beef\nBo,Vegan risotto", ["Ada", "Bo: Vegan"]),
    "needs in the name": (
        "name,count\nVegetarians,8\nCy - nut allergy,1\nPriya Jain,1",
        ["Vegetarians × 8: Vegetarian", "Cy: Nut allergy", "Priya Jain"],
    ),
    "a footnote": ("Name,Diet\nAda*,\nBo,\n* egg allergy,", ["Ada*: Egg allergy", "Bo"]),
    "replies in words": (
        "Name,Can you make it?\nA,Can't wait!\nB,Sadly not\nC,Not sure yet\nD,Joyfully accepts",
        ["A", "D"],
    ),
    "replies under the events' names": (
        "Name,Ceremony,Evening reception\nA,Declined,Accepted\nB,Accepted,No response",
        ["A"],
    ),
    "a calendar's replies": (
        "Name,Attendance,Response\nA,Required Attendee,Accepted\nB,Required Attendee,Tentative",
        ["A"],
    ),
    "a refund beside the reply": ("Name,RSVP,Order status\nA,Yes,Paid\nB,Yes,Refunded", ["A"]),
    "ticks for accepted and declined": ("Name,Accepted,Declined\nA,x,\nB,,x\nC,,", ["A"]),
    "a number under attending": ("Name,Invited,Attending\nA,4,3\nB,2,0", ["A × 3"]),
    "a party's size": ("Name,Party size,Diet\nA,3,vegan", ["A × 3: Vegan"]),
    "extra guests": ("Name,Guests,Diet\nA,2,vegan\nB,0,", ["A: Vegan", "Guest of A × 2", "B"]),
    "a plus-one with a name and needs": (
        "Name,Plus one,Plus one allergies\nA,Max,soy\nB,No,",
        ["A", "Max: Soy allergy", "B"],
    ),
    "a plus-one in the name": ("Name,Diet\nBo +1,halal", ["Bo: Halal", "Guest of Bo"]),
    "adults and children": (
        "Name,Adults,Children,Total\nLee,2,1,3\nRay,1,0,1",
        ["Lee × 2", "Lee (children)/child", "Ray"],
    ),
    "a child's ticket": ("Name,Ticket type\nA,Adult\nB,Child - vegan", ["A", "B/child: Vegan"]),
    "titles, sections, a repeated header and a total": (
        "Our guest list,,\n\nName,Count,Diet\nVegans:,,\nA,2,\nTable 2,,\nName,Count,Diet\nB,1,\n"
        "Declined,,\nC,1,\nTotal: 4 guests,,",
        ["A × 2: Vegan", "B"],
    ),
    "pasted rows with no header": (
        "Ada\tvegan\nBo\t\nCy\tnut allergy",
        ["Ada: Vegan", "Bo", "Cy: Nut allergy"],
    ),
    "a Markdown table": ("| Name | Diet |\n|---|---|\n| Ada | vegan |", ["Ada: Vegan"]),
    "commas that spill out of the last column": (
        "Name,Diet\nAda,vegan,no nuts",
        ["Ada: Vegan, no nuts"],
    ),
}


@pytest.mark.parametrize(("text", "expected"), LISTS.values(), ids=LISTS)
def test_layouts(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Name,Diet\n", "nothing under the header"),
        ("Name,Diet,Table\nAda,vegan,no nuts,4", "Row 2 has more cells"),
        ("Dish,Serves\nSoup,4", "looks like the list of dishes"),
        ("Venue,900\nFlowers,250", "No header"),
    ],
)
def test_what_could_be_misread_is_a_doubt(text, doubt):
    assert doubt in table(GUESTS, text).doubts[0]


def test_the_planner_can_change_the_mapping():
    assert read("Name,Beef\nAda,x", roles={"Beef": "tick for a need"}) == ["Ada: Beef allergy"]
    assert read("Name,Guests\nAda,1", roles={"guests": "extra guests"}) == ["Ada", "Guest of Ada"]


def test_own_words_and_tables_are_kept_and_a_plus_one_is_a_question():
    rows = table(GUESTS, "Name,Table,+1,Diet\nAda,7,yes,VEGGIE  pls!").rows
    assert [(guest.table, guest.diet) for guest in rows] == [("7", "VEGGIE  pls!"), ("7", "")]
    assert len(agenda(survey(Event(guests=tuple(rows)))).open) == 1


def test_the_summary_counts_heads_and_names_what_was_left_out_or_repeated():
    text = "Name,Count,RSVP,Shoe\nAda,2,yes,5\nada,lots,yes,\nBo,1,no,\nCy,1,maybe,\nTotal,5,,"
    preview = table(GUESTS, text)
    summary = summarise("guests", preview, Event())
    assert summary.counts.startswith("3 coming, 1 undecided and 1 not coming. 3 have not said")
    assert summary.faults[0].startswith("Row 3: Count is “lots”")
    for remark in ("not used: Shoe", "row 6: a total", "all kept: ada"):
        assert remark in " ".join(summary.remarks)


def test_a_revoked_ticket_is_not_coming():
    rows = table(GUESTS, "Name,Status,Diet\nAda,Confirmed,vegan\nBo,Revoked,").rows
    assert [guest.attending for guest in rows] == ["yes", "no"]


@pytest.mark.parametrize("header", ["Name,Count\n{},3", "Name,Diet\n{},", "Name,Count,Diet\n{},3,"])
@pytest.mark.parametrize("name", ["Nut- and egg-free", '"Nut, egg free"', "Nut / egg free"])
def test_a_name_that_is_all_needs_is_not_cut_in_two(header, name):
    (kind,) = survey(Event(guests=tuple(table(GUESTS, header.format(name)).rows))).kinds
    needs = kind.understanding.needs
    assert {"egg", "tree nuts"} <= needs.avoids | needs.allergies
