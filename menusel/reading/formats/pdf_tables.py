"""The tables on a PDF's page, with each word and mark put in its cell. This runs in the worker."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Any

from menusel.reading.formats import symbols
from menusel.reading.formats.document import Run
from menusel.reading.formats.page_lines import runs_of
from menusel.reading.formats.pdf_grids import SNAP, ruled_grids
from menusel.reading.formats.pdf_headers import (
    PHRASE_GAP,
    WORD_GAP,
    Header,
    Piece,
    headers_among,
    is_next_in_list,
    pieces_of,
)
from menusel.reading.formats.pdf_letters import Letter
from menusel.reading.formats.pdf_marks import Area, Marks, enclosing, marks_on
from menusel.reading.formats.pdf_page import Table
from menusel.reading.formats.pdf_phrases import phrases_of
from menusel.reading.formats.pdf_unruled import unruled_chart
from menusel.reading.formats.phrases import in_rows
from menusel.reading.formats.table_cells import Cell

_MOSTLY, _WHOLLY = 0.7, 0.99
_FARTHEST_HEADER = 60
_WHITE = "FFFFFF"


@dataclass
class _Plan:
    """Where a table's cells are. `header` is one that stands over them, and is in none of them."""

    cells: list[Area]
    header: Header | None = None
    is_ruled: bool = True
    unplaced: list[Area] = field(default_factory=list)


def tables_on(page: Any, number: int, letters: list[Letter], *, has_grid: bool) -> list[Table]:
    letters = [x._replace(text=x.sign) if x.sign else x for x in letters]
    phrases = pieces_of(letters, PHRASE_GAP)
    headers = list(headers_among(phrases))
    if not (has_grid or headers):
        return []
    marks, words, tables = marks_on(page), pieces_of(letters, WORD_GAP), []
    width, height = size = page.get_size()
    for plan in _plans(headers, phrases, marks, ruled_grids(marks) if has_grid else []):
        plan.cells = _with_open_rows_parted(plan.cells, phrases)
        grid = _Grid(plan)
        grid.put_text(words if plan.is_ruled else phrases, number, size)
        grid.put_marks(marks)
        left, top, right, bottom = enclosing(
            [grid.area, *([plan.header.area] if plan.header else [])]
        )
        tables.append(
            Table((left / width, top / height, right / width, bottom / height), grid.cells())
        )
    return tables


def _plans(
    headers: list[Header], phrases: list[Piece], marks: Marks, grids: list[list[Area]]
) -> Iterator[_Plan]:
    """A ruled table serves if its cells part the chart's marks. Otherwise the header leads."""
    kept: list[list[Area]] = []
    for at, header in enumerate(headers):
        if any(_is_under(header, grid) for grid in kept):
            continue
        end = min((other.area.top for other in headers[at + 1 :]), default=float("inf"))
        below = [piece for piece in phrases if header.area.bottom < piece.area.y < end]
        loose = unruled_chart(header, below, marks)
        grid = next((g for g in grids if _serves(g, header, loose.marked_rows if loose else 0)), [])
        if grid and _is_under(header, grid):
            kept.append(grid)
        elif grid:
            grids.remove(grid)
            foot = max(piece.foot.y for piece in header.allergens)
            yield _Plan([cell for cell in grid if cell.top > foot], header)
        elif loose:
            area = enclosing(loose.cells)
            grids = [g for g in grids if g in kept or not enclosing(g).share_in(area)]
            yield _Plan(loose.cells, header, is_ruled=False, unplaced=loose.unplaced)
    yield from map(_Plan, grids)


def _is_under(header: Header, grid: list[Area]) -> bool:
    """Whether the header is within the table's own cells. Slanted text may lean out of them."""
    holders = set()
    for piece in header.allergens:
        least = _WHOLLY if piece.is_slanted else _MOSTLY
        holders.add(next((cell for cell in grid if piece.area.share_in(cell) > least), None))
    return len(holders) > 1 and None not in holders


