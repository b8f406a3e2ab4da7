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
_SAMPLES, _LONGEST_QUOTE = 4, 60
_TOTAL = re.compile(
    r"(grand |sub ?)?totals?( (\d+|guests?|heads?|attending|confirmed|cost|price|count|people"
    r"|number|of|adults|children|dishes|items|servings|ex|inc|vat))*|sum"
)


@dataclass(frozen=True)
class Question:
    """What is asked about a column. `answers` pairs each possible use with its button's label.

    A question `of_a_grid` is asked once of several columns, such as one for each food.
    `meanwhile` says how it is read until then, if that is not one of the answers.
    """

    text: str
    answers: tuple[tuple[str, str], ...]
    of_a_grid: bool = False
    meanwhile: str = ""

    def until_answered(self, use: str) -> str:
        """A sentence on how a column with this use is read in the meantime."""
        if self.meanwhile:
            return self.meanwhile
        if label := dict(self.answers).get(use):
            return f"Until you say, the answer is taken to be “{label}”."
        return "Until you say, whatever in it may be a need is treated as one."


@dataclass
class Column:
    """`title` is unique on its sheet, and `words` is the header in the form that rules match.

    `why_unused` is given where the header promised a use and the values said otherwise.
    A column has a `question` while its use is a guess that touches food or heads.
    """

    index: int
    title: str
    header: str
    values: Counter[str]
    role: str = UNUSED
    chosen: bool = False
    why_unused: str = ""
    question: Question | None = None

    def use(self, role: str) -> None:
        """Gives it a use that is certain."""
        self.role, self.question = role, None
        if role != UNUSED:
            self.why_unused = ""

    @property
    def samples(self) -> list[str]:
        """Its commonest values, cut short."""
        common = self.values.most_common(_SAMPLES)
        return [shorten(value) for value, _ in common]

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


def shorten(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"


def open_questions(columns: list[Column]) -> list[tuple[Question, list[Column]]]:
    """Each question with its columns. Those of one grid are asked about together."""
    found: list[tuple[Question, list[Column]]] = []
    for column in columns:
        if not (question := column.question):
            continue
        if found and question.of_a_grid and found[-1][0] is question:
            found[-1][1].append(column)
        else:
            found.append((question, [column]))
    return found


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
