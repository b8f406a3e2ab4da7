"""Settling the uses that depend on a guest list's other columns."""

from itertools import pairwise
from statistics import mean

from menusel.diet.answers.text_checks import is_one_food
from menusel.language.word_lists import WORDS
from menusel.planning.model.event import Guest
from menusel.reading import marks
from menusel.reading.guests import column_values as values
from menusel.reading.guests.attendance import is_side_event, only_ticks
from menusel.reading.guests.column_titles import asks_for_details, role_of
from menusel.reading.guests.mentions import has_needs, is_meat, mentions_need, names_food
from menusel.reading.guests.person_columns import PersonColumns, asks_everyone
from menusel.reading.guests.questions import QUESTIONS, ask
from menusel.reading.guests.side_by_side import own_seats
from menusel.reading.guests.uses import NAMES, REPLIES, SAID
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import UNUSED, Column, Layout, plain
from menusel.reading.preview import Preview, cell_of

_FEWEST_REPLIES, _RARE = 0.25, 0.4
_LONGEST_MEAL_NAME = 3
_WHOSE = {
    "diet": "whose",
    "notes": "whose",
    "allergies": "whose_allergies",
    "meal choice": "whose_choice",
}


def settle(layout: Layout, preview: Preview[Guest]) -> None:
    _settle_references(layout)
    for seat in own_seats(layout):
        _ask_of_other_names(layout, seat)
        _settle_day_and_evening(seat)
        _settle_attendance(seat, preview)
        _ask_of_stray_replies(layout, seat)
        _settle_counts(layout, seat)
        _ask_whose_needs(layout, seat)
    _settle_ticks(layout, preview)


def _guessed(columns: list[Column]) -> list[Column]:
    return [column for column in columns if not column.chosen]


def _is_other_event(column: Column) -> bool:
    return WORDING["other_event"].found_in(column.words)


def settle_names(layout: Layout) -> None:
    numbers = [c for c in _guessed(layout.having("name")) if c.share(str.isdecimal) > 0.8]
    if any(column.values and column not in numbers for column in layout.having(*NAMES)):
        for column in numbers:
            column.use("reference")
    for column in _guessed(layout.having("name"))[:1]:
        first, last = layout.having("first name"), layout.having("last name")
        if last and not first:
            column.use("first name")
        elif first and not last and column.share(lambda value: " " not in value) > 0.5:
            column.use("last name")
    if not any(column.values or column.chosen for column in layout.having(*NAMES)):
        for column in list(filter(_may_be_names, _guessed(layout.columns)))[:1]:
            column.use("name")
    # Where "Diet" comes again after another column of names, that is a list of its own.
    pairs = list(pairwise(layout.columns))
    asked = {after.words for name, after in pairs if name.role == "name" and after.role in SAID}
    for column, after in pairs:
        unknown = column.role == UNUSED and not column.chosen and role_of(column.words) is None
        if unknown and after.words in asked and column.share(str.istitle) > 0.8:
            column.use("name")


def _may_be_names(column: Column) -> bool:
    wordy = column.share(lambda value: not any(c.isdecimal() or c == "@" for c in value)) > 0.8
    if not wordy or len(column.values) <= column.values.total() / 2:
        return False
    if column.role != UNUSED:
        return column.role == "plus-one name" and role_of(column.words) == "guests"
    placed = column.index == 0 or "name" in column.words or "who" in column.words.split()
    return placed or (column.share(mentions_need) > 0.3 and not values.holds_needs(column))


def _ask_of_other_names(layout: Layout, seat: PersonColumns) -> None:
    """A guest has one name, so another in the same row may be another person."""
    for column in _guessed(seat.having("name")) if len(seat.having(*NAMES)) > 1 else ():
        pairs = ((plain(c[column.index]), plain(seat.name(c))) for _, c in layout.body[:200])
        if any(text and set(text.split()).isdisjoint(name.split()) for text, name in pairs):
            ask(column, "people", meanwhile=UNUSED)


def _settle_references(layout: Layout) -> None:
    """Keeps one reference that tells people apart, and by choice a ticket's or a guest's own."""
    names = [column.index for column in layout.having(*NAMES)]

    def identifies(column: Column) -> bool:
        rows = (cells for _, cells in layout.body if cells[column.index])
        pairs = {tuple(cells[k].casefold() for k in (column.index, *names)) for cells in rows}
        return 0 < len(pairs) <= len(column.values) * 1.1

    found = layout.having("reference")
    found.sort(key=lambda c: (not c.chosen, not WORDING["own_number"].found_in(c.words)))
    best = next((column for column in found if column.chosen or identifies(column)), None)
    for column in _guessed(found):
        if column is not best:
            column.use(UNUSED)


