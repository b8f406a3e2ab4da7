"""Everything else that has a target: reading files, the curve, the simulation and an edit."""

import csv
import io
import time
from collections.abc import Callable, Iterator
from functools import partial
from random import Random

import xlsxwriter

from benchmarks import instances
from benchmarks.solving import SEEDS, Row
from menusel.diet.answers.reading import read_answer
from menusel.planning.curve import plate_curve
from menusel.planning.model.event import Event
from menusel.planning.plan import make_plan
from menusel.planning.survey import survey
from menusel.reading.assets import examples
from menusel.reading.guests.reading import GUESTS
from menusel.reading.preview import Source
from menusel.selection.solve import solve
from menusel.selection.verify.chance import simulate
from menusel.selection.verify.consumption import after_plates

_DIETS = ["", "", "", "", "None", "No restrictions", "Vegetarian", "vegan", "Halal", "gluten free"]
_FOODS = "nuts eggs dairy pork fish sesame soy shellfish beef celery mustard lamb".split()


def guest_rows(count: int) -> list[list[str]]:
    """A form's export, in which one guest in ten has written a sentence of their own."""
    r = Random(1)

    def diet() -> str:
        own = f"I can't eat {', '.join(r.sample(_FOODS, 2))} or {r.choice(_FOODS)}"
        return own if r.random() < 0.1 else r.choice(_DIETS)

    header = ["Name", "Email", "RSVP", "Dietary requirements", "Allergies", "Table"]
    allergies = [""] * 30 + _FOODS[:2]
    return [header] + [
        [f"Person {k}", f"p{k}@example.org", "Attending", diet(), r.choice(allergies), str(k // 10)]
        for k in range(count)
    ]


def as_csv(rows: list[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def _as_workbook(rows: list[list[str]]) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for k, row in enumerate(rows):
            sheet.write_row(k, 0, row)
    return output.getvalue()


def _seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def _read(data: bytes) -> None:
    read_answer.cache_clear()
    survey(Event(guests=tuple(GUESTS.read(Source(data, "guests")).rows)))


def tasks() -> Iterator[Row]:
    yield "Task", "Seconds"
    for count in (10_000, 100_000):
        for name, write in (("CSV", as_csv), ("XLSX", _as_workbook)):
            seconds = _seconds(partial(_read, write(guest_rows(count))))
            yield f"Read {count:,} rows of {name}, with their answers", f"{seconds:.2f}"
    wedding = make_plan(next(e for e in examples() if e.folder == "wedding").event())
    yield (
        "Curve for the example wedding, three courses",
        f"{_seconds(lambda: list(map(plate_curve, wedding.fed))):.2f}",
    )
    queues = []
    for seed in SEEDS:
        case = instances.crowd(seed, 150, 25)
        plated = solve(case, "optimistic", ties="spread")
        queues.append(_seconds(partial(simulate, after_plates(case, plated.order or ()))))
    yield f"2,000 random queues for 150 × 25, slowest of {len(SEEDS)}", f"{max(queues):.2f}"
