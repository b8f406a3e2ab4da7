"""Colours that mean something: those with a key, and odd cells in a chart of allergens."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from menusel.diet.answers.needs import Needs
from menusel.diet.answers.reading import read_answer
from menusel.reading import marks
from menusel.reading.annotations import colour_keys, key_places
from menusel.reading.annotations.cell_states import header_rows
from menusel.reading.annotations.colour_keys import KeyEntry
from menusel.reading.annotations.table import (
    ALLERGY_WORDS,
    CHART,
    CLAIMS,
    NEEDS,
    TICKS,
    UNSURE,
    AnnotatedTable,
    foods_in,
    is_dietary,
    quoted,
)
from menusel.reading.formats.extras import PLAIN, Place
from menusel.reading.formats.grid import Cells, Sheet
from menusel.reading.layout import Column
from menusel.reading.preview import cell_of, rows_text

_MOST_ENTRIES = 30
_CLEAR = re.compile(r"free\b|\b(safe|suitable|ok|none|no|not contain|not present|absent)\b", re.I)
_NOT_SAFE = re.compile(r"\bnot (\w+[ -])?(safe|suitable|free|ok|veg\w+)\b|unsafe|unsuitable", re.I)
_PRESENT = re.compile(r"contain|present|allerg|trace|\b(yes|avoid)\b", re.I)
_HEDGED = re.compile(r"\b(may|might|traces?|possibl\w+|risk|request|option\w*|can be)\b", re.I)
_ABSENT = re.compile(
    r"\b(not (coming|attending|available)|declin|cancel|regret|withdr|unavailable|sold out)", re.I
)
_CODE = re.compile(r"(?<!\w)(?!red)\w{1,3}\)? ?=|[✓✔]", re.I)
_Coloured = dict[int, list[int]]
"""Columns of the workbook, by row."""


def heed_colours(table: AnnotatedTable, others: Sequence[Sheet]) -> None:
    key_rows = dict(key_places.among_the_rows(table))
    entries = [*key_places.elsewhere(table, others), *(e for row in key_rows.values() for e in row)]
    entries = list(dict.fromkeys(entries))[:_MOST_ENTRIES]
    coloured = _coloured(table, entries, set(key_rows))
    _remove_keys(table, key_rows, set(coloured))
    cleared: set[Place] = set()
    for entry in entries:
        if entry in coloured and table.of_guests:
            _apply_to_guests(table, entry, coloured[entry])
        elif entry in coloured and _says_clear(entry.meaning) and not foods_in(entry.meaning):
            cleared.update((row, k) for row, columns in coloured[entry].items() for k in columns)
            table.tell(
                "The key {} vouches for no dish. Type in any label that it stands for.",
                quoted(entry.text),
            )
        elif entry in coloured:
            _apply_to_dishes(table, entry, coloured[entry])
        elif not entry.is_sample and _matters(entry.meaning):
            _report_unfound(table, entry, others_found=bool(coloured))
    if table.layout.having(*TICKS):
        _unsettle_odd_cells(table, cleared, only_clear=bool(cleared) and len(coloured) == 1)


def _remove_keys(
    table: AnnotatedTable, key_rows: dict[int, list[KeyEntry]], found: set[KeyEntry]
) -> None:
    """A menu's reader would take a key for a dish, or for a warning about every dish."""

    def is_spent(entries: list[KeyEntry], cells: Cells) -> bool:
        if all(entry.is_sample for entry in entries):
            return not found.isdisjoint(entries)
        rest = " ".join(cells)
        for entry in entries:
            if entry in found or not foods_in(entry.meaning):
                rest = rest.replace(entry.meaning, "")
        return table.of_guests or not (foods_in(rest) or _CODE.search(" ".join(cells)))

    for number, entries in key_rows.items():
        if is_spent(entries, table.rows[number]):
            table.drop(number, "a key to the colours")
    if table.of_dishes and found:
        table.layout.above[:] = [
            (number, cells)
            for number, cells in table.layout.above
            if not is_spent(colour_keys.in_row(cells, table.extras.looks(number)), cells)
        ]


