"""The table being read, with the few ways in which the rest of its workbook may change it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache
from typing import Any, TypeVar

from menusel.diet.answers.text_checks import looks_dietary
from menusel.diet.dishes.labels import foods_in_name, is_hedged
from menusel.reading import marks
from menusel.reading.formats.extras import Place
from menusel.reading.formats.grid import Cells, Sheet
from menusel.reading.layout import UNUSED, Column, Layout, plain
from menusel.reading.preview import Preview, cell_of

T = TypeVar("T")

IN_WORDS = "list in words"
NAMES = ("name", "first name", "last name", "dish", IN_WORDS)
NEEDS = ("diet", "allergies", "plus-one needs")
CHART = ("tick: has it", "tick: may have it")
TICKS = (*CHART, "tick for a need")
AGAINST = (*NEEDS, *TICKS, "notes", "contains", "may contain", "description")
"""Uses in which more words can only rule food out."""
CLAIMS = ("labels", "free from", "tick: label", "tick: free of it", "eats it", "can eat")
"""Uses in which words let food in."""

UNSURE = "?"
ALLERGY_WORDS = re.compile(r"allerg|contain|trace|intoleran|anaphyl|epi.?pen|diet", re.I)
_AFTER_NAME = re.compile(r" *[(:,]| [-–—] ")
_SEVERAL = re.compile(r"[,;&\d]| and ")
_LONGEST = 2000
_SHOWN = 5
_MOST_NAMESAKES = 30


@lru_cache(5000)
def foods_in(text: str) -> tuple[str, ...]:
    return tuple(food.name for food in foods_in_name(text[:_LONGEST]).has)


def is_dietary(text: str) -> bool:
    return looks_dietary(text[:_LONGEST], in_notes=True)


def quoted(text: str) -> str:
    text = " ".join(text[:200].split())
    return f"“{text[:100]}{'…' * (len(text) > 100)}”"


def listed(items: list[str]) -> str:
    more = f" and {len(items) - _SHOWN:,} more" * (len(items) > _SHOWN)
    return ", ".join(items[:_SHOWN]) + more


class AnnotatedTable:
    def __init__(self, kind: str, sheet: Sheet, layout: Layout, preview: Preview[Any]) -> None:
        self.of_guests, self.of_dishes = kind == "guests", kind == "dishes"
        self.sheet, self.extras, self.layout, self.preview = sheet, sheet.extras, layout, preview
        places = sheet.extras.columns
        # By the workbook's own column.
        self.columns = {places[c.index]: c for c in layout.columns if c.index < len(places)}
        self.used = {k: column for k, column in self.columns.items() if column.role != UNUSED}
        self.confirmed = any(column.chosen for column in layout.columns)
        self._naming = [layout.having(role) for role in NAMES]
        self._told: dict[str, list[str]] = defaultdict(list)
        self._added: dict[str, dict[int, dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
        self._dropped: dict[int, str] = {}
        self._changed = False

    @cached_property
    def rows(self) -> dict[int, Cells]:
        return dict(self.layout.body)

    @cached_property
    def named(self) -> dict[str, list[int]]:
        """The rows of each name, in plain words."""
        found = defaultdict(list)
        for number, cells in self.rows.items():
            if name := plain(self.name(cells)):
                found[name].append(number)
        # A name on very many rows, such as "Guest", tells nobody apart.
        return {name: rows for name, rows in found.items() if len(rows) <= _MOST_NAMESAKES}

    def name(self, cells: Cells) -> str:
        whole, first, last, dish, line = (cell_of(cells, columns) for columns in self._naming)
        return (
            f"{first} {last}".strip()
            or whole
            or dish
            or (line and _AFTER_NAME.split(line)[0])
            or line
        )

    def cells_at(self, found: Mapping[Place, T]) -> Iterator[tuple[Place, Cells, Column, T]]:
        """Those of the places that are in the table's rows and in a column that is used."""
        for place, value in sorted(found.items(), key=lambda item: item[0]):
            if place[1] in self.used and place[0] in self.rows:
                yield place, self.rows[place[0]], self.used[place[1]], value

    def put(self, cells: Cells, column: Column, text: str) -> None:
        cells[column.index], self._changed = text, True

    def unsettle(self, cells: Cells, column: Column) -> bool:
        """Turns a chart's blank or "no" into a "may contain"."""
        if clear := marks.is_no(cells[column.index]):
            self.put(cells, column, UNSURE)
        return clear

    def hold_against(self, numbers: Iterable[int], text: str, *, allergy: bool = False) -> None:
        """Adds words to rows in such a way that they can only rule food out."""
        if self.of_guests:
            role = "allergies" if allergy or re.search("(?i)allerg|anaphyl", text) else "diet"
            said = {role: "; ".join(filter(None, map(str.strip, text[:_LONGEST].splitlines())))}
        else:
            # Under allergens, even words that are not known leave a dish in doubt.
            said = {"may contain": ", ".join(foods_in(text)) or text[:_LONGEST] * allergy}
            said["description"] = "" if is_hedged(text) else text[:_LONGEST]
        for number in numbers:
            for role, words in said.items():
                if words:
                    self._added[role][number][words] = None

    def drop(self, number: int, why: str) -> None:
        self._dropped.setdefault(number, why)

    def tell(self, note: str, item: Place | str) -> None:
        """Items with the same note are listed together, where it has {}."""
        self._told[note].append(item if isinstance(item, str) else self.extras.address(item))

    def note(self, text: str) -> None:
        self.preview.notes.append(self._on_sheet(text))

    def doubt(self, text: str) -> None:
        self.preview.doubts.append(self._on_sheet(text))

    def ask(self, text: str) -> None:
        """A doubt that the planner can wave through, after which it stays as a note."""
        if self.confirmed:
            self.note(text)
        elif self.extras.of_document:
            self.doubt(text)
        else:
            self.doubt(f"{text} If it does not matter, set the use of any column to go on.")

    def _on_sheet(self, text: str) -> str:
        return f"Sheet “{self.sheet.name}”: {text}" if self.sheet.name else text

    def finish(self) -> None:
        for note, items in self._told.items():
            self.note(note.replace("{}", listed(list(dict.fromkeys(items))), 1))
        layout = self.layout
        self._keep_empty_rows_unknown()
        for number, cells in layout.body if self._changed else ():
            if not any(cells):
                self.drop(number, "nothing in it counts any longer")
        if self._dropped:
            layout.body[:] = [row for row in layout.body if row[0] not in self._dropped]
            self.preview.left_out += sorted(self._dropped.items())
        if self._added and layout.having(IN_WORDS):
            self._add_to_lines()
        elif self._added and layout.body:
            self._add_columns()
        if self._changed or self._dropped or self._added:
            data = [cells for _, cells in layout.body if not layout.repeats_header(cells)]
            for column in layout.columns:
                column.values = Counter(filter(None, (cells[column.index] for cells in data)))

    def _add_columns(self) -> None:
        layout = self.layout
        # The planner sets the uses of the file's own columns only.
        self.preview.columns = list(layout.columns)
        whole = "document" if self.extras.of_document else "workbook"
        for role, added in self._added.items():
            title = f"{role.capitalize()} elsewhere in the {whole}"
            index = len(layout.body[0][1])
            layout.columns.append(Column(index, title, role, Counter(), role))
            for number, cells in layout.body:
                cells.append("; ".join(added.get(number, ())))

    def _add_to_lines(self) -> None:
        for added in self._added.values():
            for number, said in added.items():
                cells, words = self.rows[number], re.sub("[()]", " ", "; ".join(said))
                filled = [c for c in self.layout.having(IN_WORDS) if cells[c.index]]
                if len(filled) == 1 and not _SEVERAL.search(line := cells[filled[0].index]):
                    self.put(cells, filled[0], f"{line} ({words})")
                elif number not in self._dropped:
                    self.ask(f"Row {number} also has {quoted(words)}. Type that into its line.")

    def _keep_empty_rows_unknown(self) -> None:
        """A chart's empty row says nothing. A doubt put in it must not make its blanks a "no"."""
        layout = self.layout
        chart = layout.having(*CHART) if self._changed else []
        for _, cells in layout.body if chart else ():
            said = {
                cells[c.index] for c in layout.having(*CHART, "tick: label", "tick: free of it")
            }
            if said == {"", UNSURE}:
                for column in chart:
                    cells[column.index] = UNSURE
