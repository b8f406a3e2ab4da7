"""One line that holds several things: a heading and its dish, or dishes that are run together."""

import re
from dataclasses import replace

from menusel.reading.dishes import courses
from menusel.reading.dishes.prices import take_quotes
from menusel.reading.formats.document import TextLine

_OPENS = re.compile(
    r"\W{0,4}([^\W\d](?:[^:\t]{2,40}(?=:)|[\w ]{2,20}(?= [-–—] )))\W{1,3}\s+(?=[^\W\d]|\()"
)
_AFTER_PRICE = re.compile(
    r"(?:(?<=\d)(?:[;,] | \| |\t| {2,})|[$£€][\d.]+(?: \([\w, ]{1,12}\))?( ))"
    r"\s*(?!N(?:ow|OW)\b)(?=[A-Z][\w'’])"
)
_GLUED = re.compile(r"([$£€]\d+\.\d\d(?:Popular)?)(?!Each|Per\b)(?=[A-Z][a-z]{2})")
_GLUED_PRICE = re.compile(r"(?<=[a-z]{3})(?=R?\d{1,3}(?:\.\d\d?)?$)")
_RULE = re.compile(r"(?i)(all|choose|pick|select|please|served|\w+ (of|from))\b(?! the day)")
_OPTION = re.compile(r"(?i) (option|choice)\b.*")


def headings_and_rests(texts: list[str]) -> list[tuple[str, str]]:
    """As in "Dessert: lemon tart". With no "Main:" too, "Side: fries" only describes a dish."""
    opened = [_opening(text) for text in texts]
    kinds = [courses.kind_of_heading(courses.course_in(heading)) for heading, _ in opened]
    has_main = courses.MAIN in kinds
    return [
        (heading, rest) if (kind and has_main) or (heading and _is_a_list(rest)) else ("", text)
        for text, (heading, rest), kind in zip(texts, opened, kinds, strict=True)
    ]


def _opening(text: str) -> tuple[str, str]:
    found = _OPENS.match(text)
    if not found or _RULE.match(text, found.end()):
        return "", text
    return _OPTION.sub("", found[1]), text[found.end() :]


def _is_a_list(text: str) -> bool:
    dishes = [take_quotes(dish, any_unit=True) for dish in dishes_on(text)[0]]
    return len(dishes) > 1 and all(quotes and re.search(r"[a-z]{3}", w) for w, quotes in dishes)


def unglued(text: str) -> list[str]:
    """A web page may paste a price with the next dish's name straight after it."""
    return _GLUED.sub("\\1\n", text).split("\n")


def with_glued_prices_apart(lines: list[TextLine]) -> list[TextLine]:
    """Where several lines are like "Calamari12", a gap was lost before each price."""
    if sum(bool(_GLUED_PRICE.search(line.text)) for line in lines) < 3:
        return lines
    return [replace(line, text=_GLUED_PRICE.sub("\t", line.text)) for line in lines]


def dishes_on(text: str) -> tuple[list[str], bool]:
    """What may be a dish each, and whether a label between two could be for either."""
    cuts = list(_AFTER_PRICE.finditer(text))
    ends = [cut.start(1) if cut[1] else cut.start() for cut in cuts]
    starts = [0, *(cut.end() for cut in cuts)]
    texts = [text[start:end] for start, end in zip(starts, [*ends, None], strict=True)]
    coded = (")" in cut[0] or re.match(r"[A-Z]{1,3}\b", text[cut.end() :]) for cut in cuts)
    return texts, any(coded)
