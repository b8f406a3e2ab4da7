"""Turning the rows of a caterer's sheet into dishes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from msgspec.structs import replace as changed

from menusel.planning.model.event import Dish
from menusel.planning.model.menu import MOST_SIZES
from menusel.reading import marks
from menusel.reading.dishes import charts, columns, courses, joining, other_rows, warnings
from menusel.reading.dishes.legends import Legend, answers_from, read_legend
from menusel.reading.dishes.offers import supplements
from menusel.reading.dishes.offers.package_lines import is_for_suppliers
from menusel.reading.dishes.other_rows import HEADING, OTHER_HEADER, REMARK
from menusel.reading.dishes.prices import take_quotes
from menusel.reading.dishes.row_sizes import name_and_sizes
from menusel.reading.dishes.row_terms import add_terms, with_row_variants
from menusel.reading.dishes.terms import split_terms, unique
from menusel.reading.formats.grid import Cells, Sheet
from menusel.reading.layout import Layout, find_layout, plain
from menusel.reading.preview import Preview, cell_of


@dataclass
class _Above:
    """What a row takes from the headings and the rows above it."""

    course: str
    name: str = ""
    meals: tuple[str, ...] = ()
    heading: str = ""
    heading_row: int = 0


def read_rows(layout: Layout, preview: Preview[Dish], sheets: Sequence[Sheet]) -> None:
    joining.check_count(len(layout.body) // MOST_SIZES, preview.source)
    tables = [(table, other_rows.other_rows(table)) for table in _tables(layout, preview)]
    noted = [row for table, others in tables for row in table.body if others.get(row[0]) == REMARK]
    remarks = [other_rows.line(cells) for _, cells in (*layout.above, *noted)]
    legend = read_legend([*remarks, *other_rows.legend_lines(sheets, preview.sheet)])
    preview.answers += answers_from(legend)
    charts.doubt_chart(layout, preview, remarks)
    # A course over the header, or in a sheet's name, counts where there are others like it.
    headed = any(HEADING in others.values() for _, others in tables)
    over = [other_rows.line(cells) for _, cells in layout.above[-1:] if headed]
    titles = [*over, *[preview.sheet] * (len(preview.sheets) > 1)]
    above = _Above(next(filter(None, map(courses.course_in, titles)), ""))
    headings = {}
    for at, (table, others) in enumerate(tables):
        if at:
            charts.distrust_chart(table, remarks)
        preview.left_out += others.items()
        for number, dish in _dishes(table, others, legend, above, remarks):
            preview.add(number, dish)
            headings[number] = above.heading_row
    by_number = dict(layout.body)
    texts = [" ".join(by_number[number]) for number in preview.numbers]
    names = [dish.name for dish in preview.rows]
    for remark in remarks:
        warnings.heed(preview, remark, warnings.concerns(remark, texts, names))
    _note_dates(preview)
    add_terms(preview, layout, headings, legend)
    joining.join_repeats(preview)
    if any(dish.course for dish in preview.rows) and not layout.having("course"):
        _fill_in_mains(preview)


def _fill_in_mains(preview: Preview[Dish]) -> None:
    """What stands under no course's heading is a main."""
    mains = (d.course for d in preview.rows if courses.kind_of_heading(d.course) == courses.MAIN)
    main = next(mains, courses.MAIN)
    preview.rows = [
        dish if dish.course or dish.audience == "children" else changed(dish, course=main)
        for dish in preview.rows
    ]


def _tables(layout: Layout, preview: Preview[Dish]) -> Iterator[Layout]:
    """A header with other columns starts another table, which keeps the uses that were chosen."""
    reasons = other_rows.other_rows(layout)
    starts = [k for k, row in enumerate(layout.body) if reasons.get(row[0]) == OTHER_HEADER]
    yield replace(layout, body=layout.body[: min(starts, default=None)])
    chosen = {column.title: column.role for column in layout.columns if column.chosen}
    for start, end in pairwise([*starts, len(layout.body)]):
        table = find_layout(layout.body[start:end], columns.recognised)
        for column in table.columns:
            if column.title in chosen:
                column.role, column.chosen = chosen[column.title], True
        columns.assign_roles(table, told := Preview[Dish](preview.source))
        preview.notes += [f"Row {layout.body[start][0]} is a header, with columns of its own."]
        preview.notes += told.notes
        kept = {number for number, _ in table.body}
        preview.left_out += [(n, OTHER_HEADER) for n, _ in layout.body[start:end] if n not in kept]
        yield table


