"""An order as it is served: what is eaten and left of each dish, and who gets which."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property, lru_cache

from menusel.planning.bill import total_of
from menusel.planning.course import Course, Diners
from menusel.planning.model.event import Service
from menusel.planning.model.menu import MenuItem, Offer
from menusel.planning.serving.dealing import Dealer, Helping
from menusel.selection.instance import Order
from menusel.selection.solution import Plate
from menusel.selection.verify.consumption import Eaten, Servery, after_plates
from menusel.selection.verify.queues import plated_service, typical_service


@dataclass(frozen=True)
class Line:
    """A dish in an order, in one size. Amounts are servings."""

    item: MenuItem
    offer: Offer
    units: int
    eaten: float

    @property
    def servings(self) -> float:
        return float(self.units * self.offer.serves)

    @property
    def left_over(self) -> float:
        return self.servings - self.eaten

    @property
    def cost(self) -> int | None:
        price = self.offer.price
        return None if price is None else price * self.units


@dataclass(frozen=True)
class Bottleneck:
    """Guests whose only sure dishes must hold enough for everyone who could take them."""

    diners: tuple[Diners, ...]
    options: frozenset[int]
    rivals: int
    demand: float
    servings: float


@dataclass(frozen=True, eq=False)
class Serving:
    course: Course
    service: Service
    order: Order
    plates: tuple[Plate, ...] = ()

    @cached_property
    def servery(self) -> Servery:
        """What is on offer, and to whom, once any plates are set aside."""
        return after_plates(self.course.instance, self.order, self.plates)

    @cached_property
    def on_plates(self) -> Eaten:
        return {
            (g, o): heads * self.course.instance.groups[g].portion for g, o, heads in self.plates
        }

    @cached_property
    def eaten(self) -> Eaten:
        """As staff would plate it, or for a buffet one way that it could go."""
        servery = self.servery
        rest = plated_service(servery) if self.service == "plated" else typical_service(servery)
        return dict(Counter(rest) + Counter(self.on_plates))

    @cached_property
    def lines(self) -> list[Line]:
        return lines_in(self.course, self.order, self.eaten)

    @property
    def left_over(self) -> float:
        return sum(line.left_over for line in self.lines)

    @property
    def left_over_cost(self) -> int | None:
        return left_over_cost(self.lines)

    def helpings(self) -> list[Helping]:
        """Who is handed what: everyone when plated, and otherwise those with a plate set aside."""
        return Dealer(self.course).deal(self.eaten if self.service == "plated" else self.on_plates)

    def bottlenecks(self) -> list[Bottleneck]:
        """The covered sets that a valid buffet rests on, the largest first."""
        servery = self.servery
        bottlenecks = (
            Bottleneck(
                tuple(self.course.diners[g] for g in groups),
                options,
                sum(group.heads for group in servery.groups if group.options & options),
                self.course.servings(servery.demand_on(options)),
                self.course.servings(sum(servery.stock[o] for o in options)),
            )
            for options, groups in servery.covered_sets().items()
        )
        return sorted(bottlenecks, key=lambda bottleneck: -bottleneck.servings)


serve = lru_cache(64)(Serving)


def lines_in(course: Course, order: Order, eaten: Eaten) -> list[Line]:
    """What is eaten of a dish comes out of its sizes in turn."""
    hunger: Counter[int] = Counter()
    for (_, o), amount in eaten.items():
        hunger[course.dish_of[o]] += amount
    lines = []
    for o, stock in enumerate(course.instance.stock(order)):
        if stock:
            amount = min(stock, hunger[course.dish_of[o]])
            hunger[course.dish_of[o]] -= amount
            lines.append(Line(course.items[o], course.offers[o], order[o], course.servings(amount)))
    return lines


def total_cost(lines: list[Line]) -> int | None:
    return total_of(line.cost for line in lines)


def left_over_cost(lines: list[Line]) -> int | None:
    if total_cost(lines) is None:
        return None
    return round(sum((line.cost or 0) * line.left_over / line.servings for line in lines))
