"""Columns under a header that no rule knows, told by their values.

Values show whether a column holds needs, heads, replies or people, but not whose or what for: a
"No" may be to parking. So each is a question. Meanwhile what may be a need goes to the guest, and
the heads change only if the header speaks of people or of coming. No filled column is left out
without a question, unless it is certainly about something else.
"""

from menusel.diet.answers.reading import read_answer
from menusel.reading import marks
from menusel.reading.guests import column_values as values
from menusel.reading.guests.attendance import lists_meals
from menusel.reading.guests.column_titles import foods_in, role_of
from menusel.reading.guests.mentions import has_needs, is_foreign, names_food, states_need
from menusel.reading.guests.questions import ask
from menusel.reading.guests.uses import ASKS_NEEDS, HEADS, NAMES, TO_REVIEW
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import UNUSED, Column, Layout, plain

_MOST_STATUSES = 6
_LONGEST_CODE = 3
_OFTEN = 0.25
_UNSETTLED = (None, "attending", "meal choice")
"""No use, and those that a header may have promised without its values bearing them out."""


def settle(layout: Layout) -> None:
    unused = [column for column in layout.having(UNUSED) if column.values and not column.chosen]
    for column in unused:
        unknown = role_of(column.words) in _UNSETTLED and not values.holds_payments(column)
        if role := _evident_role(column):
            column.use(role)
        elif unknown and values.holds_needs(column):
            ask(column, "needs", meanwhile="diet")
        elif unknown and _may_tick_a_need(column, layout):
            ask(column, "need_ticks", meanwhile="tick for a need")
        elif unknown and column.share(_is_yes_or_no) > 0.8:
            _settle_marks(column, layout)
        elif unknown and values.holds_small_numbers(column):
            _settle_numbers(column, layout)
        elif unknown and _may_be_needs(column, layout):
            ask(column, "needs", meanwhile=TO_REVIEW)
        elif _states_needs(column):
            ask(column, "needs", meanwhile="notes")
        elif unknown:
            _settle_text(column, layout)


def ask_of_the_rest(layout: Layout) -> None:
    """Asks about each filled column that is left over, unless it is certainly not about food."""
    for column in layout.having(UNUSED):
        is_left = (
            role_of(column.words) in (*_UNSETTLED, "diet", "allergies") and not column.question
        )
        is_a_reply = role_of(column.words) == "attending" and column.share(marks.reply) > 0.8
        if is_left and not (
            is_a_reply or values.holds_payments(column) or values.is_elsewhere(column)
        ):
            ask(column, _question_for(column), meanwhile=UNUSED)


def _question_for(column: Column) -> str:
    if values.holds_ticks(column):
        return "flag"
    return "people" if column.share(values.is_full_name) > 0.6 else "needs"


def _may_tick_a_need(column: Column, layout: Layout) -> bool:
    """Whether it holds ticks under a short code such as "NF", or beside the ticks for a need."""
    words = column.words
    if not (values.holds_ticks(column) and words and has_needs(words)) or values.is_elsewhere(
        column
    ):
        return False
    if any(WORDING[about].found_in(words) for about in ("coming", "people", "others", "amount")):
        return False
    beside = any(abs(c.index - column.index) == 1 for c in layout.having("tick for a need"))
    return beside or (len(words) <= _LONGEST_CODE and words.isascii() and column.header.isupper())


def _is_yes_or_no(text: str) -> bool:
    return not text.isdecimal() and (
        marks.is_mark(text) or WORDING["foreign_reply"].is_all_of(text)
    )


def _evident_role(column: Column) -> str | None:
    if values.holds_worded_replies(column):
        return "attending"
    if column.share(lambda value: "@" in value and " " not in value) > 0.8:
        return "email"
    grown = {plain(value) for value in column.values if not WORDING["child"].is_all_of(value)}
    return "adult or child" if grown == {"adult"} else None


