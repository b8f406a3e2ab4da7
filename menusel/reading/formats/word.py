"""A Word document (DOCX), as a Document."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from menusel.planning.model.errors import InputError
from menusel.reading.formats import symbols
from menusel.reading.formats.document import (
    AFTER_A_BREAK,
    MOST_LINES,
    Document,
    Run,
    TextLine,
    line_of,
    numbered,
)
from menusel.reading.formats.extras import Extras
from menusel.reading.formats.limits import MOST_COLUMNS
from menusel.reading.formats.table_cells import Cell, add_table
from menusel.reading.formats.word_parts import Element, Parts, Styles, setting

_WORD_PART = re.compile(rb"word/(document\w{0,9}\.xml|_rels/)")
_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NOT_SHOWN = ("Fallback", "del", "moveFrom", "pPr", "sdtPr")
_PICTURES = ("{*}drawing", "{*}pict", "{*}object")
_ANCHORS = ("footnoteReference", "endnoteReference", "commentReference")
_OFF = (None, "0", "false", "off")
_SOME_COLOUR = "808080"
_PRICE = re.compile(r"[$£€] ?\d|\d[.,]\d\d\b")
_WORD = re.compile(r"[^\W\d]{4}")
_MOST_LINES_IN_A_NAME = 3
_MOST_PARAGRAPHS = 10 * MOST_LINES
"""Empty ones too, which cost time though they make no line."""


@dataclass
class _Line:
    """`remarks` are the footnotes and comments that are anchored in it, and its hidden text."""

    runs: list[Run] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs).strip()


_Row = list[tuple[Element, list[_Line]]]


def is_word(data: bytes) -> bool:
    is_zip = data.startswith(b"PK\x03\x04")
    return is_zip and bool(_WORD_PART.search(data)) and b"xl/workbook" not in data


def read_word(data: bytes, name: str) -> Document:
    """The lines of the pages' headers and footers come last."""
    try:
        parts = Parts(data, name)
        reader = _Reader(parts, name)
        for part in (parts.body, *parts.of_kind("header", "footer")):
            reader.add(part)
        reader.add_unanchored_remarks()
    except InputError:
        raise
    # Each layer (archive, compression, XML) has errors of its own for a damaged file.
    except Exception:
        raise InputError(
            f"{name} cannot be opened as a Word document. Save it again as DOCX, or paste its text."
        ) from None
    notes = []
    if _has(parts.body, "{*}blip", "{*}imagedata"):
        notes.append("Pictures are not read. Check any that mark allergens or diets.")
    return Document(numbered(reader.lines, name), notes, reader.extras)


