"""Made-up lists whose headers alone would mislead."""

import pytest

from tests.reading.guests.lists import read, told

LISTS = {
    "a heading over the header": ("Who,,Details,\nName,Diet,Table,Count\nA,,4,2", ["A × 2"]),
    "a payment among replies": ("Name,Status\nA,Confirmed\nB,Awaiting payment", ["A", "B"]),
    "other, after tick columns": ("Name,Vegan,None,Other\nA,,x,\nB,,,kiwi", ["A", "B: No kiwi"]),
    "surnames with no header": ("Ada,Marsh,vegan\nBo,Reyes,", ["Ada Marsh: Vegan", "Bo Reyes"]),
    "more meals than adults": (
        "Name,Adults,Kids,Vegan\nA,1,2,2",
        ["A (children)/child", "A (vegan) × 2: Vegan"],
    ),
    "a total of money": ("Name,Fee,Total\nA,3,4\nB,3,4", ["A", "B"]),
    "a total with pence": ("Name,Total\nA,4.00\nB,12.00", ["A", "B"]),
    "a total too large for a party": ("Name,Total\nA,45\nB,90", ["A", "B"]),
    "a total of people": ("Name,Total\nA,4\nB,2", ["A × 4", "B × 2"]),
    "a price that includes something": ("Name,Price including drinks\nA,4", ["A"]),
    "running numbers": ("Name,Number\nA,1\nB,2\nC,3", ["A", "B", "C"]),
    "counts that happen to rise": ("Name,Count\nA,1\nB,2\nC,3", ["A", "B × 2", "C × 3"]),
    "membership numbers": ("Name,Number\nA,4471\nB,1093", ["A", "B"]),
    "clothing sizes": ("Name,Size\nA,M\nB,XL", ["A", "B"]),
    "shoe sizes": ("Name,Size\nA,9\nB,7", ["A", "B"]),
    "a quantity of something else": ("Name,Raffle qty,Number of rooms\nA,5,2", ["A"]),
    "children's ages": ("Name,Children's ages\nA,7", ["A"]),
    "a tally under a loose header": (
        "Diet,Total\nNone,80\nVegan,14",
        ["Guest 1 × 80", "Vegan × 14: Vegan"],
    ),
    "a tally in the names": (
        "Name,Count\nNo sesame,4\nPeanuts,2\nThe rest,9",
        ["No sesame × 4: No sesame", "Peanuts × 2: No peanuts", "The rest × 9"],
    ),
    "a tally under its total": (
        "Name,Count\nTotal guests,30\nVegans,4",
        ["Vegans × 4: Vegan", "Everyone else × 26"],
    ),
    "a need in the name beside another": (
        "Name,Count,Allergies\nVegans,2,soy",
        ["Vegans × 2: Soy allergy, vegan"],
    ),
    "payment under a status": ("Name,Status\nA,Paid\nB,Unpaid\nC,Pending", ["A", "B", "C"]),
    "a refund among payments": (
        "Name,Payment status\nA,Pending\nB,Refunded\nC,Declined",
        ["A", "C"],
    ),
    "a question about the coach": ("Name,Coming by coach?\nA,No", ["A"]),
    "an invitation to come": ("Name,Can you come?\nA,Yes\nB,No", ["A"]),
    "a need in the reply": (
        'Name,RSVP\nA,"Yes, vegan"\nB,Yes - no nuts',
        ["A: Vegan", "B: No nuts"],
    ),
    "a need in the count": ("Name,Party size\nA,2 (1 vegan)", ["A × 2: Vegan"]),
    "an essay": ("Name,Pitch\nA,We help people who are allergic to milk find cafes", ["A"]),
    "an essay under a header about diet": (
        "Name,Why does diet research interest you?\nA,I grew up on a dairy farm and loved it",
        ["A"],
    ),
    "a firm": ("Name,Employer\nA,The Vegan Bakery", ["A"]),
    "meals under a preference": (
        "Name,Meal preference\nA,Beef\nB,Vegan\nC,Fish",
        ["A", "B: Vegan", "C"],
    ),
    "a flag and its details": (
        "Name,Special diet?,Table,Details\nA,1,4,halal\nB,0,4,",
        ["A: Halal", "B"],
    ),
    "a flag with no details": ("Name,Special diet?,Details\nA,TRUE,", ["A: Needs to be confirmed"]),
    "an allergy flag that a diet does not explain": (
        "Name,Any allergies?,Diet\nA,Yes,vegan",
        ["A: Vegan, needs to be confirmed"],
    ),
    "other, and its text": (
        'Name,Diet,Comments\nA,"Halal, Other (please state)",no eggs',
        ["A: Halal, no egg"],
    ),
    "other, and no text": ("Name,Diet,Allergies\nA,Other,none", ["A: Needs to be confirmed"]),
    "a ticked none": (
        "Name,Diet [Vegan],Diet [None],Allergies/Kiwi,Allergies/None of these\n"
        "A,1,0,0,1\nB,0,1,1,0",
        ["A: Vegan", "B: Kiwi allergy"],
    ),
    "a ticked other": ("Name,Diet/Vegan,Diet/Other\nA,0,1", ["A: Needs to be confirmed"]),
    "heads under each diet": (
        "Name,Count,Vegan,Halal\nAcme,10,2,3\nBeta,2,,",
        ["Acme × 5", "Acme (vegan) × 2: Vegan", "Acme (halal) × 3: Halal", "Beta × 2"],
    ),
    "heads under each diet, with no total": (
        "Team,Standard,Vegetarian\nSales,9,2",
        ["Sales (standard) × 9", "Sales (vegetarian) × 2: Vegetarian"],
    ),
    "one row of heads": (
        "No restrictions,Vegan\n20,3",
        ["No restrictions × 20", "Vegan × 3: Vegan"],
    ),
    "more needs than heads": ("Name,Count,Vegan,Coeliac\nA,2,2,1", ["A × 2: Coeliac, vegan"]),
    "a template's hints": ("Name,Diet\n(required),e.g. vegan\nA,", ["A"]),
    "a header in two wordings": ("full_name,diet\nYour name,Dietary needs\nA,halal", ["A: Halal"]),
    "a survey's options on a second row": (
        "Respondent ID,Your name,Dietary needs,\n"
        ",Open-Ended Response,Vegan,Other (please specify)\n"
        "11,A,Vegan,no soy\n12,B,,",
        ["A: Vegan, no soy", "B"],
    ),
}


@pytest.mark.parametrize(("text", "expected"), LISTS.values(), ids=LISTS)
def test_values_must_agree_with_the_header(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Name,Total\nA,£4", "“Total” was not used, since it holds money"),
        ("Number,Name\n1,A\n2,B", "“Number” was not used, since it numbers the rows"),
        ("Name,Status\nA,Paid\nB,Unpaid", "a payment is not a reply"),
    ],
)
def test_a_column_that_is_passed_over_is_named(text, said):
    assert said in told(text)


def test_the_planners_choice_outweighs_the_values():
    assert read("Name,Total\nA,45", roles={"Total": "count"}) == ["A × 45"]
