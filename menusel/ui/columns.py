"""The columns of the two editable tables. Most show only once they are used or asked for."""

from collections.abc import Iterable, Sequence
from typing import Any

import streamlit as st
from streamlit.column_config import (
    CheckboxColumn,
    Column,
    MultiselectColumn,
    SelectboxColumn,
    TextColumn,
)

from menusel.diet.answers.needs import CONTENTS, DISH_LABELS
from menusel.planning.meals.attendance import all_meals, has_several, meal_named
from menusel.planning.model.errors import Table
from menusel.planning.model.event import Dish, Event
from menusel.planning.model.menu import MOST_SIZES
from menusel.ui import editor
from menusel.ui.table_cells import Columns, meal_column, shown

_ANOTHER_SIZE = "Another size"
_EXTRAS: dict[Table, dict[str, tuple[str, ...]]] = {
    "guests": {"Meal choices": ("choices",), "Child": ("child",), "Can eat": ("can_eat",)},
    "dishes": {
        "Unit": ("unit",),
        _ANOTHER_SIZE: ("unit",),
        "Description": ("description",),
        "May contain": ("may_contain",),
        "Popularity": ("popularity",),
        "For children or suppliers": ("audience",),
        "Variants": ("variants",),
        "Supplement": ("supplement",),
        "Meals": ("meals",),
        "Limits": ("at_least", "at_most", "minimum_order"),
    },
}
_NEVER_ASKED_FOR = ("also_has", "chart_free")


def offer_more(table: Table, hint: str) -> None:
    """Under a table: a hint on its use, and the columns that it can be given."""

    def chosen() -> None:
        st.session_state[f"asked-{table}"] = st.session_state[f"more-{table}"]
        editor.start_afresh(table)

    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.caption(hint, width="stretch")
        with st.popover("More columns", type="tertiary"):
            st.session_state[f"more-{table}"] = _asked(table)
            st.pills(
                "Show these, even while they are empty",
                list(_EXTRAS[table]),
                selection_mode="multi",
                key=f"more-{table}",
                on_change=chosen,
            )


def _asked(table: Table) -> list[str]:
    return list(st.session_state.get(f"asked-{table}", ()))


def _wanted(table: Table, rows: Sequence[Any], columns: Columns) -> Columns:
    extras = _EXTRAS[table]
    optional = {name for names in (*extras.values(), _NEVER_ASKED_FOR) for name in names}
    asked = {name for title in _asked(table) for name in extras[title]}
    numbers = Column(width=36 if len(rows) < 1000 else 54, alignment="right")
    return {"_index": numbers} | {
        name: column
        for name, column in columns.items()
        if name.partition(" ")[0] not in optional - asked or any(shown(row, name) for row in rows)
    }


def _tags(
    label: str, about: str, usual: Iterable[str], used: Iterable[tuple[str, ...]], width: int
) -> Any:
    options = list(dict.fromkeys([*usual, *(tag for tags in used for tag in tags)]))
    return MultiselectColumn(
        label, help=about, options=options, accept_new_options=True, width=width, color="gray"
    )


def _number(label: str, about: str, width: int = 85) -> Any:
    """Numbers are text, so that a pasted "8-10" or "lots" is kept until it can be explained."""
    return TextColumn(label, help=about, alignment="right", width=width)


def guests(event: Event) -> Columns:
    """The first three fit on a phone. On a wider screen the columns share out the room."""
    rows, names = event.guests, [dish.name for dish in event.dishes if dish.name]
    columns = {
        "name": TextColumn(
            "Name", help="A person, or a group such as “Everyone else”", width=120, pinned=True
        ),
        "diet": TextColumn(
            "Diet", help="What they choose to eat, in any words: “vegan”, “no pork”", width=84
        ),
        "allergies": TextColumn(
            "Allergies",
            help="What would make them ill, in any words: “peanuts”, “coeliac”",
            width=86,
        ),
        "count": _number("Count", "Heads in this row, all with these needs. Empty means 1", 70),
        **_attendance(event),
        "choices": _tags(
            "Meal choices", "The dishes that they chose", names, (g.choices for g in rows), 140
        ),
        "child": CheckboxColumn("Child", help="Can be given a children's dish", width=60),
        "portion": _number("Portion", "Servings per head: 0.5 for a child. Empty means 1", 76),
        "table": TextColumn("Table", width=65),
        # Text, because a choice column passes over a pasted "Declined".
        "attending": TextColumn(
            "Coming", help="Yes, no or undecided, in any words", default="yes", width=80
        ),
        "can_eat": _tags(
            "Can eat",
            "When filled in, only these dishes, and still subject to their needs",
            names,
            (guest.can_eat for guest in rows),
            140,
        ),
    }
    return _wanted("guests", rows, columns)


