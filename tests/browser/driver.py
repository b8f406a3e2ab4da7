"""A real server and a real Chromium, and the moves that a planner makes."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import suppress
from pathlib import Path

from playwright.sync_api import TimeoutError as PlaywrightTimeoutError
from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[2]
ROW_HEIGHT = 35
NEEDS = DIET = 250
NAME, ALLERGIES, COUNT, SERVES, LABELS = 140, 400, 520, 300, 720
"""Where the columns lie, in pixels from the left of their table."""
expect.set_options(timeout=30_000)


def launch_chromium(playwright):
    """The system's Chromium if there is one, and otherwise the one that Playwright installed."""
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    return playwright.chromium.launch(executable_path=next(found, None))


class Server:
    def __init__(self, data, command=None, folder=ROOT):
        self.data, self.folder = data, folder
        self.command = command or [sys.executable, "-m", "streamlit", "run", "app.py"]
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://localhost:{self.port}"

    def __enter__(self):
        self.process = subprocess.Popen(
            [*self.command, f"--server.port={self.port}", "--server.headless=true"],
            cwd=self.folder,
            env={
                **os.environ,
                "MENUSEL_DATA": str(self.data),
                "MENUSEL_REPLIES_ADDRESS": "127.0.0.1",
            },
            stdout=subprocess.DEVNULL,
        )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(300):
            try:
                direct.open(f"{self.url}/_stcore/health", timeout=1).close()
                return self
            except OSError:
                time.sleep(0.2)
        self.process.kill()
        raise RuntimeError("the server did not start")

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()


