"""The ruled tables on a PDF's page. This runs in the worker, on pdfplumber's objects."""

from typing import Any

Box = tuple[float, float, float, float]
_WHITE = (None, 1, (1,), (1, 1, 1), (0, 0, 0, 0))


def tables_on(page: Any, unread: str) -> list[dict[str, Any]]:
    """Each table's `box` in points and its `rows` of cells, as JSON can hold them."""
    tables = [t for t in page.find_tables() if len(t.rows) > 1 and len(t.columns) > 1]
    return [{"box": table.bbox, "rows": _rows(page, table, unread)} for table in tables]


def is_inside(thing: dict[str, Any], box: Box) -> bool:
    x, y = (thing["x0"] + thing["x1"]) / 2, (thing["top"] + thing["bottom"]) / 2
    return bool(box[0] <= x < box[2] and box[1] <= y < box[3])


def _rows(page: Any, table: Any, unread: str) -> list[list[str]]:
    rows, shapes = [], [*page.images, *page.curves, *page.rects, *page.lines]
    fills = [r for r in page.rects if r["fill"] and r["non_stroking_color"] not in _WHITE]
    for row in table.rows:
        chars = [char for char in page.chars if is_inside(char, row.bbox)]
        drawn = [shape for shape in shapes if is_inside(shape, row.bbox)]
        usual = _fill(next(filter(None, row.cells)), fills)
        rows.append(
            [
                _text([char for char in chars if is_inside(char, box)])
                or unread * (_has_drawing(box, drawn) or _fill(box, fills) not in (None, usual))
                if box
                else ""
                for box in row.cells
            ]
        )
    return rows


def _text(chars: list[dict[str, Any]]) -> str:
    from pdfplumber.utils.text import extract_text

    # A heading that is turned on its side comes out backwards if it is sorted by position.
    if not all(char["upright"] for char in chars):
        return "".join(char["text"] for char in chars).strip()
    return extract_text(chars).strip() if chars else ""


def _has_drawing(box: Box, shapes: list[dict[str, Any]]) -> bool:
    inner = (box[0] + 1.5, box[1] + 1.5, box[2] - 1.5, box[3] - 1.5)
    return any(
        is_inside(shape, inner)
        and shape["width"] <= box[2] - box[0] + 2
        and (shape["object_type"] != "rect" or shape["width"] < 0.7 * (box[2] - box[0]))
        for shape in shapes
    )


def _fill(box: Box, fills: list[dict[str, Any]]) -> object:
    cell = dict(zip(("x0", "top", "x1", "bottom"), box, strict=True))
    under = (
        r for r in reversed(fills) if is_inside(cell, (r["x0"], r["top"], r["x1"], r["bottom"]))
    )
    return next((rect["non_stroking_color"] for rect in under), None)
