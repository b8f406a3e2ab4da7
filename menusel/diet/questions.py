"""The wording of every question. Keys are stored with events, and so must never change."""

import re
from collections.abc import Iterable

from msgspec.structs import replace

from menusel.diet.records import Answer, Answers, Choice, Question
from menusel.diet.vocabulary.terms import Food, grouped
from menusel.language.text import key

YES, NO = "yes", "no"
EVERY_UNIT = "serves"
"""The key of an answer for all units that have none of their own."""
FOUND = "found:"
"""Begins the key for a food that an answer gave a dish, which outlasts the words it explained."""
DOUBT = "doubt:"
"""Begins the key for a doubt that other dishes cast on one, which outlasts those dishes."""

_MENU_TOPICS = ("allergen-list", "lists-allergens", "covers", "code", "serves")
_COLONS_BEFORE_DISH = {"name": 2, "mark": 2, "term": 2, "conflict": 3}

ALLERGEN_LIST = Question(
    "allergen-list",
    "choice",
    "Which allergens does the caterer declare? Until you say, a dish's contents speak only for "
    "those on both lists.",
    (Choice("eu", "The EU and UK's 14"), Choice("us", "The US's 9")),
)

LISTS_ALLERGENS = Question(
    "lists-allergens",
    "choice",
    "The dishes' contents read like main ingredients. Do they also name every allergen?",
    (Choice(NO, "No, or I do not know"), Choice(YES, "Yes, any allergen would be listed")),
)

_CODE_MEANINGS = {
    "v": ("vegetarian", "vegan"),
    "vg": ("vegan", "vegetarian"),
    "ve": ("vegan", "vegetarian"),
    "n": ("contains nuts", "nut-free"),
    "nf": ("peanut-free and tree nut-free", "tree nut-free"),
    "h": ("halal",),
    "k": ("kosher",),
}


def has_key(food: str) -> str:
    return f"has:{food}"


def suits_key(diet: str) -> str:
    return f"suits:{key(diet)}"


def reading_key(words: str) -> str:
    return f"reading:{key(words)}"


def has_food(food: str, dish: str) -> Question:
    choices = (Choice(YES, "Has it"), Choice(NO, "Free of it"))
    return Question(has_key(food), "dishes", f"Which dishes have {food}?", choices, (dish,))


def suits_diet(diet: str, dish: str) -> Question:
    choices = (Choice(YES, "Suits"), Choice(NO, "Does not suit"))
    return Question(suits_key(diet), "dishes", f"Which dishes suit “{diet}”?", choices, (dish,))


def label_scope(food: Food) -> Question:
    """For a label such as nut-free, which caterers use in a wide and in a narrow sense."""
    sure, unsure = _names(food.as_free), _names(food.parts - food.as_free)
    text = f"Where this caterer marks a dish free of {food.name}, is it free of {unsure} too?"
    choices = (Choice(YES, f"Yes, of {unsure} too"), Choice(NO, f"No, only of {sure}"))
    return Question(f"covers:{food.name}", "choice", text, choices)


def conflict(dish: str, label: str, food: str) -> Question:
    text = f"{dish} is marked {label}, but is also said to have {food}. Which is right?"
    choices = (Choice(YES, f"It has {food}"), Choice(NO, f"It has no {food}"))
    return Question(f"conflict:{food}:{key(label)}:{dish}", "choice", text, choices)


def misleading_name(dish: str, food: str) -> Question:
    text = f"The name “{dish}” suggests {food}, which the caterer does not declare. Has it any?"
    choices = (Choice(YES, f"It has {food}"), Choice(NO, f"It has no {food}"))
    return Question(f"name:{food}:{dish}", "choice", text, choices)


def side_dish(dish: str, food: str) -> Question:
    text = f"Despite its label, {dish} comes with something that usually has {food}. Has it any?"
    choices = (Choice(YES, f"It has {food}"), Choice(NO, f"It has no {food}"))
    return Question(f"name:{food} on the side:{dish}", "choice", text, choices)


def unclear_mark(dish: str, label: str) -> Question:
    text = f"The sheet is unclear on whether {dish} is {label}. Is it?"
    return Question(
        f"mark:{key(label)}:{dish}", "choice", text, (Choice(YES, "Yes"), Choice(NO, "No"))
    )


def legend(code: str) -> Question:
    meanings = _CODE_MEANINGS.get(key(code), ())
    choices = (*(Choice(m, m.capitalize()) for m in meanings), Choice("", "Nothing about diet"))
    text = f"What does the menu code “{code}” stand for?"
    return Question(f"code:{key(code)}", "choice", text, choices, words=code)


