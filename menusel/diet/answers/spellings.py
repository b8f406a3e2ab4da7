"""Shortened words in a guest's answer, and slips of the pen that could be for either of two."""

import re
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from menusel.diet.answers.negations import FOR_REVIEW
from menusel.diet.answers.phrasings import in_known_words
from menusel.diet.vocabulary.lexicon import corrected, spans, tokens
from menusel.diet.vocabulary.terms import ANSWER_WORDS, DIET_NAMES, FOODS, listed, words_for
from menusel.language.text import fold, key, singular

_SHORT_FORMS = {
    short: meaning
    for meaning, shorts in ANSWER_WORDS["short_forms"].items()
    for short in listed(shorts)
}
_WORD = re.compile(r"[a-z]+")
_LONGEST_FIRST = "|".join(map(re.escape, sorted(_SHORT_FORMS, key=len, reverse=True)))
_A_SHORT_FORM = re.compile(rf"\b({_LONGEST_FIRST})\b".replace(r"\ ", "[ -]"))
_NEED_WORDS = sorted(
    {key(word) for names in DIET_NAMES.values() for word in names}
    | {key(w) for f in FOODS for w in (f, *words_for(f, "names"), *words_for(f, "kinds"))}
    | {short for short, meaning in _SHORT_FORMS.items() if meaning in DIET_NAMES}
)
_SHORTEST_STEM = 5


def spelt_out(folded: str) -> str:
    """With short forms in full, and sent to review if a slip could be for another need."""
    text = _with_full_forms(folded)
    return f"{FOR_REVIEW} {text}" if any(map(_has_two_readings, _WORD.findall(text))) else text


def says_coeliac(text: str) -> bool:
    """Whether the word is there, however it is spelt, and is not denied."""
    words = map(singular, _WORD.findall(in_known_words(fold(text))))
    return any((corrected(word) or word) in ("coeliac", "celiac") for word in words)


def _with_full_forms(folded: str) -> str:
    if not _A_SHORT_FORM.search(folded):
        return folded
    # "Lacto" is no short form in "lacto ovo", which the vocabulary has whole.
    in_phrases = {word for words, _ in spans(folded) if " " in words for word in words.split()}

    def in_full(match: re.Match[str]) -> str:
        short = match[1].replace("-", " ")
        return match[0] if short in in_phrases else _SHORT_FORMS[short]

    return _A_SHORT_FORM.sub(in_full, folded)


@lru_cache(10_000)
def _has_two_readings(word: str) -> bool:
    """Whether a slip is as near to another need as to its correction, or begins with another.

    "Vegantarian" is two letters from "vegetarian", and may well mean vegan.
    """
    if (meant := corrected(word)) is None:
        return False
    stem = singular(word)
    edits = min(OSA.distance(stem, meant), OSA.distance(word, meant))
    near = process.extract(stem, _NEED_WORDS, scorer=OSA.distance, score_cutoff=edits, limit=None)
    rivals = [rival for rival, _, _ in near if rival[0] == stem[0]]
    rivals += (w for w in _NEED_WORDS if len(w) >= _SHORTEST_STEM and stem.startswith(w))
    return any(_meaning(rival) != _meaning(meant) for rival in rivals)


def _meaning(word: str) -> list[tuple[str, ...]]:
    return [token.means for token in tokens(_SHORT_FORMS.get(word, word))]
