"""What a column's values are, and whether they bear out the use that its header suggests."""

import re
from itertools import pairwise
from statistics import median

from menusel.diet.answers.reading import read_answer
from menusel.reading import marks
from menusel.reading.guests.column_titles import role_of
from menusel.reading.guests.ledger import whole_number
from menusel.reading.guests.mentions import (
    has_needs,
    in_name,
    is_dish,
    mentions_need,
    names_food,
    states_need,
)
from menusel.reading.guests.uses import NAMES
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import UNUSED, Column, Layout, is_total

_LARGEST_PARTY, _LARGEST_GROUP = 12, 999
_SUM = re.compile(r"[^$£€¥₹]*[$£€¥₹].*|\d+[.,](\d\d|[1-9])|[\d.,]+ ?[A-Z]{3}")
_NAME = re.compile(r"(?:[^\W\d_]|[ .'’&,;-]){1,60}")


def objection(column: Column, role: str, layout: Layout) -> str:
    """Why the column certainly cannot have this use, or nothing if it can."""
    if not column.values:
        return ""
    if role in ("count", "guests", "adults", "children", "extra guests"):
        return _not_heads(column, role, layout)
    if role == "attending" and holds_payments(column):
        return "a payment is not a reply"
    if role == "attending" and column.share(_may_be_reply) < 0.5:
        return "its values are not replies"
    if role in ("diet", "allergies") and WORDING["topic"].found_in(column.words):
        return "" if column.share(_is_answer) >= 0.5 else "its text is not about what guests eat"
    return ""


def holds_counts(column: Column) -> bool:
    above_one = (value.isdecimal() and value not in ("0", "1") for value in column.values)
    return column.share(str.isdecimal) > 0.8 and any(above_one)


def holds_small_numbers(column: Column) -> bool:
    return column.share(lambda v: v.isdecimal() and len(v) < 3 and int(v) <= _LARGEST_PARTY) > 0.8


def holds_words(column: Column) -> bool:
    """Whether it holds text such as names, and not numbers, ticks or replies."""

    def is_text(value: str) -> bool:
        start = value.partition("(")[0]
        return not (_gives_heads(start) or marks.reply(start) or "@" in value)

    return column.share(is_text) > 0.5


def holds_people(column: Column) -> bool:
    def is_person(value: str) -> bool:
        name = value.partition("(")[0]
        return bool(name[:1].isupper() and _NAME.fullmatch(name)) and not mentions_need(name)

    varied = len(column.values) > column.values.total() / 2
    return varied and column.share(is_person) > 0.6 and holds_words(column)


def is_full_name(text: str) -> bool:
    return text.istitle() and 2 <= len(text.split()) <= 3


def holds_needs(column: Column) -> bool:
    """Whether most of its values are needs or ways to say none, so that the rest are answers."""
    if WORDING["topic"].found_in(column.words) or not any(map(states_need, column.values)):
        return False
    dishes = any(map(is_dish, column.values))
    return column.share(_is_answer) >= 0.6 and not (dishes or holds_people(column))


def holds_payments(column: Column) -> bool:
    if "rsvp" in column.words or "attend" in column.words:
        return False
    payments = set(filter(WORDING["payment"].found_in, column.values))
    replies = any(marks.reply(value) == "yes" for value in column.values.keys() - payments)
    return bool(payments and not replies) or WORDING["money"].found_in(column.words)


def holds_worded_replies(column: Column) -> bool:
    """Whether it holds replies such as "Declined", which mark an RSVP under any header."""

    def is_worded(text: str) -> bool:
        telling = len(text) <= 60 and marks.reply(text) and WORDING["worded_reply"].found_in(text)
        return bool(telling) and not mentions_need(text) and not read_answer(text).understood

    return column.share(is_worded) > 0.5 and column.share(marks.reply) > 0.8


def is_elsewhere(column: Column) -> bool:
    """Whether it is certainly not about food, as contact details, seating, money and dates are."""
    words = column.words
    if role_of(words) == UNUSED or WORDING["topic"].found_in(words):
        return True
    if WORDING["about_food"].found_in(words) or any(map(names_food, column.values)):
        return False
    if WORDING["elsewhere"].found_in(words) or WORDING["answered"].found_in(words):
        return True
    return not holds_ticks(column) and all(map(_is_a_detail, column.values))


def holds_ticks(column: Column) -> bool:
    """Whether it holds yeses and noes in any form, such as 1 and 0."""
    return column.share(lambda v: marks.is_mark(v) or WORDING["foreign_reply"].is_all_of(v)) > 0.8


def _is_a_detail(text: str) -> bool:
    """A figure, a date, a code or an address."""
    if "@" in text or "://" in text:
        return True
    return any(map(str.isdecimal, text)) and len(re.findall(r"[^\W\d_]{3,}", text)) < 2


def is_loose_count(column: Column) -> bool:
    words = column.words
    return WORDING["loose_count"].is_all_of(words) or (
        words.startswith("total") and not WORDING["people"].found_in(words)
    )


def _is_answer(text: str) -> bool:
    return states_need(text) or not has_needs(text)


def _may_be_reply(text: str) -> bool:
    foreign = WORDING["foreign_reply"].is_all_of(text)
    return foreign or bool(marks.reply(text)) or marks.is_marked(text)


def _gives_heads(text: str) -> bool:
    return (
        any(map(str.isdecimal, text))
        or marks.is_mark(text)
        or WORDING["spelt_heads"].found_in(text)
    )


def _not_heads(column: Column, role: str, layout: Layout) -> str:
    loose = is_loose_count(column)
    in_pence = column.share(_SUM.fullmatch) > 0.5 and (loose or column.share(whole_number) < 0.5)
    if WORDING["money"].found_in(column.words) or _SUM.fullmatch(column.header) or in_pence:
        return "it holds money, not heads"
    if column.share(_gives_heads) < 0.5 and (loose or role != "count"):
        return "its values are not numbers of people"
    cells = (row[column.index] for _, row in layout.body if not any(map(is_total, row[:2])))
    numbers = [int(text) for text in cells if text.isdecimal() and len(text) < 20]
    if _runs(numbers, least=(2 if column.index == 0 else 3) if loose else 6):
        return "it numbers the rows"
    large = numbers and median(numbers) > (_LARGEST_PARTY if loose else _LARGEST_GROUP)
    codes = loose and len(numbers) > 1 and min(numbers) > _LARGEST_GROUP
    if codes or (large and _lists_people(layout)):
        return "its numbers are too large for one guest's party"
    return ""


def _runs(numbers: list[int], least: int) -> bool:
    steps = [after - before for before, after in pairwise(numbers)]
    rising = all(step > 0 for step in steps) and steps.count(1) >= 0.7 * len(steps)
    return len(numbers) >= least and rising


def _lists_people(layout: Layout) -> bool:
    """Whether the rows are people, unlike a tally's, which are named after needs or not at all."""

    def is_group(name: str) -> bool:
        return in_name(name, group=True)[1] == name or WORDING["groups"].found_in(name)

    names = [c for c in layout.columns if role_of(c.words.removesuffix(" 1")) in (*NAMES, "email")]
    return bool(names) and not any(column.share(is_group) > 0.3 for column in names)
