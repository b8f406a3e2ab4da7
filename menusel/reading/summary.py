"""A preview in a few lines: what was counted, what was left out and what needs mending."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from msgspec.structs import replace

from menusel.planning.editing import edits
from menusel.planning.merging import Merge
from menusel.planning.model.errors import Table
from menusel.planning.model.event import Event, Guest, Settings
from menusel.planning.model.rows import Rows, read_rows
from menusel.planning.order_lines import read_order
from menusel.planning.survey import survey
from menusel.reading.guests.ledger import heads
from menusel.reading.guests.outcomes import not_said
from menusel.reading.guests.people import UNNAMED
from menusel.reading.layout import open_questions, plain
from menusel.reading.preview import Preview, rows_text

_MOST_NAMES = 10


@dataclass(frozen=True)
class PreviewSummary:
    """`faults_by_row` has each fault's words, under the position of its row in the preview."""

    counts: str
    remarks: list[str]
    faults: list[str]
    faults_by_row: dict[int, list[str]]


def summarise(table: Table, preview: Preview[Any], event: Event) -> PreviewSummary:
    settings = Settings(suggest_plate=event.settings.suggest_plate)
    trial = replace(event, settings=settings, facts=())
    if table == "dishes":
        trial = edits.with_plate_suggested(trial, preview.rows)
    trial = edits.with_rows(trial, table, preview.rows, legend=preview.answers, terms=preview.terms)
    rows = read_rows(trial)
    counts = who_comes(rows) if table == "guests" else f"Rows read: {len(preview.rows):,}."
    if table == "guests":
        counts = f"{counts} {not_said(preview.rows)}".strip()
    problems = read_order(survey(trial), trial.order)[1] if table == "order" else rows.problems
    faults, by_row = [], dict[int, list[str]]()
    for problem in problems:
        if problem.table == table and problem.row is not None:
            faults.append(f"Row {preview.numbers[problem.row]}: {problem.text}")
            by_row.setdefault(problem.row, []).append(problem.text)
    books = [_sum_of_heads(preview)] if table == "guests" and preview.rows else []
    return PreviewSummary(counts, books + _notes(table, preview), faults, by_row)


def who_comes(rows: Rows) -> str:
    coming = sum(party.heads for party in rows.parties) + rows.left_out["no meal"]
    return (
        f"{coming:,} coming, {rows.left_out['undecided']:,} undecided and "
        f"{rows.left_out['no']:,} not coming."
    )


def counts_after(merge: Merge) -> str:
    """Who is coming once a list is merged. Its own rows may say otherwise, or nothing."""
    rows = read_rows(replace(merge.event, settings=Settings()))
    return f"After a merge: {who_comes(rows)}"


def _sum_of_heads(preview: Preview[Guest]) -> str:
    """How the file's rows became heads, for the planner to check against what they expect."""
    used, left_out = len(set(preview.numbers)), len({number for number, _ in preview.left_out})
    everyone = sum(map(heads, preview.rows))
    firsts = dict(zip(preview.numbers[::-1], preview.rows[::-1], strict=True))
    pairs = zip(preview.numbers, preview.rows, strict=True)
    brought = sum(heads(guest) for n, guest in pairs if guest.plus_one and guest is not firsts[n])
    parts = [
        _counted(used, "row") + " of guests",
        *[_counted(brought, "companion")] * bool(brought),
        *[f"{everyone - used - brought:,} more in groups"] * (everyone > used + brought),
    ]
    left = f"{_counted(left_out, 'row')} left out, as below" if left_out else "No row left out"
    return f"{' + '.join(parts)} = {_counted(everyone, 'head')}. {left}."


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def remarks(table: Table, preview: Preview[Any]) -> list[str]:
    """All that there is to say of a file, where its questions cannot be answered with a click."""
    found = []
    for question, columns in open_questions(preview.columns):
        titles = ", ".join(f"“{column.title}”" for column in columns)
        answers = "; ".join(f"“{use}” for “{label}”" for use, label in question.answers)
        found.append(
            f"{titles} was read as “{columns[0].role}” for now, and holds "
            f"{', '.join(columns[0].samples)}. {question.text} Set that column to {answers}."
        )
    if table == "guests" and (unasked := not_said(preview.rows)):
        found.append(unasked)
    return found + _notes(table, preview)


def _notes(table: Table, preview: Preview[Any]) -> list[str]:
    reasons: dict[str, list[int]] = {}
    for number, reason in preview.left_out:
        reasons.setdefault(reason, []).append(number)
    found = [
        *preview.notes,
        *(f"Left out {rows_text(numbers)}: {reason}." for reason, numbers in reasons.items()),
    ]
    if table == "guests":
        for names, text in (
            (_repeated(preview.rows), "Possible duplicates, all kept"),
            (_with_differing_replies(preview.rows), "Listed as both coming and not coming"),
        ):
            if names:
                more = f" and {len(names) - _MOST_NAMES:,} more" * (len(names) > _MOST_NAMES)
                found.append(f"{text}: {', '.join(names[:_MOST_NAMES])}{more}.")
    return found


def _with_differing_replies(guests: Sequence[Guest]) -> list[str]:
    declined = {plain(guest.name) for guest in guests if guest.attending == "no"}
    both = (
        g.name for g in guests if declined and g.attending == "yes" and plain(g.name) in declined
    )
    return [name for name in dict.fromkeys(both) if name and not UNNAMED.fullmatch(plain(name))]


def _repeated(guests: Sequence[Guest]) -> list[str]:
    """Names that stand twice. They are never merged, since two people can share a name."""
    coming = [(plain(guest.name), guest.name) for guest in guests if guest.attending != "no"]
    names = {key: name for key, name in coming if key and not UNNAMED.fullmatch(key)}
    counts = Counter(key for key, _ in coming)
    return [name for key, name in names.items() if counts[key] > 1]
