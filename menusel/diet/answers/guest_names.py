"""Needs that were typed where a guest's name belongs, as in "2 vegans" and "Ada (nut allergy)"."""

import re
from functools import lru_cache

from menusel.diet.answers.needs import Needs
from menusel.diet.answers.reading import read_answer
from menusel.diet.vocabulary.lexicon import cue_words, shape, shape_of, tokens
from menusel.diet.vocabulary.terms import ALLERGENS, MEATS
from menusel.diet.vocabulary.word_classes import Word, pattern
from menusel.language.text import fold

_MEDICAL = "[ALLERGY SEVERITY INTOLERANCE]"
_NEED = pattern(
    f"(?<! NOT) [DIET SPECIAL] | {_MEDICAL} | [FOOD PREPARED] FREE | [NO NOT] EAT? [FOOD PREPARED]"
)
_AFTER_A_FOOD = pattern(f"({_MEDICAL} | FREE) $ | AND | OR")
_GROUP = pattern(
    "[UNKNOWN UNCLEAR AND]*+ (DIET | SPECIAL | FOOD [FREE ALLERGY INTOLERANCE])"
    "[UNKNOWN UNCLEAR AND]*+"
)
# Parts of words, in English and its neighbours, that a name for some people would not have.
_MAY_BE_MEDICAL = re.compile(r"al+erg|intol|anaph|unvertr|frei$|^(sans|sin|senza|ohne|latex)$")
_CUES = cue_words(Word.DIET, Word.SPECIAL, Word.FREE, Word.NO, Word.NOT) | cue_words(
    Word.ALLERGY, Word.SEVERITY, Word.INTOLERANCE
)
_FOOD_CUES = cue_words(Word.FOOD)
# The starts of words that are often misspelt.
_CUE_STEM = re.compile(r"\b(?:veg|pesc|all?erg|intol|co?el[ie]a|glut|lacto|anaph)")
_LONGEST_NAME = 4
_WORD = re.compile(r"[a-z]+")
_PARTS = re.compile(r"[()\[\],;:–—]|\s-\s")
_HEADS = re.compile(
    r"(?<!\w)(?:[x×] ?)?\d+(?: ?[x×])?(?![\w%])"
    r"|\b(?:guests?|people|persons?|adults?|diners?|attendees?|eaters?|others?|pax|table|who)\b",
    re.I,
)
_OFTEN_AVOIDED = ALLERGENS | MEATS | {"alcohol", "sugar", "onion", "garlic", "mushroom"}
# Words of the vocabulary that are also people's names.
_ALSO_NAMES = re.compile(r"jain|muslim|islamic|pesce|pesci|halal|hallal|kosher|free|fee|no|ok|vego")


def needs_in_name(name: str) -> str:
    """The words of a name that state needs, or nothing for an ordinary name."""
    _, *asides = _PARTS.split(folded := fold(name), maxsplit=1)
    if not _has_a_cue(folded) and _FOOD_CUES.isdisjoint(_WORD.findall("".join(asides))):
        return ""
    first, *others = (" ".join(_HEADS.sub(" ", part).split()) for part in _PARTS.split(name))
    reversed_name = name.count(",") == len(others) == 1 and _is_a_surname(first, others[0])
    stated = (
        [_need_in(first)]
        if _has_a_cue(fold(first)) and not (reversed_name or _is_a_person(first))
        else []
    )
    # After a mere comma, "Fish" is half of a name.
    is_aside = name.count(",") < len(others)
    for part in filter(None, others):
        # What follows a need may add to it, as in "Ada (no nuts, eggs)".
        listed = _lists_foods(part) if any(stated) else is_aside and _lists_allergens(part)
        stated.append(_need_in(part) or (part if listed else ""))
    return ", ".join(filter(None, stated))


def needs_of_group(name: str) -> Needs | None:
    """The diet in the name of a group, such as "Veggie parents". None for any other words."""
    found = tokens(name)
    if not (match := _GROUP.fullmatch(shape(found))):
        return None
    others = found[: match.start(1)] + found[match.end(1) :]
    if any(_MAY_BE_MEDICAL.search(token.text) for token in others):
        return None
    return read_answer(" ".join(token.text for token in found[slice(*match.span(1))])).needs


def _has_a_cue(folded: str) -> bool:
    """A quick test that passes over nearly all ordinary names."""
    return not _CUES.isdisjoint(_WORD.findall(folded)) or bool(_CUE_STEM.search(folded))


def _is_a_person(part: str) -> bool:
    """As in "Priya Jain" and "Olive Free", where the only sign of a need is also a name."""
    words = part.split()
    if len(words) < 2 or not all(word[0].isupper() for word in words):
        return False
    plain = [word for word in words if not _ALSO_NAMES.fullmatch(fold(word))]
    if len(plain) == len(words) or _NEED.search(shape_of(" ".join(plain))):
        return False
    needs, understood = read_answer(part)
    is_need = understood and (needs.diets or needs.avoids & _OFTEN_AVOIDED)
    return not is_need and not re.search(r"\s(halal|kosher)$", fold(part))


def _is_a_surname(first: str, rest: str) -> bool:
    """As in "Jain, Priya"."""
    return bool(_ALSO_NAMES.fullmatch(fold(first))) and set(shape_of(rest)) == {Word.UNKNOWN}


@lru_cache(1_000)
def _need_in(part: str) -> str:
    if not _NEED.search(shape_of(part)) or read_answer(part) == (Needs(), True):
        return ""
    words = part.split()
    for _ in range(_LONGEST_NAME):
        if len(words) > 1 and _starts_with_a_name(words):
            del words[0]
    return " ".join(words)


def _starts_with_a_name(words: list[str]) -> bool:
    """As in "Ada vegan", but not in "Teff allergy", where the unknown word is the food."""
    first, rest = shape_of(words[0]), shape_of(" ".join(words[1:]))
    is_a_name = words[0].istitle() and (
        first == Word.UNKNOWN or (first == Word.UNCLEAR and len(words[0]) < 3)
    )
    return is_a_name and shape_of(" ".join(words)) == first + rest and not _AFTER_A_FOOD.match(rest)


def _lists_foods(part: str) -> bool:
    return Word.FOOD in shape_of(part) or Word.PREPARED in shape_of(part)


def _lists_allergens(part: str) -> bool:
    needs, understood = read_answer(part)
    return understood and bool(needs.avoids & ALLERGENS)
