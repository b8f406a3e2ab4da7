"""What is found on a PDF's page, and its lines, among which are the rows of its ruled tables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from menusel.reading.formats.document import TextLine, table_row
from menusel.reading.formats.page_lines import page_lines
from menusel.reading.formats.phrases import Phrase, around, has_price, is_wordy


@dataclass
class Page:
    """`pictured` is the share of it under pictures, and `shapes` counts the strokes drawn on it.

    Its text `is_hidden` if a scanner recognised it and laid it unseen over the picture.
    """

    phrases: list[Phrase]
    sideways: list[Phrase] = field(default_factory=list)
    tables: list[dict[str, Any]] = field(default_factory=list)
    pictured: float = 0
    shapes: int = 0
    is_hidden: bool = False


def lines_on(page: Page) -> Iterator[TextLine]:
    phrases = page.phrases
    for table in sorted(tabular(page), key=lambda table: table["area"][1]):
        inside = [phrase for phrase in (*phrases, *page.sideways) if is_inside(phrase, table)]
        outside = [phrase for phrase in phrases if not is_inside(phrase, table)]
        yield from page_lines([p for p in outside if _middle(p)[1] < table["area"][1]])
        yield from _table_lines(table, inside)
        phrases = [p for p in outside if _middle(p)[1] >= table["area"][1]]
    yield from page_lines(phrases)


def sideways_lines(page: Page) -> Iterator[TextLine]:
    tables = tabular(page)
    for phrase in page.sideways:
        if not any(is_inside(phrase, table) for table in tables):
            yield from page_lines([phrase])


def tabular(page: Page) -> list[dict[str, Any]]:
    return [table for table in page.tables if _is_tabular(table["rows"])]


def _is_tabular(rows: list[list[str]]) -> bool:
    """Boxes that only frame panels of text, or dishes side by side, are no table."""
    filled = [cells for row in rows if (cells := [cell for cell in row if cell])]
    wide = [cells for cells in filled if len(cells) > 1]
    if len(wide) < 2:
        return bool(wide) and len(wide[0]) > 3
    panels = sum(all(cell.count("\n") > 2 for cell in cells) for cells in wide)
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


def is_inside(phrase: Phrase, table: dict[str, Any]) -> bool:
    (x, y), (left, top, right, bottom) = _middle(phrase), table["area"]
    return bool(left <= x < right and top <= y < bottom)


def _table_lines(table: dict[str, Any], inside: list[Phrase]) -> Iterator[TextLine]:
    for cells in table["rows"]:
        yield table_row(re.sub(r"\(cid:\d+\)", "•", cell) for cell in cells)
