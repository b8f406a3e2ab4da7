"""A table that a program holds in memory, written out so that it is read as any file is."""

import codecs
import csv
import io
from collections.abc import Iterable, Mapping
from typing import Any, Protocol

from menusel.planning.model.errors import InputError


class Frame(Protocol):
    """A pandas DataFrame, which is too slow to import for its name alone."""

    def itertuples(self) -> Iterable[Any]: ...


Records = Frame | Iterable[Mapping[str, Any]]


def as_csv(records: Records, name: str) -> bytes:
    text = io.StringIO()
    text.write("sep=,\n")
    csv.writer(text).writerows([_cell(value) for value in row] for row in _grid(records, name))
    return codecs.BOM_UTF8 + text.getvalue().encode(errors="replace")


def _grid(records: Any, name: str) -> list[list[Any]]:
    if hasattr(records, "itertuples"):
        frame = records.reset_index(allow_duplicates=True) if any(records.index.names) else records
        filled = frame.astype(object).where(frame.notna(), None)
        return [list(frame.columns), *filled.to_numpy().tolist()]
    rows = list(records) if isinstance(records, Iterable) else [records]
    if not all(isinstance(row, Mapping) for row in rows):
        raise InputError(f"{name} must be a file's path, a DataFrame or a list of dicts.")
    titles = list(dict.fromkeys(title for row in rows for title in row))
    return [titles, *([row.get(title) for title in titles] for row in rows)]


def _cell(value: Any) -> str:
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays
        value = value.tolist()
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, float):
        return "" if value != value else f"{value:.15g}"
    if isinstance(value, list | tuple | set | frozenset):
        items = value if isinstance(value, list | tuple) else sorted(value, key=str)
        return "; ".join(map(_cell, items))
    return "" if value is None else str(value)
