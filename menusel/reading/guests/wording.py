"""The words by which a guest list is read, from `wording.toml`.

Unlike a `WordList`, these tell "guest" from "guests" and can match inside a compound word.
"""

import re
import tomllib
from functools import lru_cache
from importlib.resources import files
from typing import Any

from menusel.reading.layout import plain


def load(name: str) -> dict[str, Any]:
    return tomllib.loads((files("menusel.reading.guests") / name).read_text(encoding="utf-8"))


_CLASSES: dict[str, str] = load("wording.toml")


class Phrases:
    """Phrases with commas between them, matched by whole words. `pattern` matches any one."""

    def __init__(self, listed: str) -> None:
        self.pattern = _pattern(listed)
        self._whole = re.compile(rf"(?<!\S){self.pattern}(?!\S)")

    def found_in(self, text: str) -> bool:
        return bool(self._whole.search(_words(text)))

    def is_all_of(self, text: str) -> bool:
        return bool(self._whole.fullmatch(_words(text)))

    def starts(self, text: str) -> bool:
        return bool(self._whole.match(_words(text)))

    def ends(self, text: str) -> bool:
        words = _words(text)
        return any(found.end() == len(words) for found in self._whole.finditer(words))

    def removed_from(self, text: str) -> str:
        return " ".join(self._whole.sub(" ", _words(text)).split())


@lru_cache(20_000)
def _words(text: str) -> str:
    return " ".join(filter(None, map(plain, text.split())))


def _pattern(listed: str) -> str:
    phrases = sorted(filter(None, map(str.strip, listed.split(","))), key=len, reverse=True)
    parts = (re.split(r"(\{\w+\}|[* ])", phrase) for phrase in phrases)
    return f"(?:{'|'.join(''.join(map(_part, each)) for each in parts)})"


def _part(part: str) -> str:
    if part.startswith("{"):
        return _pattern(_CLASSES[part[1:-1]])
    return {"*": r"\w*", " ": " "}.get(part) or re.escape(plain(part))


WORDING = {name: Phrases(listed) for name, listed in _CLASSES.items()}
