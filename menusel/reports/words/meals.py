"""The meals of an event, in sentences."""

from collections.abc import Sequence

from menusel.planning.meals import attendance as meals
from menusel.planning.meals.counts import MealCount
from menusel.planning.meals.questions import BY_TICKET, REPLIES_TO, said_of
from menusel.planning.model.event import Event
from menusel.reports.words.phrases import counted, listed


def size(meal: MealCount) -> str:
    dishes = counted(len(meal.dishes), "dish") if meal.dishes else "no dishes yet"
    return f"{counted(meal.heads, 'guest')}, {dishes}"


def who(event: Event, name: str) -> str:
    """Nothing where the guests reply to it under that very name."""
    said = said_of(event, meals.meal_named(event, name)) or ""
    if said.startswith(REPLIES_TO):
        column = said.removeprefix(REPLIES_TO)
        return "" if column == name else f"By the replies to “{column}”"
    return "By ticket" if said == BY_TICKET else "Everyone"


def unserved(lacking: Sequence[MealCount]) -> str:
    names = listed(f"{meal.name} ({counted(meal.heads, 'guest')})" for meal in lacking)
    has, it = ("has", "it") if len(lacking) == 1 else ("have", "them")
    return f"{names} {has} no dishes, so nothing is ordered for {it}."
