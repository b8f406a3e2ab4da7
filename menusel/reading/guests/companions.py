"""The people who come with a guest: plus-ones, partners and children in columns of their own."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from menusel.planning.model.event import Guest
from menusel.reading import marks
from menusel.reading.formats.grid import Cells, Row
from menusel.reading.guests import tallies
from menusel.reading.guests.column_titles import role_of
from menusel.reading.guests.ledger import Ledger, whole_number
from menusel.reading.guests.mentions import has_needs, may_be_need, names_food
from menusel.reading.guests.people import PersonReader, as_child
from menusel.reading.guests.person_columns import PLUS_ONE, PersonColumns, asks_everyone
from menusel.reading.guests.stated_needs import WordReader, Words, merged
from menusel.reading.guests.uses import NAMES, NEEDS, SAID
from menusel.reading.layout import plain

_BETWEEN_NAMES = r"(?:;|\n| and | & {})(?![^()]*\))"
_COUNT_AND_WORDS = re.compile(r"\+? ?(\d\d?)[ ,:(?–-]++(\D*)")


def unnamed(host: Guest, count: str = "1") -> Guest:
    return _beside(host, Guest(count="" if count == "1" else count, attending=host.attending), 1)


def _beside(host: Guest, guest: Guest, place: int) -> Guest:
    """A companion sits and replies with their host, and is known by the host's reference."""
    return replace(
        guest,
        name=guest.name or f"Guest of {host.name or 'a guest'}",
        table=host.table,
        replies=host.replies,
        ticket=host.ticket,
        reference=tallies.part_of(host, str(place)).reference,
        plus_one=True,
    )


class CompanionReader:
    def __init__(self, host: PersonColumns, seats: list[PersonColumns], ledger: Ledger) -> None:
        # A name under "Plus one" needs a seat, even where it has no other columns.
        plus_one = next(
            (seat for seat in seats if seat.label == PLUS_ONE), PersonColumns([], PLUS_ONE)
        )
        self._people = [
            PersonReader(seat, ledger)
            for seat in (plus_one, *(s for s in seats if s is not plus_one))
        ]
        self._any_columns = bool(seats)
        household = any(map(_is_child, seats)) and not any(s.having(*SAID) for s in seats)
        # While a column is in question, nobody knows whose needs it holds.
        shared = [
            column
            for column in host.having(*NEEDS)
            if column.question or (column.role in SAID and (household or asks_everyone(column)))
        ]
        self._shared = WordReader(PersonColumns(shared))
        self._were_asked = any(seat.having(*SAID) for seat in seats) or any(
            not column.question for column in shared
        )

    def read(self, number: int, cells: Cells, host: Guest, extra: str) -> Iterator[Guest]:
        """`extra` is the cell that says how many come with the host, or who."""
        if not (self._any_columns or extra):
            return
        extra, needs = _without_remark(extra)
        shared, (count, name) = [*self._shared.read(cells), (needs, False)], _extra(extra)
        found: list[Guest] = []
        for k, person in enumerate(self._people):
            found += _in_seat(person, (number, cells), host, "" if k else name, shared)
        grown = [guest for guest in found if not guest.child]
        if whole_number(count) == 0:
            found = [g if g.child else replace(g, attending="no") for g in found]
        elif len(grown) == 1 and not grown[0].name and count:
            found[found.index(grown[0])] = replace(grown[0], count="" if count == "1" else count)
        elif count and (left := _less(count, len(grown))):
            diet, allergies = merged(shared)
            found.append(replace(unnamed(host, left), diet=diet, allergies=allergies))
        for place, guest in enumerate(found, 1):
            has_said = self._were_asked or guest.diet or guest.allergies
            yield _beside(host, replace(guest, has_not_said=not has_said), place)


def _in_seat(
    person: PersonReader, row: Row, host: Guest, name: str, shared: list[Words]
) -> Iterator[Guest]:
    seat, (number, cells) = person.seat, row
    written, reply = seat.name(cells), marks.reply(seat.cell(cells, "attending"))
    listed = any("names" in c.words or "children" in c.words for c in seat.having(*NAMES))
    names = _names(name if marks.is_mark(written) else written, commas=listed)
    if not names and seat.columns:
        own = person.read(number, cells, "", [])
        stated = has_needs(own.diet) or has_needs(own.allergies) or own.choices
        names = [""] if stated or reply == "yes" or marks.is_marked(written) else []
    # A plus-one does not come alone, but the second of two named guests may.
    if not reply or (reply == "yes" and seat.label == PLUS_ONE):
        reply = host.attending
    for other in names:
        if not (listed and plain(other) == plain(host.name)):
            guest = replace(person.read(number, cells, other, shared), attending=reply)
            yield as_child(guest) if _is_child(seat) else guest


def _is_child(seat: PersonColumns) -> bool:
    return seat.label.startswith("child") or any(
        role_of(column.words) == "children" for column in seat.columns
    )


def _names(text: str, *, commas: bool = False) -> list[str]:
    between = _BETWEEN_NAMES.format("|," * commas)
    return [name.strip() for name in re.split(between, text) if name.strip()]


def _without_remark(text: str) -> tuple[str, str]:
    """A cell such as "+1 TBC" or "2 vegans" as its count, and any needs that follow that."""
    found = _COUNT_AND_WORDS.fullmatch(text)
    if not found or whole_number(text.lstrip("+ ")) is not None:
        return text, ""
    count, words = found[1], found[2].strip(" )")
    if count == "1" and words.istitle() and not (marks.reply(words) or names_food(words)):
        return words, ""
    return count, words if may_be_need(words) else ""


def _extra(text: str) -> tuple[str, str]:
    """The number of extra guests and their names, from a cell that may hold either or a tick."""
    count = text.lstrip("+ ")
    if not count or whole_number(count) is not None or re.match(r"\d", count):
        return count, ""
    if marks.reply(text) == "no" or (marks.is_mark(text) and not marks.is_marked(text)):
        return "0", ""
    if marks.is_mark(text):
        return "1", ""
    after_yes = re.match(r"(?i:yes)\W+([A-Z]\w+\b.*)", text)
    return "1", after_yes[1] if after_yes else "" if marks.reply(text) else text


def _less(count: str, named: int) -> str:
    number = whole_number(count)
    return count if number is None else str(number - named) if number > named else ""
