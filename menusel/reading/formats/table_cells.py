"""A table in a document, turned from its cells into lines and extras."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

from menusel.reading.formats.document import Run, TextLine, table_row
from menusel.reading.formats.extras import Extras, MergedCells, look_of, parts_of
from menusel.reading.formats.limits import MOST_COLUMNS


@dataclass
class Cell:
    """`row` and `column` count from 0 in its table. `down` and `across` are what it spans."""

    row: int
    column: int
    runs: list[Run] = field(default_factory=list)
    down: int = 1
    across: int = 1
    fill: str = ""
    comment: str = ""
    has_picture: bool = False
    has_unplaced_mark: bool = False


def add_table(cells: Sequence[Cell], lines: list[TextLine], extras: Extras) -> None:
    """Appends a line for each row. The extras are placed as `numbered` will number `lines`."""
    cells = [cell for cell in cells if cell.column + cell.across <= MOST_COLUMNS]
    width = max((cell.column + cell.across for cell in cells), default=0)
    height = max((cell.row + cell.down for cell in cells), default=0)
    texts = [[""] * width for _ in range(height)]
    runs: list[list[Run]] = [[] for _ in range(height)]
    for cell in sorted(cells, key=lambda cell: cell.column):
        _add_extras(cell, len(lines) + 1 + cell.row, extras)
        text = "".join(" " if run.struck else run.text for run in cell.runs)
        # What is merged down speaks for each of its rows.
        for row in range(cell.row, cell.row + cell.down):
            texts[row][cell.column] = text
            if runs[row] and cell.runs:
                runs[row].append(Run("\t", runs[row][-1].style))
            runs[row] += (run._replace(text=run.text.replace("\n", " ")) for run in cell.runs)
    lines += map(table_row, texts, runs)


def _add_extras(cell: Cell, top: int, extras: Extras) -> None:
    rows = range(top, top + cell.down)
    columns = range(cell.column, cell.column + cell.across)
    if cell.down > 1 or cell.across > 1:
        extras.merges.append(MergedCells(top, cell.column, rows[-1], columns[-1]))
    if cell.has_picture:
        extras.pictures.update(product(rows, columns))
    if cell.has_unplaced_mark:
        extras.unplaced.update(rows)
    parts = parts_of([(run.text, run.struck) for run in cell.runs])
    look = look_of(cell.fill, _ink(cell.runs), struck=False)
    for row in rows:
        if parts.gone:
            extras.struck[row, cell.column] = parts
        if cell.comment:
            extras.comments[row, cell.column] = cell.comment
        if any(look):
            extras.row_looks.setdefault(row, []).append((cell.column, columns[-1], look))


def _ink(runs: Sequence[Run]) -> str:
    """The colour of the first text, if its style's name ends in one, as "Arial #FF0000" does."""
    _, found, colour = next((r.style.name for r in runs if r.text.strip()), "").rpartition("#")
    return colour if found and len(colour) == 6 else ""
