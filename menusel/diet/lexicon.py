"""Turning text into tokens, each with a letter for its class.

Besides the classes in `words.toml`: F is a food, H a prepared food, D a diet, N a special diet and
U an unknown word. Of the marks, "." ends a sentence, "," a clause and "(" sets something aside.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from menusel.diet import vocabulary
from menusel.diet.text import key, pieces, singular
from menusel.diet.vocabulary import FOODS, WORDS, listed


class Token(NamedTuple):
    """`means` names foods or a diet. `exact` is false for a mere kind of the food, or a typo."""

    kind: str
    text: str
    means: tuple[str, ...] = ()
    exact: bool = False


_MARKS = {
    **dict.fromkeys(".;!\n|", "."),
    **dict.fromkeys(",[]", ","),
    **dict.fromkeys("()", "("),
    **dict.fromkeys("&+/\\", "&"),
}
_Entry = tuple[Token, ...]


def _entries() -> Iterator[tuple[str, _Entry]]:
    hints = defaultdict(list)
    for name in FOODS:
        for word in (name, *vocabulary.words_for(name, "names")):
            yield word, (Token("F", word, (name,), exact=True),)
        for word in vocabulary.words_for(name, "kinds"):
            yield word, (Token("F", word, (name,)),)
        for word in vocabulary.words_for(name, "hints"):
            hints[word].append(name)
    for word, foods in hints.items():
        yield word, (Token("H", word, tuple(foods)),)
    for kind, table in (("D", vocabulary.DIET_NAMES), ("N", vocabulary.SPECIAL_NAMES)):
        for name, words in table.items():
            yield from ((word, (Token(kind, word, (name,), exact=True),)) for word in words)
    for kind, classed in WORDS["classes"].items():
        yield from ((word, (Token(kind, word),)) for word in listed(classed))
    yield from ((word, ()) for word in listed(f"{WORDS['filler']},{WORDS['courtesies']}"))


_PHRASES: dict[str, _Entry] = {key(word): entry for word, entry in _entries()}
_LONGEST = 6
_TYPO_TARGETS = [key(word) for word in listed(WORDS["typos"])]


def tokens(text: str) -> list[Token]:
    """The longest known phrase at each point, without the words that change nothing."""
    words = pieces(text)
    stems = [singular(word) for word in words]
    found: list[Token] = []
    at = 0
    while at < len(words):
        for length in range(min(_LONGEST, len(words) - at), 0, -1):
            entry = _PHRASES.get(" ".join(stems[at : at + length]))
            if entry is not None:
                break
        else:
            entry = _unlisted(words[at])
        typed = " ".join(words[at : at + length])
        found += [entry[0]._replace(text=typed)] if len(entry) == 1 else entry
        at += length
    return found


@lru_cache(10_000)
def _unlisted(word: str) -> _Entry:
    if word in _MARKS:
        return (Token(_MARKS[word], word),)
    if not (word.isalpha() and word.isascii() and len(word) > 2):
        return (Token("?", word),)
    if meant := _meant(singular(word)) or _meant(word):
        return tuple(token._replace(exact=False) for token in _PHRASES[meant])
    return (Token("U", word),)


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


def is_listed(word: str) -> bool:
    return singular(word) in _PHRASES


def shape(found: list[Token]) -> str:
    return "".join(token.kind for token in found)


for _meaning, _words in vocabulary.SHORTHAND.items():
    _PHRASES.update(dict.fromkeys(map(key, _words), tuple(tokens(_meaning))))
