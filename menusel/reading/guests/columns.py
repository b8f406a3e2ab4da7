"""Giving each column of a guest list its use, from its header and its values together."""

import re

from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.text_checks import is_unlisted_term, looks_dietary, speaks_of_eating
from menusel.planning.model.event import Guest
from menusel.reading import marks
from menusel.reading.guests import column_values as values
from menusel.reading.guests import rival_columns, unknown_columns, written
from menusel.reading.guests.attendance import lists_meals, names_a_meal
from menusel.reading.guests.column_titles import (
    asks_for_details,
    lists_dishes,
    names_a_need,
    need_in_header,
    role_of,
)
from menusel.reading.guests.mentions import CHILD, has_needs, is_meat, mentions_need, states_need
from menusel.reading.guests.other_people import guessed_people
from menusel.reading.guests.person_columns import (
    PLUS_ONE,
    companions_columns,
    is_first_person,
    names_a_diner,
)
from menusel.reading.guests.uses import IN_WORDS, NAMES, NEEDS
from menusel.reading.layout import UNUSED, Column, Layout, plain
from menusel.reading.preview import Preview

_ENDS_WITH_MEAL = re.compile("(breakfast|brunch|lunch|dinner|supper)$")
_WITHDRAWN = re.compile("cancel|refund|void|revoked", re.I)


def assign_roles(layout: Layout, preview: Preview[Guest]) -> None:
    if not any(column.chosen for column in layout.columns) and written.is_written(layout):
        for column in layout.columns:
            column.role = IN_WORDS
    if layout.having(IN_WORDS):
        return
    whose, previous = companions_columns(layout), None
    for column in layout.columns:
        if not column.chosen:
            if not layout.header:
                column.role = _headless(column, layout)
            elif column.index in whose:
                column.role = _companion_role(column, *whose[column.index], layout)
            else:
                column.role = _role(column, previous, layout)
        previous = column
    preview.notes += guessed_people(layout, whose)
    if not layout.header:
        _doubt_headless(layout, preview)
    rival_columns.settle(layout, preview)
    if not layout.having(*NEEDS, "can eat", "count with a need", "plus-one needs"):
        preview.notes.append("No column of dietary needs was found.")


def _role(column: Column, previous: Column | None, layout: Layout) -> str:
    if names_a_diner(column, layout) or (is_first_person(column) and values.holds_names(column)):
        return "name"
    # "Guest 1 table" and, under a heading that spans it, "Details: Count".
    short = re.sub(r"^\w+ ?1 | ?1$", "", plain(column.header.rpartition(": ")[2]))
    role = role_of(column.words) or role_of(short)
    may_tick = role in (None, "diet", "allergies", "meal choice", "notes", "count", "guests")
    if may_tick and (tick := _tick_role(column, role)):
        return tick
    beside = previous.role if previous and previous.index == column.index - 1 else None
    if previous and beside and (follower := _follower_role(column, role, previous)):
        return follower
    if role in (None, "attending", "meal choice") and (meal := _meal_role(column, role)):
        return meal
    role = _as_values_say(column, role)
    if role and not (objection := values.objection(column, role, layout)):
        return role
    if role == "attending" and any(map(_WITHDRAWN.search, column.values)):
        return "cancelled"
    unheaded = _by_values(column)
    if role is None and unheaded == UNUSED and values.holds_cancellations(column):
        return "cancelled"
    if role and unheaded == UNUSED:
        column.why_unused = objection
    return unheaded


def _follower_role(column: Column, role: str | None, previous: Column) -> str | None:
    """The use of a column such as "If so, which?", which only makes sense after the one before."""
    flagged = role is None and previous.share(marks.is_mark) == 1
    details = asks_for_details(column) or (flagged and unknown_columns.holds_needs(column))
    if previous.role in ("diet", "allergies") and details:
        return "allergies" if role == "allergies" else previous.role
    after_options = previous.role == "tick for a need" or previous.words == "none"
    if after_options and column.words in ("other", "others", "other please specify"):
        return "diet"
    theirs = role in ("diet", "allergies") and re.search(r"\b(their|they)\b", column.words)
    return (
        "plus-one needs" if theirs and previous.role in ("plus-one name", "extra guests") else None
    )


