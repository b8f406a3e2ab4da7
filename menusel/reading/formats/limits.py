"""How large a table may be. What is past a limit is refused before the slow work starts."""

from menusel.planning.model.errors import InputError

MEGABYTE = 1024 * 1024
MOST_BYTES = 20 * MEGABYTE
MOST_UNPACKED_BYTES = 200 * MEGABYTE
MOST_ROWS = 100_000
MOST_COLUMNS = 500
MOST_CELLS = 20_000_000
LONGEST_CELL = 10_000

MOST_SHEETS = 500
MOST_WORKBOOK_ROWS = 400_000
MOST_FILLED_CELLS = 4_000_000
MOST_CHARACTERS = 50_000_000
MOST_COPIES = 500_000
"""Cells that a workbook fills by repeats and merges, beyond one for each that it spells out."""

SPARE_ROWS = 200
"""Room for titles, headers and totals beside a full table."""

HEADER_WITHIN = 30
"""The rows at the top of a sheet in which its header is looked for."""


def too_many_rows(name: str) -> InputError:
    return InputError(f"{name} has over {MOST_ROWS:,} rows. Use a count column for like guests.")


def too_long(name: str, row: int) -> InputError:
    return InputError(
        f"{name}, row {row}: a cell has over {LONGEST_CELL:,} characters. Shorten it, or look for "
        "a quotation mark that is never closed."
    )


def too_wide(name: str) -> InputError:
    return InputError(
        f"{name}: there are over {MOST_COLUMNS} columns. Delete those that are not needed."
    )


def too_large(name: str, what: str) -> InputError:
    return InputError(f"{name} {what}. Copy just the table to a new workbook, or save it as CSV.")


def too_spread(name: str) -> InputError:
    return InputError(
        f"{name} spans over {MOST_CELLS:,} cells. Delete the columns that are not needed."
    )


class Budget:
    """The work that a whole workbook may cause, which grows only with its filled cells."""

    _FREE_STEPS = 1_500_000
    _STEPS_A_CELL = 16

    def __init__(self, name: str) -> None:
        self.name = name
        self._sheets = self._rows = self._cells = self._characters = 0
        self._copies = self._steps = self._span = 0

    def sheet(self) -> None:
        self._sheets += 1
        if self._sheets > MOST_SHEETS:
            raise too_large(self.name, f"has over {MOST_SHEETS} sheets")

    def row(self, cells: int, characters: int) -> None:
        self._rows += 1
        self._cells += cells
        self._characters += characters
        if self._rows > MOST_WORKBOOK_ROWS:
            raise too_large(self.name, f"has over {MOST_WORKBOOK_ROWS:,} rows on all its sheets")
        if self._cells > MOST_FILLED_CELLS:
            raise too_large(self.name, f"has over {MOST_FILLED_CELLS:,} filled cells")
        if self._characters > MOST_CHARACTERS:
            raise self.too_wordy()

    def too_wordy(self) -> InputError:
        return too_large(self.name, f"has over {MOST_CHARACTERS:,} characters")

    def copies(self, cells: int, characters: int = 0) -> None:
        self._copies += cells
        self._characters += characters
        if self._copies > MOST_COPIES + self._cells:
            raise too_large(self.name, f"repeats or merges over {MOST_COPIES:,} cells")
        if self._characters > MOST_CHARACTERS:
            raise self.too_wordy()

    def steps(self, count: int) -> None:
        """A step is a tag or a record to be read."""
        self._steps += count
        if self._steps > self._FREE_STEPS + self._STEPS_A_CELL * self._cells:
            raise too_large(self.name, "holds far more formatting or unused text than filled cells")

    def span(self, cells: int) -> None:
        self._span += cells
        if self._span > MOST_CELLS:
            raise too_spread(self.name)
