"""Which lines of a written menu are headings, which name a dish, and which say more of one.

No line tells by itself: "Vanilla and star anise" could be any of them. So each way of dividing the
whole menu is scored (see `line_scores.py`), and the best is found by dynamic programming. A menu
tends to write all its dishes alike, so a change of form between dishes costs points.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from menusel.diet.dishes.labels import foods_in_name, read_label
from menusel.diet.vocabulary.terms import DIETS
from menusel.reading.dishes import courses, line_scores
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.line_scores import Form

_OPEN = (Role.WORDS, Role.DETAIL, Role.SIZES, Role.HEADING)
_MOST_LINES_OF_A_DISH = 12
_KEPT_READINGS = 6
_SIGNING_OFF = re.compile(
    r"(?i)((kind|best|warm|many|all the) )?(regards|wishes|sincerely|cheers|thanks|best)[,!.]?"
)


class _State(NamedTuple):
    """What was read last, the form of the last dish, and whether the section has a price."""

    last: Role
    form: Form | None = None
    has_price: bool = False


class _Reading(NamedTuple):
    score: float
    start: int
    before: _State


def outline(parts: list[Parts]) -> list[Parts]:
    """The lines, each with its last kind, and with every dish's name before its other lines."""
    _drop_signature(parts)
    _mark_spaces(parts)
    _mark_headings_over_rules(parts)
    _mark_set_price(parts)
    parts = _with_prices_after_names(parts)
    lines = [part for part in parts if part.kind in _OPEN]
    _mark_general_sizes(lines)
    _doubt_labels_above(lines)
    lines = [part for part in lines if part.kind in _OPEN]
    division = _best_division(lines)
    titles = _titles(
        [lines[start:end] for kind, start, end in division if kind is Role.NAME], lines
    )
    for kind, start, end in division:
        if kind is Role.NAME and id(lines[start]) in titles:
            lines[start].kind = Role.HEADING
            for part in lines[start + 1 : end]:
                part.kind = Role.REMARK if part.kind is Role.WORDS else part.kind
        elif kind is Role.NAME:
            _settle_dish(lines[start:end], lines[end : end + 1])
        elif kind is Role.HEADING:
            _settle_heading(lines[start], lines[max(start - 1, 0) : start])
        elif lines[start].kind is Role.WORDS:
            lines[start].kind = kind
    return parts


def _titles(dishes: list[list[Parts]], lines: list[Parts]) -> set[int]:
    """The ids of names that lack what the menu's other dishes have: price, description, course."""
    priced = sum(any(part.is_priced for part in dish) for dish in dishes) > 0.7 * len(dishes)
    described = sum(len(dish) > 1 for dish in dishes) > max(3, 0.7 * len(dishes))
    first = next((p.line.number for p in lines if p.kind is Role.HEADING), 0)
    return {
        id(name)
        for name, *rest in dishes
        if not any(part.is_priced or part.tags for part in (name, *rest))
        and (
            priced
            or (described and not rest)
            or (name.line.number < first and name is dishes[0][0])
        )
        and (
            courses.is_section(name.words)
            or name.words.lower().endswith(" menu")
            or not any(p.names_food for p in (name, *rest))
        )
        and not (name.is_sized or (name.bulleted and not priced))
    }


def _doubt_labels_above(lines: list[Parts]) -> None:
    """Where codes have lines to themselves, starting above the first dish, each may be for the
    dish on either side of it.
    """
    coded = [k for k, p in enumerate(lines[:-1]) if p.kind is Role.DETAIL and not p.words]
    if len(coded) > 1 and (coded[0] == 0 or lines[coded[0] - 1].kind is Role.HEADING):
        for k in coded:
            if not courses.is_section(lines[k].line.text):
                lines[k].tags = lines[k].tags.doubted()
                lines[k + 1].tags.join(lines[k].tags)


def _drop_signature(parts: list[Parts]) -> None:
    signed = False
    for part in parts:
        signed &= not (part.is_sized or part.tags or part.kind is Role.HEADING)
        signed |= bool(_SIGNING_OFF.fullmatch(part.line.text))
        if signed and part.kind is Role.WORDS:
            part.kind = Role.REMARK


def _mark_headings_over_rules(parts: list[Parts]) -> None:
    """The word "Salad" could be a dish, but not over "Choose one"."""
    for part, below in pairwise(parts):
        is_bare = part.kind is Role.WORDS and not (part.quotes or part.tags or part.bulleted)
        if is_bare and below.kind is Role.STATEMENT and courses.is_section(part.words):
            part.kind = Role.HEADING if courses.kind_of_heading(part.words) else part.kind


def _mark_set_price(parts: list[Parts]) -> None:
    """The only price, above or below several courses, is for them all together."""
    priced = [k for k, part in enumerate(parts) if part.is_priced]
    heads = [k for k, part in enumerate(parts) if part.kind is Role.HEADING]
    kinds = [(k, kind) for k in heads if (kind := courses.kind_of_heading(parts[k].words))]
    if len(priced) == 1 and len({kind for _, kind in kinds}) > 1:
        part, is_outside = parts[priced[0]], not kinds[0][0] <= priced[0] <= kinds[-1][0] + 1
        if is_outside and not part.names_food and all(q.a_head for q in part.quotes):
            part.kind = Role.CHARGE