def contents(term: str, guess: Iterable[str], dish: str = "") -> Question:
    """A word such as "pesto" is asked once; a stand-in such as "TBC" is asked for each dish."""
    asked = f"The contents of {dish} are given as “{term}”. What does it contain?"
    text = asked if dish else f"What does “{term}” stand for, in a dish's contents?"
    return Question(f"term:{key(term)}:{dish}", "foods", text, words=term, guess=tuple(guess))


def reading(words: str, guess: Iterable[str] = ()) -> Question:
    text = f"We could not fully read “{words}”. What does it rule out?"
    return Question(reading_key(words), "reading", text, words=words, guess=tuple(guess))


def unit_size(unit: str, dishes: Iterable[str] = ()) -> Question:
    """With no `unit`, it is asked of every dish whose size the menu leaves unsaid."""
    one = f"“{unit}”" if unit else "of these"
    text = f"The menu does not say how many people one {one} feeds. How many?"
    return Question(f"serves:{key(unit)}", "serves", text, dishes=tuple(dishes), words=unit)


def answer(question: Question, values: Iterable[str], dish: str = "") -> Answer:
    values = tuple(values)
    labels = {choice.value: choice.label for choice in question.choices}
    said = ", ".join(labels.get(value, value) for value in values) or "Nothing"
    summary = f"{question.text} {dish}: {said}." if dish else f"{question.text} {said}."
    return Answer(question.key, values, summary, dish)


def counts_against(key: str, value: tuple[str, ...]) -> bool:
    """Whether an answer about a dish keeps it from some guests, as opposed to clearing it."""
    if key.startswith(("has:", "name:", "conflict:", FOUND)):
        return value == (YES,)
    return key.startswith(("suits:", "mark:")) and value == (NO,)


def is_about(given: Answer, dish: str) -> bool:
    return topic_and_dish(given)[1] == dish


def topic_and_dish(given: Answer) -> tuple[str, str]:
    """An answer's key without any dish's name, and the dish that it is about, if there is one."""
    colons = _COLONS_BEFORE_DISH.get(given.key.partition(":")[0])
    if given.dish or colons is None:
        return given.key, given.dish
    *topic, dish = given.key.split(":", colons)
    return ":".join(topic), dish


def key_and_dish(topic: str, dish: str) -> tuple[str, str]:
    """The reverse of `topic_and_dish`."""
    if topic.partition(":")[0] in _COLONS_BEFORE_DISH:
        return f"{topic}:{dish}", ""
    return topic, dish


def is_about_a_menu(key: str) -> bool:
    """Whether it is asked of a whole menu, as what a code stands for is."""
    topic, _, rest = key.partition(":")
    if topic == "term":
        return not key_and_menu(rest.partition(":")[2])[0]
    return topic.partition("@")[0] in _MENU_TOPICS


def key_and_menu(key: str) -> tuple[str, int | None]:
    """The plain key of a question about a menu, and that menu's number if the key gives one."""
    plain, at, number = key.rpartition("@")
    if at and re.fullmatch(r"-?\d{1,9}", number):
        return plain, int(number)
    return key, None


def key_in_menu(key: str, menu: int) -> str:
    """The key under which an answer about one menu is stored."""
    return f"{key}@{menu}" if menu else key


def for_menu(question: Question, menu: int, first_dish: str) -> Question:
    """A question as it is put where there are several menus, each known by its first dish."""
    if not is_about_a_menu(question.key):
        return question
    text = f"On the menu with {first_dish}: {question.text}"
    return replace(question, key=f"{question.key}@{menu}", text=text)


def of_menu(answers: Iterable[Answer], menu: int) -> Answers:
    """The answers that hold on one menu, under their plain keys."""
    own = []
    for given in answers:
        if not is_about_a_menu(given.key):
            own.append(given)
            continue
        plain, number = key_and_menu(given.key)
        if (number or 0) == menu:
            own.append(replace(given, key=plain))
    return Answers(own)


def merged(questions: Iterable[Question]) -> list[Question]:
    """Each question once, with all the dishes that it is asked of."""
    first: dict[str, Question] = {}
    dishes: dict[str, dict[str, None]] = {}
    for question in questions:
        first.setdefault(question.key, question)
        dishes.setdefault(question.key, {}).update(dict.fromkeys(question.dishes))
    return [replace(question, dishes=tuple(dishes[k])) for k, question in first.items()]


def _names(atoms: frozenset[str]) -> str:
    return " and ".join(food.name for food in grouped(atoms))
