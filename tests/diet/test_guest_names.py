"""Needs that stand where a name belongs. The names are made up."""

import pytest

from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.text_checks import needs_in_name


@pytest.mark.parametrize(
    ("name", "tags"),
    [
        ("Vegans", "vegan"),
        ("2 vegetarians", "vegetarian"),
        ("Veggies x3", "vegetarian"),
        ("Vegitarian guests", "vegetarian"),
        ("Coeliacs", "coeliac"),
        ("Gluten Free", "no gluten"),
        ("No Pork", "no pork"),
        ("Halal Meals", "halal"),
        ("Jains", "Jain"),
        ("Non-dairy", "no milk"),
        ("People with nut allergies", "nut allergy"),
        ("Teff allergy", "teff allergy"),
        ("Ada (nut allergy)", "nut allergy"),
        ("Ada (peanuts)", "no peanuts"),
        ("Ada (no nuts, eggs)", "no egg; no nuts"),
        ("Ada Lee - GF", "no gluten"),
        ("Ada Lee vegan", "vegan"),
        ("Bo has a sesame allergy", "sesame allergy"),
        ("Priya Jain (vegan)", "vegan"),
        ("Olive Fish, vegetarian", "vegetarian"),
        ("Table 3: vegans", "vegan"),
    ],
)
def test_needs_are_found(name, tags):
    needs, understood = read_answer(needs_in_name(name))
    assert ("; ".join(needs.tags), understood) == (tags, True)


def test_a_need_that_is_unclear_is_kept_for_review():
    assert not read_answer(needs_in_name("Ada (allergies)")).understood


ORDINARY = """
Olive Fish|Mr Bacon|Everyone else|Meat eaters|Non-vegetarians|Priya Jain|Jain, Priya|Table 3
|Fish, Olive|Olive Free|Joe Pesci|Muslim Khan|No restrictions|No dietary needs|Ada (bride)|Ana Vega
|Guest of Ada|Ada (chicken)|Omnivores|Guest no 4|No name|No reply|Dr No|Megan Kosh|李明|
"""


@pytest.mark.parametrize("name", ORDINARY.replace("\n", "").split("|"))
def test_an_ordinary_name_states_none(name):
    assert needs_in_name(name) == ""
