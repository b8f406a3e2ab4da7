"""The parts that an XLSX sheet refers to: styles, shared text, comments and drawings."""

import posixpath
import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from menusel.reading.formats import limits
from menusel.reading.formats.canvas import shows_price
from menusel.reading.formats.extras import Extras, Look, Place, look_of
from menusel.reading.formats.zipped_xml import Archive, Attributes, LocalNames

Pieces = list[tuple[str, bool | None]]
"""Text in runs, each struck through, not struck, or as its cell is."""

OFF = ("0", "false")
_DATE_FORMATS = frozenset(map(str, (*range(14, 23), *range(27, 37), 45, 46, 47)))
_THEME = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split()
_UNKNOWN_COLOUR = "808080"
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")


@lru_cache(20_000)
def column_index(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(c) - 64) * 26**k for k, c in enumerate(reversed(letters.upper()))) - 1


def place_of(reference: str) -> Place:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), column_index(letters)


def unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda m: chr(int(m[1], 16)), text) if "_x" in text else text


def links(archive: Archive, path: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that a part refers to, by the link's id."""
    folder, name = posixpath.split(path)
    return {
        link.attrib["Id"]: (
            link.attrib["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
        )
        for link in archive.tree(posixpath.join(folder, "_rels", f"{name}.rels"))
    }


class Styles:
    """`looks`, `dates` and the formats of `prices` go by a style's number, as a cell gives it."""

    def __init__(self, styles: Element, theme: Element) -> None:
        scheme = (theme.find(f".//clrScheme/{name}/*") for name in _THEME)
        self._theme = ["" if c is None else c.get("lastClr") or c.get("val", "") for c in scheme]
        self._palette = [c.get("rgb", "") for c in styles.iterfind("colors/indexedColors/*")]
        fills = list(map(self._fill, styles.iterfind("fills/fill")))
        fonts = list(map(self._font, styles.iterfind("fonts/font")))
        codes = {f.get("numFmtId"): f.get("formatCode", "") for f in styles.iterfind("numFmts/*")}
        self.looks: dict[str, Look] = {}
        self.dates: set[str] = set()
        self.prices: dict[str, str] = {}
        for k, style in enumerate(styles.iterfind("cellXfs/xf")):
            fill, font = int(style.get("fillId", 0)), int(style.get("fontId", 0))
            ink, struck = fonts[font] if font < len(fonts) else ("", False)
            look = look_of(fills[fill] if fill < len(fills) else "", ink, struck=struck)
            if any(look):
                self.looks[str(k)] = look
            shown = style.get("numFmtId")
            if _shows_date(codes[shown][:255]) if shown in codes else shown in _DATE_FORMATS:
                self.dates.add(str(k))
            elif shown in codes and shows_price(codes[shown]):
                self.prices[str(k)] = codes[shown]

    def _font(self, font: Element) -> tuple[str, bool]:
        strike = font.find("strike")
        return self._colour(font.find("color")), strike is not None and strike.get("val") not in OFF

    def _fill(self, fill: Element) -> str:
        if (pattern := fill.find("patternFill")) is None:
            stops = map(self._colour, fill.iter("color"))
            return next((stop for stop in stops if stop[-6:] != "FFFFFF"), "")
        if (kind := pattern.get("patternType", "none")) == "none":
            return ""
        return self._colour(pattern.find("fgColor")) or _UNKNOWN_COLOUR * (kind != "solid")

    def _colour(self, colour: Element | None) -> str:
        if colour is None:
            return ""
        if theme := colour.get("theme"):
            if theme in ("0", "1") and float(colour.get("tint", 0)):
                return _UNKNOWN_COLOUR
            usual = {"0": "FFFFFF", "1": "000000"}.get(theme, _UNKNOWN_COLOUR)
            return "".join(self._theme[int(theme) : int(theme) + 1]) or usual
        if indexed := colour.get("indexed"):
            palette = self._palette or _usual_palette()
            return "".join(palette[int(indexed) : int(indexed) + 1])
        return colour.get("rgb", "")


def _usual_palette() -> list[str]:
    from xlrd.formatting import excel_default_palette_b8 as colours

    return [bytes(colour).hex() for colour in (*colours[:8], *colours)]


@lru_cache(500)
def _shows_date(code: str) -> bool:
    return bool(re.search("[dmyhs]", re.sub(r'"[^"]*"|\[[^]]*]|[\\_*].', "", code), re.I))


class RichText:
    """Gathers a string from the tags inside it, which may divide it into runs."""

    def __init__(self) -> None:
        self.heard: list[str] = []
        self._pieces: Pieces = []
        self._struck: bool | None = None
        self._phonetic = False

    def start(self, tag: str, given: Attributes) -> None:
        if tag == "t":
            self.heard.clear()
        elif tag in ("r", "rPr"):
            self._struck = None if tag == "r" else False
        elif tag == "strike":
            self._struck = given.get("val") not in OFF
        elif tag == "rPh":
            self._phonetic = True

    def end_piece(self) -> None:
        if not self._phonetic:
            self._pieces.append((unescaped("".join(self.heard)), self._struck))

    def take(self) -> tuple[str, Pieces | None]:
        """The text, and its runs if they have fonts of their own."""
        pieces, self._pieces, self._struck, self._phonetic = self._pieces, [], None, False
        if len(pieces) == 1 and pieces[0][1] is None:
            return pieces[0][0], None
        return "".join(text for text, _ in pieces), pieces


class SharedStrings:
    """Read only as far as a cell asks."""

    def __init__(self, archive: Archive, path: str) -> None:
        self.texts: list[str] = []
        self.runs: dict[int, Pieces] = {}
        self._rich, self._local, self._budget = RichText(), LocalNames(), archive.budget
        self._characters = 0
        self._reading = archive.parse(archive.pieces(path), self._start, self._end, self._hear)

    def reach(self, index: int) -> None:
        for _ in self._reading:
            if index < len(self.texts):
                return

    def _hear(self, text: str) -> None:
        self._characters += len(text)
        if self._characters > limits.MOST_CHARACTERS:
            raise self._budget.too_wordy()
        self._rich.heard.append(text)

    def _start(self, name: str, given: Attributes) -> None:
        self._rich.start(self._local[name], given)

    def _end(self, name: str) -> None:
        if (tag := self._local[name]) == "t":
            self._rich.end_piece()
        elif tag == "si":
            text, pieces = self._rich.take()
            if pieces:
                self.runs[len(self.texts)] = pieces
            self.texts.append(text)


def read_attachments(archive: Archive, sheet_path: str, extras: Extras) -> None:
    threads: dict[Place, str] = {}
    for kind, path in links(archive, sheet_path).values():
        if kind == "comments":
            for comment in archive.tree(path).iter("comment"):
                extras.comments[place_of(comment.attrib["ref"])] = unescaped(_words(comment))
        elif kind == "threadedComment":
            for reply in archive.tree(path).iter("threadedComment"):
                place = place_of(reply.attrib["ref"])
                threads[place] = f"{threads.get(place, '')}\n{reply.findtext('text', '')}".strip()
        elif kind == "drawing":
            _read_drawing(archive.tree(path), extras)
    # A thread is also stored as a plain comment, wrapped in a notice.
    extras.comments |= threads


def _read_drawing(drawing: Element, extras: Extras) -> None:
    for anchor in drawing:
        texts = ("\n".join(map(_words, body.iter("p"))) for body in anchor.iter("txBody"))
        extras.boxes += filter(str.strip, texts)
        if (corner := anchor.find(".//from")) is not None:
            row, column = (int(corner.findtext(name, "0")) for name in ("row", "col"))
            extras.pictures.add((row + 1, column))


def _words(element: Element) -> str:
    return "".join(
        part.text or "" if part.tag == "t" else "\n"
        for part in element.iter()
        if part.tag in ("t", "br")
    )
