"""A sheet as its reader fills it in. Only filled cells take room."""

import re
from bisect import bisect_left, bisect_right
from datetime import datetime, timedelta
from functools import lru_cache

from menusel.reading.formats import limits
from menusel.reading.formats.extras import NO_VALUE, PLAIN, Extras, Look, Run, Struck

LAST_COLUMN = 16_383
_LAST_ROW = 1_048_576
_SMALL_SPAN = 1_000_000
_LONGEST_UNFINISHED = 10_000_000
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff")) | {0xA0: " "}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^]-]*)[^]]*]|\[[^]]*]|[_*].|([$£€/ ])')
_A_RATE = re.compile(r"(?i)(per|an?|each|pp|p\.p|ea)\b|/ ?[a-z]")


def tidy(text: str) -> str:
    return (text if text.isascii() else text.translate(_INVISIBLE)).strip()


def number_text(value: float) -> str:
    return f"{value:.15g}"


@lru_cache(500)
def _around_a_price(code: str) -> tuple[str, str]:
    """The currency and the words, such as "per person", that a number format shows."""
    literals = _LITERAL.findall(code[:255].split(";")[0])
    shown = "".join(map("".join, literals))
    currency, words = re.search("[$£€]", shown), " ".join(re.sub("[$£€]", " ", shown).split())
    return currency[0] if currency else "", words if _A_RATE.match(words) else ""


def shows_price(code: str) -> bool:
    return any(_around_a_price(code))


def price_text(value: float, code: str) -> str:
    """A number with what its format adds. For example, 9 may be "£9 per person"."""
    currency, words = _around_a_price(code)
    if value < 0:
        return number_text(value)
    amount = f"{value:.2f}" if round(value, 2) == value != round(value) else number_text(value)
    return f"{currency}{amount} {words}".strip()


def date_text(days: float, *, from_1904: bool) -> str:
    if not 0 <= days < 2_900_000:
        return number_text(days)
    start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    moment = start + timedelta(seconds=round(days * 86_400))
    return str(moment.time() if days < 1 else moment if days % 1 else moment.date())


def paint(runs: list[Run], first: int, last: int, look: Look) -> None:
    if runs and runs[-1][1] == first - 1 and runs[-1][2] == look:
        first = runs.pop()[0]
    runs.append((first, last, look))


class Canvas:
    def __init__(self, title: str, budget: limits.Budget, *, hidden: bool = False) -> None:
        budget.sheet()
        self.title, self.hidden, self.budget = title, hidden, budget
        self.where = f"{budget.name}, sheet “{title}”"
        self.extras = Extras()
        self._rows: dict[int, dict[int, str]] = {}
        self._any_column_struck = False

    def style_columns(self, columns: range, look: Look, *, hidden: bool) -> None:
        if hidden:
            self.extras.hidden_columns.append(columns)
        if look != PLAIN:
            # A style for all the columns is common, and no table reaches so far.
            near = range(columns.start, min(columns.stop, 2 * limits.MOST_COLUMNS))
            self.budget.steps(len(near))
            self.extras.column_looks |= dict.fromkeys(near, look)
            self._any_column_struck |= look.struck

    def check_length(self, number: int, heard: list[str]) -> None:
        """Stops a cell that is still being read before it fills the memory."""
        if sum(map(len, heard)) > _LONGEST_UNFINISHED:
            raise limits.too_long(self.where, number)

    def add_row(
        self, number: int, cells: dict[int, str], runs: list[Run], *, hidden: bool = False
    ) -> None:
        """Takes a row that has filled cells. Cells struck in part must be in `extras` by now."""
        self._check(number, cells)
        if self._rows.setdefault(number, cells) is not cells:
            self._rows[number] = self._rows[number] | cells
        if len(self._rows) > limits.MOST_ROWS + limits.SPARE_ROWS and not self.hidden:
            raise limits.too_many_rows(self.where)
        if hidden:
            self.extras.hidden_rows.add(number)
        if runs:
            self.extras.row_looks[number] = runs
        if self._any_column_struck or (runs and any(look.struck for _, _, look in runs)):
            for column, text in cells.items():
                if text != NO_VALUE and self.extras.look(number, column).struck:
                    self.extras.struck.setdefault((number, column), Struck("", tidy(text)))

    def _check(self, number: int, cells: dict[int, str]) -> None:
        characters = sum(map(len, cells.values()))
        self.budget.row(len(cells), characters)
        if characters > limits.LONGEST_CELL and (
            max(map(len, cells.values())) > limits.LONGEST_CELL
        ):
            raise limits.too_long(self.where, number)
        if not 0 < number <= _LAST_ROW:
            raise limits.too_large(self.where, f"has a cell past row {_LAST_ROW:,}")
        if len(cells) > limits.MOST_COLUMNS:
            raise limits.too_wide(f"{self.where}, row {number}")

    def grid(self) -> list[tuple[int, list[str]]]:
        """The rows, which the canvas gives up. A wide gap between columns is closed."""
        numbers = sorted(self._rows)
        self._copy_merges_down(numbers)
        columns = sorted(set[int]().union(*self._rows.values()))
        if len(columns) > limits.MOST_COLUMNS:
            raise limits.too_wide(self.where)
        width = columns[-1] + 1 if columns else 0
        if width <= limits.MOST_COLUMNS and (width - len(columns)) * len(numbers) <= _SMALL_SPAN:
            columns = list(range(width))
        self.budget.span(len(columns) * len(numbers))
        self.extras.columns = columns
        index, rows = {column: k for k, column in enumerate(columns)}, []
        for number in numbers:
            cells = [""] * len(columns)
            for column, text in self._rows.pop(number).items():
                cells[index[column]] = text.strip() if text.isascii() else tidy(text)
            rows.append((number, cells))
        return rows

    def _copy_merges_down(self, numbers: list[int]) -> None:
        """What is merged down speaks for each row, but makes no row where there was none."""
        struck = self.extras.struck
        for top, left, bottom, _ in self.extras.merges:
            if bottom > top and (text := self._rows.get(top, {}).get(left)):
                below = numbers[bisect_right(numbers, top) : bisect_left(numbers, bottom + 1)]
                self.budget.copies(len(below), len(below) * len(text))
                for number in below:
                    self._rows[number][left] = text
                    if (top, left) in struck:
                        struck[number, left] = struck[top, left]
