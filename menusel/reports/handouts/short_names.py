"""Names short enough for a column: "Mushroom risotto" for "Wild mushroom risotto with sage"."""

import re
from collections.abc import Iterable, Iterator

from menusel.diet.dishes.mentions import mentions
from menusel.diet.vocabulary.terms import DIETS
from menusel.planning.model.menu import FOR_CHILDREN

_FITS = 20
_TRIMMINGS = re.compile(
    r"\s(with|in|on|served|topped|w/|aux?|[aà] la|alla|[-–—|])\s|\s*[,;(]"
    r"|\s(and|&)( \w+)? (chips|fries|rice|mash|peas|biscuits|custard|cream)$",
    re.I,
)
_STYLE = re.compile(
    r"roast(ed)?|(pan|oven|slow|char|twice|stone)-?\w+|(bak|grill|brais|sear|poach|steam|glaz)ed"
    r"|wild|fresh|classic|home-?made|seasonal|traditional|creamy|crispy|warm|red|pan|slow|the",
    re.I,
)
_DIET = re.compile(
    rf"\b({'|'.join(DIETS)}|veggie|plant[- ]based|meatless|mock|gf|df|\w+[- ]free|no[- ]\w+)\b",
    re.I,
)
_AND = ("and", "&")


def short_names(names: Iterable[str]) -> dict[str, str]:
    """A name is cut only so far that it could not be taken for another of these."""
    words = {name: _words(name) for name in names}
    short = {}
    for name in words:
        short[name] = name
        for shorter in _ever_shorter(name):
            said = _words(shorter)
            if len(short[name]) <= _FITS or not said:
                break
            if not any(said <= its for other, its in words.items() if other != name):
                short[name] = shorter[0].upper() + shorter[1:]
    return short


def _words(name: str) -> frozenset[str]:
    return frozenset(re.findall(r"\w+", name.casefold()))


def _ever_shorter(name: str) -> Iterator[str]:
    """The diet, the meat or fish, and the last two words stay, since staff go by them."""
    head = _TRIMMINGS.split(name)[0]
    diets = [found[0] for found in _DIET.finditer(name, len(head))]
    words = head.split()
    if not words or (_has_flesh(name) and not _has_flesh(head)):
        return
    yield " ".join([*diets, *words])
    if _DIET.search(head):  # Its words may be several, as in "nut free", and must not be parted.
        return
    words = _from_a_noun([w for w in words[:-1] if not _STYLE.fullmatch(w)] + words[-1:])
    yield " ".join([*diets, *words])
    if len(words) > 3 and words[-3] in _AND and not _matters(words[-2]):
        words = [*words[:-3], words[-1]]
        yield " ".join([*diets, *words])
    while len(words) > 2 and not _matters(words[0]):
        words = _from_a_noun(words[1:])
        yield " ".join([*diets, *words])


def _from_a_noun(words: list[str]) -> list[str]:
    return words[1:] if len(words) > 1 and words[0].casefold() in (*_AND, "of") else words


def _matters(word: str) -> bool:
    return bool(FOR_CHILDREN.search(word)) or _has_flesh(word)


def _has_flesh(text: str) -> bool:
    return any(m.sure and m.food.parts & DIETS["vegetarian"].excludes for m in mentions(text))
