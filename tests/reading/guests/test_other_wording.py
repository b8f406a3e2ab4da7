"""The same kinds of list, as other forms and other planners word them."""

import pytest

from tests.reading.guests.lists import read

LISTS = {
    "a partner too": ("Name,Any diets (partner's too)?\nAda,vegan", ["Ada: Vegan"]),
    "anyone with columns of their own": (
        "Name,Diet,Carer's name,Carer's diet\nAda,,Bo,vegan\nCy,halal,,",
        ["Ada", "Bo: Vegan", "Cy: Halal"],
    ),
    "lettered people": ("Diner A,Diner B,Diner B diet\nAda,Bo,vegan", ["Ada", "Bo: Vegan"]),
    "a tally under any header": (
        "Qty,Group\n6,Vegan\n30,Standard\n36,Total",
        ["Vegan × 6: Vegan", "Standard × 30"],
    ),
    "a total of something else": ("Name,Diet,Total raised\nAda,,10\nBo,,5", ["Ada", "Bo"]),
    "a dish that is brought": ("Name,Diet,What are you bringing?\nAda,,Trifle", ["Ada"]),
    "a cancellation under any header": ("Holder,Diet,State\nAda,,Valid\nBo,,Cancelled", ["Ada"]),
    "hints in brackets": ("Name,Diet\n(in full),(if any)\nAda,vegan", ["Ada: Vegan"]),
    "keys and values": (
        "entry_id,meta_key,meta_value\n1,name,Ada\n1,diet,vegan\n2,name,Bo",
        ["Ada: Vegan", "Bo"],
    ),
    "an invitation in other words": ("Name,Can we count on you?\nAda,Yes\nBo,No", ["Ada"]),
    "Y and N": ("Name,Special diet?,Which?\nAda,Y,vegan\nBo,N,", ["Ada: Vegan", "Bo"]),
    "a pointer": ("Name,Diet,Details\nAda,Other - see next question,vegan", ["Ada: Vegan"]),
    "a ticked none": (
        "Name,Diet [Vegan],Diet [No restrictions]\nAda,Yes,No\nBo,No,Yes",
        ["Ada: Vegan", "Bo"],
    ),
    "strokes for a ditto": ("Name,Diet\nAda,vegan\nBo,//", ["Ada: Vegan", "Bo: Vegan"]),
    "a trade that is not a diet": ("Name,Diet,Bio\nAda,,I run a vegan cafe in town", ["Ada"]),
    "a parent who eats too": (
        "Parent name,Parent diet,Child name,Child diet\nAda,halal,Kit,vegan",
        ["Ada: Halal", "Kit/child: Vegan"],
    ),
    "a household's surname": ("Surname,Adult 1,Adult 2,Diet\nLee,Ada,Bo,", ["Ada Lee", "Bo"]),
    "numbered seats": ("Firm,Seat 1,Seat 2,Seat 2 diet\nAcme,Ada,Bo,vegan", ["Ada", "Bo: Vegan"]),
    "tables side by side": (
        "Table 1,,Table 2,\nName,Diet,Name,Diet\nAda,,Bo,vegan",
        ["Ada", "Bo: Vegan"],
    ),
    "a number of other things": ("Name,Diet,Number of raffle tickets\nAda,,5", ["Ada"]),
    "an address in another case": (
        "Date,Email,Name,Diet\n1/2/27,a@example.org,Ada,\n3/2/27,A@example.org,Ada,vegan",
        ["Ada: Vegan"],
    ),
    "a subject of study": ("Name,Diet,Research area\nAda,,Nut allergy in children", ["Ada"]),
    "any two kinds of people": (
        "Mentor,Mentor diet,Mentee,Mentee diet\nAda,,Bo,vegan",
        ["Ada", "Bo: Vegan"],
    ),
    "a bare guest": (
        "Graduate,Graduate diet,Guest,Guest diet\nAda,,Bo,vegan",
        ["Ada", "Bo: Vegan"],
    ),
    "a question asked again": ("Guest 1,Diet,Guest 2,Diet\nAda,,Bo,vegan", ["Ada", "Bo: Vegan"]),
    "questions under any header": (
        "Name,Item,Response\nAda,RSVP,Yes\nAda,Diet,vegan\nBo,RSVP,No",
        ["Ada: Vegan"],
    ),
    "an arrow": ("Ada -> vegan\nBo", ["Ada: Vegan", "Bo"]),
    "a total before a colon": (
        "We are 9 in total: two vegan",
        ["Vegan × 2: Vegan", "Everyone else × 7"],
    ),
}


@pytest.mark.parametrize(("text", "expected"), LISTS.values(), ids=LISTS)
def test_heads_and_needs(text, expected):
    assert read(text) == expected


def test_an_allergy_gives_way_only_to_the_details_of_one():
    header = "Name,Diet,Comments\nAda,Food allergy (give details below),"
    assert read(f"{header}egg allergy") == read("Name,Allergies\nAda,egg")
    assert read(f"{header}vegan") != ["Ada: Vegan"]
