"""The plate at one meal: as it is listed or suggested, or as a package has it, and then amended."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from statistics import median

from menusel.language.dish_kinds import MAIN
from menusel.planning.meals.attendance import meal_named, stored_meal
from menusel.planning.model.event import Way
from menusel.planning.model.menu import name_key
from menusel.planning.model.pricing import OfferedPackage
from menusel.planning.model.terms import PlateEntry
from menusel.planning.plate import parts as plate_parts
from menusel.planning.plate.parts import Part, Source
from menusel.planning.plate.slots import best_of, heads_by_dishes, package_parts
from menusel.planning.survey import Survey
from menusel.selection.instance import QUARTERS


@dataclass(frozen=True)
class MealPlate:
    """A part with no helpings is left out, and can be put back."""

    meal: str
    package: OfferedPackage | None
    parts: tuple[Part, ...]


def way_of(survey: Survey, meal: str) -> Way:
    """As the planner said, and otherwise plated if guests have chosen dishes for this meal."""
    chosen = any(meal in survey.rows.menu[k].meals for k in survey.chosen_dishes)
    said = meal_named(survey.event, meal).serving or survey.event.settings.serving
    return said or ("plated" if chosen else "first")


@lru_cache(256)
def plate_at(survey: Survey, meal: str) -> MealPlate:
    """With the package that the planner chose, or else the one that feeds the most for least."""
    choices, said = ways_to_buy(survey, meal), stored_meal(survey.event, meal).package
    for package in choices if said is not None else ():
        if name_key(package.name if package else "") == name_key(said or ""):
            return _plate(survey, meal, package)
    plates = [_plate(survey, meal, package) for package in choices]
    return plates[0] if len(plates) == 1 else min(plates, key=lambda x: _demerits(survey, x))


def ways_to_buy(survey: Survey, meal: str) -> list[OfferedPackage | None]:
    """The packages at a meal, and None if dishes on their own make a meal too."""
    menu = survey.rows.menu
    packages = [
        package
        for package in survey.rows.dishes.packages
        if any(meal in menu[k].meals for k in package.positions)
    ]
    alone = (menu[k] for k in _sold_alone(survey, meal))
    has_mains = any(item.kind is MAIN and not item.audience for item in alone)
    return [*packages, None] if has_mains or not packages else [*packages]


def _sold_alone(survey: Survey, meal: str) -> list[int]:
    return [
        k
        for k, item in enumerate(survey.rows.menu)
        if meal in item.meals and not all(offer.in_package for offer in item.offers)
    ]


def _plate(survey: Survey, meal: str, package: OfferedPackage | None) -> MealPlate:
    event, menu = survey.event, survey.rows.menu
    inside = package_parts(survey, meal, package) if package else []
    taken = package.positions if package else frozenset()
    alone = (k for k in _sold_alone(survey, meal) if taken.isdisjoint((k, menu[k].parent)))
    parts = _beside_package(survey, inside, plate_parts.listed_parts(menu, alone, meal))
    if event.settings.suggest_plate or package:
        parts = _suggested(survey, meal, parts)
    entries: list[tuple[PlateEntry, Source]] = [(entry, "menu") for entry in event.terms.advice]
    entries += [(entry, "planner") for entry in sorted(event.plate, key=lambda e: bool(e.meal))]
    for entry, source in entries:
        if name_key(entry.meal) in ("", name_key(meal)):
            named = plate_parts.parts_named(entry.course, parts, menu)
            if source == "menu":
                named = [part for part in named if part.helpings and not part.slot]
            parts = [plate_parts.with_entry(p, entry, source) if p in named else p for p in parts]
    return MealPlate(meal, package, tuple(_within_variety(survey, meal, part) for part in parts))


def _beside_package(survey: Survey, inside: list[Part], outside: Iterable[Part]) -> list[Part]:
    """What the package covers is left out, but for the dishes of children and suppliers."""
    menu, parts, covered = survey.rows.menu, list(inside), {part.kind for part in inside}
    for part in outside:
        if not (part.kind in covered or (part.kind.beside and MAIN in covered)):
            parts.append(part)
            continue
        home = next((k for k, slot in enumerate(inside) if slot.kind is part.kind), None)
        own = tuple(k for k in part.positions if menu[k].audience and home is not None)
        if home is not None:
            parts[home] = replace(parts[home], positions=parts[home].positions + own)
        if extras := tuple(k for k in part.positions if k not in own):
            is_taken = any(name_key(slot.name) == name_key(part.name) for slot in inside)
            name = f"Extra {part.name.lower()}" if is_taken else part.name
            parts.append(Part(name, part.kind, extras, 0, optional=True, source="package"))
    return parts


def _suggested(survey: Survey, meal: str, parts: list[Part]) -> list[Part]:
    placed = dict(survey.event.placed.ways) if survey.event.placed else {}
    plated = (placed.get(meal) or way_of(survey, meal)) == "plated"
    leading, found = plate_parts.leading_kind(parts), []
    for part in parts:
        if part.helpings:
            part = replace(
                part, optional=plate_parts.is_optional(part.kind, leading, plated=plated)
            )
        if part.helpings and not part.slot:
            part = plate_parts.with_usual_helpings(
                part, survey.rows.menu, leads=part.kind is leading
            )
        found.append(part)
    return found


def _within_variety(survey: Survey, meal: str, part: Part) -> Part:
    """Where few dishes are allowed, an optional course has those that leave the fewest without."""
    most, menu = survey.event.settings.max_dishes, survey.rows.menu
    if not part.optional or part.slot or most is None or len(part.positions) <= most:
        return part
    own = {name_key(line.dish) for line in survey.event.order}
    ordered = [k for k in part.positions if any(name_key(o.key) in own for o in menu[k].offers)]
    dishes = [k for k in part.positions if menu[k].parent is None and menu[k].orderable]
    best = best_of(survey, dishes, heads_by_dishes(survey, meal, dishes), most) if dishes else ()
    return replace(part, positions=tuple(sorted({*best, *ordered})) or part.positions)


def _demerits(survey: Survey, plate: MealPlate) -> tuple[int, bool, int, float]:
    """Lines of the planner's order that it lacks, whether it has no main, the unfed, the cost."""
    menu, meal, parts = survey.rows.menu, plate.meal, [p for p in plate.parts if p.helpings]
    keys = {
        name_key(offer.key)
        for part in plate.parts
        for k in part.positions
        for offer in menu[k].offers
        if offer.in_package == bool(part.slot)
    }
    lacking = sum(name_key(line.dish) not in keys for line in survey.event.order)
    unfed = sum(
        kind.heads_at(meal)
        for kind in survey.kinds
        if any(kind.can_eat.isdisjoint(part.positions) for part in parts if not part.optional)
    )
    heads, cost = sum(kind.heads_at(meal) for kind in survey.kinds), 0.0
    if plate.package:
        cost = (plate.package.price or 0) * max(heads, plate.package.minimum)
    for part in (part for part in parts if not part.slot):
        offers = (offer for k in part.positions for offer in menu[k].offers)
        prices = [offer.price / float(offer.serves) for offer in offers if offer.price]
        cost += heads * part.helpings / QUARTERS * median(prices or [0])
    return lacking, all(part.kind is not MAIN for part in parts), unfed, cost
