"""The pages of a PDF or of a photo, as pictures for the preview."""

import base64
from functools import lru_cache

from menusel.planning.model.errors import InputError
from menusel.reading.formats import child_process
from menusel.reading.formats.limits import MEGABYTE
from menusel.reading.formats.pdf import is_pdf

WIDTH = 1100
"""In pixels."""
LIMITS = child_process.Limits(seconds=6, seconds_a_page=0, memory=700 * MEGABYTE)


def page_picture(data: bytes, page: int) -> bytes:
    """One page as a JPEG, turned as the boxes of its document's runs are."""
    if not (picture := _drawn(data, page)):
        raise InputError(f"Page {page + 1} cannot be shown.")
    return picture


@lru_cache(8)
def _drawn(data: bytes, page: int) -> bytes:
    """Empty if it cannot be drawn, so that a failure is remembered too."""
    arguments = [WIDTH, page] if is_pdf(data) else [WIDTH]
    try:
        printed = child_process.run(
            "menusel.reading.formats.picture_worker", arguments, data, LIMITS
        )
    except (child_process.OverLimitError, child_process.CrashError):
        return b""
    return base64.b64decode(b"".join(printed))
