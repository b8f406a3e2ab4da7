"""A placed order on the pages that speak of it, when the event has since gone awry."""

import pytest
from msgspec.structs import replace

from menusel.planning.editing import edits
from menusel.planning.model.event import Dish, Guest, OrderLine
from tests.events import example
from tests.planning.test_placed import changed, joined, placed, without
from tests.ui.test_pages import opened

START = placed(
    example("pizza"), (OrderLine("Vegetable pizza", "1"), OrderLine("Chicken burger", "1"))
)
LONG_MENU = [Dish(f"Pie {k}", "1") for k in range(20)]
STATES = {
    "a dish is deleted": (without(START, "dishes", "Vegetable pizza"), "does not feed"),
    "nobody can eat": (replace(START, guests=(Guest("A", diet="kosher"),)), "does not feed"),
    "no change will do": (
        joined(changed(START, "dishes", "Vegetable pizza", at_most="1"), Guest(diet="vegetarian")),
        "does not feed",
    ),
    "no time": (edits.with_settings(joined(START, Guest("E")), time_limit=1e-9), "does not feed"),
    "a long menu": (edits.with_rows(START, "dishes", LONG_MENU, add=True), "still feeds"),
    "an odd date": (replace(START, placed=replace(START.placed, date="soon")), "placed on soon"),
}


@pytest.mark.parametrize("page", ["check.py", "plan.py"])
@pytest.mark.parametrize(("state", "said"), STATES.values(), ids=STATES)
def test_a_page_opens_with_the_verdict_and_changes_nothing(state, said, page):
    app = opened(state, page)
    if page == "check.py":
        app.toggle(key="by-hand").set_value(True).run()
    assert not app.exception
    assert said in next(box.value for box in (*app.error, *app.success))
    assert app.session_state["tab"].event.placed == state.placed
