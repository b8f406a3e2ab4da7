"""Which of a document's tables are charts or tables of data, as against a menu set in a table."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise

from menusel.reading.dishes import columns
from menusel.reading.dishes.charts import says_free_from
from menusel.reading.dishes.transpose import upright
from menusel.reading.formats.document import Document, TextLine
from menusel.reading.formats.extras import Extras
from menusel.reading.formats.grid import Cells, Row, Sheet

_HEADER_WITHIN = 6
_FEWEST_ALLERGENS = 3
_ALLERGENS_OF_A_CHART = 6
_MOST_CHARTS = 40
_LONGEST_MARK = 20
_WIDEST_MENU = 4
_MOST_WORDS_IN_A_HEADING = 5
_NUMBERED = re.compile(r"\d{1,3}[a-z]?[.)]? +(?=[^\W\d])")


def charts_in(document: Document) -> list[list[Row]]:
    """The rows of each chart. One may go on over a page, with or without its header."""
    charts: list[list[Row]] = []
    header: Cells | None = None
    for table in _tables(document.lines):
        rows = [(line.number, list(line.cells)) for line in table]
        _copy_merges(rows, document.extras)
        _name_the_corner(rows)
        if not (_has_header(rows) or (header and _goes_on(rows, len(header)))):
            continue
        _mark_headings(table, rows, document.extras)
        _drop_numbering(rows)
        for own, part in _under_each_header(rows):
            goes_on = header and (own == header if own else not _has_header(part))
            if not goes_on:
                charts.append([])
                header = own
            charts[-1] += part
    return charts[:_MOST_CHARTS]


def without_headers(lines: list[TextLine]) -> list[TextLine]:
    """Without rows such as "Item, Description, Price", which would be taken for dishes."""

    def is_header(cells: Cells) -> bool:
        return columns.is_header(cells) and all(map(columns.names_a_use, filter(None, cells)))

    return [line for line in lines if not is_header(list(line.cells))]


def note_on_unread_chart(document: Document) -> list[str]:
    """For a document that sets out allergens as a chart's header does, where none was read."""
    named: set[str] = set()
    for line in document.lines:
        pieces = [piece.strip() for piece in line.text.split("\t")]
        if len(pieces) > 2 or len(line.text) < _LONGEST_MARK:
            named.update(filter(columns.is_chart_heading, pieces))
    if len(named) < _ALLERGENS_OF_A_CHART:
        return []
    return [
        "If this has a chart of allergens, its marks could not be placed, so it was not read and "
        "clears no dish. Type in what it says of the dishes that you order."
    ]


def _under_each_header(rows: list[Row]) -> Iterator[tuple[Cells | None, list[Row]]]:
    """A table in parts, each with its header if it has one. A header may take two rows."""
    found = [at for at, (_, cells) in enumerate(rows) if _is_header(cells)]
    starts = [at for at in found if at - 1 not in found]
    if not starts:
        yield None, rows
    for at, (start, end) in zip(starts, pairwise([0, *starts[1:], len(rows)]), strict=False):
        yield list(rows[at][1]), rows[start:end]


def _is_header(cells: Cells) -> bool:
    return columns.is_header(cells) and any(map(columns.heads_data, cells))


def _tables(lines: list[TextLine]) -> Iterator[list[TextLine]]:
    """Rows that follow one another. A header of another width starts another table."""
    for is_table, alike in groupby(lines, lambda line: bool(line.cells)):
        table: list[TextLine] = []
        for line in alike if is_table else ():
            is_other = table and len(line.cells) != len(table[-1].cells)
            if is_other and (line.apart or columns.is_header(list(line.cells))):
                yield table
                table = []
            table.append(line)
        if table:
            yield table


def _has_header(rows: list[Row]) -> bool:
    turned = upright(Sheet("", [(number, list(cells)) for number, cells in rows], []))
    return any(_is_header(cells) for _, cells in turned.rows[:_HEADER_WITHIN])


