"""A doubtful column of a guest list, settled in the preview with one click."""

from menusel.planning.model.event import Event

GUESTS = """Name,Guests,Shellfish
Ada Marsh,2,Yes
Bo Reyes,1,No
Cy Dunn,3,No
Dee Okafor,1,Yes"""


def test_each_answer_says_what_it_would_change_and_one_click_settles_it(planner, store):
    saved = store.create(Event())
    planner.visit(f"guests?event={saved.id}").paste(GUESTS)
    planner.sees("“Guests”: Do these numbers count people?")
    planner.sees("11 coming.")
    planner.sees("Shellfish allergy: Ada Marsh, Dee Okafor.")
    planner.sees("No shellfish: Bo Reyes, Cy Dunn.")
    planner.click("They can eat it").does_not_see("What does a yes or a tick mean here?")
    planner.click("Yes, the whole party").sees("7 coming, 0 undecided")
    planner.does_not_see("Until you say")
    planner.click("Use these rows")
    guests = store.load(saved.id).event.guests
    assert [(guest.count, guest.diet, guest.has_not_said) for guest in guests] == [
        ("2", "", False),
        ("1", "no shellfish", False),
        ("3", "no shellfish", False),
        ("1", "", False),
    ]
