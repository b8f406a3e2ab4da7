"""What is known of each dish, given how the caterer has described all the others."""

from collections.abc import Sequence
from functools import cache, partial

from menusel.diet import questions
from menusel.diet.dishes.dish_facts import DishFacts
from menusel.diet.dishes.facts import read_dish
from menusel.diet.dishes.labels import denied_label, labels_denied_in
from menusel.diet.questions import ALLERGEN_LIST, LISTS_ALLERGENS, YES
from menusel.diet.records import Answers, DishCard
from menusel.diet.vocabulary.terms import ALLERGEN_LISTS, ALLERGENS, DIETS, FOODS, MEATS, Food

_ON_BOTH_LISTS = ALLERGEN_LISTS["eu"] & ALLERGEN_LISTS["us"]
_LISTED = "Not in its declared contents"
_CONTENTS = "its contents"


def read_menu(cards: Sequence[DishCard], answers: Answers) -> list[DishFacts]:
    """The dishes of each menu are read together, and apart from those of any other."""
    menus: dict[int, list[int]] = {}
    for k, card in enumerate(cards):
        menus.setdefault(card.menu, []).append(k)
    dishes: dict[int, DishFacts] = {}
    for menu, places in menus.items():
        own = _read_together([cards[k] for k in places], questions.of_menu(answers, menu))
        for dish in own if len(menus) > 1 else ():
            _ask_of_menu(dish, menu, own[0].name)
        dishes.update(zip(places, own, strict=True))
    return [dishes[k] for k in range(len(cards))]


def doubts_about(dish: DishFacts) -> set[str]:
    """What the rest of its menu keeps from being cleared: some foods, or its whole contents."""
    doubts = set(dish.withheld) if dish.listed is not None or dish.declared else set()
    if dish.listed is not None and _LISTED not in map(dish.declared.get, ALLERGENS):
        doubts.add(_CONTENTS)
    return doubts


def _read_together(cards: Sequence[DishCard], answers: Answers) -> list[DishFacts]:
    dishes = [read_dish(card, answers) for card in cards]
    lists_allergens = _lists_allergens(dishes, answers)
    labels_used = {food for dish in dishes for food in dish.labelled_free}
    for card, dish in zip(cards, dishes, strict=True):
        dish.denied = _diets_denied(card)
        doubts = set(answers.subjects(questions.DOUBT, dish.name))
        is_open = _CONTENTS in doubts and not answers.choice(LISTS_ALLERGENS.key)
        if dish.listed is not None:
            lists = None if is_open else lists_allergens
            _clear_what_is_not_listed(dish, answers, lists_allergens=lists)
        for atom in doubts - {_CONTENTS} - dish.free.keys():
            dish.withheld[atom] = f"Unlike other dishes, it was not labelled free of {atom}"
        _doubt_labels_withheld(dish, labels_used)
    return dishes


def _diets_denied(card: DishCard) -> set[str]:
    """A dish that is not vegetarian is not vegan either."""
    terms = (*map(denied_label, card.labels), *labels_denied_in(card.description))
    named = {name for term in terms for name in term.diets}
    return named | {diet.name for diet in DIETS.values() if diet.implies & named}


def _ask_of_menu(dish: DishFacts, menu: int, first_dish: str) -> None:
    put = cache(partial(questions.for_menu, menu=menu, first_dish=first_dish))
    dish.questions, dish.unread = list(map(put, dish.questions)), list(map(put, dish.unread))
    dish.pending = {atom: put(asked) for atom, asked in dish.pending.items()}
    dish.perhaps_free = {atom: put(asked) for atom, asked in dish.perhaps_free.items()}


def _lists_allergens(dishes: list[DishFacts], answers: Answers) -> bool | None:
    """Whether the contents are lists of allergens, or None if the planner has to say."""
    if said := answers.choice(LISTS_ALLERGENS.key):
        return said == YES
    named = {atom for dish in dishes for food in dish.listed or () for atom in food.parts}
    # Beside pork and lamb, fish is one more kind of meat.
    return True if named <= ALLERGENS or named & ALLERGENS - FOODS["seafood"].parts else None


def _clear_what_is_not_listed(
    dish: DishFacts, answers: Answers, *, lists_allergens: bool | None
) -> None:
    meats = MEATS if dish.lists_meat else frozenset()
    if dish.unread:
        dish.perhaps_free.update(dict.fromkeys(ALLERGENS | meats, dish.unread[0]))
        return
    dish.declared.update(dict.fromkeys(meats, _LISTED))
    if lists_allergens is None:
        dish.perhaps_free.update(dict.fromkeys(ALLERGENS, LISTS_ALLERGENS))
    elif lists_allergens:
        chosen = answers.choice(ALLERGEN_LIST.key)
        spoken_for = ALLERGEN_LISTS.get(chosen or "", _ON_BOTH_LISTS)
        dish.declared.update(dict.fromkeys(spoken_for, _LISTED))
        if chosen is None:
            dish.perhaps_free.update(dict.fromkeys(ALLERGENS - spoken_for, ALLERGEN_LIST))


def _doubt_labels_withheld(dish: DishFacts, labels_used: set[Food]) -> None:
    """A caterer who labels other dishes gluten-free, and not this one, may have a reason.

    Where the dish is said to have wheat, that is the reason, and nothing is left in doubt.
    """
    for food in sorted(labels_used, key=lambda food: food.name):
        explained = not food.as_free.isdisjoint(dish.has)
        if not explained and not food.as_free <= dish.free.keys() | dish.lacks_by_diet.keys():
            doubt = f"Unlike other dishes, it is not labelled free of {food.name}"
            dish.withheld.update(dict.fromkeys(food.as_content - dish.free.keys(), doubt))
