"""The strips of text that were recognised in a picture, as level phrases in a few styles."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from statistics import fmean, linear_regression, median, median_low
from typing import NamedTuple

from menusel.reading.formats.document import Box, Run, Style
from menusel.reading.formats.phrases import Phrase, in_rows, turned

_USUAL_POINTS = 10
"""A picture has no scale, so its commonest text is given this size."""
_SAME_HEIGHT = 1.17
_BOLD_STROKE = 1.2
# Each is a share of a strip's height, which has a margin round the letters.
_SIZE = 0.8
_MARGIN = 0.15

_LEADER = re.compile(r"(?:[.·…_] ?){2,}|…|\.(?=[$£€])")
_WHOLE_PRICE = re.compile(r" ?[$£€S]? ?\d{1,3}\.\d\d(?=\W{0,3}[^\W\d]{3})")
_S_WITH_CENTS = re.compile(r"\$?S(?=\d{1,3}\.\d\d\b)")
_S_FOR_DOLLAR = re.compile(r"\bS(?=\d{1,3}\b)")
_FIVE_FOR_DOLLAR = re.compile(r"5\d{1,2}(?:\.\d\d)?")
_PRICES = re.compile(r"[$£€]?[\d.]+(?: [$£€]?[\d.]+)+")
_OTHER_CODE = re.compile(r"\b[A-RT-Z]\d")


class Strip(NamedTuple):
    """A piece of a line. Its corners go clockwise, in pixels, and `stroke` is its pen's width."""

    text: str
    corners: list[tuple[float, float]]
    stroke: float = 0


class Scan(NamedTuple):
    width: int
    height: int
    strips: list[Strip]


def phrases_in(scan: Scan, page: int) -> tuple[list[Phrase], list[Phrase]]:
    """The phrases that run the way that most do, and those that are set sideways to them."""
    long = [strip for strip in scan.strips if len(strip.text) > 7] or scan.strips
    if not long:
        return [], []
    angle = _refined(median_low(map(_angle, long)), scan.strips)
    upright = [s for s in scan.strips if len(s.text) < 4 or _is_along(s, angle)]
    sideways = [s for s in scan.strips if len(s.text) >= 4 and not _is_along(s, angle)]
    level = [_phrase(strip, angle, scan, page) for strip in upright]
    slopes = [math.tan(math.radians(_angle(strip) - angle)) for strip in upright]
    level = _styled(_without_perspective(level, slopes), [strip.stroke for strip in upright])
    parts = [part for phrase in level for part in _parted(phrase)]
    return _with_dollars(parts), [_phrase(s, _angle(s), scan, page) for s in sideways]


def _angle(strip: Strip) -> float:
    """Of the line that it is read along, in degrees. A tall strip is read from its first corner."""
    first, second, _, fourth = strip.corners
    is_tall = math.dist(first, fourth) >= 1.5 * math.dist(first, second)
    end = fourth if is_tall else second
    return (math.degrees(math.atan2(end[1] - first[1], end[0] - first[0])) + 45) % 360 - 45


def _refined(angle: float, strips: list[Strip]) -> float:
    """Short strips understate a skew. This finds the angle at which most of them line up."""
    skew = (angle + 45) % 90 - 45
    middles = [[fmean(axis) for axis in zip(*strip.corners, strict=True)] for strip in strips]
    reach = median(min(map(math.dist, s.corners, s.corners[1:])) for s in strips) / 4 or 1

    def alignment(tried: float) -> float:
        heights = sorted(turned(x, y, tried)[1] for x, y in middles)
        return sum(max(1 - (lower - upper) / reach, 0) for upper, lower in pairwise(heights))

    return max((angle + min(max(skew, -3), 3) * step / 12 for step in range(13)), key=alignment)


def _is_along(strip: Strip, angle: float) -> bool:
    return abs(_angle(strip) - angle) < 45


def _phrase(strip: Strip, angle: float, scan: Scan, page: int) -> Phrase:
    points = sorted(turned(x, y, angle) for x, y in strip.corners)
    height = (abs(points[0][1] - points[1][1]) + abs(points[2][1] - points[3][1])) / 2 or 1
    middle = sum(y for _, y in points) / 4
    xs, ys = zip(*((x / scan.width, y / scan.height) for x, y in strip.corners), strict=True)
    box = Box(page, *(min(max(edge, 0), 1) for edge in (min(xs), min(ys), max(xs), max(ys))))
    left, right = points[0][0] + _MARGIN * height, points[3][0] - _MARGIN * height
    return Phrase((Run(strip.text, box=box),), left, right, middle + height / 4, _SIZE * height)


