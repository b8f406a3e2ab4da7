"""Titles and headings that a typed price list shows by its layout, whatever their words."""

import re
from itertools import pairwise

from menusel.reading.dishes import courses
from menusel.reading.dishes.line_parts import Role
from menusel.reading.dishes.offers.marked import END, marked, role_of
from menusel.reading.dishes.offers.words import MONEY, sentences
from menusel.reading.dishes.prices import has_price, take_quotes
from menusel.reading.formats.document import TextLine


def with_layout_marked(lines: list[TextLine]) -> list[TextLine]:
    return _with_title(_with_capitals(_with_sized_headings(lines)))


def _with_title(lines: list[TextLine]) -> list[TextLine]:
    """A bare first line is no dish if it stands over a price list, or over one price for all."""
    if len(lines) < 4 or not _is_bare(lines[0]):
        return lines
    title, second, third, *rest = lines
    heads_list = second.apart and not third.apart and any(map(_is_a_priced_name, (second, third)))
    if heads_list and not (courses.is_section(title.text) or courses.kind_of_heading(title.text)):
        return [marked(title, role=Role.REMARK), *lines[1:]]
    others = (line for line in (third, *rest) if not role_of(line))
    if re.match(MONEY, second.text) and third.apart and not any(has_price(x.text) for x in others):
        price, *remarks = (marked(second, text=text) for text in sentences(second.text))
        return [marked(title, role=Role.HEADING), price, *remarks, *lines[2:]]
    return lines


def _with_capitals(lines: list[TextLine]) -> list[TextLine]:
    """Where known headings are in capitals and dishes are not, a line in capitals is a heading."""
    heads = [
        line
        for line, below in pairwise([*lines, END])
        if line.text.isupper() and line.apart and _is_bare(line)
        if _is_a_priced_name(below) and not (below.apart or below.text.isupper())
    ]
    known = sum(courses.is_section(line.text) for line in heads)
    if known < 2 or 2 * known < len(heads):
        return lines
    return [marked(line, role=Role.HEADING) if line in heads else line for line in lines]


def _with_sized_headings(lines: list[TextLine]) -> list[TextLine]:
    """A plural with a size over priced dishes, or with a price over bare names, is a heading."""

    def is_heading(line: TextLine, below: list[TextLine]) -> bool:
        words, quotes = take_quotes(line.text)
        words = words.strip(" \t-–:()")
        if role_of(line) or not (quotes and words.endswith("s") and words.isalpha()):
            return False
        if any(other.apart or role_of(other) for other in below) or len(below) < 3:
            return False
        if has_price(line.text):
            return not any(has_price(x.text) or "," in x.text.partition("(")[0] for x in below)
        return all(map(_is_a_priced_name, below))

    return [
        marked(line, role=Role.HEADING)
        if line.apart and is_heading(line, lines[k + 1 : k + 4])
        else line
        for k, line in enumerate(lines)
    ]


def _is_bare(line: TextLine) -> bool:
    return not (role_of(line) or "(" in line.text or take_quotes(line.text)[1])


def _is_a_priced_name(line: TextLine) -> bool:
    return line.text[:1].isupper() and has_price(line.text)
