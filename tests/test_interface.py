"""The Python functions' tables and options, and how the command ends when things go wrong."""

import errno
import inspect
import json
import os
import subprocess
import sys

import pandas as pd
import pytest

import menusel
from menusel import api
from menusel.cli import main
from menusel.cli.parser import METHODS, make_parser
from menusel.planning.model.event import Dish, Event, Guest, Settings
from menusel.planning.model.provenance import RULING, Fact
from menusel.selection.solve import METHOD_NAMES
from menusel.storage import event_file

GUESTS = [{"name": "Ada", "diet": "vegan"}, {"name": "Friends", "count": 5}]
DISHES = [
    {"name": "Dal", "serves": 2, "price": 7.5, "diet": ["vegan", "gluten-free"]},
    {"name": "Stew", "serves": 4, "price": 20},
]


def saved(tmp_path, event):
    path = tmp_path / "event.json"
    path.write_bytes(event_file.encode(event))
    return str(path)


@pytest.mark.parametrize(
    "held", [list, pd.DataFrame, lambda rows: pd.DataFrame(rows).convert_dtypes().set_index("name")]
)
def test_tables_in_memory_read_as_files_do(held):
    plan = menusel.plan(held(GUESTS), held(DISHES))
    assert [(g["name"], g["count"], g["can_eat"]) for g in plan["guests"]] == [
        ("Ada", 1, ["Dal"]),
        ("Friends", 5, ["Dal", "Stew"]),
    ]
    assert plan["courses"][0]["pessimistic"]["cost"] == 22.5
    order = [{"dish": "Dal", "quantity": 3}]
    assert menusel.check(held(GUESTS), held(DISHES), order)["courses"][0]["pessimistic_valid"]


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ((GUESTS, [{"name": "Dal", "serves": "lots"}]), "table of dishes, row 2: Serves"),
        ((["Ada"], DISHES), "a DataFrame or a list of dicts"),
        ((GUESTS,), "needs a table of dishes"),
    ],
)
def test_a_bad_table_in_memory_is_named(tables, message):
    with pytest.raises(menusel.InputError, match=message):
        menusel.plan(*tables)


@pytest.mark.parametrize("command", ["plan", "check"])
def test_the_functions_have_every_option_of_their_commands(command):
    flags = vars(make_parser().parse_args([command, "g"])).keys() - {"command", "json", "version"}
    keywords = inspect.signature(getattr(menusel, command)).parameters
    plurals = {"column": "columns", "sheet": "sheets", "line": "lines"}
    assert {plurals.get(flag, flag) for flag in flags} == set(keywords)
    assert METHODS == METHOD_NAMES


def test_a_unit_with_no_size_is_given_by_an_option_and_a_tray_must_be():
    menu = [{"name": "Dal tray", "serves": None, "diet": "vegan"}, {"name": "Pizza", "diet": ""}]
    with pytest.raises(menusel.InputError, match="--serves"):
        menusel.plan(GUESTS, menu)
    dishes = menusel.plan(GUESTS, menu, serves={"tray": 10, "": "8/3"})["dishes"]
    assert [dish["sizes"][0]["serves"] for dish in dishes] == [10, 8 / 3]


def test_a_menus_lines_are_corrected_by_an_option_and_kept_for_a_newer_menu(tmp_path, capsys):
    menu, out = tmp_path / "menu.txt", tmp_path / "out.json"
    menu.write_text("Dal £5\nGift voucher £20\nStew £6", encoding="utf-8")
    found = menusel.plan(GUESTS, menu, lines={"gift voucher": "not-dish"})
    assert [dish["name"] for dish in found["dishes"]] == ["Dal", "Stew"]
    with pytest.raises(menusel.InputError, match="Use one of dish"):
        menusel.plan(GUESTS, menu, lines={"Dal": "soup"})
    update = ["--menu", str(menu), "--out", str(out)]
    event = saved(tmp_path, Event(guests=(Guest("Ada"),)))
    assert main(["update", event, *update, "--line", "Gift voucher £20=not-dish"]) == 0
    menu.write_text("Dal £5\nGift voucher £20\nStew £6\nFish pie £7", encoding="utf-8")
    assert main(["update", str(out), *update]) == 0
    assert [dish["name"] for dish in menusel.plan(out)["dishes"]] == ["Dal", "Stew", "Fish pie"]


def test_help_loads_nothing_slow():
    code = "from menusel.cli import make_parser; make_parser(); import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "msgspec", "menusel.planning", "importlib.metadata"} & set(loaded)


def test_ctrl_c_ends_without_a_traceback(monkeypatch, capsys):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(api, "plan_files", interrupted)
    assert (main(["plan", "e.json"]), capsys.readouterr().err) == (130, "Stopped.\n")


