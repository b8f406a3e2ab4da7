"""Reading one term of a caterer's sheet: a label, an entry in the contents, or a dish's name."""

import re
from dataclasses import dataclass

from menusel.diet.dishes.mentions import CONDITIONAL, mentions, without_birds
from menusel.diet.dishes.name_labels import PROVISO, carried_labels
from menusel.diet.vocabulary.additives import take_additives
from menusel.diet.vocabulary.lexicon import Token, every_token, shape, shape_of
from menusel.diet.vocabulary.terms import FOODS, Food
from menusel.diet.vocabulary.word_classes import Word, pattern
from menusel.language.text import fold, key, singular

_HEDGE = re.compile(r"\b(may|might|can|could|possibl[ey]|removable|optional|traces?)\b")
_UNSURE = re.compile(
    r"\b(mostly|mainly|usually|generally|slightly|should)|(gluten|dairy|nut|allergy).friendly"
)
_NOTHING = re.compile(
    r"(none|nil|nothing|no( known| declared| major)? allergens?)( declared)?"
    r"|none of the \w+( \w+)? allergens|allergen.free"
)
_OPEN_ENDED = re.compile(r"\.\.|…|\*")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_SIDE = re.compile(r"\b(?:served (?:with|on)|comes with|side of)\b([^.;]*)")
_LIST_MARKS = re.compile(r"[,;/]")

_FREE_FROM = "(FOOD ([AND COMMA] FOOD)* | UNKNOWN) FREE"
_LABEL = pattern(
    f"([AND COMMA]* ([DIET SPECIAL] TOPIC? | {_FREE_FROM}))+"
    "| NO [FOOD UNKNOWN] ([AND OR COMMA] FOOD)*"
)
_FOODS = pattern("FOOD ([AND COMMA]? FOOD)*")
_SAYS_FREE = pattern("FOOD FREE")
_NAMES_SOMETHING = pattern("[FOOD PREPARED UNKNOWN]")
_ANY_DIET = pattern("DIET")
_DENIED_DIET = pattern("(?<= NOT) DIET")
_BREAKS = frozenset({Word.STOP, Word.ASIDE})
_BREAKS_AND_LINKS = _BREAKS | {Word.COMMA, Word.AND, Word.OR}


@dataclass(frozen=True)
class Term:
    """What a term says. Where it is not `understood`, `has` and `hints` still hold what was."""

    diets: tuple[str, ...] = ()
    special: tuple[str, ...] = ()
    free: tuple[Food, ...] = ()
    has: tuple[Food, ...] = ()
    hints: tuple[Food, ...] = ()
    understood: bool = True
    vague: bool = False

    @property
    def is_label(self) -> bool:
        return bool(self.diets or self.special or self.free)


def read_label(text: str) -> Term:
    found = [token for token in every_token(text) if token.kind not in _BREAKS]
    classes = shape(found)
    if any(doubt.search(fold(text)) for doubt in (CONDITIONAL, _UNSURE, _HEDGE)):
        return Term(hints=_foods(found, Word.FOOD, Word.PREPARED), understood=False)
    if _LABEL.fullmatch(classes):
        return Term(_meanings(found, Word.DIET), _meanings(found, Word.SPECIAL), _free_foods(found))
    if _FOODS.fullmatch(classes):
        return Term(has=_foods(found, Word.FOOD))
    return Term(hints=_foods(found, Word.FOOD, Word.PREPARED), understood=False)


def read_content(text: str) -> Term:
    if _NOTHING.fullmatch(" ".join(fold(text).replace(".", " ").split())):
        return Term()
    if (label := read_label(text)).is_label:
        return label
    plain = without_birds(_HEDGE.sub(" ", fold(text)))
    rest, additives, often = take_additives(plain)
    found = [token for token in every_token(rest) if token.kind not in _BREAKS_AND_LINKS]
    classes = shape(found)
    only_additives = rest != plain and not found
    named = _NAMES_SOMETHING.search(classes) or rest != plain
    return Term(
        has=(*_foods(found, Word.FOOD), *additives),
        hints=(*_foods(found, Word.PREPARED), *often),
        understood=(only_additives or set(classes) == {Word.FOOD}) and not _OPEN_ENDED.search(text),
        vague=not named and not text.strip().isdigit() and not is_code(text),
    )


