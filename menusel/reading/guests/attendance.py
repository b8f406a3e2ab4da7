"""Whether a guest is coming, and to which meals."""

import re

from menusel.planning.model.event import Attendance, Reply
from menusel.reading import marks
from menusel.reading.formats.grid import Cells
from menusel.reading.guests.ledger import Ledger
from menusel.reading.guests.person_columns import PersonColumns
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import Column, plain

_AROUND_THE_MEAL = re.compile(
    r"^\W*((will|would|are|can|do) you( like to| plan to| be able to| be)? )?"
    r"((attend(ing|ance)?|join(ing)?( us)?|com(e|ing)|stay(ing)?|need|want|rsvp)\b\W*)?"
    r"((for|at|to|on) )?(the |our )?"
    r"|[\s:(–—-]*\b(rsvp( status)?|attend(ing|ance)|status|response|reply|only|y(es)?/no?)\b\W*$"
    r"|[\s?:]+$",
    re.I,
)
_EVERY_MEAL = re.compile(r"(all|both|every)( \w+){0,3}")
_MOST_MEALS = 30

Coming = tuple[Attendance, tuple[Reply, ...]]


def names_a_meal(words: str) -> bool:
    """Whether a header names a meal or a day, as one over replies would."""
    if WORDING["not_a_reply"].found_in(words):
        return False
    if WORDING["meal"].found_in(words) or words in ("meal", "meal rsvp"):
        return True
    return WORDING["day"].is_all_of(meal_name(words))


def is_side_event(words: str) -> bool:
    return WORDING["side_meal"].found_in(WORDING["main_meal"].removed_from(words))


def meal_name(header: str) -> str:
    """The meal in "Will you join us for Friday dinner?" or "Meals [Friday dinner]"."""
    option = re.search(r"\[(.+)\]\W*$|[?:/] *(\w.*)$", header)
    if option and (WORDING["meal"].found_in(option[0]) or WORDING["day"].found_in(option[0])):
        before = plain(header[: option.start()])
        header = header if WORDING["day"].found_in(before) else option[1] or option[2]
    name = _AROUND_THE_MEAL.sub("", header.replace("_", " ")) or header
    return name[:1].upper() + name[1:]


def lists_meals(column: Column) -> bool:
    if not column.values or len(column.values) > 2000 or WORDING["meal"].found_in(column.words):
        return False
    days = WORDING["which_meals"].found_in(column.words)

    def is_meal(name: str) -> bool:
        named = WORDING["meal"].found_in(name) or (days and WORDING["day"].found_in(name))
        return WORDING["no_meal"].is_all_of(name) or (named and len(name.split()) <= 5)

    listing = column.share(lambda value: any(map(is_meal, _meals_in(value))) or _says_all(value))
    if listing < 0.6 or WORDING["choice"].found_in(column.words):
        return False
    meals = _meals_seen(column)
    several = days or any(len(_meals_in(value)) > 1 for value in column.values)
    return several and any(map(is_meal, meals.values())) and 1 < len(meals) <= _MOST_MEALS


def _says_all(text: str) -> bool:
    return bool(_EVERY_MEAL.fullmatch(plain(text)))


def _meals_in(text: str) -> list[str]:
    if _says_all(text) or marks.is_mark(text):
        return []
    parts = map(str.strip, re.split(r"[,;|\n+]| and | & | / ", text))
    return [meal_name(part) for part in parts if part and marks.reply(part) in (None, "yes")]


def _meals_seen(column: Column) -> dict[str, str]:
    seen: dict[str, str] = {}
    for value in column.values:
        for meal in _meals_in(value):
            seen.setdefault(plain(meal), meal)
    return seen


def only_ticks(column: Column) -> bool:
    """Where acceptances are ticked off, a blank is not one."""
    return column.share(lambda value: marks.is_tick(value) or marks.is_cross(value)) == 1


