"""A document with a table of dishes in it, and perhaps a written menu of them as well."""

import re
from collections import Counter
from dataclasses import replace as changed

from msgspec.structs import replace

from menusel.planning.model.event import Dish
from menusel.planning.model.menu import name_key
from menusel.reading import marks
from menusel.reading.annotations.table import CHART
from menusel.reading.annotations.written_lines import heed_written, with_labels_unsure
from menusel.reading.dishes import joining, warnings
from menusel.reading.dishes.chart_finding import chart_rows
from menusel.reading.dishes.other_rows import HEADING
from menusel.reading.dishes.terms import unique
from menusel.reading.dishes.transpose import upright
from menusel.reading.dishes.with_terms import A_CHARGE, ADVICE, VARIANTS, read_with_terms
from menusel.reading.formats.document import Document, TextLine
from menusel.reading.formats.grid import Row, Sheet
from menusel.reading.layout import UNUSED
from menusel.reading.preview import Format, Preview, ReadAs, Source, rows_text
from menusel.reading.tables import read_grid

_HOW_TO_FILL_IN = re.compile(
    r"(?i)\bstate the name of the (cereal|nut)|\bin that column\b|^review(ed)? (date|by)\b"
    r"|\[example\]"
)
"""What the Food Standards Agency's template says to whoever fills it in."""
_MOST_LINES_ABOVE = 10
_TERMS = (A_CHARGE, VARIANTS, ADVICE)
_NAMELESS = "a row with no name"
_NO_BLANK_CLEARS = "so no blank in the chart clears a dish. Check each dish against the chart."


def has_chart(document: Document) -> bool:
    return bool(chart_rows(document))


def read_charted(kind: Format[Dish], source: Source, document: Document) -> Preview[Dish]:
    """The chart's dishes, joined to those of the written menu if there is one. It has no doubts."""
    rows = chart_rows(document)
    charted = {number for number, _ in rows}
    prose = [line for line in document.lines if line.number not in charted]
    written = read_with_terms(prose, source.name, source.corrections)
    comments = {at: text for at, text in document.extras.comments.items() if at[0] not in charted}
    is_a_menu = sum(bool(dish.price) for dish in written.rows) > 1 or bool(written.terms.packages)
    # The chart still needs its legend and its warnings.
    remarks = {number for number, why in written.left_out if _is_a_remark(why)}
    around = [line for line in prose if not is_a_menu or line.number in remarks]
    chart = read_grid(kind, source, [_sheet(rows, around, document)])
    _leave_out(chart, {_cell(line) for line in prose})
    _weigh(chart, document)
    joining.join_repeats(chart, copies_too=True)
    chart.read_as = _read_as(chart, document)
    if is_a_menu:
        heed_written(written, Document(prose, extras=changed(document.extras, comments=comments)))
        preview = _joined(written, chart)
    else:
        preview, terms = chart, chart.terms
        chart.terms = replace(terms, caterer=terms.caterer or written.terms.caterer)
    preview.document = document
    return preview


def _is_a_remark(why: str) -> bool:
    """Whether a line left out for this reason is about no one dish, and may be about the chart."""
    return "note" in why or "legend" in why or why in _TERMS


def _cell(line: TextLine) -> str:
    return " ".join(line.text.split())


def _sheet(chart: list[Row], around: list[TextLine], document: Document) -> Sheet:
    """The chart as a sheet with the lines around it. If turned, it takes numbers no line has."""
    others = [(line.number, [_cell(line)]) for line in around]
    # The header is sought only near the top, so most of a long preamble is put last.
    early = [row for row in others if row[0] < chart[0][0]][:-_MOST_LINES_ABOVE]
    moved = enumerate((cells for _, cells in early), document.lines[-1].number + 1)
    rows = [*sorted([*chart, *others[len(early) :]]), *moved]
    rows = [(number, cells) for number, cells in rows if not _HOW_TO_FILL_IN.search(cells[0])]
    numbers = {number for number, _ in rows}
    extras = changed(
        document.extras,
        of_document=True,
        rows=rows,
        columns=list(range(max(len(cells) for _, cells in chart))),
        comments={at: text for at, text in document.extras.comments.items() if at[0] in numbers},
    )
    start = document.lines[-1].number + len(early) + 1
    return upright(Sheet("", rows, document.notes, extras), start=start)


