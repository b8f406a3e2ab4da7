"""Previews, the questions, the grid of dishes against needs, and the sheet for the caterer."""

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
    planner.visit(f"dishes?event={store.create(UNSURE).id}").open_grid()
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


def test_questions_come_one_at_a_time_on_dishes_and_on_plan_until_all_are_fed(planner, store):
    planner.page.set_viewport_size({"width": 1366, "height": 768})
    planner.visit(f"dishes?event={store.create(UNSURE).id}")
    planner.is_asked("Cal is coeliac and has no main yet. Is one of these free of gluten?")
    expect(planner.main.locator("td.open")).to_have_count(0)
    planner.answer("Ask the caterer").is_asked("Vi is vegan")
    planner.go_to("Plan").is_asked("Vi is vegan").confirm("Dal")
    expect(planner.main.locator(".st-key-quote-")).to_be_in_viewport()
    planner.is_asked("1 question is open").pick("1 question left for the caterer, or for later")
    planner.click("None of them").does_not_see("Provisional")
    assert offered(store.load(planner.event_id).event) == {"Cal": set(), "Vi": {"Dal"}}


def test_a_likely_allergen_takes_two_acts_and_a_stray_click_misses_the_next_question(
    planner, store
):
    guests = Guest("Al", allergies="celery"), Guest("Cal", allergies="coeliac")
    dishes = (Dish("Lasagne", "4"),)
    event = Event(guests=(*guests, Guest("Lu", allergies="lupin")), dishes=dishes)
    planner.visit(f"dishes?event={store.create(event).id}").is_asked("Al has a celery allergy")
    planner.confirm("Lasagne").answer("Yes, free of gluten").sees("often have gluten")
    assert offered(store.load(planner.event_id).event)["Cal"] == set()
    # The next question is held at the moment when it arrives.
    planner.page.add_style_tag(
        content=".stButton button { animation-play-state: paused !important }"
    )
    planner.page.get_by_role("button", name="The caterer confirms it").dispatch_event("click")
    planner.is_asked("Lu has a lupin allergy").settle()
    planner.question.get_by_role("button", name="Yes, free of lupin").click(force=True)
    served = offered(store.load(planner.settle().event_id).event)
    assert served == {"Al": {"Lasagne"}, "Cal": {"Lasagne"}, "Lu": set()}


def test_a_statement_on_the_menu_is_confirmed_with_its_words_in_view(planner, store):
    event = Event(guests=(Guest("Nat", allergies="nuts"),))
    planner.visit(f"dishes?event={store.create(event).id}")
    planner.paste("Korma (N) £9 each\nDal £7 each\nSaag aloo £7 each\n\n(N) contains nuts")
    planner.click("Use these rows").is_asked("The menu says: “(N) contains nuts”")
    planner.answer("The caterer confirms it").sees("Everyone has a dish")
    assert offered(store.load(planner.event_id).event) == {"Nat": {"Dal", "Saag aloo"}}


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
    planner.click_cell("preview-dishes", 1, 30)
    planner.settle().sees("Rows read: 2")
    planner.open_cell("preview-dishes", 2, NAME).fill("Apple crumble")
    planner.page.keyboard.press("Enter")
    planner.click("Use these rows").sees("Brought in 2 rows")
    dishes = store.load(planner.event_id).event.dishes
    assert [dish.name for dish in dishes] == ["Beef lasagne", "Apple crumble"]


def test_a_doubt_about_a_file_has_a_way_forward(planner):
    planner.visit("guests").paste("Name,Diet,Table\nAda,vegan,1\nBo,vegan, no nuts,2")
    expect(planner.main.get_by_role("button", name="Use these rows")).to_be_disabled()
    planner.click("I have checked the rows").click("Use these rows").sees("Brought in 2 rows")


def test_a_column_can_be_asked_for(planner):
    planner.open_example("pizza").go_to("Dishes").click("More columns")
    planner.page.get_by_text("Another size").click()
    expect(planner.page.locator(".st-key-table-dishes thead")).to_contain_text("Price 2")