def _goes_on(rows: list[Row], width: int) -> bool:
    rest = [cell for _, cells in rows for cell in cells[1:]]
    return (
        max(len(cells) for _, cells in rows) == width
        and not any(columns.is_header(cells) for _, cells in rows[:_HEADER_WITHIN])
        and (
            width > _WIDEST_MENU or sum(len(cell) > _LONGEST_MARK for cell in rest) <= len(rest) / 2
        )
    )


def _copy_merges(rows: list[Row], extras: Extras) -> None:
    """Down to each row, as in a workbook, and across where one header stands over two columns."""
    by_number, top_rows = dict(rows), dict(rows[:_HEADER_WITHIN])
    for top, left, bottom, right in extras.merges:
        if not (text := "".join(by_number.get(top, [])[left : left + 1])):
            continue
        for number in range(top + 1, min(bottom, rows[-1][0]) + 1):
            if left < len(cells := by_number.get(number, [])):
                cells[left] = cells[left] or text
        under = by_number.get(top + 1, [])[left : right + 1]
        is_header = top in top_rows and columns.is_header(top_rows[top])
        if is_header and not any(cell != text and columns.is_heading(cell) for cell in under):
            across = top_rows[top][left : right + 1]
            top_rows[top][left : right + 1] = [cell or text for cell in across]


def _name_the_corner(rows: list[Row]) -> None:
    """A row of allergens is a header, whatever stands over the dishes' names."""
    later = [cell for _, cells in rows[_HEADER_WITHIN:] or rows[-1:] for cell in cells[1:] if cell]
    # Rows that list their allergens, one to a cell, are not headers.
    if sum(map(columns.is_chart_heading, later[:200])) > len(later[:200]) / 2:
        return
    for at, (_, cells) in enumerate(rows):
        allergens = len(set(filter(columns.is_chart_heading, cells[1:])))
        is_early = at < _HEADER_WITHIN
        if allergens >= (_FEWEST_ALLERGENS if is_early else len(cells) * 0.7):
            _name_in(cells, [below for _, below in rows[at + 1 : at + 20]])


def _name_in(header: Cells, body: list[Cells]) -> None:
    if says_free_from(header[0]) or any(map(columns.heads_names, header)):
        return
    first = next(k for k, cell in enumerate(header) if k and columns.is_chart_heading(cell))
    free = [k for k in range(first) if not columns.heads_data(header[k])]

    def words_under(k: int) -> int:
        return len(
            {cells[k] for cells in body if k < len(cells) and re.search("[a-zA-Z]{3}", cells[k])}
        )

    if free:
        header[max(free, key=words_under)] = "Dish"


def _mark_headings(table: list[TextLine], rows: list[Row], extras: Extras) -> None:
    """A lone name is a heading if it is merged across the chart, or bold among plain names."""
    merged = {top for top, left, _, right in extras.merges if not left and right > 1}
    bold = {line.number for line in table if line.runs and line.runs[0].style.bold}
    marked = {number for number, cells in rows if any(cells[1:])}
    if len(bold & marked) > len(marked) / 2:
        bold = set()
    for number, cells in rows:
        is_short = 0 < len(cells[0].split()) <= _MOST_WORDS_IN_A_HEADING
        is_lone = number not in marked and not any(
            (number, k) in extras.pictures for k in range(1, len(cells))
        )
        if is_short and is_lone and (number in merged or number in bold):
            cells[0] = f"{cells[0].rstrip(':')}:"


def _drop_numbering(rows: list[Row]) -> None:
    """The numbers before the dishes' names, where most have one and they differ."""
    found = [(cells, match) for _, cells in rows if (match := _NUMBERED.match(cells[0]))]
    if len({match[0] for _, match in found}) > max(3, len(rows) * 0.7):
        for cells, match in found:
            cells[0] = cells[0][match.end() :]
