"""Corrections to a preview."""

from msgspec.structs import replace

from menusel.reading.dishes.reading import DISHES
from menusel.reading.draft import Draft, pasted
from menusel.reading.guests.reading import GUESTS


def rows(draft):
    return draft.corrected(draft.result).rows


def test_a_cell_is_corrected_a_row_dropped_and_a_left_out_line_taken():
    draft = Draft(DISHES, pasted("name,price\nMains,\nDal,$9\nBeef pie,$12\nDelivery,$45"))
    heading, dal, pie, delivery = draft.entries
    assert (pie.row.name, heading.used, delivery.used) == ("Beef pie", False, False)
    draft.correct(dal.place, replace(dal.row, serves="4"))
    draft.use(pie.place, used=False)
    draft.use(delivery.place, used=True)
    first, taken = rows(draft)
    assert (first.name, first.serves, [edit.field for edit in first.edited]) == (
        "Dal",
        "4",
        ["serves"],
    )
    assert (taken.name[:8], taken.course) == ("Delivery", first.course)


def test_a_correction_outlasts_a_change_of_columns_but_never_hides_what_that_reads():
    draft = Draft(GUESTS, pasted("name,diet,other\nAnn,vegan,peanuts"))
    draft.read_again(roles={"other": "not used"})
    (ann,) = draft.entries
    draft.correct(ann.place, replace(ann.row, name="Anne", allergies="none"))
    draft.read_again(roles={"other": "allergies"})
    assert [(guest.name, guest.allergies) for guest in rows(draft)] == [("Anne", "peanuts")]
