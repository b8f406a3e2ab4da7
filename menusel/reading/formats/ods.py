"""Reading an ODS workbook."""

import re
from xml.etree.ElementTree import Element, TreeBuilder

from menusel.reading.formats import limits
from menusel.reading.formats.canvas import Canvas, number_text, paint, price_text, shows_price
from menusel.reading.formats.extras import (
    ERRORS,
    NO_VALUE,
    PLAIN,
    Look,
    MergedCells,
    Run,
    Struck,
    look_of,
    parts_of,
)
from menusel.reading.formats.zipped_xml import Archive, Attributes, LocalNames

_CELLS = ("table-cell", "covered-table-cell")
_SHAPES = frozenset(
    "frame custom-shape rect ellipse circle caption polygon path line g control".split()
)
_KEPT_WHOLE = _SHAPES | {"annotation", "automatic-styles", "tracked-changes", "dde-links"}
_GAPS = {"s": " ", "tab": " ", "line-break": "\n"}
_CALCULATES = re.compile("office|calc|gnumeric|sheets", re.I)


def read(archive: Archive) -> list[Canvas]:
    book = _Book(archive)
    for _ in archive.parse(archive.pieces("content.xml"), book.start, book.end, book.hear):
        book.check_length()
    return book.canvases


def _repeats(given: Attributes, of: str) -> int:
    if (count := int(given.get(f"number-{of}-repeated", 1))) < 1:
        raise ValueError("nothing is repeated less than once")
    return count


class _Styles(dict[str, Look]):
    """Each style's look, with what it takes from its parents."""

    def __init__(self) -> None:
        self._stated: dict[str, Attributes] = {}

    def learn(self, root: Element) -> None:
        for style in root.iter("style"):
            stated = {k: v for part in (*style, style) for k, v in part.attrib.items()}
            self._stated[style.get("name", "")] = stated

    def stated(self, name: str, key: str) -> str:
        for _ in range(20):
            style = self._stated.get(name, {})
            if key in style or not style:
                return style.get(key, "")
            name = style.get("parent-style-name", "")
        return ""

    def struck(self, name: str) -> bool | None:
        line = self.stated(name, "text-line-through-style")
        line = line or self.stated(name, "text-line-through-type")
        return line != "none" if line else None

    def __missing__(self, name: str) -> Look:
        colours = (self.stated(name, key) for key in ("background-color", "color"))
        fill, ink = (colour if colour.startswith("#") else "" for colour in colours)
        look = look_of(fill, ink, struck=bool(self.struck(name)))
        self[name] = look if any(look) else PLAIN
        return self[name]


