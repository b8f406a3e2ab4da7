"""A chart that has its dishes across the top, turned so that each has a row."""

from dataclasses import replace

from menusel.reading.dishes.columns import is_chart_heading, names_a_use
from menusel.reading.dishes.legends import read_legend
from menusel.reading.formats.grid import Sheet
from menusel.reading.formats.limits import HEADER_WITHIN, MOST_COLUMNS

_NOTE = "The dishes stand across the top, so the chart was turned to give each a row."


def upright(sheet: Sheet, start: int = 1) -> Sheet:
    """Its columns are numbered from `start`, and then its titles and footnotes."""
    wide = [(number, cells) for number, cells in sheet.rows if any(cells[1:])]
    if not 2 < len(wide) <= MOST_COLUMNS or wide[0] not in sheet.rows[:HEADER_WITHIN]:
        return sheet
    (first, top), body = wide[0], [cells for _, cells in wide[1:]]
    across, down = list(filter(None, top[1:])), [cells[0] for cells in body]
    if _share(down) < 0.7 or any(map(names_a_use, across)) or _share(across) > 0.5:
        return sheet
    # An allergen that no dish has is a row with nothing but its name.
    chart = [(n, c) for n, c in sheet.rows if n > first and (any(c[1:]) or is_chart_heading(c[0]))]
    width = max(len(cells) for _, cells in wide)
    padded = [[*c, *[""] * (width - len(c))] for c in (["Dish", *top[1:]], *(c for _, c in chart))]
    taken = {first, *(number for number, _ in chart)}
    for number, cells in sheet.rows:
        # Under the dishes, a bare title would be taken for one more.
        if number < first and cells[0][:1].isalpha() and not read_legend(cells[:1]):
            cells[0] = f"Title: {cells[0]}"
    rest = [cells for number, cells in sheet.rows if number not in taken]
    turned = enumerate([*map(list, zip(*padded, strict=True)), *rest], start)
    rows = [(number, cells) for number, cells in turned if any(cells)]
    return replace(sheet, rows=rows, notes=[*sheet.notes, _NOTE])


def _share(headings: list[str]) -> float:
    known = sum(is_chart_heading(text) or names_a_use(text) for text in headings)
    return known / len(headings)
