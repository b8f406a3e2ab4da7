"""Settling the uses that depend on a guest list's other columns, and saying what was guessed."""

import re
from itertools import pairwise

from menusel.diet.answers.text_checks import is_one_food
from menusel.language.word_lists import WORDS
from menusel.planning.model.event import Guest
from menusel.reading import marks
from menusel.reading.guests import column_values as values
from menusel.reading.guests import unknown_columns
from menusel.reading.guests.attendance import is_side_event
from menusel.reading.guests.column_titles import need_in_header, role_of
from menusel.reading.guests.mentions import has_needs, is_meat, mentions_need
from menusel.reading.guests.person_columns import PersonColumns
from menusel.reading.guests.side_by_side import own_seats
from menusel.reading.guests.uses import NAMES, SAID
from menusel.reading.layout import UNUSED, Column, Layout, plain
from menusel.reading.preview import Preview

_OTHER_EVENT = re.compile(
    r"rehearsal|welcome|ceremony|drinks|workshop|tour|after ?party|order|ticket"
)


def settle(layout: Layout, preview: Preview[Guest]) -> None:
    _settle_names(layout)
    _settle_second_list(layout)
    unknown_columns.settle(layout)
    _settle_references(layout)
    for seat in own_seats(layout):
        _tell_of_other_names(layout, seat, preview)
        _settle_day_and_evening(seat)
        _settle_attendance(seat, preview)
        _settle_counts(layout, seat, preview)
    _settle_ticks(layout, preview)
    preview.notes += unknown_columns.doubtful_needs(layout)


def _guessed(columns: list[Column]) -> list[Column]:
    return [column for column in columns if not column.chosen]


def _settle_names(layout: Layout) -> None:
    numbers = [c for c in _guessed(layout.having("name")) if c.share(str.isdecimal) > 0.8]
    if any(column.values and column not in numbers for column in layout.having(*NAMES)):
        for column in numbers:
            column.role = "reference"
    whole_names = _guessed(layout.having("name"))
    if layout.having("last name") and not layout.having("first name") and whole_names:
        whole_names[0].role = "first name"
    if any(column.values or column.chosen for column in layout.having(*NAMES)):
        return
    for column in _guessed(layout.having("plus-one name", UNUSED, "notes")):
        wordy = column.share(re.compile(r"[^\d@]+").fullmatch) > 0.8
        varied = len(column.values) > column.values.total() / 2
        placed = role_of(column.words) == "guests" or (
            column.role != "plus-one name" and (column.index == 0 or "name" in column.words)
        )
        placed |= column.role == UNUSED and column.share(mentions_need) > 0.3
        placed |= role_of(column.words) is None and unknown_columns.names_oneself(column)
        if wordy and varied and placed and role_of(column.words) != "notes":
            column.role, column.why_unused = "name", ""
            return


def _tell_of_other_names(layout: Layout, seat: PersonColumns, preview: Preview[Guest]) -> None:
    """A guest has one name, so another in the same row may be another person."""
    for column in _guessed(seat.having("name")) if len(seat.having(*NAMES)) > 1 else ():
        pairs = ((plain(c[column.index]), plain(seat.name(c))) for _, c in layout.body[:200])
        if any(text and set(text.split()).isdisjoint(name.split()) for text, name in pairs):
            preview.notes.append(
                f"The names under “{column.title}” were not counted as more guests. If they are, "
                "set that column to “plus-one name”."
            )


def _settle_second_list(layout: Layout) -> None:
    """Where "Diet" comes again after another column of names, that is a list of its own."""
    pairs = list(pairwise(layout.columns))
    asked = {after.words for name, after in pairs if name.role == "name" and after.role in SAID}
    for column, after in pairs:
        unknown = column.role == UNUSED and not column.chosen and role_of(column.words) is None
        if unknown and after.words in asked and column.share(str.istitle) > 0.8:
            column.role = "name"


def _settle_references(layout: Layout) -> None:
    """A ticket's or a guest's own number lasts better than any other, so it goes first."""
    found = layout.having("reference")
    found.sort(key=lambda c: (not c.chosen, not re.search("guest|attendee|ticket", c.words)))
    best = next((c for c in found if c.chosen or (c.values and values.identifies(c, layout))), None)
    for column in _guessed(found):
        if column is not best:
            column.role = UNUSED


def _settle_day_and_evening(seat: PersonColumns) -> None:
    """Beside replies to the evening, those to the day are for a meal of their own."""
    replies = seat.having("attending", "attends a meal")
    evening = [column for column in replies if WORDS["evening"].found_in(column.words)]
    others = (c for c in replies if c not in evening and not _OTHER_EVENT.search(c.words))
    day = [column for column in others if WORDS["daytime"].found_in(column.words)]
    if len(day) == len(evening) == 1 and not any(column.chosen for column in replies):
        day[0].role = evening[0].role = "attends a meal"


