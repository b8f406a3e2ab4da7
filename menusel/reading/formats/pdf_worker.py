"""A program that turns a PDF on its input into words and ruled tables, as JSON.

A few bytes of PDF can ask for any amount of time and memory, so this runs in a process of its own,
which can be stopped.
"""

import contextlib
import gc
import io
import json
import sys
from itertools import pairwise
from typing import Any

from menusel.reading.formats.pdf_tables import is_inside, tables_on

_MOST_DRAWING_BYTES = 2_000_000
"""More could not be read in the time allowed, and so is refused at once."""


def pages(data: bytes, most_pages: int, unread: str) -> list[dict[str, Any]] | str:
    """Each page's contents, or a word for why there are none."""
    import pdfplumber

    try:
        with pdfplumber.open(io.BytesIO(data)) as pdf:
            if len(pdf.pages) > most_pages:
                return "long"
            if sum(map(_drawing_bytes, pdf.pages)) > _MOST_DRAWING_BYTES:
                return "heavy"
            return [_page(page, unread) for page in pdf.pages]
    except Exception as error:
        cause = repr(error)
        return "locked" if "Password" in cause else "heavy" if "Memory" in cause else "damaged"


def _drawing_bytes(page: Any) -> int:
    from pdfminer.pdftypes import stream_value

    return sum(len(stream_value(stream).get_data()) for stream in page.page_obj.contents)


def _page(page: Any, unread: str) -> dict[str, Any]:
    tables = tables_on(page, unread)
    words = [
        word
        for word in page.extract_words(x_tolerance_ratio=0.15, return_chars=True)
        if not any(is_inside(word, table["box"]) for table in tables)
    ]
    found = {
        "words": [_word(word) for word in words],
        "tables": [(table["box"][1], table["rows"]) for table in tables],
        "pictures": len(page.images),
    }
    page.close()
    return found


def _word(word: dict[str, Any]) -> tuple[object, ...]:
    first = word["chars"][0]
    bold = "bold" in str(first["fontname"]).lower()
    text = first["text"]
    for before, char in pairwise(word["chars"]):
        # Small raised letters after a name are codes, and raised figures after a price are cents.
        if char["size"] < before["size"] and before["bottom"] - char["bottom"] > char["size"] / 4:
            text += " " if char["text"].isalpha() else "." * (text[-1:] + char["text"]).isdigit()
        text += char["text"]
    return text, word["x0"], word["x1"], word["bottom"], first["size"], bold


def _limit(seconds: int, memory: int) -> None:
    # Not every system has these limits. The caller's clock still stops the process there.
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        for kind, most in ((resource.RLIMIT_CPU, seconds), (resource.RLIMIT_AS, memory)):
            _, allowed = resource.getrlimit(kind)
            least = most if allowed == resource.RLIM_INFINITY else min(most, allowed)
            resource.setrlimit(kind, (least, least))


if __name__ == "__main__":
    # A page is very many small objects, and looking among them for cycles is slow.
    gc.set_threshold(200_000)
    _limit(int(sys.argv[2]), int(sys.argv[3]))
    json.dump(pages(sys.stdin.buffer.read(), int(sys.argv[1]), sys.argv[4]), sys.stdout)
