"""Made-up lists in which a column is doubtful, or in which guests have not said what they need."""

import pytest

from menusel.planning.model.event import Event
from menusel.reading.guests.outcomes import outcomes
from menusel.reading.guests.reading import GUESTS
from menusel.reading.layout import open_questions
from menusel.reading.loading import Loader
from menusel.reading.preview import Source
from menusel.reading.summary import summarise
from tests.events import table
from tests.reading.guests.lists import asked, not_said, read, told

REVIEW = "Needs to be confirmed"
CERTAIN = {
    "a grid of foods eaten": (
        "Name,Can you eat these? [Pork],Can you eat these? [Peanuts]\nAda,Yes,No\nBo,No,Yes",
        ["Ada: No peanuts", "Bo: No pork"],
    ),
    "a food that is fine": ("Name,Fish OK?\nAda,No\nBo,Yes", ["Ada: No fish", "Bo"]),
    "ticks for what is eaten": ("Name,Eats pork\nAda,✓\nBo,", ["Ada", "Bo: No pork"]),
    "a hedge": (
        "Name,Can you eat pork?\nAda,Rather not\nBo,Yes",
        [f"Ada: No pork, {REVIEW.lower()}", "Bo"],
    ),
    "a form's choices": (
        "Name,Allergies (choice=Egg)\nAda,Checked\nBo,Unchecked",
        ["Ada: Egg allergy", "Bo"],
    ),
    "options under a repeated question": (
        "Name,Allergies?,Allergies?\n,Egg,Soy\nAda,yes,no\nBo,no,no",
        ["Ada: Egg allergy", "Bo"],
    ),
    "another language": (
        "Name;Vorname;Zusage;Unverträglichkeiten\nRoth;Ada;ja;Erdnüsse\nVogt;Bo;ja;\nAlt;Cy;nein;",
        [f"Ada Roth: {REVIEW}", "Bo Vogt"],
    ),
    "a note that cannot be read": (
        "Name,Diet,Notes\nAda,,nie jem ryb\nBo,,🥜\nCy,,See you there",
        [f"Ada: {REVIEW}", f"Bo: {REVIEW}", "Cy"],
    ),
    "a need of both": (
        "Name,Plus one,Diet\nAda,Max,We are both vegan",
        ["Ada: Vegan", "Max: Vegan"],
    ),
    "a companion who speaks for both": (
        "Name,Diet,Partner,Partner diet\nAda,,Max,both vegan",
        ["Ada: Vegan", "Max: Vegan"],
    ),
    "partners who name each other": (
        "Name,Partner,Diet\nAda,Bo,vegan\nBo,Ada,",
        ["Ada: Vegan", "Bo"],
    ),
    "heads by age and diet": (
        "Family,Adults (meat),Children (vegan)\nLee,2,1",
        ["Lee, adults meat × 2", "Lee (children vegan)/child: Vegan"],
    ),
    "a ticket to watch": ("Name,Ticket,Diet\nAda,In person,\nBo,Livestream,", ["Ada"]),
    "a thing that is brought": ("Name,Diet,RSVP,Bringing a laptop?\nAda,,yes,Yes", ["Ada"]),
    "a survey's other questions": (
        "Name,School,Diet,Years of study,Skills\nAda,Elm College,,2,React\nBo,,,3,",
        ["Ada", "Bo"],
    ),
}
DOUBTFUL = {
    "a bare food": (
        "Name,Sesame\nAda,Yes\nBo,No",
        ["Ada: Sesame allergy", "Bo: Sesame allergy"],
    ),
    "a header that says both": (
        "Name,Allergens you can eat [Egg]\nAda,Yes\nBo,No",
        ["Ada: Egg allergy", "Bo: Egg allergy"],
    ),
    "the set menu": ("Name,Can you eat the set menu?\nAda,No\nBo,Yes", [f"Ada: {REVIEW}", "Bo"]),
    "codes": ("Name,Veg / Non-veg\nAda,Veg\nBo,V", ["Ada: Vegetarian", f"Bo: {REVIEW}"]),
    "meats as diets": ("Name,Diet\nAda,Meat\nBo,Vegan", ["Ada", "Bo: Vegan"]),
    "a meat that may be avoided": ("Name,Diet\nAda,Pork\nBo,", ["Ada: No pork", "Bo"]),
    "an unknown language": ("Nimi,Huomioitavaa\nAda,kala\nBo,", [f"Ada: {REVIEW}", "Bo"]),
    "a third age": ("Name,Adults,Teenagers\nLee,2,1", ["Lee × 3"]),
    "a second diet": ("Name,Partner,Diet,Diet (B)\nAda,Bo,,vegan", ["Ada: Vegan", "Bo: Vegan"]),
}


