"""A document with a table of dishes in it, and perhaps a written menu of them as well."""

import re
from collections import Counter
from dataclasses import replace as changed

from msgspec.structs import replace

from menusel.planning.model.event import Dish
from menusel.planning.model.menu import name_key
from menusel.reading import marks
from menusel.reading.annotations.table import CHART
from menusel.reading.annotations.written_lines import heed_written
from menusel.reading.corrections import line_meant
from menusel.reading.dishes import joining, warnings
from menusel.reading.dishes.certainty import unconfirmed
from menusel.reading.dishes.chart_finding import charts_in, without_headers
from menusel.reading.dishes.charts import says_free_from
from menusel.reading.dishes.other_rows import HEADING
from menusel.reading.dishes.transpose import upright
from menusel.reading.dishes.with_terms import A_CHARGE, ADVICE, VARIANTS, read_with_terms
from menusel.reading.formats.document import Document, TextLine
from menusel.reading.formats.extras import Extras
from menusel.reading.formats.grid import Row, Sheet
from menusel.reading.layout import UNUSED
from menusel.reading.preview import Format, Preview, ReadAs, Source, rows_text
from menusel.reading.tables import read_grid

_HOW_TO_FILL_IN = re.compile(
    r"(?i)\bstate the name of the (cereal|nut)|\bin that column\b|^review(ed)? (date|by)\b"
    r"|\[example\]"
)
"""What the Food Standards Agency's template says to whoever fills it in."""
_OF_MARKS = re.compile(r"(?i)\b(ticks?|marks?|cross(es)?|dots?|chart|table)\b|[✓✔=]")
_NEAR = 4
_MOST_LINES_ABOVE = 10
_TERMS = (A_CHARGE, VARIANTS, ADVICE)
_NAMELESS = "a row with no name"
_NO_BLANK_CLEARS = "so no blank in the chart clears a dish. Check each dish against the chart."


def has_chart(document: Document) -> bool:
    return bool(charts_in(document))


def read_charted(kind: Format[Dish], source: Source, document: Document) -> Preview[Dish]:
    """The charts' dishes, joined to those of the written menu if there is one. It has no doubts."""
    charts = charts_in(document)
    charted = {number for rows in charts for number, _ in rows}
    prose = without_headers([line for line in document.lines if line.number not in charted])
    meant = {said: line_meant(said, document.lines) for said in source.corrections}
    in_chart = {
        line.number: said for said, line in meant.items() if line and line.number in charted
    }
    others = [said for said in source.corrections if said not in in_chart.values()]
    written = read_with_terms(prose, source.name, others)
    is_a_menu = sum(bool(dish.price) for dish in written.rows) > 1 or bool(written.terms.packages)
    # A chart still needs its legend and its warnings.
    remarks = {number for number, why in written.left_out if _is_a_remark(why)}
    remarks |= {line.number for line in prose if _turns_the_marks(line, charts)}
    around = [line for line in prose if not is_a_menu or line.number in remarks]
    chart = _together([_read_chart(kind, source, rows, around, document) for rows in charts])
    _drop(chart, {n for n, said in in_chart.items() if said.use != "dish"}, "said to be no dish")
    chart.read_as = _read_as(chart, document)
    if is_a_menu:
        comments = {at: x for at, x in document.extras.comments.items() if at[0] not in charted}
        heed_written(written, Document(prose, extras=Extras(comments=comments)))
        preview = _joined(written, chart)
    else:
        preview, terms = chart, chart.terms
        chart.terms = replace(terms, caterer=terms.caterer or written.terms.caterer)
    preview.document = document
    return preview


def _read_chart(
    kind: Format[Dish], source: Source, rows: list[Row], around: list[TextLine], document: Document
) -> Preview[Dish]:
    sheet = _sheet(rows, around, document)
    prose = set(map(_cell, around))
    outside = {n: cells[0] for n, cells in sheet.rows if len(cells) == 1 and cells[0] in prose}
    chart = read_grid(kind, changed(source, sheet=None), [sheet])
    _leave_out(chart, outside)
    if any(column.role == "tick: has it" and not column.chosen for column in chart.columns):
        said = [line.text for line in around if _turns_the_marks(line, [rows])]
        if said and not chart.doubts:
            chart.doubts.append(f"Because of “{said[0][:80]}”, a mark may mean “free of it”.")
    _weigh(chart, document)
    return chart


def _together(charts: list[Preview[Dish]]) -> Preview[Dish]:
    whole, *others = charts
    for chart in others:
        whole.rows += chart.rows
        whole.numbers += chart.numbers
        whole.left_out += [entry for entry in chart.left_out if entry[0] not in whole.lines]
        whole.lines = chart.lines | whole.lines
        titles = {column.title for column in whole.columns}
        whole.columns += [column for column in chart.columns if column.title not in titles]
        whole.notes = list(dict.fromkeys([*whole.notes, *chart.notes]))
    joining.join_repeats(whole, copies_too=True)
    return whole


def _is_a_remark(why: str) -> bool:
    """Whether a line left out for this reason is about no one dish, and may be about the chart."""
    return "note" in why or "legend" in why or why in _TERMS


def _turns_the_marks(line: TextLine, charts: list[list[Row]]) -> bool:
    """Whether a line may say that a chart's marks mean "free of it"."""
    is_near = any(rows[0][0] - _NEAR <= line.number <= rows[-1][0] + _NEAR for rows in charts)
    return says_free_from(line.text) and (is_near or bool(_OF_MARKS.search(line.text)))


def _cell(line: TextLine) -> str:
    return " ".join(line.text.split())


def _sheet(chart: list[Row], around: list[TextLine], document: Document) -> Sheet:
    """The chart as a sheet with the lines around it. If turned, it takes numbers no line has."""
    # In a sheet, text that is struck through is still in its cell.
    by_number = dict(chart)
    for (number, k), parts in document.extras.struck.items():
        if k < len(cells := by_number.get(number, [])):
            cells[k] = cells[k] or parts.gone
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
        pictures=set(document.extras.pictures),
        row_looks={number: list(runs) for number, runs in document.extras.row_looks.items()},
        merges=[merge for merge in document.extras.merges if merge.top in numbers],
        columns=list(range(max(len(cells) for _, cells in chart))),
        comments={at: text for at, text in document.extras.comments.items() if at[0] in numbers},
    )
    start = document.lines[-1].number + len(early) + 1
    return upright(Sheet("", rows, document.notes, extras), start=start)


def _leave_out(chart: Preview[Dish], prose: dict[int, str]) -> None:
    """A lone name in a sheet may be a half-typed dish, but not so a line outside the table."""
    outside = [number for number in chart.numbers if number in prose]
    _drop(chart, set(outside), "outside the table")
    _drop(
        chart, {n for n, d in zip(chart.numbers, chart.rows, strict=True) if not d.name}, _NAMELESS
    )
    for number in outside:
        warnings.heed(chart, prose[number], [True] * len(chart.rows))


def _drop(chart: Preview[Dish], numbers: set[int], why: str) -> None:
    chart.left_out += [(number, why) for number in chart.numbers if number in numbers]
    kept = [pair for pair in zip(chart.numbers, chart.rows, strict=True) if pair[0] not in numbers]
    chart.numbers, chart.rows = [number for number, _ in kept], [dish for _, dish in kept]


def _weigh(chart: Preview[Dish], document: Document) -> None:
    """Takes back what the chart would clear dishes of, unless it was all read and placed."""
    if document.is_recognised or chart.doubts:
        chart.rows = list(map(unconfirmed, chart.rows))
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
