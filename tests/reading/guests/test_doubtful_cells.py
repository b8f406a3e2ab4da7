"""What holds while a column is in doubt. All the lists are made up."""

import pytest

from menusel.reading.guests.reading import GUESTS
from tests.events import event, offered, table
from tests.reading.guests.lists import asked, not_said, read

MENU = """\
name,serves,labels,contains
Beef,1,,beef
Prawns,1,,crustaceans
Satay,1,vegan,peanuts
Tahini,1,vegan,sesame
Rice,1,vegan,none
"""
TICKS = "Name,V,GF,NF\nAnn,{0},,\nBill,,{0},\nCara,,,{0}"


@pytest.mark.parametrize("total", ["", "\nTOTAL,1,1,1"])
@pytest.mark.parametrize("tick", ["1", "x", "TRUE"])
def test_ticks_under_codes_are_asked_about_and_reviewed(tick, total):
    text = TICKS.format(tick) + total
    assert set(asked(text)) == {"V", "NF"}
    eats = offered(event(text, MENU))
    assert eats["Ann"] == eats["Cara"] == set()


@pytest.mark.parametrize(
    ("text", "people", "dish"),
    [
        ("Name,I eat everything except\nKai,sesame\nLou,pork", ["Kai"], "Tahini"),
        ("Name,Fine with all bar\nKai,peanuts\nLou,pork", ["Kai"], "Satay"),
        (
            "Guest,Diet,Bringing,Their food\nAmy,none,Ben,shellfish allergy",
            ["Amy", "Ben"],
            "Prawns",
        ),
        ("Nombre,Acompañante,Menú acompañante\nEva,Raúl,vegano", ["Eva", "Raúl"], "Prawns"),
        ("Name,Diet,Partner,Watch out\nAmy,,Ben,peanuts\nCy,,,", ["Amy", "Ben"], "Satay"),
        ("Name,Partner,Peanuts\nAmy,Ben,yes", ["Amy", "Ben"], "Satay"),
    ],
)
def test_a_food_in_a_doubtful_column_is_ruled_out_for_the_whole_row(text, people, dish):
    eats = offered(event(text, MENU))
    assert [name for name in people if dish in eats[name]] == []
    assert asked(text)


def test_an_answer_gives_the_need_to_one_person():
    text = "Guest,Diet,Bringing,Their food\nAmy,none,Ben,shellfish allergy"
    assert read(text, roles={"Their food": "plus-one choice"}) == ["Amy", "Ben: Shellfish allergy"]


@pytest.mark.parametrize("words", ["any animal products", "zorbleberry"])
def test_every_note_under_a_header_about_food_is_read_or_reviewed(words):
    text = f"Name,Is there anything you'd rather we didn't serve you?\nBo,{words}\nDi,sesame"
    assert read(text) == ["Bo: Needs to be confirmed", "Di: No sesame"]


@pytest.mark.parametrize("cell", ["zorbleberry", "1", "yes", "no"])
def test_a_cell_that_is_not_accounted_for_is_a_question_and_no_answer(cell):
    text = f"Name,RSVP,Diet,Galley remit\nAda,yes,,{cell}\nBo,yes,,"
    assert (list(asked(text)), not_said(text)) == (["Galley remit"], ["Ada"])
    assert not_said(text, roles={"Galley remit": "not used"}) == []


def test_columns_that_are_certainly_about_something_else_raise_nothing():
    text = (
        "Name,Diet,Dept,Side,Phone,Paid,Q9,Newsletter,Arrival\n"
        "Ada,,Sales,Bride,07700 900001,1,2027-01-02,x,by train"
    )
    assert (asked(text), not_said(text)) == ({}, [])


@pytest.mark.parametrize(
    "text",
    [
        "Name,Form returned?,Diet\nAbi,yes,\nCat,no,\nDi,no,vegan",
        "Name,Replied,Diet\nAbi,x,\nCat,,",
        "Name,RSVP,Diet\nAbi,yes,\nCat,pending,\nDi,maybe,none",
        "Name,RSVP,Diet\nAbi,yes,\nCat,,",
    ],
)
def test_a_blank_is_no_answer_from_someone_who_has_not_replied(text):
    assert not_said(text) == ["Cat"]


def test_a_companion_who_was_not_asked_has_not_said():
    assert not_said("Name,Diet,Plus one\nAda,,Bo") == ["Bo"]
    assert not_said("Name,Diet,Plus one,Plus one diet\nAda,,Bo,") == []


@pytest.mark.parametrize(
    ("cell", "companion"),
    [
        ("+1 TBC", "Guest of Dev"),
        ("1 (name to follow)", "Guest of Dev"),
        ("+1 (Lou Day)", "Lou Day"),
        ("2 vegans", "Guest of Dev × 2: Vegan"),
    ],
)
def test_a_count_of_companions_may_have_a_remark(cell, companion):
    text = f"Name,Diet,Bringing\nAmy,none,Ben Cole\nDev,none,{cell}\nEd,none,1"
    assert read(text)[2:4] == ["Dev", companion]


def test_lines_of_one_name_share_every_need():
    lines = read("Cy: anything is fine\nCy: no nuts\nDi: vegan\nCy: no pork")
    assert [line.partition(": ")[2] for line in lines].count("No nuts, no pork") == 3


@pytest.mark.parametrize(
    "key", ["Key: V = vegetarian, N = nut allergy", '"V = vegetarian; N = nut allergy"']
)
def test_a_key_is_no_guest_and_explains_its_codes(key):
    text = f"Name,RSVP,Diet\nRos,Y,V\nSid,Y,N\nTia,N,\n{key}"
    assert read(text) == ["Ros: Vegetarian", "Sid: Nut allergy"]
    assert (5, "a key") in table(GUESTS, text).left_out


def test_a_key_changes_nothing_but_its_codes():
    assert read("Ada - vegan\nBo - N\nKey: N = nut allergy") == ["Ada: Vegan", "Bo: Nut allergy"]
    assert read("Name,Diet\nAda,N/A\nBo,n\nKey: N = nut allergy") == ["Ada", "Bo: Nut allergy"]


def test_initials_are_not_a_key():
    assert len(read("Ada - halal\nJB = vegan")) == 2


def test_a_listed_name_is_never_a_food():
    assert read("Name,Diet\nAnn,Bob and I are both coeliac\nBob,none") == [
        "Ann: Coeliac",
        "Bob: Coeliac",
    ]
    ann, _ = read("Name,Diet\nAnn,allergic to nuts and Bob too\nBob,")
    assert "bob" not in ann.lower()
    assert "to be confirmed" in ann


def test_names_under_an_unknown_header_are_asked_about_and_then_whose_needs_follow():
    text = "Name,Diet,Coming with,What they can't have\nDee,,Eli Fox,peanuts\nFay,,,"
    assert list(asked(text)) == ["Coming with"]
    assert "Eli Fox: No peanuts" in read(text, roles={"Coming with": "plus-one name"})
