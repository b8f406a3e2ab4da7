from menusel.planning.model.event import Dish, Event, Guest
from menusel.planning.survey import survey
from tests.ui.test_pages import opened


def buttons(app, label):
    return [button for button in app.button if button.label == label]


def sizes(app):
    return [item.offers[0].serves for item in survey(app.session_state["tab"].event).rows.menu]


def test_each_unit_is_asked_about_once_and_a_tray_is_a_question_in_place_of_a_fault():
    dishes = (Dish("Dal", unit="tray"), Dish("Rice", unit="tray"), Dish("Pie"))
    app = opened(Event(guests=(Guest("A"),), dishes=dishes), "dishes.py")
    assert not app.error
    assert len(buttons(app, "One person")) == 1
    buttons(app, "Save")[0].click().run()
    assert "Type a number" in app.toast[0].value
    app.number_input(key="serves:tray-people").set_value(10)
    buttons(app, "Save")[0].click().run()
    buttons(app, "One person")[0].click().run()
    assert sizes(app) == [10, 10, 1]
    assert not buttons(app, "Save")