def _settle_attendance(seat: PersonColumns, preview: Preview[Guest]) -> None:
    """The reply to the only meal is the reply. Another status can still cancel a row."""
    meals, replies = seat.having("attends a meal"), seat.having("attending")
    if len(meals) == 1 and not meals[0].chosen and not any(c.chosen for c in replies):
        general = [column for column in replies if not _OTHER_EVENT.search(column.words)]
        asked = role_of(meals[0].words) or meals[0].share(values.is_worded_reply) > 0.5
        if not general or (asked and not is_side_event(meals[0].words)):
            meals[0].role = "attending"
            replies = [meals[0], *replies]
    by_meal = seat.having("attends a meal", "meals attended")
    for column in _guessed(replies) if by_meal else ():
        if _OTHER_EVENT.search(column.words):
            column.role = "cancelled" if "status" in column.words else UNUSED
    _keep_best_reply([column for column in replies if column.role == "attending"], meals, preview)
    for column in _guessed(seat.having("cancelled")):
        if values.holds_payments(column):
            preview.notes.append(
                f"“{column.title}” is about payment, so only a refund or a cancellation there "
                "leaves a guest out."
            )
        elif role_of(column.words) is None:
            preview.notes.append(
                f"A cancellation under “{column.title}” leaves a guest out. If it should not, set "
                f"that column to “{UNUSED}”."
            )


def _keep_best_reply(replies: list[Column], meals: list[Column], preview: Preview[Guest]) -> None:
    if len(replies) < 2:
        for column in _guessed(replies):
            if role_of(column.words) != "attending" or _OTHER_EVENT.search(column.words):
                preview.notes.append(
                    f"“{column.title}” was read as the reply. If it is not, set that column to "
                    f"“{UNUSED}”."
                )
        return

    def rank(column: Column) -> tuple[bool, ...]:
        other = bool(_OTHER_EVENT.search(column.words)) and column not in meals
        return (
            column.chosen,
            bool(column.values),
            not other,
            column in meals,
            "rsvp" in column.words,
        )

    best = max(replies, key=rank)
    for column in _guessed(replies):
        if column is not best:
            general = "status" in column.words or column.words in ("rsvp", "attending")
            column.role = "cancelled" if general else UNUSED
    if not best.chosen:
        preview.notes.append(
            f"Several columns hold replies, and “{best.title}” was used. If another is for this "
            "meal, set that column to “attending”."
        )


def _settle_counts(layout: Layout, seat: PersonColumns, preview: Preview[Guest]) -> None:
    """A count of "guests" may or may not take in the host. A 0 from one who is coming tells."""
    replies, guessed = seat.having("attending"), seat.having("guests")
    for column in guessed:
        coming = (
            c for _, c in layout.body if not replies or marks.reply(c[replies[0].index]) == "yes"
        )
        found = {cells[column.index] for cells in coming}
        extra = "0" in found or any(value.startswith("+") for value in found)
        extra |= unknown_columns.speaks_of_others(column)
        column.role = "extra guests" if extra and seat.having(*NAMES, "email") else "count"
    # The number who are coming outweighs the size of the party, and the adults outweigh both.
    counts = seat.having("count")
    counts.sort(key=lambda c: (not c.chosen, not re.search("attend|coming", c.words), _is_loose(c)))
    outweighing = seat.having("adults") or counts[:1]
    for column in _guessed(counts):
        if column not in outweighing:
            column.role, column.why_unused = UNUSED, f"“{outweighing[0].title}” gives the heads"
    for column in _guessed(seat.having("count", "extra guests")):
        if seat.having(*NAMES) and (column in guessed or _is_loose(column) or not column.header):
            extra = column.role == "extra guests"
            taken = "others besides" if extra else "the whole party, with"
            preview.notes.append(
                f"“{column.title}” was read as {taken} the named guest. If it is not, set that "
                f"column to “{'count' if extra else 'extra guests'}” or “{UNUSED}”."
            )


def _is_loose(column: Column) -> bool:
    return bool(values.LOOSE_COUNT.fullmatch(column.words))


def _settle_ticks(layout: Layout, preview: Preview[Guest]) -> None:
    ticks = _guessed(layout.having("tick for a need"))
    plain_meals = [c for c in _guessed(layout.having(UNUSED, "diet")) if _counts_plain_meals(c)]
    of_groups = layout.having("count", "adults") or not any(
        role_of(column.words) in NAMES for column in layout.columns
    )
    counted = any(map(values.holds_counts, ticks + plain_meals))
    if ticks and counted and (of_groups or plain_meals):
        for column in ticks + plain_meals:
            if column.share(str.isdecimal) > 0.5 or not column.values:
                column.role = "count with a need"
        preview.notes.append(
            "The numbers under each need were read as heads, each of them a different person. "
            "Give anyone with two needs a row of their own."
        )
    for column in ticks:
        if column.role == "tick for a need":
            _doubt_tick(column, preview)


def _counts_plain_meals(column: Column) -> bool:
    """As under "Standard" or "No restrictions"."""
    named = column.words in ("everyone else", "others") or not has_needs(column.words or "?")
    return named and column.words not in ("no", "#") and column.share(str.isdecimal) > 0.8


def _doubt_tick(column: Column, preview: Preview[Guest]) -> None:
    need = need_in_header(column.header)
    if is_meat(column.words) or (role_of(column.words) == "meal choice" and is_one_food(need)):
        preview.doubts.append(
            f"A tick under “{column.title}” may mean that a guest wants it or avoids it. Set "
            "that column to “tick for a need” if they avoid it, to “eats it” if a no means "
            f"that they avoid it, or else to “{UNUSED}”."
        )
    elif values.holds_counts(column):
        preview.doubts.append(
            f"“{column.title}” holds numbers. If they are heads, set that column to “count with a "
            "need”. If they are ticks, set it to “tick for a need”."
        )
