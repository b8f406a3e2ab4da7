"""Retakes the pictures in the docs."""

import tempfile

from playwright.sync_api import sync_playwright

from tests.browser.driver import ROOT, Planner, Server, launch_chromium
from tests.browser.test_planning import EXPORT

WIDTH, SIDEBAR = 1280, 240


def take(planner, name, top, height):
    """The main column, from a heading down."""
    planner.page.mouse.move(0, 0)
    planner.page.wait_for_timeout(1000)
    y = planner.main.get_by_role("heading", name=top).bounding_box()["y"]
    clip = {"x": SIDEBAR, "y": y, "width": WIDTH - SIDEBAR, "height": height}
    planner.page.screenshot(path=ROOT / "docs/pictures" / f"{name}.png", clip=clip)


def main():
    with (
        tempfile.TemporaryDirectory() as data,
        Server(data) as server,
        sync_playwright() as browser,
    ):
        context = launch_chromium(browser).new_context(viewport={"width": WIDTH, "height": 3600})
        planner = Planner(context, server.url)
        take(planner.visit("guests").upload("export.csv", EXPORT), "preview", "Preview", 670)
        planner.open_example("pizza").pick("Plated order on a buffet")
        take(planner, "graph", "Who eats what", 585)
        planner.open_example("wedding").click("Set aside 2 plates")
        take(planner.pick("Choose how many"), "plates", "A middle way", 590)
        whole = {"x": 0, "y": 0, "width": WIDTH, "height": 1120}
        planner.page.screenshot(path=ROOT / "docs/pictures/plan.png", clip=whole)
        take(planner.go_to("Dishes"), "grid", "Who can eat what", 458)


if __name__ == "__main__":
    main()
