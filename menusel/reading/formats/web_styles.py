"""How an element of a web page looks, as far as its tag, its classes and its own CSS tell."""

import re
from typing import NamedTuple

from lxml.html import HtmlElement

from menusel.reading.formats.document import Style

USUAL_SIZE = 12.0
_SIZES = {"h1": 24, "h2": 18, "h3": 15, "h4": 13.5, "h5": 12.5, "h6": 12, "small": 10, "big": 14}
_BOLD = frozenset("h1 h2 h3 h4 h5 h6 b strong th dt summary caption".split())
_ITALIC = frozenset({"i", "em", "cite"})
_STRUCK = frozenset({"s", "del", "strike"})
_BLOCKS = frozenset(
    "address article aside blockquote body caption center dd details div dl dt fieldset figcaption "
    "figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu ol p pre section "
    "summary table tbody td tfoot th thead tr ul".split()
)
_TELLING = frozenset("h1 h2 h3 h4 h5 h6 li dt dd td th summary caption figcaption".split())
_HIDING_CLASSES = frozenset({"hidden", "hide", "d-none", "invisible", "w-condition-invisible"})
# These differ between the items of one list.
_CHANGING_CLASS = re.compile(r"\d|(^|[-_])(odd|even|first|last|active|left|right|visible)($|[-_])")
_LENGTH = re.compile(r"(\d{1,4}(?:\.\d{1,6})?)(px|pt|rem|em|%)")
_SIMPLE_RULE = re.compile(r"(?:^|(?<=[},]))\s{0,9}\w{0,9}\.([\w-]{1,80}) ?\{([^{}]{0,2000})\}")
_INNER_RULE = re.compile(r"[ >]\w{0,9}\.([\w-]{1,80}) ?\{([^{}]{0,2000})\}")
_NOTHING = re.compile(r"0(\.0{1,9})?[a-z%]{0,3}")
_SOMETIMES_HIDDEN = "-sometimes-hidden"

Rules = dict[str, str]


class Look(NamedTuple):
    """What an element passes on to its text. `path` has the tags and classes that lead to it."""

    path: str = ""
    font: str = ""
    colour: str = ""
    size: float = USUAL_SIZE
    bold: bool = False
    italic: bool = False
    struck: bool = False
    keeps_lines: bool = False

    @property
    def style(self) -> Style:
        name = " ".join(filter(None, (self.path, self.font, self.colour)))
        return Style(name, round(2 * self.size) / 2, self.bold, self.italic)


def class_rules(sheets: str) -> dict[str, Rules]:
    """The rules for single classes in a page's own style sheets."""
    found: dict[str, Rules] = {}
    for name, body in _SIMPLE_RULE.findall(sheets):
        found.setdefault(name, {}).update(_declared(body))
    for name, body in _INNER_RULE.findall(sheets):
        if _hides(rules := _declared(body)) or may_be_hidden(rules):
            found.setdefault(name, {})[_SOMETIMES_HIDDEN] = "yes"
    return found


def rules_of(element: HtmlElement, by_class: dict[str, Rules]) -> Rules:
    rules: Rules = {}
    for name in element.get("class", "").split():
        rules |= by_class.get(name, {})
    return rules | _declared(element.get("style", ""))


def _declared(css: str) -> Rules:
    pairs = (each.partition(":") for each in css.lower().replace("!important", "").split(";"))
    return {name.strip(): value.strip() for name, _, value in pairs}


def is_block(element: HtmlElement, rules: Rules) -> bool:
    display = rules.get("display", "")
    if display.startswith("inline"):
        return False
    return element.tag in _BLOCKS or display in ("block", "flex", "grid", "list-item")


def is_hidden(element: HtmlElement, rules: Rules) -> bool:
    return (
        "hidden" in element.attrib
        or _hides(rules)
        or not _HIDING_CLASSES.isdisjoint(element.get("class", "").split())
    )


def _hides(rules: Rules) -> bool:
    return rules.get("display") == "none" or rules.get("visibility") == "hidden"


def may_be_hidden(rules: Rules) -> bool:
    """Pages also use these for what fades in, so they do not prove that nothing is seen."""
    has_none = any(_NOTHING.fullmatch(rules.get(name, "")) for name in ("opacity", "font-size"))
    return has_none or rules.get("color") == "transparent" or _SOMETIMES_HIDDEN in rules


def classes_of(element: HtmlElement) -> list[str]:
    names = element.get("class", "").lower().split()
    return sorted(name for name in names if not _CHANGING_CLASS.search(name))


def look_of(element: HtmlElement, rules: Rules, outer: Look) -> Look:
    tag, weight = str(element.tag), rules.get("font-weight", "")
    is_bold = outer.bold or tag in _BOLD
    if weight not in ("", "inherit"):
        is_bold = weight.startswith("bold") or (weight.isdecimal() and weight >= "500")
    lines = rules.get("text-decoration", "") + rules.get("text-decoration-line", "")
    return Look(
        _path(element, outer.path, is_block=is_block(element, rules)),
        _own(rules, "font-family").partition(",")[0].strip("\"' ") or outer.font,
        _own(rules, "color") or element.get("color") or outer.colour,
        _size(rules.get("font-size", ""), outer.size) or _SIZES.get(tag, outer.size),
        is_bold,
        outer.italic or tag in _ITALIC or rules.get("font-style") == "italic",
        outer.struck or tag in _STRUCK or "line-through" in lines,
        outer.keeps_lines or tag == "pre" or rules.get("white-space", "").startswith("pre"),
    )


def _own(rules: Rules, name: str) -> str:
    return rules.get(name, "").removeprefix("inherit")


def _path(element: HtmlElement, outer: str, *, is_block: bool) -> str:
    """It starts afresh at each block that has a class or a telling tag."""
    classes = classes_of(element)
    step = ".".join([str(element.tag), *classes])
    if is_block and (classes or element.tag in _TELLING):
        return step
    if classes:
        return step
    return f"{outer.partition('>')[0]}>{step}" if is_block and element.tag != "div" else outer


def _size(value: str, outer: float) -> float:
    if not (length := _LENGTH.fullmatch(value)):
        return 0
    points = {"px": 0.75, "pt": 1, "rem": USUAL_SIZE, "em": outer, "%": outer / 100}[length[2]]
    return min(float(length[1]) * points, 200)
