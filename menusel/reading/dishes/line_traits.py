"""What can be seen of each line of a written menu: its words, its setting, and the lines like it.

A trait is a number from -1 to 1 under a name. `line_weights.toml` says what each one counts for.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import pairwise
from statistics import fmean, median

from menusel.language.dish_kinds import kind_of_name
from menusel.reading.dishes import courses
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.words import says
from menusel.reading.formats.document import Style, TextLine

Traits = dict[str, float]

_NOTHING = Parts(TextLine("", apart=True), Role.NOISE, apart=True)
_FEW = 2
"""A look with so many other lines is trusted by half."""
_LONGEST_LIST = 40


def traits_of(parts: Sequence[Parts]) -> list[Traits]:
    """For each line. One with no words has none, unless it is a label that may be a heading."""
    worded = [part for part in parts if part.words]
    sizes = [part.style.size for part in worded if part.style.size]
    usual_size, repeats = median(sizes or [0]), Counter(part.words for part in worded)
    found: list[Traits] = [{} for _ in parts]
    for k, part in enumerate(parts):
        if part.words:
            found[k] = _of_words(part) | _of_style(part.style, usual_size)
            found[k] |= _of_setting(part, parts[max(k - 1, 0) : k], parts[k + 1 : k + 7])
            found[k]["repeated"] = repeats[part.words] > 2
        elif part.tags.labels and courses.is_section(part.line.text):
            below = parts[k + 1] if k + 1 < len(parts) else part
            found[k] = {"label_outranks_next": part.outranks(below), "label_apart": part.apart}
    _add_prices_around(parts, found)
    if is_styled(parts):
        _add_pooled("style", parts, found, style_of)
    _add_pooled("shape", parts, found, shape_of)
    return [{name: value for name, value in traits.items() if value} for traits in found]


def is_styled(parts: Sequence[Parts]) -> bool:
    return len({part.style for part in parts if part.words}) > 1


def style_of(part: Parts) -> Hashable:
    return part.style, part.case == "upper", part.bulleted


def shape_of(part: Parts) -> Hashable:
    """Its style, and how it is written, which is all that plain text has."""
    is_long = len(part.head.split()) > 7
    return part.style, part.case, part.bulleted, part.is_priced, is_long, part.words.endswith(":")


def _of_words(part: Parts) -> Traits:
    name, description = part.split
    title = re.sub(r"\([^()]*\)", "", name).strip()
    count = len(part.head.split())
    return {
        "any_line": 1,
        f"{part.case}_case": 1,
        "one_word": count == 1,
        "length": min(count, 16) / 16,
        "commas": min(part.head.count(","), 3) / 3,
        "full_stop": part.words.endswith("."),
        "colon": part.words.endswith(":"),
        "figures": bool(re.search(r"\d", title)),
        "plural": title.lower().endswith("s"),
        "names_food": part.names_food,
        "names_a_dish": kind_of_name(name) is not None,
        "section_words": courses.is_section(title),
        "course_words": count < 6 and bool(courses.kind_of_heading(title)),
        "title_words": says(name, "lines", "titles"),
        "sentence": says(name, "lines", "sentences") or "?" in name or "!" in name,
        "continues": part.continues,
        "described_inline": bool(description),
        "priced": part.is_priced,
        "sized": any(quote.serves or quote.unit for quote in part.quotes),
        "tagged": bool(part.tags),
        "bulleted": part.bulleted,
        "ruled": part.ruled,
    }


def _of_style(style: Style, usual_size: float) -> Traits:
    markup = " ".join(re.findall(r"[a-z]+\d?", style.name.split(">")[-1].partition(" ")[0]))
    growth = style.size / usual_size - 1 if style.size else 0
    return {
        "bold": style.bold,
        "italic": style.italic,
        "larger": min(max(growth, 0), 0.5) * 2,
        "smaller": growth < -0.05,
        "marked_as_item": says(markup, "markup", "items"),
        "marked_as_name": says(markup, "markup", "names"),
        "marked_as_description": says(markup, "markup", "descriptions"),
        "marked_as_heading": says(markup, "markup", "headings"),
    }


def _of_setting(part: Parts, above: Sequence[Parts], below: Sequence[Parts]) -> Traits:
    following = below[0] if below else _NOTHING
    words_below = [each for each in below if each.words][:3]
    under = words_below[0] if words_below else part
    is_listed = len(words_below) == 3 and not any(each.apart for each in words_below[1:])
    return {
        "first_line": not above,
        "apart": part.apart,
        "gap_below": following.apart,
        "runs_on": part.runs_on,
        "under_heading": part.opens,
        "over_heading": following.kind is Role.HEADING,
        "over_rule": following.kind is Role.STATEMENT,
        "over_price": following.kind is Role.SIZES and following.is_priced and not part.is_priced,
        "over_priced_name": bool(following.words) and following.is_priced > part.is_priced,
        "over_bullets": under.bulleted > part.bulleted,
        "over_continuation": under is not part and (under.continues or under.case == "lower"),
        "over_like_lines": is_listed and _differs_from_all(part, words_below),
        "capitals_over_others": part.case == "upper" != under.case,
        "prominence_over_next": max(-1, min(1, (part.prominence - under.prominence) / 2)),
        "outranks_next": part.outranks(under),
        "outranked_by_next": under.outranks(part),
    }


def _differs_from_all(part: Parts, others: Sequence[Parts]) -> bool:
    looks = {(style_of(each), each.is_priced) for each in others}
    return len(looks) == 1 and (style_of(part), part.is_priced) not in looks


def _add_prices_around(parts: Sequence[Parts], found: list[Traits]) -> None:
    """On a page of priced dishes, what lies well before the first or after the last is clutter."""
    priced = [k for k, part in enumerate(parts) if part.is_priced]
    for k, traits in enumerate(found if len(priced) > 3 else ()):
        if parts[k].words:
            traits["beyond_prices"] = not priced[0] - 3 <= k <= priced[-1] + 1


def _add_pooled(
    prefix: str, parts: Sequence[Parts], found: list[Traits], look_of: Callable[[Parts], Hashable]
) -> None:
    """What the lines of one look have in common, which tells more than any of them does."""
    for places in _by_look(parts, look_of):
        ends = [*places[1:], len(parts)]
        spans = [parts[a : min(b, a + _LONGEST_LIST)] for a, b in zip(places, ends, strict=True)]
        trust = (len(places) - 1) / (len(places) - 1 + _FEW)
        shares = {
            "food": fmean(found[k]["names_food"] for k in places),
            "sections": fmean(
                found[k]["section_words"] or found[k]["course_words"] for k in places
            ),
            "prose": fmean(found[k]["length"] > 0.5 or found[k]["continues"] for k in places),
            "one_price_each": fmean(_price_groups(span) == 1 for span in spans),
            "over_lists": fmean(map(_heads_a_list, spans)),
            "over_prose": fmean(len(span) > 1 and span[1].prominence < 1 for span in spans),
        }
        pooled = {f"{prefix}_{name}": trust * (2 * share - 1) for name, share in shares.items()}
        for k in places:
            found[k] |= pooled | {f"{prefix}_common": trust}


def _by_look(parts: Sequence[Parts], look_of: Callable[[Parts], Hashable]) -> Iterable[list[int]]:
    places = defaultdict[Hashable, list[int]](list)
    for k, part in enumerate(parts):
        if part.words:
            places[look_of(part)].append(k)
    return places.values()


def _price_groups(span: Sequence[Parts]) -> int:
    """Prices on lines that follow one another, with no words, are one dish's."""
    return sum(
        part.is_priced and bool(part.words or not above.is_priced)
        for above, part in pairwise([_NOTHING, *span])
    )


def _heads_a_list(span: Sequence[Parts]) -> bool:
    head, *rest = span
    names = Counter(
        style_of(part)
        for part in rest
        if part.words and part.prominence > 1.2 and not part.outranks(head)
    )
    return max(names.values(), default=0) > 1


def votes(parts: Sequence[Parts], roles: Sequence[Role]) -> list[Traits]:
    """For each line, the roles that a first reading gave to the other lines that look like it."""
    found: list[Traits] = [{} for _ in parts]
    looks = {"style": style_of, "shape": shape_of} if is_styled(parts) else {"shape": shape_of}
    named = {"names": Role.NAME, "headings": Role.HEADING, "descriptions": Role.DETAIL}
    for prefix, look_of in looks.items():
        for places in _by_look(parts, look_of):
            counts, others = Counter(roles[k] for k in places), len(places) - 1 + _FEW
            for k in places:
                for name, role in named.items():
                    found[k][f"{prefix}_is_{name}"] = (counts[role] - (roles[k] is role)) / others
    return found
