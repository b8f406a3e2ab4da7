"""The foods that a dish's name or description speaks of. They only ever count against the dish."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from menusel.diet.vocabulary.lexicon import Token, every_token, is_listed, shape
from menusel.diet.vocabulary.terms import ALLERGENS, DIETS, FOODS, MEATS, Atoms, Food
from menusel.diet.vocabulary.word_classes import FOODSTUFFS, Word, pattern
from menusel.language.text import fold

CONDITIONAL = re.compile(r"\b(option|available|request|can|could|optional|version|adaptable)")
_OFFERED = re.compile(rf"{CONDITIONAL.pattern}|\b(ask|swap|substitute|or without|guarantee)\b")
_SENTENCE_END = re.compile(r"[.;\n()]")
# The lexicon passes over these, but "vegan with bacon" is not "vegan bacon".
_NEW_PART = re.compile(r":|(?<!made )\bwith\b|\b(?:contains?|containing|has|have)\b")
_IMITATION = frozenset({"mock", "faux", "imitation"})
_MEATLESS = frozenset({"vegan", "vegetarian", "veggie", "plant based"})
_SHORTEST_PART = 4
_BIRD = r"(?:chicken|hen|duck|quail|goose)s?"
# Not where a dish goes on, as in "chicken egg fried rice".
_BIRDS_EGG = re.compile(
    rf"\b{_BIRD} eggs?\b(?! +(?!(?:and|with|on|yolk|white|protein|powder)s?\b)[a-z])"
    rf"|\beggs? (?:\((?:from )?{_BIRD}\)|from {_BIRD}\b)"
)

_ABSENT = pattern("NO [FOOD PREPARED] (OR [FOOD PREPARED])* (?! FREE)")
_FREE = pattern("(?<! [NO NOT]) FOOD FREE")
_ALL_FREE = pattern("(?<! [NO NOT]) FOOD ([AND COMMA] FOOD)+ FREE (?! [FOOD PREPARED UNKNOWN])")


class Mention(NamedTuple):
    """A food that is not `sure` is one that the `words` usually stand for, as pesto for nuts."""

    food: Food
    words: str
    sure: bool


@lru_cache(10_000)
def mentions(text: str) -> tuple[Mention, ...]:
    """Without the words that name no real food: "no cheese", "vegan cheese", "nut-free"."""
    found: list[Mention] = []
    for sentence in _SENTENCE_END.split(without_birds(fold(text))):
        # What can be had without nuts has nuts.
        on_request = bool(_OFFERED.search(sentence))
        for part in _NEW_PART.split(sentence):
            found += _mentions_in(every_token(part), on_request=on_request)
    return tuple(found)


def without_birds(folded: str) -> str:
    """A hen's egg is not chicken."""
    return _BIRDS_EGG.sub("egg", folded)


def _mentions_in(found: list[Token], *, on_request: bool) -> Iterator[Mention]:
    absent = set() if on_request else _said_to_be_absent(found)
    free = {match.start() for match in _FREE.finditer(shape(found))}
    for at, token in enumerate(found):
        if at in absent:
            continue
        lacks = _lacked_after(found[max(at - 3, 0) : at])
        for food in _foods_of(token):
            sure = token.kind is not Word.PREPARED
            if at in free or food.parts <= lacks or (not sure and _is_gluten_free(food, lacks)):
                yield from [Mention(food, token.text, sure=False)] * on_request
            else:
                yield Mention(replace(food, as_content=food.as_content - lacks), token.text, sure)


def _said_to_be_absent(found: list[Token]) -> set[int]:
    classes = shape(found)
    spans = [match.span() for match in _ABSENT.finditer(classes)]
    for match in _ALL_FREE.finditer(classes):
        # "Egg and dairy free" shares its last word, and "ham and gluten free" does not.
        foods = (token for token in found[slice(*match.span())] if token.kind is Word.FOOD)
        if all(token.exact and FOODS[token.means[0]].parts <= ALLERGENS for token in foods):
            spans.append(match.span())
    return {at for span in spans for at in range(*span)}


def _lacked_after(before: list[Token]) -> Atoms:
    """What the last words take out of the food that follows: "vegan", "dairy-free"."""
    if not before:
        return frozenset()
    last = before[-1]
    if last.text in _IMITATION:
        return DIETS["vegetarian"].excludes
    if last.text in _MEATLESS:
        return DIETS[last.means[0]].excludes
    if _FREE.fullmatch(shape(before), max(len(before) - 2, 0)):
        return FOODS[before[-2].means[0]].as_free
    return frozenset()


def _is_gluten_free(food: Food, lacks: Atoms) -> bool:
    """Gluten-free pasta is no sign of wheat, though lactose-free custard is of milk."""
    return "gluten" in food.as_content & lacks


def _foods_of(token: Token) -> list[Food]:
    if token.kind is Word.UNKNOWN:
        return _foods_within(token.text)
    return [FOODS[name] for name in token.means] if token.kind in FOODSTUFFS else []


def _foods_within(word: str) -> list[Food]:
    """The allergens and meats that begin or end a word, as in "beefburger" and "wholewheat"."""
    cuts = range(_SHORTEST_PART, len(word) - 1)
    parts = (part for n in cuts for part in (word[:n], word[-n:]) if is_listed(part))
    named = (token for part in parts for token in every_token(part) if token.kind is Word.FOOD)
    foods = (FOODS[token.means[0]] for token in named)
    return [food for food in foods if food.parts & (ALLERGENS | MEATS)]
