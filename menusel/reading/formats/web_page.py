"""A saved web page, or the HTML that comes with a paste, as a document. Nothing in it is run."""

import re
from dataclasses import dataclass, field, replace
from itertools import groupby

from lxml import etree, html
from lxml.html import HtmlElement

from menusel.diet.dishes.labels import read_content, read_label
from menusel.planning.model.errors import InputError
from menusel.reading.formats import web_styles
from menusel.reading.formats.decoding import decode
from menusel.reading.formats.document import (
    AFTER_A_BREAK,
    Document,
    Run,
    TextLine,
    line_of,
    numbered,
)
from menusel.reading.formats.extras import Extras
from menusel.reading.formats.table_cells import Cell, add_table
from menusel.reading.formats.web_styles import Look, Rules

_OPENING = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|!--|(?:html|head|meta|body|div|span|section|article"
    r"|main|header|table|[uod]l|li|h[1-6]|p|b|strong|font|center|style|link|a|br|img)[\s/>])",
    re.I,
)
_NOT_SHOWN = frozenset(
    "title script style template noscript nav iframe object select textarea video audio".split()
)
_PICTURES = frozenset({"img", "svg", "i", "span"})
_HEADINGS = frozenset({"h1", "h2", "h3"})
_CODES = re.compile(r"[(\[]?(?:[A-Z]{1,3}\b[ ,/]{0,2}){1,6}[)\]]?")
_DEEPEST = 200
_LONGEST_BADGE = 80
_MOST_LINES_IN_A_CELL = 3
_FEWEST_IN_A_LIST = 4
_WIDEST_CELL = 50
_MOST_ELEMENTS = 100_000


def is_web_page(data: bytes, name: str) -> bool:
    start = data[:2000].replace(b"\0", b"").decode("ascii", "ignore")
    return bool(_OPENING.match(start)) or name.lower().endswith((".html", ".htm", ".xhtml"))


def read_web_page(data: bytes, name: str, encoding: str | None = None) -> Document:
    text = decode(data, name, encoding)[0]
    parser = html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    try:
        root = html.document_fromstring(text.encode(errors="replace"), parser)
    except etree.LxmlError:
        raise InputError(
            f"{name} has no text. Copy the menu from the page, and paste it."
        ) from None
    too_deep = any("depth" in str(error.message) for error in parser.error_log)
    if too_deep or sum(1 for _ in root.iter()) > _MOST_ELEMENTS:
        raise InputError(f"{name} is too intricate. Copy just the menu from it, and paste that.")
    page = _Page(web_styles.class_rules(" ".join(s.text or "" for s in root.iter("style"))))
    page.read(root, Look(), 0)
    page.end_line(0)
    notes = ["Pictures are not read. Check any that mark allergens or diets."]
    return Document(numbered(page.spaced(), name), notes if page.pictures else [], page.extras)


