"""What is found on a PDF's page, and its lines, among which are the rows of its tables."""

import re
import string
from collections.abc import Iterator
from dataclasses import dataclass, field

from menusel.reading.formats.document import Box, TextLine
from menusel.reading.formats.extras import Extras
from menusel.reading.formats.page_lines import page_lines
from menusel.reading.formats.phrases import Phrase, around, has_price, is_wordy
from menusel.reading.formats.table_cells import Cell, add_table

_OUTDENT = 0.03
"""How far a table's own title may stand out from it, as a share of the page."""
_FEWEST_CHARACTERS = 150
_LEAST_PICTURED = 0.25
_FEWEST_OUTLINES = 3000
"""Strokes. A hundred letters that were turned into outlines have about as many."""


@dataclass
class Table:
    """`area` has its left, top, right and bottom, in fractions of the page."""

    area: tuple[float, float, float, float]
    cells: list[Cell]

    @property
    def rows(self) -> list[list[str]]:
        rows: dict[int, list[str]] = {}
        for cell in sorted(self.cells, key=lambda cell: (cell.row, cell.column)):
            rows.setdefault(cell.row, []).append("".join(run.text for run in cell.runs))
        return list(rows.values())


@dataclass
class Page:
    """`pictured` is the share of it under pictures, and `shapes` counts the strokes drawn on it.

    Its text `is_recognised` here, or by a scanner that laid it unseen over the picture.
    """

    phrases: list[Phrase]
    sideways: list[Phrase] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    pictured: float = 0
    shapes: int = 0
    is_recognised: bool = False


def lines_of(pages: list[Page], extras: Extras) -> list[TextLine]:
    """What the tables hold besides their text is added to `extras`."""
    lines: list[TextLine] = []
    for page in pages:
        phrases = page.phrases
        for table in sorted(tabular(page), key=lambda table: table.area[1]):
            outside = [phrase for phrase in phrases if not is_inside(phrase, table)]
            *earlier, phrases = _parts_around(outside, table)
            lines += [line for part in earlier for line in page_lines(part)]
            lines.append(TextLine(""))
            add_table(table.cells, lines, extras)
        lines += page_lines(phrases)
    # Which dishes a sideways heading covers is not known, so it goes where it heads none.
    return lines + [line for page in pages for line in _sideways_lines(page)]


def _parts_around(phrases: list[Phrase], table: Table) -> list[list[Phrase]]:
    """In reading order: what is over both the table and a column on its left, that column, what
    is over the table alone, and the rest, which includes any column on its right.
    """
    left, top, right, bottom = table.area
    boxes = [around(run.box for run in phrase.runs) or Box(0, 0, 0, 0, 0) for phrase in phrases]
    level = [box for box in boxes if top <= box.top < bottom]
    has_left, has_right = any(b.right < left for b in level), any(b.left > right for b in level)
    wide = [
        box.top
        for box in boxes
        if (has_left and box.left < left - _OUTDENT and box.right > left)
        or (has_right and box.left < right and box.right > right + _OUTDENT)
    ]
    start = max((at for at in wide if at < top), default=-1)
    end = min((at for at in wide if at > top), default=2)
    over_both, column, over_table, rest = parts = [list[Phrase]() for _ in range(4)]
    for phrase, box in zip(phrases, boxes, strict=True):
        if box.top <= start:
            over_both.append(phrase)
        elif has_left and box.right < left and box.top < end:
            column.append(phrase)
        elif box.top + box.bottom < 2 * top and not (has_right and box.left > right):
            over_table.append(phrase)
        else:
            rest.append(phrase)
    return parts


def is_scan(page: Page) -> bool:
    """Whether its words are pictures or outlines, or are not legible."""
    is_bare = sum(len(phrase.text) for phrase in page.phrases) < _FEWEST_CHARACTERS
    is_drawn = page.pictured > _LEAST_PICTURED or page.shapes > _FEWEST_OUTLINES
    return (is_bare and is_drawn and not tabular(page)) or not is_legible(page)


def is_legible(page: Page) -> bool:
    """Text is gibberish if its fonts do not say which letters they draw."""
    words = [word for phrase in page.phrases for word in phrase.text.split() if len(word) > 2]
    return len(words) < 10 or sum(map(_is_word, words)) > 0.4 * len(words)


def _is_word(word: str) -> bool:
    """A number, or a word with a vowel, or one in another script."""
    bare = word.strip(string.punctuation + "$£€“”‘’")
    if bare.isalpha():
        is_cased = bare.islower() or bare.isupper() or bare.istitle()
        return max(bare) > "\u036f" or (is_cased and bool(re.search("[aeiouy]", bare.lower())))
    return bare.replace(".", "").replace(",", "").isdigit()


def _sideways_lines(page: Page) -> Iterator[TextLine]:
    tables = tabular(page)
    for phrase in page.sideways:
        if not any(is_inside(phrase, table) for table in tables):
            yield from page_lines([phrase])


def tabular(page: Page) -> list[Table]:
    return [table for table in page.tables if _is_tabular(table.rows)]


def _is_tabular(rows: list[list[str]]) -> bool:
    """Boxes that only frame panels of text, or dishes side by side, are no table."""
    filled = [cells for row in rows if (cells := [cell for cell in row if cell])]
    wide = [cells for cells in filled if len(cells) > 1]
    if len(wide) < 2:
        # The names in a chart of drawn marks stand alone in their rows.
        return len(wide[0]) > 2 if wide else len(rows[0]) > 3 and len(filled) > len(rows) / 2
    is_panels = [all("\n" in cell and is_wordy(cell) for cell in cells) for cells in wide]
    panels = sum(is_panels) if is_panels[0] else 0
    lists = sum(_prices_in(cells[0]) > 1 for cells in wide)
    abreast = sum(_dishes_in(cells) > 1 for cells in wide)
    return max(panels, lists, abreast) < len(wide) / 2


def _prices_in(cell: str) -> int:
    return sum(map(has_price, cell.splitlines()))


def _dishes_in(cells: list[str]) -> int:
    """How often words are followed by a price."""
    kinds = "".join(
        ("w" if is_wordy(cell) else "") + ("p" if re.search(r"[$£€] ?\d|\d\.\d\d\b", cell) else "")
        for cell in cells
    )
    return kinds.count("wp")


def _middle(phrase: Phrase) -> tuple[float, float]:
    box = around(run.box for run in phrase.runs)
    return ((box.left + box.right) / 2, (box.top + box.bottom) / 2) if box else (0, 0)


def is_inside(phrase: Phrase, table: Table) -> bool:
    (x, y), (left, top, right, bottom) = _middle(phrase), table.area
    return bool(left <= x < right and top <= y < bottom)
