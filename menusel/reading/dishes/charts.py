"""The columns of an allergen chart, in which a mark says what a dish has or is free of."""

import re

from msgspec.structs import replace

from menusel.diet.dishes.labels import read_label
from menusel.planning.model.event import Dish
from menusel.reading import marks
from menusel.reading.dishes.columns import at_risk, subject
from menusel.reading.dishes.terms import unique
from menusel.reading.formats.grid import Cells
from menusel.reading.layout import Layout, plain
from menusel.reading.preview import Preview

_CHART = ("tick: has it", "tick: may have it", "tick: free of it", "tick: label")
_MAYBE = re.compile(r"may|trace|remov|option|^mc?$|^r$|^t$|^tb[cd]$|^n a$|^$")
_FREE_FROM = re.compile(
    r"free (from|of)|\bis free\b|= ?(free|suitable|safe)|does not contain", re.I
)


def has_ticks(layout: Layout) -> bool:
    return any(marks.is_yes(value) for column in layout.having(*_CHART) for value in column.values)


def says_free_from(text: str) -> bool:
    return bool(_FREE_FROM.search(text))


def doubt_chart(layout: Layout, preview: Preview[Dish], remarks: list[str]) -> None:
    """A chart whose ticks mean "free of it" would be read exactly wrong."""
    guessed = [column for column in layout.having("tick: has it") if not column.chosen]
    if guessed and (said := next(filter(_FREE_FROM.search, remarks), None)):
        preview.doubts.append(
            f"The sheet says “{said[:80]}”, so a mark under “{guessed[0].title}” may mean that a "
            "dish has it or is free of it. "
            "Set each such column to “tick: has it” or “tick: free of it”."
        )


def distrust_chart(layout: Layout, remarks: list[str]) -> None:
    """A later table's columns cannot be set by hand, so if in doubt they clear nothing."""
    if any(map(_FREE_FROM.search, remarks)):
        for column in layout.having("tick: has it"):
            column.role = column.role if column.chosen else "tick: may have it"


def with_chart(dish: Dish, cells: Cells, layout: Layout, *, ticks: bool) -> Dish:
    """Any mark under an allergen counts against a dish, but only a clear one counts for it."""
    chart = layout.having(*_CHART)
    if not any(cells[column.index] for column in chart):
        return dish
    labels, has, may, free = list(dish.labels), list(dish.also_has), list(dish.may_contain), []
    # In a row that says "No" where it means no, a blank says nothing.
    spelt_out = any(plain(cells[c.index]) in ("no", "n") for c in layout.having("tick: has it"))
    for column in chart:
        mark, about = cells[column.index], subject(column.header) or column.title
        if column.role in ("tick: label", "tick: free of it"):
            label = about if column.role == "tick: label" else free_of(about)
            if (
                marks.is_yes(mark)
                or (plain(mark) or mark) == (plain(about) or about)
                or (mark in ("x", "X") and not ticks)
            ):
                labels.append(label)
            elif not marks.is_no(mark):
                labels.append(f"{label}?")
        elif marks.is_no(mark):
            free += [about] * (column.role == "tick: has it" and bool(mark or not spelt_out))
        elif column.role == "tick: may have it":
            may += at_risk(column.header or column.title)
        elif not marks.is_mark(mark) and _MAYBE.search(plain(mark)):
            may.append(about)
        else:
            has.append(about)
    free = [about for about in free if about not in (*has, *may)]
    return replace(
        dish,
        labels=unique(labels),
        also_has=unique(has),
        may_contain=unique(may),
        chart_free=unique(free),
    )


def free_of(food: str) -> str:
    return food if read_label(food).is_label else f"{food}-free"
