"""Turning the rows of a guest list's table into guests."""

import re

from menusel.diet.answers.reading import read_answer
from menusel.planning.model.event import Guest
from menusel.reading import marks
from menusel.reading.formats.grid import Cells
from menusel.reading.guests import doubtful_cells, repeats, shared_needs, tallies
from menusel.reading.guests.ledger import TOTAL, Ledger, heads, whole_number
from menusel.reading.guests.mentions import mentions_need
from menusel.reading.guests.other_rows import Headings
from menusel.reading.guests.parties import PartyReader
from menusel.reading.guests.person_columns import companion_seats
from menusel.reading.guests.phrases import is_whole
from menusel.reading.guests.side_by_side import own_seats
from menusel.reading.guests.uses import COMPANIONS, HEADS, NAMES
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import UNUSED, Layout
from menusel.reading.preview import cell_of

_MOST_TALLIES = 50


def read_rows(layout: Layout, ledger: Ledger) -> None:
    repeats.fill_dittos(layout, ledger)
    reader = _Reader(layout, ledger)
    alone = len(reader.seats) == 1
    for number, cells in repeats.joined(layout, reader.seats[0], ledger) if alone else layout.body:
        reader.take(number, cells)
    reader.add_the_rest()
    doubtful_cells.heed(layout, ledger)
    shared_needs.spread(ledger)
    shared_needs.join_partners(ledger)
    ledger.mark_unasked()


class _Reader:
    def __init__(self, layout: Layout, ledger: Ledger) -> None:
        self._layout, self._ledger = layout, ledger
        self.seats, self._headings = own_seats(layout), Headings(layout)
        companions = companion_seats(layout)
        self._parties = [
            PartyReader(seat, companions if seat is self.seats[0] else [], self._headings, ledger)
            for seat in self.seats
        ]
        self._named, self._total_row = bool(layout.having(*NAMES)), 0
        self._tallies = 0
        beyond = (c for c in layout.having(UNUSED) if c.index >= len(layout.header) > 0)
        self._spilt = [column for column in beyond if not (column.chosen or ledger.preview.sheet)]

    def take(self, number: int, cells: Cells) -> None:
        name = self.seats[0].name(cells)
        self._check_shape(number, cells, name)
        reason = self._headings.why_not_a_guest(cells, name)
        if not (reason or name) and self._named:
            reason = self._why_nobody(number, cells)
        if not reason and cells is self._layout.body[-1][1] and self._sums_up(cells, name):
            reason = TOTAL
        if reason == TOTAL:
            self._note_total(number, cells)
        if reason:
            self._ledger.leave_out(number, reason)
        elif count := self._headings.tally(cells, name):
            self._take_tally(number, name, count)
        elif len(self._parties) == 1:
            self._ledger.enter(number, self._parties[0].read(number, cells, name))
        else:
            self._take_side_by_side(number, cells)

    def _sums_up(self, cells: Cells, name: str) -> bool:
        """A last row such as "All guests", whose count is that of the rows above."""
        above, count = self._ledger.preview.rows, whole_number(self.seats[0].cell(cells, "count"))
        if len(above) < 2 or not (name and is_whole(WORDING["everyone"].removed_from(name))):
            return False
        return count == sum(map(heads, above)) and not any(map(mentions_need, cells))

    def _take_tally(self, number: int, label: str, count: int) -> None:
        """It sums up the rows above if enough of them have that need. If not, it is more guests."""
        needs, so_far = read_answer(label).needs, self._ledger.preview.rows
        self._tallies += 1
        said = (read_answer(f"{guest.diet}; {guest.allergies}").needs for guest in so_far)
        if self._tallies <= _MOST_TALLIES and count <= sum(s | needs == s for s in said):
            self._ledger.leave_out(number, TOTAL)
        else:
            self._ledger.enter(number, [tallies.group(Guest(), label, count, ())])
            self._ledger.remark(number, "read as a need and its number of guests.")

    def _take_side_by_side(self, number: int, cells: Cells) -> None:
        present = []
        for seat, party in zip(self.seats, self._parties, strict=True):
            others = [c.index for other in self.seats if other is not seat for c in other.columns]
            own = [c for c in seat.columns if c.index not in others and c.role != UNUSED]
            if any(not marks.is_mark(cells[c.index]) for c in own if c.role != "table"):
                present.append((seat, party))
        for seat, party in present or [(self.seats[0], self._parties[0])]:
            self._ledger.enter(number, party.read(number, cells, seat.name(cells)))

    def _check_shape(self, number: int, cells: Cells, name: str) -> None:
        """Cells that have slipped into other columns can carry an allergy out of sight."""
        if self._spilt and cell_of(cells, self._spilt):
            self._ledger.doubt(
                f"Row {number} has more cells than the header. Put quotation marks round text "
                "that has commas, or give that column a header."
            )
        if "\n" in name and re.search("[,;\t]", name):
            self._ledger.doubt(
                f"Row {number}: the name has several lines. Look for a stray quotation mark."
            )

    def _why_nobody(self, number: int, cells: Cells) -> str | None:
        """A row with no name is still a person, unless it is a sum or a form's empty line."""
        filled = [column for column in self._layout.columns if cells[column.index]]
        if number == self._layout.body[-1][0] and len(filled) == 1:
            so_far = sum(map(heads, self._ledger.preview.rows))
            if so_far > 1 and cells[filled[0].index] == str(so_far):
                return TOTAL
        for column in filled:
            text = cells[column.index]
            numbering = column.index == 0 and text.isdecimal() and len(text) < 4
            unticked = text.casefold() in ("false", "0", "☐") and column.role not in COMPANIONS
            if not (unticked or (numbering and column.role not in HEADS)):
                return None
        return "an empty line, with no sign of a person"

    def _note_total(self, number: int, cells: Cells) -> None:
        if any(map(mentions_need, cells)) or re.search(r"(?i)sub|cost|price", " ".join(cells)):
            return
        seat = self.seats[0]
        counted = whole_number(seat.cell(cells, "count"))
        worded = re.search(r"(?i)total\D{0,12}(\d{1,6})\b", seat.name(cells))
        if counted or worded:
            self._ledger.stated_total = counted or (int(worded[1]) if worded else None)
            self._total_row = number

    def add_the_rest(self) -> None:
        """Under a total, a tally that lists only needs leaves the rest of the heads unsaid."""
        preview, total = self._ledger.preview, self._ledger.stated_total
        rest = (total or 0) - sum(map(heads, preview.rows)) if total else 0
        if rest > 0 and all(g.count and mentions_need(g.name or g.diet) for g in preview.rows):
            preview.left_out.remove((self._total_row, TOTAL))
            self._ledger.enter(self._total_row, [Guest(tallies.EVERYONE_ELSE, str(rest))])
            self._ledger.remark(self._total_row, f"the other {rest:,} of the total have no needs.")
