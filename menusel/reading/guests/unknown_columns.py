"""Columns under a header that no rule knows, told by their values.

Values show whether a column holds people, heads, replies or needs, but not always whose or what
for: a "No" may be to parking. So a column changes the head count only if its header speaks of
nothing besides people and coming. Any other such column is put to the planner.
"""

import re
from collections.abc import Iterator

from menusel.reading import marks
from menusel.reading.guests.column_titles import KIN, PERSON, asks_for_details, role_of
from menusel.reading.guests.column_values import LARGEST_PARTY, TOPIC, holds_names, objection
from menusel.reading.guests.mentions import has_needs, is_meat, mentions_need, states_need
from menusel.reading.guests.uses import HEADS, NAMES, SAID
from menusel.reading.layout import UNUSED, Column, Layout

_FILLER = re.compile(
    r"an?|the|our|us|we|i|im|my|me|you|your|youll|yours|yourself|is|are|am|be|will|shall|can|could"
    r"|would|do|does|should|may|to|of|for|at|on|in|or|and|with|if|any|so|this|that|it|please|tell"
    r"|let|know|confirm|list|give|enter|able|like|planning|plan|hoping|still|y|n|yes|no|s|there"
)
_OTHERS = re.compile(
    rf"({KIN})s?"
    r"|else|others?|extras?|additional|more|further|besides|bring(ing)?|accompan\w+|along(side)?"
)
_PEOPLE = re.compile(
    rf"({PERSON}|adult|head|mouth|place|seat|space|spot|chair|cover|ticket)s?|people|folks?|party"
    r"|group|family|household|who|whom|anyone|someone"
)
_HOW_MANY = re.compile(r"how|many|much|big|large|number|num|#|size|total|count|all|altogether|qty")
_COMING = re.compile(
    r"attend\w*|com(e|ing)|join(ing)?|going|(want|need|expect|book|request|reserv|requir|sav)\w*"
    r"|make|put|down|keep|set|lay|out|available|availability|free|present|presence|eating|dining"
    r"|see(ing)?|look|forward|hope|have|pleasure|company|welcome"
    r"|event|evening|night|day|wedding|celebration|reunion|answer|decision|\d\d?(st|nd|rd|th)"
)
_OF_THE_GUEST = re.compile(
    r"\b(you|your|we|i|im|availab\w+|presen(t|ce)|out|there|eating|dining)\b"
)
_NAME = re.compile(r"(?:[^\W\d_]|[ .'’&,;-])+")


def topic(words: str) -> list[str]:
    """The words that say what a header is about."""
    return [word for word in words.split() if not _FILLER.fullmatch(word) and "name" not in word]


def holds_people(column: Column) -> bool:
    varied = len(column.values) > column.values.total() / 2
    return varied and column.share(_is_person) > 0.6 and holds_names(column)


def _is_person(text: str) -> bool:
    name = text.partition("(")[0]
    if not (name[:1].isupper() and len(name) < 60 and _NAME.fullmatch(name)):
        return False
    return not mentions_need(name)


def holds_needs(column: Column) -> bool:
    """Most of its values are needs or ways to say none, so the rest are answers too."""
    if TOPIC.search(column.words) or not any(map(states_need, column.values)):
        return False
    if holds_people(column):
        return False
    dishes = any(is_meat(word) for value in column.values for word in value.split()[-1:])
    return not dishes and column.share(lambda v: states_need(v) or not has_needs(v)) >= 0.6


def speaks_of_others(column: Column) -> bool:
    return any(map(_OTHERS.fullmatch, column.words.split())) or "with you" in column.words


def names_companions(column: Column) -> bool:
    """As "Daughter" and "Who else is coming?" do."""
    bare = re.fullmatch(r"others?|extras?|more|additional|.* of", column.words)
    asked = speaks_of_others(column) and _only(topic(column.words), _OTHERS, _PEOPLE, _COMING)
    return asked and not bare and holds_people(column)


def names_oneself(column: Column) -> bool:
    """As "Tell us who you are" does."""
    asked = column.words.startswith("who ") or _only(topic(column.words), _PEOPLE, _COMING)
    return asked and holds_people(column)


