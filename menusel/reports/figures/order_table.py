"""One course's dishes against its orders, with a row for each dish that some order has."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from menusel.planning.course import Course
from menusel.planning.model.event import Handover
from menusel.planning.plan import CoursePlan
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import Line, total_cost
from menusel.reports.words.phrases import SERVICE_NAMES, counted, money
from menusel.reports.words.plans import left_over, sizes
from menusel.reports.words.quantities import quantity_of
from menusel.selection.instance import Order

MOST_ROWS = 10
_ROWS_WHEN_FOLDED = 9
_LARGEST_IN_VIEW = 3


@dataclass(frozen=True)
class Cell:
    """`share` is its servings against the table's largest dish, and 0 where no bar is drawn."""

    text: str = ""
    share: float = 0.0


@dataclass(frozen=True)
class Row:
    name: str
    cells: list[Cell]


@dataclass(frozen=True)
class OrderTable:
    """`dishes` counts those in any order. `tail` sums those that have no row of their own."""

    titles: dict[Handover, str]
    dishes: int
    rows: list[Row]
    tail: Row | None
    totals: list[Row]


@dataclass(frozen=True)
class _Column:
    course: Course
    order: Order
    lines: list[Line]

    def cell(self, dishes: Collection[str], largest: float | None = None) -> Cell:
        if not (lines := [line for line in self.lines if line.item.name in dishes]):
            return Cell()
        return Cell(quantity_of(self.course, lines), _servings(lines) / largest if largest else 0)


def order_table(
    part: CoursePlan, recommended: ServedCourse | None, *, folded: bool = True
) -> OrderTable:
    """A long table is folded to the recommended dishes and the largest of the rest."""
    columns: dict[Handover, _Column] = {}
    if recommended:
        columns["recommended"] = _Column(recommended.course, recommended.order, recommended.lines)
    for service in part.solutions:
        if serving := part.serving(service):
            columns[service] = _Column(part.course, serving.order, serving.lines)
    most: dict[str, float] = {}
    for column in columns.values():
        for dish, lines in lines_by_dish(column.lines).items():
            most[dish] = max(most.get(dish, 0), _servings(lines))
    wanted = lines_by_dish(recommended.lines) if recommended else {}
    dishes = sorted(most, key=lambda dish: (-_servings(wanted.get(dish, [])), -most[dish]))
    shown = _in_view(dishes, most) if folded and len(dishes) > MOST_ROWS else dishes
    largest, rest, tail = max(most.values(), default=0), set(dishes) - set(shown), None
    rows = [Row(dish, [c.cell([dish], largest) for c in columns.values()]) for dish in shown]
    if rest:
        tail = Row(counted(len(rest), "other dish"), [c.cell(rest) for c in columns.values()])
    titles = {key: SERVICE_NAMES[key] for key in columns}
    totals = _totals(list(columns.values()), part.course.survey.rows.currency)
    return OrderTable(titles, len(dishes), rows, tail, totals)


def lines_by_dish(lines: Iterable[Line]) -> dict[str, list[Line]]:
    """The sizes of each dish together."""
    found: dict[str, list[Line]] = {}
    for line in lines:
        found.setdefault(line.item.name, []).append(line)
    return found


def _in_view(dishes: list[str], most: dict[str, float]) -> list[str]:
    """The first dishes, and the largest: a buffet often rests on one that nobody would choose."""
    largest = sorted(dishes, key=lambda dish: -most[dish])[:_LARGEST_IN_VIEW]
    kept = list(dict.fromkeys([*largest, *dishes]))[:_ROWS_WHEN_FOLDED]
    return [dish for dish in dishes if dish in kept]


def _servings(lines: list[Line]) -> float:
    return sum(line.servings for line in lines)


def _totals(columns: list[_Column], currency: str) -> list[Row]:
    rows = [
        Row("In all", [Cell(size) for size in sizes([(c.course, c.order) for c in columns])]),
        Row("Left over", [Cell(left_over(column.lines)) for column in columns]),
    ]
    costs = [total_cost(column.lines) for column in columns]
    if any(costs):
        texts = ("not known" if cost is None else money(cost, currency) for cost in costs)
        rows.append(Row("Cost", [Cell(text) for text in texts]))
    return rows
