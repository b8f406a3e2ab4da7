"""What a guest may say in passing is a hedge when a caterer says it."""

import pytest

from menusel.diet.records import DishCard, Statement
from menusel.diet.verdicts.rules import Rules


def suits_a_vegan(card):
    rules = Rules([card])
    return rules.verdicts(rules.understand(Statement(diet="vegan")))[0].suits


@pytest.mark.parametrize("hedge", ["as far as I know", "pretty much", "check labels", "if I can"])
def test_a_hedged_label_is_a_question(hedge):
    assert suits_a_vegan(DishCard("Stew", ("vegan",))) == "yes"
    assert suits_a_vegan(DishCard("Stew", (f"vegan {hedge}",))) == "unknown"


@pytest.mark.parametrize(
    "proviso",
    [
        "when served plain",
        "minus the garnish",
        "apart from the dip",
        "(ask staff)",
        "(without dip)",
    ],
)
def test_a_name_with_a_proviso_carries_no_label(proviso):
    assert suits_a_vegan(DishCard("Vegan stew")) == "yes"
    assert suits_a_vegan(DishCard(f"Vegan stew {proviso}")) == "unknown"
