"""The kind of a dish or a heading, from the table in dish_kinds.toml."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal

from menusel.language.text import fold
from menusel.language.word_lists import WORDS, WordList, load, words_of

_TABLE = load("dish_kinds.toml")


@dataclass(frozen=True, eq=False)
class DishKind:
    """One entry of the table, which explains the fields."""

    course: str
    needed: Literal["always", "plated", "never"]
    helpings: float = 1
    fewer: float | None = None
    pieces: int | None = None
    alone: int | None = None
    as_meal: float = 1
    variety: int = 6
    beside: bool = False
    passed: bool = False
    apart: bool = False
    headings: WordList = field(default=WordList(""), repr=False)
    anywhere: WordList = field(default=WordList(""), repr=False)
    plain: dict[str, WordList] = field(default_factory=dict, repr=False)
    dishes: dict[str, WordList] = field(default_factory=dict, repr=False)


@dataclass(frozen=True)
class NamedKind:
    """What a dish's name ends in. `title` is the part of the table that has it, such as "Rice"."""

    kind: DishKind
    title: str
    is_plain: bool
    is_whole_name: bool


def _kind(entry: dict[str, Any]) -> DishKind:
    lists: dict[str, Any] = {
        name: WordList(entry.get(name, "")) for name in ("headings", "anywhere")
    }
    for name in ("plain", "dishes"):
        lists[name] = {title: WordList(words) for title, words in entry.get(name, {}).items()}
    return DishKind(**entry | lists)


KINDS = {name: _kind(entry) for name, entry in _TABLE["kinds"].items()}
MAIN, DRINK, SIDE, CANAPE = (KINDS[name] for name in ("main", "drink", "side", "canape"))
PIZZA_SLICES: int = _TABLE["pizza"]["slices"]
_PIECES = {int(count): WordList(words) for count, words in _TABLE["pieces"].items()}
_POPULARITY = {float(value): WordList(words) for value, words in _TABLE["popularity"].items()}


def kinds_of_heading(heading: str) -> list[DishKind]:
    """The kinds that a heading names, in the table's order. "Rice and breads" names two."""
    return [kind for kind in KINDS.values() if kind.headings.found_in(heading)]


def kind_of_heading(heading: str) -> DishKind | None:
    """The kind that a heading ends in, or else the first that it names."""
    kinds = kinds_of_heading(heading)
    ending = (kind for kind in kinds if kind.headings.ending_of(heading))
    if "and" in words_of(heading):
        return next(iter(kinds), None)
    return next(ending, next(iter(kinds), None))


def head_of(name: str) -> str:
    """A dish's name without what it comes with: "Pears" for "Pears in red wine (V)"."""
    first = fold(name).split("(")[0].split(",")[0].split(" - ")[0]
    words = words_of(first)
    return " ".join(words[: WORDS["served_with"].first_in(first) or None])


@lru_cache(4096)
def kind_of_name(name: str) -> NamedKind | None:
    """By the longest listed phrase that the head of the name ends in."""
    head = head_of(name)
    best: tuple[int, NamedKind | None] = 0, None
    for kind in KINDS.values():
        for is_plain, lists in ((True, kind.plain), (False, kind.dishes)):
            for title, words in lists.items():
                if (length := words.ending_of(head)) > best[0]:
                    best = length, NamedKind(kind, title, is_plain, length == len(head.split()))
    return best[1]


def is_main_by_name(name: str) -> bool:
    """Whether a name that ends as a side does is a main after all, as "Fish and chips" is."""
    words = head_of(name).split()
    has_more = "and" in words and not all(map(kind_of_name, " ".join(words).split(" and ")))
    return has_more or MAIN.anywhere.found_in(" ".join(words))


def pieces_in_a_main(texts: Iterable[str]) -> int | None:
    """Pieces a head, by the first of these texts that names a known food such as tacos."""
    found = (count for text in texts for count, words in _PIECES.items() if words.found_in(text))
    return next(found, None)


def known_popularity(name: str, description: str) -> float | None:
    """A dislike counts in the description too, and outweighs a favourite."""
    if _POPULARITY[0].found_in(f"{name}, {description}"):
        return 0.0
    return min(
        (value for value, words in _POPULARITY.items() if words.found_in(name)), default=None
    )
