"""A document with a table of dishes in it, and perhaps a written menu of them as well."""

from collections import Counter

from msgspec.structs import replace

from menusel.planning.model.event import Dish
from menusel.planning.model.menu import name_key
from menusel.reading.dishes import columns, joining, warnings
from menusel.reading.dishes.transpose import upright
from menusel.reading.dishes.with_terms import A_CHARGE, ADVICE, VARIANTS, read_with_terms
from menusel.reading.formats.document import TextLine
from menusel.reading.formats.grid import Sheet
from menusel.reading.preview import Format, Preview, Source
from menusel.reading.tables import read_grid

_TERMS = (A_CHARGE, VARIANTS, ADVICE)


def has_chart(lines: list[TextLine]) -> bool:
    ruled = _sheet([line for line in lines if line.cells], [])
    return any(columns.is_header(cells) for _, cells in ruled.rows)


def read_charted(
    kind: Format[Dish], source: Source, lines: list[TextLine], notes: list[str]
) -> Preview[Dish]:
    prose = [line for line in lines if not line.cells]
    written = read_with_terms(prose, source.name)
    is_a_menu = sum(bool(dish.price) for dish in written.rows) > 1 or bool(written.terms.packages)
    if is_a_menu:
        # The chart still needs its legend and its warnings.
        around = {
            number
            for number, why in written.left_out
            if "note" in why or "legend" in why or why in _TERMS
        }
        lines = [line for line in lines if line.cells or line.number in around]
    chart = read_grid(kind, source, [_sheet(lines, notes)])
    _leave_out(chart, {_cell(line) for line in prose})
    if is_a_menu:
        return _joined(written, chart)
    terms = chart.terms
    chart.terms = replace(terms, caterer=terms.caterer or written.terms.caterer)
    return chart


def _cell(line: TextLine) -> str:
    return " ".join(line.text.split())


def _sheet(lines: list[TextLine], notes: list[str]) -> Sheet:
    """A chart that is turned takes numbers that no line has."""
    rows = [(line.number, list(line.cells or [_cell(line)])) for line in lines]
    return upright(Sheet("", rows, notes), start=max((n for n, _ in rows), default=0) + 1)


def _leave_out(chart: Preview[Dish], prose: set[str]) -> None:
    """A lone name in a sheet may be a half-typed dish, but not so a line outside the table."""
    outside = [number for number in chart.numbers if chart.lines.get(number) in prose]
    kept = [pair for pair in zip(chart.numbers, chart.rows, strict=True) if pair[0] not in outside]
    chart.numbers, chart.rows = [number for number, _ in kept], [dish for _, dish in kept]
    for number in outside:
        chart.left_out.append((number, "outside the table"))
        warnings.heed(chart, chart.lines[number], [True] * len(kept))


def _joined(written: Preview[Dish], chart: Preview[Dish]) -> Preview[Dish]:
    joining.join_repeats(written, copies_too=True)
    places = {name_key(dish.name): at for at, dish in enumerate(written.rows)}
    course, meals = Counter((dish.course, dish.meals) for dish in written.rows).most_common()[0][0]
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
            written.rows[at] = joining.with_chart_row(written.rows[at], dish)
            written.left_out.append((number, "the chart's row for a dish, and joined to it"))
    written.left_out += [entry for entry in chart.left_out if entry[0] not in written.lines]
    written.lines = chart.lines | written.lines
    written.columns, written.doubts = chart.columns, chart.doubts
    written.notes = list(dict.fromkeys([*written.notes, *chart.notes]))
    return written
