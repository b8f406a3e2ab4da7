"""Telling a need from a name, a firm or an essay, wherever it was written."""

import re
from functools import lru_cache

from menusel.diet.answers.needs import Needs
from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.text_checks import (
    has_allergen_or_meat,
    is_one_food,
    is_unlisted_term,
    looks_dietary,
)
from menusel.diet.vocabulary.terms import MEATS
from menusel.reading.guests.wording import WORDING

_NEED_WORD = re.compile(rf"\b{WORDING['need'].pattern}\b|\w[ -]free\b", re.I)
_FOOD_PICTURE = re.compile("[🌰🌱🌽🌾🍄-🍤🥐-🥩🦀🦐🦑🦞🦪🧀🧄🧅🐄🐖🐟🐠🐮🐷]")
_ASIDE = re.compile(r"[(\[]([^()\[\]]+)[)\]]|(?: ?[–—] ?| - ?|- |: | = |, | / )(.+)")
_OF_ONESELF = re.compile(
    r"\b(i|we|he|she|they|is|has)(['’]\w+| am| are| have| is| has)? (\w+ ){0,3}"
    r"(allerg|intoleran|vegan|vegetarian|c[oe]+liac|eat\b|avoid|keep)|\bmy \w+ allerg",
    re.I,
)
_GOES_WITHOUT = re.compile(r"(?i:no|low|without) (?!family|name|repl|response)[a-z]")
_NO_NEEDS = (Needs(), True)
_LONGEST_REMARK = 5
_LAST_LATIN = "\u036f"


def has_needs(text: str) -> bool:
    """True too of what is not understood, since that is never "no needs"."""
    return read_answer(text) != _NO_NEEDS


@lru_cache(50_000)
def mentions_need(text: str) -> bool:
    if "@" in text or "://" in text:
        return False
    known = _NEED_WORD.search(text) or any(map(_is_known, re.findall(r"[^\W\d_]{2,}", text)))
    return bool(known) and looks_dietary(text) and has_needs(text)


def is_foreign(text: str) -> bool:
    """Whether it may state a need in a language, a script or pictures that cannot be read."""
    if "@" in text or "://" in text:
        return False
    # A capital with an accent is more often a name, so only other words count.
    words = (word for word in text.split() if not word.isascii() and not word.istitle())
    accented = any(not char.isascii() and char.isalpha() for word in words for char in word)
    other_script = any(char.isalpha() and char > _LAST_LATIN for char in text)
    signs = _FOOD_PICTURE.search(text) or WORDING["foreign_need"].found_in(text)
    return accented or other_script or bool(signs)


@lru_cache(50_000)
def names_food(text: str) -> bool:
    """Whether it names an allergen, a meat or a diet, whichever way round. "Sam Fish" does not."""
    if "@" in text or "://" in text:
        return False
    if " " in text and _is_plain_name(text) and not read_answer(text).understood:
        return False
    named = has_allergen_or_meat(text) or WORDING["animal"].found_in(text)
    if named or not mentions_need(text):
        return named
    return bool(_NEED_WORD.search(text)) or read_answer(text).needs != Needs()


def may_be_need(text: str) -> bool:
    """Whether free text is to go to the guest's own words, there to be read or reviewed."""
    return (
        looks_dietary(text, in_notes=True) or is_foreign(text) or names_food(text)
    ) and has_needs(text)


def states_need(text: str) -> bool:
    """Someone's own need, unlike "The Vegan Society" or "An app for people with allergies"."""
    if not mentions_need(text):
        return False
    if read_answer(text).understood or any(map(_is_of_oneself, _OF_ONESELF.finditer(text))):
        return True
    named = read_answer(text).needs != Needs() or any(map(is_one_food, text.split()))
    short = len(text.split()) <= _LONGEST_REMARK and not text.istitle()
    return short and bool(named or _NEED_WORD.search(text))


def _is_of_oneself(said: re.Match[str]) -> bool:
    """Unlike "I run a vegan bakery", where the verb is not one that needs are told with."""
    verb = said[0].split()[1]
    return said[2] is not None or not said[0].endswith("an") or _is_known(verb)


def is_meat(text: str) -> bool:
    """A bare meat is far more often a choice of meal than something avoided."""
    return is_one_food(text) and bool(read_answer(text).needs.avoids & MEATS)


def is_dish(text: str) -> bool:
    return is_meat(text) or (not looks_dietary(text) and any(map(is_meat, text.split())))


def _is_bare_allergen(text: str) -> bool:
    """The start of "Nut- and egg-free" is no name, though "Will Fish" is."""
    return looks_dietary(text) and not (" " in text and text.istitle())


def in_name(name: str, *, group: bool = False) -> tuple[str, str]:
    """The name and the needs in it: "Ada (vegan)", "Cy - no nuts", "Odo vegan" or "Vegans".

    In the name of a `group`, even a bare allergen is a need.
    """
    if not group and _is_plain_name(name):
        return name, ""
    for aside in _ASIDE.finditer(name):
        words, before = aside[1] or aside[2], name[: aside.start()].strip()
        surname_first = aside[0].startswith(",") and _is_plain_name(words)
        if surname_first and _is_plain_name(before):
            return name, ""
        if not aside[1] and _is_bare_allergen(before) and read_answer(name).understood:
            return name, name
        if mentions_need(before) and in_name(before)[1]:
            return name, name
        if looks_dietary(words, in_notes=words.islower()) and not surname_first:
            return name if aside[1] else before, words
    if group and _GOES_WITHOUT.match(name) and has_needs(name):
        return name, name
    words = name.split()
    if not mentions_need(name):
        food = len(words) > 1 and words[0].istitle() and words[-1].islower()
        return (
            (" ".join(words[:-1]), words[-1]) if food and mentions_need(words[-1]) else (name, "")
        )
    start = next((k for k in range(len(words)) if _starts_need(words[k:], first=not k)), None)
    if start and not re.fullmatch(r"allerg\w+|free|intoleran\w+", " ".join(words[start:]), re.I):
        return " ".join(words[:start]), " ".join(words[start:])
    whole = start is not None or _NEED_WORD.search(name) or read_answer(name).understood
    return name, name if whole else ""


def _is_plain_name(name: str) -> bool:
    if not name.istitle() or _NEED_WORD.search(name):
        return False
    return not re.search(r"[(\[:,=/–—]| -|- |\b(No|Low|Non|Only|Diet)\b", name)


@lru_cache(50_000)
def _is_known(word: str) -> bool:
    return not is_unlisted_term(word)


def _starts_need(words: list[str], *, first: bool) -> bool:
    """Whether the need begins here. "Olive" and "Jain" are names before they are needs."""
    word, rest = words[0], " ".join(words)
    if (word.islower() and WORDING["particle"].is_all_of(word)) or not mentions_need(rest):
        return False
    if not first and word.islower() and (_is_known(word) or len(words) <= 2):
        return True
    evident = _NEED_WORD.match(" ".join(words[:2])) or (word.isupper() and len(word) <= 3)
    named = word.istitle() and (len(words) == 1 or words[1].istitle()) and word != "No"
    if named and not evident and not _NEED_WORD.search(" ".join(words[:2])):
        return False
    return _is_known(word) and read_answer(rest).understood