def _may_be_needs(column: Column, layout: Layout) -> bool:
    """Whether its header is about food, or it is like a column of needs, which is lacking."""
    if WORDING["topic"].found_in(column.words):
        return False
    if WORDING["about_food"].found_in(column.words) or foods_in(column.header):
        return column.share(_is_figure) < 0.5
    if column.share(names_food) >= _OFTEN:
        return True
    if layout.having(*ASKS_NEEDS) or not _is_free_text(column):
        return False
    gaps = _has_gaps(column, layout)
    if _is_in_another_language(layout):
        return gaps or len(column.values) > 2
    return gaps and column.share(lambda value: is_foreign(value) or states_need(value)) >= 0.3


def _states_needs(column: Column) -> bool:
    stated = filter(states_need, column.values)
    if WORDING["topic"].found_in(column.words):
        return any(read_answer(value).understood for value in stated)
    return any(stated)


def _settle_marks(column: Column, layout: Layout) -> None:
    words = column.words
    coming = WORDING["coming"].found_in(words)
    if WORDING["about_food"].found_in(words) and has_needs(words) and not coming:
        # A need is the exception, so the rarer answer goes to review.
        noes = sum(n for value, n in column.values.items() if marks.is_no(value))
        ask(column, "flag", meanwhile="eats it" if 0 < noes < column.values.total() / 2 else "diet")
    elif WORDING["others"].found_in(words):
        ask(column, "brings", meanwhile=UNUSED)
    elif layout.having("attending", "attends a meal", "meals attended"):
        return
    elif coming and not WORDING["asks_who_comes"].removed_from(words):
        ask(column, "reply", meanwhile="attending")
    elif coming or _is_in_another_language(layout) or (len(words.split()) < 3 and has_needs(words)):
        ask(column, "reply", meanwhile=UNUSED)


def _settle_numbers(column: Column, layout: Layout) -> None:
    people = WORDING["people"].found_in(column.words) or WORDING["others"].found_in(column.words)
    if values.objection(column, "count", layout):
        return
    if layout.having("adults", "children"):
        ask(column, "more_heads", meanwhile="adults" if people else UNUSED)
    elif layout.having(*HEADS, "guests"):
        return
    elif people:
        column.use("guests")
    elif WORDING["amount"].found_in(column.words) or _is_in_another_language(layout):
        ask(column, "heads", meanwhile=UNUSED)


def _settle_text(column: Column, layout: Layout) -> None:
    words = column.words
    people = layout.having(*NAMES) and values.holds_people(column)
    few = len(column.values) <= _MOST_STATUSES
    if few and any(map(WORDING["withdrawn"].is_all_of, column.values)):
        ask(column, "cancelled", meanwhile="cancelled")
    elif lists_meals(column):
        ask(column, "meals", meanwhile=UNUSED)
    elif WORDING["topic"].found_in(words):
        return
    elif people and WORDING["others"].found_in(words):
        ask(column, "people", meanwhile="plus-one name")
    elif people and WORDING["a_role"].ends(words) and column.share(values.is_full_name) > 0.6:
        ask(column, "people", meanwhile=UNUSED)
    elif _is_free_text(column) and _has_gaps(column, layout):
        if any(map(is_foreign, column.values)):
            ask(column, "needs", meanwhile="notes")
        elif not layout.having(*ASKS_NEEDS):
            ask(column, "needs", meanwhile=UNUSED)


def _is_figure(text: str) -> bool:
    return "://" in text or any(map(str.isdecimal, text[:3]))


def _is_free_text(column: Column) -> bool:
    return column.share(lambda value: _is_figure(value) or values.is_full_name(value)) < 0.5


def _has_gaps(column: Column, layout: Layout) -> bool:
    """Whether it has blanks or noes, as a column of needs does in any language."""
    return column.values.total() < len(layout.body) or not all(map(has_needs, column.values))


def _is_in_another_language(layout: Layout) -> bool:
    headers = [column.header for column in layout.columns]
    known = any(role_of(plain(header)) for header in headers)
    foreign = any(is_foreign(h.lower()) or WORDING["foreign_name"].found_in(h) for h in headers)
    return foreign or not known
