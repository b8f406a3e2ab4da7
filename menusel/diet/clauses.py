"""The grammar of a guest's answer, written over the letters of the lexicon's classes.

A clause is read only if the phrases below use up every word of it. A food counts as avoided unless
a phrase plainly allows it.
"""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from menusel.diet.lexicon import Token, shape

Sense = Literal[
    "nothing", "avoid", "allergy", "not_allergy", "bare", "allow", "diet", "severity", "link"
]

_ITEM = r"l?(?:[FH]+|U{1,2})"
_LIST = rf"{_ITEM}(?:[&|]{_ITEM})*"
_ENDS = r"(?![FHU]*[aif])(?![FHU])"
_KNOWN = r"l?[FH]+(?:[&|]l?[FH]+)*"
_ALLOWED = r"l?[FH](?:[&|]l?[FH])*"
_TOPIC = r"[air][airp]*(?:[&|][airp]+)*"

_GRAMMAR: tuple[tuple[Sense, str], ...] = (
    ("nothing", r"tD(?:[&|]t?D)*"),  # not vegan
    ("diet", r"e?(?:D(?:\|D)*|N)"),  # halal or vegetarian
    ("allergy", rf"[as]+r?[nt]?e?{_LIST}{_ENDS}"),  # allergic to nuts
    ("allergy", rf"(?:{_LIST}|n{_ITEM})[if]?a(?:[&|]?i)?"),  # nut allergy
    ("allergy", rf"{_LIST}(?:s|i[&|]a$)"),  # nut anaphylaxis
    ("not_allergy", rf"[en]?{_LIST}[if]"),  # gluten free
    ("not_allergy", rf"i{_LIST}{_ENDS}"),  # intolerant to gluten
    ("avoid", rf"e?[nt][ep]*{_LIST}{_ENDS}"),  # cannot eat pork
    ("avoid", rf"{_KNOWN}tk"),  # fish is not ok
    ("allow", rf"(?:k?e+|k){_ALLOWED}k?(?![FHUaif])|{_ALLOWED}k"),  # fish is fine
    ("nothing", rf"[nzt](?:{_TOPIC}l?|p$)"),  # no allergies
    ("nothing", rf"{_TOPIC}[nz]$"),  # allergies: none
    ("nothing", r"k?e+l|lk|kl|z|^[nk]$|(?<=\|)k$"),  # I eat everything
    ("bare", rf"{_KNOWN}(?![FHU])"),  # peanuts
    ("severity", r"[as]"),
    ("link", r"[&|opr]"),
)
_PHRASES = [(sense, re.compile(pattern)) for sense, pattern in _GRAMMAR]


class Phrase(NamedTuple):
    sense: Sense
    tokens: list[Token]


class Clause(NamedTuple):
    """`after` is the class of the word or mark before it. With no `phrases`, it was not read."""

    after: str
    tokens: list[Token]
    phrases: list[Phrase] | None

    @property
    def senses(self) -> set[Sense]:
        return {phrase.sense for phrase in self.phrases or ()} - {"link"}


def clauses(tokens: list[Token]) -> Iterator[Clause]:
    # A comma before "or" does not part the two sides of a choice.
    following = [*shape(tokens)[1:], ""]
    tokens = [t for t, then in zip(tokens, following, strict=False) if t.kind + then != ",|"]
    for match in re.finditer(r"([.,(xb]*)([^.,(xb]+)", shape(tokens)):
        after = next((kind for kind in "xb.(," if kind in match[1]), "")
        part = tokens[match.start(2) : match.end(2)]
        yield Clause(after, part, _phrases(part))
    if re.search(r"[xb][.,(]*$", shape(tokens)):
        yield Clause("", [token for token in tokens if token.kind in "xb"][-1:], None)


def _phrases(tokens: list[Token]) -> list[Phrase] | None:
    letters, at, phrases = shape(tokens), 0, []
    if letters == "l":
        return [Phrase("nothing", tokens)]
    while at < len(letters):
        for sense, pattern in _PHRASES:
            if match := pattern.match(letters, at):
                phrases.append(Phrase(sense, tokens[at : match.end()]))
                at = match.end()
                break
        else:
            return None
    return phrases
