import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import menusel
from menusel.cli import main
from menusel.storage import event_file
from menusel.storage.store import Store
from tests.events import SAMPLES, sample

ROOT = Path(__file__).parents[1]
PIZZA = [str(ROOT / "assets/examples/pizza" / name) for name in ("guests.csv", "dishes.csv")]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Writes the files, runs the command beside them, and gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, **files):
        for name, text in files.items():
            Path(f"{name}.csv").write_text(text, encoding="utf-8")
        return main(arguments), *capsys.readouterr()

    return run


def test_the_json_keeps_its_keys(run):
    status, out, _ = run("plan", *PIZZA, "--json", "--set-aside", "1")
    plan = json.loads(out)
    course = plan["courses"][0]
    assert status == 0
    assert plan["guests"][3] == {
        "name": "Sam",
        "count": 1,
        "portion": 1,
        "can_eat": ["Vegetable pizza", "Chicken burger"],
    }
    assert (plan["unfed"], plan["questions"], plan["notes"]) == ([], [], [])
    assert (course["course"], course["structure"], course["wop"]) == ("Main", "chained", 1.5)
    assert course["pessimistic"] | {"seconds": 0} == {
        "order": {"Vegetable pizza": 2},
        "size": 6,
        "cost": None,
        "lower_bound": 6,
        "proven": True,
        "method": "laminar",
        "seconds": 0,
    }
    assert course["set_aside"]["plates"] == [{"name": "Sam", "dish": "Chicken burger", "count": 1}]


def test_check_gives_its_verdicts_and_a_repair(run):
    order = "dish,quantity\nVegetable pizza,1\nchicken burger,1"
    status, out, _ = run("check", *PIZZA, "order.csv", "--json", order=order)
    assert status == 3
    assert json.loads(out)["courses"] == [
        {
            "course": "Main",
            "meal": None,
            "heads": 4,
            "helpings": 1,
            "optional": False,
            "optimistic_valid": True,
            "pessimistic_valid": False,
            "fed_at_best": 4,
            "fed_at_worst": 3,
            "at_risk": ["Asha", "Ben", "Carla"],
        }
    ]
    assert "For a buffet, add 1 × Vegetable pizza." in run("check", *PIZZA, "order.csv")[1]
    assert run("check", *PIZZA, "order.csv", order="dish,quantity\nVegetable pizza,2")[0] == 0


def test_no_order_is_valid_for_a_guest_who_can_eat_nothing(run):
    files = {"g": "name,diet\nAda,\nZed,kosher", "o": "dish,quantity\nVegetable pizza,9"}
    status, out, _ = run("check", "g.csv", PIZZA[1], "o.csv", "--json", **files)
    course = json.loads(out)["courses"][0]
    assert (status, course["optimistic_valid"], course["at_risk"]) == (3, False, ["Zed"])


def test_an_unfed_guest_comes_first_and_sets_the_status(run):
    status, out, _ = run("plan", "g.csv", PIZZA[1], g="name,diet\nAda,\nZed,pregnant")
    assert (status, out.splitlines()[1][:6]) == (3, "  Zed:")
    assert "Provisional" in out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["plan", PIZZA[0], "d.csv"], "d.csv, row 4: Serves is “lots”. Type"),
        (["plan", "missing.csv", PIZZA[1]], "missing.csv cannot be read"),
        (["plan", PIZZA[0]], "a file of dishes must follow"),
        (["plan", *PIZZA[::-1]], "dishes.csv: This looks like the list of dishes"),
        (["plan", *PIZZA, "--method", "pairs"], "serve 1 or 2"),
        (["plan", *PIZZA, "--minimise", "cost"], "row 2: “Vegetable pizza” has no price"),
        (["plan", *PIZZA, "--time-limit", "nan"], "above 0"),
        (["plan", *PIZZA, "--set-aside", "-1"], "from 0"),
        (["plan", *PIZZA, "--column", "Nope=diet"], "No column “Nope”"),
        (["check", *PIZZA, "o.csv"], "o.csv, row 2: “Pie” is not one of the dishes"),
        (["handouts", *PIZZA, "--service", "set-aside", "--out", "x"], "--set-aside K"),
        (["events", "--export", "nothing"], "no event"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(run, arguments, message):
    status, out, err = run(*arguments, d="Menu\n\nname,serves\nSoup,lots", o="dish,quantity\nPie,1")
    assert (status, out) == (2, "")
    assert message in err


def test_an_ambiguous_column_is_named_with_the_way_to_settle_it(run):
    _, out, err = run("plan", "g.csv", PIZZA[1], g="Name,Guests,Diet\nAda,2,")
    assert "2 guests." in out
    assert re.search("“Guests” was read as.*--column", err)
    assert "3 guests." in run("plan", "g.csv", PIZZA[1], "--column", "Guests=extra guests")[1]


def test_a_stored_event_is_listed_exported_planned_and_handed_over(run):
    saved = Store().create(sample("wedding"))
    assert f"/plan?event={saved.id}  Made-up wedding" in run("events")[1]
    Path("e.json").write_text(run("events", "--export", saved.id)[1], encoding="utf-8")
    assert event_file.decode(Path("e.json").read_bytes(), "e.json") == saved.event
    assert run("plan", "e.json")[1].startswith("Order for 150 guests")
    assert run("handouts", "e.json", "--out", "out")[0] == 0
    assert len(list(Path("out").iterdir())) == 8


def test_text_is_the_same_on_every_run():
    tables = [SAMPLES / "wedding" / name for name in ("guests.csv", "dishes.csv")]
    command = [
        sys.executable,
        "-m",
        "menusel",
        "plan",
        *tables,
        "--allergen-list",
        "eu",
        "--set-aside",
        "3",
    ]
    outputs = {
        subprocess.check_output(command, env={"PYTHONHASHSEED": seed}, cwd=ROOT) for seed in "123"
    }
    assert len(outputs) == 1


def test_the_python_interface():
    assert menusel.__all__ == ["InputError", "check", "plan"]
    assert menusel.plan(*PIZZA, max_dishes=1)["courses"][0]["optimistic"]["size"] == 6
    assert menusel.check(ROOT / "tests/fixtures/version-1.json")["courses"][0]["at_risk"] == [
        "Guest of Ada"
    ]
    with pytest.raises(menusel.InputError, match="eu or us"):
        menusel.plan(*PIZZA, allergen_list="uk")


def blocks(language):
    pages = (ROOT / "README.md", ROOT / "docs/interface.md")
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    found = re.findall(rf"```{language}\n(.*?)```", text, re.S)
    assert found
    return found


def test_the_documented_commands_print_what_is_shown(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    for block in blocks("console"):
        command, _, shown = block.partition("\n")
        main(shlex.split(command.removeprefix("$ menusel ")))
        assert capsys.readouterr().out.startswith(shown.removesuffix("...\n"))


def test_the_documented_python_prints_what_is_shown(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    for block in blocks("python"):
        exec(block, {})
        assert capsys.readouterr().out.splitlines() == re.findall(r"  # (.*)", block)
