"""Plans and checks from files, for programs and for the command line."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Literal

from menusel.diet import questions
from menusel.files.loading import File, Loader
from menusel.planning import edits
from menusel.planning.check import Check, check_order
from menusel.planning.errors import InputError, TableError
from menusel.planning.event import Event
from menusel.planning.plan import Plan, make_plan, with_plates
from menusel.reports.data import check_data, plan_data

_RULES: dict[str, tuple[str, Any]] = {
    "allergen_list": ("eu or us", lambda value: value in ("eu", "us")),
    "minimise": ("servings or cost", lambda value: value in ("servings", "cost")),
    "ties": ("spread, cheapest or fewest", lambda value: value in ("spread", "cheapest", "fewest")),
    "time_limit": ("a number of seconds above 0", lambda value: 0 < value < math.inf),
    "max_dishes": ("a whole number from 1", lambda value: isinstance(value, int) and value >= 1),
    "set_aside": ("a whole number from 0", lambda value: isinstance(value, int) and value >= 0),
}


def plan(
    guests: File,
    dishes: File | None = None,
    *,
    allergen_list: Literal["eu", "us"] | None = None,
    time_limit: float | None = None,
    method: str | None = None,
    minimise: Literal["servings", "cost"] | None = None,
    ties: Literal["spread", "cheapest", "fewest"] | None = None,
    max_dishes: int | None = None,
    set_aside: int | None = None,
    columns: Mapping[str, str] | None = None,
    sheets: Mapping[str, Sequence[str]] | None = None,
) -> dict[str, Any]:
    """The smallest orders, as `menusel plan --json` gives them. Raises InputError on bad input.

    `guests` may be an event file, with no `dishes`. An option left out keeps the event's setting.
    """
    loader = Loader(columns or {}, sheets or {})
    options = {
        "allergen_list": allergen_list,
        "time_limit": time_limit,
        "method": method,
        "minimise": minimise,
        "ties": ties,
        "max_dishes": max_dishes,
        "set_aside": set_aside,
    }
    return plan_data(plan_files(loader, guests, dishes, options)) | {"notes": loader.notes}


def check(
    guests: File,
    dishes: File | None = None,
    order: File | None = None,
    *,
    allergen_list: Literal["eu", "us"] | None = None,
    time_limit: float | None = None,
    columns: Mapping[str, str] | None = None,
    sheets: Mapping[str, Sequence[str]] | None = None,
) -> dict[str, Any]:
    """How an order fares, as `menusel check --json` gives it. Raises InputError on bad input.

    `guests` may be an event file, with no `dishes`. With no `order`, the event's own is checked.
    """
    loader = Loader(columns or {}, sheets or {})
    options = {"allergen_list": allergen_list, "time_limit": time_limit}
    return check_data(check_files(loader, guests, dishes, order, options)) | {"notes": loader.notes}


def plan_files(
    loader: Loader, guests: File, dishes: File | None, options: Mapping[str, Any]
) -> Plan:
    with _faults_located(loader):
        return with_plates(make_plan(_with_options(loader.event(guests, dishes), options)))


def check_files(
    loader: Loader,
    guests: File,
    dishes: File | None,
    order: File | None,
    options: Mapping[str, Any],
) -> Check:
    event = _with_options(loader.event(guests, dishes, order), options)
    if not event.order:
        raise InputError(
            "There is no order to check. Give a file with the columns dish and quantity."
        )
    with _faults_located(loader):
        return check_order(event)


@contextmanager
def _faults_located(loader: Loader) -> Iterator[None]:
    try:
        yield
    except TableError as error:
        raise loader.located(error) from None


def _with_options(event: Event, options: Mapping[str, Any]) -> Event:
    given = {name: value for name, value in options.items() if value is not None}
    for name, (wanted, fits) in _RULES.items():
        if name in given and not fits(given[name]):
            raise InputError(
                f"The option {name.replace('_', '-')} is {given[name]}. It must be {wanted}."
            )
    if allergen_list := given.pop("allergen_list", None):
        event = edits.with_answers(
            event, [questions.answer(questions.ALLERGEN_LIST, [allergen_list])]
        )
    return edits.with_settings(event, **given)
