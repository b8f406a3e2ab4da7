"""Splitting a caterer's cell into terms."""

import re
from collections.abc import Iterable

from menusel.diet.dishes.labels import is_code

_CARRIES_ON = re.compile(
    r"(can|could|not|may|might|available|option(al|s)?|traces?|free (from|of))\b", re.I
)
_LOOKS_BACK = re.compile(
    r"\(?((up)?on request|if|when|by request|options?\b|available|removable)", re.I
)
_CONDITION = re.compile(r"option|request|available", re.I)


def split_terms(cell: str) -> list[str]:
    """A condition keeps hold of what it governs: "can be made vegan, gluten-free" is one term."""
    terms: list[str] = []
    for chunk in re.split(
        r"(?i)[;\n|]|(?<!\.)\. (?=\w)|(?<=\w) (?=may contain)", cell.replace("_x000D_", "\n")
    ):
        first, held = len(terms), False
        for item in filter(None, map(str.strip, re.split(r",(?![^()]*\))", chunk))):
            if len(terms) > first and (held or _LOOKS_BACK.match(item)):
                terms[-1] += f", {item}"
            elif _CARRIES_ON.match(item):
                terms.append(item)
                held = True
            else:
                terms += _pieces(item)
    return terms


def _pieces(item: str) -> list[str]:
    words = re.findall(r"[^\s()/]+", item)
    if item.casefold() == "n/a" or _CONDITION.search(item):
        return [item]
    if all(word.isupper() and len(word) <= 2 and is_code(word) and word != "NO" for word in words):
        return words or [item]
    return (
        [piece.strip() for piece in item.split("/") if piece.strip()] if "(" not in item else [item]
    )


def unique(terms: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(terms))
