"""Made-up guest lists with no columns: tallies, sentences and names with needs."""

import pytest

from tests.reading.guests.lists import read, told

VEGGIES, VEGANS = "Vegetarian × 8: Vegetarian", "Vegan × 2: Vegan"
LISTS = {
    "Vegans, 2\nAda, nut allergy\nBo\nCy": ["Vegans × 2: Vegan", "Ada: Nut allergy", "Bo", "Cy"],
    "We are 14, 3 of us are vegan and 1 has a nut allergy": [
        "Vegan × 3: Vegan",
        "Nut allergy: Nut allergy",
        "Everyone else × 10",
    ],
    "Picnic 2027\nKim sesame\nPia gluten intolerant\nKit - age 6": [
        "Kim: No sesame",
        "Pia: Gluten intolerance",
        "Kit/child",
    ],
    "24 no restrictions\n8 vegetarian\n2 vegan\n1 coeliac": [
        "No restrictions × 24",
        VEGGIES,
        VEGANS,
        "Coeliac: Coeliac",
    ],
    "24 standard / 8 vegetarian / 2 vegan": ["Standard × 24", VEGGIES, VEGANS],
    "35 people, 8 vegetarian, 2 vegan, 1 coeliac": [
        VEGGIES,
        VEGANS,
        "Coeliac: Coeliac",
        "Everyone else × 24",
    ],
    "We have 30 guests, including 8 vegetarian and two vegan.": [
        VEGGIES,
        VEGANS,
        "Everyone else × 20",
    ],
    "Lunch for 30 (8 vegetarian, 2 vegan)": [VEGGIES, VEGANS, "Everyone else × 20"],
    "30 people plus 2 vegan": [VEGANS, "Everyone else × 30"],
    "1,200 guests, 2 vegan": [VEGANS, "Everyone else × 1198"],
    "40 people": ["Guests × 40"],
    "Guests: 30\nVegetarian: 8\nVegan = 2": ["Everyone else × 20", VEGGIES, VEGANS],
    "Vegetarian 8\nVegan (2)\nTotal 30": [VEGGIES, VEGANS, "Everyone else × 20"],
    "12 people, 2 vegan, the rest halal": [VEGANS, "Everyone else × 10: Halal"],
    "Dietary requirements:\n- 8 x vegetarian\n- 2x vegan": [VEGGIES, VEGANS],
    "Hi Sam,\n20 people\n2 vegan\nThanks!": ["Everyone else × 18", VEGANS],
    "Vegans, 2": ["Vegans × 2: Vegan"],
    "Adults, 20\nChildren, 5": ["Adults × 20", "Children × 5/child"],
    "8\tVegetarian\n2\tVegan": [VEGGIES, VEGANS],
    "No sesame x3\nDairy-free\nThe rest x 9": [
        "No sesame × 3: No sesame",
        "Dairy-free: No milk",
        "The rest × 9",
    ],
    "3 people with nut allergies\n0 vegan\n6 staff": [
        "People with nut allergies × 3: Nut allergy",
        "Staff × 6",
    ],
    "2 vegan, no nuts\n5 normal": ["Vegan × 2: Vegan, no nuts", "Normal × 5"],
    "8 vegetarian, of whom 2 are coeliac": [
        "Vegetarian, coeliac × 2: Coeliac, vegetarian",
        "Vegetarian × 6: Vegetarian",
    ],
    "2 adults + 1 child": ["Adults × 2", "Child/child"],
    "20 adults, 4 kids, 2 vegan": ["Adults × 18", "Kids × 4/child", VEGANS],
    "The Lees: 2 adults + 1 child": ["The Lees (adults) × 2", "The Lees (child)/child"],
    "12 beef, 6 fish, 2 vegan": ["Beef × 12", "Fish × 6", VEGANS],
    "Ada - vegan": ["Ada: Vegan"],
    "Bo (nut allergy)": ["Bo: Nut allergy"],
    "Ada\nBo (nut allergy)\nCy - no dietary needs": ["Ada", "Bo: Nut allergy", "Cy"],
    "1. Ada – vegan, no soy\n2. Bo: none\n3. Cy +1": [
        "Ada: Vegan, no soy",
        "Bo",
        "Cy",
        "Guest of Cy",
    ],
    "Ada Lee halal\nOlive Fish\nPriya Jain\nJan de Wit no eggs\nBo GF\nCy Vegan": [
        "Ada Lee: Halal",
        "Olive Fish",
        "Priya Jain",
        "Jan de Wit: No egg",
        "Bo: No gluten",
        "Cy: Vegan",
    ],
    "Ada (vegan), Bo, Cy (no nuts)": ["Ada: Vegan", "Bo", "Cy: No nuts"],
    "Vegan: Ada, Bo\nCy": ["Ada: Vegan", "Bo: Vegan", "Cy"],
    "Ada - not coming\nBo - table 3\nCy - maybe": ["Bo"],
    "Ada - no eggs\nBo - ditto": ["Ada: No egg", "Bo: No egg"],
    "Ada - no zorbs": ["Ada: No zorb"],
    "Ada - no chicken\nBo - not fussy": ["Ada: No chicken", "Bo"],
    "Ada x2 - vegan\nGuest 1\nGuest 2": ["Ada × 2: Vegan", "Guest 1", "Guest 2"],
    "10 people\nAda - vegan": ["Everyone else × 9", "Ada: Vegan"],
    "Vegans:\nAda\nTable 2\nBo": ["Ada: Vegan", "Bo"],
}


@pytest.mark.parametrize(("text", "expected"), LISTS.items(), ids=LISTS)
def test_a_list_in_words(text, expected):
    assert read(text) == expected


def test_a_surname_that_could_be_an_allergen_is_taken_for_one():
    assert read("Ada Fish egg allergy") == ["Ada: Egg allergy, fish allergy"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("35 people, 8 vegetarian", "35 in all, so the other 27 have no needs"),
        ("10 people, 8 vegetarian, 5 coeliac", "a total of 10, but its rows come to 13"),
        ("8 vegan, the rest halal", "say how many the rest are"),
        ("30 people\n12 guests", "both give a number of people"),
    ],
)
def test_a_sum_is_explained(text, said):
    assert said in told(text)
