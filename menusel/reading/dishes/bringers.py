"""A quick list of what friends are bringing, such as "Sam - lasagne" and "Jo is making dal"."""

import re

from menusel.diet.dishes.labels import foods_mentioned, labels_in_name
from menusel.language.dish_kinds import kind_of_name
from menusel.reading.dishes import courses
from menusel.reading.dishes.line_parts import Role
from menusel.reading.dishes.offers.marked import marked, role_of
from menusel.reading.dishes.prices import has_price
from menusel.reading.dishes.words import any_of, finder, says
from menusel.reading.formats.document import TextLine

_PERSON = r"[^\W\d]{1,15}(?: (?:and |& )?[A-Z][^\W\d]{0,15}\.?){0,2}"
_ENTRY = re.compile(
    rf"\W{{0,3}}(?P<who>{_PERSON})(?: ?\((?P<aside>[^()]{{1,40}})\))?"
    rf"(?:(?P<verb>(?:['’]s|['’]ll|['’]m| is| are| am| will)? (?i:{any_of('lines', 'bringing')}):?)"
    r"| ?[-–—:=]>?)[ \t]+(?:(?:an?|some|the|her|his|their|my) )?(?P<what>\w.*)"
)
_BETWEEN_DISHES = re.compile(r"(,? (?:and|&|\+) |, )(?![^()]{0,200}\))")
_MOST_WORDS = 6


def with_dishes_first(lines: list[TextLine]) -> list[TextLine]:
    """If the menu is such a list, each entry becomes its dish, described as that person's."""
    entries = {line.number: _entry(line) for line in lines}
    found = [entry for entry in entries.values() if entry]
    dishes = sum(bool(entry["verb"]) or _is_a_dish(entry["what"]) for entry in found)
    if dishes < 2 or 2 * dishes <= len(found) or any(has_price(line.text) for line in lines):
        return lines
    return [each for line in lines for each in _as_dishes(line, entries[line.number])]


def _entry(line: TextLine) -> re.Match[str] | None:
    entry = None if role_of(line) else _ENTRY.fullmatch(line.text)
    if not entry or courses.is_section(who := entry["who"]) or says(who, "lines", "not_people"):
        return None
    return entry if entry["verb"] or not (_is_a_dish(who) or foods_mentioned(who)) else None


def _is_a_dish(text: str) -> bool:
    name = re.split(r"[,(]", text)[0]
    is_named = kind_of_name(name) is not None or courses.names_a_dish(name)
    return is_named and len(name.split()) <= _MOST_WORDS


def _as_dishes(line: TextLine, entry: re.Match[str] | None) -> list[TextLine]:
    """What is in brackets after a person may be their own diet, and so is asked about."""
    if not entry:
        return [line]
    # A star after the brackets puts every label within them in doubt.
    after = f" ({entry['aside']})*" if entry["aside"] else ""
    texts = (f"{d[0].upper()}{d[1:]}{after}\tFrom {entry['who']}" for d in _dishes(entry["what"]))
    return [marked(line, text=text, runs=(), role=Role.NAME) for text in texts]


def _dishes(text: str) -> list[str]:
    """Commas part dishes. So does "and" after a label, which is for the first alone."""
    first, *rest = _BETWEEN_DISHES.split(text.rstrip(".! "))
    dishes = [first]
    for link, piece in zip(rest[::2], rest[1::2], strict=True):
        may_part = "," in link or labels_in_name(dishes[-1])
        is_described = re.search(r"\bwith\b", dishes[-1]) and not labels_in_name(dishes[-1])
        is_new = _is_a_dish(piece) and not finder("lines", "continuations").match(piece)
        if may_part and is_new and not is_described:
            dishes.append(piece)
        else:
            dishes[-1] += link + piece
    return dishes
