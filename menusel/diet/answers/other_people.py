"""Whom a guest's answer speaks of, besides the guest."""

import re

from menusel.diet.vocabulary.lexicon import shape_of
from menusel.diet.vocabulary.terms import ANSWER_WORDS, listed
from menusel.diet.vocabulary.word_classes import Word
from menusel.language.text import fold

_PHRASES = (
    re.escape(phrase) + ("s?" if len(phrase) > 2 else "")
    for phrase in listed(ANSWER_WORDS["of_several"])
)
_OF_SEVERAL = re.compile(rf"(?<!\w)(?:{'|'.join(_PHRASES)})\b")
_POSSESSIVE = re.compile(r"['’]s\b")
_SUBJECT = re.compile(r"\b([^\W\d_]++)(?:['’]s| is| has| (?:and|&) I (?:are|both|have))\b")
_NAME_AND_I = re.compile(
    r"(?:^|(?<=[;.!] ))(?:([A-Z]\w++) (?:and|&) I|[Mm]e (?:and|&) ([A-Z]\w++))(?= are\b| both\b)"
)
_WORD = re.compile(r"[^\W\d_]{2,}")


def is_of_several(answer: str) -> bool:
    """Whether it takes in those who come with the guest, as "peanuts (both of us)" does."""
    return bool(_OF_SEVERAL.search(" ".join(fold(answer).replace("-", " ").split())))


def with_we(answer: str) -> str:
    """Reads "Bob and I are both vegan" as "we are both vegan". A known food is never the other."""

    def as_we(found: re.Match[str]) -> str:
        return "we" if shape_of(found[1] or found[2]) == Word.UNKNOWN else found[0]

    return _NAME_AND_I.sub(as_we, answer)


def subjects(answer: str) -> list[str]:
    """The words with a capital that stand where a person would, as "Bob" does in "Bob is vegan"."""
    return [fold(word) for word in _SUBJECT.findall(answer) if word.istitle()]


def first_name(name: str) -> str:
    return next(iter(_WORD.findall(fold(name))), "")


def possible_names(answer: str) -> dict[str, str]:
    """Each word of an answer in the form that `first_name` gives, with the word as it was typed."""
    return {fold(word): word for word in _WORD.findall(_POSSESSIVE.sub("", answer))}
