"""Guests' meal choices, from their own words to dishes on the menu."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from rapidfuzz import fuzz

from menusel.diet.dishes.labels import foods_in_name
from menusel.diet.records import Answers, Choice, Question, Statement
from menusel.diet.verdicts.rules import Rules
from menusel.diet.vocabulary.terms import FOODS
from menusel.language.text import key
from menusel.language.word_lists import WORDS
from menusel.planning.model.event import Audience
from menusel.planning.model.menu import FOR_CHILDREN, MenuItem
from menusel.planning.model.rows import Rows

Dishes = frozenset[int]
"""Positions on the menu."""

_FILLER = frozenset(
    key(
        "a an the and with of in on for i ill id will would like have please pls thanks option "
        "meal menu dish choice course entree main portion plate one"
    ).split()
)
_NO_CHOICE = frozenset(
    "|any|anything|either|none|no|na|tbc|tbd|no preference|not sure|dont mind|undecided".split("|")
)
_CHILD_WORDS = frozenset({"kid", "kiddy", "child", "children"})
_COURSE_NAMES = (
    frozenset({"main", "entree"}),
    frozenset({"starter", "appetizer", "appetiser", "first"}),
    frozenset({"dessert", "pudding", "sweet"}),
)
_SAME_WORD = 85
_MOST_OFFERED = 24


@dataclass(frozen=True)
class ChoiceMeaning:
    """What a choice stands for. While there is a `question`, any of several dishes, or none."""

    dishes: Dishes = frozenset()
    question: Question | None = None


class ChoiceReader:
    def __init__(self, rows: Rows, rules: Rules, answers: Answers) -> None:
        self._rows, self._menu, self._rules, self._answers = rows, rows.menu, rules, answers
        self.read = cache(self._read)

    def audiences_chosen(self, choices: Iterable[str]) -> set[Audience]:
        """Those whom the chosen dishes are kept for, where a choice leaves no doubt."""
        meant = ({self._menu[k].audience for k in self.read(choice).dishes} for choice in choices)
        return {audiences.pop() for audiences in meant if len(audiences) == 1}

    def instead(self, name: str, dishes: Dishes, can_eat: Dishes, reason: str) -> ChoiceMeaning:
        """What to give a guest whose choice does not suit them."""
        item = self._menu[min(dishes)]
        suited = [k for k in sorted(can_eat) if _beside(self._menu[k], item)]
        question = Question(
            f"clash:{key(name)}:{item.name}",
            "choice",
            f"{name} chose {item.name}, and will not be served it. {reason.rstrip('.')}. What "
            "should they have?",
            self._offered(suited, "Any dish that suits them" if suited else "A separate meal"),
        )
        settled = self._settled(question.key)
        fits = settled is not None and settled <= can_eat
        return ChoiceMeaning(settled or Dishes()) if fits else ChoiceMeaning(question=question)

    def _read(self, choice: str) -> ChoiceMeaning:
        if (settled := self._settled(f"chose:{key(choice)}")) is not None:
            return ChoiceMeaning(settled)
        if WORDS["suppliers"].found_in(choice) and any(
            item.audience == "suppliers" for item in self._menu
        ):
            return ChoiceMeaning()  # It says who they are, and they have whichever dish suits.
        words, scope = self._scoped(choice)
        if not scope or (" ".join(_words(words)) in _NO_CHOICE and not self._named(words, scope)):
            return ChoiceMeaning()
        found = self._found(words, scope)
        parts = [self._found(part, scope) for part in re.split(r"[,;+]| / ", words) if _words(part)]
        if len(parts) > 1 and all(parts) and not self._are_rivals(every := Dishes().union(*parts)):
            found = found if self._named(words, scope) else every
        # "Kids meal" is whichever children's dish suits.
        if found and (_CHILD_WORDS.issuperset(_words(words)) or not self._are_rivals(found)):
            return ChoiceMeaning(found)
        likely = sorted(scope, key=lambda k: (k not in found, not _is_main(self._menu[k])))
        text = f"Which dish do guests mean by “{choice}”?"
        offered = self._offered(likely, "No particular dish")
        return ChoiceMeaning(found, Question(f"chose:{key(choice)}", "choice", text, offered))

    def _settled(self, question: str) -> Dishes | None:
        """None if it is not answered, or the answer's dish has gone."""
        if (names := self._answers.values(question)) is None:
            return None
        positions = [self._rows.position(name) for name in names]
        return None if None in positions else Dishes(k for k in positions if k is not None)

    def _offered(self, positions: list[int], otherwise: str) -> tuple[Choice, ...]:
        names = [self._menu[k].name for k in positions if self._menu[k].orderable]
        return (*(Choice(name, name) for name in names[:_MOST_OFFERED]), Choice("", otherwise))

    def _scoped(self, choice: str) -> tuple[str, list[int]]:
        """The words after any course or meal, and the dishes that it leaves to choose from."""
        scope = [k for k, item in enumerate(self._menu) if item.parent is None]
        place, _, words = choice.partition(": ")
        if not words or self._named(choice, scope):
            return choice, scope
        said = _with_synonyms(place)
        at_meal = [k for k in scope if any(_is_in(meal, said) for meal in self._menu[k].meals)]
        in_course = [k for k in at_meal or scope if _is_in(self._menu[k].course, said)]
        if not in_course and any(said & names for names in _COURSE_NAMES[1:]):
            # A starter that is not on this menu must not be taken for a main of a like name.
            return words, [k for k in at_meal or scope if not _is_usual(self._menu[k].course)]
        return words, in_course or at_meal or scope

    def _named(self, words: str, scope: list[int]) -> Dishes:
        return Dishes(k for k in scope if key(self._menu[k].name) == key(words))

    def _found(self, words: str, scope: list[int]) -> Dishes:
        """The dishes that fit best. A bare "Beef" is the main, though a starter has beef too."""
        if named := self._named(words, scope):
            return named
        fits = [found for found in self._fits(words, scope) if found]
        mains = (Dishes(k for k in found if _is_main(self._menu[k])) for found in fits)
        return next(filter(None, mains), fits[0] if fits else Dishes())

    def _fits(self, words: str, scope: list[int]) -> Iterator[Dishes]:
        """From the surest reading to the loosest."""
        menu, childs = self._menu, bool(FOR_CHILDREN.search(words))
        said = [word for word in _words(words) if word not in _CHILD_WORDS or not childs]
        names = {k: [w for w in _words(menu[k].name) if w not in _CHILD_WORDS] for k in scope}
        scope = [k for k in scope if menu[k].for_children == childs]
        yield Dishes(k for k in scope if _within(said, names[k]))
        if not childs and self._rules.understand(Statement(diet=" ".join(said))).unread == ():
            yield from self._by_diet(" ".join(said), scope)
        if food := FOODS.get(" ".join(said)):
            foods = {k: foods_in_name(menu[k].name).has for k in scope}
            yield Dishes(k for k in scope if any(food.parts & has.parts for has in foods[k]))
        if not {"no", "not", "without"} & set(said):
            yield Dishes(k for k, name in names.items() if name and _within(name, said))

    def _by_diet(self, words: str, scope: list[int]) -> Iterator[Dishes]:
        """ "Vegetarian" is the dish marked so, before the vegan one that would also do."""
        guest = self._rules.understand(Statement(diet=words))
        if guest.needs.tags and words not in FOODS:
            verdicts = self._rules.verdicts(guest)
            suited = [k for k in scope if verdicts[k].suits == "yes"]
            yield Dishes(k for k in suited if self._rules.summary(k).diets == guest.needs.tags)
            yield Dishes(suited)

    def _are_rivals(self, dishes: Dishes) -> bool:
        return any(_beside(self._menu[a], self._menu[b]) for a in dishes for b in dishes if a < b)


def _words(text: str) -> list[str]:
    return [word for word in key(text).split() if word.isalnum() and word not in _FILLER]


def _within(some: list[str], others: list[str]) -> bool:
    return all(any(fuzz.ratio(word, other) >= _SAME_WORD for other in others) for word in some)


def _with_synonyms(text: str) -> frozenset[str]:
    words = frozenset(key(text).split())
    return words.union(*(names for names in _COURSE_NAMES if names & words))


def _is_in(place: str, said: frozenset[str]) -> bool:
    words = set(key(place).split()) - {"course"}
    return bool(words) and words <= said


def _is_usual(course: str) -> bool:
    """Whether a course is plainly a starter, a main or a dessert."""
    return not course or any(names & _with_synonyms(course) for names in _COURSE_NAMES)


def _is_main(item: MenuItem) -> bool:
    return not item.course or "main" in _with_synonyms(item.course)


def _beside(one: MenuItem, other: MenuItem) -> bool:
    """Whether two dishes are in the same course of some meal."""
    return any(one.course_at(m) == other.course_at(m) for m in one.meals if m in other.meals)
