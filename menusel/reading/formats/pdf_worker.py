"""A program that turns a PDF on its input into words and ruled tables, as JSON.

A few bytes of PDF can ask for any amount of time and memory, so this runs in a process of its own,
which can be stopped. It imports nothing of the package, and so starts quickly.
"""

import contextlib
import gc
import io
import json
import sys
from itertools import pairwise
from typing import Any

Box = tuple[float, float, float, float]
_MOST_DRAWING_BYTES = 2_000_000
"""More could not be read in the time allowed, and so is refused at once."""
_WHITE = (None, 1, (1,), (1, 1, 1), (0, 0, 0, 0))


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
    tables = [t for t in page.find_tables() if len(t.rows) > 1 and len(t.columns) > 1]
    words = [
        word
        for word in page.extract_words(x_tolerance_ratio=0.15, return_chars=True)
        if not any(_inside(word, table.bbox) for table in tables)
    ]
    found = {
        "words": [_word(word) for word in words],
        "tables": [(table.bbox[1], _rows(page, table, unread)) for table in tables],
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


def _inside(thing: dict[str, Any], box: Box) -> bool:
    x, y = (thing["x0"] + thing["x1"]) / 2, (thing["top"] + thing["bottom"]) / 2
    return bool(box[0] <= x < box[2] and box[1] <= y < box[3])


def _rows(page: Any, table: Any, unread: str) -> list[list[str]]:
    rows, shapes = [], [*page.images, *page.curves, *page.rects, *page.lines]
    fills = [r for r in page.rects if r["fill"] and r["non_stroking_color"] not in _WHITE]
    for row in table.rows:
        chars = [char for char in page.chars if _inside(char, row.bbox)]
        drawn = [shape for shape in shapes if _inside(shape, row.bbox)]
        usual = _fill(next(filter(None, row.cells)), fills)
        rows.append(
            [
                _text([char for char in chars if _inside(char, box)])
                or unread * (_has_drawing(box, drawn) or _fill(box, fills) not in (None, usual))
                if box
                else ""
                for box in row.cells
            ]
        )
    return rows


def _text(chars: list[dict[str, Any]]) -> str:
    from pdfplumber.utils.text import extract_text

    # A heading that is turned on its side comes out backwards if it is sorted by position.
    if not all(char["upright"] for char in chars):
        return "".join(char["text"] for char in chars).strip()
    return extract_text(chars).strip() if chars else ""


def _has_drawing(box: Box, shapes: list[dict[str, Any]]) -> bool:
    inner = (box[0] + 1.5, box[1] + 1.5, box[2] - 1.5, box[3] - 1.5)
    return any(
        _inside(shape, inner)
        and shape["width"] <= box[2] - box[0] + 2
        and (shape["object_type"] != "rect" or shape["width"] < 0.7 * (box[2] - box[0]))
        for shape in shapes
    )


def _fill(box: Box, fills: list[dict[str, Any]]) -> object:
    cell = dict(zip(("x0", "top", "x1", "bottom"), box, strict=True))
    under = (r for r in reversed(fills) if _inside(cell, (r["x0"], r["top"], r["x1"], r["bottom"])))
    return next((rect["non_stroking_color"] for rect in under), None)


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
