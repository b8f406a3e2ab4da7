"""Columns under a header that no rule knows, told by their values.

Values show whether a column holds needs, heads, replies or people, but not whose or what for: a
"No" may be to parking. So each is a question. Meanwhile what may be a need goes to the guest, and
the heads change only if the header speaks of people or of coming.
"""

from menusel.diet.answers.reading import read_answer
from menusel.reading import marks
from menusel.reading.guests import column_values as values
from menusel.reading.guests.attendance import lists_meals
from menusel.reading.guests.column_titles import foods_in, role_of
from menusel.reading.guests.mentions import has_needs, is_foreign, states_need
from menusel.reading.guests.questions import QUESTIONS, ask
from menusel.reading.guests.uses import ASKS_NEEDS, HEADS, NAMES, TO_REVIEW
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import UNUSED, Column, Layout, plain

_MOST_STATUSES = 6


def settle(layout: Layout) -> None:
    unused = [column for column in layout.having(UNUSED) if column.values and not column.chosen]
    for column in unused:
        unknown = role_of(column.words) in (None, "attending") and not values.holds_payments(column)
        if role := _evident_role(column):
            column.use(role)
        elif unknown and values.holds_needs(column):
            ask(column, "needs", meanwhile="diet")
        elif unknown and _is_of_food(column) and values.holds_words(column):
            ask(column, "needs", meanwhile=TO_REVIEW)
        elif _states_needs(column):
            ask(column, "needs", meanwhile="notes")
        elif unknown and column.share(lambda v: marks.is_mark(v) and not v.isdecimal()) > 0.8:
            _settle_marks(column, layout)
        elif unknown and values.holds_small_numbers(column):
            _settle_numbers(column, layout)
        elif unknown:
            _settle_text(column, layout)


def _evident_role(column: Column) -> str | None:
    if values.holds_worded_replies(column):
        return "attending"
    if column.share(lambda value: "@" in value and " " not in value) > 0.8:
        return "email"
    grown = {plain(value) for value in column.values if not WORDING["child"].is_all_of(value)}
    return "adult or child" if grown == {"adult"} else None


def _is_of_food(column: Column) -> bool:
    named = WORDING["about_food"].found_in(column.words) or foods_in(column.header)
    return bool(named) and not WORDING["topic"].found_in(column.words)


def _states_needs(column: Column) -> bool:
    stated = filter(states_need, column.values)
    if WORDING["topic"].found_in(column.words):
        return any(read_answer(value).understood for value in stated)
    return any(stated)


def _is_asked(question: str, layout: Layout) -> bool:
    """A survey's other yeses and numbers are not each worth the same question."""
    return any(column.question is QUESTIONS[question] for column in layout.columns)


def _settle_marks(column: Column, layout: Layout) -> None:
    words = column.words
    coming = WORDING["coming"].found_in(words)
    if WORDING["about_food"].found_in(words) and not coming:
        ask(column, "flag", meanwhile="diet")
    elif WORDING["others"].found_in(words):
        ask(column, "brings", meanwhile=UNUSED)
    elif not layout.having("attending", "attends a meal", "meals attended"):
        plainly = coming and WORDING["asks_who_comes"].removed_from(words) == ""
        if plainly or not _is_asked("reply", layout):
            ask(column, "reply", meanwhile="attending" if plainly else UNUSED)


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
    elif not _is_asked("heads", layout):
        ask(column, "heads", meanwhile=UNUSED)


def _settle_text(column: Column, layout: Layout) -> None:
    words, unasked = column.words, not layout.having(*ASKS_NEEDS)
    people = layout.having(*NAMES) and values.holds_people(column)
    few = len(column.values) <= _MOST_STATUSES
    if few and any(map(WORDING["withdrawn"].is_all_of, column.values)):
        ask(column, "cancelled", meanwhile="cancelled")
    elif lists_meals(column):
        ask(column, "meals", meanwhile=UNUSED)
    elif WORDING["topic"].found_in(words) or column.share(_has_letters) < 0.5:
        return
    elif unasked and column.share(is_foreign) >= 0.3 and _has_gaps(column, layout):
        ask(column, "needs", meanwhile=TO_REVIEW)
    elif people and WORDING["others"].found_in(words):
        ask(column, "people", meanwhile="plus-one name")
    elif any(map(is_foreign, column.values)) and not people:
        ask(column, "needs", meanwhile="notes")
    elif unasked and _has_gaps(column, layout) and column.share(_is_full_name) < 0.5:
        # Needs are the exception in any language, so their column has blanks or noes.
        ask(column, "needs", meanwhile=TO_REVIEW if _is_in_another_language(layout) else UNUSED)
    elif people and column.share(_is_full_name) > 0.6 and _has_gaps(column, layout):
        ask(column, "people", meanwhile=UNUSED)


def _has_letters(text: str) -> bool:
    return not any(map(str.isdecimal, text[:3]))


def _is_full_name(text: str) -> bool:
    return text.istitle() and 2 <= len(text.split()) <= 3


def _has_gaps(column: Column, layout: Layout) -> bool:
    return column.values.total() < len(layout.body) or not all(map(has_needs, column.values))


def _is_in_another_language(layout: Layout) -> bool:
    headers = (column.header for column in layout.columns)
    accented = any(not char.isascii() and char.isalpha() for header in headers for char in header)
    return accented or any(WORDING["foreign_name"].found_in(c.words) for c in layout.columns)
