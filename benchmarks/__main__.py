"""Prints the benchmark's tables as Markdown."""

import argparse
import os
import platform
import time
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from pkgutil import resolve_name

from benchmarks import solving

SECTIONS = {
    "orders": "solving:families",
    "recommended": "recommending:recommending",
    "meals": "meals:meals",
    "baseline": "solving:baseline",
    "limit": "solving:time_limits",
    "cheapest": "cheapest:cheapest",
    "plates": "plates:orders",
    "curve": "plates:curves",
    "tasks": "tasks:tasks",
    "documents": "documents:documents",
    "editing": "editing:edits",
    "replies": "replies:latency",
}
"""Each is imported only when it is run, so that the solver's sections need no browser."""


def show(name: str, rows: Iterable[solving.Row]) -> None:
    """The first row is the table's head. A row of one cell is a note below the table."""
    started = time.perf_counter()
    print(f"\n## {name}\n")
    for k, row in enumerate(rows):
        line = f"| {' | '.join(row)} |" if len(row) > 1 else f"\n{row[0]}"
        print(line + f"\n|{'---|' * len(row)}" * (k == 0), flush=True)
    seconds = time.perf_counter() - started
    print(f"\nThis took {seconds:.0f} s. Peak memory so far: {solving.peak_megabytes():.0f} MB.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only", choices=SECTIONS, nargs="*", default=SECTIONS, help="the sections to run"
    )
    parser.add_argument(
        "--cases", type=Path, help="a folder of folders with guests.csv and dishes.csv"
    )
    options = parser.parse_args()
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, HiGHS {version('highspy')}")
    for name in options.only:
        show(name, resolve_name(f"benchmarks.{SECTIONS[name]}")())
    if options.cases:
        show("cases", solving.folder(options.cases))


main()
