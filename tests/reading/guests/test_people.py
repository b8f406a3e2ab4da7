"""Made-up lists where rows and people are not one to one."""

import pytest

from tests.reading.guests.lists import read, told

LISTS = {
    "a guest who alone is asked": (
        "Name,Guest name,Guest allergies\nA,Max,eggs",
        ["A", "Max: Egg allergy"],
    ),
    "a companion and their needs": (
        "Employee,Diet,Accompanied by,Their diet\nAda,,Max,halal",
        ["Ada", "Max: Halal"],
    ),
    "a party's needs, and its names": (
        "Name,Party size,Guest names,Diet\nAda,2,Max,halal",
        ["Ada: Halal", "Max: Halal"],
    ),
    "a question to self or partner": ("Name,Allergies (self/partner)\nA,soy", ["A: Soy allergy"]),
    "two sides": (
        "Bride's side,Diet,Groom's side,Diet\nAda,vegan,Bo,\nCy,,Di,halal",
        ["Ada: Vegan", "Bo", "Cy", "Di: Halal"],
    ),
    "a tally that sums up, and one that adds": (
        "Name,Diet\nA,vegan\nSummary,\nVegan,1\nHalal,2",
        ["A: Vegan", "Halal × 2: Halal"],
    ),
    "a couple in one name": ("Name,Diet\nMr and Mrs Lee,halal", ["Mr and Mrs Lee × 2: Halal"]),
    "a family's size in its name": ("Name\nLee family (4)", ["Lee family × 4"]),
    "adults and children in one cell": (
        "Name,Party size\nLee,2 adults + 1 child",
        ["Lee × 2", "Lee (children)/child"],
    ),
    "a member and a guest": (
        "Name,Allergies,Guest's name,Guest's allergies\nA,,Max,egg\nB,soy,,",
        ["A", "Max: Egg allergy", "B: Soy allergy"],
    ),
    "a guest's name that is the row's own": ("Host,Guest name,Diet\nA,Max,vegan", ["Max: Vegan"]),
    "numbered people": (
        "Name 1,Diet 1,Name 2,Diet 2,Name 3,Diet 3\nA,halal,B,,C,vegan",
        ["A: Halal", "B", "C: Vegan"],
    ),
    "numbered people, each with a reply": (
        "Attendee 1,Attendee 1 RSVP,Attendee 2,Attendee 2 RSVP,Diet\nAda,No,Bo,Yes,\nCy,Yes,Di,No,",
        ["Bo", "Cy"],
    ),
    "a second guest": (
        "Name,Diet,Name of second guest,Second guest's diet\nA,,B,kosher",
        ["A", "B: Kosher"],
    ),
    "a household": (
        "Name,Spouse,Child 1,Child 2,Allergies\nAda,Bo,Kit,,egg",
        ["Ada: Egg allergy", "Bo: Egg allergy", "Kit/child: Egg allergy"],
    ),
    "children by name": ('Name,Children\nAda,"Kit, Ned"', ["Ada", "Kit/child", "Ned/child"]),
    "a child whom a parent signs up": (
        "Parent name,Child's name,Allergies\nAda,Kit,egg",
        ["Kit: Egg allergy"],
    ),
    "a partner's other details": ("Name,Partner email,Partner organisation\nA,m@x.org,Acme", ["A"]),
    "a party's size that takes in the plus-one": (
        "Name,Party size,Plus one name\nAda,2,Max\nBo,3,Eve",
        ["Ada", "Max", "Bo × 2", "Eve"],
    ),
    "more extra guests than names": (
        "Name,Additional guests,Plus one name\nA,3,Max",
        ["A", "Max", "Guest of A × 2"],
    ),
    "a list of the party's names": (
        "Name,Number of guests,Guest names\nAda,3,Ada; Max; Eve\nBo,1,",
        ["Ada", "Max", "Eve", "Bo"],
    ),
    "a plus-one who declines": ("Name,Plus one name,Plus one RSVP\nA,Max,Declined", ["A"]),
    "a plus-one's need in their name": (
        "Name,Plus one\nA,Max (vegan)",
        ["A", "Max (vegan): Vegan"],
    ),
    "a question to both": (
        "Name,Plus one name,Allergies (you or your partner)\nA,Max,soy",
        ["A: Soy allergy", "Max: Soy allergy"],
    ),
    "two lists side by side": (
        "Name,RSVP,Diet,,Name,RSVP,Diet\nA,Yes,,,B,No,\nC,Yes,halal,,D,Yes,vegan\n,,,,E,Yes,",
        ["A", "C: Halal", "D: Vegan", "E"],
    ),
    "a form's own name column": ("Name,Name2,Diet\nAda Lee,Ada,vegan", ["Ada Lee: Vegan"]),
    "a row for each need": (
        "Attendee ID,Name,Allergy\n7,A,eggs\n8,B,none\n7,A,soy",
        ["A: Egg allergy, soy allergy", "B"],
    ),
    "needs that run on below": (
        "Name,Table,Allergies\nA,1,eggs\n,,soy\nB,1,",
        ["A: Egg allergy, soy allergy", "B"],
    ),
    "needs below that may be someone else's": (
        "Name,Allergies\nA,eggs\n,soy",
        ["A: Egg allergy, soy allergy", "Guest 2: Soy allergy"],
    ),
    "a row for each answer": (
        "Email,Field,Value\na@x.org,Name,A\na@x.org,Diet,vegan\nb@x.org,Name,B\nb@x.org,RSVP,no",
        ["A: Vegan"],
    ),
    "a later reply, which keeps the earlier needs": (
        "Timestamp,Email,Name,RSVP,Allergies\n2027-05-01,a@x.org,A,No,egg\n2027-05-03,a@x.org,A,Yes,",
        ["A: Egg allergy"],
    ),
    "a later reply at the top": (
        "Submitted date,Email,Name,RSVP\n14/5/2027,a@x.org,A,No\n2/5/2027,b@x.org,B,Yes\n"
        "1/5/2027,a@x.org,A,Yes",
        ["B"],
    ),
    "two people at one address": (
        "Timestamp,Email,Name\n2027-05-01,a@x.org,A\n2027-05-02,a@x.org,B",
        ["A", "B"],
    ),
    "tickets in their buyer's name": (
        "Order #,Order date,Name,Email\n1,2027-05-01,A,a@x.org\n2,2027-05-02,A,a@x.org",
        ["A", "A"],
    ),
    "dittos": (
        "Name,Diet\nA,vegan\nB,〃\nC,as above\nD,\nE,〃",
        ["A: Vegan", "B: Vegan", "C: Vegan", "D", "E: Needs to be confirmed"],
    ),
    "a mark that is not understood": (
        "Name,Allergies\nA,*\nB,--",
        ["A: Needs to be confirmed", "B"],
    ),
    "answers with no names": ("Timestamp,Diet\n1 May,\n2 May,vegan", ["Guest 1", "Guest 2: Vegan"]),
    "a form's empty lines": ("#,Name,Vegan\n1,A,TRUE\n2,,FALSE\n3,,FALSE", ["A: Vegan"]),
}


@pytest.mark.parametrize(("text", "expected"), LISTS.values(), ids=LISTS)
def test_everyone_is_counted_once(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "Name,Count,Plus one\nA,3,\nB,,Max\nTotal,5,",
            "2 rows of guests + 1 companion + 2 more in groups = 5 heads. 1 row left out",
        ),
        ("Name,Count\nA,3\nTotal,5", "a total of 5, but its rows come to 3"),
        (
            "ID,Name,Diet\n7,Ada,vegan\n7,Ada,no soy",
            "counted once with the latest reply and every need: Ada",
        ),
        ("Name,RSVP\nAda,yes\nAda,no", "both coming and not coming: Ada"),
        ("Name,Employer\nA,The Vegan Bakery", "Under “Employer”, “The Vegan Bakery” was not read"),
        ("Name,Table\nA,4 (nut allergy)", "Under “Table”, “4 (nut allergy)” was not read"),
        ("Ada has a nut allergy,\nName,Table\nAda,4", "Above the header, “Ada has a nut allergy”"),
    ],
)
def test_the_books_are_shown(text, said):
    assert said in told(text)