def _settle_day_and_evening(seat: PersonColumns) -> None:
    """Beside replies to the evening, those to the day are for a meal of their own."""
    replies = seat.having("attending", "attends a meal")
    evening = [column for column in replies if WORDS["evening"].found_in(column.words)]
    others = (c for c in replies if c not in evening and not _is_other_event(c))
    day = [column for column in others if WORDS["daytime"].found_in(column.words)]
    if len(day) == len(evening) == 1 and not any(column.chosen for column in replies):
        for column in day + evening:
            column.use("attends a meal")


def _settle_attendance(seat: PersonColumns, preview: Preview[Guest]) -> None:
    """The reply to the only meal is the reply. Another status can still cancel a row."""
    meals, replies = seat.having("attends a meal"), seat.having("attending")
    if len(meals) == 1 and not meals[0].chosen and not any(c.chosen for c in replies):
        asked = role_of(meals[0].words) or values.holds_worded_replies(meals[0])
        if all(map(_is_other_event, replies)) or (asked and not is_side_event(meals[0].words)):
            meals[0].use("attending")
            if not asked and len(meals[0].words.split()) > _LONGEST_MEAL_NAME:
                ask(meals[0], "reply", meanwhile="attending")
            replies = [meals[0], *replies]
    for column in _guessed(replies) if seat.having("attends a meal", "meals attended") else ():
        if _is_other_event(column):
            column.use("cancelled" if "status" in column.words else UNUSED)
    if replies := [column for column in replies if column.role == "attending"]:
        _keep_best_reply(replies, meals)
    for column in filter(values.holds_payments, _guessed(seat.having("cancelled"))):
        preview.notes.append(
            f"“{column.title}” is about payment, so only a refund or a cancellation there leaves "
            "a guest out."
        )


def _keep_best_reply(replies: list[Column], meals: list[Column]) -> None:
    def rank(column: Column) -> tuple[bool, ...]:
        meal = column in meals
        own = meal or not _is_other_event(column)
        return column.chosen, bool(column.values), own, meal, "rsvp" in column.words

    best = max(replies, key=rank)
    for column in _guessed(replies):
        if column is best:
            if _is_other_event(column) and "status" not in column.words and column not in meals:
                ask(column, "reply", meanwhile="attending")
        elif "status" in column.words or column.words in ("rsvp", "attending"):
            column.use("cancelled")
        elif rank(column) == rank(best):
            ask(column, "reply", meanwhile=UNUSED)
        else:
            column.use(UNUSED)
            column.why_unused = f"“{best.title}” gives the reply"


def _ask_of_stray_replies(layout: Layout, seat: PersonColumns) -> None:
    """Where a blank would mean not coming, a few filled cells must not send the rest away."""
    replies = seat.having(*REPLIES)
    replied = sum(bool(cell_of(cells, replies)) for _, cells in layout.body)
    if replied > _FEWEST_REPLIES * len(layout.body):
        return
    for column in replies:
        if column.role == "attending" and only_ticks(column):
            ask(column, "reply", meanwhile=UNUSED)
        elif column.role in ("attends a meal", "meals attended") and replied:
            ask(column, "meal" if column.role == "attends a meal" else "meals", meanwhile=UNUSED)


def _settle_counts(layout: Layout, seat: PersonColumns) -> None:
    """A count of "guests" may or may not take in the host. A 0 from one who is coming tells."""
    replies, named = seat.having("attending"), seat.having(*NAMES, "email")
    for column in seat.having("guests"):
        rows = (c for _, c in layout.body if marks.reply(cell_of(c, replies) or "yes") == "yes")
        found = {cells[column.index] for cells in rows}
        if named and _counts_other_things(column):
            ask(column, "heads", meanwhile=UNUSED)
        elif named and ("0" in found or any(value.startswith("+") for value in found)):
            column.use("extra guests")
        elif named and not WORDING["whole_party"].found_in(column.words):
            # A 1 would say no more than a blank, if it were the size of a party.
            others = WORDING["others"].found_in(column.words) or {"", "1"} <= found
            ask(column, "heads", meanwhile="extra guests" if others else "count")
        else:
            column.use("count")
    for column in filter(values.is_loose_count, seat.having("count")) if named else ():
        ask(column, "heads", meanwhile="count" if _may_be_heads(column, layout) else UNUSED)
    # The number who are coming outweighs the size of the party, and the adults outweigh both.
    counts = seat.having("count")
    counts.sort(
        key=lambda c: (not c.chosen, not WORDING["coming"].found_in(c.words), bool(c.question))
    )
    outweighing = seat.having("adults") or counts[:1]
    for column in _guessed(counts):
        if column not in outweighing:
            column.use(UNUSED)
            column.why_unused = f"“{outweighing[0].title}” gives the heads"
    for role in ("adults", "children"):
        for column in seat.having(role)[1:]:
            ask(column, "more_heads", meanwhile=role)


