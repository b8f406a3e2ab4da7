"""How a written menu looks, in the few terms that a preview draws: sizes, weights and places."""

from collections import Counter
from typing import NamedTuple

from menusel.reading.formats.document import Box, Document, Run, TextLine

_SMALLEST, _LARGEST = 0.8, 1.7


class DrawnRun(NamedTuple):
    """`scale` is the size of its text, where that of most of the menu is 1."""

    text: str
    scale: float
    bold: bool
    italic: bool
    struck: bool


def drawn_runs(document: Document) -> dict[int, list[DrawnRun]]:
    """Each line's runs, by its number. A line of plain text is one run."""
    sizes = Counter[float]()
    for line in document.lines:
        for run in line.runs:
            if run.style.size:
                sizes[run.style.size] += len(run.text)
    usual = max(sizes, key=sizes.__getitem__, default=0)
    return {
        line.number: [_drawn(run, usual) for run in line.runs or [Run(line.text)]]
        for line in document.lines
    }


def _drawn(run: Run, usual: float) -> DrawnRun:
    scale = run.style.size / usual if run.style.size else 1
    scale = round(min(max(scale, _SMALLEST), _LARGEST), 2)
    return DrawnRun(run.text, scale, run.style.bold, run.style.italic, run.struck)


def box_of(line: TextLine) -> Box | None:
    """The box round a line's runs, on the page where it begins. None if it has no place."""
    boxes = [run.box for run in line.runs if run.box and run.text.strip()]
    if not boxes:
        return None
    pages, lefts, tops, rights, bottoms = zip(
        *(box for box in boxes if box.page == boxes[0].page), strict=True
    )
    return Box(pages[0], min(lefts), min(tops), max(rights), max(bottoms))


def pages_of(document: Document) -> list[int]:
    """The pages that have text on them. There are none unless it is a PDF or a photo."""
    return sorted({box.page for line in document.lines if (box := box_of(line))})
