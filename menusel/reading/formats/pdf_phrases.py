"""The letters of a PDF's page, joined into phrases of styled runs."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from statistics import median_low

from menusel.reading.formats.document import Box, Run
from menusel.reading.formats.pdf_letters import Letter, Pen
from menusel.reading.formats.phrases import Phrase, turned

# Each is a share of the text's size.
_CLOSE_SET = 0.03
_SPACE = 0.15
_WIDE_GAP = 0.75
_WIDEST_LETTER_SPACING = 1.3
_RAISED = 0.2

_LEADER = re.compile(r"[.·…_]{4,}|[…_]{2,}\.*|(\D)\1{5,}")
_SPELT_OUT = re.compile(r"(?:[^\W\d] +){4,}[^\W\d]")


def phrases_of(
    letters: list[Letter], page: int, size: tuple[float, float]
) -> tuple[list[Phrase], list[Phrase]]:
    """The phrases that run the way that most do, and those that are set sideways to them."""
    angles = Counter(round(letter.pen.angle / 90) % 4 * 90 for letter in letters)
    usual = max(angles, key=angles.__getitem__, default=0)
    upright, sideways = [], []
    for stretch in _stretches(letters):
        for spaced in _parted(_spaced(stretch)):
            phrase, angle = _phrase(spaced, page, size), stretch[0].pen.angle
            if not phrase.text:
                continue
            if 45 < (angle - usual) % 360 < 315:
                sideways.append(phrase)
            else:
                upright.append(_levelled(phrase, angle - usual))
    return upright, sideways


def _levelled(phrase: Phrase, slope: int) -> Phrase:
    """A phrase that slopes takes the place of its middle."""
    if not slope:
        return phrase
    middle, base = turned((phrase.left + phrase.right) / 2, phrase.base, -slope)
    half = (phrase.right - phrase.left) / 2
    return replace(phrase, left=middle - half, right=middle + half, base=base)


def _stretches(letters: list[Letter]) -> Iterator[list[Letter]]:
    """Letters that are drawn one after another along a line, with any spaces between them."""
    stretch: list[Letter] = []
    last = None
    for letter in letters:
        if letter.text != " ":
            if last and not _follows(last, stretch[-1].right, letter):
                yield stretch
                stretch = []
            last = letter
        if last:
            stretch.append(letter)
    if stretch:
        yield stretch


def _follows(last: Letter, end: float, letter: Letter) -> bool:
    """`end` is where the last letter, or the spaces after it, end."""
    size = max(last.pen.size, letter.pen.size)
    return (
        last.pen.angle == letter.pen.angle
        and abs(letter.base - last.base) < 0.55 * size
        and last.left - 0.1 * size <= letter.left < end + _WIDEST_LETTER_SPACING * size
    )


def _spaced(stretch: list[Letter]) -> list[tuple[str, Letter]]:
    """Each letter with what stands before it: nothing, a space, a point, or a break as "\\n"."""
    inked = [letter for letter in stretch if letter.text != " "]
    typed = [
        before.text == " " and letter.left - before.left > 0.08 * letter.pen.size
        for before, letter in pairwise(stretch)
        if letter.text != " "
    ]
    gaps = [
        (letter.left - last.right) / max(last.pen.size, letter.pen.size)
        for last, letter in pairwise(inked)
    ]
    text = "".join(letter.text for letter in stretch).strip()
    # Marks and codes may be evenly spaced too.
    is_a_word = len(set(text)) > 2 and bool(re.search("(?i)[aeiou]", text))
    if is_a_word and _SPELT_OUT.fullmatch(text):
        typed = [False] * len(typed)
    spacing = _letter_spacing(inked, gaps, typed) if is_a_word else {}
    spaced = [("", inked[0])]
    for (last, letter), gap, is_typed in zip(pairwise(inked), gaps, typed, strict=True):
        usual = spacing.get(last.pen, 0)
        # An "f" or an italic letter hangs over the gap after it, which pdfium allows for.
        is_supposed = letter.is_after_gap and usual < _CLOSE_SET
        if gap > 2 * usual + _WIDE_GAP:
            spaced.append(("\n", letter))
        else:
            is_spaced = is_typed or is_supposed or gap > usual + _SPACE
            spaced.append((_before(last, letter, is_spaced=is_spaced), letter))
    return spaced


def _letter_spacing(inked: list[Letter], gaps: list[float], typed: list[bool]) -> dict[Pen, float]:
    """The usual gap within a word, for each pen that writes enough to tell."""
    within: dict[Pen, list[float]] = {}
    for (last, letter), gap, is_typed in zip(pairwise(inked), gaps, typed, strict=True):
        if not is_typed and last.pen == letter.pen and (last.text + letter.text).isalpha():
            within.setdefault(last.pen, []).append(gap)
    usual = {pen: median_low(found) for pen, found in within.items() if len(found) > 2}
    return {pen: gap for pen, gap in usual.items() if 0 < gap < _WIDEST_LETTER_SPACING}


def _before(last: Letter, letter: Letter, *, is_spaced: bool) -> str:
    """Small raised figures after a price are cents, and small raised letters are codes."""
    size = last.pen.size
    if letter.pen.size < 0.9 * size and last.base - letter.base > _RAISED * size:
        if (last.text + letter.text).isdigit():
            return "."
        if letter.text.isalpha() and not last.text.isdigit():
            return " "
    return " " if is_spaced else ""


def _parted(spaced: list[tuple[str, Letter]]) -> Iterator[list[tuple[str, Letter]]]:
    """Cut at each wide gap, and after leading dots, which become a tab."""
    dots = {
        index
        for found in _LEADER.finditer("".join(letter.text for _, letter in spaced))
        for index in range(*found.span())
    }
    part: list[tuple[str, Letter]] = []
    for index, (before, letter) in enumerate(spaced):
        if index in dots:
            part.append(("", letter._replace(text="\t")))
        elif before == "\n" or index - 1 in dots:
            if part:
                yield part
            part = [("", letter)]
        else:
            part.append((before, letter))
    yield part


def _phrase(spaced: list[tuple[str, Letter]], page: int, size: tuple[float, float]) -> Phrase:
    inked = _with_cents_in_style([pair for pair in spaced if pair[1].text != "\t"])
    runs: list[Run] = []
    for (style, struck), group in groupby(inked, lambda pair: (pair[1].pen.style, pair[1].struck)):
        pairs = list(group)
        text = "".join(before + letter.text for before, letter in pairs)
        if runs and text.startswith(" "):
            runs[-1], text = runs[-1]._replace(text=runs[-1].text + " "), text[1:]
        runs.append(Run(text, style, _box([letter for _, letter in pairs], page, size), struck))
    first, last = spaced[0][1], spaced[-1][1]
    if runs and last.text == "\t":
        runs[-1] = runs[-1]._replace(text=runs[-1].text + "\t")
    middle = sorted(spaced, key=lambda pair: pair[1].pen.size)[len(spaced) // 2][1]
    return Phrase(tuple(runs), first.left, last.right, middle.base, middle.pen.size)


def _with_cents_in_style(spaced: list[tuple[str, Letter]]) -> list[tuple[str, Letter]]:
    """A price is one run, though its sign and its cents may be smaller than the rest."""
    styled = spaced[:1]
    for before, letter in spaced[1:]:
        earlier, last = styled[-1]
        if before != " " and letter.text.isdigit() and letter.pen != last.pen:
            if last.text in "$£€":
                styled[-1] = earlier, last._replace(pen=letter.pen, base=letter.base)
            elif last.text.isdigit():
                letter = letter._replace(pen=last.pen, base=last.base)
        styled.append((before, letter))
    return styled


def _box(letters: list[Letter], page: int, size: tuple[float, float]) -> Box:
    lefts, tops, rights, bottoms = zip(*(letter.area for letter in letters), strict=True)
    edges = min(lefts) / size[0], min(tops) / size[1], max(rights) / size[0], max(bottoms) / size[1]
    return Box(page, *(round(min(max(edge, 0), 1), 4) for edge in edges))
