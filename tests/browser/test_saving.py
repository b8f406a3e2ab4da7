"""Edits made faster than they can be saved, a store that fails, and examples."""

import json
import sqlite3
import time
from contextlib import closing, contextmanager

import pytest
from msgspec.structs import replace
from playwright.sync_api import expect

from menusel.planning.model.event import Guest
from menusel.planning.model.identities import identified
from tests.browser.driver import NAME
from tests.events import example

PIZZA = example("pizza")


@contextmanager
def busy(store):
    """Another program is writing, so the app can read and must wait to write."""
    with closing(sqlite3.connect(store.path, isolation_level=None)) as db:
        db.execute("BEGIN IMMEDIATE")
        yield


@contextmanager
def damaged(store):
    whole = store.path.read_bytes()
    store.path.write_bytes(b"scribble" * 99)
    try:
        yield
    finally:
        store.path.write_bytes(whole)


def opened(planner, store, page, event=PIZZA):
    key = store.create(event).id
    planner.visit(f"{page}?event={key}")
    return lambda: store.load(key).event


def fill(planner, label, text):
    planner.page.get_by_label(label, exact=True).fill(text)
    planner.page.keyboard.press("Enter")


def is_saved(planner):
    planner.settle().sees("Saved.")
    assert not planner.page.get_by_text("Not saved").count()
    assert not planner.page.get_by_text("another tab").count()


def test_typing_fast_down_a_long_column_loses_nothing(planner, store):
    crowd = identified(replace(PIZZA, guests=tuple(Guest(f"G{k}") for k in range(10_000))))
    stored = opened(planner, store, "guests", crowd)
    names, cell = [f"Typed {k}" for k in range(20)], planner.page.locator("#portal textarea")
    planner.open_cell("guests", 0, NAME)
    for name in names:
        cell.fill(name)
        planner.page.keyboard.press("Enter")
        expect(cell).to_have_count(0)
        planner.page.wait_for_timeout(150)
        planner.page.keyboard.press("Enter")
    planner.page.keyboard.press("Escape")
    is_saved(planner)
    assert [guest.name for guest in stored().guests[:20]] == names


def test_edits_that_wait_for_a_busy_database_are_all_saved_in_order(planner, store):
    stored = opened(planner, store, "guests")
    with busy(store):
        planner.type_cell("guests", 0, NAME, "First", wait=False).page.wait_for_timeout(400)
        planner.type_cell("guests", 2, NAME, "Second", wait=False).page.wait_for_timeout(400)
        fill(planner, "Event name", "Third")
        fill(planner, "Date", "Fourth")
        planner.page.get_by_test_id("stSidebarNav").get_by_role("link", name="Dishes").click()
        planner.page.wait_for_timeout(700)
    expect(planner.main.locator("h1")).to_have_text("Dishes")
    is_saved(planner)
    event = stored()
    typed = event.guests[0].name, event.guests[2].name, event.name, event.date
    assert typed == ("First", "Second", "Third", "Fourth")
    planner.click("Undo")
    assert stored() == replace(event, date="")


def test_each_quick_undo_takes_back_one_change(planner, store):
    saved = store.create(PIZZA)
    for name in "ABCD":
        saved = store.save(saved, replace(PIZZA, name=name))
    planner.visit(f"guests?event={saved.id}")
    with busy(store):
        for _ in range(3):
            planner.page.get_by_role("button", name="Undo").click()
            planner.page.wait_for_timeout(300)
    is_saved(planner)
    assert store.load(saved.id).event.name == "A"
    expect(planner.page.get_by_label("Event name")).to_have_value("A")


def test_an_edit_that_is_waiting_is_saved_after_its_tab_has_closed(planner, store):
    stored = opened(planner, store, "guests")
    with busy(store):
        fill(planner, "Event name", "One")
        planner.page.wait_for_timeout(300)
        fill(planner, "Date", "Two")
        planner.page.wait_for_timeout(300)
        planner.page.close()
    for _ in range(100):
        if stored().date:
            break
        time.sleep(0.1)
    assert (stored().name, stored().date) == ("One", "Two")


