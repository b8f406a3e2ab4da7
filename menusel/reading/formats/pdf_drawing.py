"""What a PDF's page draws besides text: straight lines, shapes and pictures."""

import ctypes
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

_MOST_SEGMENTS = 400
"""A path of more is an ornament."""
_THICKEST_RULE = 2.5
_SHORTEST_RULE = 4
_SEGMENTS_OF_A_BOX = 5
_TALLEST_PATCH = 40

Area = tuple[float, float, float, float]
"""Left, top, right and bottom."""


class Rule(NamedTuple):
    """A level or upright line: where it lies, and where it starts and ends, in points."""

    at: float
    start: float
    end: float


class Strike(NamedTuple):
    """A thin level line. `covers_before` counts the covers that were drawn before it."""

    rule: Rule
    covers_before: int


@dataclass
class Drawing:
    """Places are in points from the top left of the page as it is shown.

    `covers` are the areas of filled shapes and pictures, which hide what was drawn before them.
    `painted` has the area of all but text, and `patches` the small white boxes, each with the
    number of pieces of text that were drawn before it. `pictured` is the share of the page under
    pictures.
    """

    level: list[Rule] = field(default_factory=list)
    upright: list[Rule] = field(default_factory=list)
    strikes: dict[int, list[Strike]] = field(default_factory=dict)
    covers: list[Area] = field(default_factory=list)
    painted: list[Area] = field(default_factory=list)
    patches: list[tuple[Area, int]] = field(default_factory=list)
    text_order: dict[int, int] = field(default_factory=dict)
    shapes: int = 0
    pictured: float = 0

    def add_strike(self, rule: Rule) -> None:
        self.strikes.setdefault(round(rule.at), []).append(Strike(rule, len(self.covers)))

    def is_struck(self, x: float, top: float, bottom: float) -> bool:
        """Whether a thin level line can be seen at x between these heights."""
        return any(
            rule.start <= x <= rule.end
            and not any(_holds(cover, x, rule.at) for cover in self.covers[before:])
            for height in range(round(top), round(bottom) + 1)
            for rule, before in self.strikes.get(height, ())
        )

    def hides(self, piece: int, x: float, y: float, *, is_white: bool) -> bool:
        """Whether a letter at this place is white on bare paper, or has been painted out."""
        order = self.text_order.get(piece, len(self.text_order))
        if any(order < texts and _holds(area, x, y) for area, texts in self.patches):
            return True
        return is_white and not any(_holds(area, x, y) for area in self.painted)

    def has_grid(self) -> bool:
        """Whether three level lines each meet three upright ones, as in the least of tables."""
        meetings: dict[int, set[int]] = {}
        for level in self.level:
            meetings.setdefault(round(level.at / 4), set()).update(
                round(rule.at / 4)
                for rule in self.upright
                if level.start - 3 <= rule.at <= level.end + 3
                and rule.start - 3 <= level.at <= rule.end + 3
            )
            if sum(len(met) > 2 for met in meetings.values()) > 2:
                return True
        return False


def _holds(area: Area, x: float, y: float) -> bool:
    return area[0] < x < area[2] and area[1] < y < area[3]


def as_shown(page: Any) -> Any:
    """The matrix from the page's own coordinates to points from its top left, once it is turned."""
    left, bottom, right, top = page.get_bbox()
    return pypdfium2.PdfMatrix(
        *{
            0: (1, 0, 0, -1, -left, top),
            90: (0, 1, 1, 0, -bottom, -left),
            180: (-1, 0, 0, 1, right, -bottom),
            270: (0, -1, -1, 0, top, right),
        }[page.get_rotation()]
    )


