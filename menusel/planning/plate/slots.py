"""The parts of a plate that a package gives, with the dishes picked for each of its slots."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from menusel.language import dish_kinds
from menusel.planning.meals.attendance import stored_meal
from menusel.planning.model.menu import name_key
from menusel.planning.model.pricing import OfferedPackage, OfferedSlot
from menusel.planning.plate.parts import Part, kind_of, listed_parts
from menusel.planning.survey import Survey
from menusel.planning.wants.popularity import usual_popularity
from menusel.selection.instance import QUARTERS
from menusel.selection.recommend.picking import pick_dishes

# A dish's merit is in hundredths of a point of popularity for each guest who can eat it.
_A_POINT = 100
_A_GUESTS_CHOICE = 10 * _A_POINT


def package_parts(survey: Survey, meal: str, package: OfferedPackage) -> list[Part]:
    parts: list[Part] = []
    menu = survey.rows.menu
    for slot in _slots_at(survey, meal, package):
        picked = picks(survey, meal, slot)
        variants = tuple(k for k, item in enumerate(menu) if item.parent in picked)
        kind = dish_kinds.kind_of_heading(slot.name) or kind_of(menu, slot.positions)
        name = slot.name or kind.course
        if any(name_key(other.name) == name_key(name) for other in parts):
            name = f"{name} {len(parts) + 1}"
        part = Part(name, kind, picked + variants, source="package", slot=slot)
        parts.append(
            replace(part, helpings=QUARTERS * len(picked)) if part.is_one_of_each else part
        )
    return parts


def picks(survey: Survey, meal: str, slot: OfferedSlot) -> tuple[int, ...]:
    """The planner's own picks, and then the dishes that feed the most and are the most liked."""
    if slot.choose is None or slot.choose >= len(slot.positions):
        return slot.positions
    fixed = [k for k in _planners_picks(survey, meal) if k in slot.positions][: slot.choose]
    heads = heads_by_dishes(survey, meal, slot.positions)
    return best_of(survey, slot.positions, heads, slot.choose, fixed)


def best_of(
    survey: Survey,
    positions: Sequence[int],
    heads: Counter[frozenset[int]],
    count: int,
    fixed: Sequence[int] = (),
) -> tuple[int, ...]:
    """Among equals, a dish with no supplement comes first. With a budget, it does among all."""
    menu, liking = survey.rows.menu, usual_popularity(survey, positions)
    chosen = Counter(k for made in survey.choices.values() for dishes in made for k in dishes)
    merits = {}
    for k in positions:
        eaters = sum(some for dishes, some in heads.items() if k in dishes)
        merits[k] = round(_A_POINT * liking[k]) * eaters + _A_GUESTS_CHOICE * chosen[k]
        if menu[k].supplement.amount:
            merits[k] = merits[k] - 1 if survey.event.settings.budget is None else -1
    return pick_dishes(tuple(heads.items()), tuple(merits.items()), count, frozenset(fixed))


def heads_by_dishes(survey: Survey, meal: str, positions: Sequence[int]) -> Counter[frozenset[int]]:
    """The guests at a meal, by which of some dishes they can eat, as they come or as a variant."""
    menu, heads = survey.rows.menu, Counter[frozenset[int]]()
    for kind in survey.kinds:
        suited = {k if (parent := menu[k].parent) is None else parent for k in kind.can_eat}
        heads[frozenset(suited.intersection(positions))] += kind.heads_at(meal)
    return +heads


def _slots_at(survey: Survey, meal: str, package: OfferedPackage) -> Iterator[OfferedSlot]:
    """A list of things that are all included is a slot for each of its courses."""
    menu = survey.rows.menu
    for slot in package.slots:
        positions = tuple(k for k in slot.positions if meal in menu[k].meals)
        courses = listed_parts(menu, positions, meal)
        if slot.choose is None and (len(courses) > 1 or not slot.name):
            yield from (OfferedSlot(part.name, None, part.positions) for part in courses)
        elif positions:
            yield slot._replace(positions=positions)


def _planners_picks(survey: Survey, meal: str) -> list[int]:
    """Those that they made, and then the dishes of their own order, so that those never move."""
    event, menu = survey.event, survey.rows.menu
    lines = (*event.order, *(event.placed.order if event.placed else ()))
    by_key = {
        name_key(offer.key): k if item.parent is None else item.parent
        for k, item in enumerate(menu)
        for offer in item.offers
        if offer.in_package
    }
    made = map(survey.rows.position, stored_meal(event, meal).picks)
    ordered = (by_key.get(name_key(line.dish)) for line in lines if line.meal in ("", meal))
    return [k for k in dict.fromkeys((*made, *ordered)) if k is not None]
