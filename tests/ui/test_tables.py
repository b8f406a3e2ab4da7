"""Which columns the tables show, and what an edit to a cell changes."""

import pytest
from msgspec.structs import replace

from menusel.diet.verdicts.rules import Rules
from menusel.planning.model.event import Dish, Event, Guest, Size
from menusel.ui import columns
from menusel.ui.table_cells import as_frame, edited_row, shown

ANN = Guest("Ann", tags=("vegan", "nut allergy"), diet="no olives; no dill", allergies="kiwi")
TRAYS = Dish("Dal", "8", unit="half", other_sizes=(Size("full", "18", "$90", at_most="2"),))


def test_tags_and_words_are_shown_together_as_diet_or_as_allergies():
    assert shown(ANN, "diet") == "vegan; no olives; no dill"
    assert shown(ANN, "allergies") == "nut allergy; kiwi"
    assert edited_row(ANN, {name: shown(ANN, name) for name in ("diet", "allergies")}) == ANN


def test_emptying_the_diet_leaves_every_allergy():
    assert edited_row(ANN, {"diet": None}) == replace(ANN, tags=("nut allergy",), diet="")


@pytest.mark.parametrize(
    ("tags", "typed"), [(("allergic to nuts", "milk"), "milk"), (("egg allergy",), "egg, milk")]
)
def test_what_stands_under_allergies_stays_an_allergy(tags, typed):
    guest = edited_row(Guest(tags=tags), {"allergies": typed, "diet": "vegan"})
    assert "milk" in Rules(()).understand(guest.statement).needs.allergies


def test_a_column_shows_only_where_it_is_used():
    plain = set(columns.dishes(Event(dishes=(Dish("Dal", "8"),))))
    assert plain == {"_index", "name", "serves", "price", "course", "labels", "contains"}
    used = columns.dishes(Event(dishes=(replace(TRAYS, audience="children"),)))
    sizes = {"unit", "unit 2", "serves 2", "price 2", "at_most 2"}
    assert set(used) - plain == sizes | {"audience"}
    assert as_frame("dishes", (TRAYS,), used)["price 2"].tolist() == ["$90"]
    chose = columns.guests(Event(guests=(Guest(child=True, choices=("Dal",)),)))
    assert set(chose) - set(columns.guests(Event())) == {"child", "choices"}


def test_further_sizes_are_edited_added_and_removed():
    edited = edited_row(TRAYS, {"price 2": "$95", "unit 3": "party", "serves 3": "40"})
    assert edited.other_sizes == (Size("full", "18", "$95", at_most="2"), Size("party", "40"))
    assert edited_row(edited, {"unit 3": None, "serves 3": "", "price 2": "$90"}) == TRAYS
