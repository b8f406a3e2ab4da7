"""Plans and checks from tables, for programs and for the command line."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Literal

from menusel.options import Pairs, Serves, options_in, with_options
from menusel.planning.check import Check, check_order
from menusel.planning.model.errors import InputError, TableError
from menusel.planning.plan import Plan, make_plan, with_plates
from menusel.reading.loading import Given, Loader
from menusel.reports.data import check_data, plan_data


def plan(
    guests: Given,
    dishes: Given | None = None,
    *,
    allergen_list: Literal["eu", "us"] | None = None,
    time_limit: float | None = None,
    method: str | None = None,
    minimise: Literal["servings", "cost"] | None = None,
    ties: Literal["spread", "cheapest", "fewest"] | None = None,
    max_dishes: int | None = None,
    set_aside: int | None = None,
    serving: Literal["plated", "first", "open"] | None = None,
    spare: float | None = None,
    budget: float | None = None,
    confidence: float | None = None,
    turnout: str | int | tuple[int, int] | None = None,
    plate: Pairs | None = None,
    package: str | None = None,
    charge: Pairs | None = None,
    separate_meal_price: float | str | None = None,
    serves: Serves | None = None,
    include_undecided: bool | None = None,
    vegetarian_is_halal: bool | None = None,
    columns: Mapping[str, str] | None = None,
    sheets: Mapping[str, Sequence[str]] | None = None,
    encoding: str | None = None,
    lines: Mapping[str, str] | None = None,
) -> dict[str, Any]:
    """The orders, as `menusel plan --json` gives them. Raises InputError on bad input.

    A table is a file's path, a DataFrame or a list of dicts. `guests` may be an event file, with no
    `dishes`. An option left out keeps the event's setting.
    """
    options = options_in(locals())
    loader = Loader(columns or {}, sheets or {}, encoding, tuple((lines or {}).items()))
    return plan_data(plan_files(loader, guests, dishes, options)) | {"notes": loader.notes}


def check(
    guests: Given,
    dishes: Given | None = None,
    order: Given | None = None,
    *,
    allergen_list: Literal["eu", "us"] | None = None,
    time_limit: float | None = None,
    plate: Pairs | None = None,
    package: str | None = None,
    serves: Serves | None = None,
    include_undecided: bool | None = None,
    vegetarian_is_halal: bool | None = None,
    columns: Mapping[str, str] | None = None,
    sheets: Mapping[str, Sequence[str]] | None = None,
    encoding: str | None = None,
    lines: Mapping[str, str] | None = None,
) -> dict[str, Any]:
    """How an order fares, as `menusel check --json` gives it. Raises InputError on bad input.

    The tables are as for `plan`. With no `order`, the event's own is checked.
    """
    options = options_in(locals())
    loader = Loader(columns or {}, sheets or {}, encoding, tuple((lines or {}).items()))
    return check_data(check_files(loader, guests, dishes, order, options)) | {"notes": loader.notes}


def plan_files(
    loader: Loader, guests: Given, dishes: Given | None, options: Mapping[str, Any]
) -> Plan:
    with _faults_located(loader):
        return with_plates(make_plan(with_options(loader.event(guests, dishes), options)))


def check_files(
    loader: Loader,
    guests: Given,
    dishes: Given | None,
    order: Given | None,
    options: Mapping[str, Any],
) -> Check:
    event = with_options(loader.event(guests, dishes, order), options)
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
