"""A photo or a screenshot of a menu."""

import io
import re
import warnings
from functools import lru_cache

from menusel.planning.model.errors import InputError
from menusel.reading.formats import ocr
from menusel.reading.formats.document import Document, numbered
from menusel.reading.formats.extras import Extras
from menusel.reading.formats.ocr_phrases import phrases_in
from menusel.reading.formats.pdf_page import Page, lines_of
from menusel.reading.formats.phrases import is_wordy

MOST_PIXELS = 64_000_000

_READABLE = re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP", re.S)
_UNREADABLE = re.compile(rb"....ftyp(?:hei[cxms]|hev[cx]|m[is]f1|avif)|II\*\0|MM\0\*", re.S)


def is_picture(data: bytes) -> bool:
    return bool(_READABLE.match(data) or _UNREADABLE.match(data))


@lru_cache(2)
def read_picture(data: bytes, name: str) -> Document:
    _check(data, name)
    try:
        (scan,) = ocr.recognise(data)
    except ocr.NotRecognisedError as error:
        raise InputError(f"{name} is a picture. {error}") from None
    lines = numbered(lines_of([Page(*phrases_in(scan, 0))], Extras()), name)
    if not any(is_wordy(line.text) for line in lines):
        raise InputError(
            f"No text was found in the picture {name}. Take it again from straight above in good "
            "light, or type the dishes in."
        )
    return Document(lines, [ocr.NOTE], is_recognised=True)


def _check(data: bytes, name: str) -> None:
    """Only its header is read here."""
    from PIL import Image

    if _UNREADABLE.match(data):
        raise InputError(
            f"{name} is a picture in a format that cannot be read, such as HEIC. Save or export it "
            "as a JPEG, or take a screenshot of it."
        )
    try:
        with warnings.catch_warnings(action="ignore"):
            width, height = Image.open(io.BytesIO(data)).size
    except Image.DecompressionBombError:
        width = height = MOST_PIXELS
    except (OSError, ValueError):
        raise InputError(f"{name} cannot be opened as a picture. Save it again.") from None
    if width * height > MOST_PIXELS:
        raise InputError(
            f"{name} is a picture of over {MOST_PIXELS // 10**6} megapixels. Save a smaller copy."
        )
