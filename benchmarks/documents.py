"""How long made-up menus take to read: a PDF with pictures, and text after a correction."""

import io
import random
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product
from statistics import median
from typing import Any

from PIL import Image
from reportlab.lib.utils import ImageReader

from benchmarks.solving import Row
from menusel.reading.corrections import Correction
from menusel.reading.dishes.reading import DISHES
from menusel.reading.formats.page_pictures import page_picture
from menusel.reading.formats.pdf import read_pdf
from menusel.reading.preview import Source
from tests.reading.documents import pdf

_PAGES = 20
_TEXT_DISHES = 300
_DISHES_A_COLUMN = 12
_FOODS = "leek bean lentil squash salmon cod lamb pork duck tofu barley fennel".split()
_KINDS = "pie stew salad curry tart soup bake roast skewers fritters".split()
_MANNERS = "Smoked Spiced Baked Grilled".split()


def documents() -> Iterator[Row]:
    data = _menu()
    yield "Task", "Seconds"
    started = time.perf_counter()
    lines = read_pdf(data, "menu.pdf").lines
    yield (
        f"Reading a PDF of {_PAGES} pages, {len(data) / 1e6:.0f} MB and {len(lines):,} lines",
        f"{time.perf_counter() - started:.2f}",
    )
    started = time.perf_counter()
    page_picture(data, _PAGES - 1)
    yield "Drawing a page for the preview", f"{time.perf_counter() - started:.2f}"
    source = Source(_text_menu(), "menu.txt")
    started = time.perf_counter()
    dishes = DISHES.read(source).rows
    yield f"Reading a text menu of {len(dishes)} dishes", f"{time.perf_counter() - started:.2f}"
    seconds = []
    for dish in dishes[:5]:
        started = time.perf_counter()
        DISHES.read(replace(source, corrections=(Correction(dish.name, "dish"),)))
        seconds.append(time.perf_counter() - started)
    yield "Reading it again after a correction (median of 5)", f"{median(seconds):.2f}"


def _text_menu() -> bytes:
    rng, lines = random.Random(0), []
    names = product(_KINDS, _MANNERS, _FOODS)
    for at, (kind, manner, food) in enumerate(islice(names, _TEXT_DISHES)):
        if at % (len(_MANNERS) * len(_FOODS)) == 0:
            lines += ["", f"{kind.upper()} DISHES"]
        label = rng.choice(["", "", " (GF)", " (dairy-free)"])
        lines.append(f"{manner} {food} {kind}".title() + f"{label} £{rng.randrange(8, 30)}.50")
        lines.append(f"With {', '.join(rng.sample(_FOODS, 4))}")
    return "\n".join(lines).encode()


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