class Planner:
    """One tab."""

    def __init__(self, context, url):
        self.page, self.url, self.requests = context.new_page(), url, []
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.main = self.page.get_by_test_id("stMain")
        self._answer_due = 0
        self.page.on("websocket", self._listen)

    def _listen(self, link):
        """The page looks idle until the server has begun its run, which a busy machine delays."""

        def due_in(seconds):
            self._answer_due = time.monotonic() + seconds

        link.on("framesent", lambda _: due_in(10))
        link.on("framereceived", lambda _: due_in(0))
        link.on("close", lambda _: due_in(0))

    @property
    def event_id(self):
        return self.page.url.partition("event=")[2]

    def visit(self, address=""):
        self.page.goto(address if address.startswith("http") else f"{self.url}/{address}")
        expect(self.main.locator("h1")).to_be_visible()
        return self.settle()

    def settle(self):
        """Wait until the script has stayed idle for a moment."""
        idle = self.page.locator('[data-test-script-state="notRunning"]')
        quiet = 0
        while quiet < 3:
            expect(idle).to_be_attached()
            self.page.wait_for_timeout(120)
            quiet = quiet + 1 if idle.count() and time.monotonic() >= self._answer_due else 0
        # What is in an expander moves while it opens, and a click can miss.
        self.page.wait_for_function(
            "[...document.querySelectorAll('details')].every(d => !d.getAnimations().length)"
        )
        assert not self.page.get_by_test_id("stException").count(), self.main.inner_text()
        return self

    def open_example(self, folder):
        self.visit()
        self.page.locator(f".st-key-example-{folder} button").click()
        expect(self.main.locator("h1")).to_have_text("Plan")
        return self.settle()

    def go_to(self, title):
        self.page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
        expect(self.main.locator("h1")).to_have_text("menusel" if title == "Start" else title)
        return self.settle()

    def click(self, name):
        self.page.get_by_role("button", name=name).first.click()
        return self.settle()

    def pick(self, text):
        self.main.get_by_text(text, exact=True).first.click()
        return self.settle()

    def choose(self, label, option):
        box = self.main.get_by_role("combobox", name=label)
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option).first.click()
        return self.settle()

    def sees(self, text):
        expect(self.page.get_by_text(text).locator("visible=true").first).to_be_visible()

    def compares(self, *figures):
        """The plated size, the buffet size and the waste of pessimism begin with these."""
        shown = self.main.locator(".three-figures strong")
        for place, figure in enumerate(figures):
            expect(shown.nth(place)).to_have_text(re.compile(rf"^{re.escape(figure)}(?!\d)"))

    def does_not_see(self, text):
        expect(self.page.get_by_text(text)).to_have_count(0)

    def upload(self, name, data):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        with self.page.expect_response(lambda response: "upload_file" in response.url):
            self.main.locator("input[type=file]").last.set_input_files(file)
        return self.settle()

    def paste(self, text):
        """Into the box for a list or a menu, as far as its preview."""
        self.main.locator("textarea").fill(text)
        return self.click("Preview")

    def paste_page(self, html, then_type=""):
        """Copies a whole page in another tab, and pastes it with the real clipboard."""
        other = self.page.context.new_page()
        other.set_content(html)
        other.keyboard.press("ControlOrMeta+A")
        other.keyboard.press("ControlOrMeta+C")
        other.close()
        self.main.locator("textarea").click()
        self.page.keyboard.press("ControlOrMeta+V")
        self.page.keyboard.type(then_type)
        return self.click("Preview")

    def line(self, text):
        """A line of the menu in its preview. Its name ends with what it was read as."""
        return self.main.get_by_role("region", name="The menu").get_by_role("button", name=text)

    def dish_cell(self, column, dish):
        return self.main.get_by_role("textbox", name=f"{column} of {dish}", exact=True)

    def follow(self, link, title):
        """A link in the page, which a phone has in view when it has no sidebar."""
        self.main.get_by_role("link", name=link).first.click()
        expect(self.main.locator("h1")).to_have_text(title)
        return self.settle()

    def fill(self, label, number):
        self.page.get_by_role("spinbutton", name=label).first.fill(str(number))
        return self

    @property
    def question(self):
        """The card with the question that is asked next."""
        return self.main.locator(".st-key-asking-next")

    def is_asked(self, text):
        expect(self.question).to_contain_text(text)
        return self
        return self

    def answer(self, label):
        """A button of that question, such as "None of them" or "Ask the caterer"."""
        self._wait_for_the_question()
        self.question.get_by_role("button", name=label).first.click()
        return self.settle()

    def confirm(self, dish):
        """Says that a dish suits those who are asked about, and passes any warning on the way."""
        self._wait_for_the_question()
        row = self.question.locator('[class*="st-key-dish-"]').filter(has_text=dish).first
        if not row.count():
            self.question.get_by_text(re.compile(r"\d+ more dishes")).click()
            self.settle()
        warns = row.get_by_test_id("stPopover").count()
        row.get_by_role("button").first.click()
        return self.click("The caterer confirms it") if warns else self.settle()

    def _wait_for_the_question(self):
        """A new question ignores clicks for a moment, and Playwright scrolls as it tries again."""
        self.question.evaluate(
            """card => Promise.allSettled(
              card.getAnimations({ subtree: true }).map((each) => each.finished))"""
        )

    def open_grid(self):
        return self.pick("Every dish against every need")

    def mark(self, dish, need):
        """The mark in a cell of the grid of dishes against needs. Its name has the verdict."""
        return self.main.get_by_role("button", name=f"{dish}, {need}. ")

    def tick(self, dish, need):
        return self.click(f"{dish}, {need}: Suits")

    def cross(self, dish, need):
        return self.click(f"{dish}, {need}: Does not suit")

    def download(self, key):
        with self.page.expect_download() as started:
            self.page.locator(f".st-key-{key} button").locator("visible=true").click()
        return started.value.suggested_filename, Path(started.value.path()).read_bytes()

    def click_cell(self, table, row, x):
        grid = self.page.locator(f".st-key-table-{table} .dvn-scroller")
        grid.click(position={"x": x, "y": ROW_HEIGHT * (row + 1.5)})

    def open_cell(self, table, row, x):
        """The editor for the cell of a row that lies `x` pixels from the table's left edge."""
        editor = self.page.locator("#portal textarea, #portal input")
        # A grid that is still being drawn ignores a click.
        for _ in range(4):
            self.click_cell(table, row, x)
            self.page.wait_for_timeout(250)
            if not editor.count():
                self.page.keyboard.press("Enter")
            with suppress(PlaywrightTimeoutError):
                editor.first.wait_for(timeout=5000)
                break
        return editor

    def type_cell(self, table, row, x, text, *, wait=True):
        self.open_cell(table, row, x).fill(text)
        self.page.keyboard.press("Enter")
        return self.settle() if wait else self

    def add_row(self, table, row):
        self.click_cell(table, row, 120)
        self.page.wait_for_timeout(300)
        self.page.keyboard.press("Escape")
        return self.settle()

    def cells(self, table):
        """The table as the browser shows it, from the grid's copy for screen readers."""
        rows = self.page.locator(f".st-key-table-{table} tbody tr")
        expect(rows.first).to_be_attached()
        return [row.locator("td").all_text_contents() for row in rows.all()]
