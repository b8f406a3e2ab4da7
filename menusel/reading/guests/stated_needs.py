"""Everything that a row of a guest list says about what one person eats."""

import re
from collections.abc import Iterable
from functools import lru_cache

from menusel.diet.answers.needs import Needs
from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.text_checks import is_one_food, looks_dietary, needs_in_choice
from menusel.diet.vocabulary.terms import FOODS, MEATS
from menusel.reading import marks
from menusel.reading.formats.grid import Cells
from menusel.reading.guests.column_titles import asks_for_details, foods_in, need_in_header, role_of
from menusel.reading.guests.mentions import (
    has_needs,
    is_dish,
    is_foreign,
    is_meat,
    may_be_need,
    mentions_need,
    states_need,
)
from menusel.reading.guests.person_columns import PersonColumns
from menusel.reading.guests.uses import NEEDS, TO_REVIEW
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import Column, plain

_POINTS_ON = (
    rf"( ?\({WORDING['instruction'].pattern}[^()]*\)|(\W+{WORDING['pointer'].pattern})*\)?)"
    r"[\s:.…]*(?=$|[,;])"
)
_OTHER = re.compile(rf"(^|[,;] *){WORDING['other_need'].pattern}{_POINTS_ON}", re.I)
_AN_ALLERGY = re.compile(rf"(^|[,;] *){WORDING['some_allergy'].pattern}{_POINTS_ON}", re.I)
_FLAG = re.compile(r"yes\W*(i do|(please )?(specify|see|describe|give|list)[\w ]*\W*)?", re.I)
_REPLY_FIRST = re.compile(r"^(yes|attending|accept\w*|coming|\d+)\b[\s,:;(–—-]*(but |and )?", re.I)
_COURSES = ("Starter", "Main", "Dessert")

Words = tuple[str, bool]
"""Something said, and whether it stands under allergies."""


class WordReader:
    def __init__(self, seat: PersonColumns) -> None:
        columns = seat.having(*NEEDS, "adult or child", "ticket", "attending", "attends a meal")
        # Each value is read once, however many guests gave it.
        self._readings: list[tuple[Column, dict[str, Words]]] = [(c, {}) for c in columns]
        self._blanks = {column.index: "None" for column in columns if _marks_only_eaters(column)}
        self._free_text = seat.having("diet", "allergies", "notes")
        self._choices = [(c, _course(c)) for c in seat.having("meal choice")]

    def read(self, cells: Cells) -> list[Words]:
        said = []
        for column, known in self._readings:
            if text := cells[column.index] or self._blanks.get(column.index):
                if (words := known.get(text)) is None:
                    words = known[text] = _said_in(column, text)
                if words[0]:
                    said.append((column, words))
        if len(said) < 2:
            return [words for _, words in said]
        details = [(c, w) for c, w in said if _without_pointer(w[0]) == w[0] and has_needs(w[0])]
        return [(self._unless_explained(c, text, details), allergy) for c, (text, allergy) in said]

    def choices(self, cells: Cells) -> tuple[str, ...]:
        chosen = (
            (course, _choice(column, cells[column.index])) for column, course in self._choices
        )
        return tuple(course + text for course, text in chosen if text)

    def _unless_explained(
        self, column: Column, text: str, details: list[tuple[Column, Words]]
    ) -> str:
        """A "Yes" or an "Other" only points to the details, if another cell gives them."""
        if (rest := _without_pointer(text)) == text:
            return text
        flag = not _OTHER.search(text)
        for other, (words, allergy) in details:
            follows = asks_for_details(other) and other.index > column.index
            if _AN_ALLERGY.search(text):
                explains = allergy or bool(read_answer(words).needs.allergies)
            elif flag and column.role == "allergies":
                beside = follows and other.index == column.index + 1
                explains = beside or allergy or bool(read_answer(words).needs.allergies)
            else:
                explains = flag or other in self._free_text
            if explains:
                return rest
        return text


def merged(said: Iterable[Words]) -> tuple[str, str]:
    """As a guest's diet and allergies."""
    diet, allergies = dict[str, None](), dict[str, None]()
    for words, allergy in said:
        if words:
            (allergies if allergy else diet)[words] = None
    return "; ".join(diet), "; ".join(allergies)


@lru_cache(50_000)
def _without_pointer(text: str) -> str:
    if marks.is_yes(text) or marks.is_cross(text) or _FLAG.fullmatch(text):
        return ""
    rest = _AN_ALLERGY.sub("", _OTHER.sub("", text))
    return text if rest == text else rest.strip(" ,;")


