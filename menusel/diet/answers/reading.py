"""Reading a guest's answer. Whatever is not plainly understood is left for the planner."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from menusel.diet.answers.clauses import Clause, Named, Phrase, clauses
from menusel.diet.answers.doubts import is_doubtful
from menusel.diet.answers.needs import Needs
from menusel.diet.answers.other_people import subjects
from menusel.diet.answers.remarks import is_a_reason, is_an_easing
from menusel.diet.answers.rewording import reworded
from menusel.diet.vocabulary.lexicon import shape
from menusel.diet.vocabulary.terms import ALLERGENS, DIETS, FOODS, MEATS, Atoms
from menusel.diet.vocabulary.word_classes import Word, pattern
from menusel.language.text import singular

_YES = re.compile(r"^\s*(yes|yep|yeah)\b[ ,.:!(–—-]*(?=[a-z])", re.I)
_GRAVE = re.compile(r"(?<!not )(severe|serious|deathly|deadly|dangerous)", re.I)
_RAMBLES = pattern("[^STOP COMMA ASIDE]{60}")
_SAYS_NOTHING = pattern("[STOP COMMA ASIDE AND OR ONLY PLEASE WARY]*")


class Reading(NamedTuple):
    """The needs that were found, and whether they are sure to be all of them."""

    needs: Needs
    understood: bool = True


@lru_cache(50_000)
def read_answer(text: str, *, about_allergies: bool = False) -> Reading:
    found = reworded(_YES.sub(" ", text), about_allergies=about_allergies)
    classes = shape(found)
    # Words with no content, such as "severe", are not a way to say "none".
    empty = any(char.isalnum() for char in text) and _SAYS_NOTHING.fullmatch(classes)
    if _RAMBLES.search(classes) or empty:
        return Reading(Needs(), understood=False)
    reader, parts = _Reader(about_allergies, bool(_GRAVE.search(text))), list(clauses(found))
    for before, clause, after in zip([None, *parts], parts, [*parts[1:], None], strict=False):
        reader.take(clause, before, after)
    if not reader.understood:
        # The planner can accept what was found with one click, so it must not allow a food.
        reader.allowed.clear()
    needs = reader.needs()
    # After a "yes", there must be something.
    unanswered = _YES.match(text) and needs == Needs()
    if reader.understood and not (unanswered or reader.loose_ends() or _has_a_subject(text, needs)):
        return Reading(needs)
    return Reading(needs.without(needs.unlisted), understood=False)


def _has_a_subject(text: str, needs: Needs) -> bool:
    """Whether a word was taken for a food that may be a person: "Bob is allergic to nuts"."""
    return bool(needs.unlisted) and not needs.unlisted.isdisjoint(map(singular, subjects(text)))


@dataclass
class _Reader:
    about_allergies: bool
    grave: bool
    diets: set[frozenset[str]] = field(default_factory=set)
    special: set[str] = field(default_factory=set)
    avoided: list[Named] = field(default_factory=list)
    allowed: list[Named] = field(default_factory=list)
    allergic: bool = False
    warned: bool = False
    in_aside: bool = False
    understood: bool = True

    def take(self, clause: Clause, before: Clause | None, after: Clause | None) -> None:
        self.in_aside = clause.after is Word.ASIDE or (
            self.in_aside and clause.after is not Word.STOP
        )
        if self._is_a_remark(clause):
            return
        if is_doubtful(
            clause, before, after, about_allergies=self.about_allergies, has_diet=bool(self.diets)
        ):
            self.understood = False
        self.allergic |= "allergy" in clause.senses
        for phrase in clause.phrases or ():
            if phrase.sense == "diet":
                self._take_diet(phrase)
            elif phrase.sense == "severity":
                self.warned |= not _is_of_no_food(clause, before)
            elif phrase.sense == "allow":
                self.allowed += phrase.foods
            elif phrase.sense == "bare" and clause.after in (Word.EXCEPT, Word.BUT):
                self._take_exceptions(phrase, clause.after, _ruled_out(before))
            else:
                self.avoided += phrase.foods

    def _take_exceptions(self, phrase: Phrase, word: Word | None, ruled_out: Atoms) -> None:
        """An exception turns things round: "no meat except fish", "vegetarian except eggs"."""
        for mention in phrase.foods:
            if not mention.atoms <= ruled_out:
                self.avoided.append(mention)
            elif word is Word.EXCEPT:
                self.allowed.append(mention)
            else:
                self.understood = False  # "no nuts, but mainly peanuts"

    def _take_diet(self, phrase: Phrase) -> None:
        self.special.update(token.means[0] for token in phrase.tokens if token.kind is Word.SPECIAL)
        if choice := frozenset(
            token.means[0] for token in phrase.tokens if token.kind is Word.DIET
        ):
            self.diets.add(choice)

    def _is_a_remark(self, clause: Clause) -> bool:
        if not (self.avoided or self.diets or self.special):
            return False
        aside = self.in_aside or clause.after is Word.BUT
        if aside and is_a_reason(clause, follows_a_food=bool(self.avoided)):
            return True
        # A condition on what is allowed is a restriction: "no meat, fish is fine if cooked".
        if clause.phrases is not None or any(named.exact for named in self.allowed):
            return False
        ruled_out = frozenset().union(*(named.atoms for named in self.avoided))
        if len(self.diets) == 1 and not self.about_allergies:
            ruled_out |= frozenset.intersection(*(DIETS[d].excludes for c in self.diets for d in c))
        return is_an_easing(clause, ruled_out, in_aside=self.in_aside and bool(self.avoided))

    def needs(self) -> Needs:
        needs = Needs(special=frozenset(self.special))
        for choice in self.diets:
            needs |= self._diet(choice)
        for mention in self.avoided:
            allergic = self._allergic(mention)
            needs |= Needs(avoids=self._left_of(mention) - allergic, allergies=allergic)
        return needs

    def _let_in(self, atoms: Atoms) -> Atoms:
        """What exceptions take out of a wider restriction. A mere kind of a food takes nothing."""
        return frozenset().union(*(m.atoms for m in self.allowed if m.exact and m.atoms < atoms))

    def _left_of(self, mention: Named) -> Atoms:
        if mention.atoms == FOODS["meat"].as_need and frozenset({"pescatarian"}) in self.diets:
            return MEATS
        return mention.atoms - self._let_in(mention.atoms)

    def _diet(self, choice: frozenset[str]) -> Needs:
        seafood = FOODS["seafood"].parts
        eaten = self._let_in(DIETS["vegetarian"].excludes) & seafood
        if choice == {"vegetarian"} and eaten:
            return Needs(frozenset({frozenset({"pescatarian"})}), avoids=seafood - eaten)
        return Needs(frozenset({choice}))

    def _allergic(self, mention: Named) -> Atoms:
        """The part of a mention that is an allergy. No exception narrows that part."""
        if self.about_allergies or mention.sense == "allergy" or self.warned:
            return mention.atoms
        if self.grave or self.allergic:
            spread = {"bare": mention.atoms, "avoid": self._left_of(mention) & ALLERGENS}
            return spread.get(mention.sense, frozenset())
        return frozenset()

    def loose_ends(self) -> bool:
        avoided = frozenset().union(*(mention.atoms for mention in self.avoided))
        named = any(mention.sense in ("allergy", "bare") for mention in self.avoided)
        explained = named or (bool(avoided & ALLERGENS) and not self.allowed)
        stated = {mention.atoms for mention in self.avoided if mention.exact}
        contradicts = any(m.exact and m.atoms in stated for m in self.allowed)
        # "I eat fish" with nothing ruled out may be all that the guest eats.
        eats_meat = any(m.exact and m.atoms == MEATS for m in self.allowed)
        unmatched = bool(self.allowed) and not (avoided or self.diets or self.special or eats_meat)
        return contradicts or unmatched or (self.warned and not explained)


def _is_of_no_food(warning: Clause, before: Clause | None) -> bool:
    """As in "bee stings (EpiPen)"."""
    return (
        warning.after is Word.ASIDE
        and before is not None
        and all(Word.INEDIBLE in shape(p.tokens) and not p.foods for p in before.phrases or ())
    )


def _ruled_out(clause: Clause | None) -> Atoms:
    atoms: set[str] = set()
    for phrase in (clause.phrases or ()) if clause else ():
        if phrase.sense == "diet":
            atoms.update(
                *(DIETS[t.means[0]].excludes for t in phrase.tokens if t.kind is Word.DIET)
            )
        elif phrase.sense != "allow" and phrase.sense != "bare":
            atoms.update(*(mention.atoms for mention in phrase.foods))
    return frozenset(atoms)
