"""A guest list with no columns: tallies, sentences, and names with needs after them."""

import re
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from menusel.planning.model.event import Guest
from menusel.reading import marks
from menusel.reading.formats.grid import Cells
from menusel.reading.guests import phrases, shared_needs, tallies
from menusel.reading.guests.column_titles import lists_dishes
from menusel.reading.guests.companions import unnamed
from menusel.reading.guests.ledger import TOTAL, Ledger, heads
from menusel.reading.guests.mentions import has_needs, in_name, is_meat, mentions_need
from menusel.reading.guests.other_rows import Headings
from menusel.reading.guests.parties import couple_size, heads_in_name
from menusel.reading.guests.people import as_child, is_child_by_name
from menusel.reading.guests.phrases import WrittenGuest, is_whole
from menusel.reading.guests.uses import IN_WORDS
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import Layout, plain

_SAMPLE = 200


def is_written(layout: Layout) -> bool:
    rows = [list(filter(None, cells)) for _, cells in layout.body[:_SAMPLE]]
    if len(list(filter(None, layout.header))) > 1 or any(map(lists_dishes, rows)):
        return False
    tallied = sum(map(_is_tally, rows))
    if layout.header:
        return tallied > len(rows) / 2
    if len(layout.columns) == 1 or tallied > len(rows) / 3 or _is_tally(rows[0]):
        return True
    inline = sum(any(entry.remarks for entry in phrases.entries(cells[0])) for cells in rows)
    one_line = len(rows) == 1 and len(rows[0]) > 3 and all(map(str.istitle, rows[0]))
    return one_line or inline > len(rows) / 3


def _is_tally(cells: Cells) -> bool:
    if len(cells) == 2 and re.search(r"[^\W\d] \d|\d [^\W\d]", " ".join(cells)):
        label, number = sorted(cells, key=str.isdecimal)
        if number.isdecimal() and not label[0].isdecimal():
            return phrases.names_a_group(label)
    first = _line(cells).partition(", ")[0]
    return not first.isdecimal() and any(entry.count for entry in phrases.entries(first))


def _line(cells: Iterable[str]) -> str:
    """The line as it was typed, before its commas split it. One of them may be in "1,200"."""
    return re.sub(r"\b(\d{1,3}), (\d{3}\b)", r"\1,\2", ", ".join(filter(None, cells)))


def read_lines(layout: Layout, ledger: Ledger) -> None:
    columns, headings = layout.having(IN_WORDS), Headings(layout)
    lines = [_line(cells[column.index] for column in columns) for _, cells in layout.body]
    parsed = list(map(phrases.entries, lines))
    reader = _Lines(ledger, [entry.text for found in parsed for entry in found if entry.count])
    above: list[str] = []
    for (number, cells), text, found in zip(layout.body, lines, parsed, strict=True):
        if reason := _why_not_guests(headings, cells, text, found):
            ledger.leave_out(number, reason)
            continue
        base = Guest(table=headings.table, attending=headings.attending or "yes")
        for words in (headings.needs, *headings.footnotes_on(cells)):
            base = tallies.with_needs(base, words)
        for entry in found:
            if above and len(entry.remarks) == 1 and marks.is_ditto(entry.remarks[0]):
                entry.remarks = above
            reader.take(number, entry, base)
            above = entry.remarks
    reader.finish()
    shared_needs.share_among_namesakes(ledger)
    shared_needs.spread(ledger)
    ledger.mark_unasked()


def _why_not_guests(
    headings: Headings, cells: Cells, text: str, found: list[WrittenGuest]
) -> str | None:
    if any(entry.count for entry in found):
        return None
    if found and all(entry.count == 0 for entry in found):
        return "a count of none"
    if reason := headings.why_not_a_guest(cells, text):
        return reason
    if _is_small_talk(text) and not any(entry.remarks for entry in found):
        return "not about a guest"
    return None if found else "a rule"


def _is_small_talk(text: str) -> bool:
    """Whether it is a greeting, a sign-off or a title, which may end in a year."""
    if WORDING["greeting"].starts(text) and not mentions_need(text):
        return True
    titled = WORDING["list_title"].found_in(text) or re.fullmatch(r"\D+ 20\d\d", plain(text))
    return bool(titled) or WORDING["sign_off"].is_all_of(text)