def _serves(grid: list[Area], header: Header, marked_rows: int) -> bool:
    foot = max(piece.foot.y for piece in header.allergens)
    body = [cell for cell in grid if cell.top > foot]
    if not body or min(cell.top for cell in body) > header.area.bottom + _FARTHEST_HEADER:
        return False
    edges = sorted({cell.left for cell in body} | {cell.right for cell in body})
    columns = {bisect_right(edges, piece.foot.x) for piece in header.allergens}
    return (
        min(columns) > 1
        and max(columns) < len(edges)
        and len(columns) > max(1, len(header.allergens) / 2)
        and len({cell.top for cell in body}) >= _MOSTLY * marked_rows
    )


def _with_open_rows_parted(cells: list[Area], phrases: list[Piece]) -> list[Area]:
    """A row with no upright rules still has cells, if its phrases stand in several columns."""
    edges, parted = sorted({x for cell in cells for x in (cell.left, cell.right)}), []
    for cell in cells:
        if (cell.left, cell.right) != (edges[0], edges[-1]):
            parted.append(cell)
            continue
        parts = [cell._replace(left=left, right=right) for left, right in pairwise(edges)]
        inside = [piece.area for piece in phrases if cell.holds(piece.area.x, piece.area.y)]
        holders = {next((p for p in parts if area.share_in(p) > _MOSTLY), None) for area in inside}
        parted += parts if len(holders) > 1 and None not in holders else [cell]
    return parted


