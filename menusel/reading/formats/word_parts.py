"""The parts of a Word document, unpacked within a bound, and the looks that its styles give.

python-docx parses each part. It does not open the file, since it would unpack all of it unbounded.
"""

import io
import posixpath
import re
import zipfile
from contextlib import suppress
from typing import Any, NamedTuple

from docx.oxml.ns import nsmap, qn
from docx.oxml.parser import parse_xml
from docx.text.font import Font

from menusel.planning.model.errors import InputError
from menusel.reading.formats.document import Style
from menusel.reading.formats.limits import MEGABYTE

MOST_UNPACKED_BYTES = 10 * MEGABYTE
"""Of text and its formatting. Pictures are never unpacked."""

Element = Any
"""One of python-docx's elements, which make their properties as the program runs."""

_STRICT = b"http://purl.oclc.org/ooxml/wordprocessingml/main"
_USUAL_PARTS = re.compile(r"word/(header|footer|footnotes|endnotes|comments|styles)\d*\.xml")
_SETTINGS = ("bold", "italic", "strike", "double_strike", "hidden", "superscript", "name", "size")
_DEEPEST_STYLE = 20


class Parts:
    def __init__(self, data: bytes, name: str) -> None:
        self._archive, self._name = zipfile.ZipFile(io.BytesIO(data)), name
        self._paths = set(self._archive.namelist())
        self._room = MOST_UNPACKED_BYTES
        path = {kind: to for to, kind in self._links("").items()}.get("officeDocument")
        path = path or "word/document.xml"
        self.body = self._parsed(path).body
        usual = {found[0]: found[1] for found in map(_USUAL_PARTS.fullmatch, self._paths) if found}
        self._kinds = usual | self._links(path)

    def of_kind(self, *kinds: str) -> list[Element]:
        paths = (path for path, kind in self._kinds.items() if kind in kinds)
        return [self._parsed(path) for path in sorted(self._paths.intersection(paths))]

    def _links(self, path: str) -> dict[str, str]:
        """The kind of each part that a part refers to, by its path."""
        folder, name = posixpath.split(path)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        kinds = {}
        for link in self._parsed(listing).iter("{*}Relationship") if listing in self._paths else ():
            target = posixpath.normpath(posixpath.join(folder, link.get("Target")))
            kinds[target.lstrip("/")] = link.get("Type").rpartition("/")[2]
        return kinds

    def _parsed(self, path: str) -> Element:
        # The size that an archive states may be false, so the reading itself is bounded.
        xml = self._archive.open(path).read(self._room + 1)
        self._room -= len(xml)
        if self._room < 0:
            raise InputError(
                f"{self._name} unpacks to over {MOST_UNPACKED_BYTES // MEGABYTE} MB of text. Paste "
                "just the part that you would order from."
            )
        return parse_xml(xml.replace(_STRICT, nsmap["w"].encode()))


def setting(element: Element, path: str, attribute: str = "val") -> str | None:
    """A value such as that at "pPr/pStyle". None if it is absent, and empty if it has no value."""
    for step in path.split("/"):
        if (element := element.find(qn(f"w:{step}"))) is None:
            return None
    return str(element.get(qn(f"w:{attribute}"), ""))


class Appearance(NamedTuple):
    style: Style
    font: str
    struck: bool
    hidden: bool
    raised: bool


class Styles:
    """Works out how a run looks, from its own settings and from each style that it inherits."""

    def __init__(self, parts: list[Element]) -> None:
        styles = [style for part in parts for style in part.iter(qn("w:style"))]
        self._by_id = {style.styleId: style for style in styles}
        usual = (s for s in styles if s.get(qn("w:default")) and s.get(qn("w:type")) == "paragraph")
        self._usual = next((style.styleId for style in usual), "")
        sizes = (setting(part, "docDefaults/rPrDefault/rPr/sz") or "" for part in parts)
        self._usual_size = next((int(size) / 2 for size in sizes if size.isdecimal()), 0)
        self._inherited: dict[str, dict[str, Any]] = {}
        self._known: dict[object, Appearance] = {}

    def name(self, style_id: str) -> str:
        """In lower-case English, such as "heading 1", whatever the document's language."""
        style = self._by_id.get(style_id or self._usual)
        return (style_id if style is None else style.name_val or "").lower()

    def appearance(self, run: Element, paragraph_style: str) -> Appearance:
        own = run.find(qn("w:rPr"))
        key = paragraph_style, *((x.tag, *x.items()) for x in (() if own is None else own))
        if key not in self._known:
            self._known[key] = self._worked_out(run, paragraph_style)
        return self._known[key]

    def _worked_out(self, run: Element, paragraph_style: str) -> Appearance:
        said = self._of_style(paragraph_style or self._usual) | self._of_style(run.style or "")
        said |= _stated(run)
        font, colour = said.get("name", ""), f"#{said['colour']}" if "colour" in said else ""
        name = " ".join(filter(None, (self.name(paragraph_style), font, colour)))
        size = said["size"].pt if "size" in said else self._usual_size
        return Appearance(
            Style(name, size, said.get("bold", False), said.get("italic", False)),
            font,
            struck=said.get("strike", False) or said.get("double_strike", False),
            hidden=said.get("hidden", False),
            raised=said.get("superscript", False),
        )

    def _of_style(self, style_id: str) -> dict[str, Any]:
        if style_id not in self._inherited:
            said: dict[str, Any] = {}
            style = self._by_id.get(style_id)
            for _ in range(_DEEPEST_STYLE):
                if style is not None:
                    said, style = _stated(style) | said, self._by_id.get(style.basedOn_val)
            self._inherited[style_id] = said
        return self._inherited[style_id]


def _stated(element: Element) -> dict[str, Any]:
    """The settings that a run or a style states itself."""
    font, said = Font(element), {}
    for name in _SETTINGS:
        # Some programs write a size with a fraction, which python-docx refuses.
        with suppress(ValueError):
            said[name] = getattr(font, name)
    if (colour := setting(element, "rPr/color")) not in ("auto", "000000"):
        said["colour"] = colour
    return {name: value for name, value in said.items() if value is not None}
