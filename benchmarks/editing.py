"""How long an edit takes to show, in Chromium, with 1,000 guests in as many rows."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from msgspec.structs import replace
from playwright.sync_api import sync_playwright

from benchmarks.solving import Row
from benchmarks.tasks import as_csv, guest_rows
from menusel.reading.assets import examples
from menusel.reading.guests.reading import GUESTS
from menusel.reading.preview import Source
from menusel.storage.store import Store
from tests.browser.driver import COUNT, Planner, Server, launch_chromium

_EDITS = 10


def edits() -> Iterator[Row]:
    yield "From Enter to the new head count", "Median s", "Slowest s"
    guests = tuple(GUESTS.read(Source(as_csv(guest_rows(1000)), "guests")).rows)
    event = replace(next(e for e in examples() if e.folder == "wedding").event(), guests=guests)
    times = []
    with (
        tempfile.TemporaryDirectory() as data,
        Server(data) as server,
        sync_playwright() as browser,
    ):
        planner = Planner(launch_chromium(browser).new_context(), server.url)
        planner.visit(f"guests?event={Store(Path(data)).create(event).id}")
        for count in range(2, 2 + _EDITS):
            planner.type_cell("guests", 0, COUNT, str(count), wait=False)
            started = time.perf_counter()
            planner.page.wait_for_function(
                f"document.body.innerText.includes('{999 + count:,} guests')"
            )
            times.append(time.perf_counter() - started)
            planner.settle()
    yield f"{_EDITS} edits on the Guests page", f"{median(times):.2f}", f"{max(times):.2f}"
