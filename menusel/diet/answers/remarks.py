"""Remarks on a need that can only explain it or ease it. The need is kept whole without them."""

from menusel.diet.answers.clauses import Clause, Phrase
from menusel.diet.vocabulary.lexicon import shape
from menusel.diet.vocabulary.terms import Atoms
from menusel.diet.vocabulary.word_classes import Word, pattern

_REASON = pattern("[REASON INTOLERANCE ONLY AND OR]+ (NOT [ALLERGY INTOLERANCE])?")
_KINDS_OF_NEED = frozenset({"preference", "diet"})
_QUALIFIED = pattern("[DEGREE CONDITION LEEWAY]")
_LEEWAY = pattern("ONLY? LEEWAY | NOT FOOD INTOLERANCE")
_LENIENT = pattern("[FINE EAT]")
_HARMLESS = "DEGREE CONDITION LEEWAY REASON FINE EAT ONLY AND OR FOOD PREPARED"
_EASING = pattern(f"[{_HARMLESS}]+")
_OF_FOODS = pattern(f"[{_HARMLESS} NO NOT PLEASE]+")


def is_a_reason(clause: Clause, *, follows_a_food: bool) -> bool:
    """As in "no pork (religious)" and "no milk (a preference, not an allergy)"."""
    words = [t._replace(kind=Word.REASON) if t.text in _KINDS_OF_NEED else t for t in clause.tokens]
    classes = shape(words)
    # "Vegetarian (intolerances)" has more to tell.
    return bool(_REASON.fullmatch(classes)) and (follows_a_food or Word.INTOLERANCE not in classes)


def is_an_easing(clause: Clause, ruled_out: Atoms, *, in_aside: bool) -> bool:
    """As in "only if raw" and "butter is fine in small amounts". It may name no new food."""
    classes, foods = shape(clause.tokens), Phrase("bare", clause.tokens).foods
    if _LEEWAY.fullmatch(classes):
        return bool(ruled_out)
    if not (_QUALIFIED.search(classes) and (in_aside or _LENIENT.search(classes))):
        return False
    fits = (_OF_FOODS if foods else _EASING).fullmatch(classes)
    return bool(fits) and all(named.atoms <= ruled_out for named in foods)