def _leave_out(chart: Preview[Dish], prose: set[str]) -> None:
    """A lone name in a sheet may be a half-typed dish, but not so a line outside the table."""
    listed = list(zip(chart.numbers, chart.rows, strict=True))
    outside = [number for number in chart.numbers if chart.lines.get(number) in prose]
    nameless = [number for number, dish in listed if not dish.name]
    kept = [(number, dish) for number, dish in listed if dish.name and number not in outside]
    chart.numbers, chart.rows = [number for number, _ in kept], [dish for _, dish in kept]
    for number in outside:
        chart.left_out.append((number, "outside the table"))
        warnings.heed(chart, chart.lines[number], [True] * len(kept))
    chart.left_out += [(number, _NAMELESS) for number in nameless]


def _weigh(chart: Preview[Dish], document: Document) -> None:
    """Takes back what the chart would clear dishes of, unless it was all read and placed."""
    if document.is_recognised or chart.doubts:
        chart.rows = [_clearing_nothing(dish) for dish in chart.rows]
        why = "was read from a picture" if document.is_recognised else "is in doubt"
        chart.notes += [*chart.doubts, f"The chart {why}, so nothing in it clears a dish."]
        chart.doubts = []
    elif why := _marks_not_placed(chart, document):
        chart.rows = [replace(dish, chart_free=()) for dish in chart.rows]
        chart.notes.append(f"{why}, {_NO_BLANK_CLEARS}")
    elif any(c.role in CHART for c in chart.columns) and not any(
        dish.also_has or dish.may_contain or dish.chart_free for dish in chart.rows
    ):
        chart.notes.append(f"No marks could be read, {_NO_BLANK_CLEARS}")


def _marks_not_placed(chart: Preview[Dish], document: Document) -> str:
    if not any(column.role in CHART for column in chart.columns):
        return ""
    is_turned = any(number > document.lines[-1].number for number in chart.numbers)
    unplaced = document.extras.unplaced
    if astray := sorted(unplaced if is_turned else unplaced.intersection(chart.numbers)):
        return f"A mark in {rows_text(astray)} could not be placed under one heading"
    if nameless := [number for number, why in chart.left_out if why == _NAMELESS]:
        return f"The marks in {rows_text(nameless)} stand beside no dish"
    pictured = {k for number, k in document.extras.pictures if k and number in chart.numbers}
    headed = {column.index for column in chart.columns if column.header or column.chosen}
    marked = {
        c.index for c in chart.columns if c.role == UNUSED and any(map(marks.is_marked, c.values))
    }
    if (marked | (set() if is_turned else pictured)) - headed - {0}:
        return "Some marks stand under no heading"
    return ""


def _clearing_nothing(dish: Dish) -> Dish:
    named = (term for term in dish.contains if not marks.is_no(term))
    return replace(
        with_labels_unsure(dish),
        chart_free=(),
        contains=(),
        may_contain=unique((*dish.may_contain, *named)),
    )


def _read_as(chart: Preview[Dish], document: Document) -> dict[int, ReadAs]:
    dishes = {*chart.numbers, *(n for n, why in chart.left_out if why == joining.JOINED)}
    headings = {number for number, why in chart.left_out if why == HEADING}
    return {
        n: ReadAs("dish", n) if n in dishes else ReadAs("heading" if n in headings else "not-dish")
        for n in (line.number for line in document.lines)
    }


def _joined(written: Preview[Dish], chart: Preview[Dish]) -> Preview[Dish]:
    joining.join_repeats(written, copies_too=True)
    places = {name_key(dish.name): at for at, dish in enumerate(written.rows)}
    course, meals = Counter((dish.course, dish.meals) for dish in written.rows).most_common()[0][0]
    joined: dict[int, Dish] = {}
    for number, dish in zip(chart.numbers, chart.rows, strict=True):
        if (at := places.get(name_key(dish.name))) is None:
            written.add(
                number, replace(dish, course=course and (dish.course or course), meals=meals)
            )
            written.notes.append(
                f"“{dish.name}” is in the chart but not on the menu. If the menu has it under "
                "another name, copy its allergens there and delete it."
            )
        else:
            joined[at] = joining.with_evidence(joined[at], dish) if at in joined else dish
            written.left_out.append((number, "the chart's row for a dish, and joined to it"))
            chart.read_as[number] = ReadAs("description", written.numbers[at])
    for at, dish in joined.items():
        written.rows[at] = joining.with_chart_row(written.rows[at], dish)
    written.left_out += [entry for entry in chart.left_out if entry[0] not in written.lines]
    written.lines = chart.lines | written.lines
    written.read_as = chart.read_as | written.read_as
    written.columns = chart.columns
    written.notes = list(dict.fromkeys([*written.notes, *chart.notes]))
    return written
