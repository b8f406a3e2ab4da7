"""Giving each column of a guest list its use, from its header and its values together.

A use is certain where the two agree. Any guess that touches food or heads is put as a question.
"""

import re

from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.text_checks import is_unlisted_term, looks_dietary
from menusel.planning.model.event import Guest
from menusel.reading import marks
from menusel.reading.guests import column_values as values
from menusel.reading.guests import food_columns, rival_columns, unknown_columns, written
from menusel.reading.guests.attendance import lists_meals, names_a_meal
from menusel.reading.guests.column_titles import (
    asks_for_details,
    lists_dishes,
    names_a_need,
    role_of,
)
from menusel.reading.guests.mentions import is_dish, mentions_need
from menusel.reading.guests.person_columns import PLUS_ONE, companions_columns, names_the_guest
from menusel.reading.guests.questions import ask
from menusel.reading.guests.uses import IN_WORDS, NAMES, NEEDS
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import UNUSED, Column, Layout, plain
from menusel.reading.preview import Preview

_NUMBER = re.compile(r"\+?\d+([.,]0+)?( \w+)?")
_CODE = re.compile(r"[A-Z#-]*\d[\w-]*")
_THEIRS = {"name": "plus-one name", "diet": "plus-one needs", "allergies": "plus-one needs"}


def assign_roles(layout: Layout, preview: Preview[Guest]) -> None:
    if not any(column.chosen for column in layout.columns) and written.is_written(layout):
        for column in layout.columns:
            column.use(IN_WORDS)
    if layout.having(IN_WORDS):
        return
    whose, previous = companions_columns(layout), None
    for column in layout.columns:
        if column.chosen:
            pass
        elif not layout.header:
            _settle_headless(column, layout)
        elif column.index in whose:
            column.use(_companion_role(column, *whose[column.index], layout))
        else:
            _settle(column, previous, layout)
        previous = column
    if not layout.header:
        _doubt_headless(layout, preview)
    rival_columns.settle_names(layout)
    unknown_columns.settle(layout)
    rival_columns.settle(layout, preview)
    unknown_columns.ask_of_the_rest(layout)


def _settle(column: Column, previous: Column | None, layout: Layout) -> None:
    # "Guest 1 table" and, under a heading that spans it, "Details: Count".
    short = re.sub(r"^\w+ ?1 | ?1$", "", plain(column.header.rpartition(": ")[2]))
    role = role_of(column.words) or role_of(short)
    if names_the_guest(column, layout):
        column.use("name")
    elif not food_columns.settle(column, role, layout):
        beside = previous and previous.index == column.index - 1
        follower = _follower_role(column, role, previous) if previous and beside else None
        role = follower or _meal_role(column, role) or _as_values_say(column, role) or UNUSED
        column.why_unused = values.objection(column, role, layout)
        if not column.why_unused:
            column.use(role)
        elif role == "attending" and any(map(WORDING["withdrawn"].found_in, column.values)):
            column.use("cancelled")


def _follower_role(column: Column, role: str | None, previous: Column) -> str | None:
    """The use of a column such as "If so, which?", which only makes sense after the one before."""
    flagged = role is None and previous.share(marks.is_mark) == 1
    details = asks_for_details(column) or (flagged and values.holds_needs(column))
    if previous.role in ("diet", "allergies") and details:
        return "allergies" if role == "allergies" else previous.role
    after_options = previous.role == "tick for a need" or previous.words == "none"
    if after_options and column.words in ("other", "others", "other please specify"):
        return "diet"
    theirs = WORDING["theirs"].found_in(column.words)
    if theirs and previous.role in ("plus-one name", "extra guests"):
        return _THEIRS.get(role or "")
    return None


def _meal_role(column: Column, role: str | None) -> str | None:
    if role not in (None, "attending", "meal choice"):
        return None
    if WORDING["which_meals"].found_in(column.words) and lists_meals(column):
        return "meals attended"
    if not names_a_meal(column.words) or values.holds_payments(column):
        return None
    if column.share(lambda value: marks.reply(value) or marks.is_mark(value)) >= 0.8:
        return "attends a meal"
    chooses = role is None and WORDING["mealtime"].ends(column.words)
    return "meal choice" if chooses and values.holds_words(column) else None