class ReplyReader:
    def __init__(self, seat: PersonColumns, ledger: Ledger) -> None:
        self._seat, self._ledger = seat, ledger
        self._general, self._cancelling = seat.having("attending"), seat.having("cancelled")
        self._ticks_only = any(map(only_ticks, self._general))
        self._meals = [(c, meal_name(c.title)) for c in seat.having("attends a meal")]
        self._lists = [
            (
                c,
                {
                    key: meal
                    for key, meal in _meals_seen(c).items()
                    if not WORDING["no_meal"].is_all_of(key)
                },
            )
            for c in seat.having("meals attended")
        ]
        replies = seat.having("attending", "attends a meal")
        # A cross is a tick, unless the column has ticks too.
        self._crossed_out = {c.index for c in replies if any(map(marks.is_yes, c.values))}
        refusing = {c.index for c in replies if any(marks.reply(v) == "no" for v in c.values)}
        self._blank: Attendance = (
            "undecided" if refusing & {c.index for c, _ in self._meals} else "no"
        )

    def read(self, number: int, cells: Cells, by_heading: Attendance | None) -> Coming:
        replies = self._replies(number, cells) if self._meals or self._lists else ()
        if self._cancelling and self._is_cancelled(cells):
            return "no", replies
        ticket = self._seat.cell(cells, "ticket")
        if WORDING["remote"].found_in(ticket) and not WORDING["in_person"].found_in(ticket):
            self._ledger.remark(number, "a ticket to watch online counts as not coming.")
            return "no", replies
        for column in self._general:
            if cells[column.index]:
                return self._reply(number, column, cells), replies
        if replies and not by_heading:
            said = {reply.attending for reply in replies}
            return "yes" if "yes" in said else "undecided" if "undecided" in said else "no", replies
        if self._ticks_only:
            return "undecided", replies
        if self._general and not by_heading:
            self._ledger.remark(number, "the reply is blank, and counts as attending.")
        return by_heading or "yes", replies

    def _is_cancelled(self, cells: Cells) -> bool:
        for column in self._cancelling:
            text, words = cells[column.index], column.words
            if re.search("rsvp|^attending$|^attendee status$", words):
                cancelled = marks.reply(text) == "no"
            else:
                ticked = marks.is_marked(text) and ("status" not in words or "void" in words)
                declined = "declin" in text.lower() and not WORDING["money"].found_in(words)
                undone = WORDING["withdrawn"].found_in(WORDING["not_withdrawn"].removed_from(text))
                cancelled = ticked or declined or undone
            if cancelled:
                return True
        return False

    def _reply(self, number: int, column: Column, cells: Cells) -> Attendance:
        text = cells[column.index]
        if WORDING["unpaid"].is_all_of(text):
            return "yes"
        if answer := marks.reply(text):
            return answer
        if marks.is_cross(text):
            return "no" if column.index in self._crossed_out else "yes"
        if column.role == "attends a meal" and marks.is_mark(text):
            return "yes" if marks.is_yes(text) else "no"
        if marks.is_yes(text) or WORDING["foreign_yes"].is_all_of(text):
            return "yes"
        if WORDING["foreign_no"].is_all_of(text):
            return "no"
        remark = "the reply is unclear, and counts as undecided. Change it to yes or no."
        self._ledger.remark(number, remark)
        return "undecided"

    def _replies(self, number: int, cells: Cells) -> tuple[Reply, ...]:
        replies = []
        for column, meal in self._meals:
            if cells[column.index]:
                replies.append(Reply(meal, self._reply(number, column, cells)))
                continue
            replies.append(Reply(meal, self._blank))
            if self._blank == "undecided":
                self._ledger.remark(number, "a blank reply to a meal counts as undecided.")
        for column, seen in self._lists:
            text = cells[column.index]
            listed = seen if _says_all(text) else set(map(plain, _meals_in(text)))
            unsure = not text or marks.reply(text) == "undecided"
            others: Attendance = "undecided" if unsure and not listed else "no"
            replies += (
                Reply(meal, "yes" if key in listed else others) for key, meal in seen.items()
            )
            if others == "undecided":
                self._ledger.remark(number, "no meal is named, which counts as undecided.")
        return tuple(replies)
