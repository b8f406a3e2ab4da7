"""What the planner does in the grid. Only `ticked` can make a dish suit, and it takes one cell."""

from collections.abc import Iterable

from msgspec.structs import replace

from menusel.planning.editing import edits
from menusel.planning.model.bounds import MOST_RULINGS
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event, Overrule
from menusel.planning.model.menu import name_key
from menusel.planning.settling.suitability import Cell, verdicts
from menusel.planning.survey import survey


def ticked(event: Event, cell: Cell) -> Event:
    """Raises InputError where the caterer's word or another answer outweighs the tick."""
    rows = survey(event).rows
    cleared = taken_back(event, cell)
    for trial in (cleared, edits.with_answers(cleared, [cell.need.answer(cell.dish, suits=True)])):
        verdict = verdicts(trial, rows.menu, [cell.need])[0][rows.position(cell.dish) or 0]
        if verdict.suits == "yes":
            return trial
    raise InputError(f"{cell.dish} cannot be ticked for “{cell.need.tag}”. {verdict.reason}.")


def crossed(event: Event, cell: Cell) -> Event:
    return edits.with_answers(event, [cell.need.answer(cell.dish, suits=False)])


def taken_back(event: Event, cell: Cell) -> Event:
    about, dish = (cell.need.question(cell.dish).key, cell.dish), name_key(cell.dish)
    return replace(
        event,
        answers=tuple(given for given in event.answers if (given.key, given.dish) != about),
        overrules=tuple(
            o for o in event.overrules if name_key(o.dish) != dish or not cell.need.is_ruled_on(o)
        ),
    )


def ruled_out(event: Event, cells: Iterable[Cell]) -> Event:
    """Keep dishes from some guests, with nothing known of them.

    For a food this is a ruling. To answer that a dish has milk would print that on its label, and
    take a vegan dish from the vegans.
    """
    cells = list(cells)
    rulings = [Overrule((c.need.tag,), c.dish, suits=False) for c in cells if c.need.is_food]
    if len(event.overrules) + len(rulings) > MOST_RULINGS:
        raise InputError(
            f"That would make over {MOST_RULINGS:,} rulings. First delete the dishes that you "
            "will not order."
        )
    answers = (c.need.answer(c.dish, suits=False) for c in cells if not c.need.is_food)
    return edits.with_answers(replace(event, overrules=(*event.overrules, *rulings)), answers)
