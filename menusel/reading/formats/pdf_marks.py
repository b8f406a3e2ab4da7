"""Whatever on a PDF's page may be a chart's mark, but is not its text: shapes and annotations."""

import ctypes
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from pypdfium2 import raw

from menusel.reading.formats import symbols
from menusel.reading.formats.pdf_drawing import as_shown

_THICKEST_RULE = 3
_LARGEST_MARK = 24
_NO_MARKS = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP, raw.FPDF_ANNOT_STRIKEOUT)
_Point = tuple[float, float]


class Area(NamedTuple):
    """In points from the top left of the page as it is shown."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x < self.right and self.top <= y < self.bottom

    def share_in(self, other: "Area") -> float:
        """How much of this area lies within the other, from 0 to 1."""
        wide = min(self.right + 0.1, other.right) - max(self.left - 0.1, other.left)
        high = min(self.bottom + 0.1, other.bottom) - max(self.top - 0.1, other.top)
        return max(wide, 0) * max(high, 0) / ((self.width + 0.2) * (self.height + 0.2))


def enclosing(areas: list[Area]) -> Area:
    lefts, tops, rights, bottoms = zip(*areas, strict=True)
    return Area(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass
class Marks:
    """`rules` are level or upright lines, and `fills` are rectangles with their colours.

    `drawn` has every other shape and picture. `typed` is the text of fields and annotations.
    """

    rules: list[Area] = field(default_factory=list)
    fills: list[tuple[Area, str]] = field(default_factory=list)
    drawn: list[Area] = field(default_factory=list)
    typed: list[tuple[Area, str]] = field(default_factory=list)
    comments: list[tuple[Area, str]] = field(default_factory=list)


def marks_on(page: Any) -> Marks:
    marks, matrices = Marks(), [as_shown(page)]
    for thing in page.get_objects():
        del matrices[thing.level + 1 :]
        if thing.type == raw.FPDF_PAGEOBJ_FORM:
            matrices.append(thing.get_matrix().multiply(matrices[-1]))
        elif thing.type == raw.FPDF_PAGEOBJ_PATH:
            _add_path(marks, thing, thing.get_matrix().multiply(matrices[-1]))
        elif thing.type != raw.FPDF_PAGEOBJ_TEXT:
            marks.drawn.append(Area(*matrices[-1].on_rect(*thing.get_bounds())))
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        _add_annotation(marks, annotation, matrices[0])
        raw.FPDFPage_CloseAnnot(annotation)
    return marks


def _add_path(marks: Marks, path: Any, matrix: Any) -> None:
    is_filled, is_stroked = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, is_filled, is_stroked)
    for points in _parts(path, matrix) if is_filled or is_stroked else ():
        area = enclosing([Area(x, y, x, y) for x, y in points])
        sides = [enclosing([Area(*a, *a), Area(*b, *b)]) for a, b in pairwise(points)]
        is_square = all(min(side.width, side.height) < 0.5 for side in sides)
        if is_square and min(area.width, area.height) <= _THICKEST_RULE:
            marks.rules.append(area)
            continue
        is_large = max(area.width, area.height) > _LARGEST_MARK
        if is_stroked and (is_square or is_large):
            marks.rules += [side for side in sides if min(side.width, side.height) < 0.5]
        if is_filled and is_square:
            marks.fills.append((area, _colour(path)))
        if not is_square:
            marks.drawn.append(area)


def _parts(path: Any, matrix: Any) -> Iterator[list[_Point]]:
    """The points of each part that is drawn without lifting the pen."""
    x, y, points = ctypes.c_float(), ctypes.c_float(), list[_Point]()
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        if raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO and points:
            yield points
            points = []
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        points.append(matrix.on_point(x.value, y.value))
    if points:
        yield points


def _colour(path: Any) -> str:
    red, green, blue, opacity = (ctypes.c_uint() for _ in range(4))
    raw.FPDFPageObj_GetFillColor(path, red, green, blue, opacity)
    return f"{red.value:02X}{green.value:02X}{blue.value:02X}"


def _add_annotation(marks: Marks, annotation: Any, matrix: Any) -> None:
    kind, box = raw.FPDFAnnot_GetSubtype(annotation), raw.FS_RECTF()
    if kind in _NO_MARKS or not raw.FPDFAnnot_GetRect(annotation, box):
        return
    area = Area(*matrix.on_rect(box.left, box.bottom, box.right, box.top))

    def value(key: bytes) -> str:
        return _text(lambda *room: raw.FPDFAnnot_GetStringValue(annotation, key, *room))

    if kind == raw.FPDF_ANNOT_WIDGET:
        state, text = value(b"AS"), value(b"V")
        if state or text == "Off":
            is_on = {state, text} - {"", "Off"}
            marks.typed.append((area, symbols.TICKED if is_on else symbols.UNTICKED))
        elif text:
            marks.typed.append((area, text))
        elif _text(lambda *room: raw.FPDFAnnot_GetAP(annotation, 0, *room)).count(" Tj"):
            # Its value is kept elsewhere in the file, but it shows some text.
            marks.drawn.append(area)
    elif kind == raw.FPDF_ANNOT_FREETEXT and value(b"Contents"):
        marks.typed.append((area, value(b"Contents")))
    else:
        marks.drawn.append(area)
        if comment := value(b"Contents"):
            marks.comments.append((area, comment))


def _text(fill: Callable[[Any, int], int]) -> str:
    """The text from one of PDFium's calls that fill a buffer, and first tell how large a one."""
    room = ctypes.create_string_buffer(fill(None, 0))
    fill(ctypes.cast(room, ctypes.POINTER(ctypes.c_ushort)), len(room))
    return room.raw.decode("utf-16-le", "replace").strip("\0 \r\n")[:1000]
