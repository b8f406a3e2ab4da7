"""How like a heading, a dish or a remark some lines are, in points. Only differences matter."""

import tomllib
from collections.abc import Iterator, Sequence
from functools import lru_cache
from importlib.resources import files
from itertools import zip_longest
from typing import NamedTuple

from menusel.reading.dishes import courses
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.line_traits import Traits

WEIGHTS = tomllib.loads(
    (files("menusel.reading.dishes") / "line_weights.toml").read_text(encoding="utf-8")
)


class LineScores(NamedTuple):
    """What a line scores by itself in each role. As a remark it scores nothing."""

    name: float = 0
    heading: float = 0
    description: float = 0


class Form(NamedTuple):
    """How a dish is written."""

    case: str
    look: object
    apart: bool
    described: bool
    priced: bool


def of_line(traits: Traits, start: Sequence[float] = (0, 0, 0)) -> LineScores:
    name, heading, description = start
    for trait, value in traits.items():
        weights = WEIGHTS["line"][trait]
        name += value * weights[0]
        heading += value * weights[1]
        description += value * weights[2]
    return LineScores(name, heading, description)


def weigh(table: str, **cues: float) -> float:
    weights, total = WEIGHTS[table], 0.0
    for cue, value in cues.items():
        if value:
            total += value * weights[cue]
    return total


@lru_cache(5_000)
def of_change(before: Form | None, form: Form, *, opens: bool) -> float:
    """A menu writes its dishes alike, though one that `opens` a section may begin a new form."""
    if before is None:
        return 0
    return weigh(
        "change_of_section" if opens else "change",
        case=before.case != form.case,
        capitals=(before.case == "upper") != (form.case == "upper"),
        look=before.look != form.look,
        described=before.described != form.described,
        priced=before.priced != form.priced,
        spacing=before.apart > form.apart,
    )


def of_heading(line: Parts, last: Role, dish_above: Form | None) -> float:
    return weigh(
        "heading",
        after_heading=last is Role.HEADING,
        looks_like_names=dish_above is not None
        and dish_above.look == _look(line)
        and dish_above.case == line.case,
        only_a_label=not line.words,
        label_stands_out=not line.words and line.stands_out,
    )


def of_remark(line: Parts, *, after_dish: bool) -> float:
    """A food or a price that follows a dish closely is never parted from it lightly."""
    is_close = after_dish and not line.apart
    if line.kind is not Role.WORDS:
        return weigh(
            "remark",
            details=1,
            price=line.is_priced,
            details_after_dish=after_dish,
            details_close_to_dish=is_close,
        )
    return weigh(
        "remark",
        after_dish=after_dish,
        close_to_dish=is_close,
        food_close_to_dish=is_close and line.names_food,
    )


def of_dishes(lines: Sequence[Parts]) -> Iterator[tuple[float, Form]]:
    """How the first line hangs together as a dish, then the first two, and so on."""
    name, score, described, priced = lines[0], 0.0, 0, False
    is_bare = not (name.bulleted or name.opens or name.told)
    for line, after in zip_longest(lines, lines[1:]):
        if line is not name:
            score += _of_detail(line, name, described) + _of_price(line, described, priced=priced)
            described += line.kind is Role.WORDS
        priced |= line.is_priced
        is_bare &= not (line.names_food or line.is_sized or line.tags)
        ends_block = after is None or after.apart or after.kind is Role.HEADING
        is_block = line is not name and (name.apart or name.opens) and ends_block and not line.apart
        whole = weigh(
            "dish", bare=is_bare, block=is_block and described < 3, described=described > 0
        )
        yield score + whole, Form(name.case, _look(name), name.apart, described > 0, priced)


def _look(line: Parts) -> object:
    return line.style, line.bulleted


def _of_detail(line: Parts, name: Parts, described: int) -> float:
    if line.kind is not Role.WORDS:
        return weigh(
            "detail", any=1, apart=line.apart, tags_after_words=described and not line.quotes
        )
    is_plain = name.case not in ("upper", "title") and not name.outranks(line)
    starts_anew = not (line.runs_on or line.continues or line.case == "lower")
    is_short = len(line.words.split()) < 7 and "," not in line.words
    return weigh(
        "description",
        contrast=max(-1, min(name.prominence - line.prominence, 2)) / 2,
        second=described > 0,
        second_starts_anew=described > 0 and starts_anew,
        other_style=name.style != line.style,
        name_outranks=name.outranks(line),
        outranks_name=line.outranks(name),
        name_described_inline=bool(name.split[1]) and starts_anew,
        under_bullet=name.bulleted > line.bulleted,
        both_bulleted=name.bulleted and line.bulleted,
        both_labelled=bool(name.tags.labels and line.tags.labels),
        short_under_plain_name=is_plain and is_short and starts_anew,
        dish_under_plain_name=is_plain
        and starts_anew
        and courses.ends_as_a_dish(line.words.partition(",")[0]),
    )


def _of_price(line: Parts, described: int, *, priced: bool) -> float:
    if not line.is_priced:
        return 0
    has_size = any(quote.unit or quote.serves for quote in line.quotes)
    # Words with a price of their own are another dish, and must not take this one's labels.
    is_own = not has_size and (line.case != "lower" if line.words else described > 0)
    return weigh(
        "price",
        first=not priced,
        another=priced and not is_own and not (has_size and line.kind is Role.SIZES),
        another_dishes=priced and is_own,
    )
