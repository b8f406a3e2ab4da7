"""The ways to buy a meal side by side: each package, and dishes on their own."""

from functools import lru_cache
from typing import NamedTuple

from menusel.planning.bill import separate_heads
from menusel.planning.editing.preferences import with_package
from menusel.planning.plate.layout import plate_at, ways_to_buy
from menusel.planning.recommendation import recommend_for
from menusel.planning.survey import Survey, survey


class Alternative(NamedTuple):
    """`package` is empty for dishes on their own. `total` is that of the whole event's bill."""

    package: str
    total: int | None
    separate_meals: int
    is_planned: bool


@lru_cache(32)
def alternatives(found: Survey, meal: str) -> list[Alternative]:
    """None unless there are several."""
    choices, planned = ways_to_buy(found, meal), plate_at(found, meal).package
    compared = []
    for package in choices if len(choices) > 1 else ():
        name, is_planned = package.name if package else "", package == planned
        other = recommend_for(
            found if is_planned else survey(with_package(found.event, meal, name))
        )
        apart = separate_heads(x.course for x in other.order.courses if x.course.meal == meal)
        total = None if other.missing else other.order.cost
        compared.append(Alternative(name, total, apart, is_planned))
    return compared
