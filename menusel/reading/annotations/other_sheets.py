"""What the other sheets of a workbook say about the guests or dishes of the one that is read."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from menusel.diet.answers.text_checks import is_one_food, looks_dietary
from menusel.reading import marks
from menusel.reading.annotations.remarks import heed_loose_text
from menusel.reading.annotations.table import (
    ALLERGY_WORDS,
    UNSURE,
    AnnotatedTable,
    foods_in,
    is_dietary,
)
from menusel.reading.formats import limits
from menusel.reading.formats.grid import Cells, Row, Sheet
from menusel.reading.layout import plain

_CONTENTS = re.compile(r"ingredient|restriction|requirement|avoid|needs|cross contam")
_BESIDE_THE_POINT = re.compile(
    r"\b(meal|main|starter|dessert|course|choice|dish|table|name|free|company|e ?mail|gift|song"
    r"|address|supplier)\b"
)
_NAME_TITLE = re.compile(r"(?i)((guest|dish|full|first|item|menu) )?(name|dish|item|guest|product)")
_OF_GUESTS = re.compile(r"guests?( name)?|(first|last|full) name|attendee|rsvp|meal choice")
_MOST_REMARKS = 2000


def heed_other_sheets(table: AnnotatedTable, others: Sequence[Sheet]) -> None:
    remarks = _MOST_REMARKS
    for sheet in others:
        source = f"the sheet “{sheet.name}”"
        header: Cells = []
        for number, cells in _upright(table, sheet):
            if (found := _named_in(table, cells)) is None:
                header = cells if _is_header(cells, header) else header
            else:
                rows, past = found
                for words, allergy in _said(table, header, _with_marks(sheet, number, cells), past):
                    if not all(words in table.rows[row] for row in rows):
                        table.hold_against(rows, words, allergy=allergy)
                        name = table.name(table.rows[rows[0]])
                        table.tell(f"What {source} says of {{}} was read too.", name)
            if found is None and remarks and sum(map(bool, cells)) == 1 and " " in max(cells):
                remarks -= 1
                heed_loose_text(table, max(cells), source, sure=False)
        for text in sheet.extras.boxes[:50]:
            heed_loose_text(table, text, f"a text box on {source}", sure=False)


def _upright(table: AnnotatedTable, sheet: Sheet) -> list[Row]:
    """A chart may have its dishes across the top."""
    if table.of_dishes and len(sheet.rows) < limits.MOST_COLUMNS:
        for k, (_, cells) in enumerate(sheet.rows[:5]):
            if plain(cells[0]) not in table.named and (
                sum(plain(cell) in table.named for cell in cells[1:]) > 1
            ):
                turned = zip_longest(*(cells for _, cells in sheet.rows[k:]), fillvalue="")
                return [(0, list(cells)) for cells in turned]
    return sheet.rows


def _is_header(cells: Cells, header: Cells) -> bool:
    """The first full row, or a later one that also starts with a title such as "Dish"."""
    if sum(map(bool, cells)) < 2:
        return False
    return not header or any(_NAME_TITLE.fullmatch(cell) for cell in cells[:3])


def _named_in(table: AnnotatedTable, cells: Cells) -> tuple[list[int], int] | None:
    """The rows of the table that a row is about, and where its own words start."""
    first = [k for k, cell in enumerate(cells[:8]) if cell and not cell.isdecimal()][:3]
    for k in first:
        pair = " ".join(cells[k : k + 2]), " ".join(cells[k : k + 2][::-1])
        for name, width in ((cells[k], 1), *((both, 2) for both in pair if table.of_guests)):
            if rows := table.named.get(plain(name)):
                return rows, k + width
    return None


def _with_marks(sheet: Sheet, number: int, cells: Cells) -> Cells:
    """An empty cell that has a comment, an error or a colour of its own may say something."""
    extras = sheet.extras
    if not (number and (extras.unreadable or extras.comments or number in extras.row_looks)):
        return cells
    looks = extras.looks(number)
    band = next(look.fill for look, cell in zip(looks, cells, strict=False) if cell)
    return [
        "; ".join(filter(None, (cell, extras.comments.get((number, k)))))
        or ("unreadable cell" if (number, k) in extras.unreadable else "")
        or UNSURE * (look.fill not in ("", band))
        for cell, k, look in zip(cells, extras.columns, looks, strict=False)
    ]


def _said(
    table: AnnotatedTable, header: Cells, cells: Cells, past: int
) -> Iterator[tuple[str, bool]]:
    """Words that may rule food out, each with whether it stands under allergies."""
    if table.of_dishes and any(_OF_GUESTS.fullmatch(plain(title)) for title in header[:past]):
        return
    for title, cell in list(zip_longest(header, cells, fillvalue=""))[past:]:
        if marks.is_no(cell) or plain(cell) in ("n a", "na"):
            continue
        yield from (_of_a_guest if table.of_guests else _of_a_dish)(title, cell)


def _on_topic(words: str) -> bool:
    return bool(ALLERGY_WORDS.search(words) or _CONTENTS.search(words))


def _of_a_guest(title: str, cell: str) -> Iterator[tuple[str, bool]]:
    words = plain(title)
    if marks.is_marked(cell) and looks_dietary(words):
        yield title, is_one_food(words)
    elif cell != UNSURE and (
        _on_topic(words) or (is_dietary(cell) and not _BESIDE_THE_POINT.search(words))
    ):
        yield cell, "allerg" in words


def _of_a_dish(title: str, cell: str) -> Iterator[tuple[str, bool]]:
    words = plain(title)
    if _BESIDE_THE_POINT.search(words):
        return
    hedged = re.search("may|trace|cross", words)
    if foods_in(title):
        yield f"{'' if marks.is_marked(cell) else 'may contain '}{title}", False
    elif foods_in(cell):
        yield f"{'may contain ' * bool(hedged)}{cell}", False
    elif cell != UNSURE and re.search("allerg|contain|trace", words) and not is_dietary(cell):
        # Codes, or an error.
        yield f"may contain {cell}", True
