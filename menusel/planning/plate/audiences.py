"""Who has which part of a plate. Children and suppliers with a meal of their own skip some."""

from menusel.language.dish_kinds import KINDS, MAIN
from menusel.language.word_lists import WORDS
from menusel.planning.kinds import Kind
from menusel.planning.model.menu import MenuItem
from menusel.planning.model.rows import Party
from menusel.planning.plate.layout import MealPlate
from menusel.planning.plate.parts import Part
from menusel.planning.survey import Survey


def parties_having(survey: Survey, plate: MealPlate, part: Part, kind: Kind) -> list[Party]:
    """Whoever has chosen one of a course's dishes has that course."""
    coming = [party for party in kind.parties if part.helpings and plate.meal in party.meals]
    if not (kind.audience and _skips(survey, plate, part, kind)):
        return coming
    return [
        party
        for party in coming
        if any(dishes.intersection(part.positions) for dishes in survey.choices.get(party.row, ()))
    ]


def _skips(survey: Survey, plate: MealPlate, part: Part, kind: Kind) -> bool:
    """Suppliers have only their own meal. A child's stands in for a package and the starter.

    It stands in for the dessert too where it says that one follows.
    """
    own = {other: _own_dishes(survey, other, kind) for other in plate.parts if other.helpings}
    if own.get(part) or not any(own.values()):
        return False
    if kind.audience == "suppliers" or part.slot:
        return True
    mains = [item for other, items in own.items() if other.kind is MAIN for item in items]
    if not (mains and survey.event.settings.suggest_plate):
        return False
    if part.kind is KINDS["dessert"]:
        return all(WORDS["then_dessert"].found_in(f"{x.name} {x.dish.description}") for x in mains)
    return part.kind is KINDS["starter"]


def _own_dishes(survey: Survey, part: Part, kind: Kind) -> list[MenuItem]:
    """Those that are kept for these guests, and are no part of a package."""
    menu, in_slot = survey.rows.menu, part.slot.positions if part.slot else ()
    return [
        menu[k] for k in part.positions if menu[k].audience == kind.audience and k not in in_slot
    ]
