"""Lists of words and phrases, kept in the TOML files beside this one and matched by whole words."""

import re
import tomllib
from collections.abc import Iterator
from functools import lru_cache
from importlib.resources import files
from typing import Any

from menusel.language.text import fold, singular

Words = tuple[str, ...]


def load(name: str) -> dict[str, Any]:
    return tomllib.loads((files("menusel.language") / name).read_text(encoding="utf-8"))


@lru_cache(4096)
def words_of(text: str) -> Words:
    """The words of a text, in the singular and without case, accents or punctuation."""
    return tuple(map(singular, re.findall(r"[^\W_]+", fold(text).replace("&", " and "))))


class WordList:
    """Phrases, given with commas between them."""

    def __init__(self, listed: str) -> None:
        self._phrases = frozenset(filter(None, map(words_of, listed.split(","))))
        self._longest = max(map(len, self._phrases), default=0)

    def found_in(self, text: str) -> bool:
        return self.first_in(text) is not None

    def first_in(self, text: str) -> int | None:
        """The position of the first word of the text that begins one of the phrases."""
        return next(self._starts(words_of(text)), None)

    def is_all_of(self, text: str) -> bool:
        return words_of(text) in self._phrases

    def ending_of(self, text: str) -> int:
        """The number of words in the longest phrase that ends the text, or 0 if none does."""
        words = words_of(text)
        lengths = range(min(len(words), self._longest), 0, -1)
        return next((length for length in lengths if words[-length:] in self._phrases), 0)

    def _starts(self, words: Words) -> Iterator[int]:
        for start in range(len(words)):
            ends = range(start + 1, start + self._longest + 1)
            if any(words[start:end] in self._phrases for end in ends):
                yield start


WORDS = {name: WordList(listed) for name, listed in load("words.toml").items()}
