"""Whether a change to a dish's words could bear on what was said in its favour."""

from collections.abc import Iterable

from rapidfuzz.distance import OSA

from menusel.diet.answers.reading import read_answer
from menusel.diet.dishes.labels import foods_in_name, labels_denied_in, labels_in_name
from menusel.diet.questions import has_key, suits_key
from menusel.diet.records import DishCard
from menusel.diet.vocabulary.lexicon import every_token, is_listed
from menusel.diet.vocabulary.terms import ALLERGENS, DIETS, FLESH, Atoms, food_named
from menusel.language.text import key

_DEFINED_BY_FOODS = {
    suits_key(name): DIETS[name] for name in ("pescatarian", "vegetarian", "vegan")
}
_OF_ANY_CONCERN = ALLERGENS.union(*(diet.excludes for diet in DIETS.values()))
_LISTS = ("labels", "contains", "may_contain", "also_has", "chart_free")
_SHORTEST_MISSPELT, _LONG_WORD = 4, 8


def bears_on_answer(was: DishCard, now: DishCard, topic: str) -> bool:
    """A new name that brings a food may be another dish, so it bears on every allergen."""
    if was == now:
        return False
    food = topic.removeprefix(has_key("")) if topic.startswith(has_key("")) else ""
    if food and any(_comes_to_name(food, a, b) for a, b in _texts(was, now)):
        return True
    diet = _DEFINED_BY_FOODS.get(topic)
    concerned = food_named(food).parts if food else diet.excludes if diet else None
    return _bears(was, now, None if food else concerned, concerned or _OF_ANY_CONCERN)


def bears_on_ruling(was: DishCard, now: DishCard, needs: Iterable[str]) -> bool:
    """Any food that a new name suggests bears on a ruling."""
    return was != now and _bears(was, now, None, foods_of_concern(needs))


def foods_of_concern(tags: Iterable[str]) -> Atoms:
    """To guests with these needs. Where a need is not a list of foods, most foods are."""
    atoms: set[str] = set()
    for tag in tags:
        needs, understood = read_answer(tag)
        atoms |= needs.allergies | needs.avoids
        for diet in (DIETS[name] for choice in needs.diets for name in choice):
            # Whether a meat is halal or kosher is more than its name can say.
            atoms |= diet.excludes if diet in _DEFINED_BY_FOODS.values() else diet.excludes | FLESH
        if needs.special or not understood:
            atoms |= _OF_ANY_CONCERN
    return frozenset(atoms)


def says_more(old: str, new: str) -> bool:
    """Whether a dish's new name could count against it for anyone at all."""
    return _drops_a_label(old, new) or bool(_suggested(new) - _suggested(old))


def is_respelling(old: str, new: str) -> bool:
    """Whether two texts have the same words but for slips of the keys. Butter is not batter."""
    before, after = _words(old), _words(new)
    return len(before) == len(after) and all(map(_is_same_word, before, after))


def _bears(was: DishCard, now: DishCard, in_name: Atoms | None, in_spelling: Atoms) -> bool:
    """Each set has the foods that would matter there. With none for the name, any food would."""
    if any(_terms(was, field) != _terms(now, field) for field in _LISTS):
        return True
    if was.description != now.description and (
        not is_respelling(was.description, now.description)
        or in_spelling & (_suggested(now.description) - _suggested(was.description))
        or labels_denied_in(was.description) != labels_denied_in(now.description)
    ):
        return True
    if was.name == now.name:
        return False
    added = _suggested(now.name) - _suggested(was.name)
    if in_name is None and is_respelling(was.name, now.name):
        in_name = in_spelling
    return _drops_a_label(was.name, now.name) or bool(added if in_name is None else added & in_name)


def _texts(was: DishCard, now: DishCard) -> tuple[tuple[str, str], ...]:
    return (was.name, now.name), (was.description, now.description)


def _comes_to_name(food: str, old: str, new: str) -> bool:
    return old != new and key(food) in key(new) and key(food) not in key(old)


def _terms(card: DishCard, field: str) -> set[str]:
    return {" ".join(term.casefold().split()) for term in getattr(card, field)}


def _words(text: str) -> list[str]:
    return [word for word in key(text).split() if word.isalnum()]


def _is_same_word(old: str, new: str) -> bool:
    if old == new:
        return True
    longest = max(len(old), len(new))
    if longest < _SHORTEST_MISSPELT or (is_listed(old) and _meanings(old) != _meanings(new)):
        return False
    slips = 2 if longest >= _LONG_WORD else 1
    return OSA.distance(old, new, score_cutoff=slips) <= slips


def _meanings(word: str) -> list[tuple[str, ...]]:
    return [token.means for token in every_token(word)]


def _drops_a_label(old: str, new: str) -> bool:
    return not set(map(key, labels_in_name(old))) <= set(map(key, labels_in_name(new)))


def _suggested(text: str) -> Atoms:
    term = foods_in_name(text)
    return frozenset().union(*(food.as_content for food in (*term.has, *term.hints)))
