"""What each command does."""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

from menusel import api
from menusel.options import options_in
from menusel.planning.model.errors import InputError
from menusel.planning.plan import Plan
from menusel.planning.serving import handover
from menusel.reading.loading import Loader, event_in
from menusel.reports.data import check_data, plan_data
from menusel.reports.merges import merge_data, merge_text
from menusel.reports.text import check_text, plan_text, printable
from menusel.reports.words.phrases import UNTITLED
from menusel.reports.words.terms import in_brief
from menusel.selection.solver.highs import SolverError
from menusel.storage import event_file
from menusel.storage.store import Store, StoreError
from menusel.storage.writing import write_all

ALL_FED, FAILED, BAD_INPUT, SOMEONE_UNFED = 0, 1, 2, 3


def run(options: argparse.Namespace) -> int:
    commands = {
        "plan": _plan,
        "check": _check,
        "handouts": _handouts,
        "update": _update,
        "events": _events,
    }
    try:
        return commands[options.command](options)
    except (InputError, StoreError) as error:
        print(printable(str(error)), file=sys.stderr)
        return BAD_INPUT
    except SolverError as error:
        print(error, file=sys.stderr)
        return FAILED


def _loader(options: argparse.Namespace) -> Loader:
    sheets = {table: [n for t, n in options.sheet if t == table] for table, _ in options.sheet}
    return Loader(dict(options.column), sheets, options.encoding, options.line)


def _inputs(options: argparse.Namespace) -> tuple[Loader, dict[str, Any]]:
    serves = {unit: size for unit, _, size in (text.rpartition("=") for text in options.serves)}
    return _loader(options), options_in(vars(options) | {"serves": serves, "service": None})


def _planned(options: argparse.Namespace) -> tuple[Plan, Loader]:
    loader, settings = _inputs(options)
    return api.plan_files(loader, options.guests, options.dishes, settings), loader


def _show(result: dict[str, Any] | str, loader: Loader) -> None:
    if isinstance(result, dict):
        print(json.dumps(result | {"notes": loader.notes}))
        return
    for note in loader.notes:
        print(printable(note), file=sys.stderr)
    print(result)


def _plan(options: argparse.Namespace) -> int:
    plan, loader = _planned(options)
    _show(plan_data(plan) if options.json else plan_text(plan), loader)
    return ALL_FED if plan.feeds_everyone else SOMEONE_UNFED


def _check(options: argparse.Namespace) -> int:
    loader, settings = _inputs(options)
    dishes, order = options.dishes, options.order
    if order is None:  # An event file, and perhaps an order after it.
        dishes, order = None, dishes
    check = api.check_files(loader, options.guests, dishes, order, settings)
    _show(check_data(check) if options.json else check_text(check), loader)
    return ALL_FED if check.feeds_everyone else SOMEONE_UNFED


def _handouts(options: argparse.Namespace) -> int:
    from menusel.reports.handouts import FILES, contents  # Slow to import, and seldom needed.

    plan, loader = _planned(options)
    asked = options.service and options.service.replace("-", "_")
    handed = contents.Contents(plan, asked or handover.chosen(plan.survey.event, "plated"))
    files = {Path(options.out) / name: make(handed) for name, make in FILES.items()}
    write_all(files)
    _show("\n".join(map(str, files)), loader)
    return ALL_FED if handed.feeds_everyone else SOMEONE_UNFED


def _update(options: argparse.Namespace) -> int:
    if options.guests is None and options.menu is None:
        raise InputError("There is nothing to merge. Give a newer guest list, or --menu MENU.")
    loader, event = _loader(options), event_in(options.event)
    merges = loader.merges(event, options.guests, options.menu)
    write_all({Path(options.out): event_file.readable(merges[-1].event)})
    for menu in loader.previews.get("dishes", ()):
        loader.notes += [f"{menu.source}: {line}" for line in in_brief(menu.terms)]
    _show(merge_data(*merges) if options.json else merge_text(*merges), loader)
    return ALL_FED


def _events(options: argparse.Namespace) -> int:
    store = Store()
    if options.export:
        if (saved := store.load(options.export)) is None:
            raise InputError(f"There is no event “{options.export}”. `menusel events` lists them.")
        sys.stdout.buffer.write(event_file.readable(saved.event))
    elif options.json:
        rows = [
            {"id": e.id, "name": e.name, "saved": e.saved.isoformat()} for e in store.listings()
        ]
        print(json.dumps({"events": rows}))
    else:
        lines = [
            f"{e.saved.astimezone():%Y-%m-%d %H:%M}  /plan?event={e.id}  {e.name or UNTITLED}"
            for e in store.listings()
        ]
        print(printable("\n".join(lines)) or f"There are no events in {store.path}.")
    return ALL_FED
