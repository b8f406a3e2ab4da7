"""The legend for a menu's codes and symbols, wherever it stands and however it is written."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

from menusel.diet import questions
from menusel.diet.dishes.labels import is_code, read_content, read_label
from menusel.diet.records import Answer
from menusel.diet.vocabulary.terms import ALLERGENS
from menusel.reading import marks
from menusel.reading.dishes.words import says

Legend = dict[str, str]
"""Codes, in lower case, with their meanings."""

SYMBOL = r"(?:[*†‡^§]+|[\u24b6-\u24e9\u25a0-\u27bf\u2b50\U0001f100-\U0001faff])"
ON_REQUEST = re.compile(
    r"(?i)\b(option(s|al)?|available|request(ed)?|can be|could be|adapt\w*|modif\w+|ask|possible)\b"
)
ALMOST_FREE = re.compile(r"(?i)(?<=[ -])(friendly|conscious|sensitive)$")

_CODE = rf"(?:[A-Za-z]{{1,3}}\*?|[A-Z]{{4}}|\d{{1,2}}|{SYMBOL})"
_OPENING = re.compile(
    r"(?i)^[\s(\[]*(?:(?:dietary|allergen|menu) )?(?:key|legend|codes?|allergens|dietary)\W*?[:,]"
)
_SIGN = r"\s*(?:=|:| [-–—] ?|[-–—] |(?<=[A-Z)])[-–—](?=[A-Za-z]{4}))\s*"
_STATED = re.compile(
    rf"(?<![\w-])[(\[]?({_CODE})[)\]]?{_SIGN}(.+?)\s*"
    rf"(?=[,;|.\n\t·•]| / |\s[(\[]?{_CODE}[)\]]?{_SIGN}|$)"
)
_NEXT_ENTRY = re.compile(
    rf"[,;|\t·•]| / | {{2,}}|\. |(?<=[a-z]{{3}}) (?=(?:[A-Z]{{1,3}}(?![a-z])|\(\w{{1,3}}\)|\d\d?"
    rf"|{SYMBOL}) ?\w\w)"
)
_CODE_FIRST = re.compile(rf"[(\[]?({_CODE})(?:[)\].] ?| |(?<=[^\w\s]))([^\W\d][\w -]+)\.?")
_CODE_LAST = re.compile(rf"([^\W\d][\w -]+?) ?(?:[(\[]({_CODE})[)\]]|({SYMBOL}))\.?")
_LISTED = re.compile(rf"[(\[]?({_CODE})[)\].:]?[ \t=–-]{{1,4}}([^\W\d][\w ,/&()-]{{1,60}})")
_DENOTES = re.compile(r"(?i)^(denotes|indicates|means|suitable for)\s+|\s+(dish(es)?|items?)$")


def read_legend(lines: Iterable[str]) -> Legend:
    """A code that is given two meanings has none, and so is asked about."""
    meanings: dict[str, dict[object, str]] = {}
    for line in lines:
        for code, meaning in _entries(_OPENING.sub("", line[:2000]).strip()):
            meanings.setdefault(code.casefold(), {})[_sense(meaning)] = meaning
    return {code: next(iter(said.values())) for code, said in meanings.items() if len(said) == 1}


def entries_in_lists(texts: Mapping[int, str]) -> dict[int, str]:
    """A legend of one entry a line, such as "1. Gluten" over "2. Egg", as "1 = Gluten"."""
    found: dict[int, str] = {}
    entries = ((number, _listed_entry(text)) for number, text in texts.items())
    for is_list, group in groupby(entries, lambda entry: bool(entry[1])):
        if is_list and len(listed := dict(group)) > 1:
            found |= listed
    return found


def _listed_entry(text: str) -> str:
    entry = _LISTED.fullmatch(text)
    if not entry or not (entry[1].isupper() or not entry[1].isalpha() or text[0] in "(["):
        return ""
    foods = read_content(entry[2].partition("(")[0])
    is_allergen = foods.understood and foods.has and all(f.parts & ALLERGENS for f in foods.has)
    is_a_dish = entry[1].isdigit() and not says(entry[2], "lines", "allergens")
    is_label = not entry[1].isdigit() and is_dietary(entry[2])
    return f"{entry[1]} = {entry[2]}" if (is_allergen and not is_a_dish) or is_label else ""


def is_dietary(meaning: str) -> bool:
    """Whether this is a label, a list of foods, or a label on condition."""
    bare = re.sub(r"(?i)\b(made|upon|on|be)\b", "", ON_REQUEST.sub("", meaning))
    bare = ALMOST_FREE.sub("free", bare)
    term = read_content(bare)
    return term.understood and bool(term.is_label or term.has)


def answers_from(legend: Legend) -> list[Answer]:
    """For the codes that stay in dishes' names, and for those that are typed in later."""
    return [
        questions.answer(questions.legend(code.upper()), [meaning])
        for code, meaning in legend.items()
        if is_code(code) and read_label(meaning).understood and not marks.is_cross(code)
    ]


def _sense(meaning: str) -> object:
    term = read_label(meaning)
    return term if term.understood else meaning.casefold()


def _entries(line: str) -> Iterator[tuple[str, str]]:
    if stated := _STATED.findall(line):
        yield from ((code, _DENOTES.sub("", meaning.strip(" )]"))) for code, meaning in stated)
        return
    parts = [part.strip() for part in _NEXT_ENTRY.split(line) if part.strip()]
    found = list(filter(None, map(_bare_entry, parts)))
    # A lone "2 eggs" is a dish.
    if 2 * len(found) >= len(parts) and (len(found) > 1 or not line[:1].isdigit()):
        yield from found


def _bare_entry(text: str) -> tuple[str, str] | None:
    if first := _CODE_FIRST.fullmatch(text):
        code, meaning = first[1], _DENOTES.sub("", first[2])
    elif last := _CODE_LAST.fullmatch(text):
        code, meaning = last[2] or last[3], last[1]
    else:
        return None
    # "GF vegan" is two labels and "Tofu (V)" a dish, as no word of theirs has the code's initial.
    fits = not code[0].isalpha() or re.search(rf"(?i)\b{code[0]}", meaning)
    is_word = (len(code) > 2 and not code.isupper()) or code.lower() in ("no", "in", "of", "a")
    is_dish = not first and not read_label(meaning).is_label and "contain" not in meaning.lower()
    return (code, meaning) if fits and not is_word and not is_dish and is_dietary(meaning) else None
