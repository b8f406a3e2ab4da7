"""A document as numbered lines, and how large one may be."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace

from menusel.planning.model.errors import InputError
from menusel.reading.formats.limits import MEGABYTE

MOST_BYTES = 20 * MEGABYTE
MOST_LINES = 4000
LONGEST_LINE = 2000
MOST_CHARACTERS = 150_000

UNREAD_MARK = "?"
"""Stands in a chart's cell for a picture or a colour, which must not be taken for a blank."""

_INVISIBLE = re.compile("[\0-\x08\x0b-\x1f\xad\u200b-\u200f\u2060\ufe0e\ufe0f\ufeff\ud800-\udfff]")
_LIGATURE = re.compile("[\ufb00-\ufb06\xa0\u2000-\u200a\u202f\uff01-\uff5e]")


@dataclass(frozen=True)
class TextLine:
    """`cells` is filled for a row of a table. `apart` is whether there is a space above it.

    `spaced` is the text with its margins and its empty cells, by which columns can be told.
    """

    text: str
    cells: tuple[str, ...] = ()
    bold: bool = False
    large: bool = False
    apart: bool = False
    number: int = 0
    spaced: str = ""


def table_row(cells: Iterable[str]) -> TextLine:
    tidy = tuple(" ".join(_visible(cell).split()) for cell in cells)
    return TextLine("\t".join(filter(None, tidy)), tidy)


def numbered(lines: Iterable[TextLine], name: str) -> list[TextLine]:
    """Without the empty lines, which keep their numbers and set the next line apart."""
    kept: list[TextLine] = []
    after_space, characters = False, 0
    for number, line in enumerate(lines, 1):
        if not (text := _visible(line.text).strip()):
            after_space = True
            continue
        if len(text) > LONGEST_LINE:
            raise InputError(
                f"{name}, line {number}: there are over {LONGEST_LINE:,} characters. Put each dish "
                "on a line of its own."
            )
        spaced = "\t".join(line.cells) or _visible(line.text)[: 2 * LONGEST_LINE]
        apart = line.apart or after_space
        kept.append(replace(line, text=_closed_up(text), number=number, apart=apart, spaced=spaced))
        after_space, characters = False, characters + len(text)
        if len(kept) > MOST_LINES or characters > MOST_CHARACTERS:
            raise InputError(
                f"{name} has over {MOST_LINES:,} lines or {MOST_CHARACTERS:,} characters. Paste "
                "just the part that you would order from."
            )
    return kept


def _closed_up(text: str) -> str:
    """A heading may be set as "M A I N S"."""
    if re.fullmatch(r"(?:[^\W\d]{1,2} {1,3}){3,}[^\W\d]", text) and len(set(text)) > 4:
        return " ".join(word.replace(" ", "") for word in text.split("  ") if word.strip())
    return text


def _visible(text: str) -> str:
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return _LIGATURE.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
