"""The headers that forms and surveys write: over several rows, or down a column of questions."""

import re
from collections import Counter
from collections.abc import Callable

from menusel.reading import marks
from menusel.reading.formats.grid import Cells, Row
from menusel.reading.guests.column_titles import lists_dishes, names_a_need, role_of
from menusel.reading.guests.column_values import is_full_name
from menusel.reading.guests.ledger import HEADER_AGAIN, JOINED
from menusel.reading.guests.legends import with_codes_spelt_out
from menusel.reading.guests.mentions import has_needs, mentions_need, states_need
from menusel.reading.guests.phrases import entries, names_a_group
from menusel.reading.guests.uses import NAMES
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import Column, Layout, find_layout, is_total, layout_of, plain

_MOST_QUESTIONS, _MOST_TITLES = 200, 3
_DATA = re.compile(r"[\d/.:, -]*\d[\d/.:, -]*(?i:[ap]m)?$|\S+@")
_QUERY = re.compile(r"(wh(o|at|ich)|how|are|do|will) .*\?", re.I)


def lay_out(rows: list[Row], recognised: Callable[[Cells], int]) -> Layout:
    layout = find_layout(rows, recognised)
    if recognised(layout.header) == 1 and _lists_guests(layout.above, layout.header):
        layout = layout_of([], [], rows)
    elif recognised(layout.header) == 1 and layout.above and _is_fuller(rows[0][1], layout.header):
        layout = layout_of([], rows[0][1], rows[1:])
    if not layout.header and (_heads_marks(rows) or _unlike_the_rest(rows)):
        layout = layout_of([], rows[0][1], rows[1:])
    layout = _with_options_below(layout)
    extra = 0
    for _, cells in layout.body[:3] if layout.header else ():
        if not _continues_header(layout, cells):
            break
        extra += 1
    if extra:
        skipped = [(number, HEADER_AGAIN) for number, _ in layout.body[:extra]]
        layout = layout_of(layout.above, layout.header, layout.body[extra:])
        layout.skipped.extend(skipped)
    layout = with_codes_spelt_out(layout)
    _spread_questions(layout)
    _leave_out_sums(layout)
    return layout


def _leave_out_sums(layout: Layout) -> None:
    """The figures in a row of totals say nothing of what their columns hold."""
    for _, cells in layout.body:
        if any(map(is_total, cells[:2])):
            for column in layout.columns:
                if (text := cells[column.index]).isdecimal():
                    column.values[text] -= 1
                    if column.values[text] <= 0:
                        del column.values[text]


def _with_options_below(layout: Layout) -> Layout:
    """Joins a question that heads several columns to its options on the next row."""
    header, options = layout.header, layout.body[0][1] if layout.body else []
    repeated = [k for k, top in enumerate(header) if top and header.count(top) > 1]
    filled = [k for k, cell in enumerate(options) if cell]
    if not repeated or filled != repeated or len({options[k] for k in filled}) < len(filled):
        return layout
    joined = [f"{top}: {options[k]}" if options[k] else top for k, top in enumerate(header)]
    marked = all(marks.is_mark(cells[k]) for _, cells in layout.body[1:30] for k in filled)
    return layout_of(layout.above, joined, layout.body[1:]) if marked else layout


def _lists_guests(above: list[Row], header: Cells) -> bool:
    """One known word partway down a list must not turn the guests above it into a title."""
    if sum(is_full_name(cells[0]) for _, cells in above) > _MOST_TITLES:
        return True
    found = [entry for _, cells in above for entry in entries(", ".join(filter(None, cells)))]
    if any(mentions_need(remark) for entry in found for remark in entry.remarks):
        return True
    found += entries(", ".join(filter(None, header)))
    return any(entry.count and names_a_group(entry.text) for entry in found)


def _is_fuller(first: Cells, header: Cells) -> bool:
    """Whether the first row is the header, and a known word below it only someone's answer."""
    full = len(first) >= max(2, len(header)) and all(first)
    return full and any(role_of(plain(cell)) for cell in first)


def _heads_marks(rows: list[Row]) -> bool:
    """A first row of needs is a header if only numbers and ticks stand under them."""
    first, below = rows[0][1], [cells for _, cells in rows[1:30]]
    needs = [k for k, cell in enumerate(first) if names_a_need(cell)]
    under = [cells[k] for cells in below for k in needs if cells[k]]
    marked = all(cell.isdecimal() or marks.is_mark(cell) for cell in under)
    positive = any(cell.isdecimal() or marks.is_marked(cell) for cell in under)
    return marked and positive and not any(re.match(r"\d", cell) for cell in first)


