"""Additives in a dish's contents. Most say nothing about diet, but a few are allergens."""

import re

from menusel.diet.vocabulary.terms import ADDITIVES, FOODS, Food, listed
from menusel.language.text import key

_NUMBER = r"\b(?:e|ins)[ -]?(\d{3,4})[a-i]?"
_WORDS = sorted(
    (
        word
        for words in (ADDITIVES["others"], *ADDITIVES["often"].values())
        for word in listed(words)
    ),
    key=lambda word: -len(word),
)
_ADDITIVE = re.compile(
    rf"\b(?:(?:artificial|natural|added|food|and) ){{0,3}}(?:{_NUMBER}|({'|'.join(_WORDS)})s?)\b"
)


def take_additives(text: str) -> tuple[str, tuple[Food, ...], tuple[Food, ...]]:
    """The rest of a folded text, the foods that its additives are, and those they often are."""
    found = _ADDITIVE.findall(text)
    names = {f"e{number}" if number else key(word) for number, word in found}
    # "Preservative (E202)" says which one it is.
    numbered = {name for name in names if name[1:].isdigit()}
    often = numbered or names
    return _ADDITIVE.sub(" ", text), _foods("always", names), _foods("often", often)


def _foods(table: str, names: set[str]) -> tuple[Food, ...]:
    return tuple(
        FOODS[food]
        for food, words in ADDITIVES[table].items()
        if not names.isdisjoint(listed(words))
    )
