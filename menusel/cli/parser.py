"""The commands and their options. Nothing slow is imported here, so that help is instant."""

import argparse
from typing import Any

METHODS = ("auto", "milp", "search", "paper-milp", "partition", "pairs", "identical", "laminar")
HANDOVERS = ("plated", "buffet", "set-aside", "recommended", "placed")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print(version("menusel"))
        parser.exit()


def parsed(parser: argparse.ArgumentParser, arguments: list[str]) -> argparse.Namespace:
    options, others = parser.parse_known_args(arguments)
    # Before Python 3.12, an optional positional is missed if an option stands in front of it.
    lacks_list = options.command == "update" and options.guests is None
    if lacks_list and others and not others[0].startswith("-"):
        options.guests = others.pop(0)
    if others:
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    return options


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="menusel",
        description="The food order that feeds every guest. With no command, it opens the "
        "app, and passes any options to Streamlit.",
        epilog="Exit status: 0 everyone is fed; 3 someone is unfed or at risk; 2 bad input.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, about: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=about, description=about, allow_abbrev=False)
        added.set_defaults(command=name)
        return added

    plan = command("plan", "find the order to place, and the smallest plated and buffet orders")
    check = command("check", "check an order that you already have")
    handouts = command("handouts", "write the files for the caterer and the staff")
    update = command("update", "merge a newer guest list or menu into an event file")
    events = command("events", "list the events that are stored on this machine")
    for reads_files in (plan, check, handouts):
        _add_input_options(reads_files)
    for solves in (plan, handouts):
        _add_plan_options(solves)
    for prints in (plan, check, update, events):
        prints.add_argument("--json", action="store_true", help="print JSON")
    check.add_argument("order", metavar="ORDER", nargs="?", help="a table of dish and quantity")
    handouts.add_argument("--service", choices=HANDOVERS, help="which order to hand over")
    handouts.add_argument("--out", required=True, metavar="FOLDER", help="where to write")
    update.add_argument("event", metavar="EVENT", help="an event file")
    update.add_argument("guests", metavar="GUESTS", nargs="?", help="the newer guest list")
    update.add_argument("--menu", metavar="MENU", help="the newer menu")
    update.add_argument("--out", required=True, metavar="EVENT", help="the event file to write")
    _add_reading_options(update)
    events.add_argument("--export", metavar="ID", help="print one event as an event file")
    return parser


def _add_input_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("guests", metavar="GUESTS", help="a guest list, or an event file")
    add("dishes", metavar="DISHES", nargs="?", help="a list of dishes; none after an event file")
    add("--allergen-list", choices=("eu", "us"), help="the allergens that the caterer declares")
    add("--include-undecided", action="store_true", default=None, help="plan for them too")
    add(
        "--vegetarian-is-halal",
        action="store_true",
        default=None,
        help="count such dishes as halal",
    )
    add(
        "--serves",
        action="append",
        default=[],
        metavar="[UNIT=]N",
        help="people fed by a unit that the menu leaves unsaid; 8/3 is 8 pieces at 3 a head",
    )
    add(
        "--plate",
        action="append",
        metavar="suggested|COURSE=N",
        help="what each guest has: the suggested plate, or N helpings of a course (0 for none)",
    )
    add("--package", metavar="NAME", help="the package to order, or none for dishes on their own")
    _add_reading_options(parser)
    add("--time-limit", type=float, metavar="SECONDS", help="for each order (default: 10)")


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--column",
        type=_pair,
        action="append",
        default=[],
        metavar="TITLE=USE",
        help="set a column's use",
    )
    add(
        "--sheet",
        type=_pair,
        action="append",
        default=[],
        metavar="TABLE=NAME",
        help="such as guests=RSVPs",
    )
    add(
        "--line",
        type=_pair,
        action="append",
        default=[],
        metavar="TEXT=ROLE",
        help="say what a menu's line is, and so all like it, such as Soup=dish or Hours=not-dish",
    )
    add("--encoding", help="for a text file whose names come out wrong, such as cp1251")


def _add_plan_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--method", choices=METHODS, help="the algorithm (default: auto)")
    add("--minimise", choices=("servings", "cost"), help="default: servings")
    add(
        "--ties",
        choices=("spread", "cheapest", "fewest"),
        help="among equal orders (default: spread)",
    )
    add("--serving", choices=("plated", "first", "open"), help="for the recommended order")
    add("--spare", type=float, metavar="PERCENT", help="the most to spare (default: 5)")
    add("--budget", type=float, metavar="AMOUNT", help="for the whole bill")
    add(
        "--charge",
        action="append",
        metavar="NAME=AMOUNT",
        help="such as Delivery=25, Service=15%% or 'Tax=8%% of the total'",
    )
    add("--separate-meal-price", metavar="AMOUNT", help="for each guest whom no dish suits")
    add("--confidence", type=float, metavar="PERCENT", help="at an open buffet (default: 95)")
    add("--turnout", metavar="LOW-HIGH", help="the percentage who will come")
    add("--max-dishes", type=int, metavar="K", help="different dishes in each course")
    add("--set-aside", type=int, metavar="K", help="named plates kept back in each course")


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"“{text}” needs an = sign")
    return name.strip(), value.strip()
