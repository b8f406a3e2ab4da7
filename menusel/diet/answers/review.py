"""What the planner is shown of an answer that was not read in full."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from menusel.diet.answers.needs import COELIAC, GLUTEN_ALLERGY, Needs
from menusel.diet.answers.other_people import subjects
from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.small_talk import BREAKS, is_harmless, is_no_food
from menusel.diet.answers.spellings import says_coeliac, spelt_out
from menusel.diet.vocabulary.lexicon import every_token
from menusel.diet.vocabulary.word_classes import Word
from menusel.language.text import fold

_WORDS = re.compile(r"([^\W_]+(?:['’][^\W_]+)*)")


class Piece(NamedTuple):
    text: str
    is_unread: bool = False


def marked(answer: str) -> list[Piece]:
    """The whole answer in pieces. Where no one word is at fault, a whole part is unread."""
    parts = BREAKS.split(answer)
    found = [piece for part in parts for piece in _marked_part(part)]
    return found if any(piece.is_unread for piece in found) else [Piece(answer, is_unread=True)]


def best_guess(answer: str, found: Needs, *, about_allergies: bool) -> tuple[str, ...]:
    """The tags that were `found`, with those that show once the strange words are left out.

    A word that is no known food is guessed only as a plain allergy. Otherwise it is marked, and
    `possible_need` offers it.
    """
    strange = _strange_words(answer)
    known = "".join(word for word in _WORDS.split(answer) if fold(word) not in strange)
    for part in BREAKS.split(known) if strange else ():
        found |= read_answer(part, about_allergies=about_allergies).needs
    found = found.without(found.unlisted)
    for part in BREAKS.split(answer):
        needs = read_answer(part, about_allergies=about_allergies).needs
        found |= Needs(allergies=needs.allergies & needs.unlisted)
    if says_coeliac(answer):
        return found.tags
    return tuple(GLUTEN_ALLERGY if tag == COELIAC else tag for tag in found.tags)


def possible_need(answer: str, guess: tuple[str, ...]) -> str | None:
    """One more tag that would rule out the foods in the unread parts, if there is such a tag."""
    unread = "; ".join(part for part in BREAKS.split(answer) if not _is_read(part))
    foods = _words_of(unread, Word.FOOD)
    people = subjects(answer)
    unknown = [w for w in _words_of(unread, Word.UNKNOWN) if not (is_no_food(w) or w in people)]
    if not foods and len(unknown) == 1:
        foods = unknown
    known, tags = read_answer("; ".join(guess)).needs, list(_unlisted_needs(answer))
    more, understood = read_answer(tag := f"no {' or '.join(foods)}")
    if foods and understood and known | more != known:
        tags.append(tag)
    return "; ".join(dict.fromkeys(tags)) or None


def _unlisted_needs(answer: str) -> Iterator[str]:
    """The tags for foods that the vocabulary lacks and that are plainly avoided: "no teff"."""
    for part in BREAKS.split(answer):
        needs = read_answer(part).needs
        yield from Needs(avoids=needs.avoids & needs.unlisted).tags


def _marked_part(part: str) -> Iterator[Piece]:
    if BREAKS.fullmatch(part) or (_is_read(part) and not read_answer(part).needs.unlisted):
        yield Piece(part)
    elif strange := {word for word in _strange_words(part) if not is_harmless(word)}:
        yield from (Piece(word, fold(word) in strange) for word in _WORDS.split(part))
    else:
        yield Piece(part, is_unread=True)


def _is_read(part: str) -> bool:
    """By itself, or as a remark after a need."""
    return read_answer(part).understood or read_answer(f"egg allergy; {part}").understood


def _strange_words(text: str) -> set[str]:
    typed = set(_WORDS.findall(fold(text)))
    return typed.intersection(_words_of(text, Word.UNKNOWN, Word.UNCLEAR))


def _words_of(text: str, *kinds: Word) -> list[str]:
    found = every_token(spelt_out(fold(text)))
    return list(dict.fromkeys(t.text for t in found if t.kind in kinds and t.text[0].isalnum()))
