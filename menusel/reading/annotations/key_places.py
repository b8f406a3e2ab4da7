"""Where a key to the colours stands: over, under or beside the table, or on another sheet."""

import re
from collections.abc import Iterator, Sequence

from menusel.reading.annotations import colour_keys
from menusel.reading.annotations.colour_keys import KeyEntry
from menusel.reading.annotations.table import AnnotatedTable
from menusel.reading.formats.extras import PLAIN
from menusel.reading.formats.grid import Cells, Sheet
from menusel.reading.layout import plain
from menusel.reading.preview import cell_of

_NEAR_AN_END = 60
_KEY_SHEET = re.compile(r"\b(key|legend|codes?|colou?rs?|notes?|instructions?|read ?me)\b")
_KEY_TITLES = ("key", "legend", "colour key", "color key")
_KEY_WORDING = re.compile(
    r"=|\b(key:|legend|cells?|rows?|names|means?|indicates?|denotes?|shaded|highlighted| in )\b",
    re.I,
)
_BARE_COLOUR = re.compile(r"(key: *)?(red|pink|orange|yellow|green|blue|purple) *($|[:–—-])", re.I)


def elsewhere(table: AnnotatedTable, others: Sequence[Sheet]) -> Iterator[KeyEntry]:
    extras, layout = table.extras, table.layout
    comments = list(extras.comments.values())[:_NEAR_AN_END]
    for text in (*extras.boxes[:_NEAR_AN_END], *extras.margins, *comments, *layout.header):
        yield from colour_keys.in_words(text)
    loose = [(table.sheet, row) for row in layout.above]
    loose += [(s, row) for s in others if _KEY_SHEET.search(plain(s.name)) for row in s.rows[:30]]
    for sheet, (number, cells) in loose[: 2 * _NEAR_AN_END]:
        yield from colour_keys.in_row(cells, sheet.extras.looks(number))
    yield from _beside(table)


def _beside(table: AnnotatedTable) -> Iterator[KeyEntry]:
    extras, layout = table.extras, table.layout
    beside = [c for c in layout.columns if layout.header and c.words in ("", *_KEY_TITLES)]
    own = {column.index for column in beside}
    for number, cells in layout.body[:_NEAR_AN_END] if beside else ():
        apart = [cell if k in own else "" for k, cell in enumerate(cells)]
        looks = extras.looks(number)
        # In a row that is coloured throughout, this is a remark on that row.
        if any(apart) and table.name(cells):
            named = [look for look, cell in zip(looks, cells, strict=False) if cell][:1]
            looks = [PLAIN if look in named else look for look in looks]
        if any(apart) and (found := colour_keys.in_row(apart, looks)):
            yield from found
            if not any(entry.is_sample for entry in found) or not table.name(cells):
                for column in beside:
                    table.put(cells, column, "")
            if not any(cells):
                table.drop(number, "a key to the colours")


def among_the_rows(table: AnnotatedTable) -> Iterator[tuple[int, list[KeyEntry]]]:
    """A guest may be called Amber or Green, so a key must say "=", or stand under a gap."""
    body, gap = table.layout.body, False
    start = max(len(body) - _NEAR_AN_END, 0)
    for k in (*range(min(start, _NEAR_AN_END)), *range(start, len(body))):
        number, cells = body[k]
        filled = list(filter(None, cells))
        if not filled or re.search(r"\d", cell_of(cells, table.layout.having("serves"))):
            continue
        gap = gap or (k > 0 and number > body[k - 1][0] + 1) or plain(filled[0]) in _KEY_TITLES
        alone = len(filled) == 1 and len(filled[0].split()) > 3
        found = []
        if gap or table.of_dishes or "=" in filled[0] or alone:
            found = colour_keys.in_row(cells, table.extras.looks(number))
        if found and _is_a_tinted_dish(table, cells, found):
            found = []
        name = table.name(cells) if table.of_guests else ""
        if found and (plain(name) in ("", *_KEY_TITLES) or _is_key(name, found)):
            yield number, found
        elif plain(filled[0]) not in _KEY_TITLES:
            gap = False


def _is_a_tinted_dish(table: AnnotatedTable, cells: Cells, found: list[KeyEntry]) -> bool:
    """In a document's table, a dish's allergens in a coloured column are not a sample in a key."""
    name = table.name(cells)
    is_named = plain(name) not in ("", *_KEY_TITLES) and all(e.text != name for e in found)
    return table.extras.of_document and is_named and all(entry.is_sample for entry in found)


def _is_key(name: str, found: list[KeyEntry]) -> bool:
    """Whether what stands in the column of names is part of a key, and no guest."""
    if any(entry.is_sample for entry in found):
        return any(entry.text == name for entry in found)
    return bool(_KEY_WORDING.search(name) or _BARE_COLOUR.match(name))
