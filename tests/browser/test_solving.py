"""Solves that nobody waits for, and a solver that fails. HiGHS has a stand-in that never ends."""

import sys
import time

import pytest

from benchmarks.instances import unstructured
from menusel.planning.model.event import Dish, Event, Guest, Settings
from menusel.storage.store import Store
from tests.browser.driver import Server

APP_WITH_STAND_IN = """
import os, pathlib, time
from menusel.selection.solver import highs

folder = pathlib.Path(os.environ["MENUSEL_DATA"])

def run(model, deadline, **options):
    if (folder / "fail").exists():
        raise highs.SolverError("it ran out of memory")
    (folder / "solving").touch()
    try:
        while True:
            deadline.left
            time.sleep(0.02)
    finally:
        (folder / "solving").unlink()

highs.run = run
from streamlit.web.cli import main
main()
"""


@pytest.fixture(scope="module")
def stuck(tmp_path_factory):
    command = [sys.executable, "-c", APP_WITH_STAND_IN, "run", "app.py"]
    with Server(tmp_path_factory.mktemp("stuck"), command) as running:
        yield running


def planning(new_planner, server):
    hard = unstructured(1, 150, 25)
    event = Event(
        guests=tuple(Guest(can_eat=tuple(f"D{o}" for o in group.options)) for group in hard.groups),
        dishes=tuple(Dish(f"D{o}", str(option.serves)) for o, option in enumerate(hard.options)),
        settings=Settings(time_limit=300),
    )
    planner = new_planner(server.url)
    planner.page.goto(f"{server.url}/plan?event={Store(server.data).create(event).id}")
    return planner


def comes_true(test):
    for _ in range(600):
        if test():
            return True
        time.sleep(0.05)
    return False


@pytest.mark.parametrize(
    "leave",
    [lambda planner: planner.go_to("Guests"), lambda planner: planner.page.close()],
    ids=["another page", "tab closed"],
)
def test_a_solve_stops_when_its_planner_has_left(new_planner, stuck, leave):
    planner, solving = planning(new_planner, stuck), stuck.data / "solving"
    assert comes_true(solving.exists)
    new_planner(stuck.url).visit("guests").page.close()
    assert solving.exists(), "another planner's coming and going stopped it"
    leave(planner)
    assert comes_true(lambda: not solving.exists())


def test_a_failure_of_the_solver_is_explained(new_planner, stuck):
    (stuck.data / "fail").touch()
    planner = planning(new_planner, stuck)
    planner.sees("The solver, HiGHS, failed: it ran out of memory.")
    planner.settle()
    (stuck.data / "fail").unlink()
    planner.page.get_by_role("button", name="Try again").click()
    assert comes_true((stuck.data / "solving").exists)
