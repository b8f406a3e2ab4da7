"""The rows of a caterer's sheet that are not dishes: headings, legends, warnings and charges."""

import re
from collections.abc import Sequence
from itertools import pairwise

from menusel.diet.dishes.labels import read_label
from menusel.reading.dishes.columns import recognised
from menusel.reading.dishes.courses import CHILDREN, course_in, is_section
from menusel.reading.dishes.legends import read_legend
from menusel.reading.dishes.words import any_of
from menusel.reading.formats.grid import Cells, Sheet
from menusel.reading.layout import Layout, is_total, plain
from menusel.reading.preview import cell_of

HEADING, REMARK, OTHER_HEADER = "a section heading", "a note or a legend", "another header"
_NOTE = re.compile(
    r"[^\w\s(\"'“‘=-]|(notes?|key|legend|please|all (prices|dishes|our|food)|prices)\b|(\S+ ){7}"
    r"|we\b|(\S+ ){3}.*\.$|[^:(]+: \S|.*\b(contains?|traces|handles)\b",
    re.I,
)
_CHARGE = re.compile(
    r"(delivery|service|staff\w*|vat|(sales )?tax|deposit|gratuity|discount|set ?up)\b.*"
)
_ONLY_A_CHARGE = re.compile(
    rf"(local )?{any_of('charges')}( (and )?{any_of('charges')})?"
    rf"( {any_of('charging', 'fee')})?[ \d]*"
)
_A_SIZE = re.compile(r"\D{0,10}\d+\D{0,12}\d*\D{0,10}")
_HEADING = re.compile(r".*:|[-=*]{2}.*[-=*]{2}")


def line(cells: Cells) -> str:
    filled = list(filter(None, cells))
    is_entry = len(filled) == 2 and len(filled[0]) <= 2 and read_label(filled[1]).understood
    return (" = " if is_entry else ", ").join(filled)


def other_rows(layout: Layout) -> dict[int, str]:
    """Why each row that is not a dish is left out, by its number."""
    reasons = {number: why for number, cells in layout.body if (why := _why(cells, layout))}
    # A lone name may be a half-typed dish, unless several stand, each over dishes of its own.
    lone = {n for n, cells in layout.body if n not in reasons and sum(map(bool, cells)) == 1}
    numbers = [number for number, _ in layout.body]
    leading = [n for n, after in pairwise(numbers) if n in lone and after not in lone]
    headed = numbers and (numbers[0] in leading or reasons.get(numbers[0]) == HEADING)
    # In a chart whose headings are plain to see, a lone name is a dish with no allergens.
    is_plain = bool(layout.having("tick: has it")) and any(
        line(cells).endswith(":") for n, cells in layout.body if reasons.get(n) == HEADING
    )
    if (
        headed
        and not is_plain
        and len(layout.columns) > 2
        and len(leading) + list(reasons.values()).count(HEADING) > 1
    ):
        reasons |= dict.fromkeys(leading, HEADING)
    return reasons


def _why(cells: Cells, layout: Layout) -> str | None:
    filled, text = list(filter(None, cells)), line(cells)
    if layout.repeats_header(cells) or is_total(filled[0]):
        return "a header or a total"
    if _ONLY_A_CHARGE.fullmatch(plain(filled[0])):
        return "a charge, and not a dish"
    if _A_SIZE.fullmatch(cell_of(cells, layout.having("serves"))):
        return None
    if recognised(cells) > 2:
        return OTHER_HEADER
    if _CHARGE.fullmatch(plain(filled[0])):
        return "a charge, and not a dish"
    if not re.search(r"[^\s:|=_,-]", text):
        return "a ruled line"
    if len(filled) > 1:
        return REMARK if _is_a_key(cells, layout) else None
    shouted = text.isupper() and all(c.share(str.isupper) < 0.6 for c in layout.having("name"))
    for_children = CHILDREN.search(plain(text)) and is_section(text)
    if (
        _HEADING.fullmatch(text)
        or for_children
        or course_in(text)
        or (shouted and len(text.split()) < 5)
    ):
        return HEADING
    return REMARK if _NOTE.match(text) or read_legend([text]) else None


def _is_a_key(cells: Cells, layout: Layout) -> bool:
    """Whether a row of several cells is a legend. A dish's "✓ Wheat" under an allergen is none."""
    first, text = next(filter(None, cells)), line(cells)
    if "=" in text or first.endswith(":"):
        return True
    is_a_name = len(first) > 3 and not (_NOTE.match(first) or read_legend([first]))
    is_ticked = bool(cell_of(cells, layout.having("tick: has it")))
    return bool(read_legend([text])) and not (is_a_name and is_ticked)


def legend_lines(sheets: Sequence[Sheet], chosen: str) -> list[str]:
    keys = (s for s in sheets if s.name != chosen and re.search("key|legend|code", plain(s.name)))
    return [" = ".join(filter(None, cells)) for sheet in keys for _, cells in sheet.rows]
