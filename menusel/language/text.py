"""Cutting what people type into words that can be looked up."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable

_MARKS = re.compile(r"[\u0300-\u036f\u200b-\u200d\ufe0f\ufeff]")
_APOSTROPHES = re.compile(r"['‘’`´]")
_EXCEL_BREAK = re.compile(r"_x000[ad]_")
_SPACED_DASH = re.compile(r"\s-+\s|--+|[–—]")
_ABBREVIATIONS = {
    "n/a": " na ",
    "w/o": " without ",
    "n.a.": " na ",
    "n.a": " na ",
    "g/f": " gf ",
    "d/f": " df ",
    "g.f.": " gf ",
    "e.g.": " ",
    "i.e.": " ",
    "and/or": " and ",
}
_ABBREVIATION = re.compile(rf"\b(?:{'|'.join(map(re.escape, _ABBREVIATIONS))})(?![a-z])")
_PIECE = re.compile(r"100%|[^\W_]+|[^\s\-_:\"“”*•·]|\n")


def fold(text: str) -> str:
    """Lower case, without accents or apostrophes."""
    if text.isascii():
        return _APOSTROPHES.sub("", text).lower()
    return _MARKS.sub("", unicodedata.normalize("NFKD", _APOSTROPHES.sub("", text))).casefold()


def singular(word: str) -> str:
    if len(word) <= 3 or word.endswith(("ss", "us")) or not word.endswith("s"):
        return word
    if word.endswith("ies") and len(word) > 4 and word not in ("veggies", "chillies"):
        return word[:-3] + "y"
    return word[:-2] if word.endswith(("oes", "ches", "shes", "llies")) else word[:-1]


def pieces(text: str) -> list[str]:
    """Words and punctuation marks, in order. A dash that sets words apart becomes a bracket."""
    text = _EXCEL_BREAK.sub("\n", fold(text)).replace("\r", "\n")
    text = _ABBREVIATION.sub(lambda found: _ABBREVIATIONS[found[0]], text)
    return _PIECE.findall(_SPACED_DASH.sub(" ( ", text))


def digest(texts: Iterable[str]) -> str:
    """A short name for some texts, which is the same on every run."""
    return hashlib.sha256("\n".join(texts).encode(errors="replace")).hexdigest()[:12]


def key(text: str) -> str:
    """The form in which two spellings of one term are equal."""
    return " ".join(singular(piece) for piece in pieces(text))