def _as_values_say(column: Column, role: str | None) -> str | None:
    """Some headers stand over more than one kind of value."""
    if role == "attending" and values.holds_counts(column) and not values.holds_payments(column):
        return "count"
    if role in ("guests", "extra guests", "children") and values.holds_names(column):
        plural = role == "guests" and column.index == 0
        return "name" if plural else "plus-one name"
    if role == "ticket" and column.share(re.compile(r"[A-Z#-]*\d[\w-]*").fullmatch) > 0.8:
        return "reference"
    if role == "count" and column.words == "tickets" and values.holds_names(column):
        return "ticket"
    if role == "email" and column.values and not any("@" in value for value in column.values):
        return UNUSED
    prefers = role == "diet" and re.search("(meal|food) preference", column.words)
    if prefers and not re.search("diet|restrict|avoid", column.words):
        return "meal choice" if column.share(_is_a_dish) > 0.25 else role
    return role


def _is_a_dish(text: str) -> bool:
    return is_meat(text) or (not looks_dietary(text) and any(map(is_meat, text.split())))


def _meal_role(column: Column, role: str | None) -> str | None:
    if lists_meals(column):
        return "meals attended"
    if not names_a_meal(column.words) or values.holds_payments(column):
        return None
    if column.share(lambda value: marks.reply(value) or marks.is_mark(value)) >= 0.8:
        return "attends a meal"
    worded = column.share(re.compile(r"\D{3,}").fullmatch) > 0.8
    bare = _ENDS_WITH_MEAL.search(column.words)
    return "meal choice" if role is None and worded and bare else None


def _by_values(column: Column) -> str:
    if column.share(values.is_worded_reply) > 0.5 and column.share(marks.reply) > 0.8:
        return "attending"
    if column.share(re.compile(r"[^@\s]+@[^@\s]+").fullmatch) > 0.8:
        return "email"
    kinds = {plain(value) for value in column.values}
    if "adult" in kinds and all(kind == "adult" or CHILD.fullmatch(kind) for kind in kinds):
        return "adult or child"
    if role_of(column.words) is None and unknown_columns.holds_needs(column):
        return "diet"
    stated = filter(states_need, column.values)
    if values.TOPIC.search(column.words):
        stated = filter(lambda value: read_answer(value).understood, stated)
    return "notes" if any(stated) else UNUSED


def _tick_role(column: Column, role: str | None) -> str | None:
    need = need_in_header(column.header)
    ticks = column.share(lambda v: marks.is_mark(v) or v.isdecimal() or plain(v) == need)
    if not need or (column.values and ticks <= 0.5):
        return None
    if speaks_of_eating(need):
        return "eats it"
    if role in ("diet", "allergies") and re.search(r"\b(no|none)\b", need) and not has_needs(need):
        return "tick for a need"
    if role in ("diet", "allergies") and not role_of(need):
        an_option = need != column.words and (need == "other" or not has_needs(need))
        if is_unlisted_term(need) or (an_option and re.search(r"[\[:/–—-]|^no", column.header)):
            return "tick for a need"
    return "tick for a need" if names_a_need(column.header) else None


def _companion_role(column: Column, label: str, rest: str, layout: Layout) -> str:
    role = role_of(rest)
    if role in (None, *NEEDS) and names_a_need(rest):
        return "plus-one needs"
    if role in NAMES:
        return "plus-one name"
    if role in ("diet", "allergies"):
        chooses = _as_values_say(column, role) == "meal choice"
        return "plus-one choice" if chooses else "plus-one needs"
    if role == "meal choice":
        return "plus-one choice"
    if role in (None, "notes") and rest and any(map(mentions_need, column.values)):
        return "plus-one needs"
    if role == "attending" and not values.holds_counts(column):
        return "plus-one reply"
    if role == UNUSED and re.search("allowed|invited", rest):
        column.why_unused = "it says who may come, not who will"
    if role not in (None, "attending", "count", "guests", "extra guests"):
        return UNUSED
    return _companions_themselves(column, label, rest, layout)


def _companions_themselves(column: Column, label: str, rest: str, layout: Layout) -> str:
    """A header such as "Plus one" stands over names, ticks or numbers."""
    if values.holds_names(column):
        if label == PLUS_ONE and (not rest or "bring" in rest):
            return "extra guests"
        return "plus-one name" if not rest or re.search(r"\b(who|details)\b", rest) else UNUSED
    if label != PLUS_ONE and not rest:
        return "plus-one name"
    column.why_unused = values.objection(column, "extra guests", layout)
    return UNUSED if column.why_unused or label != PLUS_ONE else "extra guests"


def _headless(column: Column, layout: Layout) -> str:
    if column.share(values.NUMBER.fullmatch) > 0.8:
        first = column is layout.columns[0]
        column.why_unused = values.objection(column, "count", layout)
        return UNUSED if layout.having("count") or first or column.why_unused else "count"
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