def _without_perspective(phrases: list[Phrase], slopes: list[float]) -> list[Phrase]:
    """In a photo that was taken at a slant, the lines slope more the further down they are."""
    long = [
        (p.base, s) for p, s in zip(phrases, slopes, strict=True) if p.right - p.left > 8 * p.size
    ]
    if len({base for base, _ in long}) < 8:
        return phrases
    change, start = linear_regression([base for base, _ in long], [slope for _, slope in long])
    centre = median(phrase.left + phrase.right for phrase in phrases) / 2
    return [
        replace(p, base=p.base - (start + change * p.base) * ((p.left + p.right) / 2 - centre))
        for p in phrases
    ]


def _styled(phrases: list[Phrase], strokes: list[float]) -> list[Phrase]:
    """Heights that are close make one size. Text is bold if its strokes are wide for that size."""
    measures = _measures(phrases)
    sizes = _clustered(measures)
    usual = next(iter(sizes.values()), 1)
    light = sorted(strokes)[len(strokes) // 3] if strokes else 0
    styled = []
    for phrase, measure, stroke in zip(phrases, measures, strokes, strict=True):
        scale = sizes[measure] / usual
        is_bold = stroke > _BOLD_STROKE * light * math.sqrt(scale)
        style = Style("picture", round(2 * _USUAL_POINTS * scale) / 2, is_bold)
        styled.append(replace(phrase, runs=(phrase.runs[0]._replace(style=style),)))
    return styled


def _measures(phrases: list[Phrase]) -> list[float]:
    """A strip's height varies with its letters' tails, so their width is counted too."""
    widths = {
        phrase: max(phrase.right - phrase.left, 1) / len(phrase.text)
        for phrase in phrases
        if len(phrase.text) > 4 and not _LEADER.search(phrase.text)
    }
    shape = median([phrase.size / width for phrase, width in widths.items()] or [1])
    return [math.sqrt(p.size * shape * widths[p]) if p in widths else p.size for p in phrases]


def _clustered(heights: list[float]) -> dict[float, float]:
    """The height that stands for each, with the commonest first."""
    found: dict[float, float] = {}
    while rest := [height for height in heights if height not in found]:
        groups = ([h for h in rest if at / _SAME_HEIGHT <= h <= at * _SAME_HEIGHT] for at in rest)
        group = max(groups, key=len)
        found |= dict.fromkeys(group, median(group))
    return found


def _parted(phrase: Phrase) -> Iterator[Phrase]:
    """Cut after leading dots, which become a tab, and after a price that runs into a name."""
    cuts = {0, len(phrase.text)}
    if _PRICES.fullmatch(phrase.text):
        cuts |= {space.end() for space in re.finditer(r"(?<!\.) ", phrase.text)}
    for leader in _LEADER.finditer(phrase.text):
        price = _WHOLE_PRICE.match(phrase.text, leader.end())
        cuts |= {leader.end(), price.end() if price else 0}
    for start, end in pairwise(sorted(cuts)):
        part = phrase.part(start, end)
        if text := _LEADER.sub("\t", part.text).lstrip():
            yield _with_text(part, text)


def _with_dollars(phrases: list[Phrase]) -> list[Phrase]:
    """A dollar sign is often taken for an S. With no cents, "S2" at a line's start is a code."""
    mended = []
    for row in in_rows(phrases):
        for index, phrase in enumerate(row):
            text = _S_WITH_CENTS.sub("$", phrase.runs[0].text)
            if not _OTHER_CODE.search(" ".join(other.text for other in row)):
                is_price = index and not phrase.is_wordy and _is_a_price_column(row, index)
                kept = 0 if is_price else 1
                text = text[:kept] + _S_FOR_DOLLAR.sub("$", text[kept:])
            mended.append(_with_text(phrase, text))
    prices = [phrase for phrase in mended if phrase.has_price and not phrase.is_wordy]
    return [_with_text(p, "$" + p.text[1:]) if _lacks_dollar(p, prices) else p for p in mended]


def _lacks_dollar(phrase: Phrase, prices: list[Phrase]) -> bool:
    """Whether it is as "58" in a column of prices where all those near it have a dollar sign."""
    if not _FIVE_FOR_DOLLAR.fullmatch(phrase.text):
        return False
    near = [
        price.text.startswith("$")
        for price in prices
        if price is not phrase
        and price.overlaps(phrase)
        and abs(price.base - phrase.base) < 4 * price.size
    ]
    return len(near) > 1 and all(near)


def _is_a_price_column(row: list[Phrase], index: int) -> bool:
    """Whether it does not stand just before a name, as a dish's code does."""
    after = row[index + 1 : index + 2]
    return not any(p.is_wordy and p.left - row[index].right < 1.5 * p.size for p in after)


def _with_text(phrase: Phrase, text: str) -> Phrase:
    return replace(phrase, runs=(phrase.runs[0]._replace(text=text),))
