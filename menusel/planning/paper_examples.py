"""The paper's examples, as events."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from menusel.planning.model.event import Dish, Event, Guest


@dataclass(frozen=True)
class Family:
    """`sizes` are the numbers of guests that it can be built for."""

    title: str
    story: str
    sizes: Sequence[int]
    build: Callable[[int], Event]


def _event(serves: dict[str, int], guests: list[tuple[str, int, Sequence[str]]]) -> Event:
    return Event(
        guests=tuple(Guest(name, str(count), can_eat=tuple(eats)) for name, count, eats in guests),
        dishes=tuple(Dish(name, str(size)) for name, size in serves.items()),
    )


def _chained(n: int) -> Event:
    guests = [("Vegetarians", n - 1, ["Pizza"]), ("Sam", 1, ["Pizza", "Burger"])]
    return _event({"Pizza": n - 1, "Burger": 1}, list(guests))


def _example_5_1(_: int) -> Event:
    serves = {"Dish 1": 2, "Dish 2": 3, "Dish 3": 3, "Dish 4": 1}
    return _event(
        serves,
        [
            ("Guest 1", 1, ["Dish 1"]),
            ("Guests 2 to 4", 3, ["Dish 2"]),
            ("Guest 5", 1, ["Dish 1", "Dish 2"]),
            ("Guest 6", 1, ["Dish 3"]),
            ("Guests 7 to 12", 6, list(serves)),
        ],
    )


def _laminar(n: int) -> Event:
    serves = {f"Dish {k}": 2 for k in range(1, n // 2 + 2)}
    fussy = [(f"Guest {k}", 1, [f"Dish {k}"]) for k in range(1, n // 2 + 1)]
    return _event(serves, [*fussy, ("Everyone else", n // 2, list(serves))])


FAMILIES = (
    Family(
        "Example 1.1",
        "Three vegetarians share a pizza, and Sam has a burger. At a buffet Sam might take a "
        "slice, so it takes two pizzas to be sure.",
        [4],
        _chained,
    ),
    Family(
        "Example 5.1",
        "Twelve guests and four dishes. Three dishes are each someone's only choice, so a buffet "
        "needs enough of each for everyone who might take it.",
        [12],
        _example_5_1,
    ),
    Family(
        "Worst chain",
        "One pizza feeds all but Sam, and a buffet needs two. The waste is 2(n − 1)/n, which nears "
        "the bound of 2 as the party grows.",
        range(3, 41),
        _chained,
    ),
    Family(
        "Worst tree",
        "Half of the guests can each eat one dish, all different, and the other half eat anything. "
        "The waste is exactly the bound, (n + 4)/4.",
        range(4, 41, 4),
        _laminar,
    ),
)