class _Book:
    """Handles the tags of all the sheets. Repeats are only laid out where they hold something."""

    def __init__(self, archive: Archive) -> None:
        self.canvases: list[Canvas] = []
        self._budget, self._local, self._styles = archive.budget, LocalNames(), _Styles()
        shared = archive.tree("styles.xml")
        self._styles.learn(shared)
        self._pages = {page.get("name"): page for page in shared.iter("master-page")}
        maker = archive.tree("meta.xml").findtext(".//generator", "")
        self._calculated = bool(_CALCULATES.search(maker))
        self._row, self._column, self._next_column = 1, 0, 0
        self._line: Attributes = {}
        self._cell: Attributes = {}
        self._cells: dict[int, str] = {}
        self._runs: list[Run] = []
        self._partly: dict[int, list[tuple[str, bool | None]]] = {}
        self._heard: list[str] = []
        self._spans: list[bool | None] = []
        self._turns: list[tuple[int, bool | None]] = []
        self._paragraphs, self._listening = 0, False
        self._subtree, self._depth = TreeBuilder(), 0

    def check_length(self) -> None:
        if self.canvases:
            self.canvases[-1].check_length(self._row, self._heard)

    def hear(self, text: str) -> None:
        if self._depth:
            self._subtree.data(text)
        elif self._listening:
            self._heard.append(text)

    def _plain(self, given: Attributes) -> Attributes:
        local = self._local
        return {local[key]: value for key, value in given.items()} if given else given

    def start(self, name: str, given: Attributes) -> None:
        tag = self._local[name]
        if self._depth or tag in _KEPT_WHOLE:
            self._depth += 1
            self._budget.steps(2)
            self._subtree.start(tag, self._plain(given))
        elif tag in _CELLS:
            self._cell, self._paragraphs = self._plain(given), 0
            self._heard, self._turns = [], []
        elif tag in ("p", "h"):
            if self._paragraphs:
                self._heard.append("\n")
            self._paragraphs += 1
            self._listening = True
        elif tag == "table-row":
            self._line, self._column = self._plain(given), 0
            self._cells, self._runs, self._partly = {}, [], {}
        elif tag == "span":
            own = self._styles.struck(self._plain(given).get("style-name", ""))
            self._spans.append(self._spans[-1] if own is None and self._spans else own)
            self._turns.append((len(self._heard), self._spans[-1]))
        elif tag in _GAPS:
            self._heard.append(_GAPS[tag])
        elif tag == "table-column":
            self._start_columns(self._plain(given))
        elif tag == "table":
            self._start_sheet(self._plain(given))

    def end(self, name: str) -> None:
        tag = self._local[name]
        if self._depth:
            self._depth -= 1
            element = self._subtree.end(tag)
            if not self._depth:
                self._subtree = TreeBuilder()
                self._take_whole(element)
        elif tag in _CELLS:
            self._end_cell()
        elif tag in ("p", "h"):
            self._listening = False
        elif tag == "table-row":
            self._end_row()
        elif tag == "span":
            self._spans.pop()
            self._turns.append((len(self._heard), self._spans[-1] if self._spans else None))

    def _start_sheet(self, given: Attributes) -> None:
        style = given.get("style-name", "")
        hidden = self._styles.stated(style, "display") == "false"
        self.canvases.append(canvas := Canvas(given.get("name", ""), self._budget, hidden=hidden))
        self._row, self._column, self._next_column = 1, 0, 0
        page = self._pages.get(self._styles.stated(style, "master-page-name"), ())
        canvas.extras.margins += [_words(part) for part in page if part.get("display") != "false"]

    def _start_columns(self, given: Attributes) -> None:
        first = self._next_column
        self._next_column += _repeats(given, "columns")
        look = self._styles[given.get("default-cell-style-name", "")]
        hidden = given.get("visibility", "visible") != "visible"
        self.canvases[-1].style_columns(range(first, self._next_column), look, hidden=hidden)

    def _take_whole(self, element: Element) -> None:
        if element.tag == "automatic-styles":
            self._styles.learn(element)
        elif element.tag == "annotation":
            self.canvases[-1].extras.comments[self._row, self._column] = _words(element)
        elif element.tag in _SHAPES:
            extras = self.canvases[-1].extras
            extras.boxes += filter(str.strip, [_words(element)])
            extras.pictures.add((self._row, self._column))

    def _end_cell(self) -> None:
        cell, first, extras = self._cell, self._column, self.canvases[-1].extras
        repeats = _repeats(cell, "columns") if "number-columns-repeated" in cell else 1
        self._column += repeats
        if style := cell.get("style-name") or self._line.get("default-cell-style-name"):
            look = self._styles[style]
            if look is not PLAIN or extras.column_looks:
                paint(self._runs, first, self._column - 1, look)
        if "number-rows-spanned" in cell or "number-columns-spanned" in cell:
            down, across = (
                int(cell.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns")
            )
            extras.merges.append(
                MergedCells(self._row, first, self._row + down - 1, first + across - 1)
            )
        if not (text := self._value(cell)) or text.isspace():
            return
        if repeats > 1:
            if len(self._cells) + repeats > limits.MOST_COLUMNS:
                raise limits.too_wide(f"{self.canvases[-1].where}, row {self._row}")
            self._budget.copies(2 * (repeats - 1))
        for column in range(first, self._column):
            self._cells[column] = text
            if self._turns:
                self._partly[column] = self._pieces()

    def _pieces(self) -> list[tuple[str, bool | None]]:
        self._budget.steps(len(self._turns))
        starts = [(0, None), *self._turns]
        ends = [*(at for at, _ in self._turns), len(self._heard)]
        return [
            ("".join(self._heard[at:end]), own) for (at, own), end in zip(starts, ends, strict=True)
        ]

    def _value(self, cell: Attributes) -> str:
        text = "".join(self._heard)
        if "formula" in cell or cell.get("value-type") == "error":
            if text.startswith(("#", "Err:")) or cell.get("value-type") == "error":
                return text if text in ERRORS else "#ERROR!"
            stored = self._paragraphs or any(key.endswith("value") for key in cell)
            if not self._calculated and (not stored or cell.get("value") == "0"):
                return NO_VALUE
        if "value" in cell and cell.get("value-type") != "string":
            # What is shown around the number is what its format adds.
            around = re.sub(r"[\d.,]+", " ", text[:255])
            if around.strip() and shows_price(code := f'"{around}"'):
                return price_text(float(cell["value"]), code)
            return number_text(float(cell["value"]))
        if "date-value" in cell:
            return cell["date-value"].replace("T", " ")
        if "boolean-value" in cell:
            return cell["boolean-value"].capitalize()
        return cell.get("string-value") or text

    def _end_row(self) -> None:
        first, canvas = self._row, self.canvases[-1]
        self._row += _repeats(self._line, "rows")
        if not self._cells:
            return
        if self._row - first > limits.MOST_ROWS + limits.SPARE_ROWS:
            raise limits.too_many_rows(canvas.where)
        if self._row - first > 1:
            self._budget.copies((self._row - first - 1) * len(self._cells))
        hidden = self._line.get("visibility", "visible") != "visible"
        struck = self._struck_parts(first) if self._partly else {}
        for number in range(first, self._row):
            for column, parts in struck.items():
                canvas.extras.struck[number, column] = parts
            canvas.add_row(number, self._cells.copy(), self._runs, hidden=hidden)

    def _struck_parts(self, row: int) -> dict[int, Struck]:
        extras, struck = self.canvases[-1].extras, {}
        extras.row_looks[row] = self._runs
        for column, pieces in self._partly.items():
            whole = extras.look(row, column).struck
            parts = parts_of([(text, whole if own is None else own) for text, own in pieces])
            if parts.gone or whole:
                struck[column] = parts
        return struck


def _words(element: Element) -> str:
    for part in element.iter():
        part.text = _GAPS.get(part.tag, part.text)
    return "\n".join("".join(paragraph.itertext()) for paragraph in element.iter("p"))
