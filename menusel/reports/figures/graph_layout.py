"""The nodes and edges of a consumption graph: one by one when it is small, and else in groups."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from menusel.planning.serving.walkthrough import Eater, Fate, Scene
from menusel.reports.figures.style import hover, labels
from menusel.reports.words.phrases import counted, listed, number, servings
from menusel.selection.instance import QUARTERS, ceil_div

MOST_GUESTS = 40
MOST_SERVINGS = 70
_MOST_ROWS = 16
_BRIEF_ROWS = 10
_WIDTH = 22
_CALLS: tuple[Fate, ...] = ("plate", "first")
_FATES: dict[Fate, str] = {
    "hungry": "Goes hungry",
    "waiting": "Still in the queue",
    "plate": "Has a named plate",
    "first": "Goes first",
    "fed": "Eats",
}
"""A row of guests is drawn with the first of these that any of them meets."""


@dataclass
class Node:
    """`place` runs from 0 at the top to 1 at the bottom, and `size` from 0 to 1."""

    state: str
    hover: str
    label: str = ""
    place: float = 0.0
    size: float = 0.0
    last: bool = False


@dataclass
class Graph:
    """Edges join a guest's position to a food's. Those in `eaten` carry quarters."""

    guests: list[Node] = field(default_factory=list)
    food: list[Node] = field(default_factory=list)
    eaten: Counter[tuple[int, int]] = field(default_factory=Counter)
    possible: list[tuple[int, int]] = field(default_factory=list)
    dish_labels: list[tuple[float, str]] = field(default_factory=list)
    dish_spans: list[tuple[float, float]] = field(default_factory=list)
    height: int = 0
    grouped: bool = False
    serving: int = QUARTERS


def lay_out(scene: Scene, *, brief: bool = False) -> Graph:
    """A `brief` graph turns to groups sooner, and so always fits a screen."""
    course = scene.course
    small = course.instance.heads <= (_MOST_ROWS if brief else MOST_GUESTS)
    small = small and course.size(scene.order) <= MOST_SERVINGS
    return _one_by_one(scene) if small else _in_groups(scene, _BRIEF_ROWS if brief else _MOST_ROWS)


def _stock(scene: Scene) -> Counter[int]:
    """Quarters of each dish that is ordered, whatever sizes it comes in."""
    return _by_dish(scene, enumerate(scene.course.instance.stock(scene.order)))


def _by_dish(scene: Scene, amounts: Iterable[tuple[int, int]]) -> Counter[int]:
    totals: Counter[int] = Counter()
    for o, amount in sorted(amounts):
        totals[scene.course.dish_of[o]] += amount
    return +totals


def _spread(nodes: list[Node]) -> None:
    for k, node in enumerate(nodes):
        node.place = (k + 0.5) / len(nodes)


def _plate(scene: Scene, seat: Eater) -> str:
    dishes = listed(scene.course.names(frozenset(o for o, _ in seat.helping.parts)))
    return f"{_FATES[seat.fate]}: {dishes}" if dishes else _FATES[seat.fate]


def _one_by_one(scene: Scene) -> Graph:
    """A node for each serving. Where a unit feeds 8/3, the last of a dish may be part of one."""
    course, stock = scene.course, _stock(scene)
    graph = Graph(serving=QUARTERS * course.scale)
    dishes = labels((course.items[d].name for d in stock), _WIDTH)
    nodes, slots = dict[int, range](), 0.0
    for d, amount in stock.items():
        count = ceil_div(amount, graph.serving)
        nodes[d] = range(len(graph.food), len(graph.food) + count)
        graph.food += [Node("left", "", place=slots + k + 1) for k in range(count)]
        graph.dish_labels.append((slots + (count + 1) / 2, dishes[course.items[d].name]))
        slots += count + 1
    for node in graph.food:
        node.place /= slots
    graph.dish_labels = [(place / slots, text) for place, text in graph.dish_labels]

    taken: Counter[int] = Counter()
    guests = _each_guest(scene)
    names = labels((name for name, _ in guests), _WIDTH, 1)
    for row, (name, seat) in enumerate(guests):
        text = f"<b>{names[name]} (last)</b>" if seat.last else names[name]
        needs = course.diners[seat.helping.group].kind.needs
        graph.guests.append(
            Node(seat.fate, hover(name, needs, _plate(scene, seat)), text, last=seat.last)
        )
        for d, amount in _by_dish(scene, seat.helping.parts).items():
            for quarter in range(taken[d], taken[d] + amount):
                graph.eaten[row, nodes[d][quarter // graph.serving]] += 1
            taken[d] += amount
        for d in sorted(course.instance.groups[seat.helping.group].options & nodes.keys()):
            graph.possible += [(row, k) for k in nodes[d]]
    for d, span in nodes.items():
        graph.dish_spans.append((graph.food[span[0]].place, graph.food[span[-1]].place))
        for k, node in enumerate(graph.food[span.start : span.stop]):
            start, end = k * graph.serving, min(stock[d], (k + 1) * graph.serving)
            left = max(0, end - max(start, taken[d]))
            node.state = "left" if left else "eaten"
            node.hover = hover(
                course.items[d].name,
                f"{servings(course.servings(left))} left over" if left else "Eaten",
            )
    _spread(graph.guests)
    graph.height = 90 + max(150, 24 * len(graph.guests), round(13 * slots), 34 * len(nodes))
    return graph


def _each_guest(scene: Scene) -> list[tuple[str, Eater]]:
    guests, numbered = [], Counter[int]()
    seats = sorted(scene.seats, key=lambda s: (not s.helping.parts, s.helping.parts[:1], s.last))
    for seat in (each for each in seats for _ in range(each.helping.heads)):
        party = seat.helping.party
        numbered[id(party)] += 1
        guests.append((party.name + f" {numbered[id(party)]}" * (party.heads > 1), seat))
    return guests


def _in_groups(scene: Scene, most_rows: int) -> Graph:
    course, stock = scene.course, _stock(scene)
    graph, stocked = Graph(grouped=True, serving=QUARTERS * course.scale), list(stock)
    rows = sorted(_rows(scene, most_rows).items(), key=lambda row: (_turn(row[1]), _centre(row[1])))
    names = labels((name for (name, _), _ in rows), _WIDTH, 1)
    for k, ((name, _), seats) in enumerate(rows):
        heads = sum(seat.helping.heads for seat in seats)
        options = [course.instance.groups[seat.helping.group].options for seat in seats]
        shared = sorted(frozenset(stocked).intersection(*options))
        fates = {seat.fate for seat in seats}
        fate = next(fate for fate in _FATES if fate in fates)
        hungry = sum(seat.helping.heads for seat in seats if seat.fate == "hungry")
        count = counted(heads, "plate" if fate == "plate" else "guest")
        count += f", {hungry:,} hungry" if hungry else ", first" * (fate == "first")
        text = (
            f"<b>{names[name]}</b><br>comes last" if seats[0].last else f"{names[name]}<br>{count}"
        )
        can_eat = f"Can eat {listed(course.items[d].name for d in shared)}" if shared else ""
        size = heads / course.instance.heads
        graph.guests.append(
            Node(fate, hover(name, count, can_eat), text, size=size, last=seats[0].last)
        )
        graph.possible += [(k, stocked.index(d)) for d in shared]
        for seat in seats:
            for o, amount in seat.helping.parts:
                graph.eaten[k, stocked.index(course.dish_of[o])] += amount * seat.helping.heads
    dishes = labels((course.items[d].name for d in stock), _WIDTH, 1)
    for k, d in enumerate(stocked):
        left = stock[d] - sum(amount for (_, dish), amount in graph.eaten.items() if dish == k)
        held, spare = (round(course.servings(amount), 1) for amount in (stock[d], left))
        count = servings(held) + f", {number(spare)} left" * bool(left)
        name = course.items[d].name
        node = Node("left" if left else "eaten", hover(name, count), f"{dishes[name]}<br>{count}")
        node.size = stock[d] / stock.total()
        graph.food.append(node)
    _spread(graph.guests)
    _spread(graph.food)
    graph.dish_labels = [(node.place, node.label) for node in graph.food]
    graph.height = 90 + max(180, 36 * len(graph.guests), 36 * len(graph.food))
    return graph


def _rows(scene: Scene, most: int) -> dict[tuple[str, str], list[Eater]]:
    """A row for each kind in each call. Past a screenful, the small and untroubled share one."""
    rows: dict[tuple[str, str], list[Eater]] = {}
    for seat in scene.seats:
        name = scene.course.diners[seat.helping.group].kind.label
        call: str = seat.fate if seat.fate in _CALLS else ""
        rows.setdefault(
            (seat.helping.party.name, "last") if seat.last else (name, call), []
        ).append(seat)

    def interest(row: tuple[str, str]) -> tuple[bool, bool, int]:
        seats = rows[row]
        notable = any(seat.fate in ("hungry", "plate") for seat in seats)
        heads = sum(seat.helping.heads for seat in seats)
        return seats[0].last or heads > scene.course.instance.heads / 20, notable, heads

    if len(rows) > most:
        calls = dict.fromkeys(call for _, call in rows if call != "last")
        ranked = sorted(rows, key=lambda row: (row[1] == "last", interest(row)), reverse=True)
        for call in calls:
            if len(rest := [r for r in ranked[most - len(calls) :] if r[1] == call]) > 1:
                rows[f"{len(rest)} other groups", call] = [s for row in rest for s in rows.pop(row)]
    return rows


def _turn(seats: list[Eater]) -> int:
    """Named plates stand at the top, and then the first call."""
    return _CALLS.index(seats[0].fate) if seats[0].fate in _CALLS else len(_CALLS)


def _centre(seats: list[Eater]) -> float:
    """Where a row's food lies on average. Sorting by it keeps the edges from crossing."""
    amounts = [
        (o, amount * seat.helping.heads) for seat in seats for o, amount in seat.helping.parts
    ]
    total = sum(amount for _, amount in amounts)
    return sum(o * amount for o, amount in amounts) / total if total else float("inf")