class _Grid:
    def __init__(self, plan: _Plan) -> None:
        self._plan, self.area = plan, enclosing(plan.cells)
        self._xs = sorted({x for cell in plan.cells for x in (cell.left, cell.right)})
        self._ys = sorted({y for cell in plan.cells for y in (cell.top, cell.bottom)})
        self._cells: dict[Area, Cell] = {}
        self._areas: dict[tuple[int, int], Area] = {}
        self._header = [Cell(0, k) for k in range(len(self._xs) - 1)] if plan.header else []
        for area in plan.cells:
            self._add(area)
        # Where a rule is missing there is no cell, but there may still be a mark.
        for row, k in product(range(len(self._ys) - 1), range(len(self._xs) - 1)):
            if (row, k) not in self._areas:
                self._add(Area(self._xs[k], self._ys[row], self._xs[k + 1], self._ys[row + 1]))

    def _add(self, area: Area) -> None:
        rows = range(self._ys.index(area.top), self._ys.index(area.bottom))
        columns = range(self._xs.index(area.left), self._xs.index(area.right))
        row = rows.start + bool(self._header)
        self._cells[area] = Cell(row, columns.start, down=len(rows), across=len(columns))
        self._areas |= dict.fromkeys(product(rows, columns), area)

    def cells(self) -> list[Cell]:
        return [*self._header, *self._cells.values()]

    def _at(self, x: float, y: float) -> Area | None:
        return self._areas.get((bisect_right(self._ys, y) - 1, bisect_right(self._xs, x) - 1))

    def _touched_by(self, area: Area) -> set[Area]:
        rows = range(bisect_right(self._ys, area.top) - 1, bisect_right(self._ys, area.bottom))
        columns = range(bisect_right(self._xs, area.left) - 1, bisect_right(self._xs, area.right))
        return {self._areas[place] for place in product(rows, columns) if place in self._areas}

    def put_text(self, pieces: list[Piece], page: int, size: tuple[float, float]) -> None:
        within: dict[Area, list[Letter]] = defaultdict(list)
        for piece in pieces:
            is_a_name = not self._plan.is_ruled and piece.area.left < self._xs[1] - piece.size
            if area := self._at(piece.area.left if is_a_name else piece.area.x, piece.area.y):
                within[area] += piece.letters
                if self._plan.is_ruled and len(piece.text) < 4:
                    self._check_placed(piece.area, area)
        for area, letters in within.items():
            self._cells[area].runs = _runs(letters, page, size)
        over: dict[int, list[Letter]] = defaultdict(list)
        for piece in self._plan.header.pieces if self._plan.header else ():
            over[bisect_right(self._xs[1:-1], piece.foot.x)] += piece.letters
        for k, letters in over.items():
            self._header[k].runs = _runs(letters, page, size)

    def _check_placed(self, mark: Area, cell: Area) -> None:
        """A mark on a rule may be meant for either side of it."""
        if self._cells[cell].column and _middle_of(mark).share_in(cell) < _MOSTLY:
            self._cells[cell].has_unplaced_mark = True

    def put_marks(self, marks: Marks) -> None:
        drawn = [*marks.drawn, *filter(self._is_inside_a_cell, marks.rules)]
        for area, colour in marks.fills:
            covered = [c for c in self._touched_by(area) if c.share_in(area) > _MOSTLY]
            for cell in covered:
                self._cells[cell].fill = colour
            under = self._at(area.x, area.y)
            if under and not covered and colour not in (_WHITE, self._cells[under].fill):
                drawn.append(area)
        for area in drawn:
            self._put_drawing(area)
        for area, text in marks.typed:
            self._put_typed(area, text)
        for area, text in marks.comments:
            if under := self._at(area.x, area.y):
                self._cells[under].comment += f"{text}\n"
        for area in self._plan.unplaced:
            if under := self._at(area.x, area.y):
                self._cells[under].has_unplaced_mark = True

    def _is_inside_a_cell(self, rule: Area) -> bool:
        """Such a line is no rule, but part of a box, a cross or a dash."""
        cell = self._at(rule.x, rule.y)
        if not cell or max(rule.width, rule.height) > 0.8 * max(cell.width, cell.height):
            return False
        room = min(
            rule.left - cell.left,
            cell.right - rule.right,
            rule.top - cell.top,
            cell.bottom - rule.bottom,
        )
        return room > SNAP / 2 and (
            self._plan.is_ruled or max(rule.width, rule.height) < cell.height
        )

    def _put_drawing(self, area: Area) -> None:
        is_background = area.width > 0.8 * self.area.width
        cell = self._at(area.x, area.y)
        if cell and area.share_in(cell) > _MOSTLY:
            self._cells[cell].has_picture = True
        elif not is_background:
            self._doubt(area)

    def _doubt(self, area: Area) -> None:
        for cell in self._touched_by(area):
            if self._cells[cell].column and max(area.share_in(cell), cell.share_in(area)) > 0.15:
                self._cells[cell].has_unplaced_mark = True

    def _put_typed(self, area: Area, text: str) -> None:
        under = self._at(area.x, area.y)
        if not under or area.share_in(under) < _MOSTLY:
            self._doubt(area)
        if under:
            cell = self._cells[under]
            cell.runs = [*cell.runs, Run(f" {text}")]
            # The box that is drawn under a tick box is not a second mark.
            if text == symbols.UNTICKED and len(cell.runs) == 1:
                cell.has_picture = False


def _middle_of(area: Area) -> Area:
    """A letter's area has much room above and below its ink."""
    return area._replace(top=area.y - area.height / 4, bottom=area.y + area.height / 4)


def _runs(letters: list[Letter], page: int, size: tuple[float, float]) -> list[Run]:
    """A cell's text, with a line break after each of its lines but the last."""
    level, sideways = phrases_of(letters, page, size)
    lines = [[phrase] for phrase in level] if letters[0].pen.angle % 90 else in_rows(level)
    runs: list[Run] = []
    for line in (*lines, *([phrase] for phrase in sideways)):
        if runs:
            end = ",\n" if is_next_in_list(runs[-1].text, line[0].text) else "\n"
            runs[-1] = runs[-1]._replace(text=runs[-1].text + end)
        runs += runs_of([line])
    return runs