class _Reader:
    def __init__(self, parts: Parts, name: str) -> None:
        self.lines: list[TextLine] = []
        self.extras = Extras()
        self._is_after_break = False
        self._name, self._styles = name, Styles(parts.of_kind("styles"))
        self._anchored: set[tuple[str, str]] = set()
        self._remarks = {
            (f"{_tag(remark)}Reference", _attribute(remark, "id")): " ".join(
                "".join(text.text or "" for text in paragraph.iter("{*}t"))
                for paragraph in remark.iter("{*}p")
            ).strip()
            for part in parts.of_kind("footnotes", "endnotes", "comments")
            for remark in part
        }

    def add(self, container: Element) -> None:
        self.lines.append(TextLine(""))
        for block in _within(container, "p", "tbl"):
            if len(self.lines) > _MOST_PARAGRAPHS:
                raise InputError(
                    f"{self._name} has over {_MOST_PARAGRAPHS:,} paragraphs. Paste just the part "
                    "that you would order from."
                )
            if _tag(block) == "tbl":
                self._add_table(block)
                continue
            breaks_page = _breaks_page(block)
            self._is_after_break |= breaks_page
            for line in self._paragraph(block):
                depth = AFTER_A_BREAK if self._is_after_break else 0
                self.lines.append(replace(line_of(line.runs), depth=depth))
                self._is_after_break &= not line.text or breaks_page
                if line.remarks:
                    self.extras.comments[len(self.lines), 0] = "\n".join(line.remarks)
            for box in _within(block, "txbxContent"):
                self.add(box)

    def add_unanchored_remarks(self) -> None:
        loose = (text for key, text in self._remarks.items() if key not in self._anchored)
        self.lines += map(TextLine, loose)

    def _paragraph(self, paragraph: Element) -> list[_Line]:
        if not len(paragraph):
            return [_Line()]
        style, lines = setting(paragraph, "pPr/pStyle") or "", [_Line()]
        for element in _within(paragraph, "r", "sdt"):
            for run, text in _texts(element):
                self._add_run(run, text, style, lines)
        is_listed = "list" in self._styles.name(style) or setting(paragraph, "pPr/numPr") == ""
        if is_listed and lines[0].text:
            lines[0].runs.insert(0, Run("• ", lines[0].runs[0].style))
        return lines

    def _add_run(self, run: Element, text: str, style: str, lines: list[_Line]) -> None:
        for part in run:
            if _tag(part) in _ANCHORS:
                self._anchored.add(key := (_tag(part), _attribute(part, "id")))
                lines[-1].remarks.append(self._remarks.get(key, "")[:2000])
        if not text:
            return
        looks = self._styles.appearance(run, style)
        text = symbols.as_shown(text, looks.font)
        if looks.hidden:
            lines[-1].remarks.append(text)
            return
        # Small raised letters after a name are codes.
        if looks.raised and text[0].isalpha():
            text = f" {text}"
        for at, piece in enumerate(text.split("\n")):
            if at:
                lines.append(_Line())
            runs = lines[-1].runs
            if runs and (runs[-1].style, runs[-1].struck) == (looks.style, looks.struck):
                piece = runs.pop().text + piece
            if piece:
                runs.append(Run(piece, looks.style, struck=looks.struck))

    def _add_table(self, table: Element) -> None:
        elements = list(_within(table, "tr"))
        if len(elements) > MOST_LINES:
            raise InputError(f"{self._name} has a table of over {MOST_LINES:,} rows. Shorten it.")
        rows = [[(cell, self._lines_in(cell)) for cell in _within(row, "tc")] for row in elements]
        if _only_lays_out(rows):
            for cell in _in_reading_order(rows):
                self.add(cell)
        else:
            add_table(_cells(elements, rows), self.lines, self.extras)

    def _lines_in(self, cell: Element) -> list[_Line]:
        lines = []
        for paragraph in _within(cell, "p"):
            lines += self._paragraph(paragraph)
            for box in _within(paragraph, "txbxContent"):
                lines += self._lines_in(box)
        return [line for line in lines if line.text or line.remarks]


