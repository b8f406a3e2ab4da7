"""The books of a guest list. Readers enter every row here, and one check balances them."""

from collections import defaultdict
from collections.abc import Iterable

from msgspec.structs import replace

from menusel.diet.answers.reading import read_answer
from menusel.planning.model import cells
from menusel.planning.model.event import Guest
from menusel.reading.guests.mentions import has_needs, mentions_need
from menusel.reading.guests.uses import ASKS_NEEDS, IN_WORDS, NAMES, NEEDS
from menusel.reading.layout import UNUSED, Layout, shorten
from menusel.reading.preview import Preview, rows_text

HEADER_AGAIN = "the header again"
JOINED = "the same person as an earlier row, and joined to it"
TOTAL = "a total"

_READ_FOR_NEEDS = (
    *(role for role in NEEDS if role != "notes"),
    *NAMES,
    *("plus-one name", "plus-one needs", "plus-one choice"),
    *("ticket", "adult or child", "can eat", "email", "reference", IN_WORDS),
)


class Ledger:
    """`stated_total` is the number of heads that the file itself gives, if it gives one."""

    def __init__(self, layout: Layout, preview: Preview[Guest]) -> None:
        self.preview = preview
        self.stated_total: int | None = None
        self._layout, self._rows = layout, list(layout.body)
        self._remarks: dict[str, list[int]] = defaultdict(list)

    def enter(self, number: int, guests: Iterable[Guest]) -> None:
        for guest in guests:
            # A blank row would be taken for an empty line of the table.
            self.preview.add(number, Guest(count="1") if guest.is_blank else guest)

    def leave_out(self, number: int, reason: str) -> None:
        self.preview.left_out.append((number, reason))

    def remark(self, number: int, text: str) -> None:
        if number not in (rows := self._remarks[text])[-1:]:
            rows.append(number)

    def doubt(self, text: str) -> None:
        if not self.preview.doubts:
            self.preview.doubts.append(text)

    def mark_unasked(self) -> None:
        """Marks who has not said what they need. A blank is none only under a certain column."""
        guests = self.preview.rows
        certain = {column.role for column in self.preview.columns if not column.question}
        asked = not certain.isdisjoint((*ASKS_NEEDS, "can eat", "count with a need"))
        tallied = not asked and any(_is_tally_of_need(guest) for guest in guests if guest.count)
        for k, guest in enumerate(guests):
            said = guest.diet or guest.allergies or (tallied and guest.count)
            theirs = guest.plus_one and "plus-one needs" in certain
            if not (asked or said or theirs):
                guests[k] = replace(guest, has_not_said=True)

    def close(self) -> None:
        for text, rows in self._remarks.items():
            self.preview.notes.append(f"{rows_text(rows).capitalize()}: {text}")
        self._check_rows()
        self._check_needs()
        self._check_total()

    def _check_rows(self) -> None:
        entered = {*self.preview.numbers, *(number for number, _ in self.preview.left_out)}
        if lost := [number for number, _ in self._rows if number not in entered]:
            self.doubt(f"No guest could be read from {rows_text(lost)}. Mend or delete it.")

    def _check_needs(self) -> None:
        """Any mention of a need that has reached nobody is put before the planner."""
        above = [(n, cell) for n, row in self._layout.above for cell in row if mentions_need(cell)]
        if above:
            said = " ".join(self._said().values())
            lost = [(n, text) for n, text in above if not _is_in(text, said)]
            self._raise("Above the header", lost, "give it to that guest")
        for column in self._layout.columns:
            if column.role in _READ_FOR_NEEDS or (column.chosen and column.role == UNUSED):
                continue
            # Any note may hold a need in words that are not known.
            unread = has_needs if column.role == "notes" else mentions_need
            if needs := set(filter(unread, column.values)):
                by_row = self._said()
                found = ((n, row[column.index]) for n, row in self._rows if n in by_row)
                lost = [(n, t) for n, t in found if t in needs and not _is_in(t, by_row[n])]
                self._raise(f"Under “{column.title}”", lost, "set that column to “diet”")

    def _said(self) -> dict[int, str]:
        said: dict[int, str] = defaultdict(str)
        for number, guest in zip(self.preview.numbers, self.preview.rows, strict=True):
            said[number] += f"{guest.diet} {guest.allergies} ".casefold()
        return said

    def _raise(self, place: str, lost: list[tuple[int, str]], remedy: str) -> None:
        if lost:
            self.preview.notes.append(
                f"{place}, “{shorten(lost[0][1])}” was not read as a dietary need "
                f"({rows_text([number for number, _ in lost])}). If it is one, {remedy}."
            )

    def _check_total(self) -> None:
        if self.stated_total is None:
            return
        everyone = sum(map(heads, self.preview.rows))
        coming = sum(heads(guest) for guest in self.preview.rows if guest.attending == "yes")
        if self.stated_total not in (everyone, coming):
            self.preview.notes.append(
                f"The list gives a total of {self.stated_total:,}, but its rows come to "
                f"{everyone:,} heads. Check that nobody is missing or counted twice."
            )


def _is_tally_of_need(guest: Guest) -> bool:
    """Whether a group is named for its need or for having none, as "Vegans" and "Standard" are."""
    if guest.diet and guest.diet.casefold() in guest.name.casefold():
        return True
    return mentions_need(guest.name) or (guest.name != "" and not has_needs(guest.name))


def _is_in(text: str, said: str) -> bool:
    """Whether a guest has these words, or the needs that they state."""
    stated = set(read_answer(text).needs.tags)
    words = text.casefold().strip("*†‡: ")
    return words in said or (bool(stated) and all(tag.casefold() in said for tag in stated))


def whole_number(text: str) -> int | None:
    try:
        return cells.whole(text, "") if text else None
    except cells.CellError:
        return None


def heads(guest: Guest) -> int:
    """A count that cannot be read stands as one head, as it does in the plan."""
    return whole_number(guest.count) or 1
