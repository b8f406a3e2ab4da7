"""The grammar of a guest's answer.

A clause is read only if the phrases below use up every word of it. A food counts as avoided unless
a phrase plainly allows it.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from menusel.diet.vocabulary.lexicon import Token, shape
from menusel.diet.vocabulary.terms import FOODS, Atoms
from menusel.diet.vocabulary.word_classes import FOODSTUFFS, Word, pattern
from menusel.language.text import singular

Sense = Literal[
    "nothing",
    "avoid",
    "allergy",
    "not_allergy",
    "bare",
    "allow",
    "diet",
    "severity",
    "inedible",
    "link",
]

_FOOD = "[FOOD PREPARED]"
_ANY_FOOD = "[FOOD PREPARED UNKNOWN]"
_ITEM = f"ALL? ({_FOOD}+ | UNKNOWN UNKNOWN? | DEGREE? INEDIBLE+)"
_ITEMS = f"{_ITEM} ([AND OR] {_ITEM})*"
_KNOWN_ITEMS = f"ALL? {_FOOD}+ ([AND OR] ALL? {_FOOD}+)*"
_ALLOWED_ITEMS = f"ALL? {_FOOD} ([AND OR] ALL? {_FOOD})*"
# In "no pork and egg allergy", the egg belongs to the word after it.
_ENDS_HERE = f"(?! {_ANY_FOOD} | [ALLERGY INTOLERANCE FREE])"
_ASKED = "[ALLERGY INTOLERANCE TOPIC]"
_MORE_ASKED = "[ALLERGY INTOLERANCE TOPIC PLEASE]"
_TOPICS = f"{_ASKED} {_MORE_ASKED}* ([AND OR] {_MORE_ASKED}+)*"

# The first that fits is taken.
_GRAMMAR: tuple[tuple[Sense, str], ...] = (
    # not vegan
    ("nothing", "NOT DIET ([AND OR] NOT? DIET)*"),
    # halal or vegetarian
    ("diet", "(EAT ONLY?)? (DIET (OR DIET)* | SPECIAL) REASON?"),
    # allergic to nuts
    ("allergy", f"[ALLERGY SEVERITY]+ TOPIC? [NO NOT]? EAT? {_ITEMS} {_ENDS_HERE}"),
    # nut allergy
    ("allergy", f"({_ITEMS} | NO {_ITEM}) [INTOLERANCE FREE]? ALLERGY ([AND OR]? INTOLERANCE)?"),
    # nut anaphylaxis
    ("allergy", f"{_ITEMS} (SEVERITY | INTOLERANCE [AND OR] ALLERGY $)"),
    # gluten free
    ("not_allergy", f"[EAT NO]? {_ITEMS} [INTOLERANCE FREE]"),
    # intolerant to gluten
    ("not_allergy", f"INTOLERANCE {_ITEMS} {_ENDS_HERE}"),
    # cannot eat pork
    ("avoid", f"EAT? [NO NOT] [EAT PLEASE]* {_ITEMS} {_ENDS_HERE}"),
    # fish is not ok
    ("avoid", f"{_KNOWN_ITEMS} NOT FINE"),
    # I eat fish
    ("allow", f"(FINE? EAT+ | FINE) {_ALLOWED_ITEMS} FINE? {_ENDS_HERE}"),
    # fish is fine
    ("allow", f"{_ALLOWED_ITEMS} FINE"),
    # no allergies
    ("nothing", f"[NO NONE NOT USUAL] ({_TOPICS} ALL? | PLEASE $)"),
    # allergies: none
    ("nothing", f"{_TOPICS} [NO NONE] $"),
    # I eat everything
    ("nothing", "FINE? EAT+ ALL ([AND OR] ALL)? | ALL FINE | FINE ALL"),
    # the standard meal is fine
    ("nothing", "FINE? EAT? USUAL FINE?"),
    # none; no; halal or otherwise fine
    ("nothing", "NONE | ^ [NO FINE ALL] $ | (?<= OR) FINE $"),
    # peanuts
    ("bare", f"{_KNOWN_ITEMS} (?! {_ANY_FOOD})"),
    # hay fever
    ("inedible", "DEGREE? INEDIBLE"),
    # EpiPen
    ("severity", "[ALLERGY SEVERITY]"),
    ("link", "[AND OR ONLY PLEASE TOPIC]"),
)
_PHRASES = [(sense, pattern(source)) for sense, source in _GRAMMAR]

_BREAKS_BY_WEIGHT = (Word.EXCEPT, Word.BUT, Word.STOP, Word.ASIDE, Word.COMMA)
_BREAKS = "EXCEPT BUT STOP ASIDE COMMA"
# Words of harm that stand alone go with the clause on each side of them.
_CLAUSE = pattern(f"((?: WARY* [{_BREAKS}])*+) ([^{_BREAKS}]+)")
_ONLY_WARY = pattern(f"[{_BREAKS}]+ WARY+ (?! [^{_BREAKS}])")
_TRAILS_OFF = pattern("[EXCEPT BUT] [STOP ASIDE COMMA WARY]* $")
_COMMA_IN_A_CHOICE = pattern("COMMA OR")


class Named(NamedTuple):
    """A food that a guest names. It is not `exact` if they name a mere kind of it."""

    atoms: Atoms
    sense: Sense
    exact: bool


class Phrase(NamedTuple):
    sense: Sense
    tokens: list[Token]

    @property
    def foods(self) -> list[Named]:
        named = []
        for unknown, run in groupby(self.tokens, lambda token: token.kind is Word.UNKNOWN):
            if unknown:
                name = singular(" ".join(token.text for token in run))
                named.append(Named(frozenset({name}), self.sense, exact=True))
            else:
                named += [self._named(token) for token in run if token.kind in FOODSTUFFS]
        return named

    def _named(self, token: Token) -> Named:
        allowed = self.sense == "allow"
        foods = [FOODS[name] for name in token.means]
        atoms = frozenset().union(*(food.parts if allowed else food.as_need for food in foods))
        if token.kind is Word.PREPARED and not allowed:
            # A dish can be free of a prepared food's allergens and still have the food itself.
            atoms |= {singular(token.text)}
        return Named(atoms, self.sense, token.exact)


class Clause(NamedTuple):
    """`after` is the class of the word or mark before it. With no `phrases`, it was not read.

    It is `wary` if it speaks of harm or of someone else, as "eating fish makes me ill" does.
    """

    after: Word | None
    tokens: list[Token]
    phrases: list[Phrase] | None
    wary: bool = False

    @property
    def senses(self) -> set[Sense]:
        return {phrase.sense for phrase in self.phrases or ()} - {"link"}


def clauses(tokens: list[Token]) -> Iterator[Clause]:
    idle_commas = {match.start() for match in _COMMA_IN_A_CHOICE.finditer(shape(tokens))}
    tokens = [token for at, token in enumerate(tokens) if at not in idle_commas]
    classes = shape(tokens)
    for match in _CLAUSE.finditer(classes):
        after = next((kind for kind in _BREAKS_BY_WEIGHT if kind in match[1]), None)
        if words := [t for t in tokens[slice(*match.span(2))] if t.kind is not Word.WARY]:
            wary = Word.WARY in match[0] or bool(_ONLY_WARY.match(classes, match.end()))
            yield Clause(after, words, _phrases(words), wary)
    if unfinished := _TRAILS_OFF.search(classes):
        yield Clause(None, [tokens[unfinished.start()]], None)


def _phrases(tokens: list[Token]) -> list[Phrase] | None:
    classes, at, phrases = shape(tokens), 0, []
    while at < len(classes):
        for sense, phrase in _PHRASES:
            if match := phrase.match(classes, at):
                phrases.append(Phrase(sense, tokens[at : match.end()]))
                at = match.end()
                break
        else:
            return None
    return phrases
