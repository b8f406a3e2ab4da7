"""A PDF, read within limits of time and memory."""

import json
import subprocess
import sys
from functools import lru_cache
from typing import Any

from menusel.planning.model.errors import InputError
from menusel.reading.formats.document import UNREAD_MARK, Document, numbered
from menusel.reading.formats.limits import MEGABYTE
from menusel.reading.formats.pdf_layout import WORDY, page_lines

MOST_PAGES = 30
MOST_SECONDS = 3
"""Of processor time. On a busy machine, the clock is given ten times as long."""
MOST_MEMORY = 450 * MEGABYTE
MOST_WORDS = 30_000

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


def read_pdf(data: bytes, name: str) -> Document:
    if isinstance(pages := _pages(data), str):
        raise InputError(f"{name} {_REFUSALS[pages]}")
    return lines_of(pages, name)


def lines_of(pages: list[dict[str, Any]], name: str) -> Document:
    if sum(len(page["words"]) for page in pages) > MOST_WORDS:
        raise InputError(f"{name} {_REFUSALS['heavy']}")
    lines = numbered((line for page in pages for line in page_lines(page)), name)
    if not any(WORDY.search(line.text) for line in lines):
        raise InputError(f"{name} {_REFUSALS['scanned']}")
    notes = [
        f"Page {number} has no text to read. If it is a scan of dishes or allergens, type them in."
        for number, page in enumerate(pages, 1)
        if page["pictures"] and not page["words"] and not page["tables"]
    ]
    if any(page["pictures"] for page in pages):
        notes.append("Pictures are not read. Check any that mark allergens or diets.")
    return Document(lines, notes)


@lru_cache(2)
def _pages(data: bytes) -> list[dict[str, Any]] | str:
    settings = map(str, (MOST_PAGES, MOST_SECONDS, MOST_MEMORY, UNREAD_MARK))
    command = [sys.executable, "-P", "-m", "menusel.reading.formats.pdf_worker", *settings]
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, timeout=10 * MOST_SECONDS, check=True
        )
    except subprocess.SubprocessError:
        return "heavy"
    pages: list[dict[str, Any]] | str = json.loads(done.stdout)
    return pages
