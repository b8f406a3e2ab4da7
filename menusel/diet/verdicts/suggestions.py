"""The diets that a dish probably suits, going by its name and description.

A suggestion is only ever shown to the planner. The rules never see it, so it is never served.
Nothing is suggested of allergens, nor of diets such as halal that depend on how a dish was made.
"""

import re
import tomllib
from functools import cache, lru_cache
from importlib.resources import files

from menusel.diet.dishes.labels import foods_in_name
from menusel.diet.vocabulary.terms import DIETS, FOODS, listed
from menusel.language.text import key

_ASIDE = re.compile(r"\(.*?\)")


@lru_cache(2000)
def likely_diets(name: str, description: str = "") -> frozenset[str]:
    title, whole = key(_ASIDE.sub(" ", name)), key(f"{name} , {description}")
    said = [foods_in_name(text) for text in (name, description)]
    foods = frozenset().union(*(food.parts for term in said for food in (*term.has, *term.hints)))
    if foods & DIETS["pescatarian"].excludes or _has("meaty", whole):
        return frozenset()
    if foods & FOODS["seafood"].parts or _has("fishy", whole):
        fish = any(food.parts <= FOODS["seafood"].parts for food in said[0].has)
        return frozenset({"pescatarian"} if fish or _has("fishy", title) else ())
    known = _has("vegan", title) or _has("vegetarian", title)
    if foods & DIETS["vegetarian"].excludes or not (known or _is_all_meatless(title)):
        return frozenset()
    animal = foods & DIETS["vegan"].excludes or _has("not_vegan", whole)
    vegan = _has("vegan", title) and not animal and not _has("vegetarian", title)
    return frozenset({"pescatarian", "vegetarian", *["vegan"] * vegan})


def _is_all_meatless(title: str) -> bool:
    """As in "Wild mushroom risotto", where every word is known. "Curry" could be anything."""
    words = [word for word in _words("neutral").sub(" ", title).split() if word.isalpha()]
    return bool(words) and all(_has("meatless", w) or foods_in_name(w).has for w in words)


def _has(group: str, text: str) -> bool:
    return bool(_words(group).search(text))


@cache
def _words(group: str) -> re.Pattern[str]:
    source = (files("menusel.diet.verdicts") / "suggestions.toml").read_text(encoding="utf-8")
    terms = (re.escape(key(term)) for term in listed(tomllib.loads(source)[group]))
    return re.compile(rf"\b(?:{'|'.join(terms)})\b")
