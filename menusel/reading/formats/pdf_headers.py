"""The row of allergens over a chart in a PDF, whether it is level, on its side or slanted."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from menusel.reading.formats.pdf_letters import Letter
from menusel.reading.formats.pdf_marks import Area, enclosing

WORD_GAP, PHRASE_GAP = 0.2, 0.6
"""The widest gaps within a word and within a phrase, as shares of the text's size."""

_ALLERGEN = (
    r"celery|gluten|wheat|barley|rye|oats?|crustacea\w*|eggs?|(shell)?fish|lupins?|milk|dairy"
    r"|lactose|mollus\w*|mustard|(pea|tree)?nuts?|sesame|soya?(beans?)?|sul(ph|f)\w+"
)
_SUBJECT = re.compile(f"{_ALLERGEN}|vegan|vegetarian|halal|kosher|gf|df|vg|ve")
_LIST_ENTRY = re.compile(f"(?i)({_ALLERGEN}) *(,|$)")
_JOINING_WORDS = frozenset(
    "cereal cereals containing contains contain with and or tree seed seeds bean beans dioxide "
    "products flour free from may traces of suitable for option friendly no not non without".split()
)


@dataclass
class Piece:
    """Letters that stand together, with the spaces that are typed between them."""

    letters: list[Letter]

    @cached_property
    def area(self) -> Area:
        return enclosing([Area(*letter.area) for letter in self.letters if letter.text != " "])

    @cached_property
    def text(self) -> str:
        spaced, end = "", self.letters[0].left
        for letter in self.letters:
            spaced += f" {letter.text}" if letter.left - end > WORD_GAP * self.size else letter.text
            end = letter.right
        return " ".join(spaced.split())

    @property
    def size(self) -> float:
        return self.letters[0].pen.size

    @property
    def is_slanted(self) -> bool:
        return 10 < self.letters[0].pen.angle % 90 < 80

    @cached_property
    def foot(self) -> Area:
        """What stands over its column: all of it, or the lower end if it is slanted."""
        if not self.is_slanted:
            return self.area
        ends = [Area(*letter.area) for letter in self.letters if letter.text != " "]
        return max(ends[0], ends[-1], key=lambda end: end.bottom)

    @cached_property
    def subjects(self) -> list[str] | None:
        """The allergens or diets that it names, or None if it has words that no heading has."""
        words = re.findall(r"[^\W_]+", self.text.casefold())
        named = [word for word in words if word not in _JOINING_WORDS]
        return named if words and all(map(_SUBJECT.fullmatch, named)) else None


@dataclass
class Header:
    pieces: list[Piece]

    @property
    def allergens(self) -> list[Piece]:
        return [piece for piece in self.pieces if piece.subjects]

    @cached_property
    def area(self) -> Area:
        return enclosing([piece.area for piece in self.pieces])


def is_next_in_list(above: str, line: str) -> bool:
    """Whether a cell's line lists another allergen. "Soya" over "Milk" is not soya milk."""
    last = "".join(above.casefold().split()[-1:])
    return last.isalpha() and last not in _JOINING_WORDS and bool(_LIST_ENTRY.match(line))


def pieces_of(letters: list[Letter], widest_gap: float) -> list[Piece]:
    pieces: list[list[Letter]] = []
    last = None
    for letter in letters:
        if letter.text != " ":
            if not (last and _follows(last, letter, widest_gap)):
                pieces.append([])
            last = letter
        if last:
            pieces[-1].append(letter)
    return list(map(Piece, pieces))


def _follows(last: Letter, letter: Letter, widest_gap: float) -> bool:
    size = max(last.pen.size, letter.pen.size)
    return (
        last.pen.angle == letter.pen.angle
        and abs(letter.base - last.base) < 0.55 * size
        and last.left - 0.1 * size <= letter.left < last.right + widest_gap * size
        # Some fonts make a tick as wide as its cell, but each is a mark of its own.
        and not (
            last.text == letter.text and not letter.text.isascii() and not letter.text.isalpha()
        )
    )


def headers_among(phrases: list[Piece]) -> Iterator[Header]:
    """From the top down, each band in which several allergens stand side by side."""
    bands: list[list[Piece]] = []
    bottom = 0.0
    for piece in sorted((p for p in phrases if p.subjects is not None), key=lambda p: p.area.top):
        if not bands or piece.area.top > bottom + 0.25 * piece.size:
            bands.append([])
        bands[-1].append(piece)
        bottom = max(bottom, piece.area.bottom)
    for band in bands:
        named = [piece for piece in band if piece.subjects]
        if named and max(p.foot.left for p in named) > min(p.foot.x for p in named):
            area = enclosing([piece.area for piece in band])
            yield Header([p for p in phrases if area.top <= p.area.y <= area.bottom])
