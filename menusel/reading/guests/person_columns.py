"""Whom each column is about, where a row holds several people."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

from menusel.reading import marks
from menusel.reading.formats.grid import Cells
from menusel.reading.guests.column_titles import names_a_need, role_of, spaced
from menusel.reading.guests.column_values import holds_needs, holds_people, holds_words
from menusel.reading.guests.mentions import mentions_need
from menusel.reading.guests.uses import COMPANIONS, NAMES, NEEDS, ROLES
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import UNUSED, Column, Layout
from menusel.reading.preview import cell_of

PLUS_ONE = "plus one"
_COMPANION = re.compile(rf"(?<!\w){WORDING['companion'].pattern}\b")
_PERSON = rf"{WORDING['numbered'].pattern}|(?:seat|ticket|place)(?= \d)"
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")
_NUMBERED = re.compile(
    rf"\b(?P<noun>{_PERSON}) (# )?(?P<n>\d\d?|one|two|three|four|[b-f]|a(?! \w+ \w))\b( s\b)?"
    rf"|\b(?P<nth>{'|'.join(_ORDINALS)}|\d(st|nd|rd|th)) (?P<noun2>{_PERSON})s?\b"
    r"|^(?P<start>\d)(st|nd|rd|th)\b(?! (name$|choice|course|day|night|option|pref))"
    r"|(?<!course)(?<!day)(?<!line) (# )?(?P<last>\d)$"
    r"|(?<!course)(?<!day)(?<!plus) (?P<spelt>one|two|three|four)$"
)
_SPELT = dict(zip("one two three four a b c d e f".split(), "1234123456", strict=True))
_UNNUMBERED = re.compile(r"\b(?:(guest)|child|children|kid)s?\b")

Whose = dict[int, tuple[str, str]]
"""For each column: who it is about, or nothing for the guest, and the rest of its header."""


@dataclass(frozen=True)
class PersonColumns:
    """One person's columns, each under the use that it would have in a row of their own."""

    columns: list[Column]
    label: str = ""

    @cached_property
    def by_role(self) -> dict[str, list[Column]]:
        return {role: [c for c in self.columns if c.role == role] for role in ROLES}

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def cell(self, cells: Cells, role: str) -> str:
        columns = self.by_role[role]
        return cell_of(cells, columns) if columns else ""

    def name(self, cells: Cells) -> str:
        parts = (self.cell(cells, "first name"), self.cell(cells, "last name"))
        return " ".join(filter(None, parts)) or self.cell(cells, "name")


def asks_everyone(column: Column) -> bool:
    """Whether a column of the guest's speaks of others too: "Allergies (you or partner)"."""
    return _is_together(column) or WORDING["companion"].found_in(column.words)


def _is_together(column: Column) -> bool:
    words = column.words
    return WORDING["together"].found_in(words) or WORDING["together_at_the_end"].ends(words)


def companions_columns(layout: Layout) -> Whose:
    """For each column about a companion: who that is, and the rest of the header."""
    found = {c.index: _whose(c) for c in layout.columns}
    if diner := next((c for c in layout.columns if _names_a_diner(c, layout)), None):
        found[diner.index] = ("", "name")
    if any("your guest" in c.words and _is_name(found[c.index]) for c in layout.columns):
        found |= {k: (PLUS_ONE, rest) for k, (label, rest) in found.items() if label == "guest"}
    if any(label == "guest" for label, _ in found.values()):
        found |= {c.index: ("guest", "name") for c in layout.columns if c.words == "guest"}
    first = next((c.index for c in layout.columns if _is_name(found[c.index])), 0)
    evident = _with_own_needs(layout, found, first)
    found |= evident
    found |= _asked_of_both(layout, found)
    names = [c for c in layout.columns if _is_name(found[c.index])]
    if any(column.values for column in names):
        # A form's own "Name" is empty where replies are anonymous.
        names = [column for column in names if column.values or found[column.index][0]]
    unlabelled = [c for c in names if not found[c.index][0]]
    if ("guest 1", "") in found.values() and all(
        role_of(c.words) == "last name" for c in unlabelled
    ):
        # A household's surname is not one more person.
        found |= {column.index: ("", "") for column in unlabelled}
        names = [column for column in names if column not in unlabelled]
    labels = {found[column.index][0] for column in names}
    own = next((column for column in names if not found[column.index][0]), None)
    others = {}
    for column in layout.columns:
        label, rest = found[column.index]
        certain = label == PLUS_ONE or column.index in evident
        if certain or (label in labels and _is_another(label, own, layout, found)):
            others[column.index] = (label, rest)
        elif not label and column.index - 1 in others and _is_asked_again(column, layout):
            others[column.index] = (others[column.index - 1][0], rest)
    return others


