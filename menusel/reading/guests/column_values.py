"""Whether a column's values bear out the use that its header suggests."""

import re
from itertools import pairwise
from statistics import median

from menusel.diet.answers.reading import read_answer
from menusel.reading import marks
from menusel.reading.guests.column_titles import KIN, MONEY, PERSON, names_a_need, role_of
from menusel.reading.guests.ledger import whole_number
from menusel.reading.guests.mentions import has_needs, in_name, mentions_need, states_need
from menusel.reading.guests.uses import NAMES
from menusel.reading.layout import Column, Layout, is_total

NUMBER = re.compile(r"\+?\d+([.,]0+)?( \w+)?")
LOOSE_COUNT = re.compile(r"total|numbers?|size|seats|tickets|covers")
"""Headers that stand over heads on some lists and over other numbers elsewhere."""

LARGEST_PARTY = 12
_MOST_STATUSES = 6
_SUM = re.compile(r".*[$£€¥₹].*|\d+[.,](\d\d|[1-9])|[\d.,]+ ?[A-Z]{3}")
_HEADS_IN_WORDS = re.compile(r"\d|\b(me|myself|one|two|three|four|five|six)\b", re.I)
_HEAD_WORDS = re.compile(r"guest|people|person|attend|adult|child|kid|party|head|you|ticket")
_TOTAL_OF_HEADS = re.compile(
    r"total( (no|#|numbers?|count|qty|quantity|of|in|group|family|size|seats|places|covers|meals"
    r"|pax|coming|confirmed|diners|delegates|participants|members|booked|required|expected|rsvps?))+"
)
_WITHDRAWN = re.compile(r"cancell?ed|refunded|void(ed)?|withdrawn|revoked", re.I)
_PAYMENT = re.compile(r"\b(un)?paid\b|\bpayment|\b(over)?due\b|invoiced|outstanding|owing", re.I)
_COUNTED = re.compile(r"\b(?:number of|no of|how many) (\w+)")
_OF_PEOPLE = re.compile(
    rf"({PERSON}|{KIN}|people|adult|child|children|kid|seat|ticket|place|meal|cover|head|famil\w+"
    r"|of|in|are|will|would|do|total|extra|additional|other|more|attend\w*|coming|accompanying"
    r"|plus|dinner|lunch|gala|event|standard|full|confirmed|rsvp)s?"
)
_PERSON_WORDS = re.compile(rf"\b({PERSON}|people|adult|child|kid)")
TOPIC = re.compile(
    r"\b(idea|project|why|experience|essay|abstract|bio|interests?|title|topic|research|thesis"
    r"|subject|occupation|expertise|special(i?ty|ism))\b"
)
"""Headers over prose, in which a food or a diet may be only the subject."""


def objection(column: Column, role: str, layout: Layout) -> str:
    """Why the column cannot have this use, or nothing if it can."""
    if not column.values:
        return ""
    if role in ("count", "guests", "adults", "children", "extra guests"):
        return _not_heads(column, role, layout)
    if role == "attending":
        return _not_replies(column)
    if role in ("diet", "allergies") and TOPIC.search(column.words):
        answers = column.share(lambda value: states_need(value) or not has_needs(value))
        return "" if answers >= 0.5 else "its text is not about what guests eat"
    return ""


def holds_counts(column: Column) -> bool:
    return column.share(str.isdecimal) > 0.8 and any(
        v.isdecimal() and v not in ("0", "1") for v in column.values
    )


def holds_names(column: Column) -> bool:
    def is_name(value: str) -> bool:
        start = value.partition("(")[0]
        worded = _HEADS_IN_WORDS.search(start) or marks.is_mark(start) or marks.reply(start)
        return not worded and "@" not in value

    return column.share(is_name) > 0.5


def holds_payments(column: Column) -> bool:
    def is_reply(value: str) -> bool:
        return marks.reply(value) == "yes" and not _PAYMENT.search(value)

    if "rsvp" in column.words or "attend" in column.words:
        return False
    by_values = any(map(_PAYMENT.search, column.values)) and not any(map(is_reply, column.values))
    return by_values or bool(MONEY.search(column.words))


def holds_cancellations(column: Column) -> bool:
    """A few kinds of status, one of which is "Cancelled"."""
    few = len(column.values) <= _MOST_STATUSES
    return few and any(map(_WITHDRAWN.fullmatch, column.values))


