import pytest
from playwright.sync_api import sync_playwright

from menusel.storage.store import Store
from tests.browser.driver import Planner, Server, launch_chromium


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("data")) as running:
        yield running


@pytest.fixture
def store(server):
    return Store(server.data)


@pytest.fixture
def new_planner(browser, server):
    """Each planner has a browser profile of their own."""
    contexts = []

    def make(url=server.url):
        clipboard = ["clipboard-read", "clipboard-write"]
        contexts.append(
            browser.new_context(viewport={"width": 1366, "height": 1000}, permissions=clipboard)
        )
        return Planner(contexts[-1], url)

    yield make
    for context in contexts:
        context.close()


@pytest.fixture
def planner(new_planner):
    return new_planner()