def drawing_on(page: Any) -> Drawing:
    drawing, (width, height) = Drawing(), page.get_size()
    matrices = [as_shown(page)]
    for thing in page.get_objects():
        del matrices[thing.level + 1 :]
        if thing.type not in (raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_FORM):
            drawing.painted.append(matrices[-1].on_rect(*thing.get_bounds()))
        if thing.type == raw.FPDF_PAGEOBJ_TEXT:
            drawing.text_order[ctypes.addressof(thing.raw.contents)] = len(drawing.text_order)
        elif thing.type == raw.FPDF_PAGEOBJ_FORM:
            matrices.append(thing.get_matrix().multiply(matrices[-1]))
        elif thing.type == raw.FPDF_PAGEOBJ_IMAGE:
            left, top, right, bottom = area = matrices[-1].on_rect(*thing.get_bounds())
            drawing.pictured += (right - left) * (bottom - top) / (width * height)
            drawing.covers.append(area)
        elif thing.type == raw.FPDF_PAGEOBJ_PATH:
            _add_path(drawing, thing, matrices[-1])
    for rule in _strike_annotations(page, matrices[0]):
        drawing.add_strike(rule)
    return drawing


def _add_path(drawing: Drawing, path: Any, outer: Any) -> None:
    count = raw.FPDFPath_CountSegments(path)
    drawing.shapes += count
    if count > _MOST_SEGMENTS:
        return
    matrix = path.get_matrix().multiply(outer)
    is_filled, is_stroked, width = ctypes.c_int(), ctypes.c_int(), ctypes.c_float()
    raw.FPDFPath_GetDrawMode(path, is_filled, is_stroked)
    raw.FPDFPageObj_GetStrokeWidth(path, width)
    thickness = width.value * math.hypot(matrix.c, matrix.d) if is_stroked else 0
    for points in _straight_parts(path, count, matrix):
        heights = [y for _, y in points]
        is_thin = max(heights) - min(heights) + thickness < _THICKEST_RULE
        for (x0, y0), (x1, y1) in pairwise(points):
            if abs(y1 - y0) < 1 and abs(x1 - x0) > _SHORTEST_RULE:
                drawing.level.append(Rule(y0, min(x0, x1), max(x0, x1)))
                if is_thin:
                    drawing.add_strike(drawing.level[-1])
            elif abs(x1 - x0) < 1 and abs(y1 - y0) > _SHORTEST_RULE:
                drawing.upright.append(Rule(x0, min(y0, y1), max(y0, y1)))
    _, top, _, bottom = area = outer.on_rect(*path.get_bounds())
    if is_filled and bottom - top > 2 * _THICKEST_RULE:
        drawing.covers.append(area)
        if count <= _SEGMENTS_OF_A_BOX and bottom - top < _TALLEST_PATCH and _is_solid_white(path):
            drawing.patches.append((area, len(drawing.text_order)))


def _is_solid_white(path: Any) -> bool:
    colour = [ctypes.c_uint() for _ in range(4)]
    raw.FPDFPageObj_GetFillColor(path, *colour)
    return all(part.value == 255 for part in colour) and not raw.FPDFPageObj_HasTransparency(path)


def _straight_parts(path: Any, count: int, matrix: Any) -> list[list[tuple[float, float]]]:
    """The points of each part that is drawn without lifting the pen, unless the path curves."""
    x, y = ctypes.c_float(), ctypes.c_float()
    parts: list[list[tuple[float, float]]] = []
    for index in range(count):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_BEZIERTO:
            return []
        if kind == raw.FPDF_SEGMENT_MOVETO or not parts:
            parts.append([])
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        parts[-1].append(matrix.on_point(x.value, y.value))
    return parts


def _strike_annotations(page: Any, matrix: Any) -> Iterator[Rule]:
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        if raw.FPDFAnnot_GetSubtype(annotation) == raw.FPDF_ANNOT_STRIKEOUT:
            for area in _marked_areas(annotation):
                left, top, right, bottom = matrix.on_rect(*area)
                yield Rule((top + bottom) / 2, left, right)
        raw.FPDFPage_CloseAnnot(annotation)


def _marked_areas(annotation: Any) -> Iterator[Area]:
    quad, whole = raw.FS_QUADPOINTSF(), raw.FS_RECTF()
    count = raw.FPDFAnnot_CountAttachmentPoints(annotation)
    for index in range(count):
        raw.FPDFAnnot_GetAttachmentPoints(annotation, index, quad)
        xs, ys = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
        yield min(xs), min(ys), max(xs), max(ys)
    if not count and raw.FPDFAnnot_GetRect(annotation, whole):
        yield whole.left, whole.bottom, whole.right, whole.top
