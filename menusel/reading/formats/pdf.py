"""A PDF, read within limits of time and memory."""

from functools import lru_cache

import msgspec

from menusel.planning.model.errors import InputError
from menusel.reading.formats import child_process
from menusel.reading.formats.document import Document, numbered
from menusel.reading.formats.limits import MEGABYTE
from menusel.reading.formats.pdf_page import Page, lines_on, sideways_lines
from menusel.reading.formats.phrases import is_wordy

MOST_PAGES = 40
MOST_PHRASES = 12_000
LIMITS = child_process.Limits(seconds=3, seconds_a_page=0.5, memory=450 * MEGABYTE)

_PASTE = "Copy the part that you would order from, and paste it."
_REFUSALS = {
    "long": f"has over {MOST_PAGES} pages. {_PASTE}",
    "heavy": f"takes too much time or memory to read. {_PASTE}",
    "locked": "has a password. Save a copy without one, or paste its text.",
    "damaged": "cannot be opened as a PDF. Download it again, or paste its text.",
    "scanned": "has no text to read: it is scanned, or a picture. Ask the caterer for the menu as "
    "text, or type the dishes in.",
}


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


@lru_cache(2)
def read_pdf(data: bytes, name: str) -> Document:
    if isinstance(pages := _pages(data), str):
        raise InputError(f"{name} {_REFUSALS[pages]}")
    if sum(len(page.phrases) + len(page.sideways) for page in pages) > MOST_PHRASES:
        raise InputError(f"{name} {_REFUSALS['heavy']}")
    written = [line for page in pages for line in lines_on(page)]
    # Which dishes a sideways heading covers is not known, so it goes where it heads none.
    written += [line for page in pages for line in sideways_lines(page)]
    lines = numbered(written, name)
    if not any(is_wordy(line.text) for line in lines):
        raise InputError(f"{name} {_REFUSALS['scanned']}")
    notes = [
        f"Page {number} has no text to read. If it is a scan of dishes or allergens, type them in."
        for number, page in enumerate(pages, 1)
        if page.pictured and not page.phrases
    ]
    if any(page.pictured for page in pages):
        notes.append("Pictures are not read. Check any that mark allergens or diets.")
    return Document(lines, notes, is_recognised=any(page.is_hidden for page in pages))


def _pages(data: bytes) -> list[Page] | str:
    """Its pages, or a word for why there are none."""
    try:
        printed = child_process.run(
            "menusel.reading.formats.pdf_worker", [MOST_PAGES], data, LIMITS
        )
    except child_process.OverLimitError:
        return "heavy"
    except child_process.CrashError:
        return "damaged"
    if printed and printed[-1].startswith(b'"'):
        return msgspec.json.decode(printed[-1], type=str)
    return [msgspec.json.decode(line, type=Page) for line in printed]
