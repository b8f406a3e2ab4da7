"""What a menu's first lines say of its caterer and its food, and the caterer's e-mail address."""

import re
from collections.abc import Iterable, Sequence

from menusel.reading.dishes import courses
from menusel.reading.dishes.prices import take_quotes
from menusel.reading.dishes.words import finder, says, says_only
from menusel.reading.layout import plain

_ADDRESS = re.compile(r"(?<![\w.+-])[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,4}")
_NOT_THEIRS = re.compile(r"(?i)^\W*(to|cc|bcc):|no.?reply")
_DIVIDER = re.compile(r" [-–—|•·~] |[–—|\t]|: ")
_NAME = re.compile(r"(?:(?:[A-ZÀ-Þ][\w'’.&-]*|&|\d{1,3}|and|of|the|on|de|la|del|di),? ?){1,7}")
_MENU = re.compile(
    r"(?i)(?: (?:catering|party|event|wedding|corporate|buffet|lunch|dinner|christmas|set|\d{4}))"
    r"{0,3} (?:menus?|price list)(?: \d{4})?$"
)
_CAPITALS = frozenset({"BBQ", "LLC", "NYC", "UK", "USA"})
_LONGEST_TITLE = 100


def email_in(texts: Iterable[str]) -> str:
    """The address for orders if there are several, and otherwise the first."""
    theirs = (text for text in texts if "@" in text and not _NOT_THEIRS.search(text))
    found = [address for text in theirs for address in _ADDRESS.findall(text)]
    for_orders = (a for a in found if says(a.partition("@")[0], "titles", "mailboxes"))
    return next(for_orders, found[0] if found else "")


def caterer_in(titles: Sequence[str], email: str = "") -> str:
    """The business's name among the lines above the dishes, or nothing if none is surely that."""
    pieces = [
        piece.strip("#*=_- ")
        for title in titles[:3]
        if len(title) < _LONGEST_TITLE
        for piece in _DIVIDER.split(title)
    ]
    for piece, after in zip(pieces, [*pieces[1:], ""], strict=False):
        name = _MENU.sub("", piece)
        if not _NAME.fullmatch(name) or _is_generic(name):
            continue
        is_over_a_menu = says(after, "titles", "occasion") and says_only(
            after, "titles", "occasion"
        )
        if (
            says(piece, "titles", "business")
            or re.search(r"(?i)\w['’]s\b", name)
            or (is_over_a_menu and not says(name, "titles", "occasion"))
            or plain(name).replace(" ", "") in email.lower().replace("-", "")
        ):
            return _in_ordinary_case(name)
    return ""


def is_menu_title(text: str) -> bool:
    """Whether this is like "Saffron House - Catering Menu", which is surely no dish."""
    has_caterer = re.search(r"(?i)\b(menu|catering)\b", text) and caterer_in([text])
    return bool(has_caterer) and not take_quotes(text)[1]


def _is_generic(name: str) -> bool:
    rest = finder("titles", "occasion", "food").sub("", name)
    is_for_children = courses.CHILDREN.search(plain(name))
    return (
        courses.is_section(name) or bool(is_for_children) or says_only(rest, "titles", "business")
    )


def _in_ordinary_case(name: str) -> str:
    if not name.isupper():
        return name
    return " ".join(word if word in _CAPITALS else word.capitalize() for word in name.split())


def food_title(titles: Sequence[str]) -> str:
    """The title that says what the food is, as "Tony's Pizzeria" does, or nothing."""
    for title in titles[:2]:
        bare = " ".join(take_quotes(title[:_LONGEST_TITLE])[0].split()).strip("#*=_-–—:,| ")
        if says(bare, "titles", "food") and len(bare.split()) < 8 and not bare.endswith("."):
            return bare
    return ""
