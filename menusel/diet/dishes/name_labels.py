"""The labels that a dish's name carries outside brackets, as "Gluten-Free Margherita" does."""

import re

from menusel.diet.dishes.mentions import CONDITIONAL, mentions
from menusel.diet.vocabulary.lexicon import every_token, shape
from menusel.diet.vocabulary.terms import DIETS, FOODS, WORDS, Atoms, listed
from menusel.diet.vocabulary.word_classes import Word
from menusel.language.text import fold, key


def _any_of(words: str) -> str:
    return "|".join(re.escape(word).replace(r"\ ", "[ -]?") for word in listed(words))


_LABEL = (
    rf"(?:{_any_of(WORDS['names']['labels'])}|(?:tree )?[a-z]+[ -]free(?![ -](?:range|from)))\b"
)
_LABELS = rf"{_LABEL}(?:(?:[ ,&]|\band\b)+{_LABEL})*"
_OPENING = rf"(?:(?:{_any_of(WORDS['names']['openings'])}|\d+)\b\W*)*"
_LEADING = re.compile(rf"{_OPENING}(?P<labels>{_LABELS}) +(?P<dish>\w.*)")
_TRAILING = re.compile(rf"(?P<dish>.*?\w)(?: ?[–—:,] ?| - | (?=[gd]f\b))(?P<labels>{_LABELS})")
PROVISO = re.compile(
    rf"{CONDITIONAL.pattern}|\b(ask|check|if|when|upon|unless|except|excl\w*|apart|without|minus"
    r"|omit|remove|not (for|suitable|safe))\b"
)
_IN_DOUBT = re.compile(
    rf"{PROVISO.pattern}|[?*/]|\+ ?\W?\d"
    r"|\b(or|not|non|style|friendly|ish|add|extra|make|made|swap|choice)\b"
)
_SERVED_WITH = re.compile(r"\b(?:with|on|in|over|plus)\b|[+,:–—]| - ")
_JOINED = re.compile(rf"{_SERVED_WITH.pattern}|\band\b|&")
_TRIMMING = re.compile(rf"(?:{_any_of(WORDS['names']['trimmings'])})(?:e?s)?\b")
_STAPLE = re.compile(rf"(?:{_any_of(WORDS['names']['staples'])})(?:e?s)?\b")


def carried_labels(name: str) -> list[str]:
    """None that is on condition, is of one part only, or that the rest of the name belies."""
    name = " ".join(fold(name).split())
    found = _LEADING.fullmatch(name) or _TRAILING.fullmatch(name)
    if not found or _IN_DOUBT.search(name):
        return []
    leads = found.start("labels") < found.start("dish")
    labels = re.findall(_LABEL, found["labels"])
    if leads and _is_of_one_part(labels[-1], found["dish"]):
        return []
    if not leads and _may_be_the_last_part(labels[0], found["dish"]):
        return []
    return [label for label in labels if _holds(label, found["dish"])]


def _is_of_one_part(label: str, dish: str) -> bool:
    """As in "GF base margherita" and "Vegan cheese and ham toastie", but not "Vegan mayo"."""
    if _JOINED.match(dish) or (key(label) == "kosher" and re.match("salt|dill|pickle", dish)):
        return True
    if trimming := _TRIMMING.match(dish):
        return trimming.end() < len(dish)
    if staple := _STAPLE.match(dish):
        rest = dish[staple.end() :]
        return bool(_JOINED.search(rest)) or _is_belied(_ruled_out(label), rest)
    return False


def _may_be_the_last_part(label: str, dish: str) -> bool:
    """As in "Roast chicken, veg" and "Burger with bun GF"."""
    return label in ("veg", "veggie") or bool(_SERVED_WITH.search(dish))


def _holds(label: str, dish: str) -> bool:
    ruled_out = _ruled_out(label)
    _, *sides = _SERVED_WITH.split(dish, maxsplit=1)
    # "Veg" may be only the vegetables, so any meat in the name belies it.
    against = [dish] if label == "veg" else sides
    joined = _JOINED.split(dish, maxsplit=1)[1:]
    return (
        bool(ruled_out)
        and not any(_is_belied(ruled_out, part) for part in against)
        and not any(_is_belied(ruled_out, part, by_hints_only=True) for part in joined)
    )


def _is_belied(ruled_out: Atoms, part: str, *, by_hints_only: bool = False) -> bool:
    """A food that is named outright can be asked about, as in "Vegan mac and cheese"."""
    found = (m for m in mentions(part) if not (by_hints_only and m.sure))
    return any(mention.food.as_content & ruled_out for mention in found)


def _ruled_out(label: str) -> Atoms:
    found = every_token(label)
    if shape(found) == Word.DIET:
        return DIETS[found[0].means[0]].excludes
    is_free_from = shape(found) == Word.FOOD + Word.FREE and found[0].exact
    return FOODS[found[0].means[0]].as_free if is_free_from else frozenset()
