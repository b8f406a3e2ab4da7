"""Turning the rows of a guest list into guests."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from msgspec.structs import replace

from menusel.diet.answers import read_answer
from menusel.diet.lexicon import shape, tokens
from menusel.diet.needs import Needs
from menusel.files import marks
from menusel.files.guest_columns import (
    ALLERGY,
    CHILD,
    ROLES,
    asks_for_details,
    looks_dietary,
    need_in_header,
)
from menusel.files.layout import UNUSED, Column, Layout, is_total, plain
from menusel.files.preview import Preview, cell_of, rows_text
from menusel.files.sheets import Cells, Sheet
from menusel.planning import cells as numbers
from menusel.planning.event import Attendance, Guest

_CHILD_PORTION = "0.5"
_OLDEST_CHILD = 12
_TABLE = re.compile(r"table (\w+)|top table|head table")
_SECTION = re.compile(
    r"(bride|groom)s? (side|family|friends|guests)|(day|evening) guests|family|friends|colleagues"
)
_FOOTER = re.compile(
    r"(exported|generated|printed|report generated|last updated)\b.*\d|page \d+( of \d+)?$"
)
UNNAMED = re.compile(r"(\+ ?1|plus one|guest)( of .*)?")
_SEE_NEXT = re.compile(r"^yes\W*$|(^|[,;] *)other\W*(\(?please specify\)?)?$", re.I)


def read_rows(layout: Layout, preview: Preview[Guest], _: Sequence[Sheet]) -> None:
    reader = _Reader(layout, preview)
    for number, cells in layout.body:
        reader.take(number, cells)
    for remark, rows in reader.remarks.items():
        preview.notes.append(f"{rows_text(rows).capitalize()}: {remark}")


class _Reader:
    def __init__(self, layout: Layout, preview: Preview[Guest]) -> None:
        self._layout, self._preview = layout, preview
        self._columns = {role: layout.having(role) for role in ROLES}
        self._needs = layout.having("diet", "allergies", "tick for a need", "notes", "meal choice")
        # A "Yes" or an "Other" in these columns only points to the details in the next.
        self._explained = {
            first.index
            for first, second in pairwise(layout.having("diet", "allergies"))
            if second.index == first.index + 1 and asks_for_details(second)
        }
        self._section_table = self._section_needs = ""
        self._heads = 0
        self.remarks: dict[str, list[int]] = defaultdict(list)

    def _cell(self, cells: Cells, role: str) -> str:
        return cell_of(cells, self._columns[role])

    def take(self, number: int, cells: Cells) -> None:
        parts = (self._cell(cells, "first name"), self._cell(cells, "last name"))
        name = " ".join(filter(None, parts)) or self._cell(cells, "name")
        self._check_shape(number, cells, name)
        if reason := self._not_a_guest(number, cells, name):
            self._preview.left_out.append((number, reason))
            return
        diet, allergies = self._words(number, cells, name)
        can_eat = self._cell(cells, "can eat")
        guest = Guest(
            name,
            diet=diet,
            allergies=allergies,
            portion=self._cell(cells, "portion") or self._portion_by_age(cells),
            can_eat=tuple(filter(None, map(str.strip, re.split("[;,\n]", can_eat))))
            if can_eat
            else (),
            table=self._cell(cells, "table") or self._section_table,
            attending=self._attendance(number, cells),
            plus_one=len(name) < 9 and bool(UNNAMED.fullmatch(plain(name))),
        )
        for row in (*self._party(guest, cells), *self._plus_ones(guest, cells)):
            self._preview.add(number, row)
            self._heads += _number(row.count or "1") or 0

    def _check_shape(self, number: int, cells: Cells, name: str) -> None:
        """Cells that have slipped into other columns can carry an allergy out of sight."""
        doubts, header = self._preview.doubts, self._layout.header
        spilt = (c for c in self._columns[UNUSED] if c.index >= len(header) > 0 and not c.chosen)
        if not doubts and not self._preview.sheet and any(cells[c.index] for c in spilt):
            doubts.append(
                f"Row {number} has more cells than the header. Put quotation marks round text "
                "that has commas, or give that column a header."
            )
        if not doubts and "\n" in name and re.search("[,;\t]", name):
            doubts.append(
                f"Row {number}: the name runs over several lines. Look for a stray quotation mark."
            )

    def _not_a_guest(self, number: int, cells: Cells, name: str) -> str | None:
        filled = [cell for cell in cells if cell]
        if self._layout.repeats_header(cells):
            return "the header again"
        if is_total(name or filled[0]) and not any(looks_dietary(cell) for cell in filled):
            return "a total"
        if number == self._layout.body[-1][0] and not name and self._heads > 1:
            if self._columns["name"] and filled == [str(self._heads)]:
                return "a total"
        if len(filled) > 1:
            return None
        words = plain(filled[0])
        if _FOOTER.match(words) or not words:
            return "a footer or a rule"
        table = _TABLE.fullmatch(words)
        heading = filled[0].endswith(":") or re.fullmatch(r"([-=*]{2,}).*\1", filled[0])
        if (table or heading or _SECTION.fullmatch(words)) and filled[0] in (name, cells[0]):
            self._section_table = (table[1] or words) if table else ""
            self._section_needs = words if looks_dietary(words) else ""
            return "a section heading"
        return None

    def _words(self, number: int, cells: Cells, name: str) -> tuple[str, str]:
        """Everything said about the guest's diet, and about their allergies."""
        said: dict[bool, dict[str, None]] = {False: {}, True: {}}
        for column in self._needs:
            if text := cells[column.index]:
                if column.index in self._explained and _has_needs(cells[column.index + 1]):
                    text = _SEE_NEXT.sub("", text)
                words, allergy = _said_in(column, text)
                said[allergy][words] = None
        stated = self._cell(cells, "can eat") or any(said[False]) or any(said[True])
        if ("(" in name or not stated) and (in_name := _needs_in_name(name)):
            self.remarks["needs were taken from the name."].append(number)
            said[False][in_name] = None
        said[False][self._section_needs] = None
        return "; ".join(filter(None, said[False])), "; ".join(filter(None, said[True]))

    def _attendance(self, number: int, cells: Cells) -> Attendance:
        if re.search("cancel|refund|void", self._cell(cells, "cancelled"), re.I):
            return "no"
        if not self._columns["attending"]:
            return "yes"
        if not (text := self._cell(cells, "attending")):
            self.remarks["the reply is blank, and counts as attending."].append(number)
            return "yes"
        if (answer := marks.reply(text)) is None:
            self.remarks["the reply is unclear, and counts as undecided."].append(number)
        return answer or "undecided"

    def _portion_by_age(self, cells: Cells) -> str:
        for column in self._columns["adult or child"]:
            text = cells[column.index]
            young = (
                column.words == "age"
                and text.isdecimal()
                and len(text) < 4
                and int(text) <= _OLDEST_CHILD
            )
            if (
                young
                or CHILD.search(plain(text))
                or (column.words == "is child" and marks.is_yes(text))
            ):
                return _CHILD_PORTION
        return ""

    def _party(self, guest: Guest, cells: Cells) -> Iterator[Guest]:
        """The adults and the children of a row, who all have its needs."""
        adults = self._cell(cells, "adults") or self._cell(cells, "count")
        children = self._cell(cells, "children")
        if not children.isdecimal() and marks.is_mark(children):
            if not marks.is_no(children) and (marks.is_yes(children) or marks.is_cross(children)):
                guest = replace(guest, portion=guest.portion or _CHILD_PORTION)
            children = ""
        young = _number(children) if children else 0
        if self._columns["adults"]:
            adults = adults or ("0" if young else "")
        elif young and (total := _number(adults)) is not None and total >= young:
            adults = str(total - young)
        if _number(adults) != 0:
            yield replace(guest, count=adults) if adults else guest
        elif young == 0:
            yield replace(guest, attending="no")
        if young != 0:
            name = f"{guest.name} (children)" if _number(adults) != 0 else guest.name
            yield replace(guest, name=name, count=children, portion=_CHILD_PORTION)

    def _plus_ones(self, host: Guest, cells: Cells) -> Iterator[Guest]:
        extra, name = self._cell(cells, "extra guests"), self._cell(cells, "plus-one name")
        said = {column.index: cells[column.index] for column in self._columns["plus-one needs"]}
        name = "" if marks.is_mark(name) else name
        if not (extra or name or any(map(_has_needs, said.values()))):
            return
        count = extra.lstrip("+ ")
        if _number(count) is None and not re.search(r"\d", count):
            refused = marks.is_mark(extra) and not marks.is_yes(extra) and not marks.is_cross(extra)
            if not marks.is_mark(extra) and marks.reply(extra) is None:
                name = name or extra
            count = "0" if extra and (refused or marks.reply(extra) == "no") else "1"
        if _number(count) == 0:
            return
        about_allergies = {
            c.index for c in self._columns["plus-one needs"] if ALLERGY.search(c.words)
        }
        yield Guest(
            name or f"Guest of {host.name or 'a guest'}",
            "" if count == "1" else count,
            diet="; ".join(text for k, text in said.items() if text and k not in about_allergies),
            allergies="; ".join(text for k, text in said.items() if text and k in about_allergies),
            table=host.table,
            attending=host.attending,
            plus_one=True,
        )


