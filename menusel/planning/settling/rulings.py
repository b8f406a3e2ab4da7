"""The rulings that the planner should look at again."""

from menusel.planning.facts.in_force import Overrule
from menusel.planning.model.provenance import UNKNOWN
from menusel.planning.survey import Survey


def lapsed_bans(found: Survey) -> list[Overrule]:
    """Rulings against a dish that apply to nobody now, so that it may be served after all."""
    bans = (o for o in found.overrules if not (o.suits or _is_from_the_grid(o)))
    return [ban for ban in bans if not found.in_force(ban)]


def _is_from_the_grid(overrule: Overrule) -> bool:
    """Such a ruling only settled what was not known, which is not served without it either."""
    return overrule.fact.value == (UNKNOWN,)