def foods_meant(text: str) -> tuple[Food, ...]:
    """What a chart's column or a planner's answer names, even if it is in no list."""
    term = read_content(text)
    if term.understood:
        return term.has
    return (*term.has, *term.hints) or (Food.unlisted(key(text)),)


def foods_ruled_out(column: str) -> tuple[Food, ...]:
    """What a chart's column clears a dish of, when it has no mark."""
    return read_label(f"{column} free").free or read_label(f"{column.split('(')[0]} free").free


def is_hedged(text: str) -> bool:
    """Whether a content is only a "may contain"."""
    return bool(_HEDGE.search(fold(text)))


def is_code(text: str) -> bool:
    return bool(re.fullmatch(r"[a-z]{1,3}", key(text))) and key(text) not in (
        "tbc",
        "tbd",
        "tba",
        "na",
    )


def labels_in_name(name: str) -> list[str]:
    return [*labels_in_brackets(name), *labels_in_wording(name)]


def labels_in_wording(name: str) -> list[str]:
    """As in "Vegan lasagne", unless what stands in brackets puts a condition on it."""
    asides = (term for inside in _BRACKETS.findall(name) for term in _LIST_MARKS.split(inside))
    if any(PROVISO.search(fold(term)) or denied_label(term.strip()).is_label for term in asides):
        return []
    return carried_labels(_BRACKETS.sub(" ", name))


def labels_in_brackets(name: str) -> list[str]:
    """What stands in brackets, if it is plainly a label or a menu code, or a label on condition."""
    found = []
    conditional = CONDITIONAL.search(fold(_BRACKETS.sub(" ", name)))
    for inside in _BRACKETS.findall(name):
        terms = [term.strip() for term in _LIST_MARKS.split(inside) if term.strip()]
        if conditional or CONDITIONAL.search(fold(inside)):
            found += [f"{inside} on request"] * bool(_SAYS_FREE.search(shape_of(inside)))
        else:
            found += [t for t in terms if read_label(t).is_label or _looks_like_code(t)]
    return found


def denied_label(text: str) -> Term:
    """The label that a term such as "not vegan" or "non-veg" denies."""
    rest = re.fullmatch(r"(?:not|non)\W+(.+)", fold(text))
    return read_label(rest[1]) if rest and not read_label(text).is_label else Term()


def labels_denied_in(description: str) -> list[Term]:
    """As in "Not suitable for vegans", and in "Vegan on request", which as it comes it is not."""
    denied = []
    for clause in re.split(r"[.,;()\n]", fold(description)):
        found = every_token(clause)
        on_request = re.search(r"\b(request|can be|option)", clause)
        for match in (_ANY_DIET if on_request else _DENIED_DIET).finditer(shape(found)):
            denied.append(Term(diets=found[match.start()].means))
    return denied


def sides_in(description: str) -> tuple[Food, ...]:
    """What a dish's sides usually have. Its label may have been written without them in mind."""
    sides = _SIDE.findall(fold(description))
    return tuple(food for side in sides for food in foods_in_name(side).hints)


def foods_mentioned(description: str) -> list[str]:
    """Foods by their names, and prepared foods in the description's own words."""
    found = mentions(description)
    return [
        *(m.food.name for m in found if m.sure),
        *dict.fromkeys(m.words for m in found if not m.sure),
    ]


def foods_in_name(name: str) -> Term:
    """The foods in a name or a description, which are only ever evidence against a dish."""
    found = mentions(name)
    return Term(
        has=tuple(mention.food for mention in found if mention.sure),
        hints=tuple(mention.food for mention in found if not mention.sure),
    )


def _looks_like_code(term: str) -> bool:
    return is_code(term) and (term.isupper() or key(term) in ("v", "vg", "ve", "n"))


def _meanings(found: list[Token], kind: Word) -> tuple[str, ...]:
    return tuple(token.means[0] for token in found if token.kind is kind)


def _foods(found: list[Token], *kinds: Word) -> tuple[Food, ...]:
    return tuple(FOODS[name] for token in found if token.kind in kinds for name in token.means)


def _free_foods(found: list[Token]) -> tuple[Food, ...]:
    """A label such as walnut-free speaks for walnuts alone, which no need is as narrow as."""
    return tuple(
        FOODS[token.means[0]] if token.exact else Food.unlisted(singular(token.text))
        for token in found
        if token.kind in (Word.FOOD, Word.UNKNOWN)
    )