def heed_pictures(table: AnnotatedTable) -> None:
    """A document's picture is a mark in its cell. A workbook's may belong to the next cell."""
    for place, cells, column, _ in table.cells_at(dict.fromkeys(table.extras.pictures)):
        if table.extras.of_document and (
            not table.name(cells) or table.layout.repeats_header(cells)
        ):
            continue
        if table.extras.of_document and column.role in CHART and not cells[column.index]:
            table.put(cells, column, "x")
            table.tell("What is drawn under an allergen was read as a mark, in {}.", place)
        elif table.extras.of_document and column.role == "contains":
            table.put(cells, column, f"{cells[column.index]}; {UNSURE}".lstrip("; "))
            table.tell("A picture in {} may stand for an allergen, so it is unknown.", place)
        elif column.role in TICKS and _is_data(table, cells) and table.unsettle(cells, column):
            table.tell("A picture over {} may be a mark, so it is read as unknown.", place)


def _matters(meaning: str) -> bool:
    patterns = (ALLERGY_WORDS, _PRESENT, _ABSENT, _NOT_SAFE)
    return any(pattern.search(meaning) for pattern in patterns) or is_dietary(meaning)


def _says_clear(meaning: str) -> bool:
    against = _NOT_SAFE.search(meaning) or _HEDGED.search(meaning)
    return bool(_CLEAR.search(meaning)) and not against


def _is_data(table: AnnotatedTable, cells: Cells) -> bool:
    """As against a heading or a remark."""
    return bool(table.name(cells)) and (table.of_guests or sum(map(bool, cells)) > 1)


def _coloured(
    table: AnnotatedTable, entries: list[KeyEntry], key_rows: set[int]
) -> dict[KeyEntry, _Coloured]:
    found: dict[KeyEntry, _Coloured] = defaultdict(lambda: defaultdict(list))
    if not (entries and (table.extras.row_looks or table.extras.column_looks)):
        return {}
    fitting = cache(lambda look: [entry for entry in entries if entry.fits(look)])
    for number, cells in table.rows.items():
        if number in key_rows or not (_is_data(table, cells) or table.of_guests):
            continue
        for k, column in table.columns.items():
            if (column.header or k in table.used) and (
                look := table.extras.look(number, k)
            ) != PLAIN:
                for entry in fitting(look if cells[column.index] else look._replace(ink="")):
                    found[entry][number].append(k)
    return dict(found)


def _report_unfound(table: AnnotatedTable, entry: KeyEntry, *, others_found: bool) -> None:
    text = (
        f"The key says {quoted(entry.text)}, but no cell was found in that colour or style. Type "
        "what it means into the cells."
    )
    marked = any(column.values for column in table.layout.having(*CHART))
    plain_sheet = not any(
        look.fill or look.ink
        for number, runs in table.extras.row_looks.items()
        if number in table.rows
        for _, _, look in runs
    )
    # Colours that follow from the cells' text, by a rule, add nothing to it.
    if not entry.is_typeface and (others_found or (marked and plain_sheet and table.sheet.name)):
        table.note(text)
    else:
        table.ask(text)


def _apply_to_guests(table: AnnotatedTable, entry: KeyEntry, coloured: _Coloured) -> None:
    meaning, rows = entry.meaning, rows_text(list(coloured))
    if _ABSENT.search(meaning):
        table.ask(
            f"The key's colour {quoted(entry.text)} is on {rows}, which would count as "
            f"coming. Delete those rows, or add an RSVP column."
        )
    if not _matters(meaning) or _ABSENT.search(meaning):
        return
    specific = read_answer(meaning).needs != Needs()
    for number, columns in coloured.items():
        cells = table.rows[number]
        ticks = [table.used[k] for k in columns if k in table.used]
        if not specific and ticks and all(column.role in TICKS for column in ticks):
            for column in ticks:
                table.put(cells, column, "yes")
        elif specific or marks.is_no(cell_of(cells, table.layout.having(*NEEDS))):
            table.hold_against([number], meaning)
    table.note(f"The key's colour {quoted(entry.text)} was read as a need in {rows}.")


