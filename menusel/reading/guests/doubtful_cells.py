"""What holds for a row while a column of the list is in doubt, whatever its header says.

A cell that is not accounted for leaves its row as not having said what they need. One that names a
food counts against that food for everyone in the row, whoever wrote it and whichever way round.
"""

from collections import defaultdict

from msgspec.structs import replace

from menusel.planning.model.event import Guest
from menusel.reading import marks
from menusel.reading.formats.grid import Cells
from menusel.reading.guests.column_values import is_elsewhere
from menusel.reading.guests.ledger import Ledger
from menusel.reading.guests.mentions import has_needs, names_food
from menusel.reading.guests.tallies import with_needs
from menusel.reading.guests.uses import TO_REVIEW
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import UNUSED, Column, Layout


def heed(layout: Layout, ledger: Ledger) -> None:
    guests, in_row = ledger.preview.rows, defaultdict(list)
    for k, number in enumerate(ledger.preview.numbers):
        in_row[number].append(k)
    # A column stands as a choice only where its values show that each guest picked a dish.
    doubtful = [c for c in layout.columns if c.question and c.role != "meal choice"]
    unread = [c for c in doubtful if c.role in (UNUSED, "notes") and not is_elsewhere(c)]
    unread += layout.having(TO_REVIEW)
    answered = [c for c in layout.columns if c.values and WORDING["answered"].found_in(c.words)]
    replies = [column for column in layout.having("attending") if column.values]
    for number, cells in layout.body:
        foods = [cells[c.index] for c in doubtful if names_food(cells[c.index])]
        is_open = any(_is_unaccounted(column, cells) for column in unread)
        is_awaited = _has_not_replied(cells, answered, replies)
        for k in in_row[number]:
            guest = _with_words(guests[k], foods)
            is_silent = not (guest.diet or guest.allergies)
            if is_open or (is_silent and (is_awaited or guest.attending == "undecided")):
                guest = replace(guest, has_not_said=True)
            guests[k] = guest


def _is_unaccounted(column: Column, cells: Cells) -> bool:
    """Even a no may be a need, under a header that is not understood."""
    text = cells[column.index]
    return has_needs(text) or (column.role == UNUSED and text != "" and marks.is_mark(text))


def _has_not_replied(cells: Cells, answered: list[Column], replies: list[Column]) -> bool:
    said = (cells[column.index] for column in answered)
    if any(marks.is_no(text) or marks.reply(text) in ("no", "undecided") for text in said):
        return True
    return bool(replies) and not any(cells[column.index] for column in replies)


def _with_words(guest: Guest, cells: list[str]) -> Guest:
    for text in cells:
        if f"; {text};" not in f"; {guest.diet}; {guest.allergies};":
            guest = with_needs(guest, text)
    return guest
