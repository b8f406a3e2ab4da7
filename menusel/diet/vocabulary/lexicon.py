"""Turning text into tokens, each with its class."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from menusel.diet.vocabulary import terms
from menusel.diet.vocabulary.terms import FOODS, WORDS, listed
from menusel.diet.vocabulary.word_classes import Word
from menusel.language.text import key, pieces, singular


class Token(NamedTuple):
    """`means` names foods or a diet. `exact` is false for a mere kind of the food, or a typo."""

    kind: Word
    text: str
    means: tuple[str, ...] = ()
    exact: bool = False


_MARKS = {
    **dict.fromkeys(".;!\n|", Word.STOP),
    **dict.fromkeys(",[]", Word.COMMA),
    **dict.fromkeys("()", Word.ASIDE),
    **dict.fromkeys("&+/\\", Word.AND),
}
_BY_THE_WAY = frozenset({Word.CHAT, Word.WARY})
_Entry = tuple[Token, ...]


def _entries() -> Iterator[tuple[str, _Entry]]:
    hints = defaultdict(list)
    for name in FOODS:
        for word in (name, *terms.words_for(name, "names")):
            yield word, (Token(Word.FOOD, word, (name,), exact=True),)
        for word in terms.words_for(name, "kinds"):
            yield word, (Token(Word.FOOD, word, (name,)),)
        for word in terms.words_for(name, "hints"):
            hints[word].append(name)
    for word, foods in hints.items():
        yield word, (Token(Word.PREPARED, word, tuple(foods)),)
    for kind, table in (
        (Word.DIET, terms.DIET_NAMES),
        (Word.SPECIAL, terms.SPECIAL_NAMES),
    ):
        for name, words in table.items():
            yield from ((word, (Token(kind, word, (name,), exact=True),)) for word in words)
    for name, classed in WORDS["classes"].items():
        yield from ((word, (Token(Word[name], word),)) for word in listed(classed))
    yield from ((word, ()) for word in listed(WORDS["filler"]))


_PHRASES: dict[str, _Entry] = {}
_LONGEST_FROM: dict[str, int] = {}
"""The most words in a phrase that begins with each word."""
_TYPO_TARGETS = [key(word) for word in listed(WORDS["typos"])]


def tokens(text: str) -> list[Token]:
    """Those that say what a guest needs."""
    return [token for token in every_token(text) if token.kind not in _BY_THE_WAY]


def every_token(text: str) -> list[Token]:
    """The longest known phrase at each point, without the words that never change anything."""
    return [token for _, entry in spans(text) for token in entry]


def spans(text: str) -> Iterator[tuple[str, _Entry]]:
    """The words of each phrase in turn, with its tokens. Filler has none."""
    words = pieces(text)
    stems = [singular(word) for word in words]
    at = 0
    while at < len(words):
        for length in range(min(_LONGEST_FROM.get(stems[at], 1), len(words) - at), 0, -1):
            entry = _PHRASES.get(" ".join(stems[at : at + length]))
            if entry is not None:
                break
        else:
            entry = _unlisted(words[at])
        phrase = " ".join(words[at : at + length])
        if len(entry) == 1:
            kind, _, means, exact = entry[0]
            entry = (Token(kind, phrase, means, exact),)
        yield phrase, entry
        at += length


@lru_cache(10_000)
def _unlisted(word: str) -> _Entry:
    if word in _MARKS:
        return (Token(_MARKS[word], word),)
    if not (word.isalpha() and word.isascii() and len(word) > 2):
        return (Token(Word.UNCLEAR, word),)
    if meant := _meant(singular(word)) or _meant(word):
        return tuple(token._replace(exact=False) for token in _PHRASES[meant])
    return (Token(Word.UNKNOWN, word),)


def _meant(word: str) -> str | None:
    """The word that this is a slip for: one edit away, or two in a long word, with its initial."""
    if len(word) < 5:
        return None
    near = process.extract(word, _TYPO_TARGETS, scorer=OSA.distance, score_cutoff=2)
    fits = (
        target
        for target, edits, _ in near
        if target[0] == word[0] and edits <= (2 if len(target) >= 9 else 1)
    )
    return next(fits, None)


@lru_cache(10_000)
def corrected(word: str) -> str | None:
    """The word that this one is read as, if it is taken for a slip."""
    return None if is_listed(word) else _meant(singular(word)) or _meant(word)


def is_listed(word: str) -> bool:
    return singular(word) in _PHRASES


def cue_words(*kinds: Word) -> frozenset[str]:
    """One word of every phrase in these classes, for passing quickly over texts that have none."""
    phrases = (p for p, entry in _PHRASES.items() if any(token.kind in kinds for token in entry))
    cues = {max(phrase.split(" "), key=len) for phrase in phrases}
    return frozenset(cues | {f"{cue}s" for cue in cues})


def shape(found: list[Token]) -> str:
    """The classes of the tokens, for a `pattern` to match."""
    return "".join([token.kind for token in found])


def shape_of(text: str) -> str:
    return shape(tokens(text))


def _learn(entries: Iterable[tuple[str, _Entry]]) -> None:
    for words, entry in entries:
        _PHRASES[phrase := key(words)] = entry
        first, *rest = phrase.split(" ")
        _LONGEST_FROM[first] = max(_LONGEST_FROM.get(first, 1), 1 + len(rest))


_learn(_entries())
_learn(
    (word, tuple(tokens(meaning))) for meaning, words in terms.SHORTHAND.items() for word in words
)