@dataclass
class _Page:
    """`levels` has, for each line, the depth of the element that holds it and the line above."""

    by_class: dict[str, Rules]
    lines: list[TextLine] = field(default_factory=list)
    levels: list[int] = field(default_factory=list)
    extras: Extras = field(default_factory=Extras)
    pictures: int = 0
    _runs: list[Run] = field(default_factory=list)
    _level: int = 0
    _is_after_break: bool = False

    def read(self, element: HtmlElement, outer: Look, depth: int) -> None:
        if element.tag in _NOT_SHOWN:
            return
        rules = web_styles.rules_of(element, self.by_class)
        look = web_styles.look_of(element, rules, outer)
        if _is_a_hidden_badge(element, rules):
            return
        if element.tag == "br":
            self.end_line(depth if self._has_text() else depth - 1)
        elif element.tag == "table" and (cells := self._cells(element, look, depth)):
            self._add_table(cells, depth)
        elif element.tag == "input":
            self._add(_box_shown_by(element), look)
        elif element.tag == "svg" or (element.tag in _PICTURES and _is_empty(element)):
            self._add_picture(element, look)
        elif web_styles.is_block(element, rules):
            self.end_line(depth)
            is_gap = not element.text_content().strip() and element.tag in ("p", "hr")
            self._read_inside(element, look, depth + 1)
            self.end_line(depth - is_gap)
            self._is_after_break |= element.tag in _HEADINGS and not element.text_content().strip()
        else:
            # Style sheets set such elements apart, though the page has no space between them.
            gap = "\t" if web_styles.classes_of(element) and look.style != outer.style else ""
            self._runs.append(Run(gap or (" " if element.tag == "sup" else ""), look.style))
            self._read_inside(element, look, depth)

    def _read_inside(self, element: HtmlElement, look: Look, depth: int) -> None:
        if depth > _DEEPEST:
            self._add(element.text_content(), look)
            return
        self._add_text(element.text, look, depth)
        items = _items_in(element)
        is_a_list = len(items) >= _FEWEST_IN_A_LIST and all(
            child.text_content().strip()[:1].isalpha() for child in items
        )
        for child in element:
            if child in items and is_a_list:
                self.end_line(depth)
            elif child in items:
                self._runs.append(Run("\t", look.style))
            self.read(child, look, depth)
            self._add_text(child.tail, look, depth)

    def _add_text(self, text: str | None, look: Look, depth: int) -> None:
        first, *others = (text or "").split("\n") if look.keeps_lines else [text or ""]
        self._add(first, look)
        for other in others:
            self.end_line(depth if self._has_text() else depth - 1)
            self._add(other, look)

    def _add(self, text: str, look: Look) -> None:
        shown = text if look.keeps_lines else re.sub(r"[ \t\r\n\f]+", " ", text)
        self._runs.append(Run(shown, look.style, struck=look.struck))

    def _add_picture(self, element: HtmlElement, look: Look) -> None:
        """An icon's name may warn of a food. As a label it is starred, and so is asked about."""
        self.pictures += element.tag in ("img", "svg") or bool(web_styles.classes_of(element))
        said = element.get("alt") or element.get("title") or element.get("aria-label") or ""
        said = re.sub(r"(?i)\b(icon|symbol|logo)\b|[()]", "", " ".join(said[:60].split())).strip()
        if said and read_label(said).is_label:
            self._add(f" ({said}*)", look)
        elif said and element.tag != "img" and read_content(said).understood:
            self._add(f" (may contain {said})", look)
        elif said.lower().startswith(("contains", "may contain")):
            self._add(f" ({said})", look)

    def _has_text(self) -> bool:
        return any(run.text.strip() for run in self._runs)

    def end_line(self, depth: int) -> None:
        if self._has_text():
            self._add_line(line_of(_joined(self._runs)), depth)
        self._runs, self._level = [], min(self._level, depth)

    def _add_line(self, line: TextLine, depth: int) -> None:
        if line.text.strip():
            self.lines.append(replace(line, depth=AFTER_A_BREAK) if self._is_after_break else line)
            self._is_after_break = False
            self.levels.append(self._level)
            self._level = depth

    def spaced(self) -> list[TextLine]:
        """A line stands apart where the page's structure is broken more than on either side."""
        levels = self.levels
        around = zip([*levels[:1], *levels], levels, [*levels[1:], *levels[-1:]], strict=False)
        return [
            replace(
                line,
                apart=level <= min(before, after) and level < max(before, after),
                depth=line.depth or max(level, 0),
            )
            for line, (before, level, after) in zip(self.lines, around, strict=True)
        ]

    def _cells(self, table: HtmlElement, look: Look, depth: int) -> list[Cell]:
        """Nothing if the table only lays out the page."""
        if table.find(".//table") is not None:
            return []
        cells, tallest, rows = list[Cell](), 0, list(table.iter("tr"))
        free_from: dict[int, int] = {}
        classes: list[set[str]] = []
        for number, row in enumerate(rows):
            column, row_look = 0, self._look(row, look)
            for element in row.iterchildren("td", "th"):
                while free_from.get(column, 0) > number:
                    column += 1
                inside = _Page(self.by_class)
                inside.read(element, row_look, depth)
                runs = [run for line in inside.lines for run in (Run(" – "), *line.runs)][1:]
                down = min(_span(element, "rowspan"), len(rows) - number)
                across = _span(element, "colspan")
                classes.append(set(web_styles.classes_of(element)))
                is_drawn = bool(inside.pictures and not runs)
                cells.append(
                    Cell(number, column, _joined(runs), down, across, has_picture=is_drawn)
                )
                free_from |= dict.fromkeys(range(column, column + across), number + down)
                column, tallest = column + across, max(tallest, len(inside.lines))
        _mark_styled_blanks(cells, classes)
        width = len({cell.column for cell in cells})
        is_grid = width > 1 and tallest <= (_MOST_LINES_IN_A_CELL if width > 3 else 1)
        if is_grid and (caption := table.find("caption")) is not None:
            self.read(caption, look, depth)
        return cells if is_grid else []

    def _look(self, element: HtmlElement, outer: Look) -> Look:
        return web_styles.look_of(element, web_styles.rules_of(element, self.by_class), outer)

    def _add_table(self, cells: list[Cell], depth: int) -> None:
        self.end_line(depth)
        add_table(cells, self.lines, self.extras)
        self.levels += [self._level, *[depth + 1] * (len(self.lines) - len(self.levels) - 1)]
        self._level = depth


