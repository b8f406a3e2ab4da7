"""Whether a dish's new name speaks against what was settled under its old one."""

from menusel.diet.dishes.labels import foods_in_name, labels_in_name
from menusel.diet.questions import has_key, suits_key
from menusel.diet.records import Answer
from menusel.diet.vocabulary.terms import DIETS, Atoms, food_named
from menusel.language.text import key

_DEFINED_BY_FOODS = {
    suits_key(name): DIETS[name] for name in ("pescatarian", "vegetarian", "vegan")
}


def says_more(old: str, new: str) -> bool:
    """Whether the new name could count against the dish for anyone at all."""
    return _drops_a_label(old, new) or bool(_suggested(new) - _suggested(old))


def speaks_against(old: str, new: str, clearing: Answer) -> bool:
    if _drops_a_label(old, new):
        return True
    added = _suggested(new) - _suggested(old)
    if (name := clearing.key.removeprefix(has_key(""))) != clearing.key:
        named = key(name) in key(new) and key(name) not in key(old)
        return named or bool(food_named(name).parts & added)
    diet = _DEFINED_BY_FOODS.get(clearing.key)
    return bool(added & diet.excludes if diet else added)


def _drops_a_label(old: str, new: str) -> bool:
    return not set(map(key, labels_in_name(old))) <= set(map(key, labels_in_name(new)))


def _suggested(name: str) -> Atoms:
    term = foods_in_name(name)
    return frozenset().union(*(food.as_content for food in (*term.has, *term.hints)))