def settle(layout: Layout) -> None:
    """Gives each unused column the use that the list still lacks, or the reason why not."""
    for column in layout.having(UNUSED):
        if column.chosen or not (column.header and column.values):
            continue
        if role_of(column.words) is None and not column.why_unused:
            column.role, column.why_unused = _use(column, layout)


def doubtful_needs(layout: Layout) -> Iterator[str]:
    """Notes on the columns whose needs may not be needs, or not the guest's."""
    columns = [c for c in layout.having("diet", "allergies", "notes") if not c.chosen]
    unasked = layout.having("plus-one name", "extra guests") and not layout.having("plus-one needs")
    for k, column in enumerate(columns):
        explains = asks_for_details(column) and column.share(states_need) >= 0.5
        if explains or not (column.header and column.values):
            continue
        again = any(before.role == column.role != "notes" for before in columns[:k])
        if again and unasked:
            yield (
                f"“{column.title}” was read as the named guest's needs. If they are a "
                "companion's, set that column to “plus-one needs”."
            )
        elif role_of(column.words) is None:
            yield (
                f"Needs were read from “{column.title}”. If it is not about what the guest eats, "
                f"set that column to “{UNUSED}”."
            )


def _use(column: Column, layout: Layout) -> tuple[str, str]:
    about = topic(column.words)
    if _holds_heads(column, layout) and not layout.having(*HEADS, "guests"):
        about = [word for word in about if word != "table" or "size" not in about]
        people = any(_PEOPLE.fullmatch(word) or _OTHERS.fullmatch(word) for word in about)
        asked = people or "your" in column.words or "many" in about
        plainly = asked and _only(about, _PEOPLE, _OTHERS, _HOW_MANY, _COMING)
        if (plainly and _is_no_label(column)) or column.words.endswith((" guests", " people")):
            return "guests", ""
        return UNUSED, "it is not clear that its numbers are heads (“count” or “extra guests”)"
    if _holds_replies(column):
        if speaks_of_others(column) and _only(about, _OTHERS, _PEOPLE, _COMING):
            return UNUSED, "it is not clear that a yes brings one more (“extra guests”)"
        if layout.having("attending", "attends a meal", "meals attended"):
            return UNUSED, ""
        if _asks_who_comes(column, about) and not _decliners_have_needs(column, layout):
            return "attending", ""
        return UNUSED, "it is not clear that a no there means not coming (“attending”)"
    if holds_people(column) and layout.having(*NAMES):
        return UNUSED, "it is not clear that it names people who are coming (“plus-one name”)"
    return UNUSED, ""


def _only(words: list[str], *kinds: re.Pattern[str]) -> bool:
    return all(any(kind.fullmatch(word) for kind in kinds) for word in words)


def _holds_heads(column: Column, layout: Layout) -> bool:
    small = column.share(lambda v: v.isdecimal() and len(v) < 3 and int(v) <= LARGEST_PARTY)
    return small > 0.8 and not objection(column, "count", layout)


def _is_no_label(column: Column) -> bool:
    """Under "Seat" or "Your group number", a 3 says which, and not how many."""
    words = column.words
    several = re.search(r"s\b|people|many|size|big|large|count|total|all|number (of|in)", words)
    return bool(several)


def _holds_replies(column: Column) -> bool:
    worded = column.share(lambda value: not value.isdecimal() and marks.reply(value))
    return worded > 0.8


def _asks_who_comes(column: Column, about: list[str]) -> bool:
    asked = any(map(_COMING.fullmatch, about)) or "there" in column.words
    own = [word for word in about if word not in ("seat", "place", "space", "spot", "party")]
    return asked and bool(_OF_THE_GUEST.search(column.words)) and _only(own, _COMING)


def _decliners_have_needs(column: Column, layout: Layout) -> bool:
    """Someone who is not coming seldom says what they eat."""
    refusals = {value for value in column.values if marks.reply(value) == "no"}
    needs = [other.index for other in layout.having(*SAID)]
    said = [
        any(mentions_need(cells[k]) for k in needs)
        for _, cells in layout.body
        if cells[column.index] in refusals
    ]
    return sum(said) > len(said) / 5
