"""Which lines of a written menu are headings, which name a dish, and which say more of one.

The menu is divided once by what each line shows. The lines of each look then vote on their role,
the planner's corrections spread, and it is divided again.
"""

import re
from collections import Counter
from itertools import pairwise

from menusel.reading.dishes import certainty, courses, line_scores, line_traits
from menusel.reading.dishes.division import Stretch, best_division, roles_in
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.offers.marked import role_of
from menusel.reading.dishes.spreading import spread
from menusel.reading.dishes.warnings import warned_of
from menusel.reading.dishes.words import says, says_only

_OPEN = (Role.WORDS, Role.DETAIL, Role.SIZES, Role.HEADING)
_TOLD_BY_WORDING = (Role.REMARK, Role.STATEMENT, Role.CHARGE)
_MOSTLY = 0.5
_IN_MID_PHRASE = re.compile(r"(?i)(,|&|\b(and|with|of|in|on|a|or)|\([^()]{1,200})$")


def outline(parts: list[Parts]) -> list[Parts]:
    """The lines, each with its last kind, and with every dish's name before its other lines."""
    _drop_signature(parts)
    _mark_spaces(parts)
    _mark_set_price(parts)
    parts = _with_prices_after_names(parts)
    _mark_general_sizes([part for part in parts if part.kind in _OPEN])
    certainty.doubt_labels_above([part for part in parts if part.kind in _OPEN])
    lines, division = _divided(parts)
    for role, start, end in division:
        if role is Role.NAME:
            certainty.doubt_details(lines[start:end], lines[end : end + 1])
            lines[start].kind = Role.NAME
            for part in lines[start + 1 : end]:
                part.kind, part.of_dish = Role.DETAIL, True
        elif role is Role.HEADING:
            lines[start].kind = Role.HEADING
        elif lines[start].kind is Role.WORDS:
            lines[start].kind = Role.REMARK if lines[start].told else role
    certainty.doubt_label_headings(lines)
    for line in lines:
        if line.kind is Role.HEADING and not line.words:
            line.words = line.line.text.strip("#*:=- ")
    return parts


def _divided(parts: list[Parts]) -> tuple[list[Parts], list[Stretch]]:
    """The lines whose role is open, and their division."""
    scores = list(map(line_scores.of_line, line_traits.traits_of(parts)))
    roles = [part.kind for part in parts]
    at = [k for k, part in enumerate(parts) if part.kind in _OPEN]
    first = best_division([parts[k] for k in at], [scores[k] for k in at])
    for k, role in zip(at, roles_in(first), strict=True):
        roles[k] = role
    votes = line_traits.votes(parts, roles)
    for part, vote in zip(parts, votes, strict=True):
        # "All Canadian" is a pizza if it is set as the other pizzas are.
        is_like_names = vote.get("style_is_names", 0) > _MOSTLY and not role_of(part.line)
        if is_like_names and part.kind in _TOLD_BY_WORDING and not warned_of(part.line.text):
            part.kind = Role.WORDS
    at = [k for k, part in enumerate(parts) if part.kind in _OPEN]
    lines, scores = [parts[k] for k in at], [line_scores.of_line(votes[k], scores[k]) for k in at]
    spread(lines, [roles[k] for k in at])
    for line in lines:
        if line.told == "heading":
            line.kind = Role.HEADING
    return lines, best_division(lines, scores)


def _drop_signature(parts: list[Parts]) -> None:
    signed = False
    for part in parts:
        signed &= not (part.is_sized or part.tags or part.kind is Role.HEADING)
        text = part.line.text
        signed |= says(text, "lines", "farewells") and says_only(text, "lines", "farewells")
        if signed and part.kind is Role.WORDS and not part.told:
            part.kind = Role.REMARK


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
        part.runs_on = not is_another and any(
            map(_IN_MID_PHRASE.search, (above.line.text, above.words))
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
    opens = [k == 0 or _may_open(lines[k - 1]) for k in at]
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


def _may_open(line: Parts) -> bool:
    return line.kind is Role.HEADING or courses.is_section(line.words) or line.words.endswith(":")
