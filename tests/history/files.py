"""The made-up menus and guest lists that arrive during an event's history."""

import csv
import io
from typing import NamedTuple

from hypothesis import strategies as st

DISHES = ("Noodle bowl", "Hotpot", "Bake", "Garden plate")
GUESTS = ("Ada Lund", "Bo Pike", "Kit Roe", "Vi Stone")
RECIPES = (
    ("rice, coriander, lime", "rice, corriander, lime"),
    ("rice, coriander, lime, crushed peanuts", "rice, corriander, lime, crushed peanuts"),
    ("slow cooked lentils", "slow cookked lentils"),
)
"""Each is spelt rightly, and then wrongly."""
LABELS = ("", "", "N", "V", "vegan", "gluten-free")
CONTENTS = ("", "", "TBC", "celery", "none", "beef")
SIZES = (("half tray", "4"), ("full tray", "8"), ("half tray", "6"), ("", "1"))
LEGENDS = ("", "", "N = nut free", "N = contains nuts", "V = vegan", "V = vegetarian")
NEEDS = (
    ("", ""),
    ("", "peanuts"),
    ("", "peanuts and tree nuts"),
    ("vegetarian", ""),
    ("vegan", ""),
    ("vegan", "peanuts"),
    ("", "coeliac"),
)


class DishLine(NamedTuple):
    name: str
    description: str
    labels: str
    contains: str
    size: tuple[str, str]
    price: str


class GuestLine(NamedTuple):
    name: str
    needs: tuple[str, str]
    is_coming: bool
    is_child: bool


FIRST_MENU = (
    DishLine("Noodle bowl", RECIPES[0][1], "", "TBC", SIZES[0], "£8"),
    DishLine("Hotpot", RECIPES[2][0], "N", "", SIZES[0], "£9"),
    DishLine("Bake", RECIPES[2][1], "vegan", "none", SIZES[2], "£9"),
)
descriptions = st.sampled_from([text for spellings in RECIPES for text in spellings])
menus = st.lists(
    st.builds(
        DishLine,
        st.sampled_from(DISHES),
        descriptions,
        st.sampled_from(LABELS),
        st.sampled_from(CONTENTS),
        st.sampled_from(SIZES),
        st.sampled_from(("£8", "£9")),
    ),
    min_size=1,
    max_size=3,
    unique_by=lambda line: line.name,
)
lists = st.lists(
    st.builds(
        GuestLine,
        st.sampled_from(GUESTS),
        st.sampled_from(NEEDS),
        st.sampled_from((True, True, False)),
        st.booleans(),
    ),
    min_size=1,
    max_size=4,
    unique_by=lambda line: line.name,
)


def recipe(description):
    """The same for two spellings of one description."""
    return description.replace("corriander", "coriander").replace("cookked", "cooked")


def respelt(description):
    wrongly = description.replace("coriander", "corriander").replace("cooked", "cookked")
    return wrongly if wrongly != description else recipe(description)


def menu_file(lines, legend):
    header = ("Dish", "Description", "Diet", "Contains", "Unit", "Serves", "Price")
    rows = [(x.name, x.description, x.labels, x.contains, *x.size, x.price) for x in lines]
    return _as_csv([header, *rows, *([(), (legend,)] if legend else [])])


def list_file(lines):
    """Nothing in its title says that "Q3" is whether they come."""
    ages = {True: "Child", False: "Adult"}
    rows = [(x.name, *x.needs, ages[x.is_child], int(x.is_coming)) for x in lines]
    return _as_csv([("Name", "Diet", "Allergies", "Adult or child", "Q3"), *rows])


def _as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()