def _unlike_the_rest(rows: list[Row]) -> bool:
    """A first row of unknown words is a header if one of them stands over numbers or ticks."""
    first, below = rows[0][1], [cells for _, cells in rows[1:30]]
    if len(first) < 2 or not all(first) or lists_dishes(first):
        return False
    stated = (cell for cell in first if not cell.endswith("?"))
    if any(
        _DATA.search(c) or states_need(c) or marks.is_mark(c) or not has_needs(c) for c in stated
    ):
        return False
    columns = zip(*below, strict=False)
    return len(below) > 1 and any(
        all(cell and (_DATA.match(cell) or marks.is_mark(cell)) for cell in column)
        for column in columns
    )


def _continues_header(layout: Layout, cells: Cells) -> bool:
    """A survey's kinds of answer, a template's hints, or the same header in other words."""
    filled = [(cell, top) for cell, top in zip(cells, layout.header, strict=False) if cell]
    hints = sum(_is_hint(cell) for cell, _ in filled)
    others = [cell for cell, _ in filled if not (_is_hint(cell) or _QUERY.fullmatch(cell))]
    if hints and all(role_of(plain(cell)) and not states_need(cell) for cell in others):
        return True
    bracketed = all(re.fullmatch(r"\(.*\)|\[.*\]|<.*>", cell) for cell, _ in filled)
    coded = all(re.fullmatch(r"(?i)q(id)?\d\w*", cell) for cell, _ in filled)
    if (
        (bracketed or coded)
        and len(filled) > 1
        and not any(states_need(cell) for cell, _ in filled)
    ):
        return True
    alike = [cell for cell, top in filled if _describes(cell, top) and _is_title(cell)]
    return len(alike) > 1 and len(alike) > len(filled) / 2


def _is_hint(cell: str) -> bool:
    return cell[0] == "{" or WORDING["hint"].is_all_of(cell) or WORDING["hint_start"].starts(cell)


def _describes(cell: str, header: str) -> bool:
    said, role = role_of(plain(cell)), role_of(plain(header))
    if role in NAMES and WORDING["name_part"].found_in(cell):
        return True
    return bool(role) and (said == role or {said, role} == {"diet", "allergies"})


def _is_title(cell: str) -> bool:
    if re.search(r"@|\d\d", cell) or plain(cell) in ("guest", "attending", "not attending"):
        return False
    return not states_need(cell) and not plain(cell).startswith("no ")


def _holds_titles(column: Column) -> bool:
    """Values such as "RSVP" and "Allergies", which would head the columns of another list."""
    if role_of(column.words) or len(column.values) > _MOST_QUESTIONS:
        return False
    titled = any(role_of(plain(value)) in ("diet", "allergies") for value in column.values)
    return titled and column.share(lambda value: role_of(plain(value))) > 0.5


def _spread_questions(layout: Layout) -> None:
    """Where each answer has a row, give each question a column and each person one row."""
    asked = next((c for c in layout.columns if WORDING["question_title"].is_all_of(c.words)), None)
    given = next((c for c in layout.columns if WORDING["answer_title"].is_all_of(c.words)), None)
    if not asked:
        asked = next((c for c in layout.columns if c is not given and _holds_titles(c)), None)
    if asked and not given and _holds_titles(asked) and not any(map(names_a_need, asked.values)):
        beside = (c for c in layout.columns if c.index == asked.index + 1 and not role_of(c.words))
        given = next(beside, None)
    if not (asked and given and 0 < len(asked.values) <= _MOST_QUESTIONS):
        return
    others = [column for column in layout.columns if column not in (asked, given)]
    who = [c.index for c in others if role_of(c.words) in (*NAMES, "email", "reference")]
    if not who:
        return
    width = len(layout.body[0][1])
    places = {question: width + k for k, question in enumerate(asked.values)}
    # An id for each answer would keep a person's rows apart.
    who = [
        c.index for c in others if c.index in who and max(c.values.values(), default=0) > 1
    ] or who
    people: dict[tuple[str, ...], Row] = {}
    key: tuple[str, ...] = ()
    for number, cells in layout.body:
        key = tuple(cells[k] for k in who) if any(cells[k] for k in who) else key
        first, row = people.setdefault(key, (number, cells + [""] * len(places)))
        if first != number:
            layout.skipped.append((number, JOINED))
        if (at := places.get(cells[asked.index])) and cells[given.index] not in ("", row[at]):
            row[at] = "; ".join(filter(None, (row[at], cells[given.index])))
    layout.body[:] = people.values()
    layout.columns[:] = others + [
        Column(k, question, question, Counter(row[k] for _, row in layout.body if row[k]))
        for question, k in places.items()
    ]
