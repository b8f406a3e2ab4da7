"""Clauses that fit the grammar and could still mean the opposite of how they read."""

import re
from itertools import pairwise

from menusel.diet.answers.clauses import Clause
from menusel.diet.answers.small_talk import is_no_food
from menusel.diet.vocabulary.lexicon import shape
from menusel.diet.vocabulary.terms import ALLERGENS, FOODS, MEATS, WORDS, listed
from menusel.diet.vocabulary.word_classes import Word, pattern

_NOT_A_DIET = pattern("NOT DIET")
_FOODS_ARE_FINE = pattern("[FOOD PREPARED] [AND OR] .* FINE")
_LEAVE_TO_EAT = pattern("[EAT FINE ALL]")
_TROUBLE_EATING = pattern("(?<! [NO DIET]) TOPIC EAT")
_MAY_BE_DENIED = pattern("[NONE INEDIBLE] [EAT FINE]+ ALL? [FOOD PREPARED]")
_PLANT_MILK = re.compile(r"(\w+) (?:milk|cream|butter|cheese|yogh?urt)")
_LENIENT = frozenset({"allow", "nothing"})
_PLAIN_NO = re.compile(r"no( \w+)?|dont|doesnt|never|neither|zero")
_DIET_OR_FOOD = pattern("DIET OR ALL? FOOD | FOOD OR DIET")
_NEVER_A_MEAL = ALLERGENS - FOODS["seafood"].parts - {"egg"}
_BEFORE_A_VERB = frozenset(listed(WORDS["before_a_verb"]))


def is_doubtful(
    clause: Clause,
    before: Clause | None,
    after: Clause | None,
    *,
    about_allergies: bool,
    has_diet: bool,
) -> bool:
    classes, senses = shape(clause.tokens), clause.senses
    listed_with = [other for other, gap in ((before, clause), (after, after)) if _joins(gap)]
    return any(
        (
            clause.phrases is None,
            # "only chicken", "fish please"
            Word.ONLY in classes and ("allow" in senses or _could_be_a_meal(clause)),
            Word.PLEASE in classes and "bare" in senses,
            # "I eat fish, eggs"
            senses == {"bare"} and any(o and "allow" in o.senses for o in listed_with),
            # "vegetarian (eggs but no fish)"
            senses == {"bare"} and has_diet and after is not None and after.after is Word.BUT,
            # "no eggs, nuts and fish is fine"
            _may_run_on(before, clause),
            # "no pork, allergies"
            _has_loose_allergy(clause) and not _set_aside(clause, after),
            # "vegan, dietary restrictions"
            Word.TOPIC in classes and not senses,
            # "everything", under allergies
            classes == Word.ALL and about_allergies,
            # "non-vegetarian" as the exception, or the thing avoided
            _NOT_A_DIET.search(classes) and (clause.after is Word.EXCEPT or about_allergies),
            # "everything except vegan"
            clause.after is Word.EXCEPT and "diet" in senses and _is_all(before),
            # "eating fish makes me ill", "she eats fish"
            clause.wary and _LEAVE_TO_EAT.search(classes) and not senses.isdisjoint(_LENIENT),
            # "issues eating eggs"
            "allow" in senses and _TROUBLE_EATING.search(classes),
            # "cat eat fish", which may be a slip for "can't"
            _MAY_BE_DENIED.search(classes),
            # "wheat soy milk"
            Word.FOOD in classes and _may_list_milk(clause),
            # "I cannot have these"
            classes == Word.NO and not _PLAIN_NO.fullmatch(clause.tokens[0].text),
            # "all meats except pork"
            senses == {"bare"} and not about_allergies and _may_be_eaten_but_for(clause, after),
            # "vegan or chicken", "halal lamb"
            "diet" in senses and "bare" in senses and _offers_a_meal(clause),
            # "nothing with a face", in which the face is no food to ask the caterer about
            any(t.kind is Word.UNKNOWN and is_no_food(t.text) for t in clause.tokens),
            # "I would rather not elaborate"
            Word.UNKNOWN in classes and _denies_a_verb(clause),
        )
    )


def _joins(clause: Clause | None) -> bool:
    return clause is not None and clause.after is Word.COMMA


def _may_be_eaten_but_for(clause: Clause, after: Clause | None) -> bool:
    return after is not None and after.after is Word.EXCEPT and _could_be_a_meal(clause)


def _may_list_milk(clause: Clause) -> bool:
    """In a list with no commas, a plant's milk may be two foods."""
    foods = [token.kind is Word.FOOD for token in clause.tokens]
    for at, token in enumerate(clause.tokens):
        plant = foods[at] and "milk" not in token.means and _PLANT_MILK.fullmatch(token.text)
        if plant and (plant[1].endswith("s") or sum(foods[max(at - 1, 0) : at + 2]) > 1):
            return True
    return False


def _may_run_on(before: Clause | None, clause: Clause) -> bool:
    """Whether the first food that is allowed might be the last of those avoided before it."""
    if before is None or not _joins(clause) or not _FOODS_ARE_FINE.fullmatch(shape(clause.tokens)):
        return False
    last = before.tokens[-1]
    single_food = last.kind is Word.FOOD and len(FOODS[last.means[0]].parts & MEATS) <= 1
    return single_food and not clause.tokens[-1].text.startswith("are ")


def _could_be_a_meal(clause: Clause) -> bool:
    """Unlike "just gluten", "only chicken" may be all that is eaten."""
    bare = (m for p in clause.phrases or () if p.sense == "bare" for m in p.foods)
    return any(not named.atoms <= _NEVER_A_MEAL for named in bare)


def _offers_a_meal(clause: Clause) -> bool:
    """Whether a food beside a diet is one that the guest would have, and not one to avoid."""
    if not _could_be_a_meal(clause):
        return False
    as_a_kind = (a.text in ("halal", "kosher") and b.means for a, b in pairwise(clause.tokens))
    return bool(_DIET_OR_FOOD.search(shape(clause.tokens))) or any(as_a_kind)


def _has_loose_allergy(clause: Clause) -> bool:
    return any(
        p.sense == "severity" and shape(p.tokens) == Word.ALLERGY for p in clause.phrases or ()
    )


def _set_aside(clause: Clause, after: Clause | None) -> bool:
    return clause.after is Word.ASIDE or (after is not None and after.after is Word.ASIDE)


def _is_all(clause: Clause | None) -> bool:
    return clause is not None and Word.ALL in shape(clause.tokens)


def _denies_a_verb(clause: Clause) -> bool:
    """An unknown word is a food after "no" or "cannot eat", but not after "do not" alone."""
    words = (token for token in clause.tokens if token.kind is not Word.PLEASE)
    return any(a.text in _BEFORE_A_VERB and b.kind is Word.UNKNOWN for a, b in pairwise(words))