class _Lines:
    """Holds the guests until the end, since a total may stand before or after its parts."""

    def __init__(self, ledger: Ledger, labels: list[str]) -> None:
        self._ledger, self._meats = ledger, list(filter(is_meat, labels))[:1]
        self._guests: list[tuple[int, Guest]] = []
        self._totals: list[tuple[int, int]] = []
        self._adults: list[int] = []
        self._rest: tuple[int, Guest] | None = None
        self._tallied, self._on_top = False, 0

    def take(self, number: int, entry: WrittenGuest, base: Guest) -> None:
        words = plain(entry.text)
        if entry.count is None and WORDING["the_rest"].starts(words):
            said = re.sub(
                r"(?i)^.*?(else|others?|rest|remainder)\b( are| is| have)?", "", entry.text
            )
            rest = _remarked(
                replace(base, name=tallies.EVERYONE_ELSE), [said.strip(), *entry.remarks]
            )
            self._rest = number, rest
        elif entry.count is None:
            self._guests += ((number, guest) for guest in self._people(number, entry, base))
        elif is_whole(words) and not (entry.remarks or _is_owned(entry)):
            self._totals.append((number, entry.count))
        elif entry.count:
            self._take_tally(number, entry, entry.count, base)

    def _take_tally(self, number: int, entry: WrittenGuest, count: int, base: Guest) -> None:
        self._tallied = True
        name, needs = in_name(entry.text, group=True)
        if needs and name != needs and name.istitle() and not WORDING["child"].found_in(name):
            guest = tallies.with_needs(replace(base, name=name, count=str(count)), needs)
        else:
            owner = replace(base, name=entry.owner if _is_owned(entry) else "")
            guest = tallies.group(owner, entry.text, count, self._meats)
        guest = _remarked(guest, entry.remarks)
        among = entry.link.startswith(("of", "inc")) or re.search(r"(?i)\balso\b|^of ", entry.text)
        if among and self._guests and self._guests[-1][0] == number and self._take_from_last(guest):
            return
        if entry.link in ("plus", "+") and self._totals and self._totals[-1][0] == number:
            self._on_top += count
        if plain(entry.text) in ("adults", "adult") and not _is_owned(entry):
            self._adults.append(len(self._guests))
        self._guests.append((number, guest))

    def _take_from_last(self, part: Guest) -> bool:
        """As in "8 vegetarian, of whom 2 are coeliac"."""
        number, last = self._guests[-1]
        if not (last.diet or last.child) or heads(part) > heads(last):
            return False
        left = heads(last) - heads(part)
        both = replace(last, name=f"{last.name}, {part.name.lower()}", count=part.count)
        self._guests[-1:] = [(number, tallies.with_needs(both, part.diet))]
        self._guests += [(number, replace(last, count=str(left)))] * bool(left)
        return True

    def _people(self, number: int, entry: WrittenGuest, base: Guest) -> Iterator[Guest]:
        name, count, extra = heads_in_name(entry.text)
        if not (count or extra) and (size := couple_size(name)) > 1:
            count = str(size)
            self._ledger.remark(number, "the heads were counted from the name.")
        guest = replace(base, name=name, count=count)
        if needs := in_name(name, group=name.islower() or " " not in name)[1]:
            guest = tallies.with_needs(guest, needs)
        more = [said for said in entry.remarks if re.fullmatch(r"\+ ?\d", said)]
        guest = _remarked(guest, [said for said in entry.remarks if said not in more])
        yield as_child(guest) if is_child_by_name(name) else guest
        if extra or more:
            yield unnamed(guest, extra or more[0][-1])

    def finish(self) -> None:
        if len(self._totals) > 1 and len({total for _, total in self._totals}) > 1:
            self._ledger.doubt(
                f"Rows {self._totals[0][0]} and {self._totals[1][0]} both give a number of people. "
                "Keep one total, or say who each group is."
            )
        if self._totals:
            self._add_the_rest(*self._totals[0])
        elif self._rest:
            self._ledger.doubt(f"Row {self._rest[0]}: say how many the rest are, or give a total.")
        self._take_needs_from_adults()
        for number, guest in sorted(self._guests, key=lambda pair: pair[0]):
            self._ledger.enter(number, [guest])
        used = {number for number, _ in self._guests}
        for number in {number for number, _ in self._totals} - used:
            self._ledger.leave_out(number, TOTAL)
        if self._rest and self._rest[0] not in used:
            self._ledger.leave_out(self._rest[0], "the rest of the total")

    def _add_the_rest(self, number: int, total: int) -> None:
        total += self._on_top
        self._ledger.stated_total = total
        listed = sum(heads(guest) for _, guest in self._guests if guest.attending != "no")
        with_needs = all(guest.diet for _, guest in self._guests)
        if listed < total and (self._tallied or with_needs or self._rest):
            name = tallies.EVERYONE_ELSE if self._guests else "Guests"
            guest = self._rest[1] if self._rest else Guest(name)
            self._guests.append((number, replace(guest, count=str(total - listed))))
            if listed and not guest.diet:
                text = f"{total:,} in all, so the other {total - listed:,} have no needs."
                self._ledger.remark(number, text)

    def _take_needs_from_adults(self) -> None:
        """In "20 adults, 5 children, 3 vegan", the vegans are among the 20."""
        total = self._ledger.stated_total
        if len(self._adults) != 1 or total == sum(heads(guest) for _, guest in self._guests):
            return
        number, adults = self._guests[at := self._adults[0]]
        among = sum(heads(g) for _, g in self._guests if g.diet and not g.child and g is not adults)
        if 0 < among <= heads(adults):
            left = heads(adults) - among
            self._guests[at : at + 1] = [(number, replace(adults, count=str(left)))] * bool(left)
            self._ledger.remark(number, "those with needs were taken to be among the adults.")
            if not left and all(n != number for n, _ in self._guests):
                self._ledger.leave_out(number, TOTAL)


def _is_owned(entry: WrittenGuest) -> bool:
    """Whether a tally is a household's or a team's, as in "The Lees: 2 adults"."""
    words = plain(entry.owner)
    return bool(words) and not is_whole(words) and not re.search(r"diet|need|lunch|dinner", words)


def _remarked(guest: Guest, remarks: list[str]) -> Guest:
    """What follows a name is a need, unless it is plainly something else."""
    for said in filter(None, remarks):
        reply = None if mentions_need(said) or not has_needs(said) else marks.reply(said)
        if table := re.fullmatch(r"(?i)table (\w+)", said):
            guest = replace(guest, table=table[1])
        elif "@" in said:
            guest = replace(guest, email=said)
        elif WORDING["child"].is_all_of(said) or is_child_by_name(f"({said})"):
            guest = as_child(guest)
        elif (
            reply
            and re.fullmatch(r"[\w'’ ]{1,20}", said)
            and not re.match(r"(?i)no \w|not? [a-z]+s$", said)
        ):
            guest = replace(guest, attending=reply)
        elif is_meat(said) and len(remarks) == 1:
            guest = tallies.with_needs(guest, f"{said}?")  # It may be wanted or avoided.
        else:
            guest = tallies.with_needs(
                guest, f"Unclear mark: {said}" if marks.is_ditto(said) else said
            )
    return guest
