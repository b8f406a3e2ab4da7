"""What each column of a guest list holds, judged from its header and its values."""

import re
from functools import lru_cache

from menusel.diet.answers import read_answer
from menusel.diet.lexicon import shape, tokens
from menusel.diet.needs import Needs
from menusel.diet.vocabulary import ALLERGENS, MEATS
from menusel.files import marks
from menusel.files.layout import UNUSED, Column, Layout, plain
from menusel.files.preview import Preview
from menusel.files.sheets import Cells
from menusel.planning.event import Guest

ROLES = (
    UNUSED,
    *("name", "first name", "last name"),
    *("diet", "allergies", "tick for a need", "notes", "meal choice", "can eat"),
    *("count", "extra guests", "adults", "children", "adult or child", "portion"),
    *("plus-one name", "plus-one needs", "attending", "cancelled", "table"),
)

ALLERGY = re.compile(r"all?erg|anaphyl|epi ?pen")
CHILD = re.compile(r"\b(child(ren)?|kids?|infants?|toddlers?|juniors?|under \d+s?)\b")
_DIET = re.compile(
    r"\bdiet|\bdiat|restriction|intoleran|\bregime|ernahrung|(food|meal|catering|special) "
    r"(need|requirement|preference|request)|special meal|^(needs?|requirements?|avoids?)$"
    r"|(cant|cannot|dont|not|unable to) eat|to avoid|foods? avoid"
)
_PLUS_ONE = re.compile(
    r"plus (one|1)|\+ ?1|companion|partner|spouse|your guests?\b|guest ?2|second guest"
)
_FOLLOW_UP = re.compile(
    r"^(if (yes|so|other)|other|which)\b|specify|describe|please list|details?$"
)
_NUMBER = re.compile(r"\+?\d+([.,]0+)?( \w+)?")
_MEAL = re.compile(r"reception|dinner|breakfast|lunch|banquet|meal|supper")
_QUESTION_WORDS = re.compile(
    r"\b(are|do|does|you|your|require|needs?|required|diets?|dietary|requirements?|restrictions?"
    r"|preferences?|please|tick|select|check|all that apply|if|any|y n|yes no|is|what|which)\b"
)

# The first that matches decides.
_HEADERS = [
    (role, re.compile(pattern))
    for role, pattern in (
        ("can eat", r"^(can eat|only eats?|allowed dishes|acceptable dishes)$"),
        (
            UNUSED,
            r"\b(e ?mail|phone|mobile|address|timestamp|date|time|id|url|postcode|zip|song)\b",
        ),
        (
            UNUSED,
            r"^(order|ticket|booking|invoice) (#|no|number|ref)|^(#|no|row)$|checked in|check in",
        ),
        (
            UNUSED,
            r"^(party|group|household|family|company|organi[sz]ation|event|user|buyer)( name)?$",
        ),
        (UNUSED, r"^(buyer|purchaser|emergency|contact|ticket|job) .*(name|title)$"),
        ("first name", r"\b(first|given|fore|christian) ?name|^(first|vorname|prenom)$"),
        ("last name", r"\b(last|family|sur|second) ?name|^(last|nachname)$"),
        ("table", r"^(table|seating)( (#|no|number|name|assignment))?$"),
        ("portion", r"^(portions?( size)?|appetite|servings per head)$"),
        (
            "adult or child",
            r"^(age( group| range| category)?|adult( or)? child|is child|(guest|ticket) type)$",
        ),
        ("children", r"^((number|no|#|how many)( of)? )?(child(ren)?|kids?)\b"),
        ("adults", r"^((number|no|#|how many)( of)? )?adults?\b"),
        (
            "extra guests",
            r"additional|extra (guest|people)|^extras?$|excluding|not (including|counting)|bringing",
        ),
        ("count", r"including|party size|group size|in your (party|group)|head ?count|^total\b"),
        ("count", r"^(count|heads|qty|quantity|pax|covers|seats|tickets|people|size|how many)$"),
        (
            "guests",
            r"^(guests|attendees|number|guest count)$|\b(number|no|#|how many)\b.*\b(guest|people|attend|person|coming|seat|ticket)",
        ),
        (
            "attending",
            r"rsvp|attend(ing|ance)?\b|status|\bcoming|joining|\bgoing|^(response|reply|confirmed|accepted)$|make it",
        ),
        (
            "name",
            r"\bnames?\b|^(guest|attendee|invitee|participant|person|who|delegate|nom|nombre)$",
        ),
        ("meal choice", r"\b(meal|entree|main|menu|starter|dessert|course|food)\b"),
        ("notes", r"\b(notes?|comments?|remarks?|anything|message|info|information|requests?)\b"),
    )
]


