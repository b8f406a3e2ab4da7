"""What a newer list or menu changes, as sentences and as JSON data."""

from typing import Any

from menusel.planning.merging import Merge, Unclear
from menusel.planning.merging.fields import Change
from menusel.reports.text import printable
from menusel.reports.words.phrases import listed


def headline(merge: Merge) -> str:
    counts = len(merge.added), len(merge.changed), len(merge.missing), len(merge.unchanged)
    return "{:,} new, {:,} changed, {:,} missing and {:,} the same.".format(*counts)


def name_of(row: Any) -> str:
    return row.name.strip() or "An unnamed row"


def warnings(merge: Merge) -> list[str]:
    """New allergies, or a menu's new allergens."""
    changes = (change for change in (*merge.changed, *merge.added) if change.warnings)
    verb = "" if merge.table == "guests" else "now has "
    return [f"{name_of(change.row)}: {verb}{', '.join(change.warnings)}" for change in changes]


def warnings_by_kind(merge: Merge) -> list[str]:
    """The same in fewer lines, for when there are many."""
    names: dict[str, list[str]] = {}
    for change in (*merge.changed, *merge.added):
        for warning in change.warnings:
            names.setdefault(warning, []).append(name_of(change.row))
    return [f"{kind[0].upper()}{kind[1:]}: {listed(some)}" for kind, some in names.items()]


def details(change: Change[Any]) -> list[str]:
    new = [f"New: {', '.join(change.warnings)}"] * bool(change.warnings)
    kept = [f"Kept, though the file no longer says so: {', '.join(change.kept)}"] * bool(
        change.kept
    )
    return [*new, *change.details, *kept]


def described(change: Change[Any]) -> str:
    said = "; ".join(details(change))
    return f"{name_of(change.row)}. {said[0].upper()}{said[1:]}." if said else name_of(change.row)


def particulars(row: Any) -> str:
    """A row's name, with enough to tell it from a namesake."""
    fields = ("email", "reference", "diet", "allergies", "price")
    table = f"table {row.table}" if getattr(row, "table", "") else ""
    known = ", ".join(filter(None, (*(getattr(row, field, "")[:40] for field in fields), table)))
    return name_of(row) + f" ({known})" * bool(known)


def doubt(unclear: Unclear) -> str:
    others = listed(dict.fromkeys(map(name_of, unclear.candidates)), last="or")
    return f"Is “{name_of(unclear.row)}” in the file the same as {others}, already on the list?"


def merge_text(*merges: Merge) -> str:
    """Where there are several, each is headed by its table."""
    if len(merges) == 1:
        return _text(merges[0])
    return "\n\n".join(f"{merge.table.capitalize()}: {_text(merge)}" for merge in merges)


def warnings_title(merge: Merge) -> str:
    return "New allergies" if merge.table == "guests" else "New allergens or meats"


def _text(merge: Merge) -> str:
    sections = {
        warnings_title(merge): warnings(merge),
        "New": [described(change) for change in merge.added],
        "Changed": [described(change) for change in merge.changed],
        "Blank in the file, and kept": [
            f"{name_of(change.row)}: {', '.join(change.unsaid)}"
            for change in merge.matched
            if change.unsaid
        ],
        "Missing from the file, and kept": [name_of(row) for row in merge.missing],
        "Unclear, and added as new": [doubt(unclear) for unclear in merge.unclear],
    }
    lines = [headline(merge)]
    for title, entries in sections.items():
        lines += ["", f"{title}:", *(f"  {' '.join(e.split())}" for e in entries)] * bool(entries)
    return printable("\n".join(lines))


def merge_data(*merges: Merge) -> dict[str, Any]:
    data: dict[str, list[dict[str, Any]]] = {}
    for merge in merges:
        parts = {
            "added": map(_entry, merge.added),
            "changed": map(_entry, merge.changed),
            "missing": ({"name": row.name} for row in merge.missing),
            "questions": ({"text": doubt(unclear)} for unclear in merge.unclear),
        }
        for part, entries in parts.items():
            data.setdefault(part, []).extend(each | {"table": merge.table} for each in entries)
    return data


def _entry(change: Change[Any]) -> dict[str, Any]:
    return {"name": change.row.name, "allergies": list(change.warnings), "details": details(change)}
