"""The letters on a PDF's page, each with its style and its place."""

import ctypes
import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from pypdfium2 import raw

from menusel.reading.formats import symbols
from menusel.reading.formats.document import Style
from menusel.reading.formats.pdf_drawing import Area, Drawing, as_shown
from menusel.reading.formats.phrases import turned

_SUBSET = re.compile(r"^[A-Z]{6}\+")
_BOLD = re.compile(r"(?i:bold|medi|demi|heavy|black)|[-,](?:Bd|Md|Hv|Blk)")
_ITALIC = re.compile(r"(?i:ital|oblique)|It$")
_ITALIC_FLAG, _BOLD_FLAG = 1 << 6, 1 << 18
_SYMBOL_FONT = re.compile(r"(?i)wingding|webding|dingbat|ornament")
_HYPHENS = (0x02, 0xAD, 0x2010, 0x2011)
"""The first is what pdfium gives for one at the end of a line."""


class Pen(NamedTuple):
    """How a piece of text is drawn. `angle` is in degrees, clockwise on the page as it is shown."""

    style: Style
    size: float
    angle: int
    is_hidden: bool
    is_outlined: bool = False


class Letter(NamedTuple):
    """`left`, `right` and `base` are measured along its own line, and `area` on the page.

    It `is_after_gap` if pdfium supposes a space before it, where none is drawn. `sign` is what a
    bullet in `text` stands for in a chart, such as a tick.
    """

    text: str
    left: float
    right: float
    base: float
    pen: Pen
    area: Area
    struck: bool
    is_after_gap: bool
    sign: str = ""


def letters_on(page: Any, drawing: Drawing) -> list[Letter]:
    """In the order in which they are drawn. Of two drawn in one place, the upper one is kept."""
    letters: list[Letter | None] = []
    seen: dict[tuple[str, int, int], list[tuple[int, int]]] = defaultdict(list)
    for piece, letter in _drawn(page, drawing):
        if not letter.text.isspace():
            for index, other_piece in _near(seen, letter):
                under = letters[index]
                if under and other_piece != piece and _covers(letter, under):
                    letters[index] = None
            seen[letter.text, int(letter.left // 16), int(letter.base // 16)].append(
                (len(letters), piece)
            )
        letters.append(letter)
    return [letter for letter in letters if letter]


def _near(
    seen: dict[tuple[str, int, int], list[tuple[int, int]]], letter: Letter
) -> Iterator[tuple[int, int]]:
    x, y = int((letter.left - 8) // 16), int((letter.base - 8) // 16)
    for square in ((x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)):
        yield from seen.get((letter.text, *square), ())


def _covers(letter: Letter, under: Letter) -> bool:
    """Text is drawn twice to give it a shadow, or to make it look bold."""
    size = letter.pen.size
    reach = min(0.2 * size, 0.5 * (letter.right - letter.left))
    return abs(letter.left - under.left) <= reach and abs(letter.base - under.base) < 0.25 * size


def _drawn(page: Any, drawing: Drawing) -> Iterator[tuple[int, Letter]]:
    """Each letter within the page, with a number for the piece of text that it is drawn in."""
    text_page, matrix, (width, height) = page.get_textpage(), as_shown(page), page.get_size()
    handle, x, y, box = text_page.raw, ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
    pens: dict[int, Pen] = {}
    gap_at = None
    for index in range(text_page.count_chars()):
        if raw.FPDFText_IsGenerated(handle, index):
            gap_at = index if raw.FPDFText_GetUnicode(handle, index) == ord(" ") else None
            continue
        drawn_in = raw.FPDFText_GetTextObject(handle, index)
        piece = ctypes.addressof(drawn_in.contents) if drawn_in else 0
        if not (pen := pens.get(piece)):
            pen = pens[piece] = _pen(handle, index, drawn_in, matrix)
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        x0, y0 = matrix.on_point(box.left, box.top)
        x1, y1 = matrix.on_point(box.right, box.bottom)
        if pen.size < 1 or not (0 <= x0 + x1 <= 2 * width and 0 <= y0 + y1 <= 2 * height):
            continue
        area = min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)
        is_white = pen.style.name.endswith("#ffffff") and not pen.is_outlined
        if not pen.is_hidden and drawing.hides(
            piece, (x0 + x1) / 2, (y0 + y1) / 2, is_white=is_white
        ):
            continue
        across, down = matrix.on_point(x.value, y.value)
        left, base = turned(across, down, pen.angle)
        right = _right_edge(area, left, pen)
        struck = not pen.angle and drawing.is_struck(
            (left + right) / 2, base - 0.55 * pen.size, base - 0.15 * pen.size
        )
        code = raw.FPDFText_GetUnicode(handle, index)
        text = _character(code, pen)
        sign = symbols.sign_of(code, pen.style.name) if text == "•" else ""
        yield piece, Letter(text, left, right, base, pen, area, struck, gap_at == index - 1, sign)


def _right_edge(area: Area, left: float, pen: Pen) -> float:
    if not pen.angle:
        return area[2]
    middle, _ = turned((area[0] + area[2]) / 2, (area[1] + area[3]) / 2, pen.angle)
    return 2 * middle - left


def _character(code: int, pen: Pen) -> str:
    """A sign that stands for no known character is a bullet."""
    if code in _HYPHENS:
        return "-"
    text = chr(min(code, 0x10FFFF))
    if text.isspace():
        return " "
    is_unknown = unicodedata.category(text) in ("Cc", "Co", "Cs", "Cn") or text == "\ufffd"
    if is_unknown or (code < 256 and _SYMBOL_FONT.search(pen.style.name)):
        return "•"
    return text


def _pen(handle: Any, index: int, drawn_in: Any, shown: Any) -> Pen:
    name, flags, matrix = ctypes.create_string_buffer(200), ctypes.c_int(), raw.FS_MATRIX()
    raw.FPDFText_GetFontInfo(handle, index, name, len(name), flags)
    font = _SUBSET.sub("", name.value.decode(errors="replace"))
    raw.FPDFText_GetMatrix(handle, index, matrix)
    stated = raw.FPDFText_GetFontSize(handle, index)
    along = math.hypot(matrix.a, matrix.b) or 1
    size = abs(stated * (matrix.a * matrix.d - matrix.b * matrix.c)) / along
    across, down = matrix.a * shown.a + matrix.b * shown.c, matrix.a * shown.b + matrix.b * shown.d
    angle = round(math.degrees(math.atan2(down * stated, across * stated)))
    red, green, blue, opacity = (ctypes.c_uint(0) for _ in range(4))
    raw.FPDFText_GetFillColor(handle, index, red, green, blue, opacity)
    mode = raw.FPDFTextObj_GetTextRenderMode(drawn_in)
    is_thickened = mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE
    is_outlined = is_thickened or mode == raw.FPDF_TEXTRENDERMODE_STROKE
    is_slanted = abs(matrix.a * matrix.c + matrix.b * matrix.d) > 0.1 * along * along
    style = Style(
        f"{font} #{red.value:02x}{green.value:02x}{blue.value:02x}",
        round(2 * size) / 2,
        bool(_BOLD.search(font) or flags.value & _BOLD_FLAG or is_thickened),
        bool(_ITALIC.search(font) or flags.value & _ITALIC_FLAG or is_slanted),
    )
    return Pen(style, size, angle % 360, mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE, is_outlined)