@pytest.mark.parametrize(("text", "expected"), CERTAIN.values(), ids=CERTAIN)
def test_a_certain_column_raises_no_question(text, expected):
    assert (read(text), asked(text)) == (expected, {})


@pytest.mark.parametrize(("text", "expected"), DOUBTFUL.values(), ids=DOUBTFUL)
def test_a_doubtful_column_is_read_cautiously_until_any_answer_settles_it(text, expected):
    assert read(text) == expected
    ((question, columns),) = open_questions(table(GUESTS, text).columns)
    for use, _ in question.answers:
        assert asked(text, roles={columns[0].title: use}) == {}


def test_what_is_not_listed_as_eaten_is_ruled_out():
    ada, bo = table(GUESTS, 'Name,Which meats do you eat?\nAda,"Beef, Fish"\nBo,Anything').rows
    assert "no pork" in ada.diet
    assert "beef" not in ada.diet
    assert "no fish" not in ada.diet
    assert bo.diet == ""


def test_a_grid_is_one_question_whose_answers_say_who_gains_what():
    source = Source(b"Name,Pork,Beef\nAda,Yes,No\nBo,No,Yes", "guests.csv")
    ((question, columns),) = open_questions(GUESTS.read(source).columns)
    eats = outcomes(GUESTS, source, question, columns)[1]
    assert eats.roles == {"Pork": "eats it", "Beef": "eats it"}
    assert eats.effect == "No beef: Ada. No pork: Bo."


def test_the_command_line_names_the_option_that_answers():
    loader = Loader()
    loader.tables([(GUESTS, [{"Name": "Ada", "Guests": "2"}])])
    assert "“Guests” was read as “count” for now, and holds 2." in loader.notes[0]
    assert "--column" in loader.notes[0]


@pytest.mark.parametrize("header", ["Q7", "Lunch", "Meals", "Confirmed"])
@pytest.mark.parametrize("stray", ["x", "Just lunch, thanks"])
def test_one_stray_cell_sends_nobody_away(header, stray):
    rows = (f'Guest {k},,"{stray if k == 5 else ""}"' for k in range(20))
    assert len(read("\n".join([f"Name,Diet,{header}", *rows]))) == 20


def test_a_stray_title_among_names_is_no_header():
    names = ["Ada Lee", "Bo Ray", "Cy Fox", "Di Ash", "Diet", "Eli Roe"]
    assert {"Ada Lee", "Eli Roe"} <= set(read("\n".join(names)))


def test_a_need_reaches_the_guest_whom_it_names():
    rows = table(GUESTS, "Name,Diet\nAda Lee,Teo and I avoid eggs\nTeo Ray,\nCy Fox,").rows
    assert [guest.diet for guest in rows] == ["Teo and I avoid eggs"] * 2 + [""]


def test_a_note_that_was_not_read_is_quoted():
    assert "“Arriving late” was not read" in told("Name,Diet,Notes\nAda,,Arriving late")


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Ada\nBo", ["Ada", "Bo"]),
        ("Ada - vegan\nBo\nCy - none", ["Bo"]),
        ("12 people", ["Guests"]),
        ("Name,Meal choice\nAda,Beef", ["Ada"]),
        ("Name,Beware of\nAda,egg\nBo,", ["Bo"]),
        ("Name,Diet,For the kitchen\nAda,,zorbleberry\nBo,,", ["Ada"]),
        ("Name,Guest name,Guest allergies\nAda,Max,", ["Ada"]),
        ("Name,Diet\nAda,\nBo,vegan", []),
        ("12 people, 3 vegan", []),
        ("12 no restrictions", []),
        ("Name,Count\nVegans,3\nStaff,9", []),
    ],
)
def test_who_has_not_said(text, names):
    assert not_said(text) == names


def test_a_blank_means_none_once_the_column_is_known_to_hold_needs():
    assert not_said("Name,Beware of\nAda,egg\nBo,", roles={"Beware of": "allergies"}) == []


def test_the_summary_counts_those_who_have_not_said():
    summary = summarise("guests", table(GUESTS, "Name,RSVP\nAda,yes\nBo,yes\nCy,no"), Event())
    assert summary.counts.endswith("2 have not said what they can eat.")
