"""How like a heading, a dish or a remark some lines are, in points. Only differences matter."""

import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from menusel.reading.dishes import courses
from menusel.reading.dishes.line_parts import Parts, Role

_NEVER = -50.0
_TITLE = re.compile(
    r"(?i)\b(menus?|cater(ing|ers|ed)|restaurant|quote|ltd|llc|information|specials|features|\d{4}"
    r"|(mon|tues|wednes|thurs|fri|satur)day)\b"
)
_SENTENCE = re.compile(
    r"(?i)\b(is|are|we|you|will|can|should|must|may|there|here|it|this|has|have|includes|available)\b|[?!]"
)


_NO_NAME = re.compile(r"(?i)^(served|comes) with\b|\bwill be\b")


class Form(NamedTuple):
    """How a dish is written."""

    case: str
    marked: tuple[bool, bool]
    apart: bool
    described: bool
    priced: bool


def cost_of_change(before: Form | None, form: Form, *, opens: bool) -> float:
    """`opens` is whether the dish is the first of a section, which may have a form of its own."""
    if before is None:
        return 0
    cases = {before.case, form.case}
    cost = (len(cases) > 1) * (1.0 if "upper" in cases else 0.3)
    cost += 0.8 * (before.marked != form.marked) + 0.5 * (before.described != form.described)
    cost += 0.8 * (before.priced != form.priced)
    return cost / 2 if opens else cost + 0.5 * (before.apart > form.apart)


def stands_out(line: Parts) -> bool:
    text = line.line.text
    return line.apart or line.line.large or line.ruled or text.endswith(":") or text.isupper()


def of_heading(line: Parts) -> float:
    if line.kind is Role.HEADING:
        return 5
    if not line.words:
        is_label = line.tags.labels and courses.is_section(line.line.text)
        return 1.5 + 2 * stands_out(line) if is_label else _NEVER
    title, rest = line.split
    words = re.sub(r"\(.*\)", "", title).split()
    if line.bulleted or not 0 < len(words) < 8:
        return _NEVER
    is_section, is_plural = courses.is_section(" ".join(words)), words[-1].lower().endswith("s")
    score = -1.0 + 3.0 * is_section + 0.7 * is_plural + 2.0 * line.words.endswith(":")
    score += {"upper": 1.2, "title": 0.5, "sentence": 0, "lower": -2}[line.case]
    score -= 0.5 * (not stands_out(line) and not is_section)
    score += 1.2 * (line.line.large or line.ruled) + 0.5 * line.apart
    score += 1.0 * bool(_TITLE.search(title)) - 0.9 * line.names_food * (len(words) > 1)
    score -= 1.5 * ("," in line.words or bool(rest)) + 1.5 * bool(line.tags.labels)
    return (
        score
        - line.is_priced * (1.2 if is_plural or _TITLE.search(title) else 5)
        - 2 * line.runs_on
    )


def of_remark(line: Parts, *, after_dish: bool) -> float:
    """A food that follows a dish closely is never parted from it lightly."""
    if line.kind is not Role.WORDS:
        return (-3 + 2.5 * line.apart if after_dish else 0.5) - 0.5 * line.is_priced
    is_sentence = bool(_SENTENCE.search(line.words))
    score = 1.5 * is_sentence + 0.8 * bool(_TITLE.search(line.words)) + 1.2 * line.continues
    score -= 1.0 * line.names_food + 1.5 * bool(line.tags) + 1.5 * line.is_sized
    return score - after_dish * (0.5 if line.apart else 1.2 + 2 * line.names_food)


def of_dishes(lines: list[Parts]) -> Iterator[tuple[float, Form]]:
    """The score and the form of the first line as a dish, then of the first two, and so on."""
    name = lines[0]
    if name.kind is not Role.WORDS or (not name.is_priced and _NO_NAME.search(name.words)):
        return
    score, described, priced = _of_name(name), 0, name.is_priced
    marked = name.bulleted, name.line.bold
    # A line that stands alone with no sign of food is more likely to be a title.
    is_bare = not (name.names_food or name.is_sized or name.tags or name.bulleted or name.opens)
    stands_alone = name.apart and all(p.apart or p.kind is Role.HEADING for p in lines[1:2])
    before_heading = any(p.kind is Role.HEADING for p in lines[1:2])
    yield (
        score - 1.5 * (is_bare and (stands_alone or before_heading)),
        Form(name.case, marked, name.apart, False, priced),
    )
    for line, after in zip_longest(lines[1:], lines[2:]):
        if line.kind is Role.HEADING:
            return
        if line.kind is Role.WORDS:
            starts_anew = described and not (line.runs_on or line.continues or line.case == "lower")
            score += _of_description(line, name) - 1.1 * bool(starts_anew)
            described += 1
        else:
            score += 1.2 - 1.0 * line.apart + 1.5 * bool(described and not line.quotes)
        if line.is_priced and priced:
            has_size = any(quote.unit or quote.serves for quote in line.quotes)
            # Words with a price of their own are another dish, and must not take this one's labels.
            is_own = not has_size and (line.case != "lower" if line.words else described > 0)
            score -= 6 if is_own else 0 if has_size and line.kind is Role.SIZES else 1.2
        score += 1.0 * (line.is_priced and not priced)
        priced |= line.is_priced
        # A few lines with a space on each side belong together.
        ends_block = after is None or after.apart or after.kind is Role.HEADING
        is_block = (name.apart or name.opens) and ends_block and not line.apart and described < 3
        bonus = 1.6 * bool(is_block and (name.apart or (after and after.apart)))
        is_bare &= not (line.names_food or line.is_sized or line.tags) or (
            line.apart and described < 3
        )
        yield (
            score + bonus - 2.5 * is_bare,
            Form(name.case, marked, name.apart, described > 0, priced),
        )


def _of_name(line: Parts) -> float:
    title = line.split[0]
    score = (
        0.6 * max(0, min(line.prominence, 3.3)) - 0.2 + 1.0 * (line.names_food or bool(line.tags))
    )
    score += 1.0 * line.is_sized + 0.6 * line.bulleted + 0.3 * line.apart
    score -= 2.0 * bool(_SENTENCE.search(title)) + 1.5 * line.continues + 2.5 * line.runs_on
    score -= 1.8 * bool(_TITLE.search(title) and not line.names_food)
    score -= 1.5 * (not line.is_sized and title.lower().endswith("s") and courses.is_section(title))
    return score - 0.7 * line.words.endswith(".") - 1.5 * line.words.endswith(":")


def _of_description(line: Parts, name: Parts) -> float:
    contrast = max(-1, min(name.prominence - line.prominence, 2))
    score = 1.1 * contrast + 0.3 + 1.5 * line.continues + 1.5 * line.runs_on
    score += 0.4 * line.names_food - 1.6 * line.apart - 1.5 * (line.is_priced and contrast < 0.6)
    score += 1.2 * (name.bulleted > line.bulleted) - 1.2 * (name.bulleted and line.bulleted)
    if name.case not in ("upper", "title") and not name.line.bold:
        # Only a list or a sentence describes a name that is itself written plainly.
        score -= 1.0 * (
            len(line.words.split()) < 7 and "," not in line.words and not line.continues
        )
        score -= 0.8 * bool(line.tags.labels)
        # "Ham hock terrine, piccalilli, toast" begins as another dish does.
        head = line.words.partition(",")[0]
        is_named = line.case == "sentence" and not line.continues and 1 < len(head.split()) < 6
        if name.tags.labels and is_named and courses.ends_as_a_dish(head):
            score -= 2.5
    return score - 2.0 * bool(line.tags.labels and name.tags.labels)
