"""The planner's own order: as they have set it, or as it was placed."""

from menusel.planning.own_order.order_status import standing
from menusel.planning.serving.served import ServedOrder
from menusel.planning.survey import Survey


def own_order(survey: Survey) -> ServedOrder | None:
    """The placed order with its guests' dishes kept, or else the planner's own.

    Raises TableError if a line of an order that is not placed cannot be read.
    """
    found = standing(survey)
    return None if found is None else found.now.served
