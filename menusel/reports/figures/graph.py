"""The consumption graph of the paper's Definition 2.1, as nodes and edges that a page can draw."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from menusel.planning.model.rows import Party
from menusel.planning.serving.smallest import lines_in
from menusel.planning.serving.walkthrough import Scene
from menusel.reports.figures.graph_rows import (
    TURNS,
    RowKey,
    Turn,
    dish_rows,
    guest_rows,
    one_by_one,
)
from menusel.reports.figures.untangling import untangled
from menusel.reports.words import graph as words
from menusel.reports.words.phrases import counted
from menusel.reports.words.quantities import quantity_of
from menusel.selection.instance import QUARTERS, ceil_div

MOST_DOTS = 32
PALETTE = ("#2f86c9", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#999933", "#8470d8", "#d9c04a")
"""After the colour-blind palettes of Okabe and Ito and of Tol, less the reds, which mean hunger."""
_HEADINGS: dict[Turn, str] = {
    "plate": "Named plates",
    "first": "Goes first",
    "rest": "The queue",
    "last": "Comes last",
}


@dataclass(frozen=True)
class GuestNode:
    """`lacks` is the servings that they have not had. `suits` has the dishes that all can eat."""

    name: str
    note: str
    story: str
    heading: str
    lacks: float
    hungry: bool
    last: bool
    suits: list[int]


@dataclass(frozen=True)
class DishNode:
    """`left` is in servings. In a small graph, `dots` says of each serving whether any is left."""

    name: str
    note: str
    story: str
    colour: str
    left: float
    dots: list[bool]


@dataclass(frozen=True)
class Edge:
    """Servings that are eaten, between places on the two sides. `dot` is for a small graph."""

    guest: int
    dish: int
    servings: float
    dot: int | None = None


@dataclass(frozen=True)
class Graph:
    """Both sides run from top to bottom. `picked` is the place of a guest who was singled out."""

    guests: list[GuestNode]
    dishes: list[DishNode]
    edges: list[Edge]
    dotted: bool
    picked: int | None


def consumption_graph(
    scene: Scene, *, singled_out: Party | None = None, ending: Scene | None = None
) -> Graph:
    """A scene on the way to an `ending` is arranged as that is, so that its rows stay put."""
    drawing = _Drawing(scene, singled_out)
    drawing.arrange(*_Drawing(ending or scene, singled_out).untangled())
    own = (g for g, key in enumerate(drawing.keys) if singled_out and key.party is singled_out)
    return Graph(
        [drawing.guest(g) for g in range(len(drawing.keys))],
        [drawing.dish(d) for d in range(len(drawing.dishes))],
        drawing.edges(),
        drawing.dotted,
        next(own, None),
    )


class _Drawing:
    """A scene in rows. Amounts are the instance's quarters until they go into a node or an edge."""

    def __init__(self, scene: Scene, singled_out: Party | None) -> None:
        self.scene, self.course = scene, scene.course
        self.stock: Counter[int] = Counter()
        for o, amount in enumerate(self.course.instance.stock(scene.order)):
            if amount:
                self.stock[self.course.dish_of[o]] += amount
        self.rows = guest_rows(scene, singled_out)
        self.keys, self.dishes = list(self.rows), dish_rows(self.stock)
        self.serving = QUARTERS * self.course.scale
        self.dotted = one_by_one(scene) and self.stock.total() <= MOST_DOTS * self.serving

    def untangled(self) -> tuple[list[RowKey], list[tuple[int, ...]]]:
        tiers = [TURNS.index(key.turn) for key in self.keys]
        guests, dishes = untangled(tiers, len(self.dishes), self._eaten())
        return [self.keys[g] for g in guests], [self.dishes[d] for d in dishes]

    def arrange(self, keys: list[RowKey], dishes: list[tuple[int, ...]]) -> None:
        places = {key: g for g, key in enumerate(keys)}
        self.keys.sort(key=lambda key: (TURNS.index(key.turn), places.get(key, len(keys))))
        self.dishes = dishes

    def _eaten(self) -> Counter[tuple[int, int]]:
        place = {dish: d for d, row in enumerate(self.dishes) for dish in row}
        eaten: Counter[tuple[int, int]] = Counter()
        for g, key in enumerate(self.keys):
            for seat in self.rows[key]:
                for o, amount in seat.helping.parts:
                    eaten[g, place[self.course.dish_of[o]]] += amount * seat.helping.heads
        return +eaten

    @cached_property
    def eaten(self) -> Counter[tuple[int, int]]:
        """By the places of a guest and a dish, once they are arranged."""
        return self._eaten()

    @cached_property
    def suits(self) -> list[list[int]]:
        """For each row of guests, the rows of dishes that they can all eat the whole of."""
        groups, found = self.course.instance.groups, []
        for key in self.keys:
            first, *others = {groups[seat.helping.group].options for seat in self.rows[key]}
            shared = first.intersection(*others)
            found.append([d for d, row in enumerate(self.dishes) if shared.issuperset(row)])
        return found

    def guest(self, g: int) -> GuestNode:
        key, course = self.keys[g], self.course
        seats = self.rows[key]
        eaten = {d: amount for (row, d), amount in self.eaten.items() if row == g}
        needed = sum(
            course.instance.groups[seat.helping.group].portion * seat.helping.heads
            for seat in seats
        )
        kind = course.diners[seats[0].helping.group].kind
        note = words.guest_note(seats, kind, named=key.party is not None)
        story = words.guest_story(
            key.name,
            seats,
            [(self._dish_name(d), course.servings(amount)) for d, amount in eaten.items()],
            [self._dish_name(d) for d in self.suits[g] if d not in eaten],
        )
        in_turns = any(other.turn in ("plate", "first") for other in self.keys)
        opens = g == 0 or self.keys[g - 1].turn != key.turn
        heading = _HEADINGS[key.turn] if opens and (in_turns or key.turn == "last") else ""
        lacks = course.servings(max(0, needed - sum(eaten.values())))
        hungry = any(seat.fate == "hungry" for seat in seats)
        last = key.turn == "last"
        return GuestNode(key.name, note, story, heading, lacks, hungry, last, self.suits[g])

    def dish(self, d: int) -> DishNode:
        course, row = self.course, self.dishes[d]
        eaten = {g: amount for (g, dish), amount in sorted(self.eaten.items()) if dish == d}
        held, taken = sum(self.stock[dish] for dish in row), sum(eaten.values())
        order = tuple(n if course.dish_of[o] in row else 0 for o, n in enumerate(self.scene.order))
        left = course.servings(max(0, held - taken))
        note = words.dish_note(quantity_of(course, lines_in(course, order, {})), left)
        story = words.dish_story(
            [(self.keys[g].name, course.servings(amount)) for g, amount in eaten.items()],
            [key.name for g, key in enumerate(self.keys) if d in self.suits[g] and g not in eaten],
        )
        count = ceil_div(held, self.serving) if self.dotted else 0
        dots = [taken < min(held, (k + 1) * self.serving) for k in range(count)]
        return DishNode(self._dish_name(d), note, story, self._colour(d), left, dots)

    def edges(self) -> list[Edge]:
        """In a small graph, the guests take the servings of a dish from the top down."""
        eaten, servings = sorted(self.eaten.items()), self.course.servings
        if not self.dotted:
            return [Edge(g, d, servings(amount)) for (g, d), amount in eaten]
        edges, taken = [], Counter[int]()
        for (g, d), amount in eaten:
            dots = Counter(k // self.serving for k in range(taken[d], taken[d] + amount))
            edges += [Edge(g, d, servings(part), dot) for dot, part in dots.items()]
            taken[d] += amount
        return edges

    def _dish_name(self, d: int) -> str:
        row = self.dishes[d]
        return self.course.items[row[0]].name if len(row) == 1 else counted(len(row), "other dish")

    def _colour(self, d: int) -> str:
        """On a short menu a dish keeps its colour in every order. Otherwise neighbours differ."""
        menu = list(dict.fromkeys(self.course.dish_of))
        if len(menu) <= len(PALETTE):
            return PALETTE[menu.index(self.dishes[d][0])]
        return PALETTE[d % len(PALETTE)]
