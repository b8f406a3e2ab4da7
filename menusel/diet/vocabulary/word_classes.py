"""The classes that words fall into, and patterns that are written in their names."""

import re
from enum import StrEnum, auto


class Word(StrEnum):
    """Each class is one character inside, so that a run of words can be matched like a string."""

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[str]) -> str:
        return chr(ord("À") + count)

    # From foods.toml and diets.toml
    FOOD = auto()  # milk, prawns
    PREPARED = auto()  # pesto, lasagne
    DIET = auto()  # vegan, halal
    SPECIAL = auto()  # low FODMAP, keto

    # From words.toml
    NO = auto()  # no, without, cannot
    NOT = auto()  # not, non
    FREE = auto()  # as in "nut free"
    ALLERGY = auto()
    SEVERITY = auto()  # EpiPen, anaphylaxis
    INTOLERANCE = auto()
    FINE = auto()  # ok, allowed
    EAT = auto()  # eat, can have, like
    EXCEPT = auto()
    BUT = auto()
    ONLY = auto()
    PLEASE = auto()  # please, prefer, need
    ALL = auto()  # everything, anything
    NONE = auto()  # nothing, N/A
    USUAL = auto()  # regular, standard
    TOPIC = auto()  # what was asked about: restrictions, requirements
    AND = auto()
    OR = auto()
    FALLBACK = auto()  # if not, if unavailable
    DEGREE = auto()  # raw, most, small amounts
    CONDITION = auto()  # if, sometimes
    REASON = auto()  # religious, a choice
    LEEWAY = auto()  # traces are fine, only if ingested
    INEDIBLE = auto()  # penicillin, a wheelchair
    UNCLEAR = auto()  # other, TBC: a person has to read it
    CHAT = auto()  # thanks for asking, as far as I know
    WARY = auto()  # severe, makes me ill, she

    # Marks, and all the rest
    STOP = auto()  # ends a sentence
    COMMA = auto()
    ASIDE = auto()  # a bracket or a dash
    UNKNOWN = auto()  # in no list, so perhaps a food


FOODSTUFFS = frozenset({Word.FOOD, Word.PREPARED})


def pattern(source: str) -> re.Pattern[str]:
    """A regular expression over word classes, such as "NO FOOD (OR FOOD)*". Spaces are ignored."""
    spelt = re.sub("[A-Z]+", lambda name: Word[name[0]], source)
    return re.compile(spelt.replace(" ", ""))