def test_a_failed_save_is_tried_again_and_its_warning_goes(planner, store):
    stored = opened(planner, store, "guests")
    with damaged(store):
        fill(planner, "Event name", "Kept")
        planner.sees("Download the event")
        planner.does_not_see("This page's link reopens it")
        assert json.loads(planner.download("rescue")[1])["event"]["name"] == "Kept"
    planner.does_not_see("Not saved")
    is_saved(planner)
    assert stored().name == "Kept"


def test_a_fault_while_nothing_is_unsaved_is_not_called_not_saved(planner, store):
    opened(planner, store, "guests")
    with damaged(store):
        planner.go_to("Dishes").sees("is damaged")
        assert not planner.page.get_by_text("Not saved").count()
    planner.go_to("Guests").does_not_see("is damaged")


def test_an_event_that_cannot_be_deleted_stays_open_and_says_why(planner, store):
    stored = opened(planner, store, "guests")
    planner.click("More").click("Delete…")
    with damaged(store):
        planner.click("Delete for good").sees("Not deleted.")
    assert stored() == PIZZA


@pytest.mark.parametrize("delay", [0, 700], ids=["near", "far"])
def test_a_handout_clicked_straight_after_typing_holds_what_was_typed(planner, store, delay):
    planner.page.add_init_script(
        f"""const send = WebSocket.prototype.send
        WebSocket.prototype.send = function (data) {{
          const copy = data.slice()
          setTimeout(() => send.call(this, copy), {delay})
        }}"""
    )
    opened(planner, store, "handouts")
    for name in ("Lunch", "Supper", "Tea"):
        planner.page.get_by_label("Event name").fill(name)
        assert name.encode() in planner.download("get-caterer-order-html")[1]


def test_the_event_downloaded_straight_after_typing_holds_every_edit(planner, store):
    opened(planner, store, "guests")
    with busy(store):
        fill(planner, "Event name", "Lunch")
        planner.type_cell("guests", 0, NAME, "Just typed", wait=False)
        planner.page.get_by_test_id("stSidebar").get_by_role("button", name="More").click()
        started = []
        planner.page.on("download", lambda download: started.append(download))
        planner.page.locator(".st-key-download button").locator("visible=true").click()
        planner.page.wait_for_timeout(700)
    download = started[0] if started else planner.page.wait_for_event("download")
    assert download.suggested_filename == "Lunch-menusel.json"
    assert json.loads(download.path().read_bytes())["event"]["guests"][0]["name"] == "Just typed"


def test_an_example_is_stored_only_once_it_is_changed(planner, store):
    before = store.listings()
    planner.open_example("pizza")
    for title in ("Guests", "Dishes", "Your order", "Handouts", "Start", "Guests"):
        planner.go_to(title).does_not_see("Not saved")
    planner.page.reload()
    expect(planner.page.get_by_label("Event name")).to_have_value(PIZZA.name)
    assert store.listings() == before

    planner.settle().type_cell("guests", 0, NAME, "Mine")
    is_saved(planner)
    assert "example" not in planner.page.url
    assert len(store.listings()) == len(before) + 1
    assert store.load(planner.event_id).event.guests[0].name == "Mine"
    planner.click("Undo")
    assert store.load(planner.event_id).event == PIZZA


def test_on_a_phone_the_sidebar_does_not_stay_over_the_page(planner):
    planner.page.set_viewport_size({"width": 390, "height": 800})
    sidebar = planner.open_example("pizza").page.get_by_test_id("stSidebar")
    for leave in (lambda: planner.go_to("Guests"), planner.page.reload):
        planner.page.get_by_test_id("stExpandSidebarButton").click()
        fill(planner, "Date", str(leave))
        planner.settle()
        expect(sidebar).to_have_attribute("data-collapsed", "false")
        leave()
        planner.sees("Planning for")
        expect(sidebar).to_have_attribute("data-collapsed", "true")


def test_an_event_begun_at_a_dead_link_stays_open(planner, store):
    planner.visit("guests?event=gone").sees("There is no event at this link")
    fill(planner, "Event name", "Fresh")
    is_saved(planner)
    assert store.load(planner.event_id).event.name == "Fresh"
