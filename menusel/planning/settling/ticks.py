"""What the planner does in the grid. Only `ticked` can make a dish suit, and it takes one cell."""

from collections.abc import Iterable

from menusel.planning.editing import edits
from menusel.planning.facts import bans, recording
from menusel.planning.facts.in_force import is_against, subject_of
from menusel.planning.facts.subjects import ids_by_name
from menusel.planning.model.bounds import MOST_RULINGS
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.planning.model.identities import identified
from menusel.planning.model.menu import name_key
from menusel.planning.model.provenance import RULING, UNKNOWN, Fact
from menusel.planning.settling.suitability import Cell, verdicts
from menusel.planning.survey import survey


def ticked(event: Event, cell: Cell) -> Event:
    """Raises InputError where the caterer's word or another answer outweighs the tick."""
    rows = survey(event).rows
    cleared = taken_back(event, cell)
    dish = recording.dish_named(cleared, cell.dish)

    def is_now_known(fact: Fact) -> bool:
        """A dish that was ruled out for want of an answer on peanuts is ticked for all nuts."""
        is_unknown = fact.value == (UNKNOWN,) and subject_of(fact) == dish
        return is_unknown and all(bans.is_part_of(tag, cell.need.needs) for tag in fact.needs)

    cleared = recording.without_facts(cleared, is_now_known)
    for trial in (cleared, edits.with_answers(cleared, [cell.need.answer(cell.dish, suits=True)])):
        verdict = verdicts(trial, rows.menu, [cell.need])[0][rows.position(cell.dish) or 0]
        if verdict.suits == "yes":
            return trial
    raise InputError(f"{cell.dish} cannot be ticked for “{cell.need.tag}”. {verdict.reason}.")


def crossed(event: Event, cell: Cell) -> Event:
    return edits.with_answers(event, [cell.need.answer(cell.dish, suits=False)])


def taken_back(event: Event, cell: Cell) -> Event:
    """Lifts the cell's answer, and any ban of its dish for everyone with just that need."""
    event = identified(event)
    dish, topic = recording.dish_named(event, cell.dish), cell.need.question(cell.dish).key

    def is_in_cell(fact: Fact) -> bool:
        is_ban = fact.topic == RULING and is_against(fact) and not fact.guest
        is_its_own = fact.topic == topic or (is_ban and fact.needs == (cell.need.tag,))
        return is_its_own and subject_of(fact) == dish

    return recording.without_facts(event, is_in_cell)


def ruled_out(event: Event, cells: Iterable[Cell]) -> Event:
    """Keep dishes from some guests, with nothing known of them.

    For a food this is a ruling. To answer that a dish has milk would print that on its label, and
    take a vegan dish from the vegans.
    """
    event, cells = identified(event), list(cells)
    ids = ids_by_name(event.dishes)
    rulings = [
        Fact(dish.dish, RULING, (UNKNOWN,), variant=dish.variant, needs=(cell.need.tag,))
        for cell in cells
        if cell.need.is_food and (dish := ids.get(name_key(cell.dish)))
    ]
    if sum(fact.topic == RULING for fact in event.facts) + len(rulings) > MOST_RULINGS:
        raise InputError(
            f"That would make over {MOST_RULINGS:,} rulings. First delete the dishes that you "
            "will not order."
        )
    answers = (c.need.answer(c.dish, suits=False) for c in cells if not c.need.is_food)
    return edits.with_answers(recording.with_facts(event, rulings, edits.today()), answers)
