"""Turning the rows of a caterer's sheet into dishes."""

import re
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from menusel.diet import questions
from menusel.diet.labels import foods_in_name, is_code, read_label
from menusel.files import marks
from menusel.files.dish_columns import COURSE, subject
from menusel.files.layout import Layout, is_total, plain
from menusel.files.preview import Preview, cell_of
from menusel.files.sheets import Cells, Sheet
from menusel.files.terms import read_legend, split_terms
from menusel.planning.errors import InputError
from menusel.planning.event import Dish
from menusel.planning.rows import MOST_DISHES

_CHART = ("tick: has it", "tick: may have it", "tick: free of it", "tick: label")
_MAYBE = re.compile(r"may|trace|remov|option|^mc?$|^r$|^t$|^tb[cd]$|^n a$|^$")
_FREE_FROM = re.compile(
    r"free (from|of)|\bis free\b|= ?(free|suitable|safe)|does not contain", re.I
)
_FOOTNOTE = re.compile(
    r"\*|(notes?|key|legend|please|all (prices|dishes|our|food)|prices)\b|(\S+ ){7}", re.I
)
_WARNING = re.compile(r"\b(all|every|any|our|kitchen)\b", re.I)
_NO_LIMIT = re.compile(r"|none|no limit|unlimited|n a")


def read_rows(layout: Layout, preview: Preview[Dish], sheets: Sequence[Sheet]) -> None:
    remarks = [" ".join(filter(None, cells)) for _, cells in layout.above]
    remarks += [text for _, cells in layout.body if (text := _remark(cells, layout))]
    keys = (
        s for s in sheets if s.name != preview.sheet and re.search("key|legend|code", plain(s.name))
    )
    remarks += [" = ".join(filter(None, cells)) for sheet in keys for _, cells in sheet.rows]
    legend = read_legend(remarks)
    preview.answers += [
        questions.answer(questions.legend(code.upper()), [meaning])
        for code, meaning in legend.items()
        if is_code(code) and read_label(meaning).understood and not marks.is_cross(code)
    ]
    _doubt_chart(layout, preview, remarks)
    warned = _warned_of(remarks, preview)
    ticks = any(marks.is_yes(value) for column in layout.having(*_CHART) for value in column.values)
    course = ""
    for number, cells in layout.body:
        first = next(filter(None, cells))
        if layout.repeats_header(cells) or is_total(first):
            preview.left_out.append((number, "a header or a total"))
        elif _remark(cells, layout):
            preview.left_out.append((number, "a note or a legend"))
        elif _is_section(cells, layout):
            course = first.strip(" :") if COURSE.fullmatch(plain(first)) else course
            preview.left_out.append((number, "a section heading"))
        else:
            dish = _with_chart(_dish(cells, layout, legend, course), cells, layout, ticks=ticks)
            preview.add(number, replace(dish, may_contain=_unique([*dish.may_contain, *warned])))
        if len(preview.rows) > MOST_DISHES:
            raise InputError(f"{preview.source} has over {MOST_DISHES} dishes. Delete some.")


def _remark(cells: Cells, layout: Layout) -> str | None:
    """A legend or a footnote, as one line of text."""
    filled = [cell for cell in cells if cell]
    if re.match(r"\D{0,10}\d+\D{0,12}\d*\D{0,10}$", cell_of(cells, layout.having("serves"))):
        return None
    if len(filled) == 2 and len(filled[0]) <= 2 and read_label(filled[1]).understood:
        return " = ".join(filled)
    text = ", ".join(filled)
    return (
        text
        if "=" in text or (len(filled) == 1 and (_FOOTNOTE.match(text) or read_legend([text])))
        else None
    )


def _is_section(cells: Cells, layout: Layout) -> bool:
    filled = [cell for cell in cells if cell]
    if len(filled) > 1:
        return False
    words, names = plain(filled[0]), layout.having("name")
    shouted = filled[0].isupper() and all(column.share(str.isupper) < 0.6 for column in names)
    a_course = COURSE.fullmatch(words) and words != "soup"
    return bool(filled[0].endswith(":") or a_course or shouted or re.match(r"[-=*]{2}", filled[0]))


