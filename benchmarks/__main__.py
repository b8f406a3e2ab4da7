"""Prints the benchmark's tables as Markdown."""

import argparse
import os
import platform
from collections.abc import Callable, Iterator
from functools import partial
from importlib.metadata import version
from pathlib import Path

from benchmarks import editing, solving, tasks

SECTIONS: dict[str, Callable[[], Iterator[solving.Row]]] = {
    "orders": solving.families,
    "baseline": solving.baseline,
    "limit": solving.time_limits,
    "tasks": tasks.tasks,
    "editing": editing.edits,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=SECTIONS, nargs="*", default=SECTIONS)
    parser.add_argument(
        "--cases", type=Path, help="a folder of folders with guests.csv and dishes.csv"
    )
    options = parser.parse_args()
    sections = {name: SECTIONS[name] for name in options.only}
    if options.cases:
        sections["cases"] = partial(solving.folder, options.cases)
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, HiGHS {version('highspy')}")
    for name, rows in sections.items():
        print(f"\n## {name}\n")
        for k, row in enumerate(rows()):
            print(f"| {' | '.join(row)} |" + f"\n|{'---|' * len(row)}" * (k == 0), flush=True)
        print(f"\nPeak memory so far: {solving.peak_megabytes():.0f} MB")


main()
