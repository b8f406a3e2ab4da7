"""Which sheet of a workbook holds the table."""

import re
from itertools import chain, pairwise

from menusel.planning.model.errors import InputError
from menusel.reading import marks
from menusel.reading.formats import limits
from menusel.reading.formats.grid import Sheet
from menusel.reading.layout import plain
from menusel.reading.preview import Format, Preview, RowT

_ALLERGY_TITLE = re.compile(r"allerg|contain|traces|intoleran|dietary")
_NAME_TITLES = {
    "guests": re.compile(r"((guest|full|first) )?name|guest|attendee|person|who"),
    "dishes": re.compile(r"(dish|item|menu item|product|food|recipe)( name)?|name"),
}
_GUEST_SHEET = re.compile(r"guest|rsvp|attendee|response|people|allergies|dietary|first name")
_MENU_SHEET = re.compile(r"dish|menu|serves|price")


def _has_stray_allergies(table: str, sheet: Sheet, best: Sheet) -> bool:
    """Whether it lists allergies under a name that the best sheet does not have."""
    for at, (_, header) in enumerate(sheet.rows[:5]):
        titles = list(map(plain, header))
        needs = [k for k, title in enumerate(titles) if _ALLERGY_TITLE.search(title)]
        names = [k for k, title in enumerate(titles) if _NAME_TITLES[table].fullmatch(title)]
        if needs and names and not _holds_the_other_table(table, sheet, titles[names[0]], titles):
            stated = {
                plain(cells[names[0]])
                for _, cells in sheet.rows[at + 1 :]
                if not all(marks.is_no("".join(cells[k : k + 1])) for k in needs)
            } - {""}
            for _, cells in best.rows:
                pairs = (" ".join(pair) for pair in pairwise(cells[:6]))
                stated.difference_update(map(plain, chain(cells[:6], pairs)))
                if not stated:
                    break
            return bool(stated)
    return False


def _holds_the_other_table(table: str, sheet: Sheet, name: str, titles: list[str]) -> bool:
    """Guests and dishes often share a workbook, and both may be headed "Name"."""
    other = _MENU_SHEET if table == "guests" else _GUEST_SHEET
    return name == "name" and any(map(other.search, (plain(sheet.name), *titles)))


def choose_sheet(
    kind: Format[RowT], sheets: list[Sheet], wanted: str | None, preview: Preview[RowT]
) -> Sheet:
    names = ", ".join(f"“{sheet.name}”" for sheet in sheets[:20]) + "…" * (len(sheets) > 20)
    if wanted:
        for sheet in sheets:
            if sheet.name.casefold() == wanted.casefold():
                return sheet
        raise InputError(f"{preview.source} has no sheet “{wanted}”. Its sheets are {names}.")

    def fit(sheet: Sheet) -> int:
        known = max(kind.recognised(cells) for _, cells in sheet.rows[: limits.HEADER_WITHIN])
        return known and known + bool(re.search(kind.sheet_names, plain(sheet.name)))

    best, *others = sorted(sheets, key=fit, reverse=True)
    if others and fit(others[0]) == fit(best):
        rivals = f"“{best.name}” and “{others[0].name}”"
        preview.doubts.append(
            f"The sheets {rivals} could both be the {kind.table}. Choose a sheet, or take one "
            "after the other."
        )
    elif kind.table in _NAME_TITLES and (
        stray := next((s for s in others if _has_stray_allergies(kind.table, s, best)), None)
    ):
        preview.doubts.append(
            f"“{best.name}” looks like the {kind.table}, but allergies are on "
            f"“{stray.name}” too, under other names. Copy them across, or choose a sheet."
        )
    elif others:
        preview.notes.append(f"Of the sheets {names}, the rows come from “{best.name}”.")
    return best
