"""A menu of any format as one kind of document: numbered lines of styled runs, and table rows."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from menusel.planning.model.errors import InputError
from menusel.reading.formats.extras import Extras
from menusel.reading.formats.limits import MEGABYTE

MOST_BYTES = 20 * MEGABYTE
MOST_LINES = 4000
LONGEST_LINE = 2000
MOST_CHARACTERS = 150_000
AFTER_A_BREAK = -1
"""The depth of a line that begins a page or a column, or follows a heading with no text."""

_INVISIBLE = re.compile("[\0-\x08\x0b-\x1f\xad\u200b-\u200f\u2060\ufe0e\ufe0f\ufeff\ud800-\udfff]")
_LIGATURE = re.compile("[\ufb00-\ufb06\xa0\u2000-\u200a\u202f\uff01-\uff5e]")


class Style(NamedTuple):
    """How some text looks. Text of one style usually plays one part in a menu.

    `name` has whatever else tells one style from another, such as a font and a colour, or a web
    page's tags and classes. `size` is in points, or 0 if it is not known.
    """

    name: str = ""
    size: float = 0
    bold: bool = False
    italic: bool = False


class Box(NamedTuple):
    """A place on a page. Pages count from 0, and the edges are fractions of the page."""

    page: int
    left: float
    top: float
    right: float
    bottom: float


class Run(NamedTuple):
    """Text of one style that stands together on a line."""

    text: str
    style: Style = Style()
    box: Box | None = None
    struck: bool = False


@dataclass(frozen=True)
class TextLine:
    """A line, in which a tab is a wide gap. `apart` is whether there is a space above it.

    `runs` has its looks, and is empty in plain text. `cells` is filled for a row of a table.
    `spaced` is the text with its margins and its empty cells, by which columns can be told.
    `depth` is how many of a web page's elements hold both it and the line above.
    """

    text: str
    cells: tuple[str, ...] = ()
    runs: tuple[Run, ...] = ()
    apart: bool = False
    number: int = 0
    spaced: str = ""
    depth: int = 0


@dataclass(frozen=True)
class Document:
    """What every format of menu is turned into.

    `extras` is what its tables hold besides their cells' text, placed by line number and cell.
    Text that `is_recognised` from a picture may be wrong, so nothing in it clears a dish.
    """

    lines: list[TextLine]
    notes: list[str] = field(default_factory=list)
    extras: Extras = field(default_factory=Extras)
    is_recognised: bool = False


def line_of(runs: Iterable[Run], *, apart: bool = False) -> TextLine:
    """A line of these runs, which hold their own spaces and tabs. Struck text is not in `text`."""
    shown = tuple(run._replace(text=_visible(run.text)) for run in runs)
    text = "".join(" " if run.struck else run.text for run in shown)
    return TextLine(text, runs=shown, apart=apart)


def table_row(cells: Iterable[str], runs: Iterable[Run] = ()) -> TextLine:
    tidy = tuple(" ".join(_visible(cell).split()) for cell in cells)
    return TextLine("\t".join(filter(None, tidy)), tidy, tuple(runs))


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
