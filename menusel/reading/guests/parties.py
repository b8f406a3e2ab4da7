"""Everyone in one row of a guest list: the guest, their companions, their children, their group."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from menusel.planning.model.event import Guest
from menusel.reading import marks
from menusel.reading.formats.grid import Cells
from menusel.reading.guests import tallies
from menusel.reading.guests.attendance import ReplyReader
from menusel.reading.guests.column_titles import names_a_need, need_in_header
from menusel.reading.guests.companions import CompanionReader
from menusel.reading.guests.ledger import Ledger, heads, whole_number
from menusel.reading.guests.mentions import mentions_need
from menusel.reading.guests.other_rows import Headings
from menusel.reading.guests.people import PersonReader, as_child
from menusel.reading.guests.person_columns import PersonColumns
from menusel.reading.guests.uses import HEADS, NAMES, SAID
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import Column, plain

_NUMBER_IN_NAME = re.compile(
    r"\s*(?:(?:\+|\bplus) ?(?P<extra>\d|one|guest)|(?:&|\band) (?P<guest>guest|partner)"
    r"|\b[x×] ?(?P<all>\d{1,4})|\((?:party of )?(?P<party>\d\d?)(?: people)?(?=\)))\)?$",
    re.I,
)
_AND = re.compile(r" (?:and|&|\+) ", re.I)
_SEVERAL = re.compile(r"[+&×(]|\b(x ?\d|and\b|plus\b|family\b)", re.I)


def heads_in_name(name: str) -> tuple[str, str, str]:
    """The name, the party's size and the extra guests in "Lee family (4)" or "Bo +1"."""
    found = _NUMBER_IN_NAME.search(name)
    if not (found and found.start()):
        return name, "", ""
    extra = found["extra"] or found["guest"] or ""
    extra = extra if extra.isdecimal() else "1" * bool(extra)
    return name[: found.start()].rstrip(" ("), found["all"] or found["party"] or "", extra


def couple_size(name: str) -> int:
    """The people in "Mr and Mrs Lee" or "Ada, Bo & Cy"."""
    if (
        not _AND.search(name)
        or mentions_need(name)
        or re.search(r"(?i)\b(family|co|ltd|sons)\b", name)
    ):
        return 1
    start = _AND.split(name)
    listed = start[0].count(",") if len(start) == 2 and " " not in start[0].split(",")[0] else 0
    return len(start) + (listed if not re.search(r"(?i), (mr|dr)", name) else 0)