def _counts_other_things(column: Column) -> bool:
    """Whether it is like "Number of raffle tickets"."""
    noun = WORDING["counting"].removed_from(column.words).partition(" ")[0]
    known = WORDING["of_people"].found_in(noun) or WORDING["person_anywhere"].found_in(column.words)
    return WORDING["how_many"].found_in(column.words) and bool(noun) and not known


def _may_be_heads(total: Column, layout: Layout) -> bool:
    """Whether a loose count such as "Total" has nothing about it to suggest money or sizes."""
    if WORDING["counting"].removed_from(WORDING["loose_count"].removed_from(total.words)):
        return False
    if total.words == "size":
        return any(value in total.values for value in "1234")
    figures = (
        c for c in layout.having(UNUSED) if c.index and c.share(lambda v: v[-1].isdecimal()) > 0.5
    )
    sums = [c for c in figures if role_of(c.words) is None or WORDING["money"].found_in(c.words)]
    return "total" not in total.words or not sums


def _ask_whose_needs(layout: Layout, seat: PersonColumns) -> None:
    """A column of needs may be for the companions, if they have none of their own."""
    companions = layout.having("plus-one name", "extra guests")
    if not companions or layout.having("plus-one needs"):
        return
    for column in seat.having(*_WHOSE):
        if not column.question and _may_be_theirs(column, companions, layout):
            ask(column, _WHOSE[column.role], meanwhile=column.role)
    for role in ("diet", "allergies"):
        for column in seat.having(role)[1:]:
            if not (asks_for_details(column) or column.question):
                ask(column, _WHOSE[role], meanwhile=role)


def _may_be_theirs(column: Column, companions: list[Column], layout: Layout) -> bool:
    """Whether it follows the companions, and its header or its filled rows point to them."""
    if column.index < companions[0].index or WORDING["oneself"].found_in(column.words):
        return False
    if asks_everyone(column) or not any(map(names_food, column.values)):
        return False
    strange = {
        w
        for w in WORDING["plain_title"].removed_from(column.words).split()
        if role_of(w) not in _WHOSE
    }
    echoes = any(strange.intersection(other.words.split()) for other in companions)
    if echoes or WORDING["theirs"].found_in(column.words):
        return True
    rows = (cells for _, cells in layout.body if cells[column.index])
    return bool(strange) and not any(marks.is_no(cell_of(cells, companions)) for cells in rows)


def _settle_ticks(layout: Layout, preview: Preview[Guest]) -> None:
    ticks = _guessed(layout.having("tick for a need"))
    foods = [column for column in layout.columns if column.question is QUESTIONS["tick"]]
    others = [c for c in _guessed(layout.having(UNUSED, "diet")) if _counts_plain_meals(c)]
    of_groups = layout.having("count", "adults") or not any(
        role_of(column.words) in NAMES for column in layout.columns
    )
    counted = any(map(values.holds_counts, ticks + foods + others))
    if (ticks or foods) and counted and (of_groups or others):
        for column in ticks + foods + others:
            if column.share(str.isdecimal) > 0.5 or not column.values:
                column.use("count with a need")
        preview.notes.append(
            "The numbers under each need were read as heads, each of them a different person. "
            "Give anyone with two needs a row of their own."
        )
        return
    # Under bare allergens a yes is a need, if yeses are rare or stand beside those under "Vegan".
    allergens = all(is_one_food(c.words) and not is_meat(c.words) for c in foods)
    yeses = [column.share(marks.is_marked) for column in foods]
    if foods and allergens and (ticks or (len(foods) > 1 and mean(yeses) < _RARE)):
        for column in foods:
            ask(column, "tick", meanwhile="tick for a need")
    for column in filter(values.holds_counts, ticks + foods):
        ask(column, "need_numbers", meanwhile="tick for a need")


def _counts_plain_meals(column: Column) -> bool:
    """Whether it counts those with no needs, as under "Standard" or "No restrictions"."""
    named = column.words in ("everyone else", "others") or not has_needs(column.words or "?")
    return named and column.words not in ("no", "#") and column.share(str.isdecimal) > 0.8
