"""Comments, text boxes, and what is printed in the margins."""

import re
from collections.abc import Iterator

from menusel.reading.annotations import colour_keys
from menusel.reading.annotations.table import (
    ALLERGY_WORDS,
    CHART,
    CLAIMS,
    NEEDS,
    AnnotatedTable,
    foods_in,
    is_dietary,
    quoted,
)
from menusel.reading.formats.grid import Cells
from menusel.reading.layout import Column, plain
from menusel.reading.preview import rows_text

_AUTHOR = re.compile(r"([^\n:]{1,40}):[ \r]*\n")
_LEGEND = re.compile(r"(?<!\w)\w{1,3}\)? ?=|^\(?[A-Z]{1,2}\)? ?[:–-] |[✓✔] ?=")
_REVERSAL = re.compile(r"\b(ticks?|marks?|cross(es)?)\b.*\b(free|suitable|safe)\b", re.I)
_WARNING = re.compile(
    r"contain|\b(traces?|handl\w+|cooked|fried|fryer|made|finished|prepared|uses?d?|oil|kitchen"
    r"|all|every\w*|now|has|have|includes?|added)\b",
    re.I,
)
SWEEPING = re.compile(r"\b(all|every\w*|any|our|kitchen|fryer|may contain|traces?)\b", re.I)
EVERY_DISH = re.compile(r"\b(all|every\w*|any|other|kitchen)\b", re.I)
WITHDRAWS = re.compile(
    r"\b(not|no longer|isn.?t|only|request|ask|if|unless|can be|option\w*|check|tbc|except)\b", re.I
)
_LONGEST_NAME = 8
_MOST_LINES = 2000


def heed_comments(table: AnnotatedTable) -> None:
    first = min(table.rows, default=0) if table.extras.comments else 0
    for place, written in sorted(table.extras.comments.items()):
        signed = _AUTHOR.match(written)
        unsigned = signed and not (is_dietary(signed[1]) or ALLERGY_WORDS.search(signed[1]))
        text = (written[signed.end() :] if signed and unsigned else written).strip()[:2000]
        if not text:
            continue
        cells, column = table.rows.get(place[0]), table.used.get(place[1])
        if cells is None or not (table.name(cells) or table.of_guests):
            read = heed_loose_text(
                table, text, f"a comment on {table.extras.address(place)}", sure=place[0] > first
            )
        elif table.of_guests:
            read = _on_a_guest(table, place[0], column, text)
        else:
            read = _on_a_dish(table, place[0], cells, column, text)
        if read:
            table.tell("Comments were read with their rows: {}.", place)
        else:
            table.tell("Comments not used: {}.", f"{table.extras.address(place)} {quoted(text)}")


def _on_a_guest(table: AnnotatedTable, number: int, column: Column | None, text: str) -> bool:
    role = column.role if column else ""
    if column and role in ("plus-one needs", "tick for a need", "eats it"):
        cells = table.rows[number]
        table.put(cells, column, "; ".join(filter(None, (cells[column.index], text))))
    elif role in NEEDS or is_dietary(text):
        table.hold_against([number], text, allergy=role == "allergies")
    else:
        return False
    return True


def _on_a_dish(
    table: AnnotatedTable, number: int, cells: Cells, column: Column | None, text: str
) -> bool:
    read = bool(foods_in(text))
    if read:
        table.hold_against([number], text)
    if column and column.role in CHART:
        read |= table.unsettle(cells, column)
    elif column and column.role == "contains" and not read and WITHDRAWS.search(text):
        table.put(cells, column, f"{cells[column.index]}; ?")
        read = True
    if WITHDRAWS.search(text) and ((column and column.role in CLAIMS) or is_dietary(text)):
        _withdraw_claims(table, [number])
        read = True
    return read


def _withdraw_claims(table: AnnotatedTable, numbers: list[int]) -> None:
    for column in table.layout.having(*CLAIMS):
        for number in numbers:
            table.put(table.rows[number], column, "")


def heed_boxes(table: AnnotatedTable) -> None:
    for text in list(dict.fromkeys(table.extras.boxes))[:_MOST_LINES]:
        if not heed_loose_text(table, text, "a text box", sure=True):
            table.tell("Text boxes not used: {}.", quoted(text))
    for text in dict.fromkeys(table.extras.margins):
        heed_loose_text(table, text, "the page's header or footer", sure=False)


def heed_loose_text(table: AnnotatedTable, text: str, source: str, *, sure: bool) -> bool:
    """Words that belong to no row. Unless `sure` to be about the table, they may be a guide."""
    read = False
    for line in filter(None, map(str.strip, text[:20_000].splitlines())):
        if any(colour_keys.in_words(line)) and not any(_rows_named(table, line)):
            read = True
        elif table.of_guests:
            read |= _about_guests(table, line, source, sure=sure)
        elif sure and (_LEGEND.search(line) or _REVERSAL.search(line)):
            # The menu's reader knows what to do with a key.
            table.layout.above.insert(0, (0, [line]))
            read = True
        elif not _LEGEND.search(line):
            read |= _about_dishes(table, line, source, sure=sure)
    return read


def _rows_named(table: AnnotatedTable, line: str) -> Iterator[int]:
    words = plain(line[:300]).split() + plain(line[300:600]).split()
    for start in range(len(words)):
        for end in range(min(start + _LONGEST_NAME, len(words)), start, -1):
            yield from table.named.get(" ".join(words[start:end]), ())


def _about_guests(table: AnnotatedTable, line: str, source: str, *, sure: bool) -> bool:
    if not is_dietary(line):
        return False
    if rows := sorted(set(_rows_named(table, line))):
        for name in {table.name(table.rows[number]) for number in rows}:
            line = re.sub(rf"(?i)\b{re.escape(name)}\b\W*", "", line)
        table.hold_against(rows, line)
        table.tell(f"Needs were taken from {source} for {{}}.", rows_text(rows))
    elif sure and not re.search(
        r"(?i)^please (list|enter|state|tell|give|note any)|\be\.g\b", line
    ):
        table.ask(f"There is {source} that says {quoted(line)}. Type that into the guest's row.")
    return bool(rows)


def _about_dishes(table: AnnotatedTable, line: str, source: str, *, sure: bool) -> bool:
    if not (foods_in(line) or is_dietary(line)):
        return False
    rows = sorted(set(_rows_named(table, line)))
    rest = plain(line[:300])
    for number in rows:
        rest = rest.replace(plain(table.name(table.rows[number])), " ")
    if rows and WITHDRAWS.search(rest) and is_dietary(rest):
        _withdraw_claims(table, rows)
        table.note(
            f"Because {source} says {quoted(line)}, the labels in {rows_text(rows)} were not used."
        )
    warns = (_WARNING if sure else SWEEPING).search(line)
    if not (foods := foods_in(rest if rows and len(line) < 300 else line)) or not (rows or warns):
        return False
    if not rows or EVERY_DISH.search(rest):
        rows = [n for n, cells in table.rows.items() if sum(map(bool, cells)) > 1]
        table.hold_against(rows, f"may contain {', '.join(foods)}")
    else:
        table.hold_against(rows, rest if len(line) < 300 else line)
    table.note(
        f"Because {source} says {quoted(line)}, {len(rows)} of the dishes may contain "
        f"{', '.join(foods)}."
    )
    return True
