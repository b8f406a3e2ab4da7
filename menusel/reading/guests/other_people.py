"""People in a row whom no header calls a companion, found by the names in their column."""

import re

from menusel.reading.guests.column_titles import KIN, PERSON, role_of
from menusel.reading.guests.unknown_columns import (
    holds_needs,
    holds_people,
    names_companions,
    topic,
)
from menusel.reading.guests.uses import NAMES
from menusel.reading.layout import UNUSED, Column, Layout

# "Religion" and "Diet for religion" are no second person, however like names their values are.
_A_PERSON = re.compile(
    rf"({PERSON}|{KIN}|\w{{2,}}(er|or|ee|ist|ant|ian|mate)|date|escort|buddy|host|aide|nanny)s?"
)
_GUESSED = "under "

Whose = dict[int, tuple[str, str]]
"""For each column: who it is about, or nothing for the guest, and the rest of its header."""


def known_by_values(layout: Layout, found: Whose, first: int) -> Whose:
    """Other people in the row, under any header: "Carer", and "Carer diet" or "Their diet".

    Needs are taken from the guest only if the guest is asked for their own as well. `first` is
    where the guest's name stands.
    """
    free = [column for column in layout.columns if not found[column.index][0]]
    asking = [column for column in free if asks_for_needs(column)]
    others: Whose = {}
    for column in free:
        about = set(topic(column.words))
        if column.index <= first or column.index in others or not _may_name(column, about):
            continue
        noun = topic(column.words)[-1]
        theirs = [c for c in free if c.index > first and noun in _with_singulars(c.words)]
        own = [c for c in asking if c not in theirs and c.index not in others]
        personal = "name" in column.words or _A_PERSON.fullmatch(noun)
        asked = personal and own and any(c in asking for c in theirs)
        if names_companions(column) or (asked and (holds_people(column) or not column.values)):
            for other in theirs if asked else [column]:
                rest = (w for w in other.words.split() if about.isdisjoint(_with_singulars(w)))
                others[other.index] = (_GUESSED + column.words, " ".join(rest))
            if role_of(others[column.index][1]) not in NAMES:
                others[column.index] = (_GUESSED + column.words, "name")
    return others


def guessed_people(layout: Layout, found: Whose) -> list[str]:
    return [
        f"Each name under “{column.title}” was counted as one more guest. If they are not "
        f"coming, set that column to “{UNUSED}”."
        for column in layout.having("plus-one name")
        if not column.chosen and found.get(column.index, ("",))[0] == _GUESSED + column.words
    ]


def _may_name(column: Column, about: set[str]) -> bool:
    if about <= {"first", "last", "full", "given", "family", "preferred", "other"}:
        return False
    role = role_of(column.words)
    return role in (None, UNUSED, "attending", *NAMES) and not any(map(str.isdecimal, about))


def _with_singulars(words: str) -> set[str]:
    return {form for word in words.split() for form in (word, word.removesuffix("s"), f"{word}s")}


def asks_for_needs(column: Column) -> bool:
    role = role_of(column.words)
    return role in ("diet", "allergies") or (role is None and holds_needs(column))
