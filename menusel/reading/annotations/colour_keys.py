"""Finding what a sheet says that its colours mean."""

import colorsys
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from menusel.diet.answers.reading import read_answer
from menusel.diet.dishes.labels import read_label
from menusel.reading.annotations.table import foods_in
from menusel.reading.formats.extras import Look
from menusel.reading.formats.grid import Cells

# People name colours loosely, so the ranges of hue overlap.
_HUES = {
    "red": (330, 380),
    "pink": (290, 375),
    "orange": (15, 47),
    "brown": (10, 47),
    "amber": (20, 65),
    "gold": (35, 65),
    "yellow": (40, 70),
    "green": (70, 175),
    "blue": (170, 260),
    "purple": (255, 325),
}
_ANY = ("shaded", "shading", "highlighted", "highlight", "coloured", "colored", "filled")
_WORDS = "|".join((*_HUES, *_ANY, "grey", "gray", "black", "bold", "italics?", "underlined"))
_THINGS = r"cells?|box(?:es)?|rows?|squares?|text|names?|fill|font|shading|highlight\w*|background"
_THINGS += "|dishes|items|guests"
_VERBS = r"means?|indicates?|denotes?|shows?|marks?|contains?|may contain"
_START = re.compile(
    rf"\b({_WORDS})\b(?:(?: (?:{_THINGS}))?\)? *(?:=|:|→|[-–—] |(?=(?:{_VERBS})\b))"
    rf"| (?:{_THINGS}) (?=are|have|has|is|need))"
    rf"|\b(?:in|marked|shaded|highlighted) ({_WORDS})\b(?= *(?:[.,;)]|$|are|have|has|is|need))",
    re.I,
)
_LEAD = re.compile(
    rf"^(?:(?:{_THINGS}|means?|indicates?|denotes?|shows?|are|is|has|have|an?) )+", re.I
)
_VERDICT = re.compile(
    r"(may )?contains?\b|traces?\b|(allergen )?present|free from$|not (coming|attending)", re.I
)
_FILLER = re.compile(r"\b(key|legend|are|is|shown|marked|highlighted|shaded)\b", re.I)


@dataclass(frozen=True)
class KeyEntry:
    """`colour` is a word, or RRGGBB where the key shows a sample."""

    colour: str
    meaning: str
    text: str

    @property
    def is_sample(self) -> bool:
        return bool(names_of(self.colour))

    @property
    def is_typeface(self) -> bool:
        """Such as bold, which is not read."""
        return self.colour.startswith(("bold", "italic", "underlined"))

    def fits(self, look: Look) -> bool:
        if self.colour in _ANY:
            return bool(look.fill)
        return any(self.colour in names_of(colour) for colour in (look.fill, look.ink) if colour)


@lru_cache(1000)
def names_of(colour: str) -> frozenset[str]:
    if not re.fullmatch("[0-9A-F]{6}", colour):
        return frozenset()
    hue, saturation, value = colorsys.rgb_to_hsv(*(part / 255 for part in bytes.fromhex(colour)))
    if saturation < 0.06 or value < 0.15:
        return frozenset((colour, "grey", "gray", *["black"] * (value < 0.3)))
    named = (n for n, (low, high) in _HUES.items() if (hue * 360 - low) % 360 <= high - low)
    return frozenset((colour, *named))


def in_words(text: str) -> Iterator[KeyEntry]:
    """Such as "Red = contains, amber = may contain" or "Nut allergies are in red"."""
    for line in re.split(r"[\n;|]|\. ", text[:2000]):
        starts = list(_START.finditer(line))
        for k, start in enumerate(starts):
            end = starts[k + 1].start() if k + 1 < len(starts) else len(line)
            meaning = line[start.end() : end].strip(" ,.()/")
            if start[2] and not meaning:
                meaning = _FILLER.sub("", line[: start.start()]).strip(" ,.(:")
            if meaning := _LEAD.sub("", meaning):
                yield KeyEntry((start[1] or start[2]).lower(), meaning, line.strip())


def in_row(cells: Cells, looks: list[Look]) -> list[KeyEntry]:
    """A key in words, or words beside a colour's name or a sample, or in the colour itself."""
    if worded := [entry for cell in cells if cell for entry in in_words(cell)]:
        return worded
    found = []
    for k, cell in enumerate(cells[: len(looks)]):
        meaning, before = cell.lstrip("=:- "), cells[k - 1].lower().strip(" =:") if k else "-"
        if not meaning or cell.lower().strip(" =:") in (*_HUES, "key", "legend"):
            continue
        if before in _HUES:
            found.append(KeyEntry(before, meaning, f"{before} = {meaning}"))
        elif not before and looks[k - 1].fill not in ("", looks[k].fill):
            found.append(KeyEntry(looks[k - 1].fill, meaning, cell))
        elif (own := looks[k].fill or looks[k].ink) and _is_a_meaning(meaning):
            found.append(KeyEntry(own, meaning, cell))
    return found


def _is_a_meaning(text: str) -> bool:
    """As against a title, which is often coloured too."""
    if len(text) > 40 or re.search(r"\d", text):
        return False
    is_need = read_answer(text).understood and (foods_in(text) or read_label(text).is_label)
    return bool(_VERDICT.match(text) or is_need)
