"""One course of an event, as an instance whose numbers can be traced back to names."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from menusel.planning.model.menu import MenuItem, Offer
from menusel.planning.model.rows import Party
from menusel.planning.survey import Kind, Survey
from menusel.planning.wants.popularity import Popularity, popularity_of
from menusel.selection.instance import QUARTERS, Group, Instance, Order


@dataclass(frozen=True, eq=False)
class Diners:
    """The guests behind one group of the instance. `portion` is in quarters of a serving."""

    kind: Kind
    portion: int
    parties: tuple[Party, ...]

    @cached_property
    def heads(self) -> int:
        return sum(party.heads for party in self.parties)

    @property
    def label(self) -> str:
        size = "" if self.portion == QUARTERS else f" (portion {self.portion / QUARTERS:g})"
        return self.kind.label + size


@dataclass(frozen=True, eq=False)
class Course:
    """One course of one meal. Each size of a dish is an option, and is in `items` and `offers`.

    `positions` has the place of each option's dish on the menu.

    Where a unit feeds 8/3, the instance counts in thirds of a serving, and `scale` is 3. So its
    numbers pass through `servings`, `size` or `weight` before anyone is shown them.
    """

    name: str
    meal: str
    items: tuple[MenuItem, ...]
    offers: tuple[Offer, ...]
    diners: tuple[Diners, ...]
    unfed: tuple[Diners, ...]
    instance: Instance
    scale: int
    positions: tuple[int, ...]
    popularity: Popularity
    survey: Survey

    @cached_property
    def appeal(self) -> tuple[float, ...]:
        """The popularity of each option."""
        return tuple(self.popularity.values[k] for k in self.positions)

    @cached_property
    def dish_of(self) -> tuple[int, ...]:
        """For each option, the first size of its dish."""
        return tuple(map(self.positions.index, self.positions))

    def chosen_by(self, party: Party) -> list[frozenset[int]]:
        """The options of each choice that a party made in this course, suitable or not."""
        chosen = (
            frozenset(o for o, k in enumerate(self.positions) if k in dishes)
            for dishes in self.survey.choices.get(party.row, ())
        )
        return list(filter(None, chosen))

    @property
    def title(self) -> str:
        return f"{self.meal}: {self.name}" if self.meal not in ("", self.name) else self.name

    @property
    def heads(self) -> int:
        return sum(diners.heads for diners in (*self.diners, *self.unfed))

    def servings(self, amount: int) -> float:
        """From the quarters that the instance's guests eat."""
        return amount / (QUARTERS * self.scale)

    def size(self, order: Order) -> float:
        return self.instance.size(order) / self.scale

    def weight(self, weight: int) -> float:
        """From a weight in the instance to servings, or to hundredths if cost is minimised."""
        return weight if self.instance.objective == "cost" else weight / self.scale

    @cached_property
    def for_comparison(self) -> Instance:
        """The instance that the waste of pessimism is taken from: servings, and no walk-ins."""
        groups = (
            replace(group, heads=sum(p.heads for p in diners.parties if p.row is not None))
            for group, diners in zip(self.instance.groups, self.diners, strict=True)
        )
        invited = tuple(group for group in groups if group.heads)
        return replace(self.instance, groups=invited, objective="servings")

    def cost(self, order: Order) -> int | None:
        """Hundredths, or None if a dish in the order has no price."""
        ordered = [(n, offer.price) for n, offer in zip(order, self.offers, strict=True) if n]
        if any(price is None for _, price in ordered):
            return None
        return sum(units * (price or 0) for units, price in ordered)

    def names(self, options: frozenset[int]) -> list[str]:
        return list(dict.fromkeys(self.items[o].name for o in sorted(options)))


@lru_cache(16)
def courses(survey: Survey) -> list[Course]:
    places: dict[str, dict[str, list[int]]] = {meal: {} for meal in survey.rows.meals}
    for k, item in enumerate(survey.rows.menu):
        for meal in item.meals:
            places.setdefault(meal, {}).setdefault(item.course_at(meal), []).append(k)
    return [_course(survey, meal, name, ks) for meal in places for name, ks in places[meal].items()]


def _course(survey: Survey, meal: str, name: str, positions: list[int]) -> Course:
    menu, settings = survey.rows.menu, survey.event.settings
    sold = [(k, offer) for k in positions for offer in menu[k].offers]
    scale = math.lcm(*(offer.serves.denominator for _, offer in sold))
    diners, groups, unfed = [], [], []
    for kind in survey.kinds:
        options = frozenset(o for o, (k, _) in enumerate(sold) if k in kind.can_eat)
        # A children's dish is one whole serving for a child, however little they eat.
        least = QUARTERS * any(menu[sold[o][0]].for_children for o in options)
        by_portion: dict[int, list[Party]] = {}
        for party in kind.parties:
            if meal in party.meals:
                by_portion.setdefault(
                    max(least, party.portion) if options else QUARTERS, []
                ).append(party)
        for portion, parties in sorted(by_portion.items(), reverse=True):
            alike = Diners(kind, portion, tuple(parties))
            if options:
                diners.append(alike)
                groups.append(Group(options, alike.heads, portion * scale))
            else:
                unfed.append(alike)
    offered = tuple(
        replace(
            offer.limits,
            serves=int(offer.serves * scale),
            dish=k if len(menu[k].offers) > 1 else None,
        )
        for k, offer in sold
    )
    instance = Instance(offered, tuple(groups), settings.minimise, settings.max_dishes)
    items, offers = tuple(menu[k] for k, _ in sold), tuple(offer for _, offer in sold)
    return Course(
        name,
        meal,
        items,
        offers,
        tuple(diners),
        tuple(unfed),
        instance,
        scale,
        tuple(k for k, _ in sold),
        popularity_of(survey, positions),
        survey,
    )