def _as_values_say(column: Column, role: str | None) -> str | None:
    """The use under a header that can stand over more than one kind of value."""
    if role == "attending" and values.holds_counts(column) and not values.holds_payments(column):
        return "count"
    if role in ("guests", "extra guests", "children") and values.holds_words(column):
        return "name" if role == "guests" and column.index == 0 else "plus-one name"
    if role == "ticket" and column.share(_CODE.fullmatch) > 0.8:
        return "reference"
    if role == "count" and column.words == "tickets" and values.holds_words(column):
        return "ticket"
    if role == "meal choice" and column.share(marks.is_mark) > 0.8:
        return None
    if role == "email" and column.values and not any("@" in value for value in column.values):
        return UNUSED
    return role


def _companion_role(column: Column, label: str, rest: str, layout: Layout) -> str:
    role = role_of(rest)
    if role in NAMES:
        return "plus-one name"
    if WORDING["preference"].is_all_of(rest) and column.share(is_dish) > 0.25:
        return "plus-one choice"
    if role in ("diet", "allergies") or (role in (None, *NEEDS) and names_a_need(rest)):
        return "plus-one needs"
    if role == "meal choice":
        return "plus-one choice"
    if role in (None, "notes") and rest and any(map(mentions_need, column.values)):
        return "plus-one needs"
    if role == "attending" and not values.holds_counts(column):
        return "plus-one reply"
    if role not in (None, "attending", "count", "guests", "extra guests"):
        return UNUSED
    return _companions_themselves(column, label, rest, layout)


def _companions_themselves(column: Column, label: str, rest: str, layout: Layout) -> str:
    """The use under a header such as "Plus one", which stands over names, ticks or numbers."""
    if label != PLUS_ONE and not rest:
        return "plus-one name"
    if values.holds_words(column):
        if label == PLUS_ONE and (not rest or "bring" in rest):
            return "extra guests"
        return "plus-one name" if {"who", "details"} & set(rest.split()) else UNUSED
    column.why_unused = values.objection(column, "extra guests", layout)
    return UNUSED if column.why_unused or label != PLUS_ONE else "extra guests"


def _settle_headless(column: Column, layout: Layout) -> None:
    if column.share(_NUMBER.fullmatch) <= 0.8:
        column.use(_headless_role(column, layout))
        return
    column.why_unused = values.objection(column, "count", layout)
    if not (layout.having("count") or column is layout.columns[0] or column.why_unused):
        ask(column, "heads", meanwhile="count")


def _headless_role(column: Column, layout: Layout) -> str:
    if column.share(lambda value: "@" in value) > 0.5:
        return "email"
    if not layout.having("name"):
        return "diet" if column.share(lambda value: read_answer(value).understood) > 0.5 else "name"
    name = layout.having("name")[0]
    surnames = column.share(lambda value: value.istitle() and is_unlisted_term(value)) > 0.8
    if surnames and column.index == name.index + 1 and len(layout.columns) > 2:
        return "last name"
    replies = column.share(lambda v: marks.reply(v) and not read_answer(v).understood)
    return "attending" if replies > 0.8 and not any(map(mentions_need, column.values)) else "diet"


def _doubt_headless(layout: Layout, preview: Preview[Guest]) -> None:
    dietary = any(looks_dietary(value) for column in layout.columns for value in column.values)
    if any(lists_dishes(cells) for _, cells in layout.body[:30]):
        preview.doubts.append("This looks like the list of dishes. The guest list goes here.")
    elif len(layout.columns) > 1 and not dietary and not any(c.chosen for c in layout.columns):
        preview.doubts.append(
            "No header such as “name” or “diet” was found, nor any dietary need. If this is a "
            "guest list, add a header row, or set the use of a column."
        )
    else:
        preview.notes.append("No header row was found, so the columns were told by their values.")
