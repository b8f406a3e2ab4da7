"""How popular each dish of a course is taken to be, where the planner has not said."""

from collections.abc import Sequence
from dataclasses import dataclass

from menusel.diet.dishes.labels import labels_in_wording, read_label
from menusel.diet.records import Statement
from menusel.diet.vocabulary.terms import FLESH
from menusel.language.dish_kinds import MAIN, known_popularity
from menusel.language.word_lists import WORDS, words_of
from menusel.planning.kinds import Kind
from menusel.planning.plate.parts import Part
from menusel.planning.survey import Survey
from menusel.selection.instance import QUARTERS

USUAL, VEGETARIAN, VEGAN = 3.0, 2.0, 1.0

_LONG_MENU = 8
"""A course with no more dishes than this is taken whole, unless the event is small."""
_MOST_DISHES_FOR = {12: 4, 24: 5}
"""The dishes of one course that are enough for so many heads."""
_COMMON = 0.03
"""A dish for a smaller share of the guests than this is ordered for them alone."""
_MEATS_TO_EACH_OTHER = 2
_KOSHER = "kosher"
"""Such a meal is usually dear and sealed, and is not bought for guests who do not need it."""


@dataclass(frozen=True)
class Popularity:
    """By position on the menu. A long menu is `shortlisted`: the other dishes stand at 0."""

    values: dict[int, float]
    assumed: bool
    shortlisted: bool


def popularity_of(survey: Survey, part: Part, heads: int) -> Popularity:
    menu, values = survey.rows.menu, usual_popularity(survey, part.positions)
    dishes = [k for k in part.positions if menu[k].parent is None]
    given = [k for k in dishes if menu[k].popularity is not None]
    if part.is_one_of_each:
        return Popularity(dict.fromkeys(values, USUAL), assumed=False, shortlisted=False)
    if part.slot:
        # What has been picked for a package is served.
        values |= {k: values[k] or VEGAN for k in dishes}
        return Popularity(values, len(given) < len(dishes), shortlisted=False)
    general = [k for k in dishes if menu[k].orderable and not menu[k].audience]
    most = _variety(survey, part, heads, len(general))
    if shortlisted := len(general) > most and not given:
        kept = _shortlist(survey, {k: values[k] for k in general}, most)
        values |= {k: 0.0 for k in general if k not in kept}
    return Popularity(values, len(given) < len(dishes), shortlisted)


def usual_popularity(survey: Survey, positions: Sequence[int]) -> dict[int, float]:
    """What the planner gave, or else a figure from the dish's diet and name."""
    menu = survey.rows.menu
    dishes = [k for k in positions if menu[k].parent is None]
    vegetarian, vegan = (_suiting(survey, diet, dishes) for diet in ("vegetarian", "vegan"))
    values = {}
    for k in positions:
        item = menu[k]
        known = known_popularity(item.name, item.dish.description) if item.kind is MAIN else None
        if item.popularity is not None:
            values[k] = item.popularity
        elif _is_free_from_version(item.name, [menu[other].name for other in dishes if other != k]):
            values[k] = 0.0
        elif k in vegan and vegetarian - vegan:
            values[k] = VEGAN
        elif known is not None:
            values[k] = known
        else:
            values[k] = VEGETARIAN if k in vegetarian else USUAL
    return values


def _suiting(survey: Survey, diet: str, positions: Sequence[int]) -> set[int]:
    """A code that has yet to be explained is taken at its usual meaning. It clears nothing."""
    verdicts = survey.rules.verdicts(survey.rules.understand(Statement((diet,))))
    menu, codes = survey.rows.menu, WORDS[f"{diet}_codes"]
    return {
        k
        for k in positions
        if verdicts[k].suits == "yes"
        or (verdicts[k].suits == "unknown" and any(map(codes.is_all_of, menu[k].dish.labels)))
    }


def _is_free_from_version(name: str, others: Sequence[str]) -> bool:
    """Whether a name is that of a dish for some need, as "Gluten-free brownie" is."""
    labels = [read_label(label) for label in labels_in_wording(name)]
    words = words_of(name)
    if any(label.free for label in labels) or words[1:2] == ("free",):
        return not all(labels_in_wording(x) or "free" in words_of(x) for x in others)
    return bool(labels) and any(words_of(other) in (words[1:], words[:-1]) for other in others)


def _variety(survey: Survey, part: Part, heads: int, dishes: int) -> int:
    """How many different dishes to order."""
    if not survey.event.settings.suggest_plate:
        return MAIN.variety if dishes > _LONG_MENU else dishes
    helpings = min(-(-part.helpings // QUARTERS), part.kind.variety)
    few = [most + helpings - 1 for size, most in _MOST_DISHES_FOR.items() if heads <= size]
    if part.kind is MAIN and not few and dishes <= _LONG_MENU:
        return dishes
    usual = min([part.kind.variety, *few])
    if not part.by_the_piece:
        usual = max(usual, -(-part.helpings // QUARTERS))
    # One dish more than is usual is not worth leaving out.
    return dishes if dishes == usual + 1 else usual


def _shortlist(survey: Survey, liking: dict[int, float], count: int) -> list[int]:
    """What must be ordered, the favourites, enough to suit most guests, and then other kinds."""
    menu, common = survey.rows.menu, max(1.0, _COMMON * survey.heads)
    flesh = {k: FLESH.intersection(survey.rules.dishes[k].has) for k in liking}
    meatless = _suiting(survey, "vegetarian", list(liking))
    kosher = sum(x.heads for x in survey.kinds if _KOSHER in x.understanding.needs.tags)
    sealed = {k for k in liking if _KOSHER in survey.rules.dishes[k].diets and kosher < common}
    wanted = [k for k in liking if liking[k] and k not in sealed] or list(liking)
    kept = [k for k in liking if any(offer.limits.at_least for offer in menu[k].offers)]

    def suits(k: int, kinds: Sequence[Kind]) -> int:
        return sum(kind.heads for kind in kinds if k in kind.can_eat)

    def rank(k: int) -> tuple[int, float, int]:
        alike = sum(flesh[other] == flesh[k] for other in kept) if flesh[k] else 0
        return alike // 2, alike / 2 - liking[k], -suits(k, survey.kinds)

    def add_next() -> None:
        """Two dishes of meat or fish go with each that has none."""
        left = [k for k in wanted if k not in kept]
        without = len(meatless.intersection(kept))
        is_due = len(kept) - without > _MEATS_TO_EACH_OTHER * without
        kept.append(min([k for k in left if (k in meatless) == is_due] or left, key=rank))

    while len(kept) < min(2, count, len(wanted)):
        add_next()
    while len(kept) < count:
        waiting = [kind for kind in survey.kinds if kind.can_eat.isdisjoint(kept)]
        helps = {k: suits(k, waiting) for k in wanted if k not in kept}
        if not helps:
            break
        if helpful := [k for k in helps if helps[k] >= max(common, max(helps.values()) / 2)]:
            kept.append(max(helpful, key=lambda k: (liking[k], helps[k])))
        else:
            add_next()
    return kept
