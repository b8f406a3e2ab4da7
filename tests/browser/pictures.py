"""Retakes the pictures in the docs."""

import tempfile

from playwright.sync_api import sync_playwright

from tests.browser.driver import ROOT, Planner, Server, launch_chromium
from tests.browser.job_inputs import CURRY, PIZZERIA, WEB_PAGE, replies
from tests.browser.test_jobs import tally_and_menu

WIDTH, SIDEBAR, MARGIN = 1280, 240, 12
FIRST_REPLIES = b"\n".join(replies().splitlines()[:7])
LATE_REPLY = "Name,Dietary Requirements,Table\nKit Bell,peanut allergy,3"


def take(planner, name, top, bottom, *, left=SIDEBAR):
    """From the top of one element to the foot of another."""
    planner.page.mouse.move(WIDTH - 1, 0)
    planner.page.wait_for_timeout(1000)
    y, last = top.first.bounding_box()["y"] - MARGIN, bottom.first.bounding_box()
    height = last["y"] + last["height"] + MARGIN - y
    clip = {"x": left, "y": y, "width": WIDTH - left, "height": height}
    planner.page.screenshot(path=ROOT / "docs/pictures" / f"{name}.png", clip=clip)


def take_all(planner):
    def heading(name):
        return planner.main.get_by_role("heading", name=name)

    def keyed(key):
        return planner.page.locator(f".st-key-{key}")

    planner.visit().click("Plan a new event")
    tally_and_menu(planner, 45, 9, 3, 2, CURRY)
    planner.go_to("Plan").pick("1 starter")
    take(planner, "plan", heading("Plan"), planner.main.locator(".three-figures"), left=0)

    planner.open_example("pizza").pick("Plated order on a buffet")
    left = heading("Who eats what").bounding_box()["x"] - MARGIN
    take(planner, "graph", heading("Who eats what"), keyed("graph"), left=left)

    planner.visit().click("Plan a new event").upload("replies.csv", FIRST_REPLIES)
    take(planner, "preview", keyed("preview"), keyed("preview"))

    planner.click("Cancel")
    tally_and_menu(planner, 120, 12, 2, 2, PIZZERIA)
    take(planner, "question", planner.question, planner.question)

    planner.visit().click("Plan a new event").go_to("Dishes").paste_page(WEB_PAGE)
    planner.line("Pasta class").click()
    take(planner.settle(), "menu", keyed("preview"), keyed("preview"))

    planner.open_example("wedding").click("Make this my order").click("Mark as placed")
    planner.go_to("Guests").pick("Upload a file, or paste rows").paste(LATE_REPLY)
    planner.click("Add to the guests").go_to("Your order")
    take(planner, "change", heading("Your order"), keyed("change"))


def main():
    with (
        tempfile.TemporaryDirectory() as data,
        Server(data) as server,
        sync_playwright() as browser,
    ):
        context = launch_chromium(browser).new_context(viewport={"width": WIDTH, "height": 2600})
        take_all(Planner(context, server.url))


if __name__ == "__main__":
    main()
