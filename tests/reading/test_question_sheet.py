"""The sheet of questions, there and back."""

import csv
import io
import random

import openpyxl
import pytest
from msgspec.structs import replace

from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish, Event, Guest
from menusel.planning.settling import ticks
from menusel.planning.settling.caterer_questions import open_asks, settle, withheld
from menusel.planning.settling.suitability import grid
from menusel.planning.survey import survey
from menusel.reading.question_sheet import read_replies
from menusel.reports.question_sheet import workbook
from tests.events import HOSTILE, offered
from tests.reading import books

PARTY = Event(
    guests=(Guest("Cal", allergies="coeliac"), Guest("Vi", diet="vegan")),
    dishes=(Dish("Dal", "4"), Dish("Crème soup", "4"), Dish(HOSTILE, "4")),
)


def sent(event):
    sheet = openpyxl.load_workbook(io.BytesIO(workbook(open_asks(survey(event))))).active
    assert all(cell.data_type != "f" for row in sheet.rows for cell in row)
    return [[cell or "" for cell in row] for row in sheet.values]


def filled(event, *answers):
    """Each answer is a dish, a word of the question, and the cells under Answer and Note."""
    rows = sent(event)
    for dish, word, *cells in answers:
        (row,) = (row for row in rows if row[0] == dish and word in row[1])
        row[2 : 2 + len(cells)] = cells
    return rows


def as_csv(rows, separator=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell in (cell for row in book.active.rows for cell in row):
        cell.data_type = "s"
    book.save(data)
    return data.getvalue()


def as_ods(rows):
    return books.ods(books.Page(rows))


def reordered(rows):
    random.Random(1).shuffle(rows)
    return as_csv([row[::-1] for row in rows], ";", "cp1252")


def returned(event, rows, save=as_csv):
    return settle(event, read_replies(save(rows), "back"))


@pytest.mark.parametrize("save", [as_xlsx, as_csv, as_ods, reordered])
def test_a_yes_means_suits_however_the_sheet_was_saved(save):
    answers = [
        ("Dal", "gluten", "Yes"),
        ("Dal", "vegan", "no"),
        (HOSTILE, "vegan", "y"),
        ("Crème soup", "gluten", "No"),
    ]
    outcome = returned(PARTY, filled(PARTY, *answers), save)
    assert offered(outcome.event) == {"Cal": {"Dal"}, "Vi": {HOSTILE}}
    assert (len(outcome.settled), outcome.passed_over) == (4, [])
    assert len(open_asks(survey(outcome.event))) == outcome.blank > 0


@pytest.mark.parametrize(
    "cells", [["x"], ["Yes?"], ["yes, mostly"], ["Yes*"], ["n/a"], ["Yes", "shared fryer"]]
)
def test_an_unclear_answer_stays_unknown_and_is_reported(cells):
    outcome = returned(PARTY, filled(PARTY, ("Dal", "gluten", *cells)))
    assert (outcome.event, len(outcome.passed_over)) == (PARTY, 1)


@pytest.mark.parametrize(
    ("dishes", "why"),
    [
        ((Dish("Dal", "4", description="a new recipe"),), "has changed"),
        (PARTY.dishes[1:], "no longer on"),
    ],
)
def test_an_answer_for_a_dish_that_has_changed_or_gone_is_not_applied(dishes, why):
    later = replace(PARTY, dishes=dishes)
    outcome = returned(later, filled(PARTY, ("Dal", "gluten", "Yes")))
    assert outcome.event == later
    assert why in outcome.passed_over[0]


def test_a_row_that_was_retyped_or_answered_both_ways_is_not_applied():
    rows = filled(PARTY, ("Dal", "gluten", "Yes"), ("Dal", "vegan", "Yes"))
    gluten, vegan = (next(r for r in rows if r[2] and word in r[1]) for word in ("gluten", "vegan"))
    gluten[0] = "Crème soup"
    outcome = returned(PARTY, [*rows, [*vegan[:2], "No", *vegan[3:]]])
    assert (outcome.event, len(outcome.passed_over)) == (PARTY, 3)


def test_a_yes_lifts_neither_a_ruling_nor_the_planners_own_no():
    rows, dal = filled(PARTY, ("Dal", "gluten", "Yes")), grid(survey(PARTY)).cell("Dal", "coeliac")
    ruled_out = returned(ticks.ruled_out(PARTY, [dal]), rows)
    assert offered(ruled_out.event)["Cal"] == set()
    assert "The answer is yes, but: You ruled it out" in ruled_out.passed_over[0]
    refused = returned(ticks.crossed(PARTY, dal), rows)
    assert offered(refused.event)["Cal"] == set()
    assert "You said that it has gluten" in refused.passed_over[0]


def test_a_no_outweighs_a_tick_made_meanwhile():
    ticked = ticks.ticked(PARTY, grid(survey(PARTY)).cell("Dal", "coeliac"))
    outcome = returned(ticked, filled(PARTY, ("Dal", "gluten", "No", "wheat flour")))
    assert offered(outcome.event)["Cal"] == set()


def test_codes_and_sizes_are_asked_and_answered_too():
    event = replace(
        PARTY, guests=PARTY.guests[1:], dishes=(Dish("Dal", labels=("VG",), unit="tray"),)
    )
    rows = filled(event, ("", "“VG”", "vegan"), ("Dal", "tray", "8-10"))
    found = survey(returned(event, rows).event)
    assert (found.questions, found.rows.menu[0].offers[0].serves) == ((), 8)
    assert offered(found.event) == {"Vi": {"Dal"}}


def test_the_sheet_has_no_guests_names_or_words():
    guests = (
        Guest("Zelda", diet="ring Zelda's nurse"),
        Guest("Quentin", tags=("Quentin's regime",)),
        Guest("Xavier", diet="no teff", choices=("Xavier's usual",)),
        Guest("Yolanda", allergies="sesame"),
    )
    event = replace(PARTY, name="Yolanda's party", guests=guests)
    text = str(sent(event)).casefold()
    assert "sesame" in text
    assert not [word for word in ("zelda", "quentin", "xavier", "yolanda", "teff") if word in text]
    assert set(withheld(survey(event))) == {"no teff", "Quentin's regime"}


def test_another_file_is_refused_with_the_remedy():
    with pytest.raises(InputError, match=r"menu\.csv has no rows under the columns"):
        read_replies(b"Dish,Serves\nDal,4", "menu.csv")
