"""A file that has been read and not yet accepted, with the planner's corrections."""

import codecs
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

import msgspec

from menusel.planning.editing import edits
from menusel.planning.editing.hand_edits import field_text
from menusel.planning.editing.meal_edits import served_at, with_only_meal_named
from menusel.planning.editing.renames import with_dishes_named
from menusel.planning.facts.readings import with_reading
from menusel.planning.merging import Decisions, Merge, Mergeable, merged
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish, Event, HandEdit
from menusel.planning.model.menu import name_key
from menusel.planning.model.provenance import FileReading
from menusel.planning.model.terms import Terms
from menusel.planning.own_order.actions import made_own
from menusel.reading.guests.uses import REPLIES
from menusel.reading.menu_statements import said_of_all
from menusel.reading.picking import with_packages_of
from menusel.reading.preview import Format, Preview, Source
from menusel.reading.remembered import reading_of, recalled

Way = Literal["merge", "replace", "add"]
Place = tuple[str, int, int]
"""A sheet, a row's number on it, and which of the rows that were read from there."""


class DraftRow(NamedTuple):
    """A row, beside the line that it came from. `left_out` is why the reader passed over that."""

    place: Place
    line: str
    row: Any
    used: bool
    left_out: str = ""

    @property
    def number(self) -> int:
        return self.place[1]


@dataclass
class Draft:
    """`checked` is whether the planner has looked into the reader's doubts.

    `meals` are for the dishes that name none, and `decisions` for a merge. It is first read as
    the last file of its shape among the event's `readings` was.

    A correction holds the value that it replaced. When a change of columns reads that field anew,
    the correction gives way, so that it cannot hide an allergy which has only now been read. In a
    written menu it stays with its dish, and a label that has only now been read is added to it.

    While the planner `is_picking`, a dish that a new reading finds is not used until it is picked.
    """

    kind: Format[Any]
    source: Source
    readings: Sequence[FileReading] = ()
    checked: bool = False
    meals: tuple[str, ...] = ()
    decisions: Decisions = field(default_factory=Decisions)
    is_picking: bool = False
    result: Preview[Any] | InputError = field(init=False)
    _read: dict[Place, DraftRow] = field(default_factory=dict)
    _corrections: dict[Place, dict[str, tuple[Any, Any]]] = field(default_factory=dict)
    _corrected_names: dict[Place, str] = field(default_factory=dict)
    _used: dict[Place, bool] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # A preview shows one sheet at a time.
        readings = [msgspec.structs.replace(each, sheets=each.sheets[:1]) for each in self.readings]
        self.source, _, note = recalled(self.kind, self.source, readings)
        self.read_again()
        if note and isinstance(self.result, Preview):
            self.result.notes.insert(0, note)

    def read_again(self, **changes: Any) -> None:
        """With changes to the source, such as its `sheet` or `roles`."""
        self.source, self.checked = replace(self.source, **changes), False
        try:
            self.result = self.kind.read(self.source)
        except InputError as error:
            self.result, self._read = error, {}
        else:
            self._read = {entry.place: entry for entry in _entries(self.kind, self.result)}
            self.decisions = decisions_for([self.result])

    def confirm(self, preview: Preview[Any]) -> None:
        roles = {column.title: column.role for column in preview.columns}
        self.read_again(sheet=preview.sheet, roles=roles)
        self.checked = True

    @property
    def is_written(self) -> bool:
        """Whether this is a menu in lines, and not a spreadsheet."""
        return isinstance(self.result, Preview) and self.result.document is not None

    @property
    def entries(self) -> list[DraftRow]:
        return [self.entry(place) for place in self._read]

    def entry(self, place: Place) -> DraftRow:
        entry = self._read[place]
        used = self._used.get(place, entry.used and not self.is_picking)
        if place not in self._corrections:
            return entry._replace(used=used)
        row, fields = entry.row, self._corrected_fields(place)
        if fields and hasattr(row, "edited"):
            fields["edited"] = tuple(HandEdit(name, field_text(row, name)) for name in fields)
        return entry._replace(row=msgspec.structs.replace(row, **fields), used=used)

    def _corrected_fields(self, place: Place) -> dict[str, Any]:
        row, corrections = self._read[place].row, self._corrections[place]
        if not self.is_written:
            pairs = corrections.items()
            return {name: now for name, (was, now) in pairs if getattr(row, name) == was}
        if not _is_same_dish(self._corrected_names[place], row.name):
            return {}
        fields = {name: now for name, (_, now) in corrections.items()}
        if "labels" in corrections:
            was, now = corrections["labels"]
            fields["labels"] = _labels_carried_over(was, now, row.labels)
        return fields

    def correct(self, place: Place, row: Any) -> None:
        read = self._read[place].row
        names = (name for name in read.__struct_fields__ if name != "edited")
        pairs = ((name, getattr(read, name), getattr(row, name)) for name in names)
        self._corrections[place] = {name: (was, now) for name, was, now in pairs if was != now}
        if self.is_written:
            self._corrected_names[place] = read.name

    def pick(self, places: Iterable[Place], *, used: bool) -> None:
        """To leave out every dish at once is to begin picking, and to use them all is to stop."""
        chosen = {place for place in places if place in self._read}
        if len(chosen) == len(self._read) > 1:
            self.is_picking = not used
            self._used.clear()
        for place in chosen:
            self.use(place, used=used)

    def use(self, place: Place, *, used: bool) -> None:
        self._used[place] = used
        self.decide(same_as={})  # The rows have moved.
        entry = self.entry(place)
        if used and entry.left_out and not entry.row.name:
            typed = {name: now for name, (_, now) in self._corrections.get(place, {}).items()}
            above = (e.row.course for e in self.entries if e.used and e.number < entry.number)
            fields = {"course": ["", *above][-1], **typed}
            self.correct(place, msgspec.structs.replace(_as_dish(self.kind, entry.line), **fields))

    def decide(self, **decisions: Any) -> None:
        self.decisions = replace(self.decisions, **decisions)

    def merge(self, event: Event, preview: Preview[Any], decisions: Decisions) -> Merge:
        """The whole result of merging, so that what a preview shows is what is then done."""
        table: Mergeable = "guests" if self.kind.table == "guests" else "dishes"
        event = self._ready(event, preview, "merge")
        legend, terms = said_of_all(preview), preview.terms
        return merged(event, table, preview.rows, decisions, legend=legend, terms=terms)

    def brought_in(self, event: Event, preview: Preview[Any], way: Way) -> Event:
        if way == "merge":
            return self.merge(event, preview, self.decisions).event
        event = edits.with_rows(
            self._ready(event, preview, way),
            self.kind.table,
            preview.rows,
            add=way == "add",
            legend=said_of_all(preview),
            terms=preview.terms,
        )
        return made_own(event, event.order) if self.kind.table == "order" else event

    def _ready(self, event: Event, preview: Preview[Any], way: Way) -> Event:
        """The event as these rows would join it."""
        if self.kind.table == "order":
            return event
        event = with_reading(event, reading_of(self.kind, self.source, [preview]))
        if self.kind.table == "guests":
            return event
        if way != "add" or not event.dishes:
            event = edits.with_plate_suggested(event, preview.rows)
        names_meals = way != "replace" and any(dish.meals for dish in preview.rows)
        return with_only_meal_named(event) if names_meals else event

    def corrected(self, preview: Preview[Any]) -> Preview[Any]:
        """What accepting would bring in. Lines that are among the entries are not `left_out`."""
        entries = self.entries
        used, shown = [e for e in entries if e.used], {e.number for e in entries if e.left_out}
        rows = [entry.row for entry in used]
        terms = self._with_dishes_renamed(preview.terms)
        if any(not entry.used and not entry.left_out for entry in entries):
            terms = with_packages_of(terms, rows)
        return replace(
            preview,
            rows=served_at(rows, self.meals) if self.meals else rows,
            numbers=[entry.number for entry in used],
            terms=terms,
            left_out=[(number, why) for number, why in preview.left_out if number not in shown],
        )

    def _with_dishes_renamed(self, terms: Terms) -> Terms:
        """A package's slots follow the names that the planner has corrected."""
        if not terms.packages:
            return terms
        names = {name_key(e.row.name): self.entry(e.place).row.name for e in self._read.values()}
        return with_dishes_named(terms, names)