def _asks_for_needs(column: Column) -> bool:
    role = role_of(column.words)
    return role in ("diet", "allergies") or (role is None and holds_needs(column))


def _with_own_needs(layout: Layout, found: Whose, first: int) -> Whose:
    """Other people in the row, known by a name and needs of their own: "Carer", "Carer diet".

    The guest, whose name stands at `first`, must be asked for theirs as well.
    """
    free = [column for column in layout.columns if not found[column.index][0]]
    others: Whose = {}
    for column in free:
        about = WORDING["name_part"].removed_from(WORDING["filler"].removed_from(column.words))
        noun = about.rpartition(" ")[2].removesuffix("s")
        if column.index <= first or column.index in others or not WORDING["a_role"].is_all_of(noun):
            continue
        if role_of(column.words) not in (None, UNUSED, *NAMES):
            continue
        asking = list(filter(_asks_for_needs, free))
        nouns = {noun, f"{noun}s"}
        theirs = [c for c in free if c.index > first and nouns & set(c.words.split())]
        own = [c for c in asking if c not in theirs and c.index not in others]
        if own and any(c in asking for c in theirs) and (holds_people(column) or not column.values):
            for other in theirs:
                rest = " ".join(word for word in other.words.split() if word not in nouns)
                unnamed = other is column and role_of(rest) not in NAMES
                others[other.index] = (noun, "name" if unnamed else rest)
    return others


def names_the_guest(column: Column, layout: Layout) -> bool:
    """Whether it holds the row's own name under a header such as "Adult 1" or "Mentor"."""
    first = _whose(column) == ("guest 1", "") and holds_words(column)
    return first or _names_a_diner(column, layout)


def _names_a_diner(column: Column, layout: Layout) -> bool:
    """As "Parent name" and "Mentor" do, if another column asks for that person's needs."""
    who = re.fullmatch(r"(parent|guardian|buyer|purchaser)s? (?:full )?name|(\w+)", column.words)
    if _COMPANION.search(column.words):
        return False
    if not who or (who[2] and (role_of(who[2]) or who[2] in ("other", "special"))):
        return False
    theirs = (c for c in layout.columns if c.words.startswith(who[1] or f"{who[2]} "))
    asked = any(role_of(other.words) in ("diet", "allergies") for other in theirs)
    return asked and column.share(lambda value: marks.is_mark(value) or mentions_need(value)) < 0.2


def _is_asked_again(column: Column, layout: Layout) -> bool:
    """A second "Diet", after a companion's name, is the companion's."""
    earlier = (other.words for other in layout.columns if other.index < column.index)
    asks = _asks_for_needs(column) or role_of(column.words) == "meal choice"
    return asks and (column.words in earlier or WORDING["theirs"].found_in(column.words))


def _asked_of_both(layout: Layout, found: Whose) -> Whose:
    """A list's only question about needs is the guest's too, unless it is plainly another's."""
    asking = [column for column in layout.columns if _asks_for_needs(column)]
    if any(found[column.index][0] != PLUS_ONE for column in asking):
        return {}
    named = any(found[c.index][0] == PLUS_ONE for c in layout.columns if c not in asking)
    return {
        c.index: ("", c.words) for c in asking if not named or WORDING["oneself"].found_in(c.words)
    }


