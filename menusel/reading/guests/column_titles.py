"""What the header of a guest list's column suggests that it holds."""

import re
from functools import lru_cache

from menusel.diet.answers.needs import Needs
from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.text_checks import is_one_food
from menusel.reading.formats.grid import Cells
from menusel.reading.guests.uses import NAMES
from menusel.reading.guests.wording import WORDING, Phrases, load
from menusel.reading.layout import Column, plain

_MATCHES = {
    "is": Phrases.is_all_of,
    "has": Phrases.found_in,
    "starts": Phrases.starts,
    "ends": Phrases.ends,
}
_RULES = [
    (rule.pop("use"), {way: Phrases(listed) for way, listed in rule.items()})
    for rule in load("column_titles.toml")["rule"]
]
_ANCHORS = (*NAMES, "diet", "allergies", "count", "guests", "can eat", "adults")


def spaced(words: str) -> str:
    """Sets numbers apart, so that "guest2" reads as "guest 2"."""
    return re.sub(r"(?<=[a-z]{3})(?=\d)|(?<=\d)(?=[a-z]{3})", " ", words)


@lru_cache(5000)
def role_of(words: str) -> str | None:
    words = spaced(words)
    for role, rule in _RULES:
        matched = any(way in rule and test(rule[way], words) for way, test in _MATCHES.items())
        if matched and ("with" not in rule or rule["with"].found_in(words)):
            return str(role)
    return None


def recognised(cells: Cells) -> int:
    """Known headers in a row. An answer such as "nut allergy" is not enough to make it a header."""
    filled = [cell for cell in cells if cell]
    roles = {
        cell: role
        for cell in filled
        if (role := role_of(plain(cell))) and not re.search(r"\d\d|@|^\d+ ?x? \w|^\{", cell)
    }
    anchors = [cell for cell, role in roles.items() if role in _ANCHORS and not _is_answer(cell)]
    if lists_dishes(cells) or (len(roles) == 1 and not _heads_alone(next(iter(roles)), filled)):
        return 0
    keyed = {"email", "reference"} & set(roles.values())
    if keyed and any(map(WORDING["question_title"].is_all_of, filled)):
        return len(roles) + 2
    return len(roles) if anchors or (keyed and "attending" in roles.values()) else 0


def _heads_alone(cell: str, row: Cells) -> bool:
    """One known word does not make a header of "Adults, 20", "Bo (nut allergy)" or a title."""
    start = re.split(r" [-–—] |[(:]", cell)[0]
    counted = any(other.isdecimal() and len(other) < 4 for other in row)
    if len(row) == 1:
        counted = bool(re.search(r"\d", cell)) or len(plain(cell).split()) > 4
    return bool(role_of(plain(start))) and not counted


def lists_dishes(cells: Cells) -> bool:
    return any(plain(cell) in ("serves", "feeds") for cell in cells)


def _is_answer(text: str) -> bool:
    needs, understood = read_answer(text[:200])
    denies = re.search(r"\bno (\w+ )?(diet|restric|allerg)", text, re.I)
    states = needs != Needs() or denies or any(map(is_one_food, plain(text).split()))
    return understood or (bool(states) and not re.search(r"\?|\(|e\.g", text))


def asks_for_details(column: Column) -> bool:
    """Whether a header follows on from the one before, as "If so, which?" does."""
    words = column.words
    follows = (
        WORDING["follow_up"].found_in(words)
        or WORDING["follow_up_start"].starts(words)
        or WORDING["follow_up_end"].ends(words)
    )
    return role_of(words) in (None, "notes", "diet", "allergies") and (follows or not words)


@lru_cache(1000)
def need_in_header(header: str) -> str:
    """The need that a tick column stands for: "Diet – Vegan" and "Diet/Vegan" are vegan."""
    tail = re.split(r"[\[:?=–—]| - ", header.strip(" ])?:"))[-1]
    question, _, option = tail.partition("/")
    if option and role_of(plain(question)) in ("diet", "allergies") and not names_a_need(question):
        tail = option
    return WORDING["around_a_need"].removed_from(plain(tail))


def names_a_need(header: str) -> bool:
    """Whether a header names one need, as "Vegan?" does and "Any allergies?" does not."""
    return read_answer(need_in_header(header)).needs != Needs()


@lru_cache(1000)
def foods_in(header: str) -> tuple[str, ...]:
    """The foods that a header names. Where it ends in an option, they are that option's."""
    for words in (need_in_header(header), plain(header)):
        foods = (words,) if is_one_food(words) else tuple(filter(is_one_food, words.split()))
        if foods:
            return foods
    return ()
