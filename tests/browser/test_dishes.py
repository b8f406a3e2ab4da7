"""Previews, the grid of dishes against needs, and the sheet for the caterer."""

import io

import openpyxl
from playwright.sync_api import expect

from menusel.planning.model.event import Dish, Event, Guest
from tests.browser.driver import NAME
from tests.events import offered

UNSURE = Event(
    guests=(Guest("Cal", allergies="coeliac"), Guest("Vi", diet="vegan")),
    dishes=(Dish("Dal", "4"), Dish("Lasagne", "4"), *(Dish(f"Stew {k}", "4") for k in range(6))),
)


def test_quick_clicks_all_count_and_each_can_be_taken_back(planner, store):
    planner.visit(f"dishes?event={store.create(UNSURE).id}")
    for k in range(6):
        planner.main.get_by_role("button", name=f"Stew {k}, vegan: Suits").click()
    expect(planner.main.locator("td.yes")).to_have_count(6)
    planner.mark("Stew 0", "vegan").click()
    planner.sees("You said that it suits")
    planner.click("Take back my answer").tick("Lasagne", "coeliac").sees("often have gluten")
    planner.click("Close").click("Rule out the rest for coeliac")
    served = offered(store.load(planner.event_id).event)
    assert served == {"Cal": set(), "Vi": {f"Stew {k}" for k in range(1, 6)}}
    expect(planner.mark("Dal", "coeliac")).to_contain_text("✕")
    expect(planner.mark("Dal", "vegan")).to_contain_text("likely suits")


def test_the_caterers_sheet_comes_back_as_the_answers(planner, store):
    planner.visit(f"dishes?event={store.create(UNSURE).id}").pick("Not sure? Ask the caterer")
    book, back = (
        openpyxl.load_workbook(io.BytesIO(planner.download("get-questions")[1])),
        io.BytesIO(),
    )
    for dish, _, answer, *_ in book.active.iter_rows(min_row=4):
        answer.value = {"Dal": "Yes", "Lasagne": "I think so"}.get(dish.value)
    book.save(back)
    planner.upload("answers.xlsx", back.getvalue()).sees("Their sheet settled 2 questions")
    planner.sees("2 rows not applied")
    assert offered(store.load(planner.event_id).event) == {"Cal": {"Dal"}, "Vi": {"Dal"}}


def test_a_preview_is_corrected_in_place_up_to_the_last_moment(planner, store):
    planner.visit("dishes").paste("name,serves\nBeef lasagne,6\nTrifle,1\nAple crumble,8")
    planner.click("Use these courses").click_cell("preview-dishes", 1, 30)
    planner.settle().sees("Rows read: 2")
    planner.open_cell("preview-dishes", 2, NAME).fill("Apple crumble")
    planner.page.keyboard.press("Enter")
    planner.click("Use these rows").sees("Brought in 2 rows")
    dishes = store.load(planner.event_id).event.dishes
    assert [(d.name, d.course) for d in dishes] == [
        ("Beef lasagne", "Main"),
        ("Apple crumble", "Dessert"),
    ]


def test_a_doubt_about_a_file_has_a_way_forward(planner):
    planner.visit("guests").paste("Name,Diet,Table\nAda,vegan,1\nBo,vegan, no nuts,2")
    expect(planner.main.get_by_role("button", name="Use these rows")).to_be_disabled()
    planner.click("I have checked the rows").click("Use these rows").sees("Brought in 2 rows")


def test_a_column_can_be_asked_for(planner):
    planner.open_example("pizza").go_to("Dishes").click("More columns")
    planner.page.get_by_text("Another size").click()
    expect(planner.page.locator(".st-key-table-dishes thead")).to_contain_text("Price 2")
