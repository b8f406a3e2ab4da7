"""How long a made-up PDF of 20 pages with pictures takes to read, and to show."""

import io
import random
import time
from collections.abc import Iterator
from itertools import product
from typing import Any

from PIL import Image
from reportlab.lib.utils import ImageReader  # type: ignore[import-untyped]

from benchmarks.solving import Row
from menusel.reading.formats.page_pictures import page_picture
from menusel.reading.formats.pdf import read_pdf
from tests.reading.documents import pdf

_PAGES = 20
_DISHES_A_COLUMN = 12
_FOODS = "leek bean lentil squash salmon cod lamb pork duck tofu barley fennel".split()
_KINDS = "pie stew salad curry tart soup bake roast skewers fritters".split()
_MANNERS = "Smoked Spiced Baked Grilled".split()


def documents() -> Iterator[Row]:
    data = _menu()
    yield f"A PDF of {_PAGES} pages and {len(data) / 1e6:.0f} MB", "Seconds"
    started = time.perf_counter()
    lines = read_pdf(data, "menu.pdf").lines
    yield f"Reading its {len(lines):,} lines", f"{time.perf_counter() - started:.2f}"
    started = time.perf_counter()
    page_picture(data, _PAGES - 1)
    yield "Drawing a page for the preview", f"{time.perf_counter() - started:.2f}"


def _menu() -> bytes:
    rng, names = random.Random(0), product(_MANNERS, _FOODS, _KINDS)

    def draw(canvas: Any) -> None:
        photo = io.BytesIO()
        Image.frombytes("RGB", (900, 400), rng.randbytes(900 * 400 * 3)).save(photo, "JPEG")
        canvas.drawImage(ImageReader(photo), 40, 580, 515, 230)
        for left, row in product((40, 310), range(_DISHES_A_COLUMN)):
            top = 540 - 42 * row
            canvas.setFont("Helvetica-Bold", 11)
            canvas.drawString(left, top, " ".join(next(names)))
            canvas.drawRightString(left + 245, top, f"£{rng.randrange(8, 30)}.50")
            canvas.setFont("Times-Italic", 10)
            for step in (12, 23):
                canvas.drawString(left, top - step, f"with {', '.join(rng.sample(_FOODS, 5))}")

    data: bytes = pdf(draw, _PAGES)
    return data
