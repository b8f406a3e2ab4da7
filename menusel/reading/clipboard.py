"""A pasted menu, read from the HTML that was copied with it wherever that says more."""

from collections.abc import Sequence
from typing import NamedTuple

from menusel.planning.model.event import Dish
from menusel.planning.model.provenance import FileReading
from menusel.reading.dishes.reading import DISHES
from menusel.reading.draft import Draft, pasted
from menusel.reading.formats.limits import MEGABYTE
from menusel.reading.preview import Preview, Source

MOST_HTML = 5 * MEGABYTE
"""In characters. A browser writes about a thousand for each element that is copied."""

_AS_A_PAGE = '<!DOCTYPE html><meta charset="utf-8"><body>'
_FROM_A_SPREADSHEET = (
    "urn:schemas-microsoft-com:office:excel",
    "excel.sheet",
    "google-sheets-html-origin",
    "data-sheets-",
    "sdnum=",
    "sdval=",
)


class Copied(NamedTuple):
    """What the clipboard held at the last paste."""

    text: str = ""
    html: str = ""


def pasted_menu(text: str, copied: Copied, readings: Sequence[FileReading] = ()) -> Draft:
    """A draft of the `text` in the box. The copied HTML is used only if the text is unchanged."""
    plain = Draft(DISHES, pasted(text), readings)
    if not 0 < len(copied.html) <= MOST_HTML or text.splitlines() != copied.text.splitlines():
        return plain
    data = (_AS_A_PAGE + copied.html).encode(errors="replace")
    page = Draft(DISHES, Source(data, "The pasted page"), readings)
    if not isinstance(page.result, Preview):
        return plain
    if not isinstance(plain.result, Preview) or not plain.result.rows:
        return page
    reads_as_well = plain.result.is_table or len(plain.result.rows) >= len(page.result.rows)
    if reads_as_well and (_is_from_a_spreadsheet(copied.html) or _has_no_looks(page.result)):
        return plain
    return page


def _is_from_a_spreadsheet(html: str) -> bool:
    lower = html.lower()
    return any(sign in lower for sign in _FROM_A_SPREADSHEET)


def _has_no_looks(page: Preview[Dish]) -> bool:
    """Whether all the text is alike and none is struck out, as a plain-text editor copies it."""
    runs = [run for line in page.document.lines for run in line.runs] if page.document else []
    styles = {run.style for run in runs if run.text.strip()}
    return len(styles) <= 1 and not any(run.struck for run in runs)
