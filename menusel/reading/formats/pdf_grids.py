"""The cells that a PDF's rules and coloured rectangles mark out."""

from collections import Counter
from typing import Any

from menusel.reading.formats.pdf_marks import Area, Marks, enclosing

SNAP = 3
"""Lines within this many points of each other are one."""
_NARROWEST_SIDE = 20
_FEWEST_OPEN_ROWS = 3
_RECENT_FILLS = 3


def ruled_grids(marks: Marks) -> list[list[Area]]:
    """The cells of each table that has at least two rows and two columns."""
    lines = [*marks.rules, *_borders_of_fills(marks)]
    grids = _grids(lines)
    if sides := [side for grid in grids for side in _open_sides(enclosing(grid), marks.rules)]:
        grids = _grids([*lines, *sides])
    return grids


def _grids(lines: list[Area]) -> list[list[Area]]:
    # It is slow to load, and most pages have no table.
    from pdfplumber import table

    edges = table.merge_edges(list(map(_edge, lines)), SNAP, SNAP, SNAP, SNAP)
    edges = [edge for edge in edges if max(edge["width"], edge["height"]) > 2 * SNAP]
    cells = table.intersections_to_cells(table.edges_to_intersections(edges, SNAP, SNAP))
    grids = ([Area(*cell) for cell in found] for found in table.cells_to_tables(cells))
    return [g for g in grids if len({c.top for c in g}) > 1 and len({c.left for c in g}) > 1]


def _edge(line: Area) -> dict[str, Any]:
    is_level = line.width >= line.height
    x0, top, x1, bottom = (
        (line.left, line.y, line.right, line.y)
        if is_level
        else (line.x, line.top, line.x, line.bottom)
    )
    place = {"x0": x0, "x1": x1, "top": top, "bottom": bottom, "doctop": top}
    return place | {"width": x1 - x0, "height": bottom - top, "orientation": "vh"[is_level]}


def _borders_of_fills(marks: Marks) -> list[Area]:
    """Word colours a cell, and then each line of text within it, which is no cell."""
    outer: list[tuple[Area, str]] = []
    for area, colour in marks.fills:
        recent = outer[-_RECENT_FILLS:]
        if not any(colour == c and area.share_in(under) > 0.9 for under, c in recent):
            outer.append((area, colour))
    return [
        Area(*side)
        for (left, top, right, bottom), _ in outer
        if max(right - left, bottom - top) > _NARROWEST_SIDE / 2 + SNAP
        for side in (
            (left, top, right, top),
            (left, bottom, right, bottom),
            (left, top, left, bottom),
            (right, top, right, bottom),
        )
    ]


def _open_sides(grid: Area, rules: list[Area]) -> list[Area]:
    """The missing borders of a table whose level rules run on past its first or last upright."""
    level = [r for r in rules if r.width > r.height and grid.top - SNAP < r.y < grid.bottom + SNAP]
    lefts = Counter(
        round(r.left) for r in level if r.left + _NARROWEST_SIDE < grid.left < r.right + SNAP
    )
    rights = Counter(
        round(r.right) for r in level if r.left - SNAP < grid.right < r.right - _NARROWEST_SIDE
    )
    return [
        Area(x, grid.top, x, grid.bottom)
        for ends in (lefts, rights)
        for x, count in ends.most_common(1)
        if count >= _FEWEST_OPEN_ROWS
    ]
