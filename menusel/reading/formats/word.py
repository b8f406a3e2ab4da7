"""A Word document (DOCX), as lines."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from menusel.planning.model.errors import InputError
from menusel.reading.formats.document import (
    UNREAD_MARK,
    Document,
    Run,
    Style,
    TextLine,
    numbered,
    table_row,
)
from menusel.reading.formats.limits import MEGABYTE, MOST_COLUMNS

MOST_UNPACKED_BYTES = 10 * MEGABYTE
"""Of text and its formatting. Pictures are never unpacked."""

_BODY = "word/document.xml"
_MARGINS = re.compile(r"word/(header\d*|footer\d*|footnotes|endnotes|comments)\.xml")
_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_WINGDINGS = {"F0FC": "✓", "F0FE": "✓", "F0FB": "✗", "F0FD": "✗"}
_NOT_SHOWN = ("Fallback", "del", "moveFrom", "pPr")
_PICTURES = ("drawing", "pict", "object")


def is_word(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and _BODY.encode() in data and b"xl/workbook" not in data


def read_word(data: bytes, name: str) -> Document:
    """The lines of headers and footnotes come last."""
    try:
        parts = _parts(zipfile.ZipFile(io.BytesIO(data)), name)
        lines = numbered((line for part in parts for line in (TextLine(""), *_lines(part))), name)
    except InputError:
        raise
    # Each layer (archive, compression, XML) has errors of its own for a damaged file.
    except Exception:
        raise InputError(
            f"{name} cannot be opened as a Word document. Save it again as DOCX, or paste its text."
        ) from None
    pictured = any(_tag(element) in ("blip", "imagedata") for element in parts[0].iter())
    return Document(
        lines, ["Pictures are not read. Check any that mark allergens or diets."] * pictured
    )


def _parts(archive: zipfile.ZipFile, name: str) -> list[Element]:
    parts, room = [], MOST_UNPACKED_BYTES
    for title in (_BODY, *sorted(set(filter(_MARGINS.fullmatch, archive.namelist())))):
        # The size that an archive states may be false, so the reading itself is bounded.
        xml = archive.open(title).read(room + 1)
        if (room := room - len(xml)) < 0:
            raise InputError(
                f"{name} unpacks to over {MOST_UNPACKED_BYTES // MEGABYTE} MB of text. Paste just "
                "the part that you would order from."
            )
        parts.append(fromstring(xml))
    return parts


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _setting(element: Element, path: str, attribute: str = "val") -> str | None:
    """None if it is absent, and empty if it is there with no value."""
    if (found := element.find("/".join(f"{{*}}{step}" for step in path.split("/")))) is None:
        return None
    return next((v for k, v in found.attrib.items() if k.endswith(f"}}{attribute}")), "")


def _within(element: Element, *tags: str) -> Iterator[Element]:
    for child in element:
        if _tag(child) in tags:
            yield child
        elif _tag(child) not in _NOT_SHOWN:
            yield from _within(child, *tags)


def _lines(container: Element) -> Iterator[TextLine]:
    for block in _within(container, "p", "tbl"):
        if _tag(block) == "tbl":
            yield from _table(block)
        else:
            yield from _paragraph(block)
            for box in _within(block, "txbxContent"):
                yield from _lines(box)


def _paragraph(paragraph: Element) -> Iterator[TextLine]:
    style = (_setting(paragraph, "pPr/pStyle") or "").lower()
    listed = "list" in style or _setting(paragraph, "pPr/numPr") is not None
    runs = [(_text(run), _is_on(run, "b")) for run in _within(paragraph, "r")]
    bold = next((strong for text, strong in runs if text.strip()), False)
    first, *rest = "".join(text for text, _ in runs).split("\n")
    bullet = "• " * bool(listed and first.strip())
    yield TextLine(
        bullet + first,
        runs=(Run(first, Style(style, 12 + 4 * style.startswith(("heading", "title")), bold)),),
    )
    yield from map(TextLine, rest)


def _is_on(run: Element, setting: str) -> bool:
    return _setting(run, f"rPr/{setting}") not in (None, "0", "false")


def _text(run: Element) -> str:
    pieces = []
    for part in run:
        if _tag(part) == "sym":
            code = next((value for key, value in part.attrib.items() if key.endswith("char")), "")
            pieces.append(_WINGDINGS.get(code.upper(), UNREAD_MARK))
        else:
            pieces.append(part.text or "" if _tag(part) == "t" else _SIGNS.get(_tag(part), ""))
    text = "".join(pieces)
    if text[:1].isalpha() and _setting(run, "rPr/vertAlign") == "superscript":
        text = f" {text}"
    # A label that is struck out must not count, and a food that is struck out may as well.
    return f"(not {text} on request)" if text.strip() and _is_on(run, "strike") else text


def _table(table: Element) -> Iterator[TextLine]:
    rows = [list(_within(row, "tc")) for row in _within(table, "tr")]
    written = [[list(_lines(cell)) for cell in row] for row in rows]
    if all(len(row) < 4 for row in rows) and any(len(c) > 3 for row in written for c in row):
        # A table that only lays out the page.
        for first, *rest in (cell for row in written for cell in row if cell):
            yield from (replace(first, apart=True), *rest)
        return
    above: list[str] = []
    for row, texts in zip(rows, written, strict=True):
        cells: list[str] = []
        for cell, lines in zip(row, texts, strict=True):
            # The first cell may have a description under its name, and the others have lists.
            text = ("; " if cells else " – ").join(ln.text for ln in lines if ln.text.strip())
            if _setting(cell, "tcPr/vMerge") in ("", "continue"):
                text = "".join(above[len(cells) : len(cells) + 1])
            span = min(int(_setting(cell, "tcPr/gridSpan") or 1), MOST_COLUMNS)
            cells += [text or UNREAD_MARK * _is_marked(cell, row[0]), *[""] * (span - 1)]
        yield table_row(above := cells[:MOST_COLUMNS])


def _is_marked(cell: Element, first: Element) -> bool:
    fill, usual = (_setting(each, "tcPr/shd", "fill") for each in (cell, first))
    coloured = fill not in (None, "", "auto", "FFFFFF", "ffffff", usual)
    return coloured or any(_tag(element) in _PICTURES for element in cell.iter())
