"""A program that turns a PDF on its input into phrases and ruled tables, a line of JSON a page."""

import gc
import io
import sys
from collections.abc import Iterator
from typing import Any

import msgspec
import pypdfium2

from menusel.reading.formats.document import UNREAD_MARK
from menusel.reading.formats.pdf_drawing import drawing_on
from menusel.reading.formats.pdf_letters import letters_on
from menusel.reading.formats.pdf_page import Page
from menusel.reading.formats.pdf_phrases import phrases_of
from menusel.reading.formats.pdf_tables import tables_on


def pages(data: bytes, most_pages: int) -> Iterator[Page | str]:
    """Each page's contents. A word in the place of one says why the file cannot be read."""
    try:
        with pypdfium2.PdfDocument(data) as document:
            if len(document) > most_pages:
                yield "long"
                return
            for number in range(len(document)):
                yield _page(data, document[number], number)
    except MemoryError:
        yield "heavy"
    except Exception as error:
        yield "locked" if "password" in repr(error).casefold() else "damaged"


def _page(data: bytes, page: Any, number: int) -> Page:
    drawing = drawing_on(page)
    letters = letters_on(page, drawing)
    phrases, sideways = phrases_of(letters, number, page.get_size())
    found = Page(
        phrases,
        sideways,
        tables=_tables(data, number) if phrases and drawing.has_grid() else [],
        pictured=drawing.pictured,
        shapes=drawing.shapes,
        is_hidden=sum(letter.pen.is_hidden for letter in letters) > len(letters) / 2,
    )
    page.close()
    return found


def _tables(data: bytes, number: int) -> list[dict[str, Any]]:
    """Each also gets its `area`, in fractions of the page."""
    # It is slow to load and to run, so it sees only the pages that have a grid.
    import pdfplumber

    with pdfplumber.open(io.BytesIO(data), pages=[number + 1]) as document:
        (page,) = document.pages
        left, top, right, bottom = page.cropbox
        tables = tables_on(page, UNREAD_MARK)
    for table in tables:
        x0, y0, x1, y1 = table["box"]
        width, height = right - left, bottom - top
        table["area"] = (
            (x0 - left) / width,
            (y0 - top) / height,
            (x1 - left) / width,
            (y1 - top) / height,
        )
    return tables


if __name__ == "__main__":
    # A page is very many small objects, and looking among them for cycles is slow.
    gc.set_threshold(200_000)
    for answer in pages(sys.stdin.buffer.read(), int(sys.argv[1])):
        sys.stdout.buffer.write(msgspec.json.encode(answer) + b"\n")
        sys.stdout.buffer.flush()
