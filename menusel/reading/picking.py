"""A menu's packages, once the planner has picked only some of its dishes."""

from collections.abc import Sequence

from msgspec.structs import replace

from menusel.planning.model.event import Dish
from menusel.planning.model.menu import name_key
from menusel.planning.model.terms import Slot, Terms


def with_packages_of(terms: Terms, dishes: Sequence[Dish]) -> Terms:
    """The terms with only these dishes in their packages. A package that loses them all goes."""
    picked = {name_key(dish.name) for dish in dishes}
    packages = []
    for package in terms.packages:
        slots = (_narrowed(slot, picked) for slot in package.slots)
        kept = tuple(slot for slot in slots if slot.dishes)
        if kept or not package.slots:
            packages.append(replace(package, slots=kept))
    return replace(terms, packages=tuple(packages))


def _narrowed(slot: Slot, picked: set[str]) -> Slot:
    dishes = tuple(name for name in slot.dishes if name_key(name) in picked)
    return replace(slot, dishes=dishes, choose=slot.choose and min(slot.choose, len(dishes)))
