"""What the planner changes on seeing the recommended order. Each returns a new event."""

from msgspec.structs import replace

from menusel.planning.course import courses
from menusel.planning.editing import edits
from menusel.planning.meals.attendance import meal_named
from menusel.planning.model.event import Event, Way
from menusel.planning.survey import survey


def with_popularity(event: Event, dish: str, popularity: float) -> Event:
    """A shortlist lasts only while no popularity is given, so the first change writes it down."""
    found = survey(event)
    if (position := found.rows.position(dish)) is None:
        return event
    values: dict[int, float] = {}
    for course in courses(found):
        if position in course.positions and course.popularity.shortlisted:
            values |= {k: value for k, value in course.popularity.values.items() if not value}
    by_row = {found.rows.menu[k].row: x for k, x in (values | {position: popularity}).items()}
    rows = tuple(
        replace(each, popularity=f"{by_row[row]:g}") if row in by_row else each
        for row, each in enumerate(event.dishes)
    )
    return edits.with_edited_rows(event, "dishes", rows)


def with_way(event: Event, meal: str, way: Way) -> Event:
    """The only meal of an event is served as its settings say."""
    if len(survey(event).rows.meals) > 1 or meal_named(event, meal).serving:
        return edits.with_meal(event, meal, serving=way)
    return edits.with_settings(event, serving=way)
