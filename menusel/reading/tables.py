"""The steps by which any table is read: its sheet, its header, its columns' uses, its rows."""

from collections.abc import Iterator, Mapping

from menusel.planning.model.errors import InputError
from menusel.reading.annotations.heeding import heed
from menusel.reading.formats import limits
from menusel.reading.formats.grid import Sheet, read_sheets
from menusel.reading.layout import UNUSED, Layout
from menusel.reading.preview import Format, Preview, RowT, Source
from menusel.reading.sheet_choice import choose_sheet

_MOST_LINES = 600


def read_table(kind: Format[RowT], source: Source) -> Preview[RowT]:
    return read_grid(
        kind, source, read_sheets(source.data, source.name, kind.recognised, source.encoding)
    )


def read_grid(kind: Format[RowT], source: Source, sheets: list[Sheet]) -> Preview[RowT]:
    name, sheets = source.name, [found for found in sheets if found.rows]
    if not sheets:
        raise InputError(f"{name} is empty. Fill it in, or choose another file.")
    preview = Preview[RowT](name, sheets=[found.name for found in sheets])
    chosen = choose_sheet(kind, sheets, source.sheet, preview)
    preview.sheet = chosen.name
    preview.notes += chosen.notes
    preview.lines = {n: " | ".join(filter(None, cells)) for n, cells in chosen.rows[:_MOST_LINES]}
    layout = kind.lay_out(chosen.rows, kind.recognised)
    preview.columns = layout.columns
    preview.left_out += [(number, "above the header") for number, _ in layout.above]
    preview.left_out += layout.skipped
    _impose(kind, layout, source.roles)
    kind.assign_roles(layout, preview)
    heed(kind, sheets, chosen, layout, preview)
    kind.read_rows(layout, preview, sheets)
    if len(set(preview.numbers)) > limits.MOST_ROWS:
        raise limits.too_many_rows(name)
    if not preview.rows and not preview.doubts:
        preview.doubts.append("There is nothing under the header. Add at least one row.")
    preview.notes += _unused_columns(layout)
    return preview


def _unused_columns(layout: Layout) -> Iterator[str]:
    filled = [column for column in layout.having(UNUSED) if column.values and not column.question]
    for column in filled:
        if column.why_unused:
            yield (
                f"“{column.title}” was not used, since {column.why_unused}. If it matters, set "
                "that column to its use."
            )
    if unknown := [column.title for column in filled if not column.why_unused]:
        yield f"Columns not used: {', '.join(unknown)}. If one matters, set that column to its use."


def _impose(kind: Format[RowT], layout: Layout, roles: Mapping[str, str]) -> None:
    wanted = {title.strip().casefold(): role for title, role in roles.items()}
    for column in layout.columns:
        if (role := wanted.get(column.title.casefold())) in kind.roles:
            column.role, column.chosen = role, True
