"""What a short text is about, for the readers of files. The grammar stays inside this package."""

from functools import lru_cache

from menusel.diet.answers.guest_names import needs_in_name as needs_in_name
from menusel.diet.answers.needs import Needs
from menusel.diet.answers.reading import read_answer
from menusel.diet.vocabulary.lexicon import shape, shape_of, tokens
from menusel.diet.vocabulary.terms import ALLERGENS, FOODS, MEATS
from menusel.diet.vocabulary.word_classes import Word, pattern

_MEDICAL = "[ALLERGY SEVERITY INTOLERANCE]"
_A_NEED = f"[DIET SPECIAL] | {_MEDICAL} | [FOOD PREPARED] FREE | [NO NOT] [EAT FOOD PREPARED]"
_NEED = pattern(_A_NEED)
_NEED_IN_NOTES = pattern(f"{_A_NEED} | [FOOD PREPARED] | UNKNOWN FREE")
_LIST_OF_FOODS = pattern("[FOOD COMMA AND]+")
_UNLISTED_TERM = pattern("UNKNOWN UNKNOWN?")
_RESTRICTION = pattern(f"{_MEDICAL} | [NO NOT] [FOOD PREPARED]")
_LABEL = pattern("(?<! NOT) [DIET SPECIAL] | FOOD FREE")


def is_one_food(text: str) -> bool:
    return shape_of(text) == Word.FOOD


def has_allergen_or_meat(text: str) -> bool:
    named = (name for token in tokens(text) if token.kind is Word.FOOD for name in token.means)
    return any(FOODS[name].as_need & (ALLERGENS | MEATS) for name in named)


def is_unlisted_term(text: str) -> bool:
    """A word or two, neither of them in the vocabulary."""
    return bool(_UNLISTED_TERM.fullmatch(shape_of(text)))


def says_only_none(text: str) -> bool:
    """Such as "Nope!". "Wheelchair" is no dietary need either, but the staff should see it."""
    return read_answer(text) == (Needs(), True) and Word.INEDIBLE not in shape_of(text)


@lru_cache(50_000)
def looks_dietary(text: str, *, in_notes: bool = False) -> bool:
    """Outside a notes column a bare food, unless it is an allergen, may be a firm or a surname."""
    classes = shape_of(text)
    if (_NEED_IN_NOTES if in_notes else _NEED).search(classes):
        return True
    return bool(_LIST_OF_FOODS.fullmatch(classes) and read_answer(text).needs.avoids & ALLERGENS)


def needs_in_choice(text: str) -> str:
    """A choice of "Beef" rules nothing out, but one of "Vegan risotto" does."""
    found = tokens(text)
    if _RESTRICTION.search(classes := shape(found)):
        return text
    needs = (found[slice(*match.span())] for match in _LABEL.finditer(classes))
    return "; ".join(" ".join(token.text for token in need) for need in needs)
