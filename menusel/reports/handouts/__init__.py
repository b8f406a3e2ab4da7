"""What the caterer and the staff are given, as files."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from menusel.planning.event import Service
from menusel.planning.plan import Plan
from menusel.reports.handouts import pages, spreadsheets
from menusel.reports.handouts.contents import Contents

MEDIA_TYPES = {
    "html": "text/html",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@dataclass(frozen=True)
class Handout:
    """`files` makes each form of it, by file name."""

    title: str
    about: str
    files: Mapping[str, Callable[[], bytes]]


def handouts(plan: Plan, service: Service) -> list[Handout]:
    """Raises InputError if some course has no order for this service."""
    contents = Contents(plan, service)
    found = [
        Handout(
            "Caterer's order",
            "Dishes, units, servings and cost, with counts by need. It names no guest.",
            {
                "caterer-order.html": partial(pages.caterer_order, contents),
                "caterer-order.csv": lambda: spreadsheets.as_csv(contents, contents.order),
                "caterer-needs.csv": lambda: spreadsheets.as_csv(contents, contents.needs),
            },
        ),
        Handout(
            "Service list",
            "Who gets what, by table, with allergies first, and who needs a separate meal.",
            {
                "service-list.html": partial(pages.service_list, contents),
                "service-list.csv": lambda: spreadsheets.as_csv(contents, contents.guests),
            },
        ),
        Handout(
            "Labels and name cards",
            "A label for each dish with its diets and allergens, and a card for each plate set "
            "aside.",
            {"labels.html": partial(pages.labels, contents)},
        ),
    ]
    workbook = {"handouts.xlsx": partial(spreadsheets.as_workbook, contents)}
    return [*found, Handout("Excel workbook", "All of the above, a sheet each.", workbook)]


def file_name(event_name: str, ending: str) -> str:
    """A name that is safe on any system, and keeps the letters of any script."""
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in event_name)
    return f"{re.sub(' +', '-', kept[:50].strip()) or 'event'}-{ending}"
