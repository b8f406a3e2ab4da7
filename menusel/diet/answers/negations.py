"""Negations that do not mean "none". Someone who is "not strictly vegetarian" wants no steak."""

from menusel.diet.vocabulary.lexicon import Token, spans
from menusel.diet.vocabulary.terms import ANSWER_WORDS, listed
from menusel.diet.vocabulary.word_classes import Word, pattern
from menusel.language.text import key

FOR_REVIEW = "tbc ,"
"""Words that send an answer to review, and leave the rest of it to be read."""

_HEDGES = frozenset(map(key, listed(ANSWER_WORDS["hedges"])))
_HEDGED_NOES = frozenset(listed(ANSWER_WORDS["hedged_noes"]))
_EMPTY = frozenset({"a", "an", "food"})
# In these patterns DEGREE is a hedge, CHAT is any other idle word, and LEEWAY is "not really".
_HALF_DENIED = pattern(
    "NOT (?= [CHAT DEGREE]+ DIET | DIET [STOP COMMA ASIDE BUT CHAT]* DEGREE)"
    "| NOT (?= DIET [COMMA ASIDE]? BUT CHAT* PLEASE CHAT* STOP* $)"
    "| (?<= DEGREE) NOT (?= DIET) | LEEWAY (?= DEGREE* [DIET EAT FINE NONE USUAL])"
)
_MILD_ALLERGY = pattern(
    "[NO NOT] (?= CHAT* DEGREE+ [ALLERGY INTOLERANCE]) | LEEWAY (?= [ALLERGY INTOLERANCE])"
)
_DENIED = pattern("NOT DIET")


def with_needs_standing(text: str) -> str:
    """The text without each negation that only softens a need. A softened diet goes to review."""
    found = [(words, entry) for words, entry in spans(text) if words not in _EMPTY]
    classes = "".join(_class_of(words, entry) for words, entry in found)
    changes = {match.start(): "" for match in _MILD_ALLERGY.finditer(classes)}
    changes |= {match.start(): FOR_REVIEW for match in _HALF_DENIED.finditer(classes)}
    for match in _DENIED.finditer(classes):
        # Some faiths forbid halal meat, so "not halal" may be a need in itself.
        if found[match.start() + 1][1][0].means == ("halal",):
            changes[match.start()] = f"{FOR_REVIEW} not"
    if not changes:
        return text
    return " ".join(changes.get(at, words) for at, (words, _) in enumerate(found))


def _class_of(words: str, entry: tuple[Token, ...]) -> Word:
    if key(words) in _HEDGES:
        return Word.DEGREE
    if words in _HEDGED_NOES:
        return Word.LEEWAY
    if not entry or entry[0].kind is Word.WARY:
        return Word.CHAT
    if entry[0].kind in (Word.DEGREE, Word.LEEWAY):
        return Word.UNCLEAR
    # Of the shorthands, "coeliac" ends in an allergy and "lacto vegetarian" begins with a diet.
    return Word.ALLERGY if entry[-1].kind is Word.ALLERGY else entry[0].kind
