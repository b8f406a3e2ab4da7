"""Dislikes and intolerances: how they are worded, and that no allergy is taken for one."""

import pytest

from menusel.diet.answers.reading import read_answer
from menusel.diet.records import Answer, DishCard, Statement
from menusel.diet.verdicts.rules import Rules, by_description_key


def understood(**said):
    return Rules(()).understand(Statement(**said))


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("just don't like mushrooms", "dislikes mushroom"),
        ("no mushrooms (just don't like them)", "dislikes mushroom"),
        ("mushrooms - not an allergy, just hate them", "dislikes mushroom"),
        ("I do not like olives or fish", "dislikes fish; dislikes olive"),
        ("not keen on coriander", "dislikes coriander"),
        ("lactose intolerant", "lactose intolerance"),
        ("severely lactose intolerant", "lactose intolerance"),
        ("gluten free (intolerance)", "gluten intolerance"),
        ("gluten and lactose intolerant", "gluten intolerance; lactose intolerance"),
        ("gluten sensitive", "gluten intolerance"),
        ("intolerant to egg and soy", "egg intolerance; soy intolerance"),
        ("severe nut allergy (epipen), and I hate olives", "nut allergy; dislikes olive"),
        ("lactose intolerant, nut allergy", "nut allergy; lactose intolerance"),
        ("shellfish, and I don't like olives", "shellfish allergy; dislikes olive"),
        ("nuts and lactose intolerant", "nut allergy; lactose intolerance"),
        ("nuts and olives (don't like them)", "nut allergy; dislikes olive"),
    ],
)
def test_a_need_is_said_as_the_guest_did_and_keeps_its_stored_tags(words, said):
    guest = understood(allergies=words)
    assert "; ".join(guest.said) == said
    assert guest.needs == read_answer(words, about_allergies=True).needs


@pytest.mark.parametrize(
    "said",
    [
        {"allergies": "mushrooms"},
        {"allergies": "no mushrooms"},
        {"allergies": "can't eat mushrooms"},
        {"allergies": "sensitive to nuts"},
        {"allergies": "don't like nuts (allergic)"},
        {"allergies": "don't like prawns, they make me ill"},
        {"allergies": "I hate prawns - makes me sick"},
        {"allergies": "lactose intolerant, carries an epipen"},
        {"allergies": "EpiPen. I don't like nuts"},
        {"allergies": "egg intolerance and allergy"},
        {"allergies": "peanut allergy and I don't like nuts"},
        {"allergies": "coeliac, gluten intolerant"},
        {"allergies": "I don't like nuts, my throat closes up"},
        {"allergies": "nuts", "diet": "I don't like nuts"},
        {"allergies": "I don't like nuts", "tags": ("nut allergy",)},
        {"allergies": "I don't like nuts", "diet": "anaphylaxis"},
    ],
    ids=str,
)
def test_what_may_be_an_allergy_is_not_read_as_less(said):
    guest = understood(**said)
    assert guest.allergies == guest.needs.allergy_tags != ()
    assert not guest.manners.dislikes


def test_descriptions_settle_a_dislike_and_no_allergy_or_intolerance():
    dishes = [DishCard("Dal"), DishCard("Pie", description="with porcini"), DishCard("Satay")]
    settled = [Answer(by_description_key(food), ("yes",)) for food in ("mushroom", "peanuts")]

    def suits(words, answers=settled):
        rules = Rules(dishes, answers)
        return [v.suits for v in rules.verdicts(rules.understand(Statement(allergies=words)))]

    assert suits("I hate mushrooms", ()) == ["unknown", "no", "unknown"]
    assert suits("I hate mushrooms") == ["yes", "no", "yes"]
    assert suits("I hate peanuts")[2] != "yes"
    for words in ("mushrooms", "mushroom intolerance", "I hate mushrooms; egg allergy"):
        assert suits(words) == ["unknown", "no", "unknown"]


@pytest.mark.parametrize(
    ("name", "diet", "is_read"),
    [
        ("Veggie parents", "vegetarian", True),
        ("The vegetarian cousins", "vegan", True),
        ("Gluten free climbers", "coeliac", True),
        ("Vegan friends", "vegetarian", False),
        ("Veggie parents", "", False),
        ("Vegan Erdnussallergie", "vegan", False),
    ],
)
def test_a_groups_name_is_no_question_if_it_only_repeats_their_diet(name, diet, is_read):
    assert (understood(diet=diet, in_name=name).unread == ()) == is_read