def _apply_to_dishes(table: AnnotatedTable, entry: KeyEntry, coloured: _Coloured) -> None:
    meaning, foods = entry.meaning, foods_in(entry.meaning)
    against = _PRESENT.search(meaning) or _NOT_SAFE.search(meaning) or _HEDGED.search(meaning)
    read, unread = [], []
    for number, columns in coloured.items():
        cells, used = table.rows[number], [table.used[k] for k in columns if k in table.used]
        marked = [column for column in used if column.role in (*CHART, *CLAIMS)]
        if foods:
            table.hold_against([number], meaning)
        elif against and marked:
            _mark(table, cells, marked, "may contain" if _HEDGED.search(meaning) else "x")
        elif _ABSENT.search(meaning) or (
            against
            and not any(c.role in ("contains", "may contain") and cells[c.index] for c in used)
        ):
            unread.append(number)
        read += [number] * bool(foods or (against and marked))
    if read:
        table.note(f"The key's colour {quoted(entry.text)} was read in {rows_text(read)}.")
    if unread:
        table.ask(
            f"The key's colour {quoted(entry.text)} is on {rows_text(unread)}, and could not "
            "be read. Type what it means into the cells."
        )
    if not (read or unread):
        table.note(f"The key's colour {quoted(entry.text)} was not read. Type in any that matters.")


def _mark(table: AnnotatedTable, cells: Cells, columns: list[Column], mark: str) -> None:
    for column in columns:
        if column.role in CLAIMS:
            table.put(cells, column, "")
        elif marks.is_no(cells[column.index]):
            table.put(cells, column, mark)


def _unsettle_odd_cells(table: AnnotatedTable, cleared: set[Place], *, only_clear: bool) -> None:
    """Decoration runs along a whole row or down a whole column. A lone fill may be a mark."""
    extras = table.extras
    if not (extras.row_looks or cleared):
        return
    chart = {k: column for k, column in table.used.items() if column.role in TICKS}
    rest = [k for k in table.used if k not in chart]
    seen: dict[tuple[int, tuple[str, ...]], dict[str, list[int]]] = defaultdict(
        lambda: defaultdict(list)
    )
    in_column: dict[int, set[str]] = defaultdict(set)
    for number, cells in table.rows.items():
        band = tuple(extras.look(number, k).fill for k in rest)
        own = {k: extras.look(number, k).fill for k in chart}
        # A name with nothing but colours beside it is a dish too.
        is_data = _is_data(table, cells) or (table.name(cells) and set(own.values()) - {"", *band})
        if is_data and not table.layout.repeats_header(cells):
            for k, fill in own.items():
                seen[k, band][fill].append(number)
                in_column[k].add(fill)
    # A column's tint runs through its header, or lies under marks of another kind.
    header = header_rows(table)
    tinted = {
        k for k, c in chart.items() if c.values or any(extras.look(n, k).fill for n in header)
    }
    only_clear = only_clear and any(k in chart for _, k in cleared)
    for (k, band), fills in seen.items():
        for fill, numbers in fills.items():
            varies = len(fills) > 1 or "" in in_column[k] or k not in tinted
            odd = only_clear or (fill and fill not in band and varies)
            for number in numbers if odd else ():
                cells = table.rows[number]
                if (number, k) not in cleared and not cells[chart[k].index]:
                    table.unsettle(cells, chart[k])
                    table.tell(
                        "The colour of {} may be a mark, so it is read as unknown. "
                        "Type a yes or a no there.",
                        (number, k),
                    )