def _mark_styled_blanks(cells: list[Cell], classes: list[set[str]]) -> None:
    """A style sheet may draw a tick in an empty cell whose class is not that of all its column."""
    shared: dict[int, set[str]] = {}
    for cell, own in zip(cells, classes, strict=True):
        if cell.row:
            shared[cell.column] = shared.get(cell.column, own) & own
    are_filled = {cell.column for cell in cells if cell.row and cell.runs}
    blanks = [own for cell, own in zip(cells, classes, strict=True) if cell.row and not cell.runs]
    plain = set.intersection(*blanks) if blanks else set()
    for cell, own in zip(cells, classes, strict=True):
        usual = plain | shared[cell.column] if cell.column in are_filled else plain
        cell.has_picture |= bool(cell.row and not cell.runs and own - usual)


def _box_shown_by(field: HtmlElement) -> str:
    """A ticked box is a mark in a table. An empty one takes back the label that follows it."""
    if "checked" in field.attrib:
        return "☒" if field.xpath("ancestor::td") else ""
    if field.get("type") not in ("checkbox", "radio"):
        return ""
    after = field.xpath("following::text()[normalize-space()][1]")
    return "☐ " if _is_a_label("".join(after)) else ""


def _is_a_label(text: str) -> bool:
    return len(text) < _LONGEST_BADGE and bool(
        _CODES.fullmatch(text.strip()) or read_label(text.strip(" \n()[]")).is_label
    )


def _items_in(element: HtmlElement) -> set[HtmlElement]:
    """Like spans that each begin anew and have nothing between them. CSS sets those apart."""
    texts = (element.text, *(child.tail for child in element))
    looks = {(child.tag, child.get("class"), child.get("style")) for child in element}
    if (
        len(element) < 2
        or len(looks) > 1
        or element[0].tag not in ("span", "a")
        or "".join(filter(None, texts)).strip()
    ):
        return set()
    starts = (child.text_content().strip()[:1] for child in element)
    is_in_prose = element.tag in ("p", "h1", "h2") or any(start.islower() for start in starts)
    return set() if is_in_prose else set(element)


def _is_a_hidden_badge(element: HtmlElement, rules: Rules) -> bool:
    """Pages hide the labels that a dish lacks. A closed tab or a warning is still read."""
    if web_styles.is_hidden(element, rules):
        text = element.text_content().strip()
        return len(text) < _LONGEST_BADGE and not re.search("(?i)contain|allerg", text)
    return web_styles.may_be_hidden(rules) and _is_a_label(element.text_content())


def _span(cell: HtmlElement, name: str) -> int:
    value = cell.get(name, "")
    return min(int(value), _WIDEST_CELL) or 1 if value.isdecimal() and len(value) < 9 else 1


def _is_empty(element: HtmlElement) -> bool:
    return not len(element) and not element.text


def _joined(runs: list[Run]) -> list[Run]:
    """Neighbours of one style as one run. A space joins the run before it."""
    kept: list[Run] = []
    for run in runs:
        if run.text.strip(" \t\xa0–"):
            kept.append(run)
        elif kept and run.text:
            kept.append(kept[-1]._replace(text=run.text))
    groups = groupby(kept, lambda run: (run.style, run.struck))
    joined = [
        Run("".join(r.text for r in same), style, None, gone) for (style, gone), same in groups
    ]
    tidy: list[Run] = []
    for run in joined:
        text = re.sub(" +", " ", run.text).replace(" \t", "\t").replace("\t ", "\t")
        follows_space = not tidy or tidy[-1].text[-1].isspace()
        tidy.append(run._replace(text=text.lstrip(" ") if follows_space else text))
    return tidy
