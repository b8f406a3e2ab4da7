"""What a table says outside its cells' text, weighed once the columns' uses are known.

Whatever is found there may rule food out, but never lets food in.
"""

from collections.abc import Sequence

from menusel.reading.annotations import cell_states, colours, merges, other_sheets, remarks
from menusel.reading.annotations.table import AnnotatedTable, foods_in, listed
from menusel.reading.annotations.turned import with_matching_extras
from menusel.reading.formats.grid import Sheet
from menusel.reading.layout import Layout
from menusel.reading.preview import Format, Preview, RowT


def heed(
    kind: Format[RowT],
    sheets: Sequence[Sheet],
    chosen: Sheet,
    layout: Layout,
    preview: Preview[RowT],
) -> None:
    """Call between assigning the columns' uses and reading the rows. It may change the layout."""
    if kind.table == "dishes":
        merges.spread_annotations(chosen.extras)
    table = AnnotatedTable(kind.table, with_matching_extras(chosen), layout, preview)
    cell_states.heed_struck(table)
    cell_states.heed_unreadable(table)
    cell_states.heed_hidden(table)
    merges.heed_merges(table)
    if table.of_guests or table.of_dishes:
        others = [
            with_matching_extras(s)
            for s in (*sheets, *chosen.hidden_sheets)
            if s.name != chosen.name
        ]
        colours.heed_pictures(table)
        colours.heed_colours(table, others)
        remarks.heed_comments(table)
        remarks.heed_boxes(table)
        other_sheets.heed_other_sheets(table, others)
    if hidden := [f"“{sheet.name}”" for sheet in chosen.hidden_sheets]:
        preview.notes.append(f"No rows were taken from hidden sheets: {listed(hidden)}.")
    table.finish()


def written_out(sheet: Sheet) -> list[str]:
    """The lines of a sheet that is no table, each at its row, with what lies beyond them."""
    extras = sheet.extras
    lines = [""] * max((number for number, _ in sheet.rows), default=0)
    for number, cells in sheet.rows:
        parts = []
        for cell, column in zip(cells, extras.columns, strict=False):
            struck, comment = (
                extras.struck.get((number, column)),
                extras.comments.get((number, column), ""),
            )
            foods = foods_in(f"{struck.gone if struck and struck.kept else ''}; {comment}")
            if kept := struck.kept if struck else cell:
                parts.append(kept + f" (may contain {', '.join(foods)})" * bool(foods))
        lines[number - 1] = ", ".join(parts)
    return [*lines, "", *(f"Note: {' '.join(text.split())}" for text in extras.boxes)]