class PartyReader:
    def __init__(
        self,
        seat: PersonColumns,
        companions: list[PersonColumns],
        headings: Headings,
        ledger: Ledger,
    ) -> None:
        self._seat, self._headings, self._ledger = seat, headings, ledger
        self._person, self._replies = PersonReader(seat, ledger), ReplyReader(seat, ledger)
        self._companions = CompanionReader(seat, companions, ledger)
        self._named, self._counted = bool(seat.having(*NAMES)), bool(seat.having(*HEADS))
        roles = {column.role for column in seat.columns}
        self._is_tally = "count" in roles and roles <= {*SAID, "meal choice", "count"}
        self._alone = not (companions or self._counted)
        self._companions_asked = any(other.having(*SAID) for other in companions)
        self._by_need = seat.having("count with a need")

    def read(self, number: int, cells: Cells, name: str) -> list[Guest]:
        guest = self._guest(number, cells, name)
        several = _SEVERAL.search(name)
        if self._alone and not several:
            return [guest]
        count, extra = self._seat.cell(cells, "count"), self._seat.cell(cells, "extra guests")
        sized = count or self._seat.cell(cells, "adults")
        if several and not (sized or whole_number(extra) or self._by_need):
            guest, count, extra = self._by_name(number, guest, extra)
        companions = list(self._companions.read(number, cells, guest, extra))
        party = list(self._party(guest, cells, count))
        if sized and companions:
            party, companions = self._less_companions(number, party, companions)
        if self._by_need:
            party = self._split_by_need(number, party, cells, sized=bool(sized))
        return party + companions

    def _guest(self, number: int, cells: Cells, name: str) -> Guest:
        headings = self._headings
        elsewhere = [(text, False) for text in (headings.needs, *headings.footnotes_on(cells))]
        guest = self._person.read(number, cells, name, elsewhere)
        if self._named and not name and not self._seat.cell(cells, "count"):
            remark = "with no name, counted as a guest. If it belongs to the row above, join them."
            self._ledger.remark(number, remark)
        if self._is_tally and mentions_need(needs := guest.diet or guest.allergies):
            guest = replace(guest, name=needs)
        attending, replies = self._replies.read(number, cells, headings.attending)
        table = guest.table or headings.table
        return replace(guest, table=table, attending=attending, replies=replies)

    def _by_name(self, number: int, guest: Guest, extra: str) -> tuple[Guest, str, str]:
        name, count, more = heads_in_name(guest.name)
        if not (count or more) and (size := couple_size(name)) > 1:
            count = str(size)
        if count:
            self._ledger.remark(number, "the heads were counted from the name.")
        elif not more and re.search(r"(?i)\bfamily\b", name):
            self._ledger.remark(number, "counted as one head. If there are more, give a count.")
        return replace(guest, name=name), count, more or extra

    def _party(self, guest: Guest, cells: Cells, count: str) -> Iterator[Guest]:
        """The adults and the children of a row, who all have its needs."""
        adults, children = self._sum(cells, "adults"), self._sum(cells, "children")
        separate = bool(self._seat.by_role["adults"])
        if not adults and count and whole_number(count) is None:
            guest, count, young_ones = _in_words(guest, count)
            children, separate = children or young_ones, separate or bool(young_ones)
        adults = adults or count
        if not children.isdecimal() and marks.is_mark(children):
            guest = as_child(guest) if marks.is_marked(children) else guest
            children = ""
        young = whole_number(children) if children else 0
        if separate:
            adults = adults or ("0" if young else "")
        elif young and (total := whole_number(adults)) is not None and total >= young:
            adults = str(total - young)
        if whole_number(adults) != 0:
            yield replace(guest, count=adults)
            guest = replace(tallies.part_of(guest, "children"), name=f"{guest.name} (children)")
        elif young == 0:
            yield replace(guest, attending="no")
        if young != 0:
            yield as_child(replace(guest, count=children, portion=""))

    def _sum(self, cells: Cells, role: str) -> str:
        """The heads under all the columns of one use, such as "Adults" and "Teenagers"."""
        filled = [cells[c.index] for c in self._seat.by_role[role] if cells[c.index]]
        numbers = [number for number in map(whole_number, filled) if number is not None]
        return str(sum(numbers)) if len(numbers) > 1 else self._seat.cell(cells, role)

    def _less_companions(
        self, number: int, party: list[Guest], others: list[Guest]
    ) -> tuple[list[Guest], list[Guest]]:
        """The size of a party already takes in the companions who are named beside it."""
        whole, companions = party[0], []
        for other in others:
            alike = [k for k, guest in enumerate(party) if guest.child == other.child] or [0]
            at = alike[0]
            left = heads(party[at]) - heads(other)
            if other.attending == party[at].attending and left >= (0 if at else 1):
                party[at : at + 1] = [replace(party[at], count=str(left))] * bool(left)
                self._ledger.remark(number, "the count was taken to include the companions.")
                # The row's needs are every head's, unless companions are asked for their own.
                if not self._companions_asked:
                    other = tallies.with_needs_of(other, whole)
            companions.append(other)
        return party, companions

    def _split_by_need(
        self, number: int, party: list[Guest], cells: Cells, *, sized: bool
    ) -> list[Guest]:
        whole, counts = party[0], []
        for column in self._by_need:
            label, text = _label(column), cells[column.index]
            if whole_number(text):
                counts.append((label, int(whole_number(text) or 0)))
            elif whole_number(text) is None and not (
                marks.is_mark(text) and not marks.is_marked(text)
            ):
                whole = tallies.with_needs(
                    whole, label if marks.is_marked(text) else f"{label}; {text}"
                )
        labels = [WORDING["tallied"].removed_from(column.words) for column in self._by_need]
        taken = sum(n for _, n in counts)
        party = [whole, *party[1:]]
        if not sized:
            party = party[bool(counts) :]
        elif taken > sum(map(heads, party)):
            remark = "there are more needs than heads, so each head has them all."
            self._ledger.remark(number, remark)
            needs = (tallies.group(Guest(), label, n, labels).diet for label, n in counts)
            said = "; ".join(filter(None, needs))
            return [tallies.with_needs(guest, said) for guest in party]
        else:
            party = list(_without(party, taken))
        return party + [tallies.group(whole, label, n, labels) for label, n in counts]


def _without(party: list[Guest], taken: int) -> Iterator[Guest]:
    """What is left of a party after some heads are taken from it, adults first."""
    for guest in party:
        if (left := heads(guest) - taken) > 0:
            yield replace(guest, count=str(left)) if taken else guest
        taken = max(0, -left)


def _label(column: Column) -> str:
    return need_in_header(column.header) if names_a_need(column.header) else column.words


def _in_words(guest: Guest, count: str) -> tuple[Guest, str, str]:
    """The adults and the children in "2 adults + 1 child", "just me" or "2 (1 vegan)"."""
    words = plain(count)
    if WORDING["only_oneself"].is_all_of(words):
        return guest, "1", ""
    if more := re.fullmatch(r"(?:me|myself) (?:\+|plus|and) (\d)", words):
        return guest, str(int(more[1]) + 1), ""
    if mentions_need(count) and (start := re.match(r"(\d+)\W*(.*)", count, re.S)):
        return tallies.with_needs(guest, re.sub(r"^\d+ |\)$", "", start[2])), start[1], ""
    found = re.findall(r"(\d{1,4}) ?([a-z]+)", words)
    adults = sum(int(n) for n, noun in found if noun.startswith("adult"))
    children = sum(int(n) for n, noun in found if WORDING["child"].is_all_of(noun))
    if found and adults + children == sum(map(int, re.findall(r"\d{1,9}", words))):
        return guest, str(adults), str(children or "")
    return guest, count, ""
