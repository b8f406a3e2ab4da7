"""The names that a menu has of its own for its sizes, as in "Solo $6 | Combo $11".

A few words that stand before a price again and again are a size, whatever they are.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from menusel.diet.dishes.labels import foods_in_name, read_label
from menusel.reading.dishes.prices import Quote, take_quotes
from menusel.reading.dishes.words import MONEY, says

_PRICE = re.compile(rf"{MONEY}|(?<![\d.])\d{{1,3}}\.\d\d(?!\d)")
_TRIMMED = " \t|/,;:·•–—-.*"
_MOST_WORDS, _MOST_LINES_BETWEEN, _FEWEST_TIMES = 4, 7, 3


def own_sizes(texts: Sequence[str]) -> frozenset[str]:
    places = defaultdict[str, list[int]](list)
    for at, text in enumerate(texts):
        name, pairs = _pairs(text)
        for phrase, _ in pairs if not name or len(pairs) > 1 else ():
            places[phrase].append(at)
    return frozenset(
        phrase
        for phrase, lines in places.items()
        if sum(0 < b - a <= _MOST_LINES_BETWEEN for a, b in pairwise(lines)) >= _FEWEST_TIMES - 1
        and _may_be_a_size(phrase)
    )


def take_own_sizes(text: str, sizes: frozenset[str]) -> tuple[str, list[Quote]]:
    """The text before the sizes, and the sizes, if the line ends in nothing else."""
    name, pairs = _pairs(text) if sizes else ("", [])
    if not pairs or not all(phrase in sizes for phrase, _ in pairs):
        return text, []
    return name, [Quote(phrase, price=price) for phrase, price in pairs]


def _pairs(text: str) -> tuple[str, list[tuple[str, str]]]:
    """What stands before the first phrase, and each phrase with its price."""
    prices, phrases = _PRICE.findall(text), _PRICE.split(text)
    if not prices or phrases.pop().strip(_TRIMMED):
        return text, []
    name, _, phrases[0] = re.sub(r": | [-–—|] ", "\t", phrases[0].rstrip(_TRIMMED)).rpartition("\t")
    tidy = (" ".join(phrase.strip(_TRIMMED).lower().split()) for phrase in phrases)
    return name.strip(), list(zip(tidy, prices, strict=True))


def _may_be_a_size(phrase: str) -> bool:
    """A filling, a label or an extra changes what is in the dish, and so is none."""
    return (
        0 < len(phrase.split()) <= _MOST_WORDS
        and bool(re.search(r"[^\W\d]{3}", take_quotes(phrase, any_unit=True)[0]))
        and not (foods_in_name(phrase).has or read_label(phrase).is_label)
        and not (says(phrase, "fillings") or says(phrase, "supplement", "extras") or "+" in phrase)
    )
