"""Builds the wheel, installs it by itself, and uses it from another folder: `make wheel-check`."""

import json
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driver import ROOT, Planner, Server, launch_chromium


def main():
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        folder = Path(scratch)
        subprocess.run([sys.executable, "-m", "build", "-q", "-w", "-o", folder, ROOT], check=True)
        venv.create(folder / "env", with_pip=True)
        scripts, (wheel,) = folder / "env" / "bin", folder.glob("*.whl")
        install = ["install", "-q", "--disable-pip-version-check", "-c", ROOT / "constraints.txt"]
        subprocess.run([scripts / "pip", *install, wheel], check=True)

        tables = [ROOT / "assets/examples/pizza" / name for name in ("guests.csv", "dishes.csv")]
        printed = subprocess.check_output(
            [scripts / "menusel", "plan", *tables, "--json"], cwd=folder
        )
        assert json.loads(printed)["courses"][0]["wop"] == 1.5

        with Server(folder / "data", [scripts / "menusel"], folder) as server:
            planner = Planner(launch_chromium(playwright).new_context(), server.url)
            planner.open_example("pizza").compares("4", "6")
            _, page = planner.go_to("Handouts").download("get-caterer-order-html")
            assert b"Vegetable pizza" in page
            assert all(url.startswith((server.url, "blob:")) for url in planner.requests)
    print("The installed wheel plans, opens its examples and writes handouts.")


if __name__ == "__main__":
    main()
