"""The wording of every question. Keys are stored with events, and so must never change."""

from collections.abc import Iterable

from msgspec.structs import replace

from menusel.diet.records import Answer, Choice, Question
from menusel.diet.vocabulary.terms import Food, grouped
from menusel.language.text import key

YES, NO = "yes", "no"
EVERY_UNIT = "serves"
"""The key of an answer for all units that have none of their own."""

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


def counts_against(given: Answer) -> bool:
    """Whether an answer keeps a dish from some guests, as opposed to clearing it."""
    topic = given.key.partition(":")[0]
    return given.value == ((YES,) if topic in ("has", "name", "conflict") else (NO,))


def is_about(given: Answer, dish: str) -> bool:
    return given.dish == dish or (given.key.count(":") > 1 and given.key.endswith(f":{dish}"))


def is_reading(given: Answer) -> bool:
    return given.key.startswith("reading:")


def renamed(given: Answer, old: str, new: str) -> Answer:
    """An answer about one dish, under that dish's new name."""
    summary = given.summary.replace(old, new)
    if given.dish == old:
        return replace(given, dish=new, summary=summary)
    return replace(given, key=given.key.removesuffix(old) + new, summary=summary)


def names_a_choice(given: Answer) -> bool:
    """Whether its values are the dishes that a guest's choice stands for."""
    return given.key.startswith(("chose:", "clash:"))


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
