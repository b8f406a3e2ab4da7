"""Text with its place on a page, whether it came from a PDF's fonts or from a picture."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from menusel.reading.formats.document import Box, Run, Style

_PRICE = re.compile(r"[$£€] ?\.?\d|\d[.,]\d\d\b|\d ?(?:[€¢]|[:/]-)|(?:^|\s)\d{1,3}(?:\.\d)?$")
_STARTS_WITH_PRICE = re.compile(r"[$£€] ?\.?\d|\d{1,3}[.,]\d\d\b")
_WORD = re.compile(r"[^\W\d_]{3,}")
_WORDS_BESIDE_PRICES = frozenset(
    "half full whole tray pan small medium large regular med reg lrg each per person head guest "
    "serves feeds people dozen doz pint quart gallon cup bowl glass bottle single double pcs "
    "pieces lbs inch from price market vgn gfo".split()
)
_SAME_ROW = 0.45
"""How far apart two baselines of one row may be, as a share of the text's size."""


@dataclass(frozen=True)
class Phrase:
    """Runs that stand together on a line, with no wide gap.

    The edges are measured with the text upright, and `base` is its baseline, from the top. A run's
    box is its place on the page as that is shown. Leading dots are a tab, and count in the width.
    """

    runs: tuple[Run, ...]
    left: float
    right: float
    base: float
    size: float

    @cached_property
    def text(self) -> str:
        return "".join(run.text for run in self.runs).strip()

    @cached_property
    def style(self) -> Style:
        return max(self.runs, key=lambda run: len(run.text.strip())).style

    @cached_property
    def has_price(self) -> bool:
        return has_price(self.text)

    @cached_property
    def is_wordy(self) -> bool:
        return is_wordy(self.text)

    def part(self, start: int, end: int) -> "Phrase":
        """Some characters of a phrase of one run, placed as if all were equally wide."""

        def edges(left: float, right: float) -> tuple[float, float]:
            step = (right - left) / len(self.text)
            return left + start * step, left + end * step

        (run,) = self.runs
        if box := run.box:
            left, right = edges(box.left, box.right)
            box = box._replace(left=left, right=right)
        run = run._replace(text=self.text[start:end], box=box)
        return Phrase((run,), *edges(self.left, self.right), self.base, self.size)

    def overlaps(self, other: "Phrase") -> bool:
        """Whether one stands over or under the other."""
        return self.left < other.right and other.left < self.right


Row = list[Phrase]


def has_price(text: str) -> bool:
    return bool(_PRICE.search(text))


def is_wordy(text: str) -> bool:
    """Whether it could be a name or a description, and is not just a price, a size or a code."""
    if _STARTS_WITH_PRICE.match(text):
        return False
    return any(word not in _WORDS_BESIDE_PRICES for word in _WORD.findall(text.casefold()))


def in_rows(phrases: Iterable[Phrase]) -> list[Row]:
    """From the top down, and each from left to right."""
    rows: list[Row] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.base):
        if rows and phrase.base - rows[-1][0].base <= _SAME_ROW * max(
            phrase.size, rows[-1][0].size
        ):
            rows[-1].append(phrase)
        else:
            rows.append([phrase])
    return [sorted(row, key=lambda phrase: phrase.left) for row in rows]


def turned(x: float, y: float, angle: float) -> tuple[float, float]:
    """How far a point lies along and below a line that slopes at this angle."""
    if not angle:
        return x, y
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return x * cos + y * sin, y * cos - x * sin


def around(boxes: Iterable[Box | None]) -> Box | None:
    """The smallest box that holds them all."""
    if not (known := [box for box in boxes if box]):
        return None
    pages, lefts, tops, rights, bottoms = zip(*known, strict=True)
    return Box(pages[0], min(lefts), min(tops), max(rights), max(bottoms))
