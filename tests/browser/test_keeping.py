import csv
import io
import json

from msgspec.structs import replace
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from benchmarks.instances import unstructured
from menusel.planning.model.event import Dish, Event, Guest, OrderLine, Settings
from tests.browser.driver import COUNT, NAME, Planner, Server
from tests.events import HOSTILE, example


def test_a_refresh_loses_nothing(planner):
    planner.open_example("pizza").go_to("Guests").type_cell("guests", 0, COUNT, "9")
    planner.page.reload()
    planner.sees("Planning for 12 guests")


def test_a_killed_server_loses_nothing(new_planner, tmp_path):
    with Server(tmp_path) as server:
        planner = new_planner(server.url).open_example("pizza").go_to("Guests")
        planner.type_cell("guests", 0, COUNT, "9").sees("Saved.")
    with server:
        planner.visit().click("Made-up pizza").sees("For 12 guests")


def test_two_tabs_never_overwrite_each_other_in_silence(planner, store):
    planner.visit(f"guests?event={store.create(example('pizza')).id}")
    other, key = (
        Planner(planner.page.context, planner.url).visit(planner.page.url),
        planner.event_id,
    )
    planner.type_cell("guests", 0, NAME, "First tab")
    other.type_cell("guests", 1, NAME, "Second tab").sees("changed or deleted in another tab")
    other.click("Keep this version as a copy")
    names = [[g.name for g in store.load(k).event.guests[:2]] for k in (key, other.event_id)]
    assert names == [["First tab", "Ben"], ["Asha", "Second tab"]]


def test_a_download_holds_what_another_tab_has_saved(planner, store):
    saved = store.create(example("pizza"))
    planner.visit(f"handouts?event={saved.id}")
    store.save(saved, replace(saved.event, guests=(Guest("Late", allergies="milk"),)))
    assert b"milk allergy" in planner.download("get-service-list-csv")[1]


def test_two_planners_neither_see_nor_block_each_other(new_planner, store):
    hard = unstructured(1, 150, 25)
    slow = Event(
        "A private party",
        guests=tuple(Guest(can_eat=tuple(f"D{o}" for o in group.options)) for group in hard.groups),
        dishes=tuple(Dish(f"D{o}", str(option.serves)) for o, option in enumerate(hard.options)),
        settings=Settings(time_limit=300),
    )
    with Server(store.path.parent) as server:
        first, second = new_planner(server.url), new_planner(server.url)
        first.page.goto(f"{server.url}/plan?event={store.create(slow).id}")
        first.sees("Finding the buffet order")
        second.visit(f"plan?event={store.create(example('pizza')).id}")
        second.go_to("Start").sees("Your recent events")
        second.does_not_see("A private party")
        first.sees("Finding the buffet order")


def test_an_event_is_renamed_downloaded_duplicated_deleted_and_opened_again(planner, store):
    planner.open_example("office")
    planner.page.get_by_label("Event name").fill("Team lunch")
    planner.page.keyboard.press("Enter")
    name, data = planner.settle().click("More").download("download")
    assert name == "Team-lunch-menusel.json"
    original = planner.event_id
    copy = planner.click("Duplicate").event_id
    assert store.load(copy).event.name == "Team lunch (copy)"
    planner.click("Delete…").click("Delete for good")
    assert store.load(copy) is None
    planner.visit(f"plan?event={copy}").sees("There is no event at this link")
    planner.visit().pick("Open an event file").upload(name, data).sees("Order 15 pizzas")
    assert store.load(planner.event_id).event == store.load(original).event


def test_markup_and_a_formula_stay_text_on_every_page_and_in_every_download(planner, store):
    pizza = example("pizza")
    event = replace(
        pizza,
        name=HOSTILE,
        guests=(
            Guest(HOSTILE, diet="vegetarian"),
            Guest(f"{HOSTILE} 2", diet=HOSTILE),
            Guest(f"{HOSTILE} 3", "3"),
        ),
        dishes=(replace(pizza.dishes[0], name=HOSTILE), pizza.dishes[1]),
        order=(OrderLine(HOSTILE, "1"),),
        settings=Settings(set_aside=1, service="set_aside"),
    )
    planner.visit(f"plan?event={store.create(event).id}")
    for title in (
        "Start",
        "Guests",
        "Dishes",
        "Plan",
        "Your order",
        "How it works",
        "Handouts",
    ):
        planner.go_to(title)
        expect(
            planner.page.locator("img[src*='x'], .katex, a[href*='x.png']:not([href^=mailto])")
        ).to_have_count(0)
        if title not in ("Dishes", "How it works"):
            assert HOSTILE in planner.main.inner_text().replace("\u2060", ""), title
    assert not any(url.endswith(("x.png", "/x")) for url in planner.requests)

    for page in ("caterer-order", "service-list", "labels"):
        printed = planner.page.context.new_page()
        printed.set_content(planner.download(f"get-{page}-html")[1].decode())
        assert HOSTILE in printed.inner_text("body")
        assert not printed.locator("img").count()
    for table in ("caterer-order", "caterer-needs", "service-list"):
        name, data = planner.download(f"get-{table}-csv")
        cells = [cell for row in csv.reader(io.StringIO(data.decode("utf-8-sig"))) for cell in row]
        assert not any(text.startswith("=") or "<" in name for text in [name, *cells])
    book = CalamineWorkbook.from_filelike(io.BytesIO(planner.download("get-handouts-xlsx")[1]))
    assert book.get_sheet_by_name("Order").to_python()[0][0] == HOSTILE
    saved = json.loads(planner.click("More").download("download")[1])
    assert saved["event"]["guests"][0]["name"] == HOSTILE
