"""The rows of a guest list that are not guests: headings, totals and footnotes."""

import re

from menusel.diet.answers.text_checks import looks_dietary
from menusel.planning.model.event import Attendance
from menusel.reading import marks
from menusel.reading.formats.grid import Cells
from menusel.reading.guests.ledger import HEADER_AGAIN, TOTAL, whole_number
from menusel.reading.guests.mentions import has_needs, mentions_need
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import FOOTNOTE, Layout, is_total, plain

_TABLE = re.compile(r"table (\w+)|top table|head table")
_DECORATED = re.compile(r".*:|([-=*]{2,}).*\1")


class Headings:
    """Follows the rows in order, and holds what the headings so far say of the guests below."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._diets = layout.having("diet", "allergies")
        self.table = self.needs = ""
        self.attending: Attendance | None = None
        lone = (
            filled[0]
            for _, cells in layout.above + layout.body
            if len(filled := list(filter(None, cells))) == 1
        )
        self._footnotes = {note[1]: note[2] for text in lone if (note := FOOTNOTE.fullmatch(text))}
        if layout.above:
            self._is_heading(" ".join(filter(None, layout.above[-1][1])))

    def footnotes_on(self, cells: Cells) -> list[str]:
        if not self._footnotes:
            return []
        marked = (
            note for sign, note in self._footnotes.items() if any(c.endswith(sign) for c in cells)
        )
        return [note for note in marked if looks_dietary(note, in_notes=True)]

    def why_not_a_guest(self, cells: Cells, name: str) -> str | None:
        filled = list(filter(None, cells))
        if self._layout.repeats_header(cells):
            return HEADER_AGAIN
        if is_total(name or filled[0]) and not any(map(looks_dietary, filled)):
            return TOTAL
        if len(filled) == 2 and filled[1].isdecimal() and re.match(r"(?i)total \w", filled[0]):
            return TOTAL
        if not filled[0][0].isalnum() and not any(map(plain, filled)):
            return "a rule"
        if len(filled) > 1 or filled[0] not in (name, cells[0]):
            return None
        if (note := FOOTNOTE.fullmatch(filled[0])) and self._is_cited(note[1], cells):
            return "a footnote"
        if WORDING["footer"].starts(filled[0]) and any(map(str.isdecimal, filled[0])):
            return "a footer"
        return "a section heading" if self._is_heading(filled[0]) else None

    def tally(self, cells: Cells, name: str) -> int:
        """The number in "Vegan, 3", under a list whose second column holds diets."""
        filled = list(filter(None, cells))
        if len(filled) != 2 or not filled[1].isdecimal() or not name:
            return 0
        counted = any(cells[column.index] == filled[1] for column in self._diets)
        group = mentions_need(name) or not has_needs(name)
        return (whole_number(filled[1]) or 0) if counted and group else 0

    def _is_cited(self, sign: str, note: Cells) -> bool:
        others = (cells for _, cells in self._layout.body if cells is not note)
        return any(cell.endswith(sign) for cells in others for cell in cells)

    def _is_heading(self, text: str) -> bool:
        words = plain(text)
        table, reply = (
            _TABLE.fullmatch(words),
            WORDING["reply_heading"].is_all_of(re.sub(r" \d+$", "", words)),
        )
        if not (
            table or reply or WORDING["section"].is_all_of(words) or _DECORATED.fullmatch(text)
        ):
            return False
        self.table = (table[1] or words) if table else ""
        self.needs = words if looks_dietary(words) else ""
        self.attending = marks.reply(words) if reply else self.attending
        return True
