"""One person, from their own columns of a row."""

import re

from msgspec.structs import replace

from menusel.diet.answers.needs import Needs
from menusel.diet.answers.reading import read_answer
from menusel.planning.model.event import Guest
from menusel.reading import marks
from menusel.reading.formats.grid import Cells
from menusel.reading.guests.ledger import Ledger, whole_number
from menusel.reading.guests.mentions import in_name
from menusel.reading.guests.person_columns import PersonColumns
from menusel.reading.guests.stated_needs import WordReader, Words, merged
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import plain

UNNAMED = re.compile(r"(\+ ?1|plus one|guest)( of .*)?")
_CHILD_PORTION = "0.5"
_OLDEST_CHILD = 12
_AGE_IN_NAME = re.compile(r"(?i)\((?:child|kid|infant|toddler|baby|aged? (\d\d?))\b[^()]*\)")


def as_child(guest: Guest) -> Guest:
    return replace(guest, portion=guest.portion or _CHILD_PORTION, child=True)


def is_child_by_name(name: str) -> bool:
    """As in "Kit (child)" and "Kit (age 6)"."""
    said = "(" in name and _AGE_IN_NAME.search(name)
    return bool(said and int(said[1] or 0) <= _OLDEST_CHILD)


def _covers(said: list[Words], name: str) -> bool:
    stated, named = Needs(), read_answer(name).needs
    for words, allergy in said:
        stated |= read_answer(words, about_allergies=allergy).needs
    return stated != Needs() and (stated | named == stated or not read_answer(name).understood)


class PersonReader:
    def __init__(self, seat: PersonColumns, ledger: Ledger) -> None:
        self.seat, self._ledger, self._words = seat, ledger, WordReader(seat)
        self._ages = seat.having("adult or child", "ticket")

    def read(self, number: int, cells: Cells, name: str, elsewhere: list[Words]) -> Guest:
        """`elsewhere` holds what a heading, a footnote or a shared column says of them."""
        cell = self.seat.cell
        said, can_eat = self._words.read(cells), cell(cells, "can eat")
        shorter, needs = in_name(name, group=bool(cell(cells, "count")))
        # A group's name gives way to what its own cells say, unless that leaves a need out.
        if needs and not (needs == name and (can_eat or _covers(said, needs))):
            name, said = shorter, [*said, (needs, False)]
            self._ledger.remark(number, "needs were taken from the name.")
        diet, allergies = merged([*said, *elsewhere])
        child = self._is_child(cells) or is_child_by_name(name)
        email = cell(cells, "email")
        return Guest(
            name,
            diet=diet,
            allergies=allergies,
            portion=cell(cells, "portion") or (_CHILD_PORTION if child else ""),
            can_eat=tuple(filter(None, map(str.strip, re.split("[;,\n]", can_eat))))
            if can_eat
            else (),
            table=cell(cells, "table"),
            plus_one=len(name) < 9 and bool(UNNAMED.fullmatch(plain(name))),
            child=child or (len(name) < 10 and name.lower() in ("children", "kids")),
            choices=self._words.choices(cells),
            ticket=cell(cells, "ticket"),
            reference=cell(cells, "reference"),
            email=email if "@" in email else "",
        )

    def _is_child(self, cells: Cells) -> bool:
        for column in self._ages:
            text = cells[column.index]
            age = whole_number(text) if column.words == "age" else None
            ticked = column.words.startswith(("is ", "are ")) and marks.is_marked(text)
            young = WORDING["child"].found_in(text) and "adult" not in plain(text)
            if ticked or young or (age is not None and age <= _OLDEST_CHILD):
                return True
        return False