@lru_cache(5000)
def _by_header(words: str) -> str | None:
    dietary = "allergies" if ALLERGY.search(words) else "diet" if _DIET.search(words) else None
    if _PLUS_ONE.search(words) and not re.search("including|you (or|and) your", words):
        return (
            "plus-one needs" if dietary else "plus-one name" if "name" in words else "extra guests"
        )
    return dietary or next((role for role, pattern in _HEADERS if pattern.search(words)), None)


def recognised(cells: Cells) -> int:
    """Known headers in a row. An answer such as "nut allergy" is not enough to make it a header."""
    roles = {cell: _by_header(plain(cell)) for cell in cells if cell}
    known = [cell for cell, role in roles.items() if role and not re.search(r"\d\d|@", cell)]
    anchors = ("name", "first name", "last name", "diet", "allergies", "count", "can eat", "adults")
    anchored = any(roles[cell] in anchors and not _is_answer(cell) for cell in known)
    lone_title = len(roles) == 1 and len(plain(next(iter(roles))).split()) > 4
    if not anchored or lone_title or any(plain(cell) in ("serves", "feeds") for cell in roles):
        return 0
    return len(known)


def _is_answer(text: str) -> bool:
    return len(text) < 200 and read_answer(text).understood


@lru_cache(1000)
def need_in_header(header: str) -> str:
    """The need that a tick column stands for: "Diet – Vegan" is vegan."""
    tail = re.split(r"[\[:?–—]| - ", header.strip(" ]?:"))[-1]
    return _QUESTION_WORDS.sub(" ", plain(tail)).strip()


@lru_cache(50_000)
def looks_dietary(text: str, *, in_notes: bool = False) -> bool:
    """Outside a notes column a bare food, unless it is an allergen, may be a firm or a surname."""
    letters = shape(tokens(text))
    if re.search(r"[DNasi]|[FHU]f|[nt]e?[FH]|[nt]e" + ("|[FH]" if in_notes else ""), letters):
        return True
    return bool(re.fullmatch("[F,&]+", letters) and read_answer(text).needs.avoids & ALLERGENS)


def assign_roles(layout: Layout, preview: Preview[Guest]) -> None:
    previous = None
    for column in layout.columns:
        if not column.chosen:
            column.role = _role(column, previous) if layout.header else _headless(column, layout)
        previous = column
    if not layout.header:
        preview.notes.append("No header row was found, so the columns were told by their values.")
    _settle_names(layout)
    _settle_attendance(layout, preview)
    _settle_counts(layout, preview)
    _doubt_meal_ticks(layout, preview)
    if not layout.having("diet", "allergies", "tick for a need", "notes", "meal choice", "can eat"):
        preview.notes.append("No column of dietary needs was found, so nobody has any.")


def _role(column: Column, previous: Column | None) -> str:
    role = _by_header(column.words)
    if role in (None, "diet", "allergies", "meal choice", "notes") and _is_tick_column(
        column, role
    ):
        return "tick for a need"
    if previous and previous.role in ("diet", "allergies") and asks_for_details(column):
        return "allergies" if role == "allergies" else previous.role
    if role and _values_fit(column, role):
        return role
    if column.values and column.share(_is_plain_reply) > 0.8:
        return "attending"
    return "notes" if any(map(looks_dietary, column.values)) else UNUSED


def asks_for_details(column: Column) -> bool:
    about_needs = _by_header(column.words) in (None, "notes", "diet", "allergies")
    return about_needs and (not column.header or bool(_FOLLOW_UP.search(column.words)))


def _is_tick_column(column: Column, role: str | None) -> bool:
    need = need_in_header(column.header)
    if not need or (
        column.values and column.share(lambda v: marks.is_mark(v) or plain(v) == need) <= 0.5
    ):
        return False
    reading = read_answer(need)
    listed_under_diet = (
        role in ("diet", "allergies") and not _by_header(need) and bool(column.values)
    )
    return reading.needs != Needs() or (listed_under_diet and shape(tokens(need)) in ("U", "UU"))