def _mark_spaces(parts: list[Parts]) -> None:
    """Where every line has a blank one above it, only a wider space means anything."""
    gaps = [b.line.number - a.line.number for a, b in pairwise(parts)]
    doubled = len(gaps) > 2 and sum(gap > 1 for gap in gaps) > 0.85 * len(gaps)
    usual = Counter(gaps).most_common(1)[0][0] if doubled else 1
    for above, part, gap in zip(parts, parts[1:], gaps, strict=False):
        is_ruled_off = above.kind is Role.NOISE and not re.search(r"\w", above.line.text)
        is_another = above.kind is Role.NOISE and above.words.lower() == "or"
        spaced = is_ruled_off or is_another or (gap > usual if doubled else part.line.apart)
        part.opens = above.kind is Role.HEADING
        part.apart = spaced and not part.opens
        part.after_break = (is_ruled_off and len(above.line.text) > 2) or (doubled and spaced)
        part.runs_on = not is_another and bool(
            re.search(r"(?i)(,|&|\b(and|with|of|in|on|a|or))$", above.line.text)
        )


def _with_prices_after_names(parts: list[Parts]) -> list[Parts]:
    """Some pages put each price above its dish."""
    lines = [part for part in parts if part.kind in _OPEN]
    at = [k for k, part in enumerate(lines) if part.kind is Role.SIZES and part.is_priced]
    if len(at) < 2 or at[-1] + 1 == len(lines):
        return parts
    pairs = [(lines[k], lines[k + 1]) for k in at]
    if any(b.kind is not Role.WORDS or b.prominence < 1 or b.apart > a.apart for a, b in pairs):
        return parts
    opens = [k == 0 or line_scores.of_heading(lines[k - 1]) > 1.5 for k in at]
    if all(opens) or not (opens[0] or all(a.apart > b.apart for a, b in pairs)):
        return parts
    for price, name in pairs:
        price.apart, name.apart = False, price.apart
    below = {price.line.number: name.line.number + 0.5 for price, name in pairs}
    return sorted(parts, key=lambda part: below.get(part.line.number, part.line.number))


def _mark_general_sizes(lines: list[Parts]) -> None:
    """A menu's only line such as "Half serves 8, full serves 16" is no single dish's."""
    keys = [p for p in lines if p.kind is Role.SIZES and len(p.quotes) > 1 and not p.is_priced]
    if len(keys) == 1:
        keys[0].kind = Role.STATEMENT
        for above, below in pairwise(lines):
            below.apart |= above is keys[0]


def _best_division(lines: list[Parts]) -> list[tuple[Role, int, int]]:
    worded = sum(part.kind is Role.WORDS for part in lines)
    priced = sum(part.is_priced for part in lines) > max(1, worded / 7)
    best: list[dict[_State, _Reading]] = [{} for _ in range(len(lines) + 1)]
    best[0][_State(Role.REMARK)] = _Reading(0, 0, _State(Role.REMARK))
    for start in range(len(lines)):
        dishes = list(line_scores.of_dishes(lines[start : start + _MOST_LINES_OF_A_DISH]))
        for state in sorted(best[start], key=lambda s: -best[start][s].score)[:_KEPT_READINGS]:
            for length, gain, after in _steps(state, lines[start], dishes, priced=priced):
                score, known = best[start][state].score + gain, best[start + length].get(after)
                if known is None or score > known.score:
                    best[start + length][after] = _Reading(score, start, state)
    end, division = len(lines), []
    state = max(best[end], key=lambda s: best[end][s].score - 3 * (s.last is Role.HEADING))
    while end:
        _, start, before = best[end][state]
        division.append((state.last, start, end))
        end, state = start, before
    return division[::-1]


def _steps(
    state: _State, line: Parts, dishes: list[tuple[float, Form]], *, priced: bool
) -> Iterator[tuple[int, float, _State]]:
    """Each thing that could begin at this line: its length, its score, and the state after it."""
    opens = state.last is not Role.NAME
    for length, (score, form) in enumerate(dishes, 1):
        lacks_price = priced and not form.priced and not state.has_price
        change = line_scores.cost_of_change(state.form, form, opens=opens)
        yield length, score - change - 1.5 * lacks_price, _State(Role.NAME, form, state.has_price)
    is_like_names = state.form is not None and state.form.case == line.case == "upper"
    heading = (
        line_scores.of_heading(line) - 0.8 * is_like_names - 0.6 * (state.last is Role.HEADING)
    )
    yield 1, heading, _State(Role.HEADING, state.form, line.is_priced)
    if line.kind is not Role.HEADING:
        at_head = state.last in (Role.HEADING, Role.STATEMENT)
        kind = Role.STATEMENT if at_head else Role.REMARK
        has_price = state.has_price or (opens and line.kind is Role.SIZES and line.is_priced)
        yield (
            1,
            line_scores.of_remark(line, after_dish=not opens),
            _State(kind, state.form, has_price),
        )


def _settle_dish(lines: list[Parts], following: list[Parts]) -> None:
    """A line that may really be another dish, or a heading, must not clear this one."""
    name, *details = lines
    name.kind = Role.NAME
    for part in details:
        if part.kind is Role.WORDS:
            is_alike = name.prominence - part.prominence < 0.8 and name.apart <= part.apart
            part.in_doubt = not part.is_priced and (is_alike or part.apart)
        elif part is details[0] is details[-1] and following and not following[0].apart:
            part.in_doubt = name.is_priced and line_scores.of_heading(part) > 0
        part.kind, part.of_dish = Role.DETAIL, True


def _settle_heading(part: Parts, above: list[Parts]) -> None:
    """The word "Vegan" alone may instead be the label of the dish above, unless that has meat."""
    if not part.words:
        part.words = part.line.text.strip("#*:=- ")
        diets = (DIETS[name] for label in part.tags.labels for name in read_label(label).diets)
        foods = foods_in_name(above[0].words).has if above else ()
        is_belied = any(food.parts & diet.excludes for diet in diets for food in foods)
        follows_dish = above and above[0].kind in (Role.NAME, Role.DETAIL)
        part.in_doubt = bool(follows_dish and not line_scores.stands_out(part) and not is_belied)
    part.kind = Role.HEADING
