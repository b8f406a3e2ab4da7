"""Every page in awkward states, without a browser."""

import pytest
from msgspec.structs import replace
from streamlit.testing.v1 import AppTest

from menusel.planning.editing import edits
from menusel.planning.model.event import Dish, Event, Guest, OrderLine
from menusel.planning.model.identities import identified
from menusel.reading.assets import APP_FOLDER
from menusel.storage.store import Store
from menusel.ui.table_cells import edited_rows
from tests.events import event, example, sample
from tests.fixtures.version_1 import EVENT

PAGES = sorted(path.name for path in (APP_FOLDER / "pages").glob("*.py"))
PIZZA = replace(example("pizza"), order=(OrderLine("Vegetable pizza", "1"),))
STATES = {
    "empty": Event(),
    "half typed": Event(
        guests=(Guest("A", "x"), Guest()), dishes=(Dish("Soup", "x"), Dish(serves="2"))
    ),
    "nobody can eat": replace(PIZZA, guests=(Guest("A", diet="kosher"), Guest("B", diet="hmm?"))),
    "limits that cannot be met": edits.with_settings(
        replace(PIZZA, dishes=tuple(replace(dish, at_most="0") for dish in PIZZA.dishes)),
        set_aside=1,
    ),
    "no buffet within the limits": replace(
        PIZZA, dishes=(replace(PIZZA.dishes[0], at_most="1"), PIZZA.dishes[1])
    ),
    "a method that does not fit": edits.with_settings(PIZZA, method="pairs"),
    "cost with no prices": edits.with_settings(PIZZA, minimise="cost"),
    "no time": edits.with_settings(sample("conference"), time_limit=1e-9, set_aside=2),
    "a bad order": replace(PIZZA, order=(OrderLine("Gone", "1"), OrderLine("", "x"))),
    "every question": replace(EVENT, answers=()),
    "every setting": EVENT,
    "one guest": event("name\nA", "name,serves\nSoup,1"),
}


def opened(state, page):
    app = AppTest.from_file(APP_FOLDER / "menusel/ui/shell/main.py", default_timeout=120)
    app.query_params["event"] = Store().create(state).id
    app.run()
    return app.switch_page(str(APP_FOLDER / "pages" / page)).run()


@pytest.mark.parametrize("page", PAGES)
@pytest.mark.parametrize("state", STATES.values(), ids=STATES)
def test_no_page_breaks_or_changes_the_event(state, page):
    app = opened(state, page)
    assert not app.exception
    assert (
        app.title[0].value.lower().startswith(page[:3].replace("sta", "men").replace("che", "you"))
    )
    assert app.session_state["tab"].event == identified(state)


def test_a_fault_is_shown_with_its_row_on_the_plan_and_on_its_own_page():
    for page in ("plan.py", "dishes.py"):
        errors = " ".join(error.value for error in opened(STATES["half typed"], page).error)
        assert r"Row 1 \(Soup\)\: Serves is “x”" in errors


def test_a_failed_save_is_shown_and_the_change_is_kept(data_folder):
    app = opened(PIZZA, "plan.py")
    (data_folder / "events.sqlite3").write_bytes(b"scribble" * 99)
    app.text_input(key="name").set_value("Renamed").run()
    assert "Not saved" in app.error[0].value
    assert [button for button in app.get("download_button") if "rescue" in button.proto.id]
    assert app.session_state["tab"].event.name == "Renamed"


def test_edits_keep_the_fields_that_the_table_does_not_show():
    rows = (Guest("A", plus_one=True), Guest("B"), Guest("C", diet="vegan"))
    changes = {
        "edited_rows": {0: {"tags": ["vegan; no nuts"]}, 2: {"diet": None}},
        "deleted_rows": [1],
        "added_rows": [{"_index": 4, "name": "D", "tags": None, "attending": "Declined"}],
    }
    assert edited_rows("guests", rows, changes) == (
        Guest("A", tags=("vegan", "no nuts"), plus_one=True),
        Guest("C"),
        Guest("D", attending="no"),
    )


def test_a_guest_whose_only_meal_has_no_dishes_is_not_said_to_have_declined():
    guests = "Name,Lunch,Dinner\nAda,Yes,Yes\nBo,No,Yes"
    app = opened(event(guests, "Dish,Serves,Meal\nSoup,1,Lunch"), "guests.py")
    assert any("leaving out 1 at no meal with dishes" in text.value for text in app.markdown)