def _values_fit(column: Column, role: str) -> bool:
    if not column.values:
        return True
    if role == "attending":
        return column.share(marks.reply) >= 0.5
    if role == "guests":
        return True
    if role == "adult or child":
        return (
            column.share(
                lambda v: (
                    CHILD.search(plain(v)) or "adult" in plain(v) or marks.is_mark(v) or v.isdigit()
                )
            )
            > 0
        )
    if role == "extra guests" and not _PLUS_ONE.search(column.words):
        return column.share(lambda v: _NUMBER.fullmatch(v) or marks.is_mark(v)) >= 0.5
    return True


def _is_plain_reply(text: str) -> bool:
    """A reply that marks a column as the RSVP even under the event's own name."""
    return (
        bool(marks.reply(text))
        and not marks.is_mark(text)
        and not text.isdigit()
        and (not looks_dietary(text) and not read_answer(text).understood)
    )


def _headless(column: Column, layout: Layout) -> str:
    if column.share(_NUMBER.fullmatch) > 0.8:
        return UNUSED if layout.having("count") or not column.index else "count"
    if column.share(lambda value: "@" in value) > 0.5:
        return UNUSED
    if any(map(looks_dietary, column.values)) and (
        layout.having("name") or column.share(looks_dietary) > 0.5
    ):
        return "diet"
    if not layout.having("name"):
        return "name"
    return "attending" if column.share(_is_plain_reply) > 0.8 else "diet"


def _settle_names(layout: Layout) -> None:
    for column in layout.having("guests"):
        if column.share(lambda value: _NUMBER.fullmatch(value)) < 0.5 and column.values:
            column.role = UNUSED if layout.having("name", "first name") else "name"
    whole_names = [column for column in layout.having("name") if not column.chosen]
    if layout.having("last name") and not layout.having("first name") and whole_names:
        whole_names.pop(0).role = "first name"
    if not layout.having("name", "first name", "last name"):
        for column in layout.having(UNUSED):
            if (
                not column.chosen
                and column.values
                and (column.index == 0 or "name" in column.words)
            ):
                if column.share(lambda value: re.fullmatch(r"[^\d@]+", value)) > 0.8:
                    column.role = "name"
                    return


def _settle_attendance(layout: Layout, preview: Preview[Guest]) -> None:
    """With several replies, the one to the meal counts. Another status can still cancel a row."""
    replies = layout.having("attending")
    if len(replies) < 2:
        return

    def rank(column: Column) -> tuple[bool, ...]:
        words = column.words
        other_event = re.search("rehearsal|welcome|brunch|ceremony|payment|order|ticket", words)
        return column.chosen, not other_event, bool(_MEAL.search(words)), "rsvp" in words

    best = max(replies, key=rank)
    for column in replies:
        if column is not best and not column.chosen:
            column.role = (
                "cancelled" if "status" in column.words and "rsvp" not in column.words else UNUSED
            )
    if not best.chosen:
        preview.notes.append(
            f"Several columns hold replies, and “{best.title}” was used. If another is for this "
            "meal, set that column to “attending”."
        )


def _settle_counts(layout: Layout, preview: Preview[Guest]) -> None:
    """ "Guests" may count the whole party or the others in it. A 0 from one who is coming tells."""
    replies = layout.having("attending")
    for column in layout.having("guests"):
        coming = (
            c for _, c in layout.body if not replies or marks.reply(c[replies[0].index]) == "yes"
        )
        values = {cells[column.index] for cells in coming}
        extra = "0" in values or any(value.startswith("+") for value in values)
        column.role = "extra guests" if extra else "count"
        taken, other = (
            ("others besides", "count") if extra else ("the whole party with", "extra guests")
        )
        preview.notes.append(
            f"“{column.title}” was read as {taken} the named guest. If it is not, set that column "
            f"to “{other}”."
        )
    if layout.having("adults"):
        for column in layout.having("count"):
            column.role = column.role if column.chosen else UNUSED


def _doubt_meal_ticks(layout: Layout, preview: Preview[Guest]) -> None:
    for column in layout.having("tick for a need"):
        need = need_in_header(column.header)
        bare_meat = shape(tokens(column.words)) == "F" and read_answer(need).needs.avoids & MEATS
        chosen_meal = _by_header(column.words) == "meal choice" and shape(tokens(need)) == "F"
        if not column.chosen and (bare_meat or chosen_meal):
            preview.doubts.append(
                f"A tick under “{column.title}” may mean that a guest wants it or avoids it. Set "
                f"that column to “tick for a need” if they avoid it, or else to “{UNUSED}”."
            )