def _is_bare(found: tuple[str, str]) -> bool:
    """A header such as "Guest 2" or "Child 1", which stands over names."""
    return found[0][-1:].isdigit() and not found[1]


def _whose(column: Column) -> tuple[str, str]:
    words = spaced(column.words)
    if _is_together(column):
        return "", words
    numbered, companion = _NUMBERED.search(words), _COMPANION.search(words)
    if numbered and not (companion and numbered["last"] and companion.end() == len(words)):
        nth, digit = numbered["nth"] or "", numbered["n"] or numbered["last"] or numbered["spelt"]
        digit = digit or numbered["start"]
        n = _ORDINALS.index(nth) + 1 if nth in _ORDINALS else nth[:1] or _SPELT.get(digit, digit)
        noun = numbered["noun"] or numbered["noun2"] or (companion[0] if companion else "")
        kind = "child" if noun in ("child", "kid") else PLUS_ONE if companion else "guest"
        rest = _without(words, numbered)
        if kind == PLUS_ONE:
            rest = _COMPANION.sub("", rest).strip()
        return PLUS_ONE if (kind, str(n)) == (PLUS_ONE, "1") else f"{kind} {n}", rest
    if companion:
        return PLUS_ONE, _without(words, companion)
    noun = _UNNUMBERED.search(words)
    if noun and (role_of(_without(words, noun)) in (*NAMES, *NEEDS) or _asks_for_needs(column)):
        return "guest" if noun[1] else "child", _without(words, noun)
    return "", words


def _without(words: str, match: re.Match[str]) -> str:
    return " ".join(f"{words[: match.start()]} {words[match.end() :]}".split())


def _is_another(label: str, own: Column | None, layout: Layout, found: Whose) -> bool:
    """The row's own person may be "Guest name" or "Guest 1", unless they have a name too."""
    if not label:
        return False
    if own is None:
        named = (found[c.index][0] for c in layout.columns if _is_name(found[c.index]))
        return label != next(filter(None, named))
    theirs = [column for column in layout.columns if found[column.index][0] == label]
    name = next(column for column in theirs if _is_name(found[column.index]))
    if re.fullmatch(r"\w*name\d", name.words) and len(theirs) == 1:
        return False  # A form that has a "Name" of its own calls the question "Name2".
    if label != "guest":
        return True
    needs = {found[c.index][0] for c in layout.columns if _asks_for_needs(c)}
    parts = {role_of(own.words), role_of(found[name.index][1])}
    # Where the two are ever the same, the first is whoever booked.
    booked = any(cells[own.index] == cells[name.index] != "" for _, cells in layout.body)
    if name.index < own.index or parts == {"first name", "last name"}:
        return False
    if booked and "names" not in name.words:
        return False
    sparse = name.values.total() < own.values.total()
    return sparse or "guest" in needs or "your" in own.words or "names" in name.words


def _is_name(found: tuple[str, str]) -> bool:
    return role_of(found[1]) in NAMES or _is_bare(found)


def companion_seats(layout: Layout) -> list[PersonColumns]:
    whose, seats = companions_columns(layout), defaultdict[str, list[Column]](list)
    for column in layout.having(*COMPANIONS):
        label, rest = whose.get(column.index, (PLUS_ONE, column.words))
        named = any(other.role == "name" for other in seats.get(label, ()))
        if named and column.role == "plus-one name" and column.index not in whose:
            label = column.title
        role, header = _inner_role(column, rest), column.header
        seats[label].append(replace(column, role=role, header=rest if rest else header))
    return [PersonColumns(columns, label) for label, columns in seats.items()]


def _inner_role(column: Column, rest: str) -> str:
    if column.role == "plus-one name":
        return role if (role := role_of(rest) or "") in NAMES else "name"
    if column.role == "plus-one needs":
        if names_a_need(rest) and column.share(marks.is_mark) > 0.5:
            return "tick for a need"
        notes = role_of(rest) == "notes" and not column.chosen
        return "allergies" if WORDING["allergy"].found_in(rest) else "notes" if notes else "diet"
    return "meal choice" if column.role == "plus-one choice" else "attending"
