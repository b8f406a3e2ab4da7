"""Who is counted on to come, where a guarantee is given and some are expected to stay away."""

from functools import lru_cache

from menusel.planning.model.rows import Party
from menusel.planning.survey import Survey
from menusel.selection.instance import QUARTERS, ceil_div


@lru_cache(64)
def not_counted(survey: Survey, meal: str) -> dict[Party, int]:
    """Heads that no food is ordered for, from the end of the list.

    Only guests who are wholly alike can stand in for each other. So anyone with a need, a choice
    or a portion of their own is counted, and of the rest the top of the range.
    """
    settings = survey.event.settings
    alike = interchangeable(survey, meal) if not settings.turnout_only_if_open else []
    heads = sum(party.heads for party in alike)
    spare, absent = heads - ceil_div(max(settings.turnout) * heads, 100), {}
    for party in reversed(alike):
        if spare:
            absent[party] = min(spare, party.heads)
            spare -= absent[party]
    return absent


def interchangeable(survey: Survey, meal: str) -> list[Party]:
    return [
        party
        for party, kind in survey.guests
        if not kind.has_needs
        and not (kind.audience or kind.singled_out or any(survey.choices.get(party.row, ())))
        and party.portion == QUARTERS
        and party.row is not None
        and meal in party.meals
    ]