def is_worded_reply(text: str) -> bool:
    """A reply that marks a column as the RSVP even under the event's own name."""
    if marks.is_mark(text) or text.isdigit() or len(text) > 60 or not marks.reply(text):
        return False
    telling = re.search(r"(?i)attend|accept|declin|regret|coming|going|respon|there|make it", text)
    return bool(telling) and not mentions_need(text) and not read_answer(text).understood


def identifies(column: Column, layout: Layout) -> bool:
    """Whether each value belongs to one name, unlike the number of an order or a household."""
    names = [c.index for c in layout.having(*NAMES)]
    pairs = {
        (cells[column.index], *(cells[k].casefold() for k in names))
        for _, cells in layout.body
        if cells[column.index]
    }
    return len(pairs) <= len(column.values) * 1.1


def _not_replies(column: Column) -> str:
    if holds_payments(column):
        return "a payment is not a reply"
    replies = column.share(lambda value: marks.reply(value) or marks.is_cross(value))
    return "" if replies >= 0.5 else "its values are not replies"


def _not_heads(column: Column, role: str, layout: Layout) -> str:
    loose = LOOSE_COUNT.fullmatch(column.words) or (
        column.words.startswith("total") and not _HEAD_WORDS.search(column.words)
    )
    priced = (
        loose
        and "total" in column.words
        and any(
            MONEY.search(other.words) and other.share(re.compile(r"\d").search) > 0.5
            for other in layout.columns
        )
    )
    signed = re.search("[$£€]", column.header)
    in_pence = column.share(_SUM.fullmatch) > 0.5 and (loose or column.share(whole_number) < 0.5)
    if MONEY.search(column.words) or priced or signed or in_pence:
        return "it holds money, not heads"
    if loose and "total" in column.words and _adds_up_others(column, layout):
        return "it adds up columns that are not heads"
    if loose and not _TOTAL_OF_HEADS.fullmatch(column.words) and "total " in column.words:
        return "it is not a total of people"
    noun = _COUNTED.search(column.words)
    if noun and not (_OF_PEOPLE.fullmatch(noun[1]) or _PERSON_WORDS.search(column.words)):
        return "it counts something other than people"
    counted = column.share(lambda value: _HEADS_IN_WORDS.search(value) or marks.is_mark(value))
    if counted < 0.5 and (loose or role != "count"):
        return "its values are not numbers of people"
    rows = [cells for _, cells in layout.body if not any(map(is_total, cells[:2]))]
    numbers = [n for cells in rows if (n := _digits(cells[column.index])) is not None]
    if _runs(numbers, least=(2 if column.index == 0 else 3) if loose else 6):
        return "it numbers the rows"
    if not numbers:
        return ""
    if min(numbers) >= 1000 and (_lists_people(layout) or (loose and len(numbers) > 1)):
        return "its numbers are too large to be heads"
    too_large = median(numbers) > LARGEST_PARTY or (column.words == "size" and min(numbers) > 4)
    if too_large and loose and _lists_people(layout):
        return "its numbers are too large for one guest's party"
    return ""


def _adds_up_others(total: Column, layout: Layout) -> bool:
    """Adults and children may add up to a total, and so may needs. Food and drinks do not."""
    parts = [c for c in layout.columns if c is not total and c.share(str.isdecimal) > 0.8]
    parts = [c for c in parts if c.index and role_of(c.words) not in ("table", "reference")]
    of_people = re.compile(r"guest|people|adult|child|kid|men\b|member|staff|student|senior")
    if len(parts) < 2 or any(of_people.search(c.words) or names_a_need(c.header) for c in parts):
        return False
    return all(
        sum(_digits(cells[c.index]) or 0 for c in parts) == (_digits(cells[total.index]) or 0)
        for _, cells in layout.body[:50]
    )


def _digits(text: str) -> int | None:
    return int(text) if text.isdecimal() and len(text) < 20 else None


def _runs(numbers: list[int], least: int) -> bool:
    steps = [after - before for before, after in pairwise(numbers)]
    rising = all(step > 0 for step in steps) and steps.count(1) >= 0.7 * len(steps)
    return len(numbers) >= least and rising


def _lists_people(layout: Layout) -> bool:
    """Unlike a tally, whose rows are named after needs or not at all."""
    names = [c for c in layout.columns if role_of(c.words.removesuffix(" 1")) in (*NAMES, "email")]
    groups = re.compile(r"(?i)\b(else|others|rest|everyone|staff|team|guests|adults)\b")
    return bool(names) and not any(
        column.share(lambda value: in_name(value, group=True)[1] == value or groups.search(value))
        > 0.3
        for column in names
    )
