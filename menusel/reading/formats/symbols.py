"""The ticks, crosses and boxes of symbol fonts, which store them as letters."""

import re

TICKED, UNTICKED = "☑", "☐"
UNKNOWN = "◆"
"""Stands for a symbol that is not known. In a chart it counts against a dish, and never for it."""

_SYMBOL_FONT = re.compile("wingdings|webdings|dingbats|marlett", re.I)
_WINGDINGS = {"ü": "✓", "þ": TICKED, "û": "✗", "ý": "☒", "¨": UNTICKED, "o": UNTICKED, "l": "●"}
_BY_FONT = {
    "wingdings2": {"P": "✓", "R": TICKED, "O": "✗", "T": "☒", "£": UNTICKED},
    "wingdings3": {},
    "wingdings": _WINGDINGS,
    "webdings": {"a": "✓", "r": "✗"},
    "dingbats": {"3": "✓", "4": "✔", "7": "✗", "8": "✘", "l": "●"},
    "symbol": {"Ö": "√", "·": "•"},
}
_PRIVATE = range(0xF020, 0xF100)
"""Where Word puts the characters of a symbol font."""


def as_shown(text: str, font: str) -> str:
    """The characters that a reader sees. For example, "ü" in Wingdings is a tick."""
    is_symbolic = bool(_SYMBOL_FONT.search(font))
    if text.isascii() and not is_symbolic:
        return text
    family = font.lower().replace(" ", "").replace("-", "")
    known = next((signs for name, signs in _BY_FONT.items() if name in family), _WINGDINGS)
    shown = []
    for character in text:
        if ord(character) in _PRIVATE or (is_symbolic and ord(character) < 0x100):
            letter = chr(ord(character) % 0x100)
            shown.append(letter if letter.isspace() else known.get(letter, UNKNOWN))
        else:
            shown.append(character)
    return "".join(shown)


def sign_of(code: int, font: str) -> str:
    """What a PDF's character shows, if it is no letter of the usual kind."""
    shown = as_shown(chr(min(code, 0x10FFFF)), font)
    return shown if shown.isprintable() and shown != "\ufffd" else UNKNOWN