def _number(text: str) -> int | None:
    with suppress(numbers.CellError):
        return numbers.whole(text, "") if text else None
    return None


def _has_needs(text: str) -> bool:
    return read_answer(text) != (Needs(), True)


def _said_in(column: Column, text: str) -> tuple[str, bool]:
    """What a cell says, and whether it stands under allergies."""
    if column.role == "notes":
        return text if looks_dietary(text, in_notes=True) and _has_needs(text) else "", False
    if column.role == "meal choice":
        return _needs_in_meal(text), False
    if column.role != "tick for a need":
        return text, column.role == "allergies"
    need = need_in_header(column.header) or column.title
    # A food alone at the head of a tick column comes from a list of allergens.
    allergy = bool(ALLERGY.search(column.words)) or shape(tokens(column.words)) == "F"
    if marks.is_no(text) or plain(text) in ("n a", "na"):
        return "", allergy
    return need if marks.is_mark(text) or plain(text) == need else f"{need}; {text}", allergy


def _needs_in_meal(text: str) -> str:
    """A choice of "Beef" rules nothing out, but one of "Vegan risotto" does."""
    found = tokens(text)
    if re.search("[asi]|[nt][FH]", letters := shape(found)):
        return text
    needs = (found[slice(*match.span())] for match in re.finditer(r"(?<!t)[DN]|Ff", letters))
    return "; ".join(" ".join(token.text for token in need) for need in needs)


def _needs_in_name(name: str) -> str:
    """As in "Ada (vegan)", or a row named "Vegetarians"."""
    if bracketed := "(" in name and re.search(r"\(([^()]+)\)", name):
        return bracketed[1] if looks_dietary(bracketed[1]) else ""
    plural = name[-1:] in "sSnNeEyYlLrRcC" and len(name) < 30
    says_need = plural and re.search(r"veg|free|allerg|halal|kosher|c[oe]+liac|pesc", name, re.I)
    return name if says_need and _has_needs(name) and read_answer(name).understood else ""
