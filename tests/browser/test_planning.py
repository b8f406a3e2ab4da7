import socket

import pytest
from playwright.sync_api import expect

from menusel.planning.survey import survey
from menusel.storage.store import Store
from tests.browser.driver import COUNT, DIET, LABELS, NAME, SERVES, Server
from tests.events import example, sample

EXPORT = """Timestamp;Your name;Will you attend?;Plus one;Dietary requirements;Allergies
1/3;Zoë Müller;Yes;No;Vegitarian;none
2/3;Bo Reyes;Yes;Yes;no mushrooms please;
3/3;Cy Dunn;Sorry, can't come;No;;
4/3;Dee Okafor;Yes;No;I'll ring you about it;peanuts
""".encode("cp1252")
MENU = b"Dish,Serves,Suitable for,Allergens\nRisotto,3,V,milk\nRoast lamb,1,,none"


def test_an_example_opens_on_its_plan_and_graphs_with_no_outside_request(planner):
    planner.open_example("pizza").compares("4", "6", "1.50×")
    graph = planner.page.locator(".st-key-graph")
    expect(graph).to_contain_text("Chicken burger")
    planner.main.get_by_role("radio", name="Buffet", exact=True).click()
    planner.settle()
    expect(graph).to_contain_text("Left over")
    planner.pick("Plated order on a buffet").sees("When Asha comes last, nothing that they can eat")
    expect(graph).to_contain_text("Goes hungry")
    planner.pick("How likely is trouble?").sees("of 2,000 random queues")
    assert all(url.startswith((planner.url, "blob:", "data:")) for url in planner.requests)


def test_an_upload_becomes_a_plan(planner):
    planner.visit().click("Plan a new event")
    planner.upload("guests.csv", b"name,count,diet\nOthers,30,\nVeggies,8,vegetarian\nV,2,vegan")
    planner.sees("40 coming")
    planner.click("Use these rows").go_to("Dishes")
    planner.upload("dishes.csv", b"name,serves,diet\nDal,7,vegan\nPie,lots,")
    planner.click("Use these rows").go_to("Plan").sees("Row 2 (Pie): Serves is “lots”")
    planner.go_to("Dishes").type_cell("dishes", 1, SERVES, "1")
    planner.go_to("Plan").compares("40", "42")


def test_a_messy_export_is_previewed_reviewed_and_settled(planner):
    planner.visit("guests").upload("export.csv", EXPORT).sees(
        "4 coming, 0 undecided and 1 not coming"
    )
    planner.click("Use these rows").sees("Dee Okafor wrote")
    planner.go_to("Dishes").upload("menu.csv", MENU).click("Use these rows")
    planner.go_to("Plan").sees("3 guests need a separate meal")
    planner.sees("Provisional")
    planner.go_to("Guests").click("No dietary needs").click("They have no needs")
    planner.go_to("Dishes").click("Vegetarian")
    planner.open_grid().cross("Risotto", "no mushroom").tick("Roast lamb", "no mushroom")
    planner.go_to("Plan").compares("4", "6")
    planner.does_not_see("Provisional")
    planner.does_not_see("separate meal")


def test_the_mapping_can_be_changed_and_an_import_undone(planner):
    planner.open_example("pizza").go_to("Guests").pick("Upload a file, or paste rows")
    planner.paste("Name\tGuests\nEve\t2").sees("2 coming")
    planner.pick("How each column was read").choose("Guests", "extra guests").sees("3 coming")
    planner.click("Add to the guests").sees("Planning for 7 guests")
    planner.click("Undo import").sees("Planning for 4 guests")


def test_four_edits_in_a_row_outlast_a_change_of_page(planner):
    planner.open_example("pizza").go_to("Guests")
    planner.type_cell("guests", 0, NAME, "Ann").type_cell("guests", 1, COUNT, "4")
    planner.type_cell("guests", 2, DIET, "none").add_row("guests", 4)
    planner.type_cell("guests", 4, NAME, "Eve", wait=False)
    planner.go_to("Plan").sees("For 8 guests")
    rows = [(row[1], row[4], row[2]) for row in planner.go_to("Guests").cells("guests")[:5]]
    assert rows == [
        ("Ann", "", "vegetarian"),
        ("Ben", "4", "vegetarian"),
        ("Carla", "", "none"),
        ("Sam", "", ""),
        ("Eve", "", ""),
    ]


def test_a_cell_that_is_still_open_is_kept_when_a_link_is_clicked(planner):
    planner.open_example("pizza").go_to("Guests").open_cell("guests", 0, COUNT).fill("7")
    planner.go_to("Plan").sees("For 10 guests")


def test_an_event_can_be_typed_and_pasted_from_nothing(planner, store):
    planner.visit("guests").add_row("guests", 0).click_cell("guests", 0, NAME)
    planner.page.keyboard.press("Escape")
    planner.page.evaluate(
        "text => navigator.clipboard.writeText(text)", "Others\t\t\t30\nVeggies\tvegetarian\tegg\t8"
    )
    planner.page.keyboard.press("Control+V")
    planner.sees("Planning for 38 guests")
    veggies = store.load(planner.event_id).event.guests[1]
    assert (veggies.diet, veggies.allergies) == ("vegetarian", "egg")


def test_a_dish_can_be_overruled_and_the_grid_says_so(planner):
    planner.open_example("pizza").go_to("Dishes").pick("Overrule a dish for some guests")
    planner.choose("Dish", "Chicken burger").sees("Cannot eat it. Contains chicken.")
    planner.click("They can eat it").open_grid()
    expect(planner.mark("Chicken burger", "vegetarian")).to_contain_text("overruled")
    planner.go_to("Plan").compares("4", "4", "1.00×")


def test_a_ruling_for_one_guest_stays_on_that_guest(planner, store):
    planner.open_example("pizza").go_to("Dishes").pick("Overrule a dish for some guests")
    planner.choose("Dish", "Chicken burger").choose("For", "Ben").click("They can eat it")
    planner.sees("Can eat it. Your ruling")
    (ruling,) = survey(store.load(planner.event_id).event).overrules
    assert (ruling.guest, ruling.dish) == ("Ben", "Chicken burger")


def test_a_tag_that_is_typed_and_not_entered_is_kept(planner, store):
    planner.open_example("pizza").go_to("Dishes").open_cell("dishes", 0, LABELS).fill("halal")
    planner.go_to("Plan")
    assert store.load(planner.event_id).event.dishes[0].labels == ("vegetarian", "halal")


def test_the_slider_sets_plates_aside_and_changes_the_order(planner, store):
    planner.visit(f"plan?event={store.create(sample('wedding')).id}").pick(
        "Make that buffet smaller: set plates aside"
    )
    planner.sees("order 150 servings in place of 282")
    slider = planner.main.get_by_role("slider", name="Most plates to set aside")
    slider.press("ArrowRight")
    in_all = planner.page.locator(".order-table tfoot .order-set_aside").first
    expect(in_all).to_contain_text("270 servings")
    planner.settle()
    slider.press("ArrowRight")
    expect(in_all).to_contain_text("150 servings")


def test_a_deep_link_works_as_the_first_request_and_only_from_this_machine(new_planner, tmp_path):
    key = Store(tmp_path).create(example("pizza")).id
    with Server(tmp_path) as fresh:
        planner = new_planner(fresh.url).visit(f"plan?event={key}")
        planner.compares("4")
        planner.go_to("How it works").sees("Its structure is chained")
        # A server that listened on every address would answer on this second loopback one too.
        with pytest.raises(OSError):  # noqa: PT011
            socket.create_connection(("127.0.0.2", fresh.port), timeout=2)