def _marks_only_eaters(column: Column) -> bool:
    """Whether a blank means that its foods are not eaten, since only the eaten are written down."""
    if column.role == "eats it" and column.values and foods_in(column.header):
        return all(map(marks.is_marked, column.values))
    return column.role == "foods eaten"


def _choice(column: Column, text: str) -> str:
    """The dish in a cell, or in the header over a tick."""
    if marks.is_marked(text) and foods_in(column.header):
        return need_in_header(column.header).capitalize()
    return "" if marks.is_mark(text) else text


def _course(column: Column) -> str:
    named = (course for course in _COURSES if WORDING[course.lower()].found_in(column.words))
    meal = re.sub(r"(?i) (meal )?(choice|selection|option)$", "", column.header)
    of_meal = re.fullmatch(r"(?i)(\w+ ){1,2}(breakfast|brunch|lunch|dinner|supper)", meal)
    return next((f"{course}: " for course in named), f"{meal}: " if of_meal else "")


def _said_in(column: Column, text: str) -> Words:
    if column.role in ("diet", "allergies"):
        # Beside a "Y", an "N" is no code for nuts.
        if text in ("N", "n") and any(map(marks.is_yes, column.values)):
            return "", False
        unclear = not any(map(str.isalnum, text)) and (
            marks.is_ditto(text) or not marks.is_mark(text.strip("-_./ "))
        )
        words = f"Unclear mark: {text}" if unclear and not has_needs(text) else text
        return words, column.role == "allergies"
    if column.role == "notes":
        return text if _is_noted_need(column, text) else "", False
    if column.role in ("meal choice", "adult or child", "ticket"):
        return _need_in_choice(column, text), False
    if column.role in ("attending", "attends a meal"):
        return _REPLY_FIRST.sub("", text).rstrip(")") if mentions_need(text) else "", False
    if column.role == "foods eaten":
        return _not_eaten(column, text), False
    if column.role in ("eats it", TO_REVIEW):
        # A yes that may be to an allergy is one, until the planner says otherwise.
        allergens = not any(map(is_meat, foods_in(column.header))) and marks.is_mark(text)
        return _refused(column, text), column.role == TO_REVIEW and allergens
    need = need_in_header(column.header) or column.title
    # A food alone at the head of a tick column comes from a list of allergens.
    allergy = WORDING["allergy"].found_in(column.words) or is_one_food(column.words)
    if marks.is_no(text) or plain(text) in ("n a", "na"):
        return "", allergy
    ticked = marks.is_mark(text) or text.isdecimal() or plain(text) == need
    return need if ticked else f"{need}; {text}", allergy


def _refused(column: Column, text: str) -> str:
    """What a cell may rule out: the header's foods, or else its own words, for review."""
    if column.role == "eats it" and marks.is_yes(text):
        return ""
    avoided = "; ".join(f"no {food}" for food in foods_in(column.header))
    if marks.is_mark(text):
        unsure = column.role == "eats it" or has_needs(text)
        return avoided or (f"Answered “{text}” to “{column.title}”" if unsure else "")
    return "; ".join(filter(None, (avoided, text)))


def _not_eaten(column: Column, text: str) -> str:
    """The foods that the header or other guests name, and that this guest does not."""
    needs, understood = read_answer(text)
    if (
        not understood
        or needs.diets
        or (WORDING["ruling_out"].found_in(text) and not marks.is_no(text))
    ):
        return text
    if needs == Needs() and not WORDING["nothing"].starts(text):
        return ""
    lists = (*foods_in(column.header), *(value for value, _ in column.values.most_common(200)))
    offered = frozenset().union(*(read_answer(value).needs.avoids for value in lists))
    if offered & MEATS:
        offered |= MEATS
    return "; ".join(Needs(avoids=offered - needs.avoids).tags)


def _is_noted_need(column: Column, text: str) -> bool:
    """Under a header that is not about notes, prose counts only if it states someone's need.

    Under one that speaks of food, every note counts.
    """
    if not (column.chosen or role_of(column.words) == "notes" or asks_for_details(column)):
        among_needs = is_one_food(text) and column.share(states_need) >= 0.5
        return states_need(text) or is_foreign(text) or among_needs
    return has_needs(text) if WORDING["about_food"].found_in(column.words) else may_be_need(text)


def _need_in_choice(column: Column, text: str) -> str:
    """Under "Food preference" a bare allergen is avoided, unless it could be the dish."""
    if role_of(column.words) == "diet" and not is_dish(text):
        needs, understood = read_answer(text)
        fish = is_one_food(text) and needs.avoids <= FOODS["seafood"].parts
        if not understood or (looks_dietary(text) and not fish):
            return text
    return needs_in_choice(text)