def _tag(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _attribute(element: Element, name: str) -> str:
    return next((value for key, value in element.items() if key.endswith(f"}}{name}")), "")


def _has(element: Element, *tags: str) -> bool:
    return next(element.iter(*tags), None) is not None


def _breaks_page(paragraph: Element) -> bool:
    is_forced = (_attribute(br, "type") in ("page", "column") for br in paragraph.iter("{*}br"))
    return any(is_forced) or _has(paragraph, "{*}pageBreakBefore", "{*}sectPr")


def _within(element: Element, *tags: str) -> Iterator[Element]:
    for child in element:
        if (tag := _tag(child)) in tags:
            yield child
        elif tag not in _NOT_SHOWN:
            yield from _within(child, *tags)


def _texts(element: Element) -> Iterator[tuple[Element, str]]:
    """A run with its text, or each of the runs in a content control."""
    if _tag(element) == "r":
        yield element, "".join(map(_text_of, element))
        return
    texts = [pair for inner in _within(element, "r", "sdt") for pair in _texts(inner)]
    checked = element.find("{*}sdtPr/{*}checkbox/{*}checked")
    if checked is not None and texts and _attribute(checked, "val") not in _OFF:
        # The sign that it shows may be out of date. A cross stays one, as it may mean "no".
        yield texts[0][0], "☒" if texts[0][1] == "☒" else symbols.TICKED
    else:
        yield from texts


def _text_of(part: Element) -> str:
    if (tag := _tag(part)) == "t":
        return part.text or ""
    if tag == "sym":
        code = int(_attribute(part, "char"), 16)
        return symbols.as_shown(chr(0xF000 + code % 0x100), _attribute(part, "font"))
    if tag == "fldChar" and setting(part, "ffData/checkBox") is not None:
        state = setting(part, "ffData/checkBox/checked")
        if state is None:
            state = setting(part, "ffData/checkBox/default")
        return symbols.UNTICKED if state in _OFF else symbols.TICKED
    return _SIGNS.get(tag, "")


def _only_lays_out(rows: list[_Row]) -> bool:
    """Whether its cells hold whole dishes or lists of them, as against one dish to each row."""
    if all(len(row) < 2 for row in rows):
        return True
    for row in filter(None, rows):
        whole = [_is_a_whole_dish(lines) for _, lines in row]
        long = [len(lines) > _MOST_LINES_IN_A_NAME for _, lines in row]
        prices = [sum(bool(_PRICE.search(x.text)) for x in lines) for _, lines in row]
        is_a_list = long[0] or any(
            n > 2 for n, is_long in zip(prices, long, strict=True) if is_long
        )
        if (
            any(_has(cell, "{*}tbl") for cell, _ in row)
            or (whole[0] and sum(whole) > 1)
            or (len(row) < 4 and (is_a_list or (len(rows) < 3 and all(long[1:]) and any(long))))
        ):
            return not _has_ticks(rows)
    return False


def _is_a_whole_dish(lines: list[_Line]) -> bool:
    text = " ".join(line.text for line in lines)
    return bool(_PRICE.search(text) and _WORD.search(text))


def _has_ticks(rows: list[_Row]) -> bool:
    """Whether it is wide, and most of its cells hold no more than a mark."""
    cells = [lines for row in rows if len(row) > 3 for _, lines in row[1:]]
    return len(rows) > 2 and sum(len(c) == 1 and len(c[0].text) == 1 for c in cells) > 2


def _in_reading_order(rows: list[_Row]) -> Iterator[Element]:
    """Across each row, but down each column where a row of headings stands over the columns."""
    for _, alike in groupby(rows, len):
        band: list[_Row] = []
        for row in (*alike, []):
            is_headings = all(len(c) == 1 and not _PRICE.search(c[0].text) for _, c in row)
            if is_headings:
                yield from (cell for column in zip(*band, strict=True) for cell, _ in column)
                band = [row]
            elif band:
                band.append(row)
            else:
                yield from (cell for cell, _ in row)


def _cells(elements: list[Element], rows: list[_Row]) -> list[Cell]:
    cells: list[Cell] = []
    above: dict[int, Cell] = {}
    for number, (element, row) in enumerate(zip(elements, rows, strict=True)):
        column, here = max(element.grid_before, 0), dict[int, Cell]()
        for part, lines in row:
            cell = _cell(part, lines, number, column)
            is_empty = not (lines or cell.has_picture)
            if is_empty and part.vMerge == "continue" and column in above:
                cell = above[column]
                cell.down += 1
            elif is_empty and here and setting(part, "tcPr/hMerge") in ("", "continue"):
                here[max(here)].across += cell.across
                column += cell.across
                continue
            else:
                cells.append(cell)
            here[column] = cell
            column += max(part.grid_span, 1)
        above = here
    return cells


def _cell(element: Element, lines: list[_Line], row: int, column: int) -> Cell:
    # A heading may be broken over lines, a name may have a description, and the rest have lists.
    between = " – " if not column else "; " if row else " "
    runs: list[Run] = []
    for line in lines:
        if runs and line.text:
            runs.append(Run(between, runs[-1].style))
        runs += line.runs
    fill = setting(element, "tcPr/shd", "fill") or ""
    if setting(element, "tcPr/shd") not in (None, "", "clear", "nil"):
        fill = _SOME_COLOUR
    return Cell(
        row,
        column,
        runs,
        across=min(max(element.grid_span, 1), MOST_COLUMNS),
        fill="" if fill == "auto" else fill,
        comment="\n".join(remark for line in lines for remark in line.remarks),
        has_picture=_has(element, *_PICTURES, "{*}tl2br", "{*}tr2bl")
        or (not runs and _has(element, "{*}numPr")),
        # A floating picture is anchored in one cell, and may be drawn over any.
        has_unplaced_mark=_has(element, "{*}anchor")
        or any("absolute" in shape.get("style", "") for shape in element.iter("{*}shape")),
    )
