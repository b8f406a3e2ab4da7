"""Which of a guest's foods are plainly only disliked or not tolerated, and how that is worded.

This stands beside `Needs`, whose tags are stored and so cannot change. A food that is named in any
other way as well, or near words of harm, is left as `Needs` has it.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Literal

from menusel.diet.answers.clauses import Named, Phrase, clauses
from menusel.diet.answers.needs import Needs, allergy_tag, intolerance_tag
from menusel.diet.answers.rewording import reworded
from menusel.diet.vocabulary.lexicon import Token, shape
from menusel.diet.vocabulary.terms import ALLERGENS, FOODS, WORDS, Atoms, grouped, listed
from menusel.diet.vocabulary.word_classes import Word, pattern
from menusel.language.text import key

DISLIKES = "dislikes "
"""How the wording of a dislike begins."""

Manner = Literal["dislike", "intolerance", "other"]

_CUES = {name: frozenset(map(key, listed(words))) for name, words in WORDS["manners"].items()}
_OFTEN_NOT_TOLERATED = frozenset().union(
    *(FOODS[name].as_need for name in listed(WORDS["manners"]["often_not_tolerated"]))
)
_BREAKS = frozenset({Word.STOP, Word.COMMA, Word.ASIDE, Word.BUT, Word.EXCEPT})
_NAMES_A_NEED = pattern("[FOOD PREPARED UNKNOWN DIET SPECIAL]")
_MEDICAL = pattern("SEVERITY | (?<! [NO NOT]) ALLERGY")


@dataclass(frozen=True)
class Manners:
    """The foods that a guest only dislikes, and those that they do not tolerate.

    They are `not_coeliac` if gluten is an allergy of theirs that they did not call coeliac disease.
    """

    dislikes: Atoms = frozenset()
    intolerances: Atoms = frozenset()
    not_coeliac: bool = False

    def wording(self, needs: Needs) -> dict[str, str]:
        """The tags of `needs` that are said in another way, each with that way."""
        tagged = [(allergy_tag(food.name), food) for food in grouped(needs.allergies)]
        tagged += [(f"no {food.name}", food) for food in grouped(needs.avoids)]
        found = {}
        for tag, food in tagged:
            if food.parts <= self.dislikes:
                found[tag] = DISLIKES + food.name
            elif food.parts <= self.intolerances:
                found[tag] = intolerance_tag(food.name)
        return found

    def within(self, needs: Needs) -> "Manners":
        """Keeps only what holds of a whole need: a nut allergy is not partly a dislike."""
        foods = [food.parts for food in (*grouped(needs.allergies), *grouped(needs.avoids))]
        return Manners(
            frozenset().union(*(parts for parts in foods if parts <= self.dislikes)),
            frozenset().union(*(parts for parts in foods if parts <= self.intolerances)),
            self.not_coeliac and "gluten" in needs.allergies,
        )


def read_manners(answers: Iterable[str], otherwise_named: Atoms = frozenset()) -> Manners:
    """From all of a guest's answers that were understood."""
    said: dict[Manner, set[str]] = {"dislike": set(), "intolerance": set(), "other": set()}
    for answer in answers:
        for manner, atoms in _mentions(answer):
            said[manner] |= atoms
    intolerances = said["intolerance"] - said["other"] - otherwise_named
    dislikes = said["dislike"] - said["intolerance"] - said["other"] - otherwise_named
    return Manners(frozenset(dislikes), frozenset(intolerances))


@lru_cache(10_000)
def _mentions(answer: str) -> tuple[tuple[Manner, Atoms], ...]:
    """Each food in an answer with its manner. A warning that no allergy explains spoils all."""
    found: list[tuple[Manner, Atoms]] = []
    spoilt: set[Manner] = set()
    for words, remarks in _with_remarks(reworded(answer)):
        phrases = [p for clause in clauses(words) for p in clause.phrases or () if p.foods]
        explained = bool(phrases) and phrases[-1].sense == "allergy"
        if not explained and _MEDICAL.search(shape(_outside(phrases, words) + remarks)):
            spoilt |= {"dislike", "intolerance"}
        if not explained and any(map(_speaks_of_harm, words + remarks)):
            spoilt.add("dislike")
        for phrase in phrases:
            after = _outside(phrases, words) + remarks if phrase is phrases[-1] else []
            found += _manners_of(phrase, after)
    return tuple(("other" if manner in spoilt else manner, atoms) for manner, atoms in found)


def _with_remarks(tokens: list[Token]) -> list[tuple[list[Token], list[Token]]]:
    """Each clause that names a need, with the words after it that name none."""
    parts: list[tuple[list[Token], list[Token]]] = [([], [])]
    for _, run in groupby(tokens, lambda token: token.kind in _BREAKS):
        words = list(run)
        if _NAMES_A_NEED.search(shape(words)):
            parts.append((words, []))
        else:
            parts[-1][1].extend(words)
    return parts


def _outside(phrases: list[Phrase], words: list[Token]) -> list[Token]:
    inside = {id(token) for phrase in phrases for token in phrase.tokens}
    return [token for token in words if id(token) not in inside]


def _speaks_of_harm(token: Token) -> bool:
    return token.kind is Word.WARY and key(token.text) not in _CUES["dislike"]


def _manners_of(phrase: Phrase, after: list[Token]) -> Iterator[tuple[Manner, Atoms]]:
    """A cue that follows a list may be meant of its last food alone: "nuts and lactose intolerant".

    So it does not reach back to an allergen, unless that is one which people often cannot digest.
    """
    if phrase.sense == "allow":
        return
    cue = "" if phrase.sense == "allergy" else _cue(phrase.tokens) or _cue(after)
    leads = bool(_cue(phrase.tokens[:-1]))
    *earlier, last = phrase.foods
    for named in earlier:
        usual = cue != "dislike" and named.atoms <= _OFTEN_NOT_TOLERATED
        reaches = leads or usual or named.atoms.isdisjoint(ALLERGENS)
        yield _manner(cue, named) if reaches else "other", named.atoms
    yield _manner(cue, last), last.atoms


def _cue(tokens: list[Token]) -> str:
    texts = {key(token.text) for token in tokens}
    for name in ("intolerance", "sensitivity", "dislike"):
        if texts & _CUES[name]:
            return name
    denied = (second for first, second in pairwise(tokens) if first.kind in (Word.NO, Word.NOT))
    return "dislike" if any(key(token.text) in _CUES["liking"] for token in denied) else ""


def _manner(cue: str, named: Named) -> Manner:
    if cue == "dislike":
        return "dislike"
    if cue == "intolerance" or (cue == "sensitivity" and named.atoms <= _OFTEN_NOT_TOLERATED):
        return "intolerance"
    return "other"
