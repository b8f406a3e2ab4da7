"""How popular each dish of a course is taken to be, where the planner has not said."""

from collections.abc import Sequence
from dataclasses import dataclass

from menusel.diet.records import Statement
from menusel.diet.vocabulary.terms import FOODS, MEATS
from menusel.planning.survey import Kind, Survey

USUAL = 3.0
VEGETARIAN_BESIDE_MEAT = 2.0
LONG_MENU = 8
SHORTLIST = 6

_FOR_SPECIAL_DIETS = 3
_COMMON = 0.03
"""A dish for a smaller share of the guests than this is ordered for them alone."""
_KOSHER = "kosher"
"""Such a meal is usually dear and sealed, and is not bought for guests who do not need it."""
_FLESH = MEATS | FOODS["seafood"].parts


@dataclass(frozen=True)
class Popularity:
    """By position on the menu. A long menu is `shortlisted`: the other dishes stand at 0."""

    values: dict[int, float]
    assumed: bool
    shortlisted: bool


def popularity_of(survey: Survey, positions: Sequence[int]) -> Popularity:
    menu, rules = survey.rows.menu, survey.rules
    verdicts = rules.verdicts(rules.understand(Statement(("vegetarian",))))
    adults = [k for k in positions if menu[k].orderable and not menu[k].for_children]
    flesh = {k: _FLESH.intersection(rules.dishes[k].has) for k in adults}
    lower = {k for k in adults if verdicts[k].suits == "yes"} if any(flesh.values()) else set()
    values = {k: VEGETARIAN_BESIDE_MEAT if k in lower else USUAL for k in positions}
    given = {k: said for k in positions if (said := menu[k].popularity) is not None}
    if shortlisted := len(adults) > LONG_MENU and not given:
        kept = _varied(survey, flesh)
        values |= {k: 0.0 for k in adults if k not in kept}
    return Popularity(values | given, len(given) < len(positions), shortlisted)


def _varied(survey: Survey, flesh: dict[int, frozenset[str]]) -> list[int]:
    """What must be ordered, a few dishes that between them suit most guests, then other kinds."""
    menu, common = survey.rows.menu, max(1.0, _COMMON * survey.heads)
    kept = [k for k in flesh if any(offer.limits.at_least for offer in menu[k].offers)]
    keep_kosher = sum(x.heads for x in survey.kinds if _KOSHER in x.understanding.needs.tags)
    apart = {k for k in flesh if _KOSHER in survey.rules.dishes[k].diets and keep_kosher < common}

    def suits(k: int, kinds: Sequence[Kind]) -> int:
        return sum(kind.heads for kind in kinds if k in kind.can_eat)

    for _ in range(_FOR_SPECIAL_DIETS):
        waiting = [kind for kind in survey.kinds if kind.can_eat.isdisjoint(kept)]
        helps = {k: suits(k, waiting) for k in flesh if k not in apart}
        if max(helps.values(), default=0) >= common:
            kept.append(max(helps, key=helps.__getitem__))

    def sameness(k: int) -> tuple[bool, int, int]:
        """Vegetarians get a second dish before anyone gets another meat."""
        alike = sum(flesh[other] == flesh[k] for other in kept)
        return (
            (k in apart, alike, 0)
            if flesh[k]
            else (k in apart, alike // 2, -suits(k, survey.kinds))
        )

    while len(kept) < SHORTLIST:
        kept.append(min((k for k in flesh if k not in kept), key=sameness))
    return kept