def decisions_for(previews: Sequence[Preview[Any]]) -> Decisions:
    """Those of a merge on which the planner has said nothing."""
    uses = frozenset(column.role for preview in previews for column in preview.columns)
    return Decisions(listed_are_coming=any(map(gives_replies, previews)), columns=uses)


def gives_replies(preview: Preview[Any]) -> bool:
    """A guest list that does not say who is coming is read as if everyone were."""
    absent = any(getattr(row, "attending", "yes") != "yes" for row in preview.rows)
    return absent or any(column.role in REPLIES for column in preview.columns)


def pasted(text: str) -> Source:
    return Source(codecs.BOM_UTF8 + text.encode(errors="replace"), "The pasted text")


def _is_same_dish(name: str, read_anew: str) -> bool:
    """A new reading may lengthen or shorten a name, or put another heading in brackets after it."""
    first, second = (name_key(each.partition(" (")[0]) for each in (name, read_anew))
    return first in second or second in first


def _labels_carried_over(
    was: Sequence[str], now: Sequence[str], read_anew: Sequence[str]
) -> tuple[str, ...]:
    """The planner's labels, less those that the reader has withdrawn, with those it has added."""
    kept = (label for label in now if label in read_anew or label not in was)
    added = (label for label in read_anew if label not in was)
    return tuple(dict.fromkeys((*kept, *added)))


def _entries(kind: Format[Any], preview: Preview[Any]) -> list[DraftRow]:
    """A table's row that was left out can become a dish, but not a guest, with needs unread."""
    entries, seen = [], Counter[int]()
    for number, row in zip(preview.numbers, preview.rows, strict=True):
        place = preview.sheet, number, seen[number]
        entries.append(DraftRow(place, preview.lines.get(number, ""), row, True))
        seen[number] += 1
    for number, why in preview.left_out if kind.table == "dishes" and not preview.document else ():
        if number in preview.lines and number not in seen:
            entries.append(
                DraftRow((preview.sheet, number, -1), preview.lines[number], Dish(), False, why)
            )
    return sorted(entries, key=lambda entry: entry.number)


def _as_dish(kind: Format[Any], line: str) -> Any:
    """Whatever the reader makes of the line alone, or else a dish of that name."""
    with suppress(InputError):
        if len(rows := kind.read(pasted(line)).rows) == 1:
            return rows[0]
    return Dish(line)
