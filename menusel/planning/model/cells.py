"""Numbers as people type them. A reader raises CellError with the cause and the remedy."""

import re
import unicodedata
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from menusel.planning.model.terms import MOST_HELPINGS
from menusel.selection.instance import QUARTERS

MOST = 100_000
MOST_PORTION = 10
MOST_PIECES_A_HEAD = 12
MOST_POPULARITY = 5
MOST_PRICE = 1_000_000

_WHOLE = r"\d{1,3}(?:[, ']\d{3})+|\d{1,12}(?:[.,]0{1,2})?"
_WORDS = [
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
]
_PEOPLE = r"(?:people|persons?|ppl|pax|guests?|adults?|heads?|servings?|portions?|covers?)"
_SERVES = re.compile(
    rf"(?:(?:serves|feeds|for|about|approx\.?|approximately|around|ca?\.|~|:) ?)*({_WHOLE})"
    rf"(?: ?(?:[-–—/]|to|or) ?(\d+)|\+)? ?{_PEOPLE}?(?: (?:each|per \w+))?\.?"
)
_PIECES = re.compile(
    r"(\d{1,5}) [a-z]+,? (?:at )?(\d{1,2}) (?:a head|each|per (?:person|head|guest))"
)
_PIECES_IN_SHORT = re.compile(r"(\d{1,5}) ?/ ?(\d)")
_PARTS_OF_ONE = {"0.5": "1/2", "half": "1/2", "0.25": "1/4", "0.2": "1/5"}
_CURRENCY = re.compile(r"[A-Z]{0,2}[$£€¥₹₩₪]|\b(?:[A-Z]{3}|[Kk]r|zł|Rs|R)(?![A-Za-z])\.?")
_PER_UNIT = re.compile(
    r"\b(?:each|ea\b\.?)|(?:/|\bper) ?(?:unit|tray|platter|item|dish|box)$", re.I
)
_FRACTIONS = {"half": "0.5", "1⁄2": "0.5", "1⁄4": "0.25", "3⁄4": "0.75", "double": "2"}


class CellError(ValueError):
    pass


class ServingSize(NamedTuple):
    """The `people` fed by one unit, which may be the low end of a range, and the pieces of each."""

    people: Fraction
    is_range: bool = False
    pieces_a_head: int | None = None


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).lower().split())


def _digits(number: str) -> int:
    return int(re.sub(r"\D", "", re.sub(r"[.,]0{1,2}$", "", number)))


@lru_cache(4096)
def whole(text: str, column: str, *, least: int = 0) -> int:
    plain = re.sub(rf" ?{_PEOPLE}$", "", _plain(text))
    if plain in _WORDS:
        plain = str(_WORDS.index(plain))
    if not (re.fullmatch(_WHOLE, plain) and least <= _digits(plain) <= MOST):
        raise CellError(f"{column} is “{text}”. Type a whole number from {least} to {MOST:,}.")
    return _digits(plain)


def serving_size(text: str) -> ServingSize:
    plain = " ".join(str(_WORDS.index(w)) if w in _WORDS else w for w in _plain(text).split())
    short = _PIECES_IN_SHORT.fullmatch(_PARTS_OF_ONE.get(plain, plain).replace("⁄", "/"))
    # "8/3" is 8 pieces at 3 a head and "1/4" is one at 4, but "6/8" is a range.
    is_pieces = short and (int(short[1]) > int(short[2]) or int(short[1]) == 1)
    pieces = short if is_pieces else _PIECES.fullmatch(plain)
    if pieces and int(pieces[1]) and 1 <= int(pieces[2]) <= MOST_PIECES_A_HEAD:
        return ServingSize(Fraction(int(pieces[1]), int(pieces[2])), False, int(pieces[2]))
    if match := _SERVES.fullmatch(plain):
        size = min(_digits(number) for number in match.groups() if number)
        if 1 <= size <= MOST:
            return ServingSize(Fraction(size), match[2] is not None)
    dated = re.search(r"\d{4}-\d\d-\d\d|\d[-/ ][a-z]{3}$|^[a-z]{3}[-/ ]\d", plain)
    cause = " A spreadsheet may have turned a range into a date." if dated else ""
    raise CellError(
        f"Serves is “{text}”.{cause} Type how many people one unit feeds: a whole number from 1 "
        f"to {MOST:,}, a range such as 8-10, or 8/3 for 8 pieces at 3 a head."
    )


@lru_cache(256)
def portion(text: str) -> int:
    """Quarters of a serving."""
    plain = _plain(text).replace("/", "⁄") or "1"
    plain = _FRACTIONS.get(plain, plain).replace(",", ".")
    if re.fullmatch(r"\d{0,3}\.?\d{1,6}", plain):
        quarters = Decimal(plain) * QUARTERS
        if quarters == int(quarters) and 0 < quarters <= MOST_PORTION * QUARTERS:
            return int(quarters)
    raise CellError(
        f"Portion is “{text}”. Type servings per head in steps of 0.25, up to {MOST_PORTION}: "
        "0.5 for a child, 1.5 for a big eater."
    )


def helpings(text: str) -> float:
    plain = _plain(text).replace("/", "⁄")
    plain = _FRACTIONS.get(plain, plain).replace(",", ".")
    is_number = re.fullmatch(r"\d{0,3}\.?\d{1,6}", plain)
    if is_number and float(plain) <= MOST_HELPINGS and (float(plain) * QUARTERS).is_integer():
        return float(plain)
    raise CellError(f"Helpings is “{text}”. Type a number up to {MOST_HELPINGS}, in steps of 0.25.")


def popularity(text: str) -> float | None:
    if not (plain := _plain(text).replace(",", ".")):
        return None
    if re.fullmatch(r"\d?\.?\d{1,6}", plain) and float(plain) <= MOST_POPULARITY:
        return float(plain)
    raise CellError(
        f"Popularity is “{text}”. Type a number from 0 to {MOST_POPULARITY}, or leave it empty."
    )


@lru_cache(4096)
def price(text: str) -> tuple[int | None, str]:
    """Hundredths, or None where no figure is given, and the currency as it was written."""
    if not re.search(r"\d", text):
        return None, ""
    sign = _CURRENCY.search(text)
    number = re.sub(r"[\s'’]|[.,]-$", "", _CURRENCY.sub("", _PER_UNIT.sub("", text.strip())))
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", number):
        raise CellError(f"Price “{text}” can be read in two ways. Write it with two decimals.")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d+)?", number):
        number = number.replace(",", "")
    elif re.fullmatch(r"\d{1,3}(\.\d{3})*,\d{1,2}|\d+,\d+", number):
        number = number.replace(".", "").replace(",", ".")
    if not re.fullmatch(r"\d{0,12}\.?\d{1,20}", number) or Decimal(number) > MOST_PRICE:
        raise CellError(
            f"Price is “{text}”. Type the price of one whole unit, such as 45.00, up to "
            f"{MOST_PRICE:,}, or leave it empty."
        )
    return int((Decimal(number) * 100).quantize(1, ROUND_HALF_UP)), sign[0] if sign else ""
