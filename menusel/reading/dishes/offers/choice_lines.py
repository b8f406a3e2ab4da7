"""A package's lists, rewritten as headings with one dish on each line under them."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from menusel.language.text import key
from menusel.reading.dishes import courses, words
from menusel.reading.dishes.line_parts import Role
from menusel.reading.dishes.offers import choices
from menusel.reading.dishes.offers.choices import TOPPING, Choice
from menusel.reading.dishes.offers.marked import END, marked, role_of
from menusel.reading.dishes.offers.package_lines import is_title, terms_lines
from menusel.reading.dishes.words import COUNT, MONEY
from menusel.reading.formats.document import TextLine

_TRIMMED = "#*:(=-–—,|•· \t"


def as_lists(
    lines: Sequence[TextLine], wanted: Iterable[Choice]
) -> tuple[list[TextLine], dict[int, list[Choice]]]:
    """The lines, and the choices among them by line number. `wanted` are the packages' own."""
    subjects = {key(choice.subject) for choice in wanted}
    found: list[TextLine] = []
    asked: dict[int, list[Choice]] = {}
    for line, below in pairwise([*lines, END]):
        above = found[-1] if found else END
        if role_of(line):
            found.append(line)
        elif here := _asked(line.text):
            asked[line.number] = here
            is_under_title = not _title(line.text) and _may_be_title(above, here[0])
            if is_under_title:
                found[-1] = marked(above, role=Role.HEADING)
            found += _asking(line, here, is_under_title=is_under_title)
        elif _is_heading(line, below, subjects):
            found.append(marked(line, role=Role.HEADING))
        else:
            is_a_list = _offers_a_choice(above, asked) and _ends_list(below)
            found += _listed(line, is_a_list=is_a_list)
    return found, asked


def _asked(text: str) -> list[Choice]:
    """The choices on a line, unless they are within one dish: "Tacos, choice of two salsas"."""
    start = choices.opening(text)
    if start is None:
        counted = re.fullmatch(r"([^\d(]{3,30}) \(([1-9])\):?", text)
        return [Choice(int(counted[2]))] if counted and is_title(counted[1]) else []
    title = _title(text)
    is_short = len(title.split()) < 4 and re.search(rf"(?i){COUNT}\)?(:|$)", text[start:])
    is_own_line = not title or is_title(f"{title}:") or is_short
    return choices.choices_in(text) if is_own_line and not re.search(MONEY, title) else []


def _title(text: str) -> str:
    return re.sub(r"\(\d\)", "", text[: choices.opening(text)]).strip(_TRIMMED)


def _may_be_title(line: TextLine, choice: Choice) -> bool:
    """Whether the line above "Choose one" is the title of the list that it asks about."""
    if not line.text or role_of(line) not in (None, Role.HEADING):
        return False
    return is_title(line.text) or (not choice.subject and line.apart and len(line.text.split()) < 5)


def _asking(line: TextLine, asked: list[Choice], *, is_under_title: bool) -> list[TextLine]:
    """A line that asks for a choice, as a heading, its terms, and any dishes that it lists."""
    title = _title(line.text)
    if not title and not is_under_title and len(asked) == 1:
        title = asked[0].subject.capitalize()
    rest = line.text[choices.opening(line.text) or 0 :]
    terms, _, listed = rest.partition(":")
    items = choices.split_list(listed.strip())
    if listed.strip() and not items and len(asked) == 1:
        return [line]
    heading = [_heading(line, title)] if title else []
    said = terms_lines(marked(line, apart=False), terms if items else rest)
    return [*heading, *said, *_dishes(line, items)]


def _is_heading(line: TextLine, below: TextLine, subjects: set[str]) -> bool:
    """Whether this surely heads a list. "Burgers" in the middle of one is a dish."""
    text = line.text
    if not below.text or is_title(below.text) or re.search(r"\d", text):
        return False
    is_wanted = key(re.sub(r"(?i)^(hot|cold) ", "", text.strip(_TRIMMED))) in subjects
    stands_out = line.apart > below.apart or text.isupper() > below.text.isupper()
    is_of_toppings = text.lower().endswith("s") and words.says_only(text, "dishes", "toppings")
    return is_wanted or is_of_toppings or (is_title(text) and (stands_out or text.endswith(":")))


def _listed(line: TextLine, *, is_a_list: bool) -> list[TextLine]:
    """The dishes in "Sides: slaw, beans, fries", or on a line that `is_a_list`, or the line."""
    title, _, rest = line.text.partition(":")
    if len(items := choices.split_list(rest.strip())) > 2 and _is_shared(title):
        return [_heading(line, title), *_dishes(line, items)]
    items = choices.split_list(line.text) if is_a_list else []
    return _dishes(line, items) if len(items) > 2 else [line]


def _heading(line: TextLine, title: str) -> TextLine:
    return marked(line, text=title.strip(_TRIMMED), role=Role.HEADING)


def _dishes(line: TextLine, items: list[str]) -> list[TextLine]:
    return [marked(line, text=item, role=Role.NAME, apart=False) for item in items]


def _offers_a_choice(above: TextLine, asked: dict[int, list[Choice]]) -> bool:
    is_heading = role_of(above) is Role.HEADING
    return bool(role_of(above) and above.number in asked) or (is_heading and _is_shared(above.text))


def _is_shared(title: str) -> bool:
    """Under "Sides", "slaw, beans, fries" is three dishes. Under "Mains", it may well be one."""
    title = title.strip(_TRIMMED)
    if not (is_title(f"{title}:") and title.lower().endswith("s")):
        return False
    is_beside = choices.course_of(title) in (courses.SIDE, TOPPING)
    return is_beside or words.says(title, "packages", "anything", "fillings")


def _ends_list(below: TextLine) -> bool:
    return below.apart or is_title(below.text) or bool(role_of(below) or _asked(below.text))