def _doubt_chart(layout: Layout, preview: Preview[Dish], remarks: list[str]) -> None:
    """A chart whose ticks mean "free of it" would be read exactly wrong."""
    guessed = [column for column in layout.having("tick: has it") if not column.chosen]
    if guessed and (said := next(filter(_FREE_FROM.search, remarks), None)):
        preview.doubts.append(
            f"The sheet says “{said[:80]}”, so a mark under “{guessed[0].title}” may mean that a dish "
            "has it or is free of it. Set each such column to “tick: has it” or “tick: free of it”."
        )


def _warned_of(remarks: list[str], preview: Preview[Dish]) -> list[str]:
    """A footnote such as "all dishes may contain nuts" speaks for every dish."""
    warnings = [
        r for r in remarks if _WARNING.search(r) and re.search("contain|trace|handl", r, re.I)
    ]
    foods = list(_unique([food.name for text in warnings for food in foods_in_name(text).has]))
    if foods:
        preview.notes.append(
            f"Because of a note on the sheet, every dish may contain {', '.join(foods)}."
        )
    return foods


def _dish(cells: Cells, layout: Layout, legend: dict[str, str], course: str) -> Dish:
    def text(role: str) -> str:
        return cell_of(cells, layout.having(role))

    def limit(role: str) -> str:
        return "" if _NO_LIMIT.fullmatch(plain(text(role))) else text(role)

    def terms(role: str) -> Iterator[str]:
        for column in layout.having(role):
            for term in split_terms(cells[column.index]):
                if role == "contains" or not (
                    (marks.is_no(term) and term.casefold() != "n") or plain(term) == "n a"
                ):
                    yield legend.get(term.casefold().strip("()"), term)

    described = (foods_in_name(cells[column.index]).has for column in layout.having("description"))
    return Dish(
        " ".join(text("name").split()),
        text("serves"),
        labels=_unique([*terms("labels"), *(_free_of(term) for term in terms("free from"))]),
        contains=_unique([term for term in terms("contains") if plain(term) or term == "?"]),
        may_contain=_unique(list(terms("may contain"))),
        also_has=_unique([food.name for foods in described for food in foods]),
        price=text("price"),
        course=text("course") or course,
        at_least=limit("at least"),
        at_most=limit("at most"),
        minimum_order=limit("minimum order"),
    )


def _with_chart(dish: Dish, cells: Cells, layout: Layout, *, ticks: bool) -> Dish:
    """Any mark under an allergen counts against a dish, but only a clear one counts for it."""
    chart = layout.having(*_CHART)
    if not any(cells[column.index] for column in chart):
        return dish
    labels, has, may, free = list(dish.labels), list(dish.also_has), list(dish.may_contain), []
    for column in chart:
        mark, about = cells[column.index], subject(column.header) or column.title
        if column.role in ("tick: label", "tick: free of it"):
            label = about if column.role == "tick: label" else _free_of(about)
            if (
                marks.is_yes(mark)
                or plain(mark) == plain(about)
                or (mark in ("x", "X") and not ticks)
            ):
                labels.append(label)
            elif not marks.is_no(mark):
                labels.append(f"{label}?")
        elif marks.is_no(mark):
            free += [about] * (column.role == "tick: has it")
        elif column.role == "tick: may have it" or (
            not marks.is_mark(mark) and _MAYBE.search(plain(mark))
        ):
            may.append(about)
        else:
            has.append(about)
    free = [about for about in free if about not in may]
    return replace(
        dish,
        labels=_unique(labels),
        also_has=_unique(has),
        may_contain=_unique(may),
        chart_free=_unique(free),
    )


def _free_of(food: str) -> str:
    return food if read_label(food).is_label else f"{food}-free"


def _unique(terms: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(terms))
