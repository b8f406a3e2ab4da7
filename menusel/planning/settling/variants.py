"""Variants that would feed someone, once the caterer has confirmed them."""

from typing import NamedTuple

from menusel.diet import questions
from menusel.diet.records import Answer
from menusel.planning.course import Course, Diners
from menusel.planning.editing import edits
from menusel.planning.model.event import Event
from menusel.planning.model.menu import MenuItem
from menusel.planning.wants.popularity import usual_popularity


class Unconfirmed(NamedTuple):
    """Guests with nothing in a course, and the variants that may suit them, the likeliest first."""

    diners: Diners
    variants: list[MenuItem]


def unconfirmed(course: Course) -> list[Unconfirmed]:
    menu, found = course.survey.rows.menu, []
    parents = {k: parent for k in course.positions if (parent := menu[k].parent) is not None}
    liking = usual_popularity(course.survey, sorted(set(parents.values())))
    for diners in course.unfed if parents else ():
        possible = [k for k in parents if _confirmations(diners, k, menu[k])]
        # A dish that more guests can eat has less in it to go wrong.
        possible.sort(key=lambda k: (-liking[parents[k]], len(course.survey.rules.dishes[k].has)))
        if possible:
            found.append(Unconfirmed(diners, [menu[k] for k in possible]))
    return found


def confirmed(event: Event, course: Course, diners: Diners, name: str) -> Event:
    """Records that one variant meets all the needs that these guests have."""
    position = course.survey.rows.position(name)
    assert position is not None
    item = course.survey.rows.menu[position]
    return edits.with_answers(event, _confirmations(diners, position, item))


def _confirmations(diners: Diners, position: int, item: MenuItem) -> list[Answer]:
    """None unless all that is unknown is of the variant itself."""
    verdict = diners.kind.verdicts[position]
    if verdict.suits != "unknown" or any(q.dishes != (item.name,) for q in verdict.questions):
        return []
    return [
        questions.answer(
            question,
            [questions.NO if question.key.startswith(questions.has_key("")) else questions.YES],
            item.name,
        )
        for question in verdict.questions
    ]