def _dishes(
    layout: Layout, others: dict[int, str], legend: Legend, above: _Above, remarks: list[str]
) -> Iterator[tuple[int, Dish]]:
    ticks = charts.has_ticks(layout)
    for (last, _), (number, cells) in pairwise([(0, []), *layout.body]):
        if others.get(number) == HEADING:
            above.heading, above.heading_row = other_rows.line(cells), number
            above.course = _course_under(above, is_nested=others.get(last) == HEADING)
        elif number not in others:
            dish = _dish(cells, layout, legend, above, remarks)
            dish = with_row_variants(dish, cells, layout, legend)
            dish = charts.with_chart(dish, cells, layout, ticks=ticks)
            yield number, warnings.perhaps_with(dish, warnings.warned_of(above.heading))
            above.name, above.meals = dish.name, dish.meals
            if not _course_of_group(cells, layout):
                above.course = dish.course or above.course


def _course_under(above: _Above, *, is_nested: bool) -> str:
    """Pizzas that follow the starters are mains, and alternatives to any others."""
    if course := courses.course_in(above.heading):
        return course
    if _for_children(above.heading):
        return ""
    return "" if courses.heads_mains(above.heading) and not is_nested else above.course


def _group(cells: Cells, layout: Layout) -> str:
    named = [c for c in layout.having("description") if c.words in ("category", "section", "type")]
    return cell_of(cells, named)


def _course_of_group(cells: Cells, layout: Layout) -> str:
    """Among categories such as pizzas and pastas, the desserts are a course of their own."""
    course = "" if layout.having("course") else courses.course_in(_group(cells, layout))
    kinds = (courses.STARTER, courses.CANAPE, courses.SIDE, courses.DESSERT)
    return course if courses.kind_of_heading(course) in kinds else ""


def _note_dates(preview: Preview[Dish]) -> None:
    """A spreadsheet turns "8-10" into a date, and may save that as a count of days."""
    for number, dish in zip(preview.numbers, preview.rows, strict=True):
        if re.fullmatch(r"[34]\d{4}", dish.serves):
            preview.notes.append(
                f"Row {number} serves {dish.serves}. A spreadsheet may have turned a range such as "
                "8-10 into a date. Check it."
            )


def _for_children(text: str) -> bool:
    return bool(courses.CHILDREN.search(plain(text))) and not re.search("(?i)adult|all", text)


def _dish(cells: Cells, layout: Layout, legend: Legend, above: _Above, remarks: list[str]) -> Dish:
    def text(role: str) -> str:
        return cell_of(cells, layout.having(role))

    def terms(role: str) -> Iterator[str]:
        for column in layout.having(role):
            for term in split_terms(cells[column.index]):
                if role == "contains" or not (
                    (marks.is_no(term) and term.casefold() != "n") or plain(term) == "n a"
                ):
                    yield legend.get(term.casefold().strip("()"), term)

    name, sizes = name_and_sizes(cells, layout, remarks)
    described = (" ".join(cells[column.index].split()) for column in layout.having("description"))
    audience, course = text("audience"), text("course") or _course_of_group(cells, layout)
    in_section = _for_children(course or _group(cells, layout) or above.heading)
    children = in_section or _for_children(audience) or marks.is_marked(audience)
    if children and not course:
        course = above.course * (above.course == courses.course_in(above.heading))
    elif in_section and courses.kind_of_heading(course) in ("", courses.MAIN):
        course = ""
    section = _group(cells, layout) or take_quotes(above.heading)[0].strip(" \t:-=*")
    for_suppliers = any(map(is_for_suppliers, (name, audience, section)))
    dish = Dish(
        name or above.name * bool(text("unit")),
        labels=unique([*terms("labels"), *map(charts.free_of, terms("free from"))]),
        contains=unique(term for term in terms("contains") if plain(term) or term == "?"),
        may_contain=unique(terms("may contain")),
        course=course if children else course or above.course,
        description=". ".join(filter(None, described)),
        popularity=text("popularity"),
        audience="children" if children else "everyone" if audience else "",
        section=""
        if plain(section) == plain(course or above.course)
        else " ".join(section.split()),
        supplement=supplements.in_cell(text("supplement")),
        meals=unique(filter(None, map(str.strip, re.split("[;,\n]", text("meal"))))) or above.meals,
    )
    return joining.with_sizes(changed(dish, audience="suppliers") if for_suppliers else dish, sizes)
