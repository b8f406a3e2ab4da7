"""A program that turns a PDF on its input into phrases and tables, a line of JSON a page."""

import gc
import sys
from collections.abc import Iterator
from typing import Any

import msgspec
import pypdfium2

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
                yield _page(document[number], number)
    except MemoryError:
        yield "heavy"
    except Exception as error:
        yield "locked" if "password" in repr(error).casefold() else "damaged"


def _page(page: Any, number: int) -> Page:
    drawing = drawing_on(page)
    letters = letters_on(page, drawing)
    # A scan's text is all invisible, and lies over its picture.
    is_recognised = sum(letter.pen.is_hidden for letter in letters) > len(letters) / 2
    letters = [letter for letter in letters if is_recognised or not letter.pen.is_hidden]
    phrases, sideways = phrases_of(letters, number, page.get_size())
    found = Page(
        phrases,
        sideways,
        tables=tables_on(page, number, letters, has_grid=drawing.has_grid()) if phrases else [],
        pictured=drawing.pictured,
        shapes=drawing.shapes,
        is_recognised=is_recognised,
    )
    page.close()
    return found


if __name__ == "__main__":
    # A page is very many small objects, and looking among them for cycles is slow.
    gc.set_threshold(200_000)
    for answer in pages(sys.stdin.buffer.read(), int(sys.argv[1])):
        sys.stdout.buffer.write(msgspec.json.encode(answer) + b"\n")
        sys.stdout.buffer.flush()
