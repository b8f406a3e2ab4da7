"""What stands between an event and its plan."""

from menusel.planning.model.event import Dish, Event, Guest
from menusel.planning.plan import make_plan
from tests.events import servings
from tests.ui.test_pages import opened

TRAYS = Event(guests=(Guest("Everyone", "25"),), dishes=(Dish("Lasagne", unit="tray"),))


def test_the_plan_page_asks_what_a_tray_feeds_and_then_goes_on():
    app = opened(TRAYS, "plan.py")
    assert not app.error
    app.number_input(key="serves:tray-people").set_value(10)
    next(button for button in app.button if button.label == "Save").click().run()
    assert not app.exception
    assert not app.error
    assert "serves:tray-people" not in [box.key for box in app.number_input]
    assert servings(make_plan(app.session_state["tab"].event), "plated") == 30


def test_other_faults_are_still_listed_beside_that_question():
    app = opened(Event(guests=(Guest("A", "x"),), dishes=TRAYS.dishes), "plan.py")
    assert app.number_input(key="serves:tray-people")
    (error,) = app.error
    assert "Count" in error.value
