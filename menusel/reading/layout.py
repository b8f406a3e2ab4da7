"""Finding the table on a sheet: its header, its columns and what stands around it."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

from menusel.language.text import fold
from menusel.reading.formats.grid import Cells, Row
from menusel.reading.formats.limits import HEADER_WITHIN

UNUSED = "not used"
FOOTNOTE = re.compile(r"([*†‡]+) ?([^*†‡]+)")
_LONGEST_HEADER = 300
_TOTAL = re.compile(
    r"(grand |sub ?)?totals?( (\d+|guests?|heads?|attending|confirmed|cost|price|count|people"
    r"|number|of|adults|children|dishes|items|servings|ex|inc|vat))*|sum"
)


@dataclass
class Column:
    """`title` is unique on its sheet, and `words` is the header in the form that rules match.

    `why_unused` is given where the header promised a use and the values said otherwise.
    """

    index: int
    title: str
    header: str
    values: Counter[str]
    role: str = UNUSED
    chosen: bool = False
    why_unused: str = ""

    @property
    def words(self) -> str:
        return plain(self.header)

    def share(self, test: Callable[[str], object]) -> float:
        """The part of the filled cells that pass a test."""
        common = self.values.most_common(200)
        return sum(n for value, n in common if test(value)) / max(1, sum(n for _, n in common))


@dataclass(frozen=True)
class Layout:
    """`skipped` has the rows under the header that are not in the body, each with its reason."""

    columns: list[Column]
    above: list[Row]
    header: Cells
    body: list[Row]
    skipped: list[tuple[int, str]] = field(default_factory=list)

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def repeats_header(self, cells: Cells) -> bool:
        if not self.header or cells[0].casefold() != self.header[0].casefold():
            return False
        return [plain(cell) for cell in cells if cell] == [plain(c) for c in self.header if c]


@lru_cache(20_000)
def plain(text: str) -> str:
    """Lower-case words with single spaces."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:_LONGEST_HEADER])
    return " ".join(re.findall(r"[^\W_]+|[#+]", fold(spaced)))


def is_total(text: str) -> bool:
    return text[:1] in "TtGgSs" and bool(_TOTAL.fullmatch(plain(text)))


def find_layout(rows: list[Row], recognised: Callable[[Cells], int]) -> Layout:
    """The header is the early row with the most known names. A table may have none."""
    scores = [recognised(cells) for _, cells in rows[:HEADER_WITHIN]]
    if not any(scores):
        return layout_of([], [], rows)
    at = scores.index(max(scores))
    header, end = rows[at][1], at + 1
    for top in (at - 1, at):
        if 0 <= top < len(rows) - 1 and (
            both := _two_rows(rows[top][1], rows[top + 1][1], recognised)
        ):
            return layout_of(rows[:top], both, rows[top + 2 :])
    return layout_of(rows[:at], header, rows[end:])


def _two_rows(upper: Cells, lower: Cells, recognised: Callable[[Cells], int]) -> Cells | None:
    """A heading such as "Allergens" that spans several columns, with theirs on the next row."""
    spanned = [k for k, cell in enumerate(lower) if cell and not "".join(upper[k : k + 1])]
    starts = [k for k, cell in enumerate(upper) if cell and k + 1 in spanned and lower[k]]
    holds_data = (
        upper[0] and lower[0] not in ("", upper[0]) and not (0 in starts and recognised(lower))
    )
    if not any(starts) or holds_data:
        return None
    merged, heading = [], ""
    for k in range(max(len(upper), len(lower))):
        top, bottom = "".join(upper[k : k + 1]), "".join(lower[k : k + 1])
        heading = top or heading
        merged.append(
            f"{heading}: {bottom}" if bottom and heading not in ("", bottom) else top or bottom
        )
    wordy = all(len(lower[k]) > 2 and not lower[k].isdigit() for k in spanned)
    return merged if wordy and recognised(merged) else None


def layout_of(above: list[Row], header: Cells, body: list[Row]) -> Layout:
    width = max(len(header), *(len(cells) for _, cells in body), 0)
    for _, cells in body:
        cells.extend([""] * (width - len(cells)))
    layout = Layout([], above, header, body)
    data = [cells for _, cells in body if not layout.repeats_header(cells)]
    seen: Counter[str] = Counter()
    for k in range(width):
        text = " ".join("".join(header[k : k + 1]).split())
        seen[text.casefold()] += 1
        repeat = seen[text.casefold()]
        title = f"Column {k + 1}" if not text else text if repeat == 1 else f"{text} ({repeat})"
        values = Counter(cells[k] for cells in data if cells[k])
        if text or values:
            layout.columns.append(Column(k, title, text, values))
    return layout