def test_a_full_disk_is_named_and_leaves_the_old_handouts(tmp_path, monkeypatch, capsys):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    event, out = (
        saved(tmp_path, Event(guests=(Guest("Ada"),), dishes=(Dish("Dal", "1"),))),
        tmp_path / "out",
    )
    out.mkdir()
    (out / "caterer-order.html").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    assert main(["handouts", event, "--out", str(out)]) == 2
    assert "caterer-order.html cannot be written: No space left" in capsys.readouterr().err
    assert [path.read_text() for path in out.iterdir()] == ["old"]


def test_update_merges_a_newer_list_into_an_event_file(tmp_path, capsys):
    event = saved(
        tmp_path,
        Event(
            guests=(
                Guest("Ada", diet="vegan"),
                Guest("Bo"),
                Guest("Cy"),
                Guest("Di", attending="no"),
            )
        ),
    )
    (tmp_path / "new.csv").write_text("Name,Diet\nAda,\nBo,nut allergy\nDi,\nDee,\n")
    assert main(["update", event, str(tmp_path / "new.csv"), "--out", event, "--json"]) == 0
    said = json.loads(capsys.readouterr().out)
    assert [[e["name"] for e in said[k]] for k in ("added", "changed", "missing")] == [
        ["Dee"],
        ["Bo"],
        ["Cy"],
    ]
    after = event_file.decode((tmp_path / "event.json").read_bytes(), "event.json")
    assert [guest.diet for guest in after.guests] == ["vegan", "nut allergy", "", "", ""]
    assert after.guests[3].attending == "no"


def test_a_huge_setting_is_taken_as_its_bound(tmp_path):
    settings = Settings(max_dishes=10**400, set_aside=10**400, time_limit=1e300)
    event = Event(guests=(Guest("Ada"),), dishes=(Dish("Dal", "1"),), settings=settings)
    assert menusel.plan(saved(tmp_path, event))["courses"][0]["set_aside"]["size"] == 1


@pytest.mark.parametrize(
    ("event", "message"),
    [
        (Event(dishes=tuple(Dish(f"D{k}", "1") for k in range(501))), "over 500 dishes"),
        (Event(guests=(Guest("Ada", diet="no " * 9000),)), "row 1: The row has over 20,000"),
        (Event(facts=(Fact(1, RULING, ("no",)),) * 2001), "over 2,000 rulings"),
    ],
    ids=["dishes", "characters", "rulings"],
)
def test_an_event_past_the_limits_opens_but_is_not_planned(tmp_path, event, message):
    assert len(event_file.decode(event_file.encode(event), "e").dishes) == len(event.dishes)
    with pytest.raises(menusel.InputError, match=message):
        menusel.plan(saved(tmp_path, event))


def test_a_file_of_countless_empty_rows_is_refused_unread():
    data = (
        b'{"format":"menusel event","version":2,"event":{"guests":[' + b"{}," * 2_000_000 + b"{}]}}"
    )
    with pytest.raises(menusel.InputError, match="too large"):
        event_file.decode(data, "e.json")


def test_an_orders_unit_does_not_hide_a_dish_that_has_one_size():
    order = [{"dish": "Dal", "size": "tray", "quantity": 3}]
    assert menusel.check(GUESTS, DISHES, order)["courses"][0]["pessimistic_valid"]
    with pytest.raises(menusel.InputError, match="not one of the dishes"):
        menusel.check(GUESTS, DISHES, [{"dish": "Dal (gluten-free)", "quantity": 3}])


@pytest.mark.parametrize(
    "rows",
    [
        ("Dal (small)", "Dal (large)"),
        ("Dal - half tray", "Dal - full tray"),
        ("Dal (1/2 tray)", "Dal (full tray)"),
        ('Naan 12"', 'Naan 16"'),
    ],
)
def test_guests_and_orders_may_name_a_size_as_the_menu_does(rows):
    small, large = rows
    dishes = [
        {"name": name, "serves": serves} for name, serves in ((small, 2), (large, 6), ("Rice", 1))
    ]
    guests = [{"name": "Ada", "count": 20, "can eat": f"{small}; {large}"}]
    order = [{"dish": small, "quantity": 1}, {"dish": large, "quantity": 2}]
    checked = menusel.check(guests, dishes, order)
    assert checked["guests"][0]["can_eat"] == [checked["dishes"][0]["name"]]
    assert checked["courses"][0]["fed_at_best"] == 14


def test_a_version_1_event_keeps_the_guests_of_a_childrens_dish(tmp_path):
    event = {
        "guests": [{"name": "Tom", "count": "2"}],
        "dishes": [{"name": "Kids pasta", "serves": "1"}, {"name": "Stew", "serves": "1"}],
        "order": [{"dish": "Kids pasta", "quantity": "2"}],
    }
    for version, is_enough in ((1, True), (2, False)):
        path = tmp_path / f"{version}.json"
        path.write_text(json.dumps({"format": "menusel event", "version": version, "event": event}))
        assert menusel.check(path)["courses"][0]["pessimistic_valid"] is is_enough
