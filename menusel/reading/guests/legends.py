"""A list's own key to its codes, such as "Key: V = vegetarian, N = nut allergy"."""

import re

from menusel.reading import marks
from menusel.reading.formats.grid import Cells
from menusel.reading.guests.column_titles import role_of
from menusel.reading.guests.mentions import names_food
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import Column, Layout, layout_of, plain

_ENTRY = re.compile(r"(?<![^\s,;:(|])([A-Za-z]{1,4}) ?(?:=|: | [-–] )")
_WORD = re.compile(r"(?i)n/a\b|[\w'’]++(?!\.\w)")
_MAY_HOLD_CODES = (None, "diet", "allergies", "notes", "meal choice")
_ROWS_AT_EACH_END, _LONGEST = 12, 600


def with_codes_spelt_out(layout: Layout) -> Layout:
    """Leaves out each row that is a key, and puts its meanings where its codes stand."""
    ends = dict(layout.body[:_ROWS_AT_EACH_END] + layout.body[-_ROWS_AT_EACH_END:])
    keys = {n: key for n, cells in [*layout.above, *ends.items()] if (key := _key(cells, layout))}
    body = [row for row in layout.body if row[0] not in keys]
    if not (keys and body):
        return layout
    meanings = {
        code: text for key in keys.values() for code, text in key.items() if names_food(text)
    }
    for column in filter(_may_hold_codes, layout.columns):
        for _, cells in body:
            cells[column.index] = _spelt_out(cells[column.index], meanings)
    header = [meanings.get(title.upper(), title) for title in layout.header]
    spelt = layout_of(layout.above, header, body)
    spelt.skipped.extend(layout.skipped + [(number, "a key") for number in keys if number in ends])
    return spelt


def _spelt_out(text: str, meanings: dict[str, str]) -> str:
    """Among other words, only capitals are a code."""
    if text.upper() in meanings:
        return meanings[text.upper()]
    return _WORD.sub(lambda word: meanings.get(word[0], word[0]), text)


def _key(cells: Cells, layout: Layout) -> dict[str, str]:
    """The meaning of each code. With no label, "JB = vegan" is a key only if "JB" is used."""
    text = ", ".join(filter(None, cells))
    label = re.match(r"\W*(\w+)\W*", text)
    if len(text) > _LONGEST or not label:
        return {}
    is_labelled = WORDING["legend"].is_all_of(label[1])
    before, *parts = _ENTRY.split(text[label.end() :] if is_labelled else text)
    key = {
        c.upper(): words.strip(" ,;.|") for c, words in zip(parts[::2], parts[1::2], strict=True)
    }
    if plain(before) or not any(map(names_food, key.values())):
        return {}
    used = (
        code in column.values or code == column.header for code in key for column in layout.columns
    )
    return key if is_labelled or any(used) else {}


def _may_hold_codes(column: Column) -> bool:
    """Beside a "Y", an "N" is no code for nuts."""
    is_open = role_of(column.words) in _MAY_HOLD_CODES and not any(map(marks.is_yes, column.values))
    return is_open and not WORDING["money"].found_in(column.words)
