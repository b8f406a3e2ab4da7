"""A column under an unfamiliar header is read by its values, and is asked about."""

import pytest

from tests.reading.guests.lists import asked, read

READ = {
    "a person named by their role": (
        "Name,Diet,Interpreter,Interpreter allergies\nAda,,Bo,egg\nCy,halal,,",
        ["Ada", "Bo: Egg allergy", "Cy: Halal"],
    ),
    "two headers that share a noun": (
        "Winner,Diet,Chosen escort,Diet of escort\nAda,,Bo,vegan\nCy,halal,,",
        ["Ada", "Bo: Vegan", "Cy: Halal"],
    ),
    "a companion's needs under an unknown word": (
        "Name,Galley,Guest,Guest galley\nAda,,Bo,vegan\nCy,halal,,",
        ["Ada", "Bo: Vegan", "Cy: Halal"],
    ),
    "numbers in words": (
        "Diner one,Diner two,Diet one,Diet two\nAda,Bo,,vegan",
        ["Ada", "Bo: Vegan"],
    ),
    "ordinals": ("1st diner,1st diet,2nd diner,2nd diet\nAda,,Bo,vegan", ["Ada", "Bo: Vegan"]),
    "guests of any kind": ("Name,Diet,Paying guests\nAda,,2", ["Ada × 2"]),
    "a polite question": ("Name,Diet,May we hope to welcome you?\nAda,,Yes\nBo,,No", ["Ada"]),
    "an explanation": ("Name,Diet,Notes\nAda,Other (explain why),vegan", ["Ada: Vegan"]),
    "a ticket each": (
        "Ticket 1 name,Ticket 2 name,Ticket 2 diet\nAda,Bo,vegan",
        ["Ada", "Bo: Vegan"],
    ),
    "relatives": ("Name,Diet,Brother,Sister\nAda,,Bo,Cy", ["Ada", "Bo", "Cy"]),
    "others who come": ("Name,Diet,Anyone else joining?\nAda,,Bo\nCy,,", ["Ada", "Bo", "Cy"]),
    "relatives by number": ("Name,Diet,How many friends?\nAda,,1", ["Ada", "Guest of Ada"]),
    "the only question about needs": ("Name,Diet for you + spouse\nAda,vegan", ["Ada: Vegan"]),
    "heads": ("Name,Diet,Chairs needed\nAda,,3\nBo,,1", ["Ada × 3", "Bo"]),
    "a reply": ("Name,Diet,Shall we lay a place for you?\nAda,,Yes\nBo,,No", ["Ada"]),
    "in or out": ("Name,Diet,RSVP\nAda,,In\nBo,,Out", ["Ada"]),
    "a sum of other things": ("Name,Diet,Raffle,Bar,Total\nAda,,2,4,6\nBo,,5,0,5", ["Ada", "Bo"]),
    "a last row for everyone": ("Name,Count\nAda,2\nBo,1\nEverybody,3", ["Ada × 2", "Bo"]),
    "details after a flag": (
        "Name,Any allergies?,Such as\nAda,Yes,egg\nBo,No,",
        ["Ada: Egg allergy", "Bo"],
    ),
    "a pointer to more": ("Name,Diet,Notes\nAda,Other: see more info,vegan", ["Ada: Vegan"]),
    "a header over dates": (
        "Received,For the chef\n2027-02-01,vegan\n2027-02-02,",
        ["Guest 1: Vegan", "Guest 2"],
    ),
    "a row that describes the header": (
        "Name,Diet\nFirst then last,List any allergies that we should know about\nAda,vegan",
        ["Ada: Vegan"],
    ),
    "a row for each answer": (
        "Name,Prompted,Typed\nAda,RSVP,Yes\nAda,Diet,vegan\nBo,RSVP,No",
        ["Ada: Vegan"],
    ),
    "a form's empty name": ("Name,Who is this?,Diet\n,Ada Lee,vegan", ["Ada Lee: Vegan"]),
    "a numbered name beside an empty one": ("Name,Your name1,Diet\n,Ada,vegan", ["Ada: Vegan"]),
    "a numbered respondent": ("Respondent,Name,Diet\n7,Ada,vegan", ["Ada: Vegan"]),
    "a tally named by its needs": ("Diet,Count\nVegan,4", ["Vegan × 4: Vegan"]),
}
LEFT_ALONE = {
    "Mentor": ("Cy Ray", ""),
    "Unit size": ("3", "5"),
    "Free for a rehearsal?": ("Yes", "No"),
    "Staying?": ("Yes", "No"),
}


@pytest.mark.parametrize(("text", "expected"), READ.values(), ids=READ)
def test_values_tell_what_a_column_holds(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize("header", LEFT_ALONE)
def test_a_column_that_may_be_about_something_else_changes_nothing_and_is_asked_about(header):
    first, second = LEFT_ALONE[header]
    text = f"Name,Diet,{header},Allergies\nAda,,{first},egg\nBo,,{second},"
    assert read(text) == ["Ada: Egg allergy", "Bo"]
    assert asked(text) == {header: "not used"}


def test_an_unknown_word_among_needs_is_asked_about():
    lines = read("Name,Beware of\nAda,egg\nBo,sesame\nCy,zorbleberry")
    assert "to be confirmed" in lines[2].lower()


@pytest.mark.parametrize(
    ("text", "title", "use"),
    [
        ("Name,Diet,Chairs needed\nAda,,3", "Chairs needed", "count"),
        ("Name,Diet,Available?\nAda,,Yes\nBo,,No", "Available?", "attending"),
        ("Name,Beware of\nAda,egg", "Beware of", "diet"),
        ("Name,Diet,Sister\nAda,,Bo", "Sister", "plus-one name"),
        ("Name,Coach's diet,Other name\nAda,,Bo", "Other name", "not used"),
        ("Name,Partner,Diet,Diet (B)\nAda,Bo,,vegan", "Diet (B)", "diet"),
        ("Name,State\nAda,Valid\nBo,Cancelled", "State", "cancelled"),
        ("Name,Total\nA,4\nB,2", "Total", "count"),
        ("Name,Beef,Vegetarian\nAda,x,", "Beef", "may be needs"),
        ("Name,Peanuts\nAda,3", "Peanuts", "tick for a need"),
    ],
)
def test_a_guess_is_a_question(text, title, use):
    assert asked(text) == {title: use}


@pytest.mark.parametrize("thing", ["Religion", "Severity", "School"])
def test_needs_stay_with_the_guest_when_a_shared_word_is_no_person(thing):
    text = f"Name,Diet,{thing},{thing} and allergies\nAda,,Alpha,egg\nBo,vegan,Omega,"
    assert read(text) == ["Ada: Egg allergy", "Bo: Vegan"]
