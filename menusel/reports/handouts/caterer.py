"""What the caterer is told besides the dishes. None of it names a guest."""

from menusel.planning.course import Course
from menusel.planning.kinds import Kind
from menusel.planning.serving.served import ServedMeal
from menusel.planning.serving.smallest import Line
from menusel.reports.handouts.contents import Contents
from menusel.reports.words.quantities import by_dish, quantity_of


def by_need(contents: Contents) -> dict[str, list[Kind]]:
    """The allergies first, then the most heads, and last those with no needs."""

    def rank(kind: Kind) -> tuple[bool, bool]:
        return not kind.understanding.allergies, not kind.has_needs

    kinds: dict[str, list[Kind]] = {}
    for kind in sorted(contents.survey.kinds, key=rank):
        kinds.setdefault(kind.needs, []).append(kind)
    return kinds


def heads_at(kinds: list[Kind], meal: ServedMeal) -> int:
    return sum(p.heads for kind in kinds for p in kind.parties if meal.name in p.meals)


def all_meals(contents: Contents) -> dict[str, str]:
    """The whole amount of each dish that is ordered for more than one meal."""
    found: dict[str, list[tuple[Course, list[Line]]]] = {}
    for served in contents.order.courses:
        for item, lines in by_dish(served).items():
            found.setdefault(item.name, []).append((served.course, lines))
    return {
        dish: quantity_of(meals[0][0], [line for _, lines in meals for line in lines])
        for dish, meals in found.items()
        if len(meals) > 1
    }
