"""A PDF, read within limits of time and memory."""

from functools import lru_cache

import msgspec

from menusel.planning.model.errors import InputError
from menusel.reading.formats import child_process, ocr
from menusel.reading.formats.document import Document, numbered
from menusel.reading.formats.extras import Extras
from menusel.reading.formats.limits import MEGABYTE
from menusel.reading.formats.ocr_phrases import phrases_in
from menusel.reading.formats.pdf_page import Page, is_legible, is_scan, lines_of
from menusel.reading.formats.phrases import is_wordy

MOST_PAGES = 40
MOST_PHRASES = 12_000
LIMITS = child_process.Limits(seconds=3, seconds_a_page=0.5, memory=450 * MEGABYTE)

_FEWEST_PHRASES = 8
_PASTE = "Copy the part that you would order from, and paste it."
_REFUSALS = {
    "long": f"has over {MOST_PAGES} pages. {_PASTE}",
    "heavy": f"takes too much time or memory to read. {_PASTE}",
    "locked": "has a password. Save a copy without one, or paste its text.",
    "damaged": "cannot be opened as a PDF. Download it again, or paste its text.",
    "empty": "has no text to read, even as a scanned page. Ask the caterer for the menu as text, "
    "or type the dishes in.",
}


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


@lru_cache(2)
def read_pdf(data: bytes, name: str) -> Document:
    if isinstance(pages := _pages(data), str):
        raise InputError(f"{name} {_REFUSALS[pages]}")
    if sum(len(page.phrases) + len(page.sideways) for page in pages) > MOST_PHRASES:
        raise InputError(f"{name} {_REFUSALS['heavy']}")
    pages, notes = _with_scans_read(data, pages, name)
    extras = Extras()
    lines = numbered(lines_of(pages, extras), name)
    if not any(is_wordy(line.text) for line in lines):
        raise InputError(f"{name} {_REFUSALS['empty']}")
    if is_recognised := any(page.is_recognised for page in pages):
        notes.append(ocr.NOTE)
    if any(page.pictured for page in pages if not page.is_recognised):
        notes.append("Pictures are not read. Check any that mark allergens or diets.")
    return Document(lines, notes, extras, is_recognised=is_recognised)


def _with_scans_read(data: bytes, pages: list[Page], name: str) -> tuple[list[Page], list[str]]:
    """The pages, and a note if some could not be recognised."""
    scanned = tuple(number for number, page in enumerate(pages) if is_scan(page))
    if not scanned:
        return pages, []
    read = [page if is_legible(page) else Page([]) for page in pages]
    is_all_scanned = len(scanned) == len(pages)
    try:
        scans = ocr.recognise(data, scanned)
    except ocr.NotRecognisedError as error:
        typed = (phrase for page in read for phrase in page.phrases)
        if is_all_scanned and not any(phrase.has_price and phrase.is_wordy for phrase in typed):
            raise InputError(f"{name} is scanned, or a picture. {error}") from None
        listed = ", ".join(str(number + 1) for number in scanned)
        return read, [f"These pages may be scanned, and were not read in full: {listed}. {error}"]
    for number, scan in zip(scanned, scans, strict=True):
        page = Page(*phrases_in(scan, number), is_recognised=True)
        gained = len(page.phrases) - len(read[number].phrases)
        # Among typed pages, a cover or a photo of a dish gains little, and is left as it was.
        if gained >= (1 if is_all_scanned else _FEWEST_PHRASES):
            read[number] = page
    return read, []


@lru_cache(2)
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
