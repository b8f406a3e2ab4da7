"""The word lists in `words.toml`, as patterns, and the forms of numbers and money."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from menusel.diet.vocabulary.terms import listed
from menusel.planning.model import cells

WORDS: dict[str, dict[str, Any]] = tomllib.loads(
    (files("menusel.reading.dishes") / "words.toml").read_text(encoding="utf-8")
)


def either(terms: list[str]) -> str:
    """A pattern for any of these terms as whole words, singular or plural, the longest first."""
    forms = (re.escape(t).replace(r"\ ", "[ -]") for t in sorted(terms, key=len, reverse=True))
    return rf"(?:(?<![^\W\d])|(?=/))(?:{'|'.join(forms)})s?(?!\w)"


@cache
def any_of(table: str, *names: str) -> str:
    """A pattern for the words in these lists of a table, or in all its lists."""
    return either([term for name in names or WORDS[table] for term in listed(WORDS[table][name])])


@cache
def finder(table: str, *names: str) -> re.Pattern[str]:
    return re.compile(any_of(table, *names), re.I)


def says(text: str, table: str, *names: str) -> bool:
    return bool(finder(table, *names).search(text))


def says_only(text: str, table: str, *names: str) -> bool:
    """Whether the text has no other words. That is true of an empty text."""
    return not re.search(r"[^\W\d]", finder(table, *names).sub("", text))


def list_with(text: str, table: str) -> str:
    """The name of the list that has the last of the text's known words, or nothing."""
    found = ((m.end(), name) for name in WORDS[table] for m in finder(table, name).finditer(text))
    return max(found, default=(0, ""))[1]


COUNT = rf"(?<![\w$£€.,/-])(?:\d{{1,2}}(?![.,]\d)|{'|'.join(WORDS['numbers'])})\b"
ANY_CURRENCY = "¤"
"""Marks a bare number as money."""
MONEY = (
    rf"(?:[$£€₹{ANY_CURRENCY}] ?"
    r"\d{1,6}(?:,\d{3}){0,2}(?:[.,]\d\d?)?(?!\d)"
    r"|(?<![\d.,])\d{1,6}(?:[.,]\d\d)? ?€|(?<![\d.,])\d\dp\b)"
)
A_HEAD = rf"(?:{any_of('money', 'a_head')}\.?|/ ?(?:person|head|guest|pp)\b)"


def count(word: str) -> int:
    return int(WORDS["numbers"].get(word.lower(), word))


def money(text: str) -> str:
    """An amount as a price cell takes it: "50p" is "£0.50"."""
    return (
        f"£0.{text[:-1]}" if text.lower().endswith("p") else re.sub(f"[ {ANY_CURRENCY}]", "", text)
    )


def hundredths(text: str) -> int:
    """The first amount in the text, or 0 if there is none that can be read."""
    found = re.search(r"\d[\d.,]*", text)
    try:
        return cells.price(found[0].rstrip(".,") if found else "")[0] or 0
    except cells.CellError:
        return 0


def sentences(text: str) -> list[str]:
    """The sentences of a line. A full stop after an abbreviation such as "excl." ends none."""
    ends = r"(?<=[.!;])(?<!\bex\.)(?<!excl\.)(?<!incl\.)(?<!\binc\.)(?<!\bmin\.)(?<!approx\.) "
    return [s.strip() for s in re.split(rf"(?i){ends}| [|•·] ", text) if s.strip()]