def _attendance(event: Event) -> Columns:
    about = "Whether they come to this meal: yes, no or undecided"
    columns = {
        meal_column(meal_named(event, name)): TextColumn(
            name, help=about, width=min(160, 46 + 6 * len(name))
        )
        for name in all_meals(event)
    }
    if has_several(event) and any(guest.ticket for guest in event.guests):
        columns["ticket"] = TextColumn("Ticket", width=100)
    return columns


def dishes(event: Event) -> Columns:
    rows = event.dishes
    sizes = 1 + max((len(dish.other_sizes) for dish in rows), default=0)
    sizes += _ANOTHER_SIZE in _asked("dishes") and sizes < MOST_SIZES
    columns = {
        "name": TextColumn("Dish", width=170, pinned=True),
        **{name: column for k in range(1, sizes + 1) for name, column in _size(k).items()},
        "course": TextColumn("Course", help="When empty, its name decides", width=85),
        **_contents(rows),
        "description": TextColumn(
            "Description", help="A food named here counts against the dish", width=220
        ),
        "variants": _tags(
            "Variants",
            "Needs that it can be made for, as in “vegan” or “gluten-free base +£2 on small”",
            ("vegan", "vegetarian", "gluten-free", "dairy-free"),
            (dish.variants for dish in rows),
            200,
        ),
        "supplement": _number("Supplement", "In a package: for every head, or “3 a portion”", 100),
        "popularity": _number(
            "Popularity", "From 1 to 5, or 0 if it is only for those who have nothing else", 95
        ),
        "audience": SelectboxColumn(
            "For",
            help="When empty, its name decides",
            options=["children", "suppliers", "everyone"],
            width=90,
        ),
        "meals": _tags(
            "Meals",
            "The meals that it is served at",
            all_meals(event),
            (d.meals for d in rows),
            220,
        ),
        **{name: column for k in range(1, sizes + 1) for name, column in _limits(k).items()},
    }
    return _wanted("dishes", rows, columns)


def _size(number: int) -> Columns:
    n = f" {number}" * (number > 1)
    return {
        f"unit{n}": TextColumn(f"Unit{n}", help="How it is sold, such as “half tray”", width=85),
        f"serves{n}": _number(
            f"Serves{n}", "People fed by one unit: 10, 8-10, or 8/3 for 8 slices at 3 a head"
        ),
        f"price{n}": _number(f"Price{n}", "For one unit", 75),
    }


def _limits(number: int) -> Columns:
    n, of = f" {number}" * (number > 1), f" (size {number})" * (number > 1)
    width = 100 + 5 * len(of)
    return {
        f"at_least{n}": _number(f"At least{of}", "Units that must be ordered", width),
        f"at_most{n}": _number(f"At most{of}", "Units available", width),
        f"minimum_order{n}": _number(f"Min. order{of}", "The fewest units that are sold", width),
    }


def _contents(rows: Sequence[Dish]) -> Columns:
    lists = {
        "labels": ("Labels", "What the caterer says that it suits", DISH_LABELS, 170),
        "contains": (
            "Contains",
            "All its allergens and meats, or “none”. Empty means not stated",
            CONTENTS,
            170,
        ),
        "may_contain": ("May contain", "Counts as containing", CONTENTS[1:], 118),
        "also_has": ("Also has", "From an allergen chart or a description", CONTENTS[1:], 140),
        "chart_free": ("Unmarked on chart", "The chart's columns with no mark for it", (), 140),
    }
    return {
        name: _tags(label, about, usual, (getattr(dish, name) for dish in rows), width)
        for name, (label, about, usual, width) in lists.items()
    }
